"""What is wrong with the given schedule, and which of its placements could stay."""

from collections.abc import Mapping
from functools import cached_property

from planner.domain.checker import check
from planner.domain.conflicts import Rule
from planner.domain.edits import moved
from planner.domain.model import TaskId
from planner.domain.plan import Plan, Schedule
from planner.domain.spans import Minute
from planner.solvers.schedule.brief import Brief


class Damage:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.conflicts = check(plan)
        self.hit = {task for conflict in self.conflicts for task in conflict.tasks}

    @cached_property
    def homes(self) -> Schedule:
        """Each task at its own start with its own resources, if that breaks no rule wherever the others are."""
        plan = self.plan
        alone = [conflict for conflict in self.conflicts if len(set(conflict.tasks)) == 1]
        homes = dict(plan.schedule)
        for conflict in alone:
            homes.pop(conflict.tasks[0], None)
        olds = (plan.schedule[conflict.tasks[0]] for conflict in alone if conflict.rule is Rule.DURATION)
        resized = {old.task: new for old in olds if (new := moved(plan, old, old.start)).start == old.start}
        wrong = {c.tasks[0] for c in check(plan.with_schedule(resized)) if len(set(c.tasks)) == 1}
        return homes | {task: placement for task, placement in resized.items() if task not in wrong}


class LaterOnly(Brief):
    """A brief under which no task starts earlier than it did."""

    @property
    def not_before(self) -> Mapping[TaskId, Minute]:
        return {task: placement.start for task, placement in self.plan.schedule.items()}
