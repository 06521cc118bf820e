"""Saying no to what cannot have happened."""

from collections.abc import Callable, Container, Iterable
from functools import partial
from typing import TypeVar

from planner.domain import limits
from planner.domain.model import Named
from planner.domain.plan import Plan
from planner.domain.spans import Minute
from planner.domain.validation import validate
from planner.domain.values import InvalidPlanError, check_id, check_text, shown

Value = TypeVar("Value")


class RefusedError(Exception):
    """A sentence for the planner. `argument` names the one at fault, so that a form can show it by that field."""

    def __init__(self, message: str, argument: str = "") -> None:
        super().__init__(message)
        self.argument = argument


def require(condition: object, message: str, argument: str = "") -> None:
    if not condition:
        raise RefusedError(message, argument)


def require_room(things: str, wanted: int, most: int, argument: str = "") -> None:
    require(wanted <= most, f"A plan cannot hold more than {most:,} {things}.", argument)


def require_times(**times: Minute | None) -> None:
    for argument, minute in times.items():
        within = minute is None or abs(minute) <= limits.MINUTES
        require(within, f"That is more than {limits.YEARS} years from the start of the plan.", argument)


def require_visit(release: Minute, due: Minute | None) -> None:
    require_times(release=release, due=due)
    require(due is None or due > release, "It must be due after it arrives.", "due")


def require_valid(check: Callable[[Value], None], part: Value, argument: str = "") -> None:
    """Refuse what one of the checks of `validation` or `values` finds fault with."""
    try:
        check(part)
    except InvalidPlanError as error:
        raise RefusedError(f"{error.cause[0].upper()}{error.cause[1:]}.", argument) from None


def checked_id(key: str, taken: Container[str]) -> str:
    require_valid(partial(check_id, "The id"), key, "id")
    require(key not in taken, f"The id {shown(key)} is in use.", "id")
    return key


def checked_name(name: str, others: Iterable[Named] = ()) -> str:
    name = name.strip()
    require(name, "Give it a name.", "name")
    require_valid(partial(check_text, "The name"), name, "name")
    require(all(other.label != name for other in others), f"There is already one called {shown(name)}.", "name")
    return name


def validated(plan: Plan) -> Plan:
    try:
        validate(plan)
    except InvalidPlanError as error:
        raise RefusedError(f"The plan cannot hold that: {error.cause}.") from None
    return plan
