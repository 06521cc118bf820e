"""The days on which calendars are closed, as runs of dates."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from planner.domain import limits
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.setup.naming import sound


class Holiday(NamedTuple):
    first: date
    last: date
    calendars: tuple[str, ...]

    @property
    def days(self) -> list[date]:
        return [self.first + timedelta(days=offset) for offset in range((self.last - self.first).days + 1)]


def holidays(plan: Plan) -> list[Holiday]:
    """Days in a row on which the same calendars are closed make one."""
    closed: dict[date, list[str]] = defaultdict(list)
    for calendar in plan.calendars:
        for day in set(calendar.closed):
            closed[day].append(calendar.id)
    runs: list[Holiday] = []
    for day in sorted(closed):
        calendars = tuple(closed[day])
        continues = runs and (day - runs[-1].last).days == 1 and runs[-1].calendars == calendars
        runs.append(Holiday(runs.pop().first if continues else day, day, calendars))
    return runs


def checked_holiday(holiday: Holiday) -> Holiday:
    require(holiday.calendars, "A holiday closes shifts, and there are none yet. Add a calendar under Shifts.")
    require(holiday.first <= holiday.last, "The last day is before the first.", "last")
    require((holiday.last - holiday.first).days < limits.ENTRIES, f"That is over {limits.ENTRIES:,} days.", "last")
    return holiday


def replace_holidays(plan: Plan, old: Iterable[Holiday], new: Iterable[Holiday]) -> Plan:
    closed = {calendar.id: set(calendar.closed) for calendar in plan.calendars}
    for holiday in old:
        for key in holiday.calendars:
            closed[key].difference_update(holiday.days)
    for holiday in map(checked_holiday, new):
        for key in holiday.calendars:
            closed[key].update(holiday.days)
    return sound(replace(plan, calendars=tuple(replace(c, closed=tuple(sorted(closed[c.id]))) for c in plan.calendars)))
