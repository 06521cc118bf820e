"""What a disruption did to the schedule."""

from typing import NamedTuple

from planner.domain.checker import check
from planner.domain.conflicts import Conflict
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.spans import length


class Damage(NamedTuple):
    hit: list[TaskId]  # in a conflict that is new or has grown, in order of time
    split: list[TaskId]  # the parts done
    put_back: list[TaskId]  # planned before now, but not started
    to_place: list[TaskId]  # new or carried over
    dropped: int  # tasks that are gone
    begun: int  # tasks that count as started since now moved
    cleared: int  # conflicts that are gone
    first: Conflict | None  # the earliest new one


def damage(before: Plan, after: Plan) -> Damage:
    old, new = ({(c.rule, c.tasks, c.resource): c for c in check(plan)} for plan in (before, after))
    fresh = [now for key, now in new.items() if key not in old or length([now.span]) > length([old[key].span])]
    kept = [(was, after.schedule[task]) for task, was in before.schedule.items() if task in after.schedule]
    added = {task for task in after.schedule if task not in before.task}
    return Damage(
        hit=list(dict.fromkeys(task for conflict in fresh for task in conflict.tasks if task in after.schedule)),
        split=[now.task for _, now in kept if any(link.after in added for link in after.links_from[now.task])],
        put_back=[now.task for was, now in kept if after.has_started(was) and not after.has_started(now)],
        to_place=[
            task
            for task in after.task
            if task not in after.schedule and (task in before.schedule or task not in before.task)
        ],
        dropped=len(before.task.keys() - after.task.keys()),
        begun=sum(after.has_started(now) and not before.has_started(was) for was, now in kept),
        cleared=len(old.keys() - new.keys()),
        first=fresh[0] if fresh else None,
    )
