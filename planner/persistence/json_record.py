"""Taking JSON objects apart, with errors and notices that say where."""

from collections import Counter
from collections.abc import Callable
from typing import Any, TypeVar

from planner.domain import limits
from planner.domain.values import InvalidPlanError, place_name, shown, suggestion

Value = TypeVar("Value")

_MOST_NOTICES = 20


class UnknownFields:
    """The fields that no reader asked for, counted by the kind of object they are in."""

    def __init__(self) -> None:
        self._counts: Counter[tuple[str, str]] = Counter()
        self._known: dict[str, set[str]] = {}

    def add(self, noun: str, field: str, known: list[str]) -> None:
        self._counts[noun, field] += 1
        self._known.setdefault(noun, set()).update(known)

    def notices(self) -> tuple[str, ...]:
        notices = [
            f"Ignored the unknown field {shown(field)} in {f'{count:,} {noun} entries' if count > 1 else f'one {noun}'}"
            f"{suggestion(field, self._known[noun])}."
            for (noun, field), count in self._counts.most_common(_MOST_NOTICES)
        ]
        more = len(self._counts) - len(notices)
        return (*notices, f"Ignored {more:,} more unknown fields.") if more else tuple(notices)


class Record:
    """One JSON object. Null counts as absent. Single values pass unchecked, for `validate` to judge."""

    __slots__ = ("_asked", "_data", "_unknown")

    def __init__(self, data: object, unknown: UnknownFields) -> None:
        if not isinstance(data, dict):
            raise InvalidPlanError(f"expected an object in {{ }}, not {shown(data)}")
        self._data: dict[str, Any] = data
        self._asked: list[str] = []
        self._unknown = unknown

    def read(self, noun: str, reader: Callable[["Record"], Value]) -> Value:
        part = reader(self)
        for field, value in self._data.items():
            if field not in self._asked:
                _check_nesting(field, value)
                self._unknown.add(noun, field, self._asked)
        return part

    def get(self, field: str, default: Any = None) -> Any:
        self._asked.append(field)
        value = self._data.get(field)
        return default if value is None else value

    def require(self, field: str) -> Any:
        self._asked.append(field)
        value = self._data.get(field)
        if value is None:
            raise self.missing(field)
        return value

    def missing(self, field: str, advice: str = "") -> InvalidPlanError:
        others = (other for other in self._data if other not in self._asked)
        misspelt = next((f" (is {shown(other)} misspelt?)" for other in others if suggestion(other, [field])), "")
        return InvalidPlanError(f"{field} is missing{misspelt or advice}")

    def values(self, field: str, *, required: bool = False) -> tuple[Any, ...]:
        items = self.require(field) if required else self.get(field, [])
        if not isinstance(items, list):
            raise InvalidPlanError(f"{field} must be a list in [ ], not {shown(items)}")
        return tuple(items)

    def pairs(self, field: str) -> tuple[tuple[Any, Any], ...]:
        items = self.values(field)
        for index, item in enumerate(items):
            if not isinstance(item, list) or len(item) != 2:
                raise InvalidPlanError("expected a list of two values").within(place_name(field, index, None))
        return tuple((first, second) for first, second in items)

    def part(self, field: str, reader: Callable[["Record"], Value]) -> Value | None:
        data = self.get(field)
        try:
            return None if data is None else Record(data, self._unknown).read(field, reader)
        except InvalidPlanError as error:
            raise error.within(field) from None

    def simple_parts(
        self, field: str, noun: str, reader: Callable[["Record"], Value], kind: Callable[..., Value]
    ) -> tuple[Value, ...]:
        """`parts`, but quicker where each has just the arguments of `kind`. Such parts are most of a plan."""
        entries = self.get(field, [])
        try:
            parts = [kind(**entry) for entry in entries if None not in entry.values()]
            if type(entries) is list and len(parts) == len(entries):
                return tuple(parts)
        except (TypeError, AttributeError):
            pass  # the reader will say what is wrong, or fill it in
        return self.parts(field, noun, reader)

    def parts(
        self, field: str, noun: str, reader: Callable[["Record"], Value], *, required: bool = False
    ) -> tuple[Value, ...]:
        if not required and field not in self._data:
            self._asked.append(field)
            return ()
        parts = []
        for index, data in enumerate(self.values(field, required=required)):
            try:
                parts.append(Record(data, self._unknown).read(noun, reader))
            except InvalidPlanError as error:
                key = data.get("id", data.get("task")) if isinstance(data, dict) else None
                raise error.within(place_name(noun, index, key)) from None
        return tuple(parts)


def _check_nesting(field: str, value: object) -> None:
    """Only an unknown field can nest deeply: the format fixes the depth of all others."""
    level = [value]
    for _ in range(limits.NESTING):
        lists = (item.values() if isinstance(item, dict) else item for item in level if isinstance(item, list | dict))
        level = [item for items in lists for item in items]
        if not level:
            return
    raise InvalidPlanError(f"{shown(field)} is nested more than {limits.NESTING} levels deep")
