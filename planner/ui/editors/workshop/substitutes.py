"""The substitute vehicles, and the bookings that have them."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from planner.domain import limits, wording
from planner.domain.booking import substitutes
from planner.domain.model import Job, Substitute, by_arrival
from planner.domain.plan import Plan
from planner.ui.document import Document
from planner.ui.editors.sheet import Column, Sheet, Table, Values, cells
from planner.ui.editors.workshop.columns import ID, name_column
from planner.ui.editors.workshop.parts import section_grid
from planner.ui.theme import Theme

_VEHICLES = "What customers may borrow while theirs is in. They ask for a class, and the booking reserves a free one."
_BOOKINGS = "A vehicle is reserved from the drop-off to the pick-up, or until the work is ready if that is later."


class _Class(cells.Text):
    def offers(self, plan: Plan) -> Sequence[str]:
        return substitutes.classes(plan)


class SubstituteTable(Table[Substitute]):
    noun = "substitute vehicle"
    known_by = ("id", "name")

    def columns(self, plan: Plan) -> Sequence[Column]:
        category = Column(
            "category", "Class", _Class(limits.ID_LENGTH), required=True, hint="Such as small or van", aliases=("type",)
        )
        return name_column("Type a model or a number plate", "vehicle", "car"), category, ID

    def rows(self, plan: Plan) -> Sequence[Substitute]:
        return plan.substitutes

    def add(self, plan: Plan, values: Values) -> Plan:
        return substitutes.put_substitute(plan, None, replace(Substitute("", ""), **values))

    def change(self, plan: Plan, row: Substitute, values: Values) -> Plan:
        return substitutes.put_substitute(plan, row.id, replace(row, **values))

    def remove(self, plan: Plan, rows: Sequence[Substitute]) -> Plan:
        return substitutes.remove_substitutes(plan, {row.id for row in rows})

    def consequences(self, plan: Plan, rows: Sequence[Substitute]) -> str:
        reserved = substitutes.reservations(plan)
        names = [job.label for row in rows for job in reserved[row.id] if substitutes.stay(plan, job)[1] > plan.now]
        return f"That leaves {wording.listed(names, 5)} without a substitute vehicle." if names else ""


class ReservationTable(Table[Job]):
    """Every booking, so that one without a vehicle can still be given one."""

    noun = "reservation"
    can_add = can_remove = False

    def columns(self, plan: Plan) -> Sequence[Column]:
        def back(plan: Plan, job: Job) -> int | None:
            end = substitutes.stay(plan, job)[1]
            return end if end < limits.MINUTES else None

        vehicles = cells.Choice(lambda plan: cells.by_label(plan.substitutes), optional=True, empty="none")
        return (
            Column("name", "Booking", cells.Text(), lambda plan, job: job.label, stretch=True, editable=False),
            Column("release", "From", cells.Moment(), editable=False),
            Column("back", "Until", cells.Moment(ending=True, empty="no due time"), back, editable=False),
            Column(
                "substitute",
                "Vehicle",
                vehicles,
                lambda plan, job: substitutes.vehicle_of(job),
                stretch=True,
                caution=_clash,
            ),
        )

    def rows(self, plan: Plan) -> Sequence[Job]:
        return by_arrival(job for job in plan.jobs if job.booking)

    def change(self, plan: Plan, row: Job, values: Values) -> Plan:
        return substitutes.reserve(plan, row.id, values["substitute"])


def _clash(plan: Plan, job: Job) -> str:
    found = (clash for clash in substitutes.clashes(plan) if job in clash.jobs) if substitutes.vehicle_of(job) else ()
    return next((substitutes.clash_sentence(plan, clash) for clash in found), "")


class SubstituteSection(QWidget):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self.vehicles = Sheet(document, theme, SubstituteTable(), "Substitute vehicles", _VEHICLES)
        self.reservations = Sheet(document, theme, ReservationTable(), "Reservations", _BOOKINGS)
        grid = section_grid(self, self.vehicles)
        grid.addWidget(self.vehicles, 0, 0)
        grid.addWidget(self.reservations, 1, 0)
