"""The trains of the line, and the running times and stops of the chosen one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any

from PySide6.QtWidgets import QWidget

from planner.domain import limits, typed, wording
from planner.domain.line.trains import Leg, Train, takes_trains, train_of, trains_of
from planner.domain.plan import Plan
from planner.domain.refusal import checked_name
from planner.domain.setup import jobs, trains
from planner.domain.setup.stations import line_of
from planner.domain.spans import HOUR
from planner.ui.document import Document
from planner.ui.editors.sheet import Column, Sheet, Table, Values, cells
from planner.ui.editors.sheet.table import only
from planner.ui.editors.workshop.form import Prompt
from planner.ui.editors.workshop.parts import PartsSheet, PartsTable, section_grid
from planner.ui.theme import Theme

_USUAL_SPEED = 80
_EVERYWHERE = "all"
_ABOUT = "A new train is drawn as if it had the line to itself. Optimise decides who waits for whom."
_NO_LINE = "Trains need a line of three stations or more. Enter those under Line first."
_GAP = "It leaves out a block of the line. Enter a speed to run it through them all."


def _stations(plan: Plan) -> cells.Options:
    return cells.by_label(line_of(plan).stations)


@dataclass(frozen=True)
class _Stops(cells.Several):
    """None is every station on the way."""

    def show(self, plan: Plan, value: Any) -> str:
        return _EVERYWHERE if value is None else self.write(plan, value)

    def read(self, plan: Plan, text: str) -> Any:
        return None if typed.folded(text) == _EVERYWHERE else self.parse(plan, text.strip())


class _Times(cells.Cell):
    def write(self, plan: Plan, value: tuple[int, ...]) -> str:
        return ", ".join(map(typed.duration_text, value))

    def parse(self, plan: Plan, text: str) -> tuple[int, ...]:
        return tuple(typed.duration(part) for part in text.replace(";", ",").split(",") if part.strip())


_NAME = Column("name", "Train", cells.Text(), lambda plan, row: row.job.label, width=110, required=True)
_FROM = Column("origin", "From", cells.Choice(_stations), width=115, required=True)
_TO = Column("destination", "To", cells.Choice(_stations), width=115, required=True)
_DEPARTURE = Column(
    "departure",
    "Leaves",
    cells.Moment(),
    lambda plan, row: row.job.release,
    width=170,
    required=True,
    tip="The earliest that it may leave.",
)
_SPEED = Column(
    "speed",
    "km/h",
    cells.Number(1, 1000, optional=True),
    lambda plan, row: row.speed and round(row.speed),
    width=60,
    tip="Its average between stations. Each running time is rounded up to a minute.",
    caution=lambda plan, row: _GAP if row.has_gap else "",
)
_STOPS = Column(
    "stops",
    "Stops at",
    _Stops(_stations),
    lambda plan, row: None if 1 < len(row.stops) == len(row.legs) - 1 else tuple(row.stops),
    width=130,
    stretch=True,
    tip=f"Stations with commas between, or “{_EVERYWHERE}”. Empty runs through.",
)
_DUE = Column("due", "Due", cells.Moment(optional=True), lambda plan, row: row.job.due, width=170)
_WEIGHT = Column(
    "weight",
    "Weight",
    cells.Number(0, limits.WEIGHT),
    lambda plan, row: row.job.weight,
    width=65,
    tip="How much its delay counts against that of others.",
)


class TrainTable(Table[Train]):
    noun = "train"
    known_by = ("name",)

    def columns(self, plan: Plan) -> Sequence[Column]:
        planned = Column("planned", "Planned", cells.Text(), _planned, width=115, editable=False)
        return replace(_NAME, hint="Type a name"), _FROM, _TO, _DEPARTURE, _SPEED, _STOPS, _DUE, _WEIGHT, planned

    def rows(self, plan: Plan) -> Sequence[Train]:
        return list(trains_of(plan))

    def add(self, plan: Plan, values: Values) -> Plan:
        return trains.add_trains(plan, trains.Service(**{"speed": _USUAL_SPEED, **values}))

    def change(self, plan: Plan, row: Train, values: Values) -> Plan:
        if "origin" in values or "destination" in values:
            ends = values.get("origin", row.origin), values.get("destination", row.destination)
            plan = trains.set_route(plan, row.id, *ends)
        if "departure" in values:
            plan = trains.set_departure(plan, row.id, values["departure"])
        if "speed" in values:
            plan = trains.set_speed(plan, row.id, values["speed"])
        if "stops" in values:
            plan = trains.call_at(plan, row.id, values["stops"])
        facts = only(values, "name", "due", "weight")
        if "name" in facts:
            facts["name"] = checked_name(facts["name"], (job for job in plan.jobs if job.id != row.id))
        return jobs.change_jobs(plan, [replace(plan.job[row.id], **facts)])

    def remove(self, plan: Plan, rows: Sequence[Train]) -> Plan:
        return jobs.remove_jobs(plan, (row.id for row in rows))


def _planned(plan: Plan, row: Train) -> str:
    first, last = plan.schedule.get(row.legs[0].id), plan.schedule.get(row.legs[-1].id)
    if first is None or last is None:
        return "not yet"
    return f"{wording.clock_time(plan, first.start)}–{wording.clock_time(plan, last.end)}"


class LegTable(PartsTable[Train, Leg]):
    noun = "run"
    can_add = can_remove = False

    def columns(self, plan: Plan) -> Sequence[Column]:
        def told(key: str, title: str, get: Any) -> Column:
            return Column(key, title, cells.Text(), get, width=130, stretch=True, editable=False)

        def time(plan: Plan, row: Leg, end: str) -> str:
            return wording.when(plan, getattr(plan.schedule[row.id], end)) if row.id in plan.schedule else ""

        return (
            told("from", "From", lambda plan, row: row.stretch.origin.label),
            told("to", "To", lambda plan, row: row.stretch.destination.label),
            Column("running", "Running time", cells.Duration(), width=120),
            Column(
                "stop",
                "Then stops at least",
                cells.Duration(optional=True),
                lambda plan, row: row.stop or None,
                width=150,
                editable=lambda plan, row: row.onward is not None,
                tip="Empty if it may run through.",
            ),
            told("leaves", "Planned to leave", lambda plan, row: time(plan, row, "start")),
            told("arrives", "Planned to arrive", lambda plan, row: time(plan, row, "end")),
        )

    def owners(self, plan: Plan) -> dict[str, Train]:
        """Only the chosen one: reading every train of a long timetable takes a while."""
        return {train.id: train for train in trains_of(plan, [j for j in plan.jobs if j.id == self.chosen])}

    def parts(self, owner: Train) -> Sequence[Leg]:
        return owner.legs

    def change(self, plan: Plan, row: Leg, values: Values) -> Plan:
        if "running" in values:
            plan = trains.set_running(plan, self.chosen, {row.id: values["running"]})
        if "stop" in values:
            stops = train_of(plan, self.chosen).stops | {row.stretch.destination.id: values["stop"] or 0}
            plan = trains.set_stops(plan, self.chosen, stops)
        return plan


def _service(plan: Plan, values: Values) -> trains.Service:
    """A time of day before the first departure is on the next day."""
    fields = dict(values)
    day = fields.pop("day")
    for key in ("departure", "until", "due"):
        if (time := values[key]) is not None:
            fields[key] = plan.clock.at(day + timedelta(days=time < values["departure"]), time)
    return trains.Service(**fields)


class TrainSection(QWidget):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self._document = document
        self.trains = Sheet(document, theme, TrainTable(), "Trains")
        self.legs = PartsSheet(self.trains, theme, LegTable(), "Running times and stops")
        self.series = self.trains.add_button("Add a series…", self.ask_for_trains, "One train, or a regular series")
        grid = section_grid(self, self.trains)
        for row, (sheet, share) in enumerate(((self.trains, 3), (self.legs, 2))):
            grid.addWidget(sheet, row, 0)
            grid.setRowStretch(row, share)
        document.changed.connect(self._follow_line)
        self._follow_line()

    def ask_for_trains(self) -> None:
        def add(values: Values) -> None:
            before = self._document.plan
            after = trains.add_trains(before, _service(before, values))
            added = after.jobs[len(before.jobs) :]
            self._document.apply(f"Add {wording.counted(len(added), 'train')}", after)
            self.trains.reveal(added[0].id)

        if not self._document.admits_edit():
            return
        plan = self._document.plan
        ends, time = line_of(plan).stations, cells.TimeOfDay(optional=True)
        soon = plan.clock.local(plan.free_from + HOUR - 1)
        numbering = "In a series, RE 101 is followed by RE 103."
        times = "Instead of a speed: one time for every block, or one for each, as in 6 min, 9 min, 7 min."
        asked = [
            (replace(_NAME, title="Name or number", tip=numbering), ""),
            (_FROM, ends[0].id),
            (_TO, ends[-1].id),
            (Column("day", "Day", cells.Day()), soon.date()),
            (Column("departure", "First departure", cells.TimeOfDay()), soon.hour * HOUR),
            (Column("every", "Every", cells.Duration(optional=True), tip="Such as 30 min. Empty for one train."), None),
            (Column("until", "Until", time, tip="The latest departure, which may be after midnight."), None),
            (replace(_SPEED, title="Speed in km/h"), _USUAL_SPEED),
            (Column("running", "Running times", _Times(), tip=times), ()),
            (_STOPS, ()),
            (Column("stop", "Least stop", cells.Duration(), tip="At each of those stations."), 1),
            (replace(_DUE, cell=time, tip="When the first should arrive; the others follow. May be empty."), None),
            (_WEIGHT, 1),
        ]
        Prompt(self, plan, "Add trains", asked, add).resize(860, 0)

    def _follow_line(self) -> None:
        ready = takes_trains(self._document.plan)
        self.series.setEnabled(ready)
        self.trains.grid.setEnabled(ready)
        self.trains.about.setText(_ABOUT if ready else _NO_LINE)
