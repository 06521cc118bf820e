"""The integer program, for all orders or for some while the others keep their crews."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import date
from math import ceil
from time import monotonic
from typing import NamedTuple

import pulp

from planner.domain.model import JobId, TaskId
from planner.domain.outlook.loading.book import Crew, Crews, Order
from planner.domain.outlook.loading.parts import shifted
from planner.domain.outlook.loading.result import Extra, Goal, Loading
from planner.solvers.engines.cbc import Model, run_cbc
from planner.solvers.engines.limit import Limit
from planner.solvers.outlook.loading.terms import Term, Terms, terms_of
from planner.solvers.outlook.loading.units import Time, Worth


class Outcome(NamedTuple):
    found: tuple[Crews, Extra] | None = None
    bound: int | None = None  # on the extra worker-days, or minus the points of the orders, that were free to change


def solve(start: Loading, jobs: Collection[JobId], limit: Limit) -> Outcome:
    """`jobs` must include the orders linked with them. For revenue, no more are hired than at the start."""
    began, program = monotonic(), _Program(start)
    for job in jobs:
        if limit.over():
            return Outcome()
        program.add_order(start.book.order[job])
    program.add_waits()
    for day, load in program.loads().items():
        if limit.over():
            return Outcome()
        program.add_day(day, load)
    goal = program.add_goal()
    answer = run_cbc(program.model, limit._replace(seconds=limit.seconds - (monotonic() - began)))
    bound = None if answer.bound is None else ceil(answer.bound - 1e-6)
    if answer.values is None:
        return Outcome(None, bound)
    return Outcome(program.read(answer.values), _value(goal, answer.values) if answer.optimal else bound)


class _Program:
    def __init__(self, start: Loading) -> None:
        self.model, self._start, self._book, self._time = Model("loading"), start, start.book, Time(start.book)
        self._accepted = set(start.accepted)
        self._taken: dict[JobId, pulp.LpVariable] = {}
        self._terms: dict[TaskId, Terms] = {}
        self._hired: dict[date, dict[str, pulp.LpVariable]] = {}
        self._hires = start.ask.goal is Goal.EXTRA or bool(start.extra)

    def add_order(self, order: Order) -> None:
        start, taken = self._start, 1
        if start.ask.goal is Goal.REVENUE and not order.promised and order.parts:
            taken = self._taken[order.job] = self.model.variable(int(order.job in self._accepted))
        busy = defaultdict(list)
        for part in order.parts:
            self._terms[part.task] = terms = terms_of(
                self.model, part, taken, start.crews.get(part.task, {}), start.ask
            )
            for day, works in terms.works.items() if order.daily is not None else ():
                busy[day].append(part.minutes * works)
        for minutes in busy.values():
            if len(minutes) > 1:
                self.model.require(pulp.lpSum(minutes) <= order.daily)

    def add_waits(self) -> None:
        unfinished: dict[TaskId, dict[date, Term]] = {}
        for wait in self._book.waits:
            if wait.after in self._terms:
                if wait.before not in unfinished:
                    unfinished[wait.before] = self._unfinished(wait.before)
                days = list(unfinished[wait.before])  # the last comes first
                for day, works in self._terms[wait.after].works.items():
                    while days and days[-1] <= shifted(day, -wait.days):
                        days.pop()
                    if days:
                        self.model.require(works + unfinished[wait.before][days[-1]] <= 1)

    def _unfinished(self, task: TaskId) -> dict[date, Term]:
        """Whether a part is worked on that day or later."""
        last, later, found = max(self._start.crews.get(task, ()), default=date.min), 0, {}
        for day, works in reversed(self._terms[task].works.items()):
            found[day] = self.model.variable(int(day <= last), whole=False)
            self.model.require(found[day] >= works)
            self.model.require(found[day] >= later)
            later = found[day]
        return found

    def loads(self) -> dict[date, dict[str, list[Term | int]]]:
        loads: dict[date, dict[str, list[Term | int]]] = defaultdict(lambda: defaultdict(list))
        for task, (crew, works) in self._terms.items():
            part = self._book.part[task]
            units = part.minutes // self._time.unit
            for day in part.days:
                loads[day][part.skill].append(units * crew[day])
                for skill, count in part.others:
                    loads[day][skill].append(units * count * works[day])
        for day, load in self._book.load(self._kept()).items():
            for skill, minutes in load.items() if day in loads else ():
                loads[day][skill].append(minutes // self._time.unit)
        return loads

    def add_day(self, day: date, loads: Mapping[str, list[Term | int]]) -> None:
        """A team with several of the day's skills divides its time among them."""
        shares, hired = defaultdict(list), self._hired.setdefault(day, {})
        for skill, load in loads.items():
            supply: list[Term | int] = []
            for team in self._book.teams_with[skill]:
                units = self._time.of_team(team, day)
                if units and len(self._book.teams[team].skills & loads.keys()) > 1:
                    shares[team].append(self.model.variable(0, units, whole=False))
                    supply.append(shares[team][-1])
                else:
                    supply.append(units)
            if self._hires:
                hired[skill] = self.model.variable(self._start.extra.get(day, {}).get(skill, 0), None)
                supply.append(self._time.worker_day * hired[skill])
            if row := pulp.lpSum(load) - pulp.lpSum(supply):
                self.model.require(row <= 0)
        for team, own in shares.items():
            self.model.require(pulp.lpSum(own) <= self._time.of_team(team, day))

    def add_goal(self) -> Term:
        goal = pulp.lpSum(count for hired in self._hired.values() for count in hired.values())
        if self._start.ask.goal is Goal.REVENUE:
            if self._hires:
                self.model.require(goal <= sum(sum(self._start.extra.get(day, {}).values()) for day in self._hired))
            points = Worth(self._book).points
            goal = pulp.lpSum(-points[job] * taken for job, taken in self._taken.items())
        self.model.problem.setObjective(goal)
        return goal

    def read(self, values: Mapping[str, float]) -> tuple[Crews, Extra]:
        crews = self._kept()
        for task, terms in self._terms.items():
            if crew := {day: size for day, term in terms.crew.items() if (size := _value(term, values))}:
                crews[task] = crew
        hired = {
            day: {skill: count for skill, term in own.items() if (count := _value(term, values))}
            for day, own in self._hired.items()
        }
        return crews, {**self._start.extra, **hired}

    def _kept(self) -> dict[TaskId, Crew]:
        return {task: crew for task, crew in self._start.crews.items() if task not in self._terms}


def _value(term: Term, values: Mapping[str, float]) -> int:
    return sum(factor * round(values[variable.name]) for variable, factor in pulp.LpAffineExpression(term).items())
