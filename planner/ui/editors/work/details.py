"""The tables of what is inside one task: its needs, its ways and its checklist. Their rows are known by position."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from planner.domain import limits
from planner.domain.model import Kind, Need, Step, Task
from planner.domain.parts import nudged
from planner.domain.plan import Plan
from planner.domain.refusal import checked_name, require
from planner.domain.setup.shapes import Ask, Recipe, recipes, with_recipes
from planner.domain.setup.tasks import change_task
from planner.domain.setup.unmet import shortage
from planner.ui.editors.sheet import Column, Edit, Values, cells
from planner.ui.editors.sheet.table import built, only
from planner.ui.editors.work.focus import Focused
from planner.ui.editors.work.needs_cell import Needs, Skill, skill_options, who_can
from planner.ui.editors.work.tasks import NEEDS_TIP


class Item(NamedTuple):
    position: int
    part: Any

    @property
    def id(self) -> str:
        return str(self.position)


class _Inside(Focused[Item]):
    """Edits one list of the task in focus."""

    def parts(self, task: Task) -> Sequence[Any]:
        raise NotImplementedError

    def with_parts(self, task: Task, parts: Sequence[Any]) -> Task:
        raise NotImplementedError

    def part(self, old: Any, values: Values) -> Any:
        """A new one if `old` is None."""
        raise NotImplementedError

    def rows(self, plan: Plan) -> Sequence[Item]:
        task = self.focus.task(plan)
        self.can_add = task is not None
        return [Item(*entry) for entry in enumerate(self.parts(task))] if task else []

    def key(self, row: Item) -> Hashable:
        return self.focus.task_id, row.position

    def write_in(self, view: Plan, edits: Sequence[Edit]) -> Plan:
        parts = dict(enumerate(self.parts(view.task[self.focus.task_id])))
        made = built(edits, lambda row, values: self.part(row and row.part, values))
        for (row, _), part in zip(edits, made, strict=True):
            parts[row.position if row else len(parts)] = part
        return self.holding(view, list(parts.values()))

    def remove_in(self, view: Plan, rows: Sequence[Item]) -> Plan:
        gone, parts = {row.position for row in rows}, self.parts(view.task[self.focus.task_id])
        return self.holding(view, [part for position, part in enumerate(parts) if position not in gone])

    def holding(self, view: Plan, parts: Sequence[Any]) -> Plan:
        return change_task(view, self.with_parts(view.task[self.focus.task_id], parts))


class _WayAsk(NamedTuple):
    way: int
    ask: Ask


def _can_hand_over(plan: Plan, row: Item) -> bool:
    """Tracks and machines stay whatever the need says."""
    need = row.part.ask.need
    kinds = {resource.kind for resource in plan.with_skill(need.skill)}
    return Kind.MECHANIC in kinds or not kinds or not need.handover


class NeedTable(_Inside):
    noun = "need"
    _columns = (
        Column(
            "skill",
            "Skill",
            Skill(skill_options),
            lambda plan, row: row.part.ask.need.skill,
            width=105,
            required=True,
            hint="Pick a skill",
            caution=lambda plan, row: shortage(plan, [row.part.ask.need]),
        ),
        Column("count", "Count", cells.Whole(1, limits.CREW), lambda plan, row: row.part.ask.need.count, width=50),
        Column(
            "most",
            "Up to",
            cells.Whole(1, limits.CREW, optional=True),
            lambda plan, row: row.part.ask.most,
            width=50,
            tip="Makes it a crew that can grow to this size, and finishes sooner the larger it is",
        ),
        Column(
            "handover",
            "Handover",
            cells.Flag(),
            lambda plan, row: row.part.ask.need.handover if _can_hand_over(plan, row) else None,
            editable=_can_hand_over,
            width=60,
            tip="A mechanic may pass the work to another, as at a change of shift",
        ),
        Column(
            "who",
            "Who can",
            cells.Text(),
            lambda plan, row: who_can(plan, row.part.ask.need.skill) or "nobody",
            width=60,
            stretch=True,
            editable=False,
        ),
    )

    def columns(self, plan: Plan) -> Sequence[Column]:
        task = self.focus.task(plan)
        ways = len(recipes(task)) if task else 1
        way = Column("way", "Way", cells.Whole(1, ways), lambda plan, row: row.part.way + 1, width=40)
        return (self._columns[0], *[way] * (ways > 1), *self._columns[1:])

    def parts(self, task: Task) -> Sequence[_WayAsk]:
        return [_WayAsk(number, ask) for number, way in enumerate(recipes(task)) for ask in way.asks]

    def with_parts(self, task: Task, parts: Sequence[_WayAsk]) -> Task:
        ways = enumerate(recipes(task))
        return with_recipes(task, [way._replace(asks=tuple(p.ask for p in parts if p.way == n)) for n, way in ways])

    def part(self, old: _WayAsk | None, values: Values) -> _WayAsk:
        way, (need, most) = old or (0, Ask(Need("")))
        need = replace(need, **only(values, "skill", "count", "handover"))
        return _WayAsk(values.get("way", way + 1) - 1, Ask(need, values.get("most", most)))


def _duration(hint: str = "") -> Column:
    return Column(
        "duration",
        "Duration",
        cells.Duration(),
        lambda plan, row: row.part.duration,
        width=90,
        required=True,
        hint=hint,
    )


class WayTable(_Inside):
    noun = "way"
    _columns = (
        _duration("Another way"),
        Column(
            "asks",
            "Needs",
            Needs("nothing"),
            lambda plan, row: row.part.asks,
            stretch=True,
            tip=NEEDS_TIP,
            caution=lambda plan, row: shortage(plan, [ask.need for ask in row.part.asks]),
        ),
    )

    def columns(self, plan: Plan) -> Sequence[Column]:
        return self._columns

    def parts(self, task: Task) -> Sequence[Recipe]:
        return recipes(task)

    def with_parts(self, task: Task, parts: Sequence[Recipe]) -> Task:
        return with_recipes(task, parts)

    def part(self, old: Recipe | None, values: Values) -> Recipe:
        return (old or Recipe(0))._replace(**values)


class StepTable(_Inside):
    noun = "step"
    _columns = (
        Column(
            "name",
            "Step",
            cells.Text(),
            lambda plan, row: row.part.name,
            width=130,
            stretch=True,
            required=True,
            hint="Type a new step",
        ),
        _duration(),
        Column(
            "needs",
            "Needs",
            Needs("as the task"),
            lambda plan, row: [Ask(need) for need in row.part.needs],
            width=120,
            stretch=True,
            tip="Only if it needs something else than the task does",
            caution=lambda plan, row: shortage(plan, row.part.needs),
        ),
    )

    def columns(self, plan: Plan) -> Sequence[Column]:
        return self._columns

    def parts(self, task: Task) -> Sequence[Step]:
        return task.checklist

    def with_parts(self, task: Task, parts: Sequence[Step]) -> Task:
        return replace(task, checklist=tuple(parts))

    def part(self, old: Step | None, values: Values) -> Step:
        step = replace(old or Step("", 0), **only(values, "duration"))
        if "name" in values:
            step = replace(step, name=checked_name(values["name"]))
        if "needs" in values:
            fixed = all(ask.most is None for ask in values["needs"])
            require(fixed, "Give a step a fixed number, or leave this empty for the task’s own crew.", "needs")
            step = replace(step, needs=tuple(ask.need for ask in values["needs"]))
        return step

    def moved(self, view: Plan, rows: Sequence[Item], step: int) -> tuple[Plan, list[Hashable]]:
        """With these one place up or down, and the keys that they then have."""
        steps = view.task[self.focus.task_id].checklist
        order = nudged([Item(*entry) for entry in enumerate(steps)], {row.id for row in rows}, step)
        keys = [self.key(row._replace(position=position)) for position, row in enumerate(order) if row in rows]
        return self.holding(view, [row.part for row in order]), keys
