"""The shortage on paper: the heat map, the load where it is worst, the advice and each job's days."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPageLayout

from planner.domain import dates, wording
from planner.domain.model import JobId, by_arrival
from planner.domain.outlook.advice import Advice
from planner.domain.outlook.overage.result import Outlook
from planner.domain.outlook.overage.wording import bound_sentence, headline
from planner.domain.plan import Plan
from planner.ui.outlook.advice.paper import advice_tables
from planner.ui.outlook.load_chart import AXIS, LoadSeries, paint_load
from planner.ui.outlook.shortage.figures import KEYS, SPARE_KEYS, heat_table, load_series
from planner.ui.outlook.shortage.words import left_out
from planner.ui.printing.booklet import Booklet, Head, Page
from planner.ui.printing.glyphs import font_warnings
from planner.ui.printing.heat_pages import heat_pages
from planner.ui.printing.order import Order
from planner.ui.printing.output import write_pdf
from planner.ui.printing.paper import layout_of, room_on, start_qt
from planner.ui.printing.paper_ink import PaperInk, Type
from planner.ui.printing.tables import strip_page, table_pages
from planner.ui.printing.typesetting import Bold, Group, Row, Strip, Table
from planner.ui.threads.errand import Progress, quietly

_CHARTS, _CHART_HEIGHT, _GAP = 3, 135, 10
_MOST_NAMES = 3


def write_outlook_pdf(plan: Plan, outlook: Outlook, path: Path, advice: Advice | None = None) -> None:
    write_pdf(compose_shortage(plan, outlook, advice, Order(), quietly, None), path)


def compose_shortage(
    plan: Plan, outlook: Outlook, advice: Advice | None, order: Order, progress: Progress, layout: QPageLayout | None
) -> Booklet:
    """The map has the rows that fall short or, if there are none, the hours to spare in all of them."""
    start_qt()
    layout = layout or layout_of(order.paper, upright=False)
    size, mondays, name = room_on(layout), outlook.shortage.mondays, plan.name or "Plan"
    since = f"Outlook from {dates.date_text(plan.clock.local(plan.now), year=True)}"
    count = len(left_out(plan, outlook))
    second = (bound_sentence(outlook) + f" {wording.counted(count, 'job')} left out." * bool(count)).strip()
    head = Head(name, since, [headline(plan, outlook), *filter(None, [second])])
    pages: list[Page] = []
    spare = not outlook.overage
    if rows := [row for row in outlook.shortage.rows if row.lacking or spare]:
        table, ink = heat_table(plan, mondays, rows, spare=spare), PaperInk()
        maps = {f"Hours {'to spare' if spare else 'lacking'} by week": table}
        left = max(AXIS, table.names_width(ink.type[Type.PLAIN], ink.type[Type.BOLD]))  # bars stand under their weeks
        series = (load_series(plan, mondays, row) for row in rows[:_CHARTS])
        charts = [Strip(_CHART_HEIGHT, partial(_paint_chart, one, left, size.width())) for one in series]
        pages += heat_pages(head, maps, SPARE_KEYS if spare else KEYS, size, charts)
    progress(1, 2)
    if tables := list(_tables(plan, outlook, advice)):
        pages += table_pages(PaperInk(), head._replace(lines=()) if pages else head, tables, size)
    return Booklet(name, order, layout, size, pages or [strip_page(head, [])], font_warnings(plan, order.version))


def _paint_chart(series: LoadSeries, left: float, width: float, ink: PaperInk, top: float) -> None:
    paint_load(ink, QRectF(0, top + _GAP, width, _CHART_HEIGHT - _GAP), series, left)


def _tables(plan: Plan, outlook: Outlook, advice: Advice | None) -> Iterator[Table]:
    yield from advice_tables(advice)
    if rows := [
        Row([[Bold(plan.job[job].label)], [wording.capitalised(reason)]]) for job, reason in left_out(plan, outlook)
    ]:
        yield Table("Left out", {"Job": 0.32, "Why": 0.68}, [Group("", "", rows)])
    if rows := list(_jobs(plan, outlook)):
        columns = {"Job": 0.26, "Arrives": 0.11, "Starts": 0.11, "Ends": 0.11, "Due": 0.11, "Meets a shortage of": 0.3}
        yield Table("When the jobs are done", columns, [Group("", "", rows)])


def _jobs(plan: Plan, outlook: Outlook) -> Iterator[Row]:
    """A line for each. The days of single tasks are for the workbook."""
    met: dict[JobId, Counter[str]] = defaultdict(Counter)
    for row in outlook.shortage.rows:
        for task, minutes in (work for cell in row.cells if cell.lacking for work in cell.tasks):
            met[plan.job_of[task].id][wording.skill_name(plan, row.skill)] += minutes
    for job in by_arrival(plan.jobs):
        if tasks := [task.id for task in job.tasks if task.id in outlook.starts]:
            start, end = min(outlook.starts[task] for task in tasks), max(outlook.ends[task] for task in tasks)
            times = job.release, start, max(start, end - 1), job.due
            days = ("" if minute is None else wording.day(plan, minute) for minute in times)
            short = wording.listed((name for name, _ in met[job.id].most_common()), _MOST_NAMES)
            yield Row([[Bold(job.label)], *([day] for day in days), [short]])
