"""A plan to start from."""

from datetime import date, datetime, time

from planner.domain.calendars import Calendar, Shift
from planner.domain.plan import Plan
from planner.domain.spans import HOUR

DAY_SHIFT = Calendar("day", (Shift((0, 1, 2, 3, 4), 8 * HOUR, 16 * HOUR),), name="Day shift")


def new_plan(name: str, first_day: date, timezone: str) -> Plan:
    """It has a calendar already, so that a mechanic need not work round the clock."""
    return Plan(datetime.combine(first_day, time()), name, timezone, calendars=(DAY_SHIFT,))
