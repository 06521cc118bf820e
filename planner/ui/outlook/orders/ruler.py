"""The days in view, and where each is."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from math import floor
from typing import NamedTuple

from planner.domain.dates import monday_of
from planner.domain.outlook.orders import OrderLine

DAYS, WEEKS = 1, 7
_LEAST_WIDTH = {DAYS: 19, WEEKS: 21}  # of a column
_LEAST_COLUMNS = 7


class Ruler(NamedTuple):
    first: date
    columns: int = 1
    step: int = DAYS  # the days in a column
    width: float = 1

    @classmethod
    def over(cls, lines: Iterable[OrderLine], today: date, step: int) -> "Ruler":
        """From today to the last window, and a column more to drag into."""
        first = monday_of(today) if step == WEEKS else today
        last = max((day for line in lines for day in (line.first, line.last or first, *line.workers)), default=first)
        return cls(first, max(_LEAST_COLUMNS, (last - first).days // step + 2), step)

    @property
    def day_width(self) -> float:
        return self.width / (self.columns * self.step)

    @property
    def end(self) -> date:
        return self.first + timedelta(self.columns * self.step)

    def part(self, skipped: int, width: float) -> "Ruler":
        """As many columns as can be read in a width."""
        columns = max(1, min(self.columns, int(width // _LEAST_WIDTH[self.step])))
        return Ruler(self.first + timedelta(skipped * self.step), columns, self.step, width)

    def x(self, day: date) -> float:
        return (day - self.first).days * self.day_width

    def day_at(self, x: float) -> date:
        return self.first + timedelta(floor(x / self.day_width))

    def days(self) -> Iterator[date]:
        return (day for column in range(self.columns) for day in self.days_of(column))

    def days_of(self, column: int) -> Sequence[date]:
        return [self.first + timedelta(column * self.step + number) for number in range(self.step)]
