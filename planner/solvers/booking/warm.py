"""The desk that stays warm in a solving process, between one question from the window and the next."""

from collections.abc import Callable
from threading import Event
from typing import TypeVar

from planner.domain.disruptions.refusal import RefusedError
from planner.domain.plan import Plan
from planner.solvers.booking.desk import Desk

T = TypeVar("T")

_desk: Desk | None = None


def consult(
    plan: Plan | None,
    question: Callable[..., T],
    arguments: tuple[object, ...],
    slow: bool,
    report: object,
    stop: Event,
) -> T | RefusedError:
    """`question(desk, *arguments)`. Without a plan, it is about the last one. A refusal is an answer too.

    A `slow` question also gets `report` and `stop`.
    """
    global _desk
    if plan is not None:
        _desk = _desk or Desk(plan)
        _desk.follow(plan)
    try:
        return question(_desk, *arguments, *(report, stop) * slow)
    except RefusedError as refusal:
        return refusal
