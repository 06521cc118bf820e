"""Freezing the plan until a time, and thawing it."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from planner.domain import wording
from planner.domain.disruptions import RefusedError
from planner.domain.edits import frozen_until
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Minute
from planner.ui.actions import Action
from planner.ui.recording.fields import Moment
from planner.ui.recording.form import Edit, Form

if TYPE_CHECKING:
    from planner.ui.window import Window


def freeze(window: Window, until: Minute) -> None:
    _apply(window, _frozen(window.document.plan, until))


def thaw(window: Window) -> None:
    window.document.apply("Thaw the frozen period", frozen_until(window.document.plan, None))
    window.status.say("Nothing is frozen now.")


def ask(window: Window) -> None:
    """The dialog starts on the present end, or else on the end of the selection or of today."""
    plan = window.document.plan
    ends = [plan.schedule[task].end for task in window.document.selection if task in plan.schedule]
    tonight = plan.clock.at(plan.clock.local(plan.now).date(), DAY)
    window.board.end_preview()
    form = Form(window.document, window)
    form.add("until", "Frozen until", Moment(plan.clock)).set(
        plan.free_from if _is_frozen(plan) else max((end for end in ends if end > plan.now), default=tonight)
    )
    form.describe = lambda frozen, _: _consequence(frozen)
    form.recorded.connect(lambda edit, _: _apply(window, edit))
    form.ask("Freeze the plan", "until", _frozen, "Freeze")


def fill_menu(window: Window, menu: QMenu, minute: Minute) -> None:
    """For a right-click at a time."""
    plan = window.document.plan
    if minute > plan.now and minute != plan.free_from:
        menu.addAction(f"Freeze until {wording.when(plan, minute)}", partial(freeze, window, minute))
    if _is_frozen(plan):
        menu.addAction(window.commands["thaw"])


def _is_frozen(plan: Plan) -> bool:
    return plan.free_from > plan.now


def _frozen(plan: Plan, until: Minute) -> Edit:
    if until <= plan.now:
        raise RefusedError(f"The frozen period must end after now, {wording.when(plan, plan.now)}.", "until")
    return Edit(frozen_until(plan, until), f"Freeze until {wording.when(plan, until)}")


def _consequence(plan: Plan) -> str:
    count = sum(map(plan.is_frozen, plan.schedule.values()))
    stays = f"leave {wording.counted(count, 'task')} untouched and start nothing else" if count else "start nothing"
    return f"Optimise, Mend and push will {stays} before {wording.when(plan, plan.free_from)}."


def _apply(window: Window, edit: Edit) -> None:
    window.document.apply(edit.step, edit.plan)
    window.status.say(_consequence(edit.plan))


ACTIONS: list[Action | None] = [
    Action(
        "freeze",
        "&Freeze until…",
        ask,
        ("Shift+F",),
        tip="Keep the work that starts before a time as it is",
        enabled=lambda w: bool(w.document.plan.task),
    ),
    Action("thaw", "T&haw", thaw, tip="End the frozen period", enabled=lambda w: _is_frozen(w.document.plan)),
]
