"""The mechanics, tracks and machines."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from planner.domain import limits, wording
from planner.domain.calendars import Calendar
from planner.domain.model import Kind, Resource
from planner.domain.plan import Plan
from planner.domain.setup import resources, shifts, skills
from planner.ui.document import Document
from planner.ui.editors.sheet import Column, Sheet, Table, Values, cells
from planner.ui.editors.sheet.commands import Command
from planner.ui.editors.workshop.columns import ID, name_column
from planner.ui.editors.workshop.form import Prompt
from planner.ui.theme import Theme

_ALWAYS = ""


def _calendars(plan: Plan) -> cells.Options:
    """The usual ones are offered too, and added to the plan when one is chosen."""
    usual = shifts.lacking(plan, chain.from_iterable(shifts.PRESETS.values()))
    return [*cells.by_label(plan.calendars), *((one.name, one) for one in usual), ("Always available", _ALWAYS)]


def _skills(plan: Plan) -> cells.Options:
    return [(wording.skill_name(plan, skill), skill) for skill in skills.all_skills(plan)]


class ResourceTable(Table[Resource]):
    noun = "resource"
    known_by = ("id", "name")

    def __init__(self) -> None:
        kinds = cells.Choice(lambda plan: [(kind.title(), kind) for kind in Kind])
        self.kind = Column("kind", "Kind", kinds, width=110, aliases=("type",))
        self.calendar = Column(
            "calendar",
            "Shifts",
            cells.Choice(_calendars),
            lambda plan, row: row.calendar or _ALWAYS,
            width=160,
            aliases=("shift", "shift calendar"),
        )
        tip = "What it can do, with commas between, such as: brakes, welding."
        self.skills = Column("skills", "Skills", cells.Several(_skills, open=True), stretch=True, tip=tip)
        tip = "How much work it does in an hour, for the booking desk. The board does not use it."
        self.efficiency = Column("efficiency", "Efficiency", cells.Number(unit="%"), tip=tip)
        self.name = name_column("Type a name", "resource", "mechanic")

    def columns(self, plan: Plan) -> Sequence[Column]:
        return self.name, self.kind, self.calendar, self.skills, self.efficiency, ID

    def rows(self, plan: Plan) -> Sequence[Resource]:
        return plan.resources

    def guesses(self, plan: Plan, row: Resource | None, values: Values) -> Values:
        """Its kind is its skill until it is given another, so that a task can ask for any mechanic."""
        if row is None or ("kind" in values and row.skills == (row.kind.value,)):
            return {"skills": (_kind(plan, values).value,)}
        return {}

    def add(self, plan: Plan, values: Values) -> Plan:
        kind = _kind(plan, values)
        plan, resource = filled(plan, Resource("", kind), {"calendar": usual_calendar(plan, kind), **values})
        return resources.add_resource(plan, resource)

    def change(self, plan: Plan, row: Resource, values: Values) -> Plan:
        unskilled = row.skills in ((), (row.kind.value,))
        just_named = row is plan.resources[-1] and unskilled and not resources.loss_of_resources(plan, [row.id])
        if "kind" in values and just_named:  # its shifts were a guess for another kind
            values = {"calendar": usual_calendar(plan, values["kind"]), **values}
        plan, resource = filled(plan, plan.resource[row.id], values)
        return resources.change_resource(plan, row.id, resource)

    def remove(self, plan: Plan, rows: Sequence[Resource]) -> Plan:
        return resources.remove_resources(plan, {row.id for row in rows})

    def consequences(self, plan: Plan, rows: Sequence[Resource]) -> str:
        return resources.loss_of_resources(plan, {row.id for row in rows})


def _kind(plan: Plan, values: Values) -> Kind:
    return Kind(values.get("kind") or (plan.resources[-1].kind if plan.resources else Kind.MECHANIC))


def usual_calendar(plan: Plan, kind: Kind) -> str | Calendar:
    """That of the last of its kind. The first mechanic works days, and the first track or machine is always there."""
    if peers := [resource for resource in plan.resources if resource.kind is kind]:
        return peers[-1].calendar or _ALWAYS
    if kind is Kind.MECHANIC:
        return plan.calendars[0].id if plan.calendars else shifts.DAY_SHIFT
    return _ALWAYS


def filled(plan: Plan, resource: Resource, values: Values) -> tuple[Plan, Resource]:
    """A resource with the values of a row, and the plan with its calendar."""
    calendar = values.get("calendar", resource.calendar)
    if isinstance(calendar, Calendar):
        plan = shifts.add_preset(plan, [calendar])
        calendar = next(other.id for other in plan.calendars if other.label.casefold() == calendar.name.casefold())
    spelling = {skill.casefold(): skill for other in plan.resources for skill in other.skills}  # of rows just pasted
    known = {skill for other in plan.resources for skill in other.skills}
    held = (s if s in known else spelling.get(s.casefold(), s) for s in values.get("skills", resource.skills))
    return plan, replace(resource, **{**values, "calendar": calendar or None, "skills": tuple(dict.fromkeys(held))})


class ResourceSheet(Sheet):
    def __init__(self, document: Document, theme: Theme) -> None:
        self._table = ResourceTable()
        about = "Your mechanics, tracks and machines. Type in the last row, or paste from a spreadsheet."
        super().__init__(document, theme, self._table, "Resources", about)
        self.add_button("Add several…", self._ask_for_several, "Add a number of resources that are alike")
        self.commands.all += [
            Command("Move up", "Ctrl+Shift+Up", partial(self._move, -1)),
            Command("Move down", "Ctrl+Shift+Down", partial(self._move, 1)),
        ]

    def _ask_for_several(self) -> None:
        plan, table = self.document.plan, self._table
        asked = (
            (replace(table.name, hint="Fitter", tip="For Fitter 1, Fitter 2 and so on."), ""),
            (Column("count", "How many", cells.Whole(1, limits.CREW)), 3),
            (table.kind, Kind.MECHANIC),
            (table.calendar, usual_calendar(plan, Kind.MECHANIC)),
            (replace(table.skills, tip="With commas between. Left empty, the name is their skill."), ()),
        )
        fields = Prompt(self, plan, "Add several resources", asked, self._add_several).fields
        kind = fields["kind"]
        kind.entered.connect(lambda: fields["calendar"].put(plan, usual_calendar(plan, Kind(kind.text.lower()))))

    def _add_several(self, values: Values) -> None:
        alike = {key: value for key, value in values.items() if key != "count"}
        plan, like = filled(self.document.plan, Resource("", values["kind"]), alike)
        step = f"Add {wording.counted(values['count'], 'resource')}"
        self.document.apply(step, resources.add_several(plan, like, values["count"]))
        self.reveal()

    def _move(self, step: int) -> None:
        chosen = {row.id for row in self.selected}
        self.document.apply("Reorder resources", resources.move_resources(self.document.plan, chosen, step))
