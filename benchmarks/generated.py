"""Plans to measure on when no folder is given. The same seed gives the same plan."""

from dataclasses import replace
from datetime import datetime
from itertools import pairwise
from random import Random

from planner.domain.calendars import Calendar, Shift
from planner.domain.model import CrewWork, Job, Kind, Link, Mode, Need, Objective, Resource, Task
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, WEEK

_START = datetime(2028, 5, 1)
_TRACKS = {"pit": 5, "lifting-road": 2, "lathe": 1}
_TRADES = ("fitter", "electrician")
_SHIFTS = {"morning": (6, 14, 8), "afternoon": (14, 22, 7), "night": (22, 6, 4)}  # from, to, mechanics per trade


def all_plans() -> dict[str, Plan]:
    return {
        "depot/week": depot_week(),
        "depot/shifts": depot_week(shifts=True),
        "depot/crowded": depot_week(trains=42, shifts=True),
        "depot/production": production_week(),
        "project/120-tasks": project(),
        "job-shop/20-jobs": job_shop(),
    }


def depot_week(trains: int = 22, *, shifts: bool = False, checks: int = 0, seed: int = 1) -> Plan:
    """Trains that each get an intake, then short checks in any order, then a chain of larger tasks."""
    random = Random(seed)
    jobs, links = [], []

    def task(key: str, minutes: int, track: str, most: int) -> Task:
        crew = (Need(trade, random.randint(1, most)) for trade in random.sample(_TRADES, random.randint(1, 2)))
        return Task(key, Mode(minutes, (Need(track), *crew)))

    for train in (f"unit-{number}" for number in range(1, trains + 1)):
        intake = task(f"{train}.intake", HOUR, "pit", 2)
        small = [task(f"{train}.check-{n}", random.randint(2, 7), "pit", 2) for n in range(checks)]
        tracks = random.choices(list(_TRACKS), (8, 2, 1), k=4 if checks else random.randint(5, 8))
        large = [task(f"{train}.work-{n}", random.randint(1, 5) * HOUR, track, 3) for n, track in enumerate(tracks)]
        links += [Link(before.id, after.id) for before, after in pairwise([intake, *large])]
        links += [link for check in small for link in (Link(intake.id, check.id), Link(check.id, large[0].id))]
        tasks = (intake, *small, *large)
        release, hours = random.randrange(0, WEEK - 24 * HOUR, HOUR), sum(t.modes[0].duration for t in tasks) // HOUR
        jobs.append(Job(train, tasks, release, due=release + (hours + random.randint(12, 30)) * HOUR))

    resources = [Resource(f"{kind}-{n}", Kind.TRACK, (kind,)) for kind, count in _TRACKS.items() for n in range(count)]
    crews = {name: size for name, (_, _, size) in _SHIFTS.items()} if shifts else {None: 10}
    for calendar, size in crews.items():
        for trade in _TRADES:
            ids = (f"{trade}-{calendar or 'any'}-{n}" for n in range(size))
            resources += [Resource(key, Kind.MECHANIC, (trade,), calendar) for key in ids]
    calendars = tuple(
        Calendar(name, (Shift(tuple(range(7)), start * HOUR, end * HOUR),)) for name, (start, end, _) in _SHIFTS.items()
    )
    return Plan(
        _START, calendars=calendars if shifts else (), resources=tuple(resources), jobs=tuple(jobs), links=tuple(links)
    )


def production_week() -> Plan:
    """3,000 tasks, most of them checks of a few minutes."""
    return depot_week(trains=24, shifts=True, checks=120)


