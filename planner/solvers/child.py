"""The solving process. It reads orders from standard input and streams answers to standard output."""

import os
import pickle
import sys
import traceback
from collections.abc import Callable
from dataclasses import replace
from queue import SimpleQueue
from threading import Event, Lock, Thread
from typing import BinaryIO, Literal

import psutil

from planner.domain.plan import Plan, Schedule
from planner.solvers import schedule
from planner.solvers.processes import kill_descendants
from planner.solvers.result import NoPlanError, Request, Result

Question = Callable[..., object]
Order = tuple[Question, tuple[object, ...]] | Literal["stop"]
Slim = tuple[Result, bool]  # and whether its schedule is a new one
Answer = tuple[Literal["better", "done", "no-plan", "failed"], object]


def main() -> None:
    _give_way()
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not end up among the answers
    orders: SimpleQueue[tuple[Question, tuple[object, ...], Event]] = SimpleQueue()
    Thread(target=_take_orders, args=(orders,), daemon=True).start()
    Thread(target=_prepare, daemon=True).start()
    while True:
        _answer(*orders.get(), answers)


def _prepare() -> None:
    schedule.prepare()
    from planner.solvers.outlook import overage  # NumPy is slow to import, and the first order must not wait

    overage.prepare()


def _give_way() -> None:
    """Where cores are few, the window comes first. Threads that start later inherit this."""
    if sys.platform == "win32":
        psutil.Process().nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(10)


def _take_orders(orders: "SimpleQueue[tuple[Question, tuple[object, ...], Event]]") -> None:
    stop = Event()
    try:
        while True:
            order: Order = pickle.load(sys.stdin.buffer)
            if order == "stop":
                stop.set()
            else:
                stop = Event()
                orders.put((*order, stop))
    finally:  # the parent has gone
        kill_descendants(os.getpid())
        os._exit(0)


def _answer(question: Question, arguments: tuple[object, ...], stop: Event, answers: BinaryIO) -> None:
    lock = Lock()

    def send(answer: Answer) -> None:
        with lock:
            pickle.dump(answer, answers)
            answers.flush()

    try:
        send(("done", question(*arguments, lambda progress: send(("better", progress)), stop)))
    except NoPlanError as error:
        send(("no-plan", error))
    except Exception:
        send(("failed", traceback.format_exc()))


def solve_slimly(plan: Plan, request: Request, report: Callable[[Slim], None], stop: Event) -> Slim:
    """The parent has the facts, and may have a schedule too: unpickling them again would stall its window."""
    sent: Schedule | None = None

    def slim(result: Result) -> Slim:
        nonlocal sent
        is_new, sent = result.plan.schedule is not sent, result.plan.schedule
        return replace(result, plan=Plan(plan.start, schedule=sent if is_new else {})), is_new

    return slim(schedule.solve(plan, request, lambda result: report(slim(result)), stop))
