"""The stations of the line."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from planner.domain import limits
from planner.domain.model import Kind, Station
from planner.domain.plan import Plan
from planner.domain.setup import stations
from planner.ui.document import Document
from planner.ui.editors.sheet import Column, Sheet, Table, Values, cells
from planner.ui.editors.workshop.columns import ID, name_column
from planner.ui.editors.workshop.form import Prompt
from planner.ui.theme import Theme

_NAME = name_column("Type a name", "station")
_ROOM = "How many trains it holds at once. With room for 1, trains cannot pass each other there."
_KM = Column("km", "km", cells.Number(-limits.AMOUNT))


def tracks(plan: Plan) -> cells.Options:
    return cells.by_label(resource for resource in plan.resources if resource.kind is Kind.TRACK)


class StationTable(Table[Station]):
    noun = "station"
    known_by = ("id", "name")

    def columns(self, plan: Plan) -> Sequence[Column]:
        room = cells.Whole(0, limits.JOBS, optional=True, empty="no limit")
        block = Column(
            "block",
            "Block from the station above",
            cells.Choice(tracks),
            lambda plan, row: stations.block_before(plan, row.id),
            stretch=True,
            editable=lambda plan, row: stations.block_before(plan, row.id) is not None,
            tip="A new station gets a new track, which you can rename under Resources.",
        )
        return _NAME, _KM, Column("capacity", "Room for trains", room, width=120, tip=_ROOM), block, ID

    def rows(self, plan: Plan) -> Sequence[Station]:
        return stations.line_of(plan).stations

    def add(self, plan: Plan, values: Values) -> Plan:
        station = Station("", self.rows(plan)[-1].km if plan.line else 0)
        return stations.add_station(plan, _filled(station, values), values.get("block"))

    def change(self, plan: Plan, row: Station, values: Values) -> Plan:
        plan = stations.set_block(plan, row.id, values["block"]) if "block" in values else plan
        return stations.change_station(plan, row.id, _filled(row, values))

    def remove(self, plan: Plan, rows: Sequence[Station]) -> Plan:
        return stations.remove_stations(plan, {row.id for row in rows})

    def consequences(self, plan: Plan, rows: Sequence[Station]) -> str:
        return stations.loss_of_stations(plan, {row.id for row in rows})


def _filled(station: Station, values: Values) -> Station:
    return replace(station, **{key: value for key, value in values.items() if key != "block"})


class StationSheet(Sheet):
    def __init__(self, document: Document, theme: Theme, to_trains: Callable[[], object]) -> None:
        about = "Only for trains that run on a line: its stations, in order. A block of track joins each to the next."
        super().__init__(document, theme, StationTable(), "Line", about)
        self.add_button("Insert…", self._ask_for_station, "Add a station above this one")
        self.add_button("Trains…", to_trains, "Go on to the trains that run on this line")

    def _ask_for_station(self) -> None:
        def insert(values: Values) -> None:
            plan = stations.add_station(self.document.plan, _filled(Station(""), values), before=below and below.id)
            self.document.apply("Add station", plan)

        below = self.current
        Prompt(self, self.document.plan, "Insert a station", [(_NAME, ""), (_KM, below.km if below else 0)], insert)
