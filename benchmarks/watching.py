"""Watching a run in the solving process, as the window does: its answers, its memory and its processes."""

import multiprocessing
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from multiprocessing.synchronize import Event as SharedEvent
from threading import Event, Thread, Timer
from time import monotonic, sleep
from typing import NamedTuple

import psutil
from generated import depot_week
from running import Outcome, checked

from planner.domain.plan import Plan
from planner.solvers.process import SolverProcess
from planner.solvers.result import Request, Result, Status

_WARM_UP_SECONDS = 1.5
_SETTLING_SECONDS = 0.5  # for processes to go


class Watched(NamedTuple):
    """Times are from asking to having the answer, so they include sending the plan both ways."""

    outcome: Outcome
    first_seconds: float
    megabytes: int  # the peak of the solving process and all that it started
    left_behind: int


@contextmanager
def warm_process() -> Iterator[SolverProcess]:
    """A solving process that has loaded its solvers, as the window's has by the time the planner asks."""
    with closing(SolverProcess()) as process:
        process.solve(depot_week(trains=1), Request("list", 0))
        sleep(_WARM_UP_SECONDS)
        yield process


def watch(process: SolverProcess, plan: Plan, request: Request, stop_after: float | None = None) -> Watched:
    process.start()
    child, done = psutil.Process(process.pid), Event()
    sizes, started, arrivals = [0], set(), []

    def sample() -> None:
        while not done.wait(0.05):
            with suppress(psutil.Error):
                helpers = child.children(recursive=True)
                started.update(helpers)
                sizes.append(sum(member.memory_info().rss for member in (child, *helpers)))

    def note(_: Result) -> None:
        arrivals.append(monotonic())

    sampler, stopper = Thread(target=sample), Timer(stop_after or 0, process.stop)
    sampler.start()
    began = monotonic()
    if stop_after is not None:
        stopper.start()
    try:
        result = process.solve(plan, request, note)
        ended = monotonic()
    finally:
        stopper.cancel()
        done.set()
        sampler.join()
    outcome = checked(plan, result.plan, ended - began)._replace(
        own_seconds=result.seconds, proved=result.status is Status.OPTIMAL, found_by=result.found_by
    )
    return Watched(outcome, min([*arrivals, ended]) - began, max(sizes) // 10**6, _survivors(list(started)))


def kill_parent(plan: Plan, request: Request, after: float) -> tuple[int, int]:
    """Kill a process in the middle of its run. Returns how many processes it had started, and how many outlived it."""
    context = multiprocessing.get_context("spawn")
    solving = context.Event()
    parent = context.Process(target=_act_as_window, args=(plan, request, solving))
    parent.start()
    try:
        solving.wait(30)
        sleep(after)
        started = psutil.Process(parent.pid).children(recursive=True)
    finally:
        parent.kill()
        parent.join()
    return len(started), _survivors(started)


def _act_as_window(plan: Plan, request: Request, solving: SharedEvent) -> None:
    SolverProcess().solve(plan, request, lambda _: solving.set())


def _survivors(processes: list[psutil.Process]) -> int:
    """Count those that are still at work after a moment, and end them."""
    count = 0
    for process in psutil.wait_procs(processes, _SETTLING_SECONDS)[1]:
        with suppress(psutil.Error):
            if process.status() != psutil.STATUS_ZOMBIE:
                count += 1
                process.kill()
    return count
