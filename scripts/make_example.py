"""Write the example week: `python scripts/make_example.py`. The depot, its units and its people are invented.

The schedule imitates a careful planner: units in order of arrival, the usual crew, and slack after every task.
"""

import random
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from itertools import count, pairwise
from pathlib import Path

from planner.domain.calendars import WEEKDAYS, Calendar, Shift
from planner.domain.checker import check
from planner.domain.figures import figures
from planner.domain.model import (
    CrewWork,
    Job,
    Kind,
    Link,
    Mode,
    Need,
    Placement,
    Repeat,
    Resource,
    Step,
    Task,
    Template,
    Use,
)
from planner.domain.occupancy import held
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, Span, clip, length, merge, subtract
from planner.persistence.files import save

EXAMPLE = Path(__file__).parent.parent / "planner" / "resources" / "examples" / "depot-week.json"
STEP = 15


def at(moment: str) -> int:
    """The minute of `tue 14:30`."""
    day, time = moment.split()
    return WEEKDAYS.index(day) * DAY + int(time[:2]) * HOUR + int(time[3:])


CALENDARS = (
    Calendar("early", (Shift(tuple(range(6)), 6 * HOUR, 14 * HOUR),), name="Early shift"),
    Calendar("late", (Shift(tuple(range(6)), 14 * HOUR, 22 * HOUR),), name="Late shift"),
    Calendar("night", (Shift(tuple(range(5)), 22 * HOUR, 6 * HOUR),), name="Night shift"),
    Calendar("two-shifts", (Shift(tuple(range(6)), 6 * HOUR, 22 * HOUR),), name="Early and late shifts"),
)

MECHANICS = {
    "early": {
        "Anouk Verbeek": "fitter inspector",
        "Bram Oosterhuis": "fitter bogies",
        "Chiara Moretti": "electrician signalling",
        "Daan Kuipers": "fitter turner",
        "Emre Öztürk": "fitter bogies",
        "Femke de Graaf": "electrician inspector",
        "Goran Petrović": "fitter painter",
        "Hanna Lindqvist": "cleaner",
    },
    "late": {
        "Ilyas Benali": "fitter inspector",
        "Joris van Dalen": "fitter bogies turner",
        "Kasia Nowicka": "electrician signalling",
        "Lars Hoekstra": "fitter bogies",
        "Mirjam Adriaans": "electrician inspector",
        "Niels Brouwer": "fitter painter",
        "Odile Marchand": "cleaner",
    },
    "night": {
        "Pieter Smeets": "fitter inspector",
        "Quinten Rademaker": "fitter electrician",
        "Rosa Almeida": "cleaner",
        "Samir Haddou": "fitter turner",
    },
}

TRACKS = {
    "Pit road 1": "pit",
    "Pit road 2": "pit",
    "Pit road 3": "pit level",
    "Roof road 4": "roof-access level",
    "Level road 5": "level",
    "Bogie drop": "drop",
    "Wheel lathe": "lathe",
    "Wash road": "wash",
}

MACHINES = {
    "Gantry crane 12 t": "crane heavy-crane",
    "Jib crane 2 t": "crane",
    "Lifting jacks": "jacks",
    "Brake test rig": "brake-rig",
    "ETCS test rig": "etcs-rig",
    "Ultrasonic tester": "ultrasonic",
}

DOWN = {
    "Daan Kuipers": ("wed 06:00", "wed 14:00"),
    "Kasia Nowicka": ("thu 14:00", "thu 22:00"),
    "Pit road 3": ("tue 06:00", "tue 18:00"),
    "Wheel lathe": ("thu 06:00", "thu 12:00"),
    "Gantry crane 12 t": ("wed 08:00", "wed 12:00"),
}


def needs(*skills: str, **counts: int) -> tuple[Need, ...]:
    return (*(Need(skill, count) for skill, count in counts.items()), *map(Need, skills))


def chain(owner: str, listed: Iterable[Task]) -> tuple[tuple[Task, ...], tuple[Link, ...]]:
    """The tasks, numbered, and the links that put them in a row."""
    tasks = tuple(replace(task, id=f"{owner}.{number}") for number, task in enumerate(listed, 1))
    return tasks, tuple(Link(before.id, after.id) for before, after in pairwise(tasks))


# The steps of an exam are timed for its smallest crew, and add up to the exam.
CHECKLISTS = {
    "intake": (Step("Read the fault log", 15), Step("Walk round", 15), Step("Look underneath", 15)),
    "exam-a": (
        Step("Running gear", 60),
        Step("Brake rigging", 30),
        Step("Couplers and gangways", 30),
        Step("Sand, oil and screenwash", 60),
    ),
    "exam-b": (
        Step("Running gear", 90),
        Step("Gearbox oil change", 60),
        Step("Dampers and air springs", 90),
        Step("Compressor and air dryer", 60),
        Step("Filters", 60),
    ),
    "clean": (Step("Litter and toilets", 45), Step("Floors and seats", 60), Step("Cabs", 15)),
}

