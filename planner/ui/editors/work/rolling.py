"""The dialog that starts next week's plan from this one."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from planner.domain import wording
from planner.domain.checker import check
from planner.domain.plan import Plan
from planner.domain.refusal import checked_name
from planner.domain.setup import rolling
from planner.domain.spans import WEEK, clip, length
from planner.domain.wording import counted
from planner.ui import text
from planner.ui.recording.fields import Choice, Text
from planner.ui.recording.form import Edit, Form
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window

_WEEKS_OFFERED = 8
_MOST_NAMED = 4


def can_roll(window: Window) -> bool:
    """Not a scenario, which has no file of its own; and not during a save, which would then claim the new week."""
    return window.document.scenario is None and not window.filing.background.doing


def ask_to_roll(window: Window) -> None:
    def edit(plan: Plan, weeks: int, name: str, as_planned: bool) -> Edit:
        rolled = rolling.roll_forward(plan, weeks, as_planned=as_planned)
        result = replace(rolled.plan, name=checked_name(name))
        outlooks[id(result)] = "\n".join(f"•  {line}" for line in _outlook(rolled))
        return Edit(result, f"Roll forward to {wording.day(result, 0)}")

    def suggest_name(weeks: int) -> None:
        if not name.box.isModified():
            name.box.setText(rolling.next_name(plan, weeks))

    if not window.document.admits_edit():
        return None
    if not can_roll(window):
        return window.status.say("Only the live plan can be rolled forward, and not while it is being saved.")
    window.board.end_preview()
    form, plan = Form(window.document, window), window.document.plan
    outlooks: dict[int, str] = {}  # worked out with each plan, off the GUI thread
    form.describe = lambda result, _: outlooks[id(result)]
    form.setMinimumWidth(560)
    restyle(form.outlook, "")
    usual = max(1, plan.now // WEEK)
    counts = range(max(1, usual - _WEEKS_OFFERED), usual + _WEEKS_OFFERED)
    starts = [(f"{wording.day(plan, rolling.weeks_later(plan, 0, n))}, {counted(n, 'week')} on", n) for n in counts]
    weeks, name = form.add("weeks", "New start", Choice(starts, usual)), form.add("name", "Name", Text())
    ways = [("Goes as planned", True), (f"Is still to do, unless done by {wording.when(plan, plan.now)}", False)]
    form.add("as_planned", "Work before then", Choice(ways))
    form.layout().insertWidget(2, _FileNote(window, form))  # type: ignore[union-attr]
    form.follow(weeks, suggest_name)
    form.recorded.connect(lambda edit, _: _roll(window, edit))
    form.ask("Roll forward", "weeks", edit, "Roll forward")


class _FileNote(QWidget):
    """What becomes of this week's file, and a last chance to bring it up to date."""

    def __init__(self, window: Window, form: Form) -> None:
        super().__init__()
        self._window, self._form = window, form
        self._words, self._save = text.label(wrap=True), QPushButton("Save this week first", autoDefault=False)
        self._save.clicked.connect(lambda: window.filing.save())
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._words, 1)
        row.addWidget(self._save)
        window.document.saved.connect(self._refresh)
        window.filing.background.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        document = self._window.document
        if document.place is None:
            words = "This week is not in a file, so only Undo brings it back."
        else:
            without = ", without your latest changes" * document.modified
            words = f"“{document.name}” is left as it is{without}. Saving the new week asks for a new name."
        self._words.setText(words)
        self._save.setVisible(document.modified or document.place is None)
        for button in (self._save, self._form.button):
            button.setEnabled(can_roll(self._window))


def _outlook(rolled: rolling.Rolled) -> list[str]:
    plan = rolled.plan
    carried = [task.id for job in plan.jobs if job.id not in rolled.visits for task in job.tasks]
    places = [plan.schedule[task] for task in carried if task in plan.schedule]
    running = [place for place in places if plan.is_under_way(place)]
    to_do = len(carried) - sum(map(plan.is_done, places))
    left = wording.duration(sum(length(clip(plan.working(place), plan.now, place.end)) for place in running))
    visits = [f"{plan.job[job].label} ({wording.day(plan, plan.job[job].release)})" for job in rolled.visits]
    named = ", ".join(visits[:_MOST_NAMED]) + f" and {len(visits) - _MOST_NAMED:,} more" * (len(visits) > _MOST_NAMED)
    waiting = sum(task.id not in plan.schedule for job in rolled.visits for task in plan.job[job].tasks)
    conflicts = len(check(plan))
    whole = f", and with them {counted(rolled.finished_jobs, 'job')}" * (rolled.finished_jobs > 0)
    unplaced = f", {len(carried) - len(places):,} of them in the backlog" * (len(carried) > len(places))
    lines = [
        (rolled.finished_tasks, f"Dropped as finished: {counted(rolled.finished_tasks, 'task')}{whole}."),
        (to_do, f"Carried over, with links and pins: {counted(to_do, 'task')}{unplaced}."),
        (not to_do, "No unfinished work is left to carry over."),
        (running, f"Under way, and going on: {counted(len(running), 'task')} with {left} to go."),
        (rolled.held_up, f"Planned before the new start, but still to do: {counted(rolled.held_up, 'task')}."),
        (visits, f"Repeating visits made: {named}."),
        (waiting, f"Of those visits, the backlog gets {counted(waiting, 'task')}; any others keep their usual slots."),
        (rolled.past_projects, f"Upkeep projects dropped as past: {', '.join(rolled.past_projects)}."),
        (True, "The workshop, its coming absences, holidays and upkeep, and the templates stay."),
        (conflicts, f"The new plan will have {counted(conflicts, 'conflict')} to mend."),
    ]  # fmt: skip
    return [line for applies, line in lines if applies]


def _roll(window: Window, edit: Edit) -> None:
    window.document.move_on(edit.step, edit.plan)
    window.board.go_home()
    window.status.say(f"The plan now starts {wording.day(edit.plan, 0)}. Undo brings back the week before.")
