"""An order's window and crews along a ruler, and the dates over them. Screen and paper paint them alike."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from itertools import groupby

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain import dates
from planner.domain.outlook.orders import OrderLine, Standing
from planner.ui.charts.ink import Ink, wash
from planner.ui.charts.rows import Array
from planner.ui.outlook.orders.ruler import DAYS, Ruler
from planner.ui.outlook.orders.words import figure
from planner.ui.theme import Theme

ROW, HEADING = 24, 34
_OUT = (Standing.LEFT_OUT, Standing.REFUSED, Standing.UNFIT)
_DAY = timedelta(1)


@dataclass(frozen=True)
class Backdrop:
    """What is the same behind every order."""

    closed: frozenset[date] = frozenset()
    short: frozenset[date] = frozenset()  # the days with extra workers
    marked: frozenset[date] = frozenset()  # those that the planner asked to see


def key(step: int) -> str:
    crew = "a figure its crew that day" if step == DAYS else "the bars in it its crews"
    return f"A box is an order's window, and {crew}. Red days need extra workers, and grey ones are closed."


def standing_colour(theme: Theme, standing: Standing) -> str:
    colours = {Standing.UNFIT: theme.conflict, Standing.LEFT_OUT: theme.late, Standing.ACCEPTED: theme.good}
    return theme.muted if standing is Standing.REFUSED else colours.get(standing, theme.text)


def window_box(ruler: Ruler, line: OrderLine) -> QRectF:
    """An end that is out of view, or open, lies just beyond the ruler."""
    left = ruler.x(line.first)
    right = ruler.x(line.last + _DAY) if line.last else max(ruler.width, left) + 20
    return QRectF(left, 0, right - left, ROW).intersected(QRectF(-20, 0, ruler.width + 40, ROW))


def paint_days(ink: Ink, ruler: Ruler, backdrop: Backdrop, height: float) -> None:
    theme = ink.theme
    colours = theme.off_shift, wash(theme.conflict, 0.13), wash(theme.highlight, 0.1), theme.grid, theme.border
    for boxes, colour in zip(_day_boxes(ruler, backdrop, height), colours, strict=True):
        ink.fills(boxes, colour)


@lru_cache(4)
def _day_boxes(ruler: Ruler, backdrop: Backdrop, height: float) -> list[Array]:
    """The closed, short and marked days, and the lines before days and weeks. Every row has the same."""
    spans = {day: _span(ruler, day) for day in ruler.days()}
    kinds = [[spans[day] for day in spans.keys() & days] for days in (backdrop.closed, backdrop.short, backdrop.marked)]
    kinds.append([(left, 1) for left, _ in spans.values() if ruler.step == DAYS])
    kinds.append([(left, 1) for day, (left, _) in spans.items() if day.weekday() == 0])
    return [np.array([(left, 0, width, height) for left, width in kind]) for kind in kinds]


def _span(ruler: Ruler, day: date) -> tuple[int, int]:
    """Left and width, in whole pixels."""
    left = round(ruler.x(day))
    return left, round(ruler.x(day + _DAY)) - left


def paint_order(ink: Ink, ruler: Ruler, line: OrderLine, *, outdated: bool = False) -> None:
    """Where a day is too narrow for a figure, the height of its bar tells the crew."""
    theme, box, out = ink.theme, window_box(ruler, line), line.standing in _OUT
    if not box.isEmpty():
        edge = standing_colour(theme, line.standing) if out else theme.disabled
        fill = None if out else wash(theme.load, 0.16)
        ink.box(box.adjusted(1, 2.5, -0.5, -3.5), fill, edge, dashed=out)
    most, roomy = max(line.workers.values(), default=0), ruler.step == DAYS
    end, bars, labels = ruler.end, [], []
    for day, workers in line.workers.items():
        if workers and ruler.first <= day < end:
            left, width = _span(ruler, day)
            height = ROW - 9 if roomy else max(2, round((ROW - 9) * workers / most))
            bars.append((left + 2 * roomy, ROW - 5 - height, width - 3 * roomy, height))
            if roomy:
                forms = figure(workers), figure(workers).removeprefix("0"), f"{workers:.0f}"
                said = next((form for form in forms if ink.plain.width(form) <= width - 2), "")
                labels.append((left + (width + 1 - ink.plain.width(said)) / 2, ROW / 2, said))
    ink.fills(np.array(bars), theme.neutral if outdated else theme.load)
    for x, middle, said in labels:
        ink.text(x, middle, said, theme.muted if outdated else theme.text)


def paint_heading(ink: Ink, ruler: Ruler) -> None:
    """Weeks over their days, or months over the numbers of their weeks."""
    theme, width = ink.theme, ruler.width / ruler.columns
    firsts = [ruler.days_of(column)[0] for column in range(ruler.columns)]
    for names, group in groupby(firsts, lambda day: _titles(day, ruler.step)):
        days = list(group)
        left = round(ruler.x(days[0]))
        title = next((name for name in names if ink.plain.width(name) + 6 <= len(days) * width), "")
        ink.fill(QRectF(left, 0, 1, HEADING), theme.border)
        ink.text(left + 4, HEADING / 4 + 1, title, theme.text)
    for day in firsts:
        said = str(day.day) if ruler.step == DAYS else str(day.isocalendar().week)
        if width > 46:
            said = f"{dates.weekday_name(day.weekday()) if ruler.step == DAYS else 'Week'} {said}"
        ink.text(ruler.x(day) + (width - ink.plain.width(said)) / 2, HEADING * 3 / 4, said, theme.muted)


def _titles(day: date, step: int) -> tuple[str, ...]:
    """The longest first."""
    if step == DAYS:
        week, monday = dates.week_text(day), dates.monday_of(day)
        return f"{week}, from {dates.date_text(monday, weekday=False)}", week
    thursday = day + timedelta(3)
    return f"{dates.month_name(thursday.month)} {thursday.year}", dates.month_name(thursday.month)
