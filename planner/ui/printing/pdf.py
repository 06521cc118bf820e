"""A vector PDF, painted by the same layers as the screen."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from planner.domain import wording
from planner.domain.checker import check
from planner.domain.figures import figures
from planner.domain.plan import Plan
from planner.ui.charts import margins, symbols
from planner.ui.charts.colours import ColourBy, Colours, colours_of
from planner.ui.charts.frame import Frame, Marks, trouble_in
from planner.ui.charts.ink import Ink, Lettering, Symbol
from planner.ui.charts.key import colour_entries, mark_entries
from planner.ui.charts.layers import LAYERS
from planner.ui.charts.layout import Chart, View, lay_out
from planner.ui.charts.outline import Outline
from planner.ui.charts.scale import Scale, extent
from planner.ui.phrases import figure_entries
from planner.ui.printing.pages import SECTION_GAP, Page, paginate
from planner.ui.printing.paper import pdf_file
from planner.ui.theme import LIGHT

_TITLE_HEIGHT = 42
_JOB_LINES = 2
_LEGEND_HEIGHT = (1 + _JOB_LINES) * symbols.LEGEND_LINE + 6
_ENTRY_PADDING = 31


def export_pdf(
    plan: Plan,
    path: Path,
    views: Sequence[str] | None = None,
    *,
    paper: str = "A4",
    colour_by: ColourBy = ColourBy.JOB,
    outline: Outline | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> None:
    """Print some charts, or all that have rows. Of an outline only the folded checklists count: paper has every row."""
    folds = outline and Outline(parts_folded=outline.parts_folded, parts_otherwise=outline.parts_otherwise)
    charts = [lay_out(plan, View(view), outline=folds) for view in dict.fromkeys(views or View)]
    with pdf_file(path, plan.name, paper) as (writer, painter):
        sheet = _Sheet(plan, charts, colours_of(plan, colour_by), painter, writer.width(), writer.height())
        for number, page in enumerate(sheet.pages, 1):
            if number > 1:
                writer.newPage()
            sheet.paint(page, number)
            progress(number, len(sheet.pages))


class _Sheet:
    """What all pages have in common."""

    def __init__(
        self, plan: Plan, charts: list[Chart], colours: Colours, painter: QPainter, width: int, height: int
    ) -> None:
        self._plan, self._painter, self._width, self._height = plan, painter, width, height
        self._ink, self._large = Ink(LIGHT), Lettering(16, bold=True)
        conflicts = check(plan)
        self._marks = Marks(trouble=trouble_in(conflicts), colours=colours)
        entries = figure_entries(plan, figures(plan), len(conflicts))
        self._figures = "  ·  ".join(f"{entry.value} {entry.caption}" for entry in entries)
        self._extent = extent(plan)
        self._names = margins.names_width(self._ink, charts)
        self.pages = paginate(plan, charts, width - self._names, height - _TITLE_HEIGHT - _LEGEND_HEIGHT)

    def paint(self, page: Page, number: int) -> None:
        top, width = _TITLE_HEIGHT, self._width - self._names
        frames = [
            Frame(chart, Scale.fitting(*page.period, width), width, chart.height, marks=self._marks)
            for chart in page.sections
        ]
        with self._ink.on(self._painter, QRectF(0, 0, self._width, self._height)):
            self._paint_title(page, number)
            for frame in frames:
                self._paint_section(frame, top)
                top += margins.HEADING_HEIGHT + frame.chart.height + SECTION_GAP
            if frames:
                self._paint_legend(frames)
            else:
                self._ink.text(0, top + 10, "The plan has no rows for these charts.", LIGHT.muted)

    def _paint_title(self, page: Page, number: int) -> None:
        ink, plan = self._ink, self._plan
        start, end = max(page.period[0], self._extent[0]), min(page.period[1], self._extent[1])
        days = " – ".join(dict.fromkeys(wording.day(plan, minute) for minute in (start, end - 1)))
        when, count = f"{days} {plan.clock.local(end - 1).year}", f"Page {number} of {len(self.pages)}"
        title = self._large.elided(plan.name or "Plan", int(self._width - self._large.width(when) - 24))
        ink.text(0, 10, title, LIGHT.text, self._large)
        ink.text(self._width - self._large.width(when) - 1, 10, when, LIGHT.text, self._large)
        ink.text(0, 29, self._figures, LIGHT.muted)
        ink.text(self._width - ink.plain.width(count) - 1, 29, count, LIGHT.muted)

    def _paint_section(self, frame: Frame, top: float) -> None:
        ink, painter, names, heading = self._ink, self._painter, self._names, margins.HEADING_HEIGHT
        ink.fill(QRectF(0, top, names, heading), LIGHT.chrome)
        ink.text(8, top + heading / 2, frame.chart.view.title(), LIGHT.text, ink.bold)
        with ink.on(painter, QRectF(names, top, frame.width, heading)):
            margins.paint_headings(ink, frame)
        with ink.on(painter, QRectF(0, top + heading, names, frame.height)):
            margins.paint_names(ink, frame, names)
        with ink.on(painter, QRectF(names, top + heading, frame.width, frame.height)):
            for layer in LAYERS:
                layer(ink, frame)
        ink.box(QRectF(0.5, top, self._width - 1, heading + frame.height), None, LIGHT.border)

    def _paint_legend(self, frames: list[Frame]) -> None:
        """The marks, and then as many of this page's colours as fit."""
        ink = self._ink
        x, y = 0.0, self._height - _LEGEND_HEIGHT + 6
        for label, symbol in mark_entries(self._plan).items():
            symbols.legend_entry(ink, x, y, label, symbol)
            x += ink.plain.width(label) + _ENTRY_PADDING
        entries = list(colour_entries(self._marks.colours, LIGHT).items()) or self._job_entries(frames)
        x, line = 0, 1
        for shown, (label, symbol) in enumerate(entries):
            label = ink.plain.elided(label, 200)
            width = ink.plain.width(label) + _ENTRY_PADDING - 2
            if line < _JOB_LINES and x + width > self._width:
                x, line = 0, line + 1
            top = y + line * symbols.LEGEND_LINE
            if line == _JOB_LINES and x + width > self._width - 80:
                ink.text(x, top + symbols.LEGEND_LINE / 2, f"and {len(entries) - shown} more", LIGHT.muted)
                break
            symbols.legend_entry(ink, x, top, label, symbol)
            x += width

    def _job_entries(self, frames: list[Frame]) -> list[tuple[str, Symbol]]:
        plan, colours = self._plan, self._marks.colours
        shown = {plan.job_of[bar.task].id for frame in frames for _, bar, _ in frame.bars()}
        jobs = (job for job in colours.of_job if job in shown)
        return [(plan.job[job].label, partial(symbols.swatch, colour=colours.job(LIGHT, job))) for job in jobs]
