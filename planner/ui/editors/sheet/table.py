"""What a sheet shows of a plan, and how its edits change that plan."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.ui.editors.sheet.cells import Cell

Row = TypeVar("Row")
Part = TypeVar("Part")
Values = Mapping[str, Any]  # by the key of their column


@dataclass(frozen=True)
class Column:
    """A `RefusedError` whose `argument` is the `key` is shown at this column."""

    key: str
    title: str
    cell: Cell
    get: Callable[[Plan, Any], Any] | None = None  # a row's value; by default its attribute `key`
    _: KW_ONLY
    width: int = 0  # in pixels; by default what suits the cell
    stretch: bool = False  # shares the width that is left over
    required: bool = False  # a new row waits for it
    editable: bool | Callable[[Plan, Any], bool] = True
    hint: str = ""  # shown in the blank row
    tip: str = ""
    aliases: tuple[str, ...] = ()  # other headings that it goes by in a paste
    caution: Callable[[Plan, Any], str] | None = None  # what is amiss with a value that the plan does hold
    if_empty: Callable[[Any], str] | None = None  # shown faintly in a row's empty cell, in place of the cell's own word

    def value(self, plan: Plan, row: Any) -> Any:
        return self.get(plan, row) if self.get else getattr(row, self.key)

    def can_edit(self, plan: Plan, row: Any) -> bool:
        return (row is None or self.editable(plan, row)) if callable(self.editable) else self.editable


class Edit(NamedTuple):
    row: Any  # None for a new one
    values: Values  # only those that were given, and differ


class Mistake(NamedTuple):
    edit: int  # an index into the edits
    column: str  # a key, or nothing for the row as a whole
    message: str


class MistakesError(Exception):
    def __init__(self, mistakes: Sequence[Mistake]) -> None:
        super().__init__(mistakes[0].message)
        self.mistakes = mistakes


class Table(Generic[Row]):
    """The edits return a valid plan, or raise `RefusedError`."""

    noun = "row"  # as in “Add 3 rows”
    can_add = True
    can_remove = True
    named_rows = False  # the first column stands in the margin, where it cannot scroll away, and is not edited
    known_by: tuple[str, ...] = ()  # the columns by which a paste with headings finds its rows, and not by their place

    def columns(self, plan: Plan) -> Sequence[Column]:
        raise NotImplementedError

    def rows(self, plan: Plan) -> Sequence[Row]:
        raise NotImplementedError

    def key(self, row: Row) -> Hashable:
        """What a row is known by from one plan to the next."""
        key: Hashable = getattr(row, "id", row)
        return key

    def guesses(self, plan: Plan, row: Row | None, values: Values) -> Values:
        """For the cells that were left out of a typed entry. A paste gets none."""
        return {}

    def add(self, plan: Plan, values: Values) -> Plan:
        raise NotImplementedError

    def change(self, plan: Plan, row: Row, values: Values) -> Plan:
        raise NotImplementedError

    def remove(self, plan: Plan, rows: Sequence[Row]) -> Plan:
        raise NotImplementedError

    def consequences(self, plan: Plan, rows: Sequence[Row]) -> str:
        """What else removing these rows would affect. If anything, the planner is asked first."""
        return ""

    def column_headed(self, plan: Plan, heading: str) -> Column | None:
        """A column for an unknown heading in a paste, for a table that can grow one."""
        return None

    def write(self, plan: Plan, edits: Sequence[Edit]) -> Plan:
        """One edit or paste, a row at a time. A table of thousands does well to replace this with one pass."""

        def one(row: Row | None, values: Values) -> None:
            nonlocal plan
            plan = self.add(plan, values) if row is None else self.change(plan, row, values)

        each_edit(edits, one)
        return plan


def each_edit(edits: Sequence[Edit], make: Callable[[Any, Values], object]) -> None:
    """Goes on after a refusal, to raise `MistakesError` with them all."""
    mistakes = []
    for index, (row, values) in enumerate(edits):
        try:
            make(row, values)
        except RefusedError as error:
            mistakes.append(Mistake(index, error.argument, str(error)))
    if mistakes:
        raise MistakesError(mistakes)


def built(edits: Sequence[Edit], build: Callable[[Any, Values], Part]) -> list[Part]:
    """What each edit makes of its row, or else all their mistakes."""
    parts: list[Part] = []
    each_edit(edits, lambda row, values: parts.append(build(row, values)))
    return parts


def only(values: Values, *keys: str) -> dict[str, Any]:
    return {key: values[key] for key in keys if key in values}
