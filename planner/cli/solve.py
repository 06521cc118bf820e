"""Plan everything that may move, and write the best plan found. Ctrl-C stops early and keeps it."""

import signal
import threading
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any

from planner.cli.check import conflict_data
from planner.cli.options import add_output, add_plan, up_to
from planner.cli.report import Exit, Report, failure, figure_lines, listed
from planner.domain import wording
from planner.domain.figures import changes
from planner.domain.plan import Plan
from planner.domain.spans import WEEK
from planner.persistence.files import SAVED_FORMATS, check_writable, load, save_from
from planner.persistence.places import Place
from planner.solvers import schedule
from planner.solvers.result import NoPlanError, Request, Result, Status


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add_output(parser, SAVED_FORMATS)
    add, default = parser.add_argument, Request()
    solvers = " ".join(f"{name}: {solver.summary}" for name, solver in schedule.SOLVERS.items()).replace("%", "%%")
    add("--solver", choices=list(schedule.SOLVERS), default=default.solver, help=solvers)
    add("--seconds", type=up_to(float, WEEK * 60), default=default.seconds, help="the time limit (%(default)s)")
    add("--seed", type=up_to(int, 2**31 - 1), default=default.seed, help="seeds the random choices (%(default)s)")
    add("--iterations", type=up_to(int, 10**12), help="do this much work whatever the time, so that runs repeat")


def run(arguments: Namespace) -> Report:
    source = load(arguments.plan)
    plan = source.plan
    check_writable(arguments.output)
    request = Request(arguments.solver, arguments.seconds, arguments.seed, arguments.iterations)
    try:
        result = solve(plan, request)
    except NoPlanError as error:
        clashes = conflict_data(plan, error.conflicts)
        message = f"{arguments.plan}: there is no plan, because pinned, frozen or started work clashes."
        return failure(Exit.NO, "\n  ".join([message, *clashes["faults"]]), **clashes)
    notices = save_from(arguments.plan, source, result.plan, arguments.output, "Optimised")
    if request.solver in ("auto", "search") and result.status is not Status.OPTIMAL and not schedule.is_prepared():
        notices += ("The search is not compiled yet. Run `planner prepare` once to get better plans.",)
    return Report(_lines(plan, result, arguments.output), _data(plan, result, arguments.output), notices)


def solve(plan: Plan, request: Request) -> Result:
    with stop_on_interrupt() as stop:
        return schedule.solve(plan, request, stop=stop)


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl-C asks the solver to stop. A second one interrupts as usual."""
    stop = threading.Event()

    def ask_to_stop(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        # The handler runs on the main thread, which may just then hold the event's lock.
        threading.Thread(target=stop.set).start()

    previous = signal.signal(signal.SIGINT, ask_to_stop)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, previous)


def _lines(given: Plan, result: Result, output: Place) -> list[str]:
    verdict = "proved optimal" if result.status is Status.OPTIMAL else "not proved optimal"
    if result.gap:
        verdict = f"at most {result.gap:.1%} above the optimum"
    reasons = [wording.reason_sentence(result.plan, task, reason) for task, reason in result.unplaced.items()]
    changed = changes(given, result.plan)
    moves = f"Moved {wording.counted(changed.moved, 'task')}, and reassigned {changed.reassigned:,} more."
    return [
        *listed("Left unplaced:", reasons),
        *figure_lines(result.figures),
        *([moves] if given.schedule else []),
        f"Wrote {output} after {result.seconds:.1f} s: {verdict}.",
    ]


def _data(given: Plan, result: Result, output: Place) -> dict[str, Any]:
    return {
        **asdict(result.figures),
        **asdict(changes(given, result.plan)),
        "status": result.status,
        "bound": result.bound,
        "lateness_bound": result.lateness_bound,
        "seconds": round(result.seconds, 3),
        "found_by": result.found_by,
        "reasons": {task: wording.reason_sentence(result.plan, task, why) for task, why in result.unplaced.items()},
        "output": str(output),
    }
