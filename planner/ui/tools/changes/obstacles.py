"""What stands against the work in hand, in few words: the note has named the time, and the hand holds the task."""

from collections.abc import Sequence, Set

from planner.domain import wording
from planner.domain.conflicts import Conflict, Rule
from planner.domain.model import Kind, TaskId
from planner.domain.plan import Plan

_MOST_LINES = 3
_MOST_NAMED = 2


def obstacle_lines(plan: Plan, conflicts: Sequence[Conflict], held: Set[TaskId]) -> list[str]:
    """Resources of which the same is to be said share a line."""
    said: dict[str, dict[str, None]] = {}
    for conflict in _telling(conflicts, held):
        if conflict.resource and (state := _state(plan, conflict, held)):
            said.setdefault(state, {})[plan.resource[conflict.resource].label] = None
        else:
            said.setdefault(_sentence(plan, conflict, held), {})
    lines = [
        f"{wording.listed(names, _MOST_NAMED)} {'is' if len(names) == 1 else 'are'} {words}." if names else words
        for words, names in said.items()
    ]
    more = len(lines) - _MOST_LINES
    return lines[:_MOST_LINES] + [f"And {more:,} more."] * (more > 0)


def _telling(conflicts: Sequence[Conflict], held: Set[TaskId]) -> list[Conflict]:
    """Of the links into or out of one task, only the one that is furthest from being kept."""
    lags = [conflict for conflict in conflicts if conflict.rule is Rule.MIN_LAG]
    lags.sort(key=lambda lag: lag.span[1] - lag.span[0])
    worst = set({tuple(task in held and task for task in lag.tasks): lag for lag in lags}.values())
    return [conflict for conflict in conflicts if conflict.rule is not Rule.MIN_LAG or conflict in worst]


def _state(plan: Plan, conflict: Conflict, held: Set[TaskId]) -> str | None:
    mechanic = plan.resource[conflict.resource or ""].kind is Kind.MECHANIC
    others = [task for task in conflict.tasks if task not in held]
    match conflict.rule:
        case Rule.OFF_SHIFT if not others:
            return "off shift" if mechanic else "closed"
        case Rule.DOWN if not others:
            return "absent" if mechanic else "down"
        case Rule.RESOURCE_OVERLAP if len(others) == 1 and plan.line and conflict.resource in plan.line.blocks:
            return f"taken by {plan.job_of[others[0]].label}"
        case Rule.RESOURCE_OVERLAP if len(others) == 1:
            return f"busy with {wording.task_name(plan, others[0])}"
    return None


def _sentence(plan: Plan, conflict: Conflict, held: Set[TaskId]) -> str:
    if len(held) > 1 or held.isdisjoint(conflict.tasks):  # "it" would not say which
        return wording.conflict_sentence(plan, conflict)
    (task,) = held
    job, other = plan.job_of[task], next((other for other in conflict.tasks if other != task), task)
    name = (wording.task_label if plan.job_of[other] is job else wording.task_name)(plan, other)
    excess, follows = wording.duration(conflict.span[1] - conflict.span[0]), conflict.tasks[-1] == task
    match conflict.rule:
        case Rule.JOB_OVERLAP:
            return f"{job.label} is busy with {name}."
        case Rule.MIN_LAG:
            return f"{excess} too early to follow {name}." if follows else f"{excess} too late for {name} to follow."
        case Rule.MAX_LAG:
            return f"{excess} too long {'after' if follows else 'before'} {name}."
        case Rule.RELEASE:
            return f"{job.label} only arrives {wording.when(plan, job.release)}."
        case Rule.UNPLACED_BEFORE if follows:
            return f"It must wait for {name}, which is not placed."
    return wording.conflict_sentence(plan, conflict)
