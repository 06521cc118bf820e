"""A small valid plan for the window's tests."""

from dataclasses import replace
from datetime import datetime

from planner.domain.calendars import Calendar, Shift
from planner.domain.model import Job, Kind, Link, Mode, Need, Placement, Resource, Task, Use
from planner.domain.plan import Plan
from planner.domain.spans import HOUR

EVERY_DAY = tuple(range(7))


def task(id, name, hours, *skills, pausable=False):
    return Task(id, Mode(round(hours * HOUR), tuple(map(Need, skills))), pausable, name)


def placed(id, start, end, *resources, **more):
    """Times are in hours."""
    start, end = round(start * HOUR), round(end * HOUR)
    return Placement(id, start, end, tuple(Use(r, need, start, end) for need, r in enumerate(resources)), **more)


def workshop(**changes):
    """Two trains on a Monday at 07:00. Ada works 06:00-14:00 and Bo 14:00-22:00; the wash has started."""
    plan = Plan(
        datetime(2027, 2, 1),
        "Test shed",
        "Europe/Amsterdam",
        now=7 * HOUR,
        calendars=(
            Calendar("early", (Shift(EVERY_DAY, 6 * HOUR, 14 * HOUR),)),
            Calendar("late", (Shift(EVERY_DAY, 14 * HOUR, 22 * HOUR),)),
        ),
        resources=(
            Resource("pit-1", Kind.TRACK, ("pit",), name="Pit 1"),
            Resource("pit-2", Kind.TRACK, ("pit",), name="Pit 2"),
            Resource("ada", Kind.MECHANIC, ("fitter",), "early", name="Ada"),
            Resource("bo", Kind.MECHANIC, ("fitter",), "late", name="Bo"),
        ),
        jobs=(
            Job(
                "a",
                (task("wash", "Wash", 1.5, "pit"), task("brakes", "Brakes", 2, "pit", "fitter")),
                6 * HOUR,
                20 * HOUR,
                name="4011",
            ),
            Job(
                "b",
                (task("doors", "Doors", 1, "pit"), task("test", "Test run", 1, "pit")),
                8 * HOUR,
                22 * HOUR,
                name="7502",
            ),
        ),
        links=(Link("doors", "test"),),
    )
    schedule = (
        placed("wash", 6, 7.5, "pit-1"),
        placed("brakes", 9, 11, "pit-1", "ada"),
        placed("doors", 13, 14, "pit-2"),
        placed("test", 18, 19, "pit-2"),
    )
    return replace(plan.with_placements(schedule), **changes)
