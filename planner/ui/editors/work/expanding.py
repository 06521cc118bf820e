"""Expanding tasks into their checklists."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING

from planner.domain import checklists, wording
from planner.domain.disruptions.refusal import RefusedError
from planner.domain.model import TaskId

if TYPE_CHECKING:
    from planner.ui.window import Window


def expand(window: Window, tasks: Collection[TaskId]) -> None:
    old = window.document.plan
    try:
        plan = checklists.expand(old, tasks)
    except RefusedError as error:
        return window.status.say(str(error))
    coarse, steps = old.task.keys() - plan.task.keys(), plan.task.keys() - old.task.keys()
    what = wording.task_name(old, min(coarse)) if len(coarse) == 1 else wording.counted(len(coarse), "task")
    window.document.apply(f"Expand {what}", plan)
    window.document.select(steps)
    had_slot = sum(len(old.task[task].checklist) for task in coarse if task in old.schedule)
    left = had_slot - len(steps & plan.schedule.keys())
    misfits = f" There was no room in the slot for {left:,}: see the backlog." if left else ""
    window.status.say(f"Expanded {what} into {wording.counted(len(steps), 'step')}.{misfits}")
