"""Weekly shift patterns, and the minutes in which they are open."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from planner.domain.clock import Clock
from planner.domain.model import Named
from planner.domain.spans import DAY, WEEK, Minute, Span, clip, merge

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


@dataclass(frozen=True)
class Shift:
    """Wall-clock minutes after midnight on some weekdays (Monday is 0). An end at or before the start is next day."""

    days: tuple[int, ...]
    start: int
    end: int

    @property
    def span(self) -> Span:
        """In minutes after the midnight before it begins."""
        return self.start, self.end + DAY * (self.end <= self.start)


@dataclass(frozen=True)
class Calendar(Named):
    id: str
    weekly: tuple[Shift, ...] = ()
    closed: tuple[date, ...] = ()
    name: str = ""


class Hours:
    """When a calendar is open, worked out a week at a time as it is asked for."""

    def __init__(self, calendar: Calendar, clock: Clock) -> None:
        self._shifts = calendar.weekly
        self._closed = frozenset(calendar.closed)
        self._clock = clock
        self._weeks: dict[int, list[Span]] = {}
        self.ever_open = any(shift.days for shift in calendar.weekly)

    def between(self, start: Minute, end: Minute) -> list[Span]:
        """The open spans between two minutes."""
        first, last = start // WEEK, (end - 1) // WEEK
        if first == last:
            week = self._week(first)
            return clip(week[max(0, bisect_right(week, (start,)) - 1) : bisect_left(week, (end,))], start, end)
        return clip(merge(span for index in range(first, last + 1) for span in self._week(index)), start, end)

    def work(self, start: Minute, duration: int) -> list[Span]:
        """The first `duration` open minutes from `start` on; none if the calendar never opens."""
        worked: list[Span] = []
        for opens, closes in self._onwards(start) if duration > 0 and self.ever_open else ():
            closes = min(closes, opens + duration)
            duration -= closes - opens
            if worked and worked[-1][1] == opens:
                opens = worked.pop()[0]
            worked.append((opens, closes))
            if duration == 0:
                break
        return worked

    def _onwards(self, start: Minute) -> Iterator[Span]:
        index = start // WEEK
        while True:
            for opens, closes in self._week(index):
                if closes > start:
                    yield max(opens, start), closes
            index += 1

    def _week(self, index: int) -> list[Span]:
        if index not in self._weeks:
            start = index * WEEK
            eve = self._clock.local(start).date() - timedelta(days=1)  # last night's shift may still run
            days = (eve + timedelta(days=offset) for offset in range(10))
            shifts = (span for day in days if day not in self._closed for span in self._day(day))
            self._weeks[index] = clip(merge(shifts), start, start + WEEK)
        return self._weeks[index]

    def _day(self, day: date) -> Iterator[Span]:
        for shift in self._shifts:
            if day.weekday() in shift.days:
                start, end = shift.span
                yield self._clock.at(day, start), self._clock.at(day, end)
