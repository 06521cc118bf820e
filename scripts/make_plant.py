"""Write the plant example: `python scripts/make_plant.py`. The plant, its customers and its people are invented.

Bogies and wagons crowd the spring, when one of the few welders is away, and two coaches want the paint booth in June.
"""

from dataclasses import replace
from datetime import date, datetime

from make_example import EXAMPLE, chain, needs

from planner.domain.calendars import Calendar, Shift
from planner.domain.clock import Clock
from planner.domain.figures import figures
from planner.domain.model import CrewWork, Decision, Kind, Mode, Repeat, Resource, Step, Task, Template
from planner.domain.outlook.sending import from_starts
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, WEEK
from planner.domain.templates import add_from_template
from planner.persistence.files import save
from planner.solvers.outlook.sending import send_to_board
from planner.solvers.schedule.brief import Brief

START, ZONE = datetime(2027, 1, 4), "Europe/Amsterdam"
WORKDAY = 8 * HOUR
HOLIDAYS = (date(2027, 3, 29), date(2027, 4, 27), date(2027, 5, 6), date(2027, 5, 17))
DAYS = Calendar("days", (Shift(tuple(range(5)), 8 * HOUR, 16 * HOUR),), HOLIDAYS, "Days")

MECHANICS = {
    "Anna de Wit": "fitting",
    "Bas Hoekstra": "fitting",
    "Carmen Ruiz": "fitting machining",
    "Dirk Smeets": "fitting",
    "Elif Demir": "fitting inspection",
    "Floris Bakker": "fitting",
    "Grace Owusu": "fitting electrical",
    "Henk Mulder": "welding",
    "Ilse Maas": "welding",
    "Jakub Wójcik": "welding fitting",
    "Karim Haddou": "machining",
    "Lotte Visser": "electrical",
    "Mateo Rojas": "electrical inspection",
    "Noor Jansen": "inspection",
    "Olek Bondar": "painting",
    "Petra Kok": "painting fitting",
}
LEAVE = {"Ilse Maas": (12, 3), "Bas Hoekstra": (8, 1), "Lotte Visser": (18, 2), "Karim Haddou": (23, 2)}  # week, weeks
PLACES = (
    ("Assembly bay", Kind.TRACK, 4),
    ("Welding bay", Kind.TRACK, 2),
    ("Paint booth", Kind.TRACK, 1),
    ("Wheel lathe", Kind.MACHINE, 1),
    ("Test bench", Kind.MACHINE, 1),
)


def monday(week: int) -> int:
    """The first minute of an ISO week of the year."""
    return Clock(START, ZONE).at(START.date(), (week - 1) * WEEK)


def resources() -> tuple[Resource, ...]:
    away = {name: ((monday(week), monday(week + weeks)),) for name, (week, weeks) in LEAVE.items()}
    people = (
        Resource(name.split()[0].lower(), Kind.MECHANIC, tuple(skills.split()), DAYS.id, away.get(name, ()), name=name)
        for name, skills in MECHANICS.items()
    )
    places = (
        Resource(f"{name.split()[0].lower()}-{number}", kind, (name.lower(),), DAYS.id, name=f"{name} {number}")
        for name, kind, count in PLACES
        for number in range(1, count + 1)
    )
    return (*people, *places)


def step(name: str, days: int, place: str, checklist: tuple[Step, ...] = (), **crew: int) -> Task:
    return Task("", Mode(days * WORKDAY, needs(place, **crew)), pausable=True, name=name, checklist=checklist)


def crew_work(name: str, days: int, skill: str, least: int, most: int) -> Task:
    return Task("", CrewWork(days * WORKDAY, skill, least, most), pausable=True, name=name)


def template(key: str, name: str, revenue: int, *listed: Task) -> Template:
    tasks, links = chain(key, listed)
    return Template(key, tasks, links, revenue=revenue, name=name)


