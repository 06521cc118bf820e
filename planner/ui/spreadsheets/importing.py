"""The import dialog. Each choice tries the whole import again, so what it shows is what Import will do."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLabel, QMenu, QPushButton, QSplitter, QVBoxLayout

from planner.domain.plan import Plan
from planner.domain.wording import capitalised, counted
from planner.persistence.tables import Outcome, Place, Remark, Topic
from planner.ui import text
from planner.ui.settings import recall, remember
from planner.ui.spreadsheets.questions import QuestionList
from planner.ui.spreadsheets.remarks import RemarkTabs
from planner.ui.spreadsheets.sheets import SheetPane
from planner.ui.spreadsheets.trial import Choices, Part, Trial, attempt, read
from planner.ui.style import restyle
from planner.ui.threads.errand import Errand, ErrandBar
from planner.ui.welcome.new_plan import zone_box

if TYPE_CHECKING:
    from planner.ui.window import Window

_LAYOUTS, _MOST_REMEMBERED = "import/layouts", 100


class ImportDialog(QDialog):
    confirmed = Signal(object)  # the trial

    def __init__(self, window: Window, path: Path, plan: Plan | None) -> None:
        """Without a plan, the file makes a new one."""
        super().__init__(window)
        self._window = window
        self._trial: Trial | None = None
        self.setWindowTitle(f"Import {path.name} into {window.document.title if plan else 'a new plan'}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(max(900, window.width() * 7 // 8), max(560, window.height() * 9 // 10))
        self.zone = zone_box(editable=False)
        memory: dict[str, str] = recall(window.settings, _LAYOUTS, dict[str, str](), of=str)
        self._choices = Choices(path, plan, self.zone.currentText(), memory, {})
        self.sheets = SheetPane(window.theme, self._choices.known_plan)
        self.questions, self.remarks = QuestionList(), RemarkTabs()
        self.verdict, self.errand = text.label(wrap=True), Errand(window.filing.background, self)
        self.confirm = QPushButton("&Import", default=True)
        self.confirm.setProperty("role", "primary")
        self._lay_out()
        self.sheets.changed.connect(lambda: self._try(parts=self.sheets.parts))
        self.questions.answered.connect(self._answer)
        self.zone.activated.connect(lambda: self._try(timezone=self.zone.currentText()))
        self.remarks.problems.chosen.connect(self.sheets.go_to)
        self.remarks.notes.chosen.connect(self.sheets.go_to)
        self.errand.failed.connect(self._fail)
        self.confirm.clicked.connect(self.accept)
        window.document.changed.connect(self._follow_plan)
        self._try()

    def accept(self) -> None:
        if self._trial and self._trial.summary:
            remember(self._window.settings, _LAYOUTS, dict(list(self._choices.memory.items())[-_MOST_REMEMBERED:]))
            super().accept()
            self.confirmed.emit(self._trial)

    def done(self, result: int) -> None:
        self.errand.give_up()
        super().done(result)

    def _lay_out(self) -> None:
        below = QSplitter(childrenCollapsible=False)
        below.addWidget(self.questions)
        below.addWidget(self.remarks)
        below.setSizes([550, 450])
        whole = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        whole.addWidget(self.sheets)
        whole.addWidget(below)
        whole.setSizes([570, 430])
        blanks, again = QPushButton("&Blank templates"), QPushButton("&Read the file again")
        blanks.setMenu(menu := QMenu(blanks))
        self._window.spreadsheets.list_blanks(menu)
        again.setToolTip("After you have corrected and saved it")
        again.clicked.connect(lambda: self._try(unread=True))
        cancel = QPushButton("Cancel")
        cancel.clicked.connect(self.reject)
        zone = QLabel("Time &zone of the new plan")
        zone.setBuddy(self.zone)
        row = QHBoxLayout()
        for widget in (blanks, again, zone, self.zone):
            row.addWidget(widget)
        row.addWidget(ErrandBar(self.errand), 1)
        row.addStretch()
        row.addWidget(self.confirm)
        row.addWidget(cancel)
        column = QVBoxLayout(self)
        column.addWidget(whole, 1)
        column.addWidget(self.verdict)
        column.addLayout(row)
        for button in (blanks, again, cancel):
            button.setAutoDefault(False)
        for widget in (zone, self.zone):
            widget.setVisible(self._choices.plan is None)

    def _answer(self, topic: Topic, answer: str) -> None:
        self._try(
            answers={**self._choices.answers, topic: answer}, unread=self._choices.unread or topic is Topic.ENCODING
        )

    def _follow_plan(self) -> None:
        """A solver or a colleague may change it meanwhile, and the import must not undo that."""
        if self.isVisible() and self._choices.plan:
            self._try(plan=self._window.document.plan)

    def _try(self, **changes: Any) -> None:
        self._choices = choices = replace(self._choices, **changes)
        self._trial = None
        self.confirm.setEnabled(False)
        doing = f"{'Reading' if choices.unread else 'Checking'} {choices.path.name}…"
        self._say(doing)
        if choices.unread:
            self.errand.start(doing, partial(read, choices), self._show_parts)
        else:
            self.errand.start(doing, partial(attempt, choices), self._show_trial)

    def _show_parts(self, parts: tuple[Part, ...]) -> None:
        first = not self.sheets.parts
        self.sheets.show_parts(parts)
        if first:
            self.sheets.preview.setFocus()
        self._try(parts=parts, unread=False)

    def _show_trial(self, trial: Trial) -> None:
        self._trial, outcome = trial, trial.outcome
        self.sheets.mark(outcome)
        self.questions.ask(outcome.questions, self._choices.answers)
        self.remarks.fill(outcome)
        self.confirm.setEnabled(bool(trial.summary))
        self._say(self._standing(trial), "mistake" if outcome.problems else "strong")

    def _standing(self, trial: Trial) -> str:
        outcome = trial.outcome
        if outcome.plan is None:
            return _obstacles(outcome)
        if not any(part.included for part in self._choices.parts):
            return "Choose a sheet to import."
        notes = f" There {'is' if len(outcome.notes) == 1 else 'are'} {counted(len(outcome.notes), 'note')} to read."
        notes *= bool(outcome.notes)
        return (f"Ready: {trial.summary}." if trial.summary else "The file changes nothing in the plan.") + notes

    def _fail(self, message: str) -> None:
        self.remarks.fill(Outcome(None, [Remark(Place(), message)], (), (), ()))
        self._say("The file cannot be imported.", "mistake")

    def _say(self, words: str, role: str = "") -> None:
        self.verdict.setText(words)
        restyle(self.verdict, role)


def _obstacles(outcome: Outcome) -> str:
    questions, problems = len(outcome.open_questions), len(outcome.problems)
    steps = [f"answer {counted(questions, 'question')}"] * bool(questions)
    steps += [f"correct {counted(problems, 'problem')} in the file or its columns"] * bool(problems)
    return f"{capitalised(' and '.join(steps))}. Nothing is imported until then."
