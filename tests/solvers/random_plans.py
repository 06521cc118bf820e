"""Small random plans with every feature. Every time but the due times is a multiple of `step`."""

from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

from planner.domain.calendars import Calendar, Shift
from planner.domain.edits import moved
from planner.domain.model import CrewWork, Line, Link, Mode, Need, Objective, Station, Task
from planner.domain.plan import Plan
from planner.solvers import schedule
from planner.solvers.result import Request
from tests.builders import EVERY_DAY, job, machine, mechanic, plan, task, track


class Case(NamedTuple):
    plan: Plan
    selection: frozenset | None
    step: int


def random_case(random, size=1):
    """Size 1 has up to four tasks, which brute force can do."""
    dice = _Dice(random, size)
    facts = dice.railway() if dice.chance(0.15) else dice.workshop()
    facts = replace(facts, objective=random.choice(list(Objective)))
    if dice.chance(0.5):
        return Case(facts, None, dice.step)
    selection = frozenset(key for key in facts.task if dice.chance(0.6)) if dice.chance(0.2) else None
    return Case(dice.disturbed(dice.scheduled(facts)), selection, dice.step)


def solved_case(random, size=1):
    """With a schedule that breaks no rule, some pins, and perhaps a frozen period."""
    dice = _Dice(random, size)
    given = dice.scheduled(dice.railway() if dice.chance(0.2) else dice.workshop())
    pins = (
        replace(p, pinned_time=dice.chance(0.1), pinned_resources=dice.chance(0.1)) for p in given.schedule.values()
    )
    frozen_until = dice.time(0, 4) if dice.chance(0.3) else None
    return Case(replace(given.with_placements(pins), frozen_until=frozen_until), None, dice.step)


class _Dice:
    def __init__(self, random, size):
        self.random, self.size, self.step = random, size, random.choice((1, 1, 5))

    def chance(self, share):
        return self.random.random() < share

    def time(self, least, most):
        return self.random.randint(least, most) * self.step

    def span(self):
        start = self.time(0, 6 * self.size)
        return start, start + self.time(1, 3)

    def workshop(self):
        choice, size = self.random.choice, self.size
        resources = [
            *(mechanic(f"m{n}", *choice((["fit"], ["fit", "weld"]))) for n in range(choice((1, 2, 3)) + size // 2)),
            *(track(f"p{n}", "pit") for n in range(choice((1, 2)) + size // 3)),
            *([machine("robot", "weld")] if self.chance(0.2) else []),
        ]
        resources = [
            replace(r, calendar=choice((None, None, "a", "b")), down=(self.span(),) * self.chance(0.2))
            for r in resources
        ]
        tasks = [Task(f"t{n}", self.shape(), self.chance(0.3)) for n in range(choice((2, 3, 3, 4)) * size)]
        owners = [self.random.randrange(3 * size) for _ in tasks]
        jobs = [self.job(n, [t for t, owner in zip(tasks, owners, strict=True) if owner == n]) for n in {*owners}]
        links = [self.link(a, b) for a, b in combinations(tasks, 2) if self.chance(0.25 / size)]
        return plan(self.calendar("a"), self.calendar("b"), *resources, *jobs, *links)

    def railway(self):
        blocks = [f"b{n}" for n in range(2 + self.size // 2)]
        stations = tuple(Station(f"s{n}", n, self.random.choice((None, 0, 1, 1, 1, 2))) for n in range(len(blocks) + 1))
        parts = [track(block, down=(self.span(),) * self.chance(0.3)) for block in blocks]
        for n in range(1 + self.size):
            runs = [task(f"t{n}{block}", self.time(1, 3), block) for block in blocks[:: self.random.choice((1, -1))]]
            parts += [self.job(n, runs), *(self.link(*pair) for pair in pairwise(runs) if self.chance(0.9))]
        return plan(*parts, line=Line(stations, tuple(blocks)))

    def calendar(self, key):
        """Open but for a break or two, or else for one short shift a day."""
        edges = sorted(edge * self.step for edge in self.random.sample(range(10 * self.size), 4))
        shifts = [(edges[0], edges[3])] if self.chance(0.15) else [(0, edges[0]), edges[1:3], (edges[3], 1440)]
        return Calendar(key, tuple(Shift(EVERY_DAY, start, end % 1440) for start, end in shifts if start < end))

    def shape(self):
        if self.chance(0.1):
            return CrewWork(self.time(1, 2) * 2, "fit", 1, 2, (Need("pit"),) * self.chance(0.3))
        return (self.mode(), self.mode()) if self.chance(0.2) else self.mode()

    def mode(self):
        skills = self.random.sample(("fit", "fit", "weld", "pit", "pit", "m0"), self.random.choice((0, 1, 1, 1, 2, 2)))
        needs = (Need(skill, 1 + self.chance(0.12), self.chance(0.7)) for skill in skills)
        return Mode(0 if self.chance(0.08) else self.time(1, 3), tuple(needs))

    def job(self, number, tasks):
        return job(
            f"j{number}",
            *tasks,
            release=self.time(0, 3 * self.size) * self.chance(0.5),
            due=self.random.randint(0, 9 * self.size * self.step) if self.chance(0.5) else None,
            weight=self.random.choice((1, 1, 1, 2, 3, 0, 0.5, 0.1)),
            parallel=self.chance(0.3),
        )

    def link(self, before, after):
        lag = self.time(-3, 3) * self.chance(0.4)
        return Link(before.id, after.id, lag, lag + self.time(0, 3) if self.chance(0.3) else None)

    def scheduled(self, facts):
        """With a valid but poor schedule, made for later arrivals."""
        later = replace(facts, jobs=tuple(replace(j, release=j.release + self.time(0, 3)) for j in facts.jobs))
        return facts.with_schedule(schedule.solve(later, Request("list", iterations=0)).plan.schedule)

    def disturbed(self, given):
        """After drags, pins, overruns and sickness, some way into the plan."""
        placements = (moved(given, p, self.time(0, 8)) if self.chance(0.15) else p for p in given.schedule.values())
        pinned = [replace(p, pinned_time=self.chance(0.25), pinned_resources=self.chance(0.25)) for p in placements]
        now = self.time(0, 4 * self.size) * self.chance(0.6)

        def overrun(old):
            if isinstance(old.shape, Mode) and old.shape.duration and self.chance(0.1 / self.size):
                return replace(old, shape=replace(old.shape, duration=old.shape.duration + self.step))
            return old

        def sick(old):
            return replace(old, down=(*old.down, (now, now + self.time(1, 6)))) if self.chance(0.1) else old

        return replace(
            given,
            now=now,
            schedule={p.task: p for p in pinned},
            jobs=tuple(replace(j, tasks=tuple(map(overrun, j.tasks))) for j in given.jobs),
            resources=tuple(map(sick, given.resources)),
        )