def project(size: int = 120, seed: int = 1) -> Plan:
    """One network of tasks that share four kinds of machine."""
    random = Random(seed)
    stock = {f"kind-{n}": random.randint(14, 22) for n in range(4)}
    resources = (Resource(f"{kind}.{n}", Kind.MACHINE, (kind,)) for kind, count in stock.items() for n in range(count))
    tasks, links = [], []
    for number in range(size):
        needs = (Need(kind, random.randint(1, 9)) for kind in random.sample(list(stock), random.randint(2, 4)))
        tasks.append(Task(f"task-{number}", Mode(random.randint(1, 10), tuple(needs))))
        if number >= 8:
            earlier = random.sample(tasks[max(0, number - 30) : number], random.randint(1, 2))
            links += [Link(before.id, tasks[-1].id) for before in earlier]
    jobs = (Job("project", tuple(tasks), parallel=True),)
    return Plan(_START, objective=Objective.MAKESPAN, resources=tuple(resources), jobs=jobs, links=tuple(links))


def job_shop(orders: int = 20, steps: int = 12, machines: int = 12, seed: int = 1) -> Plan:
    """Chains of steps, each with a choice of machines."""
    random = Random(seed)
    resources = tuple(Resource(f"machine-{n}", Kind.MACHINE) for n in range(machines))

    def step(key: str) -> Task:
        able = random.sample(resources, random.randint(1, 4))
        return Task(key, tuple(Mode(random.randint(4, 20), (Need(machine.id),)) for machine in able))

    jobs = tuple(Job(f"order-{j}", tuple(step(f"order-{j}.{n}") for n in range(steps))) for j in range(orders))
    links = tuple(Link(before.id, after.id) for job in jobs for before, after in pairwise(job.tasks))
    return Plan(_START, objective=Objective.MAKESPAN, resources=resources, jobs=jobs, links=links)


def garage(teams: int = 3, seed: int = 1) -> Plan:
    """A Monday after van Kempen's experiments: for each team, eleven mechanics in two shifts and twenty repairs."""
    random, skills = Random(seed), [f"skill-{number}" for number in range(11)]
    shifts = {"early": ((420, 600), (615, 720), (750, 1020)), "late": ((780, 930), (945, 1080), (1110, 1320))}
    calendars = tuple(
        Calendar(key, tuple(Shift((0, 1, 2, 3, 4), *span) for span in day)) for key, day in shifts.items()
    )
    team = [((skill, *random.sample(skills, 4)), "early" if n < 8 else "late") for n, skill in enumerate(skills)]
    mechanics = (Resource(f"mechanic-{n}", Kind.MECHANIC, *mechanic) for n, mechanic in enumerate(team * teams))
    jobs = tuple(garage_repair(f"repair-{number}", skills, random) for number in range(20 * teams))
    return Plan(datetime(2027, 2, 1), calendars=calendars, resources=tuple(mechanics), jobs=jobs, buffer_percent=20)


def garage_repair(key: str, skills: list[str], random: Random) -> Job:
    count = random.choices((1, 2, 3), (5, 3, 2))[0]
    crews = random.choices((1, 2, 3), (6, 3, 1), k=count)
    work = [CrewWork(random.randint(30, 180), random.choice(skills), 1, crew) for crew in crews]
    release = random.randrange(8 * HOUR, 13 * HOUR + 1, 30)
    due = release + 30 * (sum(part.work // part.max for part in work) // 30 + random.randint(2, 12))
    return Job(key, tuple(Task(f"{key}.{n}", part) for n, part in enumerate(work)), release, min(due, 23 * HOUR))


def repeated(plan: Plan, weeks: int) -> Plan:
    """A week's jobs, again in each of so many weeks."""
    jobs, links = [], []
    for week in range(weeks):
        for job in plan.jobs:
            tasks = tuple(replace(task, id=f"{week}/{task.id}") for task in job.tasks)
            due = None if job.due is None else job.due + week * WEEK
            jobs.append(replace(job, id=f"{week}/{job.id}", tasks=tasks, release=job.release + week * WEEK, due=due))
        links += [replace(link, before=f"{week}/{link.before}", after=f"{week}/{link.after}") for link in plan.links]
    return replace(plan, jobs=tuple(jobs), links=tuple(links), schedule={})
