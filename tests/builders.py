"""Short ways to write small plans. They start on a Monday at midnight."""

from dataclasses import replace
from datetime import date, datetime

from planner.domain.calendars import Calendar, Shift
from planner.domain.edits import moved
from planner.domain.model import (
    CrewWork,
    Job,
    Kind,
    Line,
    Link,
    Mode,
    Need,
    Objective,
    Placement,
    Project,
    Repeat,
    Resource,
    Routine,
    Station,
    Step,
    Task,
    Template,
    Upkeep,
    Use,
)
from planner.domain.plan import Plan
from planner.domain.scenarios import Scenario
from planner.domain.spans import HOUR

MONDAY = datetime(2027, 2, 1)
EVERY_DAY = tuple(range(7))


def calendar(key, *hours, days=EVERY_DAY, closed=()):
    """`calendar("day", (8, 12), (13, 17))`."""
    return Calendar(key, tuple(Shift(days, start * HOUR, end * HOUR) for start, end in hours), closed)


def mechanic(key, *skills, **fields):
    return Resource(key, Kind.MECHANIC, skills, **fields)


def track(key, *skills, **fields):
    return Resource(key, Kind.TRACK, skills, **fields)


def machine(key, *skills, **fields):
    return Resource(key, Kind.MACHINE, skills, **fields)


def mode(duration, *needs):
    """A need is a `Need`, or a skill to have one of."""
    return Mode(duration, tuple(Need(need) if isinstance(need, str) else need for need in needs))


def task(key, duration, *needs, **fields):
    return Task(key, mode(duration, *needs), **fields)


def job(key, *tasks, **fields):
    return Job(key, tasks, **fields)


def placed(key, start, end, *uses, **fields):
    """A use is a `Use`, or a resource that meets the need of the same index from start to end."""
    whole = (Use(use, need, start, end) if isinstance(use, str) else use for need, use in enumerate(uses))
    return Placement(key, start, end, tuple(whole), **fields)


def shifted(plan, tasks, minutes):
    """The placed ones of these tasks, all moved by the same amount."""
    placements = (plan.schedule[task] for task in tasks if task in plan.schedule)
    return [moved(plan, placement, placement.start + minutes) for placement in placements]


def plan(*parts, start=MONDAY, **fields):
    """A plan of calendars, resources, jobs, links and placements, given in any order."""

    def all_of(kind):
        return tuple(part for part in parts if isinstance(part, kind))

    facts = {"calendars": Calendar, "resources": Resource, "jobs": Job, "links": Link}
    return Plan(start, **{name: all_of(kind) for name, kind in facts.items()}, **fields).with_placements(
        all_of(Placement)
    )


def plan_with_everything(version=3):
    """Every field of a document format away from its default. The stored fixtures hold exactly these plans."""
    first = _everything_of_format_1()
    if version == 1:
        return first
    unit, empty = first.jobs
    look, lift, weld = unit.tasks
    steps = (Step("Roof", 10), Step("Bogies", 20, (Need("fit", 2, handover=False), Need("east"))))
    tasks = (replace(look, checklist=steps), replace(lift, part_of="Heavy work"), weld)
    return replace(
        first,
        jobs=(replace(unit, tasks=tasks, repeat=Repeat(2, "heavy")), replace(empty, repeat=Repeat())),
        templates=(
            Template("heavy", tasks, (Link("look", "lift", 5, 50),), 2880, 1.5, True, 900, "Heavy overhaul"),
            Template("light", (task("look", 15),)),
        ),
        frozen_until=600,
    )


def _everything_of_format_1():
    return plan(
        Calendar("night", (Shift((4, 0), 22 * HOUR, 6 * HOUR + 30),), (date(2027, 12, 24),), "Nights"),
        mechanic("zoe", "weld", "fit", calendar="night", down=((60, 90),), efficiency=87.5, name="Zoë Šimek"),
        track("east"),
        machine("crane", "lift"),
        job(
            "007",
            task("look", 30, Need("fit", handover=False), "east", name="Look over", spread=12.5),
            Task("lift", (mode(60, "lift"), mode(90, Need("fit", 2)))),
            Task("weld", CrewWork(240, "weld", 1, 3, (Need("east"),)), pausable=True),
            release=15,
            due=3000,
            weight=2.5,
            parallel=True,
            revenue=1200,
            name="Unit 007",
        ),
        job("empty"),
        Link("look", "weld", -10, 2000),
        placed("look", 15, 45, "zoe", "east", pinned_time=True),
        placed("lift", 100, 190, Use("zoe", 0, 100, 130), mode=1),
        placed("weld", 1320, 1560, "zoe", "east", calendar="night", pinned_resources=True),
        name="Всё 全部",
        timezone="Europe/Amsterdam",
        now=20,
        objective=Objective.MAKESPAN,
        buffer_percent=10,
        line=Line((Station("A"), Station("B", 4.5, 1, "Bridge")), ("east",)),
        upkeep=(
            Upkeep(
                "east",
                2,
                (3, 4.5),
                2,
                (10, 11),
                (Routine("tamp", 2, "Tamping"), Project("renew", 1, 0, 1, "Renewal")),
                (("tamp", "renew"),),
            ),
        ),
    )


def scenarios_with_everything(version=3):
    """The stored document fixtures hold these too."""
    everything = plan_with_everything(version)
    return Scenario("Zoë’s <b>day</b> off", everything.with_schedule({})), Scenario("Afresh", plan(), outdated=True)
