"""One part in the integer program: its crew on each day, and whether it is worked on."""

from collections.abc import Iterator
from datetime import date
from itertools import islice, pairwise
from typing import NamedTuple, TypeAlias

import pulp

from planner.domain.outlook.loading.book import Crew, Part
from planner.domain.outlook.loading.crews import sizes
from planner.domain.outlook.loading.result import Ask
from planner.solvers.engines.cbc import Model

Term: TypeAlias = pulp.LpAffineExpression | pulp.LpVariable
_MOST_RUNS = 400


class Terms(NamedTuple):
    crew: dict[date, Term]
    works: dict[date, Term]


def terms_of(model: Model, part: Part, taken: Term | int, start: Crew, ask: Ask) -> Terms:
    """Without pauses a part has few ways to be done. A variable for each gives far better bounds."""
    if not (ask.unbroken or part.unbroken):
        return _by_day(model, part, taken, start)
    runs = list(islice(_runs(part, ask.monotone), _MOST_RUNS + 1))
    if len(runs) <= _MOST_RUNS:
        return _by_run(model, part, taken, start, runs)
    terms = _by_day(model, part, taken, start)
    _forbid_pauses(model, part, taken, start, terms)
    if ask.monotone:
        _keep_monotone(model, part, start, terms)
    return terms


def _by_day(model: Model, part: Part, taken: Term | int, start: Crew) -> Terms:
    """The paper's x and y, with limits on the number of days that follow from the crew sizes."""
    works = {day: model.variable(int(day in start)) for day in part.days}
    if part.least == part.most:
        crew = {day: part.least * works[day] for day in part.days}
    else:
        crew = {day: model.variable(start.get(day, 0), part.most) for day in part.days}
        for day in part.days:
            model.require(crew[day] >= part.least * works[day])
            model.require(crew[day] <= part.most * works[day])
        model.require(pulp.lpSum(works.values()) >= part.fewest_days * taken)
        model.require(pulp.lpSum(works.values()) <= part.work // part.least * taken)
    model.require(pulp.lpSum(crew.values()) == part.work * taken)
    for day in () if isinstance(taken, int) else part.days:
        model.require(works[day] <= taken)
    return Terms(crew, works)


def _forbid_pauses(model: Model, part: Part, taken: Term | int, start: Crew, terms: Terms) -> None:
    begins, before = [], 0
    for day in part.days:
        begins.append(model.variable(int(day == min(start, default=None)), whole=False))
        model.require(begins[-1] >= terms.works[day] - before)
        before = terms.works[day]
    model.require(pulp.lpSum(begins) <= taken)


def _keep_monotone(model: Model, part: Part, start: Crew, terms: Terms) -> None:
    run = sizes(part, start) if start else []
    grows, (crew, works), swing = model.variable(int(run == sorted(run))), terms, part.most - part.least
    for day, next_day in pairwise(part.days):
        model.require(crew[day] - crew[next_day] <= swing * (1 - grows) + part.most * (1 - works[next_day]))
        model.require(crew[next_day] - crew[day] <= swing * grows + part.most * (1 - works[day]))


def _by_run(model: Model, part: Part, taken: Term | int, start: Crew, runs: list[Crew]) -> Terms:
    chosen = [model.variable(int(run == start)) for run in runs]
    model.require(pulp.lpSum(chosen) == taken)
    terms = Terms(*({day: pulp.LpAffineExpression() for day in part.days} for _ in Terms._fields))
    for variable, run in zip(chosen, runs, strict=True):
        for day, size in run.items():
            terms.crew[day].addterm(variable, size)
            terms.works[day].addterm(variable, 1)
    return terms


def _runs(part: Part, monotone: bool) -> Iterator[Crew]:
    for length in range(part.fewest_days, min(part.work // part.least, len(part.days)) + 1):
        for shape in _shapes(part, length, monotone):
            for way in dict.fromkeys((shape, shape[::-1]) if monotone else (shape,)):
                for first in range(len(part.days) - length + 1):
                    yield dict(zip(part.days[first:], way, strict=False))


def _shapes(part: Part, length: int, shrinking: bool) -> Iterator[tuple[int, ...]]:
    """Every way to share the work among so many days."""
    begun: list[tuple[tuple[int, ...], int]] = [((), part.work)]
    while begun:
        shape, left = begun.pop()
        later = length - len(shape) - 1
        if later < 0:
            yield shape
            continue
        most = min(shape[-1] if shrinking and shape else part.most, left - later * part.least)
        least = max(part.least, -(-left // (later + 1)) if shrinking else left - later * part.most)
        begun += [((*shape, size), left - size) for size in range(least, most + 1)]
