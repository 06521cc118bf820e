"""A small valid plan for the window's tests."""

from dataclasses import replace

from planner.domain.model import Link
from planner.domain.spans import HOUR
from tests import builders
from tests.builders import calendar, job, mechanic, track


def task(key, name, hours, *skills, **fields):
    return builders.task(key, round(hours * HOUR), *skills, name=name, **fields)


def placed(key, start, end, *resources, **fields):
    """Times are in hours, as a planner reads them off the board."""
    return builders.placed(key, round(start * HOUR), round(end * HOUR), *resources, **fields)


def workshop(**changes):
    """Two trains on a Monday at 07:00, when the wash has started."""
    wash, brakes = task("wash", "Wash", 1.5, "pit"), task("brakes", "Brakes", 2, "pit", "fitter")
    doors, test = task("doors", "Doors", 1, "pit"), task("test", "Test run", 1, "pit")
    plan = builders.plan(
        calendar("early", (6, 14)),
        calendar("late", (14, 22)),
        track("pit-1", "pit", name="Pit 1"),
        track("pit-2", "pit", name="Pit 2"),
        mechanic("ada", "fitter", calendar="early", name="Ada"),
        mechanic("bo", "fitter", calendar="late", name="Bo"),
        job("a", wash, brakes, release=6 * HOUR, due=20 * HOUR, name="4011"),
        job("b", doors, test, release=8 * HOUR, due=22 * HOUR, name="7502"),
        Link("doors", "test"),
        placed("wash", 6, 7.5, "pit-1"),
        placed("brakes", 9, 11, "pit-1", "ada"),
        placed("doors", 13, 14, "pit-2"),
        placed("test", 18, 19, "pit-2"),
        name="Test shed",
        timezone="Europe/Amsterdam",
        now=7 * HOUR,
    )
    return replace(plan, **changes)
