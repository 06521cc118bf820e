"""Where the weeks and works of the grid are, and how they are painted."""

from dataclasses import dataclass
from itertools import groupby
from math import ceil

from PySide6.QtCore import QPointF, QRectF

from planner.domain import dates
from planner.domain.model import Routine, Work
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.domain.upkeep.closures import closed_minutes
from planner.domain.upkeep.possessions import allowed_first_weeks, weeks_of
from planner.domain.upkeep.weeks import Weeks, first_day
from planner.domain.upkeep.wording import amount
from planner.ui.charts import symbols
from planner.ui.charts.ink import Ink
from planner.ui.charts.lettering import Lettering

NAMES, LINE = 230, 16
HEAD, FOOT = 4 * LINE, 3 * LINE + 9
_RHYTHM = 78  # of the width of the names


@dataclass(frozen=True)
class Frame:
    """The headings, names and sums stay in place while the cells scroll."""

    width: float
    height: float
    column: int
    row: int
    left: int
    top: int

    def x(self, week: int) -> float:
        return NAMES + week * self.column - self.left

    def y(self, row: int) -> float:
        return HEAD + row * self.row - self.top

    def cell(self, row: int, week: int) -> QRectF:
        return QRectF(self.x(week), self.y(row), self.column, self.row)

    def at(self, point: QPointF) -> tuple[int, int]:
        """A row and a week, which need not exist."""
        return int((point.y() - HEAD + self.top) // self.row), int((point.x() - NAMES + self.left) // self.column)


def widest_cost(ink: Ink, weeks: Weeks) -> int:
    return ceil(max((ink.plain.width(amount(cost.total)) for cost in weeks.costs), default=0))


@dataclass(frozen=True)
class Picture:
    """`weeks` has the work in hand where it would land, and `lifted` is that work as it was."""

    ink: Ink
    frame: Frame
    plan: Plan
    weeks: Weeks
    cursor: tuple[int, int] | None = None
    lifted: Work | None = None

    def paint(self) -> None:
        frame, ink, upkeep = self.frame, self.ink, self.weeks.upkeep
        (first_row, first), (last_row, last) = map(frame.at, (QPointF(NAMES, HEAD), QPointF(frame.width, frame.height)))
        shown, rows = range(first, min(last + 1, upkeep.weeks)), range(first_row, min(last_row + 1, len(upkeep.works)))
        ink.fill(QRectF(0, 0, frame.width, frame.height), ink.theme.paper)
        self._backdrop(shown, rows)
        for row in rows:
            self._work(row, upkeep.works[row], shown)
        if rows and self.cursor:
            ink.box(frame.cell(*self.cursor).adjusted(1, 1, -1, -1), None, ink.theme.accent, 2)
        ink.fill(QRectF(0, 0, NAMES, frame.height), ink.theme.paper)
        for row in rows:
            self._name(row, upkeep.works[row])
        self._head(shown)
        self._foot(shown)
        ink.fill(QRectF(NAMES - 1, 0, 1, frame.height), ink.theme.border)

    @property
    def _bottom(self) -> float:
        return min(self.frame.height - FOOT, self.frame.y(len(self.weeks.upkeep.works)))

    def _backdrop(self, shown: range, rows: range) -> None:
        frame, ink, theme = self.frame, self.ink, self.ink.theme
        for week in shown:
            if self.weeks.works[week]:
                ink.fill(QRectF(frame.x(week), HEAD, frame.column, self._bottom - HEAD), theme.accent_wash)
            ink.fill(QRectF(frame.x(week + 1) - 1, HEAD, 1, self._bottom - HEAD), theme.grid)
        for row in rows:
            ink.fill(QRectF(NAMES, frame.y(row + 1) - 1, frame.x(shown.stop) - NAMES, 1), theme.grid)

    def _work(self, row: int, work: Work, shown: range) -> None:
        frame, ink, theme, upkeep = self.frame, self.ink, self.ink.theme, self.weeks.upkeep
        if self.cursor and row == self.cursor[0]:
            allowed = allowed_first_weeks(upkeep, work)
            ink.fill(frame.cell(row, allowed[0]).united(frame.cell(row, allowed[-1])), theme.fits)
            for week in weeks_of(upkeep, self.lifted) if self.lifted else ():
                symbols.ghost(ink, frame.cell(row, week).adjusted(2, 2, -3, -3))
        for week in (week for week in weeks_of(upkeep, work) if week in shown):
            box = frame.cell(row, week).adjusted(2, 2, -3, -3)
            if (work.id, week) in self.weeks.clashing:
                ink.box(box, theme.conflict_wash, theme.conflict)
                symbols.conflict(ink, box)
            else:
                ink.box(box, theme.load if isinstance(work, Routine) else theme.job(1), theme.muted)
                if work.pinned:
                    symbols.pin(ink, box)

    def _name(self, row: int, work: Work) -> None:
        ink, theme, area = self.ink, self.ink.theme, QRectF(0, self.frame.y(row), NAMES, self.frame.row)
        if self.cursor and row == self.cursor[0]:
            ink.fill(area, theme.accent_wash)
        mark, middle = QRectF(2, area.top(), 18, area.height()), area.center().y()
        if any(work.id in conflict.works for conflict in self.weeks.conflicts):
            symbols.conflict(ink, mark)
        elif work.pinned:
            symbols.pin(ink, mark)
        elif work.first_week is None:
            symbols.unplaced(ink, mark)
        ink.text(22, middle, ink.plain.elided(work.label, NAMES - _RHYTHM - 22), theme.text)
        rhythm = f"every {work.every} wk" if isinstance(work, Routine) else f"once, {work.weeks} wk"
        ink.text(NAMES - 6 - ink.plain.width(rhythm), middle, rhythm, theme.muted)

    def _head(self, shown: range) -> None:
        frame, ink, theme = self.frame, self.ink, self.ink.theme
        ink.fill(QRectF(0, 0, frame.width, HEAD), theme.chrome)
        if self.cursor:
            ink.fill(QRectF(frame.x(self.cursor[1]), LINE, frame.column, HEAD - LINE), theme.accent_wash)
        days = {week: first_day(self.plan, week) for week in shown}
        for (year, month), group in groupby(shown, key=lambda week: (days[week].year, days[week].month)):
            weeks = list(group)
            left = max(NAMES, frame.x(weeks[0]))
            ink.fill(QRectF(left - 1, 0, 1, HEAD), theme.border)
            title = ink.bold.whole_words(f"{dates.month_name(month)} {year}", int(frame.x(weeks[-1] + 1) - left - 4))
            ink.text(left + 3, LINE / 2, title, theme.text, ink.bold)
        for week, day in days.items():
            for line, number in enumerate((day.day, day.isocalendar().week, week + 1), 1):
                self._centred(week, (line + 0.5) * LINE, str(number), theme.muted if line > 2 else theme.text)
        self._titles(0, HEAD, ["", f"From {dates.weekday_name(self.plan.start.weekday())}", "ISO week", "Plan week"])
        ink.fill(QRectF(0, HEAD - 1, frame.width, 1), theme.border)

    def _foot(self, shown: range) -> None:
        frame, ink, theme, top, crews = self.frame, self.ink, self.ink.theme, self._bottom, self.weeks.upkeep.crews
        ink.fill(QRectF(0, top, frame.width, FOOT), theme.chrome)
        closed = closed_minutes(self.plan, self.weeks.upkeep.block) if shown else {}
        for week in shown:
            used, cost = len(self.weeks.works[week]), self.weeks.costs[week].total
            if used > crews:
                ink.fill(QRectF(frame.x(week), top + 1, frame.column - 1, FOOT / 3 - 1), theme.late)
                self._centred(week, top + FOOT / 6, f"{used}!", theme.paper, ink.bold)
            elif used:
                self._centred(week, top + FOOT / 6, str(used), theme.text)
            if used:
                self._centred(week, top + FOOT / 2, amount(cost), theme.text)
            if week in closed:
                self._centred(week, top + FOOT * 5 / 6, str(ceil(closed[week] / HOUR)), theme.text, ink.bold)
        self._titles(top, FOOT, [f"Crews in use, of {crews}", "Cost of the week", "Hours closed on the train graph"])
        ink.fill(QRectF(0, top, frame.width, 1), theme.border)

    def _titles(self, top: float, height: float, titles: list[str]) -> None:
        ink = self.ink
        ink.fill(QRectF(0, top, NAMES, height), ink.theme.chrome)
        for line, title in enumerate(titles):
            middle = top + (line + 0.5) * height / len(titles)
            ink.text(NAMES - 6 - ink.plain.width(title), middle, title, ink.theme.muted)

    def _centred(self, week: int, middle: float, text: str, colour: str, lettering: Lettering | None = None) -> None:
        spare = self.frame.column - 1 - (lettering or self.ink.plain).width(text)
        self.ink.text(self.frame.x(week) + spare / 2, middle, text, colour, lettering)
