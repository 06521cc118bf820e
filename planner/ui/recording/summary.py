"""What the dialogs and the status line say was hit."""

from planner.domain import wording
from planner.domain.disruptions.damage import Damage
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.ui.phrases import tasks_named

_MOST_JOBS = 3


def summary(plan: Plan, damage: Damage) -> str:
    def subject(tasks: list[TaskId], one: str, several: str) -> str:
        return f"{tasks_named(plan, tasks)} {one if len(tasks) == 1 else several}"

    sentences = []
    if damage.hit:
        sentences.append(f"It hits {_on_jobs(plan, damage.hit)}.")
    if damage.split:
        at = f" at {wording.clock_time(plan, plan.schedule[damage.split[0]].end)}" * (len(damage.split) == 1)
        sentences.append(f"{subject(damage.split, 'is', 'are')} split{at}: what is done stays.")
    if damage.put_back:
        sentences.append(f"{subject(damage.put_back, 'has', 'have')} yet to start.")
    if damage.to_place:
        sentences.append(f"{subject(damage.to_place, 'needs', 'need')} a place.")
    if damage.cleared and not damage.hit:
        sentences.append(f"It clears {wording.counted(damage.cleared, 'conflict')}.")
    return " ".join(sentences) or "No planned work is hit."


def _on_jobs(plan: Plan, tasks: list[TaskId]) -> str:
    if len(tasks) == 1:
        return wording.task_name(plan, tasks[0])
    *others, last = jobs = list({plan.job_of[task].id: plan.job_of[task].label for task in tasks}.values())
    named = f"{', '.join(others)} and {last}" if others else last
    return f"{tasks_named(plan, tasks)} on {named if len(jobs) <= _MOST_JOBS else wording.counted(len(jobs), 'job')}"
