"""Typing in the work of a repair: a skill, an amount, and the most mechanics at once."""

from itertools import pairwise

from PySide6.QtWidgets import QGridLayout, QSpinBox, QWidget

from planner.domain import limits, wording
from planner.domain.model import CrewWork, Kind, Task
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.ui import text
from planner.ui.recording.fields import Choice, Duration, Field

_MOST_ROWS = 6  # so that the answer keeps its room on a small screen; a template can have more


class _Row:
    def __init__(self) -> None:
        self.skill, self.work = Choice([("Add work…", None)], letters=4), Duration()
        self.most = text.named(QSpinBox(minimum=1, maximum=limits.CREW, prefix="at most "), "Most mechanics at once")
        self.most.setToolTip("The most mechanics who can work on it at once")
        self.skill.name_as("Skill")
        self.work.name_as("Amount of work")
        self.work.setToolTip("The work of all its mechanics together")
        self.work.setFixedWidth(80)
        self.work.set(HOUR)
        self.cells = self.skill, self.work, self.most

    def task(self, number: int) -> Task:
        work = CrewWork(self.work.value(), self.skill.value(), 1, self.most.value())
        return Task(str(number), work, pausable=True, name=self.skill.box.currentText())


class WorkRows(Field):
    """There is always a row to add to. Rows without a skill are left out."""

    def __init__(self) -> None:
        super().__init__(table := QWidget())
        grid = QGridLayout(table)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        grid.setColumnStretch(0, 1)
        self._skills: list[tuple[str, str]] = []
        self.rows = [_Row() for _ in range(_MOST_ROWS)]
        for number, row in enumerate(self.rows):
            for column, cell in enumerate(row.cells):
                grid.addWidget(cell, number, column)
            for signal in (row.skill.changed, row.work.changed, row.most.valueChanged):
                signal.connect(self._edited)
        self.entries = [entry for row in self.rows for entry in (row.skill.box, row.work.box, row.most)]
        for first, second in pairwise(self.entries):
            self.setTabOrder(first, second)
        self._edited()

    def follow(self, plan: Plan) -> None:
        """A chosen skill stays even if the last mechanic loses it: the desk then says so."""
        held = {skill for resource in plan.resources if resource.kind is Kind.MECHANIC for skill in resource.skills}
        held |= {row.skill.value() for row in self.rows} - {None}
        skills = [(wording.capitalised(wording.skill_name(plan, s)), s) for s in sorted(held, key=str.casefold)]
        if skills != self._skills:
            self._skills = skills
            for row in self.rows:
                row.skill.offer([("Add work…", None), *skills], row.skill.value())

    def clear(self) -> None:
        for row in self.rows:
            row.skill.set(None)
            row.work.set(HOUR)
            row.most.setValue(1)

    def value(self) -> list[Task]:
        return [row.task(number) for number, row in enumerate(self.rows, 1) if row.skill.value()]

    def _edited(self) -> None:
        used = [number for number, row in enumerate(self.rows, 1) if row.skill.value()]
        for number, row in enumerate(self.rows, 1):
            row.skill.box.setItemText(0, "Leave out" if number in used else "Add work…")
            row.skill.setVisible(number <= max(used, default=0) + 1)
            row.work.setVisible(number in used)
            row.most.setVisible(number in used)
        self.changed.emit()
