"""What holds for the whole plan."""

from dataclasses import replace
from functools import cache, partial
from typing import Any
from zoneinfo import available_timezones

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from planner.domain import typed
from planner.domain.disruptions import RefusedError, set_now
from planner.domain.model import Objective
from planner.domain.plan import Plan
from planner.domain.setup import settings
from planner.ui import text
from planner.ui.document import Document
from planner.ui.editors.sheet import Column, cells
from planner.ui.editors.workshop.form import Field, field_grid


@cache
def _zones() -> frozenset[str]:
    return frozenset(zone for zone in available_timezones() if "/" in zone or zone == "UTC")


class _Zone(cells.Choice):
    def parse(self, plan: Plan, text: str) -> Any:
        """The city will do."""
        named = [zone for zone in _zones() if typed.folded(zone).endswith(f"/{typed.folded(text).replace(' ', '_')}")]
        return named[0] if len(named) == 1 else super().parse(plan, text)


_AIMS = (("Get each job out soon", Objective.TURNAROUND), ("Finish all the work soon", Objective.MAKESPAN))
_FIELDS = (
    Column("name", "Name", cells.Text(), tip="It heads the printed charts."),
    Column(
        "start", "Start", cells.Moment(), lambda plan, _: 0, tip="Otherwise the work keeps its dates when this changes."
    ),
    Column(
        "timezone",
        "Time zone",
        _Zone(lambda plan: [(zone, zone) for zone in sorted(_zones() | {plan.timezone})]),
        tip="Type a city. When it changes, shifts and work keep their times on the clock.",
    ),
    Column("now", "Now", cells.Moment(), tip="Work planned before this has started, and no solver moves it."),
    Column(
        "frozen_until",
        "Frozen until",
        cells.Moment(ending=True, optional=True, empty="nothing is frozen"),
        tip="Solvers leave work that starts before this where it is.",
    ),
    Column(
        "objective",
        "Aim",
        cells.Choice(lambda plan: _AIMS),
        tip="What Optimise goes for, once there is as little lateness as can be.",
    ),
    Column(
        "buffer_percent",
        "Buffer, in %",
        cells.Number(0, 100, "%", optional=True, empty="none"),
        tip="The share of capacity that the booking desk keeps free.",
    ),
)


class SettingsSection(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: dict[str, str] = {}
        self.with_work = QCheckBox("When I change the start, move the work along with it")
        self.fields: dict[str, Field] = {}
        grid = field_grid()
        for column in _FIELDS:
            if column.key == "start":  # first, as a new start takes effect on leaving its field
                grid.addWidget(self.with_work, grid.rowCount(), 1, 1, 2)
            self.fields[column.key] = field = Field(column, grid)
            field.entered.connect(partial(self._enter, field))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addWidget(text.label("Plan settings", role="strong"))
        layout.addLayout(grid)
        layout.addStretch()
        self.setFocusProxy(self.fields["name"].box)
        document.opened.connect(self._shown.clear)
        document.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        """A field whose value is as it was keeps what is being typed in it."""
        plan = self._document.plan
        for key, field in self.fields.items() if self.isVisible() else ():
            value = field.column.value(plan, plan)
            if self._shown.get(key) != (said := field.column.cell.plain(plan, value)):
                self._shown[key] = said
                field.put(plan, value)

    def _enter(self, field: Field) -> None:
        plan, column = self._document.plan, field.column
        try:
            if field.text != self._shown.get(column.key):
                changed = self._changed(plan, column.key, column.cell.read(plan, field.text))
                self._document.apply(f"Change {column.title.partition(',')[0].lower()}", changed)
        except RefusedError as error:
            return field.flag(str(error))
        field.put(self._document.plan, column.value(self._document.plan, self._document.plan))

    def _changed(self, plan: Plan, key: str, value: Any) -> Plan:
        match key:
            case "start":
                start = plan.clock.local(value).replace(tzinfo=None)
                return settings.set_start(plan, start, with_work=self.with_work.isChecked())
            case "timezone":
                return settings.set_timezone(plan, value)
            case "now":
                return set_now(plan, value)
        return replace(plan, **{key: value})
