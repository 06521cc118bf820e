"""Columns of dates. One cell often leaves open what the column as a whole settles."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import partial

from planner.domain import dates, typed
from planner.domain.refusal import RefusedError
from planner.domain.spans import HOUR, Minute
from planner.domain.values import shown
from planner.persistence.tables.findings import CHOICES, Topic
from planner.persistence.tables.importing.table import Table
from planner.persistence.tables.reading.numbers import day_number_text
from planner.persistence.tables.sheet import CLOCK_TIME

_FIELDS = ("arrives", "due", "from", "to", "start", "end", "back")
_BEGINNINGS = {"due": "arrives", "to": "from", "end": "start", "back": "from"}
_UNTIL = " until "
_DAY_NUMBER = re.compile(r"[2-7][0-9]{4}(?:[.,][0-9]+)?")  # from 1954 to 2119, as Excel counts
_ISO_DAY = re.compile(r"([0-9]{4})([-/.])([0-9]{2})\2([0-9]{2})")
_TIME_ALONE = re.compile(r"[0-9]{1,2}[:.hu][0-9]{2}(?::[0-9]{2})? ?(?:[ap]m|uhr|uur)?|0[.,][0-9]{3,}", re.IGNORECASE)
_LAST_SECOND = re.compile(r"(?<=:[0-9]{2}):59[.,]9+")


class Moments:
    """Reads the dates of one table."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._texts = {field: self._joined(field) for field in _FIELDS if table.has(field)}
        every = {text for texts in self._texts.values() for text in texts}
        written = {text for text in every if not _ISO_DAY.match(text)}
        self._orders = {typed.puts_day_first(text) for text in written} - {None} or self._orders_in_headings()
        self._timed_numbers = any(_DAY_NUMBER.fullmatch(text) and not text.isdigit() for text in written)
        self._swapped = bool(table.sheet.name) and self._looks_swapped(every - written, written)
        for end, start in _BEGINNINGS.items():
            if table.has(end) and table.has(start) and any(map(CLOCK_TIME.fullmatch, set(self._texts[end]))):
                pairs = zip(self._texts[start], self._texts[end], strict=True)
                self._texts[end] = [f"{a}{_UNTIL}{b}" if a and CLOCK_TIME.fullmatch(b) else b for a, b in pairs]

    def texts(self, field: str) -> list[str]:
        return self._texts.get(field) or self._table.texts(field)

    def read(self, field: str, *, ending: bool = False) -> list[Minute | None]:
        """A date alone is the start of that day, or for an `ending` its end."""
        return self._table.values(field, lambda text: self.moment(text, ending), self.texts(field))

    def moment(self, text: str, ending: bool = False) -> Minute:
        if _UNTIL in text:
            return self._next_time(*text.rsplit(_UNTIL, 1))
        if _DAY_NUMBER.fullmatch(text):
            text = day_number_text(float(text.replace(",", ".")), self._table.sheet.from_1904, self._timed_numbers)
        elif self._swapped and _ISO_DAY.match(text):
            why = "Excel has taken some of these for dates and left the rest as text, as if it mixed up day and month."
            readings = {"swap": _ISO_DAY.sub(r"\1-\4-\3", text, count=1), "keep": text}
            text = readings[self._table.answer(Topic.SWAPPED_DATES, why, meaning=lambda how: self._day(readings[how]))]
        if late := _LAST_SECOND.search(text):  # a fraction of a day that falls just short
            return self.moment(text.replace(late[0], ""), ending) + 1
        try:
            return self._in_order(text, ending, next(iter(self._orders)) if len(self._orders) == 1 else None)
        except typed.DateOrderError as doubt:
            why = "the file has dates in both orders" if self._orders else "no date in the file shows which"
            question = f"{shown(text)}: {str(doubt).partition('?')[0]}? {why.capitalize()}."
            order = self._table.answer(Topic.DATE_ORDER, question, meaning=partial(self._period, text))
            return self._in_order(text, ending, order == "day-first")

    def _next_time(self, beginning: str, time: str) -> Minute:
        """An end with no date is the first such time after the beginning."""
        start = self._table.plan.clock.local(self.moment(beginning))
        overnight = typed.time_of_day(time) <= start.hour * HOUR + start.minute
        return self._in_order(f"{start.date() + timedelta(days=overnight)} {time}", True, None)

    def _in_order(self, text: str, ending: bool, day_first: bool | None) -> Minute:
        plan, given = self._table.plan, self._table.found.answers.get(Topic.DATE_ORDER)
        if given and len(self._orders) < 2:
            day_first = given == "day-first" if day_first is None else day_first
        try:
            return typed.moment(text, plan.clock, plan.now, ending=ending, day_first=day_first)
        except typed.ClockChangeError as doubt:
            topic = Topic.REPEATED_TIME if doubt.twice else Topic.SKIPPED_TIME
            why = "comes twice, as the clocks go back" if doubt.twice else "never comes, as the clocks go forward"
            minutes = dict(zip(CHOICES[topic], (doubt.readings[0], doubt.readings[-1]), strict=True))
            return minutes[self._table.answer(topic, f"{shown(text)} {why}.", meaning=lambda a: self._time(minutes[a]))]

    def _time(self, minute: Minute) -> str:
        moment = self._table.plan.clock.local(minute)
        return f"{dates.time_text(moment)} {moment.tzname()}"

    def _date(self, text: str, day_first: bool | None) -> date:
        plan = self._table.plan
        return plan.clock.local(typed.moment(text, plan.clock, plan.now, day_first=day_first)).date()

    def _day(self, text: str, day_first: bool | None = None) -> str:
        return dates.date_text(self._date(text, day_first), year=True)

    def _period(self, text: str, order: str) -> str:
        """Read the wrong way round, the days of one week scatter over the year."""
        days = []
        for other in {other for texts in self._texts.values() for other in texts if other}:
            with suppress(RefusedError):
                days.append(self._date(other, order == "day-first"))
        day = self._day(text, order == "day-first")
        first, last = (dates.date_text(end, weekday=False) for end in (min(days), max(days)))
        return day if first == last else f"{day}; all from {first} to {last}"

    def _joined(self, field: str) -> list[str]:
        """A date and a time in columns of their own are read together."""
        columns = [self._table.column(column) for column in self._table.columns[field]]
        if len(columns) == 1:
            return columns[0]
        return [self._together(cells) for cells in zip(*columns, strict=True)]

    def _together(self, cells: Iterable[str]) -> str:
        parts = []
        for cell in sorted(filter(None, cells), key=lambda cell: bool(_TIME_ALONE.fullmatch(cell))):
            if _DAY_NUMBER.fullmatch(cell) or re.fullmatch(r"0[.,][0-9]{3,}", cell):
                dated = day_number_text(float(cell.replace(",", ".")), self._table.sheet.from_1904, True)
                cell = dated[11:] if cell.startswith("0") else dated
            parts.append(cell)
        return " ".join([*(re.sub(r"[ T]0?0:00(?::00)?$", "", part) for part in parts[:-1]), *parts[-1:]])

    def _orders_in_headings(self) -> set[bool | None]:
        names = " ".join(self._table.headings).lower()
        hints = {True: r"\b(?:dd?|tt)[-/.]mm?\b", False: r"(?<![-/.])\bmm?[-/.]dd?\b"}
        return {order for order, pattern in hints.items() if re.search(pattern, names)}

    def _looks_swapped(self, real: set[str], written: set[str]) -> bool:
        """Excel reads `3/2` in its own order, and leaves `13/2` as text. Its dates then scatter over the months."""
        found = [match for text in real if (match := _ISO_DAY.match(text))]
        left = [text for text in written if text]
        if not found or not left or any(typed.puts_day_first(text) is None for text in left):
            return False
        if any(not 0 < int(part) <= 12 for match in found for part in (match[3], match[4])):
            return False
        months = {min(map(int, re.findall("[0-9]+", text)[:2])) for text in left}
        as_is, swapped = (sum(min(abs(int(match[at]) - m) for m in months) for match in found) for at in (3, 4))
        return swapped < as_is


def first_moment(table: Table) -> Minute | None:
    moments = Moments(table)
    fields = [field for field in ("arrives", "due", "from") if table.has(field)]
    return min((minute for field in fields for minute in moments.read(field) if minute is not None), default=None)
