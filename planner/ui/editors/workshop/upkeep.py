"""The blocks with upkeep, and the works and the weekly costs of the chosen one. People count weeks from 1."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple, TypeVar

from PySide6.QtWidgets import QTabWidget, QWidget

from planner.domain import limits, typed
from planner.domain.model import Project, Routine, Upkeep, Work
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require
from planner.domain.setup import upkeep
from planner.domain.upkeep.weeks import first_day
from planner.domain.wording import counted
from planner.ui import text
from planner.ui.document import Document
from planner.ui.editors.sheet import Column, Edit, Sheet, Table, Values, cells
from planner.ui.editors.sheet.table import each_edit
from planner.ui.editors.workshop.columns import ID, name_column
from planner.ui.editors.workshop.line import tracks
from planner.ui.editors.workshop.parts import PartsSheet, PartsTable, section_grid
from planner.ui.theme import Theme

Row = TypeVar("Row")

_YEAR = 52
_WORKS = "In weeks. Fill in Every for a routine, or Lasts for a project."


class BlockTable(Table[Upkeep]):
    noun = "block"
    known_by = ("block",)

    def columns(self, plan: Plan) -> Sequence[Column]:
        return (
            Column("block", "Block", cells.Choice(tracks), stretch=True, required=True, hint="Choose a track"),
            Column("weeks", "Weeks", cells.Whole(1, limits.WEEKS), tip="How far ahead its upkeep is planned."),
            Column("crews", "Crews", cells.Whole(0, limits.CREW), tip="How many works a week go without overload."),
        )

    def rows(self, plan: Plan) -> Sequence[Upkeep]:
        return plan.upkeep

    def key(self, row: Upkeep) -> Hashable:
        return row.block

    def add(self, plan: Plan, values: Values) -> Plan:
        return upkeep.with_upkeep(plan, None, replace(Upkeep("", _YEAR, (), 1, ()), **values))

    def change(self, plan: Plan, row: Upkeep, values: Values) -> Plan:
        return upkeep.with_upkeep(plan, row.block, replace(row, **values))

    def remove(self, plan: Plan, rows: Sequence[Upkeep]) -> Plan:
        return upkeep.remove_upkeep(plan, {row.block for row in rows})

    def consequences(self, plan: Plan, rows: Sequence[Upkeep]) -> str:
        works = sum(len(row.works) for row in rows)
        return f"{counted(works, 'work')} and the weekly costs would be deleted. The track stays." if works else ""


class _OfBlock(PartsTable[Upkeep, Row]):
    def owners(self, plan: Plan) -> dict[str, Upkeep]:
        return {one.block: one for one in plan.upkeep}

    def _upkeep(self, plan: Plan) -> Upkeep:
        return upkeep.upkeep_of(plan, self.chosen)

    def _with(self, plan: Plan, changed: Upkeep) -> Plan:
        return upkeep.with_upkeep(plan, self.chosen, changed)


class WorkTable(_OfBlock[Work]):
    noun = "work"
    known_by = ("id", "name")

    def columns(self, plan: Plan) -> Sequence[Column]:
        def weeks(key: str, title: str, tip: str) -> Column:
            cell = cells.Whole(1, limits.WEEKS, optional=True)
            return Column(key, title, cell, lambda plan, row: _numbers(row).get(key), width=60, tip=tip)

        return (
            replace(name_column("Type a name", "work"), width=120),
            weeks("every", "Every", "For a routine: the weeks from one time to the next."),
            weeks("weeks", "Lasts", "For a project, which is done once: how many weeks it takes."),
            weeks("earliest", "Earliest", "For a project: the first week in which it may start."),
            weeks("latest", "Latest", "For a project: the last week in which it may start."),
            Column(
                "apart",
                "Not together with",
                cells.Several(lambda plan: cells.by_label(self.rows(plan)), open=True),
                lambda plan, row: upkeep.apart_from(self._upkeep(plan), row.id),
                width=150,
                stretch=True,
                aliases=("incompatible",),
            ),
            replace(ID, width=90),
        )

    def parts(self, owner: Upkeep) -> Sequence[Work]:
        return owner.works

    def write(self, plan: Plan, edits: Sequence[Edit]) -> Plan:
        """The pairs come second, as a pasted row may name one further down."""
        changed, keys = self._upkeep(plan), []

        def put(row: Work | None, values: Values) -> None:
            nonlocal changed
            work = _work(row or Routine("", changed.weeks), values, changed.weeks)
            changed = upkeep.with_work(changed, row.id if row else None, work)
            keys.append(work.id or changed.works[-1].id)

        def pair(row: Work | None, values: Values) -> None:
            nonlocal changed
            key, known = keys.pop(0), [(work.label, work.id) for work in changed.works]
            if "apart" in values:
                try:
                    others = [typed.choice(name, known) for name in values["apart"]]
                except RefusedError as error:
                    raise RefusedError(str(error), "apart") from None
                changed = upkeep.kept_apart(changed, key, others)

        each_edit(edits, put)
        each_edit(edits, pair)
        return self._with(plan, changed)

    def remove(self, plan: Plan, rows: Sequence[Work]) -> Plan:
        return self._with(plan, upkeep.without_works(self._upkeep(plan), {row.id for row in rows}))


def _numbers(work: Work) -> dict[str, int]:
    if isinstance(work, Routine):
        return {"every": work.every}
    return {"weeks": work.weeks, "earliest": work.earliest + 1, "latest": work.latest + 1}


def _work(old: Work, values: Values, horizon: int) -> Work:
    """Filling in Every makes it a routine, and filling in any of the other weeks a project."""
    key, name = values.get("id", old.id), values.get("name", old.name)
    given = {field: values[field] for field in ("every", "weeks", "earliest", "latest") if values.get(field)}
    require("every" not in given or len(given) == 1, "Give Every for a routine, or the other weeks for a project.")
    for field in _numbers(old) if not given else ():
        require(values.get(field, True), "This is needed.", field)
    numbers = _numbers(old) | given
    if "every" in (given or numbers):
        return Routine(key, numbers["every"], name)
    weeks, earliest = numbers.get("weeks", 1), numbers.get("earliest", 1)
    return Project(key, weeks, earliest - 1, numbers.get("latest", max(earliest, horizon - weeks + 1)) - 1, name)


class _Week(NamedTuple):
    id: int  # from 0
    closure: float
    overload: float


class CostTable(_OfBlock[_Week]):
    noun = "weekly cost"
    can_add = can_remove = False

    def columns(self, plan: Plan) -> Sequence[Column]:
        def begins(plan: Plan, row: _Week) -> date:
            return first_day(plan, row.id)

        return (
            Column("begins", "Week from", cells.Day(), begins, stretch=True, editable=False),
            Column("closure", "Closure", cells.Number(), width=70, tip="The cost of closing the block in this week."),
            Column("overload", "Overload", cells.Number(), width=70, tip="The cost of each work beyond the crews."),
        )

    def parts(self, owner: Upkeep) -> Sequence[_Week]:
        return [
            _Week(week, *costs) for week, costs in enumerate(zip(owner.closure_cost, owner.overload_cost, strict=True))
        ]

    def write(self, plan: Plan, edits: Sequence[Edit]) -> Plan:
        weeks = list(self.rows(plan))
        for row, values in edits:
            weeks[row.id] = row._replace(**values)
        _, closure, overload = zip(*weeks, strict=True)
        return self._with(plan, replace(self._upkeep(plan), closure_cost=closure, overload_cost=overload))


class UpkeepSection(QWidget):
    def __init__(self, document: Document, theme: Theme, *, wide: bool = False) -> None:
        """A `wide` one has its sheets side by side, for where there is little height."""
        super().__init__()
        about = "" if wide else "The blocks that close now and then. The Upkeep page plans their weeks."
        self.blocks = Sheet(document, theme, BlockTable(), "Upkeep", about)
        self.works = PartsSheet(self.blocks, theme, WorkTable(), "Works", _WORKS)
        self.costs = PartsSheet(self.blocks, theme, CostTable(), "Costs")
        self.costs.setFixedWidth(350)
        grid = section_grid(self, self.blocks)
        if wide:
            self.blocks.setFixedWidth(350)
            tabs = text.named(QTabWidget(), "Works and costs")
            self.costs.setMaximumWidth(600)
            tabs.addTab(self.works, "Works")
            tabs.addTab(self.costs, "Costs")
            grid.addWidget(self.blocks, 0, 0)
            grid.addWidget(tabs, 0, 1)
            return
        grid.addWidget(self.blocks, 0, 0)
        grid.addWidget(self.works, 1, 0)
        grid.addWidget(self.costs, 0, 1, 2, 1)
        grid.setRowStretch(0, 1)
        grid.setRowStretch(1, 2)
