"""Closing a block of the line, and changing or lifting a closure."""

from dataclasses import dataclass
from functools import cached_property

from planner.domain import disruptions, wording
from planner.domain.conflicts import Conflict, Rule
from planner.domain.model import Resource
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.ui.spacetime.frame import Closure
from planner.ui.tools.orders import Outcome

_MOST_NAMED = 4


@dataclass(frozen=True)
class Closing:
    """`new` takes the place of `old`, if there is one."""

    plan: Plan
    old: Closure | None
    new: Closure

    @cached_property
    def conflicts(self) -> list[Conflict]:
        block, (start, end) = _block(self.plan, self.new).id, self.new.span
        holds = Occupancy.of(self.plan).holding(block, start, end)
        return [
            Conflict(Rule.DOWN, (task,), (max(since, start), min(until, end)), block) for since, until, task in holds
        ]

    @property
    def lines(self) -> list[str]:
        (start, end), plan = self.new.span, self.plan
        heading = f"{_block(plan, self.new).label} closed {wording.period(plan, self.new.span)}"
        return [f"{heading} ({wording.duration(end - start)})", self._hit()]

    def outcome(self) -> Outcome:
        plan, block = self.plan, _block(self.plan, self.new)
        if self.old is None:
            step, closed = f"Close {block.label}", disruptions.add_outage(plan, block.id, *self.new.span)
        elif self.old.level == self.new.level:
            step = f"Change the closure of {block.label}"
            closed = disruptions.change_outage(plan, block.id, self.old.span, *self.new.span)
        else:
            step = f"Move a closure to {block.label}"
            closed = disruptions.add_outage(reopening(plan, self.old).plan, block.id, *self.new.span)
        advice = " Mend (M) replans the trains." * bool(self.conflicts)
        return Outcome(step, closed, f"{self.lines[0]}. {self._hit()}{advice}")

    def _hit(self) -> str:
        jobs = list({job.id: job.label for job in (self.plan.job_of[c.tasks[0]] for c in self.conflicts)}.values())
        named = jobs if len(jobs) <= _MOST_NAMED else [wording.counted(len(jobs), "train")]
        return f"In the way of {wording.listed(named)}." if jobs else "No train is hit."


def reopening(plan: Plan, closure: Closure) -> Outcome:
    block = _block(plan, closure)
    message = f"{block.label} is open {wording.period(plan, closure.span)}."
    return Outcome(f"Reopen {block.label}", disruptions.remove_outage(plan, block.id, closure.span), message)


def _block(plan: Plan, closure: Closure) -> Resource:
    assert plan.line
    return plan.resource[plan.line.blocks[closure.level]]
