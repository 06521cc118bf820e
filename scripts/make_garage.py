"""Write the small example: `python scripts/make_garage.py`. The garage, its customers and its people are invented.

Each car takes the earliest free slots in the order of booking, as at a service desk.
"""

from dataclasses import replace
from datetime import datetime
from itertools import pairwise

from make_example import EXAMPLE, at, needs

from planner.domain.calendars import Calendar, Shift
from planner.domain.checker import check
from planner.domain.figures import figures
from planner.domain.model import CrewWork, Kind, Link, Mode, Need, Repeat, Resource, Step, Task, Template
from planner.domain.plan import Plan
from planner.domain.setup.jobs import change_jobs
from planner.domain.slots import earliest_slots
from planner.domain.spans import HOUR, WEEK
from planner.domain.templates import add_from_template
from planner.persistence.files import save

WEEKDAYS = tuple(range(5))
MORNING, AFTERNOON = Shift(WEEKDAYS, 8 * HOUR, 12 * HOUR + 30), Shift(WEEKDAYS, 13 * HOUR, 17 * HOUR)
CALENDARS = (Calendar("days", (MORNING, AFTERNOON), name="Days"), Calendar("mornings", (MORNING,), name="Mornings"))

RESOURCES = (
    Resource("marta", Kind.MECHANIC, ("service", "diagnosis", "testing"), "days", name="Marta Kowal"),
    Resource("idris", Kind.MECHANIC, ("service", "engines", "tyres"), "days", name="Idris Bello"),
    Resource(
        "tom",
        Kind.MECHANIC,
        ("service", "engines", "testing"),
        "days",
        ((at("wed 13:00"), at("wed 17:00")),),
        name="Tom Hale",
    ),
    Resource("june", Kind.MECHANIC, ("service", "tyres"), "mornings", name="June Park"),
    Resource("lift-1", Kind.TRACK, ("lift",), name="Lift 1"),
    Resource("lift-2", Kind.TRACK, ("lift",), name="Lift 2"),
    Resource("lane", Kind.TRACK, ("test-lane",), name="Test lane"),
    Resource("aligner", Kind.MACHINE, ("alignment",), name="Wheel aligner"),
)

SERVICE_STEPS = (Step("Oil and filter", 30), Step("Brake check", 30), Step("Fluids, lights and wipers", 30))
ROAD_TEST = Task("", Mode(30, (Need("testing", handover=False),)), name="Road test")


def work(name: str, minutes: int, *skills: str, checklist: tuple[Step, ...] = ()) -> Task:
    return Task("", Mode(minutes, needs(*skills)), pausable=minutes > HOUR, name=name, checklist=checklist)


def template(key: str, name: str, hours: int, revenue: int, *listed: Task) -> Template:
    tasks = tuple(replace(task, id=f"{key}.{number}") for number, task in enumerate(listed, 1))
    links = tuple(Link(before.id, after.id) for before, after in pairwise(tasks))
    return Template(key, tasks, links, hours * HOUR, revenue=revenue, name=name)


TEMPLATES = (
    template(
        "service",
        "Annual service",
        9,
        290,
        work("Service", 90, "service", "lift", checklist=SERVICE_STEPS),
        work("Safety inspection", 45, "testing", "test-lane"),
        ROAD_TEST,
    ),
    template(
        "tyres",
        "Tyres and alignment",
        5,
        520,
        work("Fit tyres", 60, "tyres", "lift"),
        work("Align wheels", 45, "tyres", "lift", "alignment"),
    ),
    template(
        "clutch",
        "Clutch change",
        33,
        1150,
        work("Diagnose", 45, "diagnosis"),
        Task("", CrewWork(480, "engines", 1, 2, needs("lift")), pausable=True, name="Change clutch"),
        ROAD_TEST,
    ),
    template(
        "fault",
        "Fault finding",
        9,
        380,
        work("Diagnose", 90, "diagnosis"),
        work("Repair", 150, "service", "lift"),
        ROAD_TEST,
    ),
)

BOOKINGS = (
    ("Bakery van", "mon 08:00", "service"),
    ("Okafor, estate", "mon 08:00", "clutch"),
    ("Lindgren, hatchback", "mon 08:00", "tyres"),
    ("Duval, camper", "mon 10:00", "fault"),
    ("Taxi 14", "tue 08:00", "service"),
    ("Rossi, coupé", "tue 08:00", "fault"),
    ("Chen, saloon", "tue 11:00", "tyres"),
    ("Florist’s van", "wed 08:00", "clutch"),
    ("Novak, hatchback", "wed 08:00", "service"),
    ("Haddad, estate", "wed 08:00", "tyres"),
    ("School minibus", "thu 08:00", "fault"),
    ("Byrne, pickup", "thu 08:00", "service"),
    ("Silva, hatchback", "thu 10:00", "tyres"),
    ("Weiss, saloon", "fri 08:00", "service"),
    ("Amato, van", "fri 13:00", "clutch"),
)
PROMISED = {"Amato, van": WEEK + at("mon 17:00")}
REPEATS = {"Taxi 14": Repeat(2, "service")}


def garage() -> Plan:
    plan = Plan(
        start=datetime(2027, 3, 8),
        name="Mill Lane garage, week 10",
        timezone="Europe/London",
        now=at("mon 08:00"),
        calendars=CALENDARS,
        resources=RESOURCES,
        templates=TEMPLATES,
    )
    for name, arrival, wanted in BOOKINGS:
        plan = add_from_template(plan, wanted, at(arrival), name)
        job = plan.jobs[-1]
        plan = change_jobs(plan, [replace(job, due=PROMISED.get(name, job.due), repeat=REPEATS.get(name))])
    for job in plan.jobs:
        plan = plan.with_placements(earliest_slots(plan, [task.id for task in job.tasks]))
    return plan


if __name__ == "__main__":
    week = garage()
    assert not check(week)
    save(week, EXAMPLE.with_name("garage-week.json"))
    print(figures(week))
