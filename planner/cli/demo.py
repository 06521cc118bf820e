"""What `planner` does with no display: optimise the example, and write it to files."""

import sys
from dataclasses import asdict
from itertools import count
from pathlib import Path

from planner.cli.errors import SetupError
from planner.cli.interrupt import stop_on_interrupt
from planner.cli.paper import write_order
from planner.cli.report import Report, figure_lines
from planner.domain.figures import figures
from planner.persistence.examples import example_plan
from planner.persistence.tables import export_schedule
from planner.solvers import schedule
from planner.solvers.result import Request
from planner.ui.printing.order import Order

REQUEST = Request(seconds=5)


def optimise_example() -> Report:
    print("There is no display for the board. Optimising the example week instead…", file=sys.stderr)
    plan = example_plan()
    with stop_on_interrupt() as stop:
        result = schedule.solve(plan, REQUEST, stop=stop)
    table, charts = _unused_names()
    export_schedule(result.plan, table)
    written, notices = [str(table)], []
    try:
        write_order(result.plan, Order(), charts)
        written.append(str(charts))
    except SetupError as error:
        notices.append(f"The PDF was not written. {error}")
    lines = [
        *("As given", *figure_lines(figures(plan)), ""),
        *("Optimised", *figure_lines(result.figures), ""),
        f"Wrote {' and '.join(written)}.",
    ]
    return Report(lines, {**asdict(result.figures), "outputs": written}, notices)


def _unused_names() -> tuple[Path, Path]:
    """Nobody named these files, so they must not replace any."""
    stems = ("depot-week" if number == 1 else f"depot-week-{number}" for number in count(1))
    pairs = ((Path(f"{stem}.csv"), Path(f"{stem}.pdf")) for stem in stems)
    return next(pair for pair in pairs if not any(path.exists() for path in pair))
