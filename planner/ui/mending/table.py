"""The options side by side, a column each."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from planner.domain.spans import HOUR
from planner.solvers.repair import STRATEGIES
from planner.ui import text
from planner.ui.mending.mender import Mender
from planner.ui.mending.options import Option
from planner.ui.style import restyle

_HEAD_HEIGHT, _LINE_HEIGHT = 36, 18


def _hours(minutes: float) -> str:
    """Short enough for a narrow column."""
    if 0 < minutes < HOUR:
        return f"{minutes:.0f} min"
    return f"{minutes / HOUR:,.{0 if minutes >= 1000 * HOUR else 1}f}".removesuffix(".0") + " h"


class _Measure(NamedTuple):
    """Less is better."""

    name: str
    of: Callable[[Option], float]
    shown: Callable[[float], str] = "{:,}".format
    always: bool = True  # or only when some option has any
    on_line: str = ""  # its name on a line, where one that has none is shown only when some option has any


_MEASURES = (
    _Measure("Left unplaced", lambda option: option.repair.figures.unplaced, always=False),
    _Measure("Late jobs", lambda option: option.repair.figures.late_jobs, on_line="Late trains"),
    _Measure("Lateness", lambda option: option.repair.figures.lateness, _hours, on_line="Lateness"),
    _Measure("Turnaround", lambda option: option.repair.figures.turnaround, _hours, on_line="Journey time"),
    _Measure("Trains retimed", lambda option: option.trains, always=False, on_line="Trains retimed"),
    _Measure("Tasks moved", lambda option: option.counts.moved, on_line="Runs moved"),
    _Measure("Only reassigned", lambda option: option.counts.reassigned),
    _Measure("Largest shift", lambda option: option.repair.largest_shift, _hours, on_line="Largest shift"),
    _Measure("People affected", lambda option: option.people),
)
_TIPS = {
    "Lateness": "Added up over the late jobs, each times its weight",
    "Turnaround": "From arrival to finish, added up over the jobs, each times its weight",
    "Only reassigned": "Tasks that keep their start, with another track, machine or mechanic",
    "Largest shift": "The furthest that any task moves",
}


def _stack(holder: QWidget, head: QLabel, cells: Iterable[QLabel], alignment: Qt.AlignmentFlag) -> QVBoxLayout:
    column = QVBoxLayout(holder)
    column.setContentsMargins(1, 2, 1, 5)
    column.setSpacing(0)
    for label in (head, *cells):
        label.setFixedHeight(_HEAD_HEIGHT if label is head else _LINE_HEIGHT)
        label.setAlignment(alignment | Qt.AlignmentFlag.AlignVCenter)
        column.addWidget(label)
    return column


class OptionColumn(QPushButton):
    def __init__(self, name: str, summary: str) -> None:
        super().__init__()
        self.setCheckable(True)
        self.setAccessibleName(name)
        self.setToolTip(text.tooltip([name, summary]))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.cells = {measure.name: text.label() for measure in _MEASURES}
        head = text.label(name, role="strong", wrap=True)
        self._column = _stack(self, head, self.cells.values(), Qt.AlignmentFlag.AlignHCenter)

    def sizeHint(self) -> QSize:
        return self._column.sizeHint()


class OptionTable(QWidget):
    """Where the options differ, the best figure of a line is marked."""

    def __init__(self, mender: Mender) -> None:
        super().__init__()
        self._mender = mender
        self._names = {measure.name: text.label(measure.name, role="muted") for measure in _MEASURES}
        for name, tip in _TIPS.items():
            self._names[name].setToolTip(tip)
        self.columns = {name: OptionColumn(info.label, info.summary) for name, info in STRATEGIES.items()}
        row, names = QHBoxLayout(self), QWidget()
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(3)
        _stack(names, text.label(), self._names.values(), Qt.AlignmentFlag.AlignLeft)
        row.addWidget(names)
        for strategy, column in self.columns.items():
            column.clicked.connect(partial(self._choose, strategy))
            row.addWidget(column, 1)

    def refresh(self) -> None:
        mender = self._mender
        options = mender.mending.options if mender.mending else {}
        on_line = mender.mending is not None and mender.mending.given.has_line
        for strategy, column in self.columns.items():
            column.setEnabled(strategy in options and mender.current)
            column.setChecked(mender.chosen is not None and mender.chosen.strategy == strategy)
        for measure in _MEASURES:
            values = {strategy: measure.of(option) for strategy, option in options.items()}
            shown = {strategy: measure.shown(value) for strategy, value in values.items()}
            best = measure.shown(min(values.values())) if len(set(shown.values())) > 1 else None
            wanted = (bool(measure.on_line) if on_line else measure.always) or any(values.values())
            self._names[measure.name].setText(measure.on_line * on_line or measure.name)
            self._names[measure.name].setVisible(wanted)
            for strategy, column in self.columns.items():
                cell = column.cells[measure.name]
                cell.setVisible(wanted)
                cell.setText(shown.get(strategy, "…" if mender.busy else "–"))
                restyle(cell, "best" if cell.text() == best else "")
                column.updateGeometry()

    def _choose(self, strategy: str, _checked: bool = False) -> None:
        self._mender.choose(strategy)