STRIPPING = (Step("Lift and clean", WORKDAY), Step("Take apart", WORKDAY))
TEMPLATES = (
    template(
        "bogies",
        "Bogies",
        46_000,
        step("Strip", 2, "assembly bay", STRIPPING, fitting=3),
        step("Test for cracks", 1, "assembly bay", inspection=2),
        step("Weld frames", 5, "welding bay", welding=2),
        step("Turn wheels", 3, "wheel lathe", machining=1),
        step("Assemble", 4, "assembly bay", fitting=3),
    ),
    template(
        "motors",
        "Traction motors",
        28_000,
        step("Dismantle", 2, "assembly bay", fitting=2),
        step("Rewind", 6, "assembly bay", electrical=2),
        step("Test under load", 2, "test bench", electrical=1, inspection=1),
    ),
    template(
        "coach",
        "Coach refit",
        88_000,
        step("Strip interior", 4, "assembly bay", fitting=3),
        step("Repair body", 3, "welding bay", welding=1),
        step("Paint", 8, "paint booth", painting=2),
        step("Refit", 5, "assembly bay", fitting=3, electrical=1),
    ),
    template("wagons", "Wagon repairs", 19_000, crew_work("Patch bodies", 16, "welding", 1, 3)),
    template("brakes", "Brake units", 21_000, crew_work("Overhaul brake units", 30, "fitting", 2, 5)),
    template("doors", "Door gear", 12_000, crew_work("Renew door gear", 16, "fitting", 1, 4)),
)

# The work, the customer, and the weeks in which it arrives and is due.
ORDERS = (
    ("bogies", "Noordspoor 411", 1, 5),
    ("motors", "Harbour Rail 12", 1, 4),
    ("brakes", "Delta Cargo", 1, 3),
    ("coach", "Heath Line 7", 2, 8),
    ("doors", "City Tram 30", 3, 5),
    ("bogies", "Noordspoor 412", 4, 8),
    ("motors", "City Tram 31", 5, 8),
    ("wagons", "Salt Works", 6, 9),
    ("brakes", "Harbour Rail", 6, 8),
    ("motors", "Noordspoor 413", 8, 11),
    ("bogies", "Delta Cargo 66", 9, 13),
    ("doors", "Heath Line", 9, 11),
    ("bogies", "Noordspoor 414", 11, 14),
    ("wagons", "Delta Cargo", 11, 13),
    ("bogies", "Harbour Rail 15", 12, 15),
    ("wagons", "Maas Gravel", 12, 14),
    ("motors", "Delta Cargo 67", 12, 15),
    ("bogies", "City Tram 32", 13, 16),
    ("wagons", "Steelport", 14, 15),
    ("brakes", "Noordspoor", 14, 17),
    ("motors", "Heath Line 8", 16, 20),
    ("bogies", "Noordspoor 415", 17, 22),
    ("doors", "City Tram 33", 18, 20),
    ("brakes", "Steelport", 19, 22),
    ("coach", "Heath Line 9", 21, 25),
    ("coach", "Museum Railway", 21, 25),
    ("wagons", "Timber Line", 22, 25),
    ("motors", "Harbour Rail 16", 23, 26),
)
CONTRACT = "Noordspoor"  # its orders have been accepted


def plant() -> Plan:
    plan = Plan(START, "Eemhaven overhaul works, first half of 2027", ZONE, calendars=(DAYS,), resources=resources())
    plan = replace(plan, templates=TEMPLATES)
    for work, customer, first, last in ORDERS:
        plan = add_from_template(plan, work, monday(first), f"{customer} {plan.template[work].name.lower()}")
        decision = Decision.ACCEPTED if customer.startswith(CONTRACT) or first <= 2 else None
        repeat = Repeat(26, work) if work == "brakes" else None
        job = replace(plan.jobs[-1], due=monday(last) + 4 * DAY + 16 * HOUR, decision=decision, repeat=repeat)
        plan = replace(plan, jobs=(*plan.jobs[:-1], job))
    return send_to_board(plan, from_starts(Brief.of(plan).heads), (0, monday(3))).plan


if __name__ == "__main__":
    half_year = plant()
    save(half_year, EXAMPLE.with_name("overhaul-plant.json"))
    print(figures(half_year))
