"""Write the garage example: `python scripts/make_garage.py`. The garage, its customers and its people are invented.

Customers ring one after another. The desk takes those who fit, and each gets the first free time on the board.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from itertools import cycle, islice
from random import Random
from typing import NamedTuple

from make_example import EXAMPLE, at, chain, needs

from planner.domain.booking.orders import TakenError, last_order
from planner.domain.calendars import Calendar, Shift
from planner.domain.checker import check
from planner.domain.figures import figures
from planner.domain.model import (
    CrewWork,
    Kind,
    Mode,
    Need,
    Repeat,
    Resource,
    Step,
    Substitute,
    Task,
    Template,
    by_arrival,
)
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, WEEK
from planner.domain.templates import add_from_template
from planner.persistence.files import save
from planner.solvers.booking import place, take

WEEKDAYS = tuple(range(5))
MORNING, AFTERNOON = Shift(WEEKDAYS, 8 * HOUR, 12 * HOUR + 30), Shift(WEEKDAYS, 13 * HOUR, 17 * HOUR)
CALENDARS = (Calendar("days", (MORNING, AFTERNOON), name="Days"), Calendar("mornings", (MORNING,), name="Mornings"))


def mechanic(name: str, skills: str, efficiency: int = 100, calendar: str = "days") -> Resource:
    return Resource(name.split()[0].lower(), Kind.MECHANIC, tuple(skills.split()), calendar, (), efficiency, name)


RESOURCES = (
    mechanic("Marta Kowal", "diagnosis"),  # the only one who can find faults
    mechanic("Idris Bello", "service engines brakes tyres", 120),
    replace(mechanic("Tom Hale", "service engines testing"), down=((at("wed 13:00"), at("wed 17:00")),)),
    mechanic("Priya Nair", "service brakes airco testing"),
    mechanic("Owen Pryce", "service engines airco testing"),
    mechanic("June Park", "service tyres testing", calendar="mornings"),
    mechanic("Sam Doyle", "service tyres", 60),  # the apprentice
    *(Resource(f"lift-{number}", Kind.TRACK, ("lift",), name=f"Lift {number}") for number in range(1, 5)),
    Resource("lane", Kind.TRACK, ("test lane",), name="Test lane"),
    Resource("aligner", Kind.MACHINE, ("alignment",), name="Wheel aligner"),
)
SUBSTITUTES = (
    Substitute("city-red", "small", "Red city car"),
    Substitute("city-blue", "small", "Blue city car"),
    Substitute("estate", "family", "Grey estate"),
    Substitute("van", "van", "White van"),
)

SERVICE_STEPS = (Step("Oil and filter", 30), Step("Brake check", 30), Step("Fluids, lights and wipers", 30))
ROAD_TEST = Task("", Mode(30, (Need("testing", handover=False),)), name="Road test")


def work(name: str, minutes: int, *skills: str, checklist: tuple[Step, ...] = ()) -> Task:
    return Task("", Mode(minutes, needs(*skills)), pausable=minutes > HOUR, name=name, checklist=checklist)


def template(key: str, name: str, hours: int, revenue: int, *listed: Task) -> Template:
    tasks, links = chain(key, listed)
    return Template(key, tasks, links, hours * HOUR, revenue=revenue, name=name)


def heavy(name: str, hours: int) -> Task:
    return Task("", CrewWork(hours * HOUR, "engines", 1, 2, needs("lift")), pausable=True, name=name)


SERVICE = work("Service", 90, "service", "lift", checklist=SERVICE_STEPS)
INSPECTION = work("Safety inspection", 45, "testing", "test lane")
DIAGNOSIS = work("Diagnose", 120, "diagnosis")
ALIGNING = work("Align wheels", 45, "tyres", "lift", "alignment")
TEMPLATES = (
    template("service", "Annual service", 9, 290, SERVICE, INSPECTION, ROAD_TEST),
    template("inspection", "Safety inspection", 2, 55, INSPECTION),
    template("tyres", "Tyres and alignment", 5, 520, work("Fit tyres", 60, "tyres", "lift"), ALIGNING),
    template("brakes", "Brake discs and pads", 9, 410, work("Renew brakes", 120, "brakes", "lift"), ROAD_TEST),
    template("airco", "Air conditioning", 4, 140, work("Recharge airco", 75, "airco")),
    template("fault", "Fault finding", 9, 380, DIAGNOSIS, work("Repair", 90, "service"), ROAD_TEST),
    template("clutch", "Clutch change", 33, 1150, heavy("Change clutch", 8), ROAD_TEST),
    template(
        "engine",
        "Engine rebuild",
        81,
        3900,
        heavy("Remove engine", 6),
        work("Rebuild engine", 11 * HOUR, "engines"),
        heavy("Refit engine", 6),
        ROAD_TEST,
    ),
)


class Call(NamedTuple):
    name: str
    work: str
    release: int
    due: int
    substitute: str | None = None
    waiting: bool = False
    force: bool = False


REGULARS = (
    Call("Duval camper", "engine", at("mon 08:00"), at("thu 17:00"), "family"),
    Call("Florist’s van", "clutch", at("tue 08:00"), at("wed 17:00"), "van"),
    Call("Amato van", "clutch", at("fri 13:00"), WEEK + at("mon 17:00"), "van"),
    Call("Taxi 14", "service", at("tue 08:00"), at("tue 11:30"), waiting=True),
    Call("Lindgren hatchback", "tyres", at("mon 09:00"), at("mon 11:15"), waiting=True),
    Call("Haddad estate", "inspection", at("wed 14:00"), at("wed 15:00"), waiting=True),
    Call("Rossi coupé", "fault", at("tue 08:00"), at("tue 17:00"), "small"),
    Call("Okafor estate", "fault", at("tue 08:00"), at("tue 17:00")),
    Call("Bakery van", "fault", at("tue 08:00"), at("tue 17:00")),
    Call("School minibus", "fault", at("tue 08:00"), at("tue 17:00"), force=True),
)
REPEATS = {"Taxi 14": Repeat(2, "service")}
SURNAMES = """Chen Novak Byrne Silva Weiss Adeyemi Brandt Costa Dunn Eriksen Farouk Gill Horvat Ito Jansen Kaya Lowe
Moreau Nash Ortiz Patel Quinn Reid Sato Tran Usman Vance Walsh Young Zielinski Abbott Baptiste Clarke Dimitrov Ellis
Fraser Garcia Hughes Iqbal Joyce Khan Larsen Mensah Nowak Osei Petrov Rahman Shaw Torres Varga Webb Yilmaz Archer Boyd
Cohen Dias Evans Flynn Grant Hussain Irwin Kerr Lam Marsh""".split()  # noqa: SIM905
USUAL_DAY = ("fault", "service", "brakes", "fault", "tyres", "service", "airco", "fault", "brakes")
CALLS_A_DAY = {0: 14, 1: 12, 2: 10, 3: 12, 4: 10, 7: 4, 8: 2}


def calls() -> Iterator[Call]:
    yield from REGULARS
    random, names = Random(3), zip(SURNAMES, cycle(("hatchback", "estate", "saloon", "pickup", "hatchback")))
    for day, count in CALLS_A_DAY.items():
        for wanted in islice(cycle(USUAL_DAY), count):
            release = day * DAY + random.choice((8, 8, 8, 9, 10)) * HOUR
            substitute = "small" if random.random() < 0.15 else None
            yield Call(" ".join(next(names)), wanted, release, day * DAY + 17 * HOUR, substitute)


def booked(plan: Plan, call: Call) -> Plan:
    """As it was if the desk or the board has no room."""
    order = last_order(add_from_template(plan, call.work, call.release, call.name))
    job = replace(order.job, due=call.due, repeat=REPEATS.get(call.name))
    try:
        taken = take(plan, replace(order, job=job, substitute=call.substitute, waiting=call.waiting, force=call.force))
    except TakenError:
        return plan
    placing = place(taken, taken.jobs[-1].id, seconds=0)
    return placing.plan if placing.placed or call.force else plan


def garage() -> Plan:
    plan = Plan(
        start=datetime(2027, 3, 8),
        name="Mill Lane garage, week 10",
        timezone="Europe/London",
        now=at("mon 08:00"),
        calendars=CALENDARS,
        resources=RESOURCES,
        buffer_percent=15,
        templates=TEMPLATES,
        substitutes=SUBSTITUTES,
    )
    for call in calls():
        plan = booked(plan, call)
    return replace(plan, jobs=tuple(by_arrival(plan.jobs)))


if __name__ == "__main__":
    week = garage()
    assert not check(week)
    save(week, EXAMPLE.with_name("garage-week.json"))
    print(figures(week))
