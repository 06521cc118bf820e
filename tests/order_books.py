"""Short ways to write order books. A worker-day is eight hours, and days count from the first Monday."""

from datetime import timedelta

from planner.domain.model import CrewWork, Need, Task
from planner.domain.spans import DAY, HOUR
from tests.builders import EVERY_DAY, MONDAY, calendar, job, mechanic, plan

SHIFT = 8 * HOUR


def on(day):
    return MONDAY.date() + timedelta(days=day)


def crew_task(key, work, least=1, most=1, skill="fitter", also=()):
    return Task(key, CrewWork(round(work * SHIFT), skill, least, most, tuple(map(Need, also))), pausable=True)


def order(key, window, work, least=1, most=1, skill="fitter", **fields):
    """One task, with the job's id in lower case."""
    return order_of(key, window, crew_task(key.lower(), work, least, most, skill), **fields)


def order_of(key, window, *tasks, **fields):
    return job(key, *tasks, release=window[0] * DAY, due=window[1] * DAY, **fields)


def staff(present, *skills):
    """So many on each day."""
    skills = skills or ("fitter",)
    return [
        mechanic(
            f"{'-'.join(skills)}-{number}",
            *skills,
            calendar="day",
            down=tuple((day * DAY, (day + 1) * DAY) for day, count in enumerate(present) if count <= number),
        )
        for number in range(max(1, *present))
    ]


def workshop(*parts, days=EVERY_DAY, closed=(), **fields):
    return plan(calendar("day", (8, 16), days=days, closed=closed), *parts, **fields)
