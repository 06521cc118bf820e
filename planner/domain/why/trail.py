"""The chain of causes, followed back in time from a task."""

from collections.abc import Iterator

from planner.domain.model import Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute, clip, subtract
from planner.domain.why.gates import Gate, gates
from planner.domain.why.steps import Because, Spell
from planner.domain.why.waiting import waits


def trail(plan: Plan, placement: Placement, floor: Minute) -> Iterator[Spell]:
    """Spells that account for each minute from a task's start back to `floor`, and then what lies at that."""
    known: dict[TaskId, Gate] = {}
    first, cursor, seen = placement.task, placement.start, set()
    while cursor > floor:
        task = placement.task
        seen.add(task)
        if task not in known:
            known.update((p.task, gate) for p, gate in gates(plan, plan.job_of[task]))
        gate = known[task]
        opens = min(max(gate.opens, floor), cursor)
        yield from reversed(waits(plan, placement, opens, cursor))
        if gate.opens < floor:
            break
        if gate.after is None:
            yield Spell(Because.ARRIVAL, task, (floor, opens))
            return
        if gate.after in seen:  # a negative lag can lead round in a circle
            yield Spell(gate.cause, task, (floor, opens), (gate.after,))
            break
        placement = plan.schedule[gate.after]
        ends = min(max(placement.end, floor), opens)
        yield Spell(gate.cause, task, (ends, opens), (gate.after,))
        cursor = min(max(placement.start, floor), ends)
        yield from doing(plan, placement, cursor, ends)
    if floor == plan.job_of[first].release:
        yield Spell(Because.ARRIVAL, first, (floor, floor))
    else:
        yield Spell(Because.PAST if floor == plan.now else Because.FROZEN, first, (floor, floor))


def doing(plan: Plan, placement: Placement, since: Minute, until: Minute) -> list[Spell]:
    """A task's work and pauses between two minutes, the latest first."""
    working = clip(plan.working(placement), since, until)
    found = [Spell(Because.WORK, placement.task, span) for span in working]
    found += [Spell(Because.PAUSE, placement.task, span) for span in subtract([(since, until)], working)]
    return sorted(found, key=lambda spell: spell.span, reverse=True)
