"""Exporting charts, day sheets and job cards."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from planner.cli import qt_libraries
from planner.cli.errors import UsageError, blaming
from planner.cli.options import ending
from planner.cli.report import Report
from planner.domain import typed
from planner.domain.plan import Plan
from planner.domain.search import Query, search
from planner.domain.spans import DAY, HOUR, Span
from planner.domain.values import shown, suggestion
from planner.persistence.atomic import check_writable
from planner.persistence.home import open_home
from planner.ui.charts.colours import ColourBy
from planner.ui.charts.outline import Outline
from planner.ui.charts.scale import extent
from planner.ui.printing.order import PAPERS, VIEW_OF_SHEET, Order, RowKey, Sheet, row_kinds, rows_of, version_of

FORMATS = (".pdf", ".png")
_COLOURS = {"job": ColourBy.JOB, "type": ColourBy.TYPE, "lateness": ColourBy.LATENESS}
_FLAGS = ("sheet", "from", "to", "row", "filter", "paper", "hours-per-page", "colour-by", "black-and-white")


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("for .pdf and .png").add_argument
    add("--sheet", choices=list(map(str, Sheet)), help="charts (the default), day sheets or job cards")
    add("--from", metavar="WHEN", help="a local date, perhaps with a time: 2027-03-08 or '2027-03-08 06:00'")
    add("--to", metavar="WHEN", help="likewise; a date alone includes that day")
    add("--row", metavar="NAME", action="append", help="only this job, mechanic, track or machine; may be repeated")
    add("--filter", metavar="TEXT", help="only the rows that the board's search finds for these words")
    add("--paper", type=str.capitalize, choices=PAPERS, help="by default, the one usual in your locale")
    add("--hours-per-page", metavar="HOURS", type=int, help="of a chart; by default, so that bars can be read")
    add("--colour-by", choices=list(_COLOURS), help="what the colour of a bar says")
    add("--black-and-white", action="store_true", default=None, help="greys and bands in place of colours")


def check_options(given: Namespace) -> None:
    suffix = ending(given.output)
    sheet = given.sheet or Sheet.CHARTS
    used = [flag for flag in _FLAGS if vars(given)[flag.replace("-", "_")] is not None]
    if used and suffix not in FORMATS:
        raise UsageError(f"--{used[0]} is for .pdf and .png")
    if given.hours_per_page is not None and given.hours_per_page < 1:
        raise UsageError("--hours-per-page must be 1 or more")
    if sheet != Sheet.CHARTS:
        if suffix == ".png":
            raise UsageError(f"--sheet {sheet} is for .pdf, as a .png holds only charts")
        if given.view not in (None, VIEW_OF_SHEET[sheet]) or given.hours_per_page or given.colour_by:
            raise UsageError(f"--view, --hours-per-page and --colour-by are for charts, not for --sheet {sheet}")


def write(given: Namespace) -> Report:
    source, home = open_home(given.plan)
    home.close()
    plan, sheet = source.plan, Sheet(given.sheet or Sheet.CHARTS)
    view = VIEW_OF_SHEET.get(sheet, given.view)
    order = Order(
        sheet,
        views=(view,) if view else None,
        period=_period(plan, vars(given)["from"], given.to),
        per_page=given.hours_per_page and given.hours_per_page * HOUR,
        rows=given.row and frozenset(key for name in given.row for key in _rows_called(plan, name, view)),
        outline=Outline(only=search(plan, Query(given.filter)) if given.filter else None),
        colour_by=_COLOURS[given.colour_by or "job"],
        black_and_white=bool(given.black_and_white),
        paper=given.paper,
        version=version_of(home),
    )
    pages, warnings = write_order(plan, order, given.output)
    data = {"output": str(given.output), "pages": pages}
    return Report([f"Wrote {given.output}."], data, [*source.notices, *warnings])


def write_order(plan: Plan, order: Order, path: Path) -> tuple[int, list[str]]:
    """The number of pages, and what there is to know about them."""
    check_writable(path)
    qt_libraries.require(qt_libraries.DRAWING)
    from planner.ui.printing import composing, output

    if ending(path) == ".png":
        booklet = composing.compose_picture(plan, order)
        with blaming(path):
            output.write_png(booklet, path)
    else:
        output.write_pdf(booklet := composing.compose(plan, order), path)
    return len(booklet.pages), [*booklet.warnings, *[composing.NOTHING] * booklet.empty]


def _period(plan: Plan, since: str | None, until: str | None) -> Span | None:
    """An end that is not given is that of the plan's first or last day."""
    if since is None and until is None:
        return None
    clock, (first, last) = plan.clock, extent(plan)
    start, end = clock.at(clock.local(first).date()), clock.at(clock.local(last - 1).date(), DAY)
    if since is not None:
        with blaming(f"--from {shown(since)}"):
            start = typed.moment(since, clock, plan.now)
    if until is not None:
        near = plan.now if since is None else start
        with blaming(f"--to {shown(until)}"):
            end = typed.moment(until, clock, near, ending=True)
    if end <= start:
        begins, ends = typed.moment_text(clock, start), typed.moment_text(clock, end, ending=True)
        raise UsageError(f"--from and --to: the period would end ({ends}) before it begins ({begins})")
    return start, end


def _rows_called(plan: Plan, name: str, view: str | None) -> list[RowKey]:
    kinds = row_kinds(view) if view else ()
    rows = {key: label for key, label in rows_of(plan).items() if not kinds or key[0] in kinds}
    found = [key for key, label in rows.items() if typed.folded(name) in (typed.folded(key[1]), typed.folded(label))]
    if not found:
        among = f" among the {' and '.join(kinds)}" if kinds else ""
        raise UsageError(f"--row: nothing{among} is called {shown(name)}{suggestion(name, list(rows.values()))}")
    return found
