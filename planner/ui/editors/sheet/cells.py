"""The kinds of value that a column holds: how each is shown, and read from what is typed."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QLocale

from planner.domain import limits, typed
from planner.domain.model import Named
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.values import InvalidPlanError, check_text

Options = Sequence[tuple[str, Any]]  # what is shown, and what it stands for


@dataclass(frozen=True, kw_only=True)
class Cell:
    """A subclass gives `write` and `parse`. None is an empty cell, which only an `optional` one may be made."""

    optional: bool = False
    empty: str = ""  # what an empty cell means, such as “no limit”; shown faintly, and may be typed

    width = 120
    numeric = False
    one_of = False  # it can only be one of its offers
    lists_offers = False  # under its editor, all the while that is open

    def show(self, plan: Plan, value: Any) -> str:
        return "" if value is None else self.write(plan, value)

    def plain(self, plan: Plan, value: Any) -> str:
        """For editing, and for a spreadsheet."""
        return self.show(plan, value)

    def read(self, plan: Plan, text: str) -> Any:
        if self.optional and typed.folded(text) in ("", typed.folded(self.empty)):
            return None
        return self.parse(plan, text.strip())

    def write(self, plan: Plan, value: Any) -> str:
        return str(value)

    def parse(self, plan: Plan, text: str) -> Any:
        raise NotImplementedError

    def offers(self, plan: Plan) -> Sequence[str]:
        """What its drop-down list has."""
        return ()

    def picked(self, plan: Plan, text: str, offer: str) -> str:
        """The cell's text after a pick from that list."""
        return offer


@dataclass(frozen=True)
class Text(Cell):
    longest: int = limits.NAME_LENGTH
    width = 170

    def parse(self, plan: Plan, text: str) -> str:
        try:
            check_text("This", text, self.longest)
        except InvalidPlanError as error:
            raise RefusedError(f"{error}.") from None
        return " ".join(text.splitlines())


@dataclass(frozen=True)
class Number(Cell):
    least: float = 0
    most: float = limits.AMOUNT
    unit: str = ""  # such as “%”
    width = 90
    numeric = True

    def write(self, plan: Plan, value: float) -> str:
        return f"{self.plain(plan, value)} {self.unit}".rstrip()

    def plain(self, plan: Plan, value: float | None) -> str:
        return "" if value is None else typed.number_text(value, QLocale().decimalPoint())

    def parse(self, plan: Plan, text: str) -> float:
        return typed.number(text.removesuffix(self.unit), self.least, self.most, decimal=QLocale().decimalPoint())


@dataclass(frozen=True)
class Whole(Cell):
    least: int = 0
    most: int = limits.AMOUNT
    width = 80
    numeric = True

    def parse(self, plan: Plan, text: str) -> int:
        return typed.whole(text, self.least, self.most)


@dataclass(frozen=True)
class Duration(Cell):
    signed: bool = False
    width = 100
    numeric = True

    def write(self, plan: Plan, value: int) -> str:
        return typed.duration_text(value)

    def parse(self, plan: Plan, text: str) -> int:
        return typed.duration(text, signed=self.signed)


@dataclass(frozen=True)
class Moment(Cell):
    """A minute of the plan. For an `ending`, a date alone means the end of that day."""

    ending: bool = False
    width = 185

    def write(self, plan: Plan, value: int) -> str:
        return typed.moment_text(plan.clock, value, ending=self.ending)

    def plain(self, plan: Plan, value: int | None) -> str:
        return "" if value is None else typed.moment_text(plan.clock, value, iso=True)

    def parse(self, plan: Plan, text: str) -> int:
        return typed.moment(text, plan.clock, plan.now, ending=self.ending)


class Day(Cell):
    width = 135

    def write(self, plan: Plan, value: Any) -> str:
        return typed.day_text(value)

    def plain(self, plan: Plan, value: Any) -> str:
        return "" if value is None else str(value)

    def parse(self, plan: Plan, text: str) -> Any:
        return typed.day(text, plan.clock.local(plan.now).date())


class TimeOfDay(Cell):
    width = 85

    def write(self, plan: Plan, value: int) -> str:
        return typed.time_text(value)

    def plain(self, plan: Plan, value: int | None) -> str:
        return "" if value is None else typed.time_text(value, iso=True)

    def parse(self, plan: Plan, text: str) -> int:
        return typed.time_of_day(text)


class Flag(Cell):
    """A tick box."""

    width = 80

    def write(self, plan: Plan, value: bool) -> str:
        return "yes" if value else "no"

    def parse(self, plan: Plan, text: str) -> bool:
        return typed.flag(text)


@dataclass(frozen=True)
class Choice(Cell):
    """One of the options, which are asked for once per plan. Their values must be hashable."""

    options: Callable[[Plan], Options]
    _known: list[Any] = field(default_factory=list, init=False, repr=False, compare=False)
    width = 140
    one_of = True

    def write(self, plan: Plan, value: Any) -> str:
        return self._lookups(plan)[0].get(value, str(value))

    def parse(self, plan: Plan, text: str) -> Any:
        values = self._lookups(plan)[1]
        return values[text] if text in values else typed.choice(text, list(values.items()))

    def offers(self, plan: Plan) -> Sequence[str]:
        return [*([self.empty] if self.optional and self.empty else []), *self._lookups(plan)[1]]

    def _lookups(self, plan: Plan) -> tuple[dict[Any, str], dict[str, Any]]:
        """Labels by value, and values by label. Namesakes are told apart by their values."""
        if not self._known or self._known[0] is not plan:
            options = self.options(plan)
            uses = Counter(label for label, _ in options)
            labels = {value: label if uses[label] == 1 else f"{label} ({value})" for label, value in options}
            self._known[:] = plan, labels, {label: value for value, label in labels.items()}
        return self._known[1], self._known[2]


@dataclass(frozen=True)
class Several(Choice):
    """A tuple of the options, with commas between. An `open` one takes new words too."""

    open: bool = False
    width = 220
    one_of = False

    def write(self, plan: Plan, value: Any) -> str:
        return ", ".join(Choice.write(self, plan, item) for item in value)

    def parse(self, plan: Plan, text: str) -> tuple[Any, ...]:
        return tuple(dict.fromkeys(self._item(plan, item) for item in typed.listed(text, self.offers(plan))))

    def picked(self, plan: Plan, text: str, offer: str) -> str:
        if offer == self.empty:
            return ""
        items = typed.listed(text, self.offers(plan))
        return ", ".join([item for item in items if item != offer] if offer in items else [*items, offer])

    def _item(self, plan: Plan, text: str) -> Any:
        try:
            return Choice.parse(self, plan, text)
        except RefusedError:
            if not self.open:
                raise
            return Text(limits.ID_LENGTH).parse(plan, text)


def by_label(parts: Iterable[Named]) -> Options:
    return [(part.label, part.id) for part in parts]
