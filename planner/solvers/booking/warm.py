"""The desk that stays warm in a solving process, between one question from the window and the next."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Event, Lock
from typing import TypeVar

from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.solvers.booking.desk import Desk

T = TypeVar("T")

_desk: Desk | None = None
_turn = Lock()


def consult(
    plan: Plan | None,
    question: Callable[..., T],
    arguments: tuple[object, ...],
    slow: bool,
    report: Callable[[None], object],
    stop: Event,
) -> T | RefusedError | None:
    """`question(desk, *arguments)`. Without a plan, it is about the last one. A refusal is an answer too.

    A `slow` question gets the plan in place of the desk, and `stop` last. It can be stopped from the first report.
    """
    global _desk
    if plan is not None:
        _desk = _desk or Desk(plan)
        _desk.follow(plan)
    assert _desk is not None
    try:
        if slow:
            return _aside(partial(question, _desk.plan, *arguments, stop), report, stop)
        return question(_desk, *arguments)
    except RefusedError as refusal:
        return refusal


def _aside(work: Callable[[], T], report: Callable[[None], object], stop: Event) -> T | None:
    """Stopped work winds down on its own thread, as a process that is slow to answer is ended and must start again."""

    def in_turn() -> T | None:
        with _turn:
            return None if stop.is_set() else work()

    pool = ThreadPoolExecutor(1)
    answer = pool.submit(in_turn)
    answer.add_done_callback(lambda _: stop.set())
    report(None)
    stop.wait()
    pool.shutdown(wait=(done := answer.done()))
    return answer.result() if done else None
