"""Expanding tasks into their checklists."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial
from typing import TYPE_CHECKING

from planner.domain import checklists, wording
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError

if TYPE_CHECKING:
    from planner.ui.window import Window


_MOST_AT_ONCE = 200  # tasks that are expanded without leaving the GUI thread


def expand(window: Window, tasks: Collection[TaskId]) -> None:
    def refused(error: Exception) -> None:
        if not isinstance(error, RefusedError):
            raise error
        window.status.say(str(error))

    old = window.document.plan
    work, take = partial(checklists.expand, old, tasks), partial(_take, window, old)
    if len(tasks) > _MOST_AT_ONCE:
        return window.filing.background.submit("Expanding…", work, take, refused)
    try:
        take(work())
    except RefusedError as error:
        refused(error)


def _take(window: Window, old: Plan, plan: Plan) -> None:
    if window.document.plan is not old or window.document.mid_gesture:
        return window.status.say("The plan changed meanwhile, so nothing was expanded.")
    coarse, steps = old.task.keys() - plan.task.keys(), plan.task.keys() - old.task.keys()
    what = wording.task_name(old, min(coarse)) if len(coarse) == 1 else wording.counted(len(coarse), "task")
    window.document.apply(f"Expand {what}", plan)
    window.document.select(steps)
    had_slot = sum(len(old.task[task].checklist) for task in coarse if task in old.schedule)
    left = had_slot - len(steps & plan.schedule.keys())
    misfits = f" There was no room in the slot for {left:,}: see the backlog." if left else ""
    window.status.say(f"Expanded {what} into {wording.counted(len(steps), 'step')}.{misfits}")
