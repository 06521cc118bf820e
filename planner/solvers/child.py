"""The solving process. It reads orders from standard input and streams answers to standard output."""

import os
import pickle
import sys
import traceback
from collections.abc import Callable
from dataclasses import replace
from queue import SimpleQueue
from threading import Event, Lock, Thread
from typing import Any, BinaryIO, Literal

from planner.domain.plan import Plan, Schedule
from planner.solvers import schedule
from planner.solvers.processes import kill_descendants
from planner.solvers.result import NoPlanError, Request, Result

Order = tuple[Plan, Request] | tuple[Callable[..., object], tuple[object, ...]] | Literal["stop"]
Answer = tuple[Literal["better", "done", "no-plan", "failed"], object]


def main() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not end up among the answers
    orders: SimpleQueue[tuple[Any, Any, Event]] = SimpleQueue()
    Thread(target=_take_orders, args=(orders,), daemon=True).start()
    Thread(target=schedule.prepare, daemon=True).start()
    while True:
        _solve(*orders.get(), answers)


def _take_orders(orders: "SimpleQueue[tuple[Any, Any, Event]]") -> None:
    stop = Event()
    try:
        while True:
            order: Order = pickle.load(sys.stdin.buffer)
            if order == "stop":
                stop.set()
            else:
                stop = Event()
                orders.put((order[0], order[1], stop))
    finally:  # the parent has gone
        kill_descendants(os.getpid())
        os._exit(0)


def _solve(subject: Plan | Callable[..., object], request: Any, stop: Event, answers: BinaryIO) -> None:
    """Solve a plan for a request, or put a question with its arguments."""
    sent: Schedule | None = None
    lock = Lock()

    def send(answer: Answer) -> None:
        with lock:
            pickle.dump(answer, answers)
            answers.flush()

    def slim(result: Result) -> tuple[Result, bool]:
        """The parent has the facts, and may have this schedule too: unpickling them again would stall its window."""
        nonlocal sent
        is_new, sent = result.plan.schedule is not sent, result.plan.schedule
        return replace(result, plan=Plan(result.plan.start, schedule=sent if is_new else {})), is_new

    try:
        if isinstance(subject, Plan):
            send(("done", slim(schedule.solve(subject, request, lambda result: send(("better", slim(result))), stop))))
        else:
            send(("done", subject(*request, lambda progress: send(("better", progress)), stop)))
    except NoPlanError as error:
        send(("no-plan", error))
    except Exception:
        send(("failed", traceback.format_exc()))
