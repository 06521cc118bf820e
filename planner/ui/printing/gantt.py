"""Pages of Gantt charts, painted by the same layers as the screen."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from PySide6.QtCore import QRectF, QSizeF

from planner.ui.charts import margins
from planner.ui.charts.frame import Frame, Marks
from planner.ui.charts.ink import Ink
from planner.ui.charts.key import mark_entries
from planner.ui.charts.layers import LAYERS
from planner.ui.charts.layout import View
from planner.ui.charts.scale import Scale
from planner.ui.charts.sight import BAR_HEIGHT
from planner.ui.printing import legend
from planner.ui.printing.booklet import Page
from planner.ui.printing.chart_page import Setting, paint_section
from planner.ui.printing.pages import SECTION_GAP, Spread, paginate
from planner.ui.printing.rows import chart_for

_RUN_GAP = 6  # pixels between bars that still read as one stretch of work


def gantt_pages(setting: Setting, views: Sequence[str]) -> Iterator[Page]:
    plan, ink = setting.plan, setting.ink
    charts = [chart_for(plan, view, setting.order) for view in views]
    names, width = margins.names_width(ink, charts), setting.room.width()
    key_height = legend.height(ink, mark_entries(plan), width)
    for spread in paginate(charts, setting.periods(width - names), setting.room.height() - key_height):
        paint = partial(_paint, spread, setting.marks, names, QSizeF(width, spread.height))
        yield Page(setting.head(spread.period), paint, spread.height + key_height)


def _paint(spread: Spread, marks: Marks, names: int, size: QSizeF, ink: Ink) -> None:
    top, width, plan = 0, size.width() - names, spread.sections[0].plan
    scale = Scale.fitting(*spread.period, width)
    frames = [Frame(chart, scale, width, chart.height, marks=marks) for chart in spread.sections]
    for frame in frames:
        paint_section(ink, frame, names, top, margins.paint_names, (*LAYERS, _name_runs))
        top += margins.HEADING_HEIGHT + frame.chart.height + SECTION_GAP
    jobs = {plan.job_of[bar.task].id for frame in frames for _, bar, _ in frame.bars()}
    legend.paint(
        ink, mark_entries(plan), legend.colours_shown(ink, plan, marks.colours, jobs), size.height(), size.width()
    )


def _name_runs(ink: Ink, frame: Frame) -> None:
    """Paper has no tooltips and may have no colour, so a run of one job's bars too short for a label gets one."""
    if frame.chart.view is View.JOBS or len(frame.plan.jobs) < 2:
        return
    sight, job_of, runs = frame.sight, frame.plan.job_of, []
    calm = sight.each(~(sight.milestone | sight.pinned | frame.in_conflict))  # their symbols must stay in view
    for (top, label), bars in groupby(calm, lambda seen: (seen[4], job_of[seen[1].task].label)):
        run = None
        for _, _, left, right, _ in bars:
            if ink.bold.short_name(label, int(right - left - 4)):
                run = None
            elif run is not None and left - run.right() <= _RUN_GAP:
                run.setRight(right)
            else:
                runs.append((run := QRectF(left, top, right - left, BAR_HEIGHT), label))
    for run, label in runs:
        run = run.intersected(QRectF(0, 0, frame.width, frame.height))
        if name := ink.bold.short_name(label, int(run.width() - 4)):
            ink.fill(QRectF(run.left() + 1, run.top() + 3, ink.bold.width(name) + 3, BAR_HEIGHT - 6), ink.theme.paper)
            ink.text(run.left() + 2.5, run.center().y(), name, ink.theme.text, ink.bold)
