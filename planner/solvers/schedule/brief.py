"""What a solver is to do: which work is fixed, which it may place and how, and which nobody can do."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from planner.domain.checker import check
from planner.domain.conflicts import Cause, Reason
from planner.domain.model import Placement, TaskId
from planner.domain.plan import Plan, Schedule
from planner.domain.slots.diary import NEVER, Diary
from planner.domain.slots.placing import with_pins
from planner.domain.slots.ways import Way, Ways
from planner.domain.spans import Minute
from planner.solvers.schedule.named.fixed import fixed_work


@dataclass(eq=False)
class Brief:
    plan: Plan
    fixed: dict[TaskId, Placement]
    ways: dict[TaskId, tuple[Way, ...]]  # of the tasks to place, each after those it waits for
    impossible: dict[TaskId, Reason]
    pinned_starts: dict[TaskId, Minute]

    @classmethod
    def of(cls, plan: Plan, selection: frozenset[TaskId] | None = None) -> Self:
        """For all that may move, or for a selection of it."""
        every = Ways(plan)
        fixed = fixed_work(plan, selection, every)
        ways: dict[TaskId, tuple[Way, ...]] = {}
        impossible: dict[TaskId, Reason] = {}
        for task in plan.linked_order:
            if task in fixed:
                continue
            if selection is not None and task not in selection:
                impossible[task] = Reason(Cause.NOT_SELECTED)
            elif not (options := every.of(plan.task[task])):
                impossible[task] = every.why_none(plan.task[task])
            elif lacking := [link.before for link in plan.links_into[task] if link.before in impossible]:
                impossible[task] = Reason(Cause.WAITS, other=lacking[0])
            else:
                ways[task] = options
        pinned_starts = {task: p.start for task, p in plan.schedule.items() if p.pinned_time and task not in fixed}
        return cls(plan, fixed, ways, impossible, pinned_starts)

    def diary(self) -> Diary:
        """A fresh diary with the fixed work in it."""
        diary = Diary(self.plan)
        for placement in self.fixed.values():
            diary.book(placement)
        return diary

    def result(self, schedule: Schedule) -> Plan:
        """The plan with a solver's schedule, in the order of its tasks and with the planner's pins."""
        given = self.plan.schedule
        placements = (schedule[task] for task in self.plan.task if task in schedule)
        return self.plan.with_schedule({new.task: with_pins(new, given.get(new.task)) for new in placements})

    @cached_property
    def sound(self) -> Schedule:
        """The given placements of the tasks to place, but for those that are wrong wherever the others are."""
        given = {task: placement for task, placement in self.plan.schedule.items() if task in self.ways}
        conflicts = check(self.plan.with_schedule(given)) if given else ()
        broken = {conflict.tasks[0] for conflict in conflicts if len(set(conflict.tasks)) == 1}
        return {task: placement for task, placement in given.items() if task not in broken}

    @cached_property
    def shortest(self) -> Mapping[TaskId, int]:
        """The least time from start to end of each task to place."""
        return {task: min(way.duration for way in ways) for task, ways in self.ways.items()}

    @property
    def not_before(self) -> Mapping[TaskId, Minute]:
        """The tasks that have a first start of their own."""
        return self.pinned_starts

    @cached_property
    def heads(self) -> Mapping[TaskId, Minute]:
        """How early each task to place could start, if resources were no object."""
        plan, not_before, heads = self.plan, self.not_before, {}
        ends = {task: placement.end for task, placement in self.fixed.items()}
        for task in self.ways:
            head = max(plan.free_from, plan.job_of[task].release, not_before.get(task, plan.now))
            for link in plan.links_into[task]:
                head = max(head, ends[link.before] + link.min_lag)
            heads[task], ends[task] = head, head + self.shortest[task]
        return heads

    @cached_property
    def tails(self) -> Mapping[TaskId, int]:
        """The least time from the start of each task to place to the end of all that waits for it."""
        tails: dict[TaskId, int] = {}
        for task in reversed(self.ways):
            after = (link.min_lag + tails[link.after] for link in self.plan.links_from[task] if link.after in tails)
            tails[task] = self.shortest[task] + max([0, *after])
        return tails

    @cached_property
    def deadlines(self) -> Mapping[TaskId, Minute]:
        """The latest start of each task that fixed or pinned work will not wait for."""
        plan, latest = self.plan, {task: placement.start for task, placement in self.fixed.items()}
        if not self.fixed and not self.pinned_starts:
            return {}
        for task in reversed(self.ways):
            start = self.pinned_starts.get(task, NEVER)
            for link in plan.links_from[task]:
                if link.after in latest:
                    start = min(start, latest[link.after] - link.min_lag - self.shortest[task])
            for link in plan.links_into[task]:
                if link.max_lag is not None and link.before in self.fixed:
                    start = min(start, self.fixed[link.before].end + link.max_lag)
            if start < NEVER:
                latest[task] = start
        return {task: start for task, start in latest.items() if task in self.ways}
