"""The outlook on paper: the heat map, the load where it is worst, the advice and the start days."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPageLayout

from planner.domain import dates, wording
from planner.domain.model import Job
from planner.domain.outlook.advice import Advice
from planner.domain.outlook.overage.result import Outlook
from planner.domain.outlook.overage.wording import bound_sentence, headline
from planner.domain.plan import Plan
from planner.ui.outlook.load_chart import AXIS, LoadSeries, paint_load
from planner.ui.outlook.shortage.figures import KEYS, SPARE_KEYS, heat_table, load_series
from planner.ui.outlook.shortage.words import left_out, window_text
from planner.ui.printing.booklet import Booklet, Head, Page
from planner.ui.printing.glyphs import font_warnings
from planner.ui.printing.heat_pages import heat_pages
from planner.ui.printing.order import Order
from planner.ui.printing.output import write_pdf
from planner.ui.printing.paper import layout_of, room_on, start_qt
from planner.ui.printing.paper_ink import PaperInk, Type
from planner.ui.printing.tables import strip_page, table_pages
from planner.ui.printing.typesetting import Bold, Group, Row, Strip, Table

_CHARTS, _CHART_HEIGHT, _GAP = 4, 170, 10


def write_outlook_pdf(
    plan: Plan, outlook: Outlook, path: Path, advice: Advice | None = None, order: Order | None = None
) -> None:
    write_pdf(compose_outlook(plan, outlook, advice, order or Order()), path)


def compose_outlook(
    plan: Plan, outlook: Outlook, advice: Advice | None, order: Order, layout: QPageLayout | None = None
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
    if tables := list(_tables(plan, outlook, advice)):
        pages += table_pages(PaperInk(), head._replace(lines=()) if pages else head, tables, size)
    return Booklet(name, order, layout, size, pages or [strip_page(head, [])], font_warnings(plan, order.version))


def _paint_chart(series: LoadSeries, left: float, width: float, ink: PaperInk, top: float) -> None:
    paint_load(ink, QRectF(0, top + _GAP, width, _CHART_HEIGHT - _GAP), series, left)


def _tables(plan: Plan, outlook: Outlook, advice: Advice | None) -> Iterator[Table]:
    if advice and advice.tips:
        rows = [Row([[str(rank)], [tip.sentence]]) for rank, tip in enumerate(advice.tips, 1)]
        columns = {"": 0.03, "Each holds on its own, and was checked by solving again": 0.97}
        yield Table("Advice", columns, [Group("", "", rows)])
    if rows := [
        Row([[Bold(plan.job[job].label)], [wording.capitalised(reason)]]) for job, reason in left_out(plan, outlook)
    ]:
        yield Table("Left out", {"Job": 0.32, "Why": 0.68}, [Group("", "", rows)])
    if groups := [group for job in plan.jobs if (group := _start_days(plan, outlook, job)).rows]:
        yield Table("Start days", {"Task": 0.32, "Starts": 0.15, "Ends": 0.15, "Needs": 0.38}, groups)


def _start_days(plan: Plan, outlook: Outlook, job: Job) -> Group:
    rows = []
    for task in sorted((task.id for task in job.tasks if task.id in outlook.starts), key=outlook.starts.__getitem__):
        start, end = outlook.starts[task], outlook.ends[task]
        needs = plan.task[task].modes[outlook.modes[task]].needs
        asked = ", ".join(
            f"{need.count} × " * (need.count > 1) + wording.skill_name(plan, need.skill) for need in needs
        )
        cells = wording.task_label(plan, task), wording.day(plan, start), wording.day(plan, max(start, end - 1)), asked
        rows.append(Row([[cell] for cell in cells]))
    return Group(job.label, window_text(plan, job), rows)
