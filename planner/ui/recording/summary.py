"""What the dialogs and the status line say was hit."""

from planner.domain import wording
from planner.domain.disruptions.damage import Damage
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.ui.phrases import tasks_named

NO_CHANGE = "This is what the plan says already."
_MOST_JOBS = 3


def summary(plan: Plan, damage: Damage, step: str = "") -> str:
    """`plan` is the one after the disruption. A time that `step` has just given is not repeated."""
    sentences = []
    if damage.split:
        at = f" at {wording.clock_time(plan, plan.schedule[damage.split[0]].end)}" * (len(damage.split) == 1)
        sentences.append(f"{tasks_named(plan, damage.split)} {_verb(len(damage.split), 'is', 'are')} split{at}.")
    if damage.hit:
        sentences.append(_hit(plan, damage.hit))
    for tasks, one, several in (
        (damage.put_back, "has yet to start", "have yet to start"),
        (damage.to_place, "needs a place", "need a place"),
    ):
        if tasks:
            sentences.append(f"{tasks_named(plan, tasks)} {_verb(len(tasks), one, several)}.")
    now = wording.when(plan, plan.now)
    started = "as started" if now in step else f"as started by {now}"
    for count, noun, one, several in (
        (damage.begun, "more task", f"counts {started}", f"count {started}"),
        (damage.dropped, "task", "is dropped", "are dropped"),
        (0 if damage.hit else damage.cleared, "conflict", "is gone", "are gone"),
    ):
        if count:
            sentences.append(f"{wording.counted(count, noun)} {_verb(count, one, several)}.")
    return " ".join(sentences) or f"No {'train' if plan.has_line else 'planned work'} is hit."


def _verb(count: int, one: str, several: str) -> str:
    return one if count == 1 else several


def _hit(plan: Plan, tasks: list[TaskId]) -> str:
    jobs = list({plan.job_of[task].id: plan.job_of[task].label for task in tasks}.values())
    if plan.has_line:
        return f"{wording.listed(jobs, _MOST_JOBS)} {_verb(len(jobs), 'is', 'are')} hit."
    if len(tasks) == 1:
        return f"{wording.task_name(plan, tasks[0])} is hit."
    named = wording.listed(jobs) if len(jobs) <= _MOST_JOBS else wording.counted(len(jobs), "job")
    return f"{tasks_named(plan, tasks)} on {named} are hit."
