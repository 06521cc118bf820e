"""An order's window and crews along a ruler, and the dates over them. Screen and paper paint them alike."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from PySide6.QtCore import QRectF

from planner.domain import dates
from planner.domain.outlook.orders import OrderLine, Standing
from planner.ui.charts.ink import Ink, wash
from planner.ui.outlook.orders.ruler import DAYS, Ruler
from planner.ui.outlook.orders.words import figure
from planner.ui.theme import Theme

ROW, HEADING = 24, 34
KEY = (
    "A box is an order's window, and a figure its crew that day. Red days need extra workers, and grey ones are closed."
)
_OUT = (Standing.LEFT_OUT, Standing.REFUSED, Standing.UNFIT)
_DAY = timedelta(1)


@dataclass(frozen=True)
class Backdrop:
    """What is the same behind every order."""

    closed: Collection[date] = ()
    short: Collection[date] = ()  # the days with extra workers
    marked: Collection[date] = ()  # those that the planner asked to see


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
    washes = (
        (backdrop.closed, theme.off_shift),
        (backdrop.short, wash(theme.conflict, 0.13)),
        (backdrop.marked, wash(theme.highlight, 0.1)),
    )
    for day in ruler.days():
        left, right = round(ruler.x(day)), round(ruler.x(day + _DAY))
        for days, colour in washes:
            if day in days:
                ink.fill(QRectF(left, 0, right - left, height), colour)
        if ruler.step == DAYS or day.weekday() == 0:
            ink.fill(QRectF(left, 0, 1, height), theme.grid if day.weekday() else theme.border)


def paint_order(ink: Ink, ruler: Ruler, line: OrderLine, *, outdated: bool = False) -> None:
    """Where a day is too narrow for a figure, the height of its bar tells the crew."""
    theme, box, out = ink.theme, window_box(ruler, line), line.standing in _OUT
    if not box.isEmpty():
        edge = standing_colour(theme, line.standing) if out else theme.disabled
        fill = None if out else wash(theme.load, 0.16)
        ink.box(box.adjusted(1, 2.5, -0.5, -3.5), fill, edge, dashed=out)
    most, roomy = max(line.workers.values(), default=0), ruler.step == DAYS
    for day, workers in line.workers.items():
        if workers and ruler.first <= day < ruler.end:
            left, right = round(ruler.x(day)), round(ruler.x(day + _DAY))
            height = ROW - 9 if roomy else max(2, round((ROW - 9) * workers / most))
            bar = QRectF(left + 2 * roomy, ROW - 5 - height, right - left - 3 * roomy, height)
            ink.fill(bar, theme.neutral if outdated else theme.load)
            if roomy:
                said = figure(workers)
                colour = theme.muted if outdated else theme.text
                ink.text(bar.center().x() - ink.plain.width(said) / 2, bar.center().y(), said, colour)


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
        week, monday = dates.week_text(day), day - timedelta(day.weekday())
        return f"{week}, from {dates.date_text(monday, weekday=False)}", week
    thursday = day + timedelta(3)
    return f"{dates.month_name(thursday.month)} {thursday.year}", dates.month_name(thursday.month)
