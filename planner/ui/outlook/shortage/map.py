"""The heat map, and the choice of its rows."""

from datetime import date
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLineEdit, QSizePolicy, QVBoxLayout, QWidget

from planner.domain import wording
from planner.domain.outlook.overage.shortage import Row, Shortage
from planner.domain.plan import Plan
from planner.ui import text
from planner.ui.heat_map import HeatMap, Legend
from planner.ui.outlook.shortage.figures import KEYS, SPARE_KEYS, heat_table
from planner.ui.theme import Theme

_KINDS = {"Skills and facilities": (False, True), "Skills": (False,), "Facilities": (True,)}


class Spot(NamedTuple):
    row: Row
    week: int
    monday: date


class ShortageMap(QWidget):
    """The cursor is on the worst cell until the planner moves it. Then it stays with that skill and week."""

    moved = Signal()  # `spot` is another, or has new figures

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._plan: Plan | None = None
        self._shortage = Shortage((), (), {})
        self._rows: list[Row] = []
        self._picked: tuple[str, date] | None = None
        self.heat, self.legend = HeatMap(theme, "Hours lacking by week"), Legend(theme, KEYS)
        self.search = text.named(QLineEdit(placeholderText="Find a row", clearButtonEnabled=True), "Find a row")
        self.kind, self.spare = text.named(QComboBox(), "Kind of rows"), QCheckBox("Hours to spare")
        self.count = text.label(role="muted")
        self.heat.keeps_cursor = True
        self.search.setFixedWidth(140)
        self.kind.addItems(list(_KINDS))
        self.spare.setToolTip("Also show the hours that are left over")
        self.legend.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        bar, column = QHBoxLayout(), QVBoxLayout(self)
        for part in (self.legend, self.count, self.search, self.kind, self.spare):
            bar.addWidget(part, part is self.legend)
        bar.setSpacing(8)
        column.setContentsMargins(10, 0, 10, 6)
        column.setSpacing(3)
        column.addLayout(bar)
        column.addWidget(self.heat, 1)
        self.setFocusProxy(self.heat)
        for signal in (self.search.textChanged, self.kind.currentIndexChanged, self.spare.toggled):
            signal.connect(self._fill)
        self.heat.moved.connect(self._pick)
        self.heat.chosen.connect(self._pick)
        self.heat.verticalHeader().sectionClicked.connect(self._go_to_worst)

    @property
    def spot(self) -> Spot | None:
        at = self.heat.currentIndex()
        return Spot(self._rows[at.row()], at.column(), self._shortage.mondays[at.column()]) if at.isValid() else None

    @property
    def picked_week(self) -> date | None:
        return self._picked[1] if self._picked else None

    def present(self, plan: Plan, shortage: Shortage) -> None:
        self._plan, self._shortage = plan, shortage
        scrolled = self.heat.verticalScrollBar().value()
        self._fill()
        if self._picked is None:  # better answers come in while the planner is reading further down
            self.heat.verticalScrollBar().setValue(scrolled)

    def reset(self) -> None:
        self._picked = None
        self.heat.scrollToTop()
        self.search.clear()
        self.kind.setCurrentIndex(0)

    def go_to_week(self, week: int) -> None:
        self.heat.go(self.heat.currentIndex().row(), week)

    def _fill(self) -> None:
        if (plan := self._plan) is None:
            return
        every, wish = self._shortage.rows, self.search.text().strip().casefold()
        short = sum(bool(row.lacking) for row in every)
        spare, kinds = self.spare.isChecked() or not short, _KINDS[self.kind.currentText()]
        self._rows = [
            row for row in every if row.facility in kinds and wish in wording.skill_name(plan, row.skill).casefold()
        ]
        self.spare.setVisible(bool(short))
        self.legend.present(SPARE_KEYS if spare else KEYS)
        self.count.setText(f"{short or 'None'} of {len(every)} short" if self._rows else "No row matches")
        with QSignalBlocker(self.heat):
            self.heat.present(heat_table(plan, self._shortage.mondays, self._rows, spare=spare))
            self._place_cursor()
        self.moved.emit()

    def _place_cursor(self) -> None:
        skills, mondays = [row.skill for row in self._rows], self._shortage.mondays
        if self._picked and self._picked[0] in skills and self._picked[1] in mondays:
            self.heat.go(skills.index(self._picked[0]), mondays.index(self._picked[1]))
        elif skills:
            self._go_to_worst(0)

    def _go_to_worst(self, row: int) -> None:
        cells = self._rows[row].cells
        self.heat.go(row, max(range(len(cells)), key=lambda week: (cells[week].lacking, cells[week].load)))

    def _pick(self, row: int, week: int) -> None:
        self._picked = self._rows[row].skill, self._shortage.mondays[week]
        self.moved.emit()