WORK = {
    task.id: replace(task, checklist=CHECKLISTS.get(task.id, ()))
    for task in (
        Task("intake", Mode(45, needs("inspector", "pit")), name="Intake inspection"),
        Task("exam-a", CrewWork(360, "fitter", 2, 3, needs("pit")), name="A exam"),
        Task("exam-b", CrewWork(720, "fitter", 2, 4, needs("pit")), name="B exam"),
        Task("brakes", CrewWork(270, "fitter", 2, 3, needs("pit")), name="Brake pad change"),
        Task(
            "brake-test", Mode(60, (Need("inspector", handover=False), *needs("pit", "brake-rig"))), name="Brake test"
        ),
        Task("wheels", Mode(240, needs("turner", "lathe")), name="Wheel turning"),
        Task("axles", Mode(120, needs("inspector", "pit", "ultrasonic")), name="Axle ultrasound"),
        Task(
            "bogie",
            (Mode(300, needs("drop", "heavy-crane", bogies=2)), Mode(420, needs("level", "jacks", bogies=2))),
            name="Bogie exchange",
        ),
        Task("pantograph", Mode(150, needs("electrician", "fitter", "roof-access", "crane")), name="Pantograph change"),
        Task("hvac", Mode(180, needs("electrician", "roof-access", "crane")), name="Air conditioning swap"),
        Task("doors", Mode(150, needs("electrician", "level")), name="Door overhaul"),
        Task("etcs", Mode(120, (Need("signalling", handover=False), *needs("level", "etcs-rig"))), name="ETCS test"),
        Task("traction", Mode(360, needs("electrician", "pit")), pausable=True, name="Traction fault repair"),
        Task("paint", Mode(180, needs("painter", "level")), name="Paint repair"),
        Task("coupler", Mode(120, needs("level", "crane", fitter=2)), name="Coupler change"),
        Task("deep-clean", Mode(330, needs("cleaner", "level")), pausable=True, name="Deep clean"),
        Task("clean", Mode(120, needs("cleaner", "wash")), name="Interior clean"),
        Task("wash", Mode(45, needs("cleaner", "wash")), name="Exterior wash"),
        Task("release", Mode(30, needs("inspector")), name="Release to service"),
    )
}

# Besides these, the intake comes before everything and the release after. Paint dries before the wash.
ORDER = {("brakes", "brake-test"): 0, ("bogie", "brake-test"): 0, ("wheels", "axles"): 0, ("paint", "wash"): 4 * HOUR}

UNITS = (
    ("2412 SLT", "mon 05:00", "tue 07:00", "exam-a brakes brake-test doors clean wash"),
    ("8637 VIRM", "mon 06:00", "tue 22:00", "exam-b bogie brake-test wheels axles clean wash"),
    ("2218 FLIRT", "mon 06:00", "tue 12:00", "pantograph hvac etcs exam-a wash"),
    ("4071 ICM", "mon 10:00", "wed 12:00", "traction exam-a coupler paint wash"),
    ("2745 SNG", "mon 15:00", "wed 14:00", "wheels axles brakes brake-test etcs clean"),
    ("9526 VIRM", "mon 21:00", "thu 06:00", "exam-b pantograph doors brakes brake-test deep-clean"),
    ("7534 DDZ", "tue 05:00", "thu 12:00", "bogie brake-test wheels hvac exam-a wash"),
    ("2651 SLT", "tue 11:00", "wed 22:00", "exam-a doors etcs coupler clean wash"),
    ("3118 ICNG", "tue 19:00", "thu 10:00", "exam-a wheels axles pantograph etcs clean"),
    ("4229 ICM", "wed 05:00", "fri 07:00", "exam-b bogie brake-test hvac paint clean wash"),
    ("2336 SNG", "wed 09:00", "fri 06:00", "brakes brake-test doors wheels wash"),
    ("8702 VIRM", "wed 15:00", "fri 22:00", "traction exam-a wheels axles coupler clean"),
    ("2507 FLIRT", "wed 22:00", "fri 19:00", "exam-a pantograph etcs brakes brake-test wash"),
    ("7618 DDZ", "thu 07:00", "sat 20:00", "bogie brake-test exam-a doors clean wash"),
    ("2469 SLT", "thu 13:00", "sat 06:00", "wheels axles hvac paint clean wash"),
    ("3204 ICNG", "thu 21:00", "sat 18:00", "exam-b brakes brake-test etcs clean"),
)


TEMPLATES = (
    ("a-visit", "A exam visit", 24, "exam-a clean wash"),
    ("overhaul", "Standard overhaul", 48, "exam-b bogie brakes brake-test clean wash"),
    ("wheelsets", "Wheelset visit", 18, "wheels axles wash"),
)

REPEATS = {"2412": Repeat(1), "8637": Repeat(2, "overhaul"), "2651": Repeat(1, "a-visit")}


