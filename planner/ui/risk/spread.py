"""The slack and the spread of the selected tasks."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDoubleSpinBox, QFrame, QHBoxLayout, QPushButton, QVBoxLayout

from planner.domain import limits, wording
from planner.solvers.risk import DEFAULT_SPREAD, spread_of, spread_range, with_spread
from planner.ui import text
from planner.ui.document import Document
from planner.ui.fonts import font
from planner.ui.phrases import tasks_named
from planner.ui.risk.analyst import Analyst


class SpreadEditor(QFrame):
    def __init__(self, document: Document, analyst: Analyst) -> None:
        super().__init__()
        self._document, self._analyst = document, analyst
        self._shown: object = None
        self._subject, self._meaning = text.label(wrap=True), text.label(role="muted", wrap=True)
        self._meaning.setFont(font(12))
        self.percent = QDoubleSpinBox(suffix="%", decimals=0, maximum=limits.SPREAD, singleStep=5)
        self.percent.setAccessibleName("Spread")
        self.set, self.reset = QPushButton("Set"), QPushButton("Use default")
        row = QHBoxLayout()
        for widget in (text.label("Spread"), self.percent, self.set, self.reset):
            row.addWidget(widget)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 6, 10, 8)
        column.setSpacing(4)
        column.addWidget(self._subject)
        column.addLayout(row)
        column.addWidget(self._meaning)
        self.percent.valueChanged.connect(self._explain)
        self.set.clicked.connect(lambda: self._apply(self.percent.value()))
        self.reset.clicked.connect(lambda: self._apply(None))
        document.selection_changed.connect(self._refresh)
        analyst.changed.connect(self._refresh)
        self._refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.set.click()
        else:
            super().keyPressEvent(event)

    def _apply(self, spread: float | None) -> None:
        plan, tasks = self._document.plan, self._document.selection
        step = f"{'Reset' if spread is None else 'Set'} the spread of {tasks_named(plan, list(tasks))}"
        self._document.apply(step, with_spread(plan, tasks, spread))
        self.percent.clearFocus()  # or Ctrl+Z would undo the typing rather than the step

    def _refresh(self) -> None:
        plan, found = self._document.plan, self._analyst.assessment
        tasks = [task for task in self._document.selection if task in plan.task]
        spreads = {spread_of(plan.task[task]) for task in tasks}
        self.percent.setEnabled(bool(tasks))
        self.set.setEnabled(bool(tasks))
        self.reset.setEnabled(any(plan.task[task].spread is not None for task in tasks))
        if self._shown != (tasks, spreads):  # otherwise leave alone what is being typed
            self._shown = tasks, spreads
            self.percent.setValue(max(spreads, default=DEFAULT_SPREAD))
        facts = [tasks_named(plan, tasks)] if tasks else ["Select tasks to see their slack or set their spread."]
        if found and (slack := [found.slack[task] for task in tasks if task in found.slack]):
            facts.append(f"{'least ' * (len(tasks) > 1)}slack {wording.duration(min(slack))}")
        if len(spreads) > 1:
            facts.append(f"spreads {min(spreads):g}–{max(spreads):g}%")
        self._subject.setText(" · ".join(facts))
        self._explain()

    def _explain(self) -> None:
        self._meaning.setText(f"Work takes {spread_range(self.percent.value())}.")
