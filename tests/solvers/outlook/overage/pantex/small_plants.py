"""Plants small enough to try every set of starts, and the paper's program written out word for word."""

from functools import cache
from itertools import product
from math import prod
from random import Random
from threading import Event

import highspy

from planner.domain.model import Link, Need
from planner.domain.outlook.overage.reading import plant_of
from planner.domain.outlook.overage.shortage import overage_of
from planner.domain.outlook.overage.timing import keeps_order
from planner.domain.spans import DAY, HOUR
from planner.solvers.budget import Budget
from tests.builders import calendar, job, machine, mechanic, plan, task
from tests.solvers.solving import PATIENCE

SKILLS = ("weld", "wire", "paint")


def ample():
    return Budget(PATIENCE, Event())


def works(*parts):
    """Six days of eight hours a week."""
    return plan(calendar("day", (8, 16), days=tuple(range(6))), *parts)


def technician(key, *skills, **fields):
    return mechanic(key, *skills, calendar="day", **fields)


def chain(key, *steps, days):
    """A job and its links. A step is its hours and then its needs; `days` has the release and the due day."""
    tasks = [task(f"{key}{n}", hours * HOUR, *needs, pausable=True) for n, (hours, *needs) in enumerate(steps)]
    links = [Link(f"{key}{n}", f"{key}{n + 1}") for n in range(len(steps) - 1)]
    return job(key, *tasks, release=days[0] * DAY, due=days[1] * DAY), *links


def random_plan(random, jobs):
    away = [(), (), ((2 * DAY, 9 * DAY),)]
    people = [
        technician(f"t{n}", *random.sample(SKILLS, random.randint(1, 2)), down=random.choice(away)) for n in range(4)
    ]
    parts = [*people, technician("twin", *people[0].skills), machine("bay", calendar="day")]
    for key in range(jobs):
        hours = [random.choice((2, 3, 5, 8, 12, 24)) for _ in range(random.randint(1, 3))]
        steps = [(one, Need(random.choice(SKILLS), random.randint(1, 4)), "bay") for one in hours]
        release = random.randint(2, 5 + jobs // 2)
        parts += chain(f"j{key}-", *steps, days=(release, release + sum(hours) // 8 + random.randint(3, 4)))
    return works(*parts)


@cache
def small(seed):
    """A plan, its plant, and the least overage by brute force. Some starts are better than others."""
    random = Random(seed)
    while True:
        plant = plant_of(given := random_plan(random, 3))
        options = [range(len(activity.options)) for activity in plant.activities]
        if prod(map(len, options)) <= 1500:
            overages = {overage_of(plant, starts) for starts in product(*options) if keeps_order(plant, starts)}
            if len(overages) > 1:
                return given, plant, min(overages)


def literal_relaxation(plant):
    """With a variable for each start, and for each skill of each single resource."""
    highs = highspy.Highs()
    highs.silent()
    x = [[highs.addVariable(0, 1) for _ in activity.options] for activity in plant.activities]
    for own in x:
        highs.addConstr(sum(own) == 1)
    for before, after, earliest in plant.precedences:
        for day in range(len(x[after])):
            ready = [start for start, first in zip(x[before], earliest, strict=True) if first <= day]
            highs.addConstr(sum(x[after][: day + 1]) - sum(ready) <= 0)
    for week in range(plant.weeks):
        given = [[] for _ in plant.skills]
        for group in plant.groups:
            for _ in group.resources:
                y = {skill: highs.addVariable() for skill in group.skills}
                highs.addConstr(sum(y.values()) <= group.minutes[week])
                for skill in y:
                    given[skill].append(y[skill])
        for skill, shares in enumerate(given):
            parts = [
                (dict(activity.needs)[skill], dict(option.work)[week] * start)
                for activity, own in zip(plant.activities, x, strict=True)
                for option, start in zip(activity.options, own, strict=True)
                if skill in dict(activity.needs) and week in dict(option.work)
            ]
            ghost = highs.addVariable(obj=1)
            highs.addConstr(ghost + sum(shares) - sum(crew * minutes for crew, minutes in parts) >= 0)
            for share in shares:
                highs.addConstr(share - sum(minutes for _, minutes in parts) <= 0)
    highs.run()
    return highs.getObjectiveValue()