def resources() -> Iterator[Resource]:
    def resource(name: str, kind: Kind, skills: str, calendar: str | None) -> Resource:
        key = name.split()[0] if kind is Kind.MECHANIC else name.replace(" ", "-")
        down = ((at(DOWN[name][0]), at(DOWN[name][1])),) if name in DOWN else ()
        return Resource(key.lower(), kind, tuple(skills.split()), calendar, down, name=name)

    for shift, team in MECHANICS.items():
        yield from (resource(name, Kind.MECHANIC, skills, shift) for name, skills in team.items())
    yield from (resource(name, Kind.TRACK, skills, None) for name, skills in TRACKS.items())
    for name, skills in MACHINES.items():
        yield resource(name, Kind.MACHINE, skills, "two-shifts" if "heavy-crane" in skills else None)


def visit(owner: str, listed: str) -> tuple[tuple[Task, ...], tuple[Link, ...]]:
    work = listed.split()
    tasks = tuple(replace(WORK[key], id=f"{owner}.{key}") for key in ("intake", *work, "release"))
    order = {(first, then): lag for (first, then), lag in ORDER.items() if first in work and then in work}
    order |= {("intake", key): 0 for key in work if all(key != then for _, then in order)}
    order |= {(key, "release"): 0 for key in work if all(key != first for first, _ in order)}
    return tasks, tuple(Link(f"{owner}.{first}", f"{owner}.{then}", lag) for (first, then), lag in order.items())


def facts() -> Plan:
    jobs: list[Job] = []
    links: list[Link] = []
    for name, arrival, due, listed in UNITS:
        unit = name.split()[0]
        tasks, order = visit(unit, listed)
        jobs.append(Job(unit, tasks, at(arrival), at(due), name=name, repeat=REPEATS.get(unit)))
        links += order
    return Plan(
        start=datetime(2027, 3, 8),
        name="Westhaven depot, week 10",
        timezone="Europe/Amsterdam",
        now=at("mon 07:30"),
        calendars=CALENDARS,
        resources=tuple(resources()),
        jobs=tuple(jobs),
        links=tuple(links),
        templates=tuple(
            Template(key, *visit(key, work), hours * HOUR, name=name) for key, name, hours, work in TEMPLATES
        ),
    )


class HandPlanner:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._booked: dict[str, list[Span]] = {resource.id: [] for resource in plan.resources}
        self._random = random.Random(10)

    def place(self, job: Job) -> None:
        ready = job.release
        for task in job.tasks:
            waits = [self.plan.schedule[link.before].end + link.min_lag for link in self.plan.links_into[task.id]]
            tries = (self._at(task, start) for start in count(max([ready, *waits]), STEP))
            placement = next(placement for placement in tries if placement)
            for use in placement.uses:
                self._booked[use.resource] += held(self.plan, placement, use, self.plan.working(placement))
            self.plan = self.plan.with_placements([placement])
            ready = placement.end + STEP * (1 + int(self._random.random() * 5))

    def _at(self, task: Task, start: int) -> Placement | None:
        for calendar in ("early", "late", "night") if task.pausable else (None,):
            working = self.plan.work_from(start, task.modes[0].duration, calendar)
            uses: list[Use] = []
            for index, need in enumerate(task.modes[0].needs):
                for _ in range(need.count):
                    uses += self._cover(need, index, working, {use.resource for use in uses})
            covered = sum(length(clip(working, use.start, use.end)) for use in uses)
            if working[0][0] == start and covered == length(working) * sum(n.count for n in task.modes[0].needs):
                return Placement(task.id, start, working[-1][1], tuple(uses), calendar=calendar)
        return None

    def _cover(self, need: Need, index: int, working: list[Span], taken: set[str]) -> list[Use]:
        """One resource throughout, or else two mechanics with a handover at the change of shift."""
        start, end = working[0][0], working[-1][1]
        able = [resource for resource in self.plan.with_skill(need.skill) if resource.id not in taken]
        able.sort(key=lambda resource: length(self._booked[resource.id]))
        changes = [minute for minute in range(start + HOUR, end - HOUR + 1, STEP) if minute % (8 * HOUR) == 6 * HOUR]
        may_hand_over = need.handover and len(working) == 1 and all(r.kind is Kind.MECHANIC for r in able)
        for stints in ([(start, end)], *([(start, change), (change, end)] for change in changes if may_hand_over)):
            uses = [
                next((Use(r.id, index, *stint) for r in able if self._is_free(r, working, stint)), None)
                for stint in stints
            ]
            if all(uses):
                return [use for use in uses if use]
        return []

    def _is_free(self, resource: Resource, working: list[Span], stint: Span) -> bool:
        free = subtract(self.plan.available(resource, *stint), merge(self._booked[resource.id]))
        return not subtract(clip(working, *stint) if resource.kind is Kind.MECHANIC else [stint], free)


def example() -> Plan:
    planner = HandPlanner(facts())
    for job in planner.plan.jobs:
        planner.place(job)
    return planner.plan


if __name__ == "__main__":
    week = example()
    assert not check(week)
    save(week, EXAMPLE)
    print(figures(week))
