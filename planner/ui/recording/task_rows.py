"""Typing in new tasks, one to a row."""

from itertools import pairwise

from PySide6.QtWidgets import QCheckBox, QGridLayout, QPushButton, QSpinBox, QWidget

from planner.domain import limits
from planner.domain.model import Kind, Mode, Need, Task
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.spans import HOUR
from planner.ui import text
from planner.ui.recording.fields import Choice, Duration, Field, Options, Text

_MOST_ROWS = 12  # so that the dialog fits a small screen; further tasks can be added to the job


class _Row:
    def __init__(self, plan: Plan, kinds: list[Kind]) -> None:
        self.name, self.takes, self.pausable = Text(), Duration(), QCheckBox()
        self.name.setMinimumWidth(130)
        self.takes.setFixedWidth(84)
        self.takes.set(HOUR)
        self.skills = {kind: Choice(_skills(plan, kind), letters=9) for kind in kinds}
        self.crew = QSpinBox(minimum=1, maximum=limits.CREW)
        self.cells: dict[str, QWidget] = {
            "Task": self.name,
            "Takes": self.takes,
            **{kind.title(): choice for kind, choice in self.skills.items()},
            **({"How many": self.crew} if Kind.MECHANIC in kinds else {}),
            "May pause": self.pausable,
        }

    def task(self) -> Task:
        chosen = ((kind, choice.value()) for kind, choice in self.skills.items())
        needs = tuple(Need(skill, self.crew.value() if kind is Kind.MECHANIC else 1) for kind, skill in chosen if skill)
        return Task("", Mode(self.takes.value(), needs), self.pausable.isChecked(), self.name.value())


class TaskRows(Field):
    """Rows without a name are left out."""

    def __init__(self, plan: Plan, *, several: bool) -> None:
        table = QWidget()
        super().__init__(table)
        self._plan, self._grid = plan, QGridLayout(table)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(0, 1)
        present = {resource.kind for resource in plan.resources}
        self._kinds = [kind for kind in (Kind.TRACK, Kind.MACHINE, Kind.MECHANIC) if kind in present]
        self.rows: list[_Row] = []
        self.more = QPushButton("Add a task", autoDefault=False)
        self.more.clicked.connect(self._add_another)
        self._add_row()
        self._grid.addWidget(self.more, _MOST_ROWS + 1, 0)
        self.more.setVisible(several)
        for column, heading in enumerate(self.rows[0].cells):
            self._grid.addWidget(text.label(heading, role="muted"), 0, column)
        self.entry = self.rows[0].name.entry

    @property
    def blank(self) -> bool:
        return all(row.name.blank for row in self.rows)

    def value(self) -> list[Task]:
        tasks = [row.task() for row in self.rows if row.name.value().strip()]
        require(tasks, "Give the task a name.")
        return tasks

    def _add_row(self) -> None:
        self.rows.append(row := _Row(self._plan, self._kinds))
        for column, (heading, cell) in enumerate(row.cells.items()):
            (cell.name_as if isinstance(cell, Field) else cell.setAccessibleName)(heading)
            self._grid.addWidget(cell, len(self.rows), column)
        for field in (row.name, row.takes, *row.skills.values()):
            field.changed.connect(self.changed)
        row.crew.valueChanged.connect(self.changed)
        row.pausable.toggled.connect(self.changed)
        self.more.setEnabled(len(self.rows) < _MOST_ROWS)

    def _add_another(self) -> None:
        self._add_row()
        cells = (cell.entry if isinstance(cell, Field) else cell for cell in self.rows[-1].cells.values())
        for first, second in pairwise([self.rows[-2].pausable, *cells, self.more]):
            self.setTabOrder(first, second)
        self.rows[-1].name.entry.setFocus()
        self.changed.emit()


def _skills(plan: Plan, kind: Kind) -> Options:
    """Any resource with a skill, or one by name."""
    resources = [resource for resource in plan.resources if resource.kind is kind]
    skills = sorted({skill for resource in resources for skill in resource.skills} - plan.resource.keys())
    return [("none", None), *((skill, skill) for skill in skills), *((one.label, one.id) for one in resources)]
