"""The desk that stays warm in a solving process, between one question from the window and the next."""

from collections.abc import Callable
from threading import Event
from typing import TypeVar

from planner.domain.booking.request import RequestError
from planner.domain.disruptions.refusal import RefusedError
from planner.domain.plan import Plan
from planner.solvers.booking.desk import Desk

T = TypeVar("T")

_desk: Desk | None = None


def consult(
    plan: Plan | None, question: Callable[..., T], arguments: tuple[object, ...], report: object, stop: Event
) -> T | RefusedError | RequestError:
    """`question(desk, *arguments)`. Without a plan, it is about the last one. A refusal is an answer too."""
    global _desk
    if plan is not None:
        _desk = _desk or Desk(plan)
        _desk.follow(plan)
    try:
        return question(_desk, *arguments)
    except (RefusedError, RequestError) as refusal:
        return refusal
