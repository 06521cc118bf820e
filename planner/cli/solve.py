"""Plan everything that may move, and write the best plan found. Ctrl-C stops early and keeps it."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from typing import Any

import planner
from planner.api import limits
from planner.cli.check import conflict_data
from planner.cli.interrupt import stop_on_interrupt
from planner.cli.options import add_choice, add_output, add_plan, add_seconds, add_seed, up_to
from planner.cli.report import Exit, Report, failure, figure_lines, listed, moves_line, verdict
from planner.domain.figures import Changes, changes
from planner.persistence.files import SAVED_FORMATS, check_writable
from planner.persistence.places import Place
from planner.solvers import schedule
from planner.solvers.result import Request


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add_output(parser, SAVED_FORMATS)
    add_choice(parser, "--solver", {name: solver.summary for name, solver in schedule.SOLVERS.items()}, Request.solver)
    add_seconds(parser, Request.seconds)
    add_seed(parser)
    text = "do this much work whatever the time, so that runs repeat"
    parser.add_argument("--iterations", metavar="N", type=up_to(int, limits.MOST_ITERATIONS), help=text)


def run(arguments: Namespace) -> Report:
    plan, output = planner.load(arguments.plan), arguments.output
    check_writable(output)
    options = {name: getattr(arguments, name) for name in ("solver", "seconds", "seed", "iterations")}
    try:
        with stop_on_interrupt() as stop:
            result = planner.solve(plan, **options, stop=stop)
    except planner.PlannerError as error:
        return failure(Exit.NO, f"{arguments.plan}: {error}", **conflict_data(error.problems))
    notices = plan.notices + planner.save(result.plan, output)
    if arguments.solver in ("auto", "search") and not result.proved and not schedule.is_prepared():
        notices += ("The search is not compiled yet. Run `planner prepare` once to get better plans.",)
    changed = changes(plan._plan, result.plan._plan)
    lines = _lines(result, changed if plan._plan.schedule else None, output)
    return Report(lines, _data(result, changed, output), notices)


def _lines(result: planner.Result, changed: Changes | None, output: Place) -> list[str]:
    found = result._found
    quality = f"at most {found.gap:.1%} above the optimum" if found.gap else verdict(result.proved)
    return [
        *listed("Left unplaced:", list(result.unplaced.values())),
        *figure_lines(found.figures),
        *([moves_line(changed)] if changed else []),
        f"Wrote {output} after {found.seconds:.1f} s: {quality}.",
    ]


def _data(result: planner.Result, changed: Changes, output: Place) -> dict[str, Any]:
    found = result._found
    return {
        **asdict(found.figures),
        **asdict(changed),
        "status": found.status,
        "bound": found.bound,
        "lateness_bound": found.lateness_bound,
        "seconds": round(found.seconds, 3),
        "found_by": found.found_by,
        "reasons": result.unplaced,
        "output": str(output),
    }
