"""Tiny disrupted plans, and their best repairs by trying every start and every resource."""

from dataclasses import replace
from itertools import permutations
from random import Random

from planner.domain.checker import check
from planner.domain.figures import changes, figures
from planner.domain.model import Link, Need
from planner.solvers import schedule
from planner.solvers.result import Request
from tests.builders import job, mechanic, placed, plan, task, track

_HORIZON = 26


def tiny_plan(seed):
    """Four tasks that were planned well, until a resource dropped out and a train came late."""
    random = Random(seed)
    step = random.choice((1, 2))
    resources = [track("p", "pit"), track("q", "pit"), mechanic("ann", "fit", "weld"), mechanic("bo", "fit")]

    def work(key):
        trade = Need(random.choice(("fit", "fit", "weld")), handover=False)
        return task(key, step * random.randint(1, 2), "pit", *[trade] * random.randint(0, 1))

    def visit(key, *tasks):
        due = random.choice((None, random.randint(3, 6 * step)))
        return job(key, *map(work, tasks), release=step * random.randint(0, 2), due=due, weight=random.randint(1, 2))

    jobs = [visit("A", "a1", "a2"), visit("B", "b"), visit("C", "c")]
    link = Link("a1", "a2", 0, random.choice((None, 0, step)))
    given = schedule.solve(plan(*resources, *jobs, link), Request("list", iterations=2)).plan
    victim = random.choice(list(given.schedule.values()))
    out, outage = random.choice(victim.uses).resource, (victim.start, victim.start + step * random.randint(1, 3))
    resources = [replace(r, down=(outage,)) if r.id == out else r for r in resources]
    jobs[1] = replace(jobs[1], release=jobs[1].release + step * random.randint(0, 2))
    pinned = random.choice([*given.schedule.values(), None, None])
    given = replace(given, resources=tuple(resources), jobs=tuple(jobs))
    return given.with_placements([replace(pinned, pinned_time=True)] if pinned else [])


def fewest_changes(given, mended):
    changed = changes(given, mended)
    return figures(mended).lateness, changed.moved, changed.reassigned


def smallest_shifts(given, mended):
    shifts = [abs(new.start - given.schedule[key].start) for key, new in mended.schedule.items()]
    return figures(mended).lateness, max(shifts, default=0), changes(given, mended).moved


def best(given, mended):
    totals = figures(mended)
    return totals.lateness, totals.turnaround


def any_repair(given, mended):
    return (0,)


def optimum(given, measure, later_only=False):
    """The least of a measure that only grows as tasks are added, or None if there is no repair."""
    least = None

    def extend(partial, tasks):
        nonlocal least
        if not tasks:
            least = measure(given, partial)
            return
        for placement in _placements(given, tasks[0], later_only):
            longer = partial.with_placements([placement])
            if (least is None or measure(given, longer) < least) and not check(longer):
                extend(longer, tasks[1:])

    extend(given.with_schedule({}), list(given.task))
    return least


def _placements(given, key, later_only):
    old, (mode,) = given.schedule[key], given.task[key].modes
    starts = [old.start] if old.pinned_time else range(old.start if later_only else 0, _HORIZON)
    teams = [
        [resource.id for resource in team]
        for team in permutations(given.resources, len(mode.needs))
        if all(resource.has(need.skill) for resource, need in zip(team, mode.needs, strict=True))
    ]
    for start in sorted(starts, key=lambda start: abs(start - old.start)):
        yield from (placed(key, start, start + mode.duration, *team) for team in teams)
