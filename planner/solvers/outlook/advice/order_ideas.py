"""Remedies worth checking for an order book, by the work that the people there are cannot do."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date

from planner.domain.model import JobId, Resource
from planner.domain.outlook.advice import Extend, Refuse, Remedy, Train
from planner.domain.outlook.loading.book import Order
from planner.domain.outlook.loading.result import Loading
from planner.domain.plan import Plan
from planner.domain.spans import DAY, length
from planner.solvers.outlook.advice.choosing import addition, in_turn, may_refuse, pupils, varied

_MOST_ORDERS = 12
_BREAK = 7  # days without a shortage, after which it is another one

Wanted = Mapping[str, Mapping[date, float]]  # workers, by skill and day


def ideas_for(plan: Plan, loading: Loading) -> list[Remedy]:
    declined = (loading.book.order[job] for job in loading.declined)
    missed = sorted((order for order in declined if order.revenue > 0), key=lambda o: -o.revenue)[:_MOST_ORDERS]
    wanted, blame = _wanted(loading, missed), _blame(loading)
    worth = {order.job: order.revenue for order in missed}
    unfit = {one.job: max(1, plan.job[one.job].revenue or 1) for one in loading.book.unfit}
    undecided = [job for job in map(plan.job.__getitem__, blame) if may_refuse(plan, job)]
    return in_turn(
        dict(training for skill, days in wanted.items() for training in _training(plan, loading, skill, days)),
        dict(_hires_for_extra(plan, loading)),
        dict(hire for order in missed for hire in _hires_for(plan, loading, order)),
        *(
            {Extend(job, 7): weight for job, weight in weights.items() if plan.job[job].due is not None}
            for weights in (unfit, blame, worth)
        ),
        {Refuse(job.id): blame[job.id] / max(1, job.revenue or 1) for job in undecided},
    )


def _wanted(loading: Loading, missed: list[Order]) -> Wanted:
    """The extra workers, and the work of orders not taken, spread over their windows."""
    wanted: dict[str, dict[date, float]] = defaultdict(lambda: defaultdict(float))
    for day, hired in loading.extra.items():
        for skill, count in hired.items():
            wanted[skill][day] += count
    for part in (part for order in missed for part in order.parts):
        for skill, minutes in part.least_load.items():
            for day in part.days:
                if loading.book.capacity(day, skill) - loading.load(day, skill) < part.least:
                    wanted[skill][day] += minutes / loading.book.worker_day / len(part.days)
    return wanted


def _blame(loading: Loading) -> dict[JobId, float]:
    """The extra workers that each order's own crews could account for."""
    blame: dict[JobId, Counter[str]] = defaultdict(Counter)
    for task, crew in loading.crews.items():
        part = loading.book.part[task]
        for day, size in crew.items():
            for skill in part.load(size):
                blame[part.job][skill] += min(size, loading.extra.get(day, {}).get(skill, 0))
    return varied(blame)


def _training(plan: Plan, loading: Loading, skill: str, days: Mapping[date, float]) -> Iterator[tuple[Remedy, float]]:
    """The one who is there on those days, and whose own trades are least busy then."""
    book = loading.book
    free = {
        (day, trade): max(0.1, min(1, book.capacity(day, trade) - loading.load(day, trade)))
        for day in days
        for trade in book.skills
    }

    def spare(pupil: Resource) -> float:
        present = (day for day in days if length(plan.available(pupil, plan.clock.at(day), plan.clock.at(day, DAY))))
        return sum(min([days[day], *(free.get((day, trade), 1) for trade in pupil.skills)]) for day in present)

    unlike = {(pupil.skills, pupil.calendar, pupil.down): pupil for pupil in reversed(pupils(plan, skill))}
    if best := max(reversed(unlike.values()), key=spare, default=None):
        yield Train(best.id, skill), spare(best)


def _hires_for_extra(plan: Plan, loading: Loading) -> Iterator[tuple[Remedy, float]]:
    """One mechanic for each run of days with extra workers."""
    runs: dict[str, list[list[date]]] = defaultdict(list)
    for day in sorted(loading.extra):
        for skill in (skill for skill, count in loading.extra[day].items() if count):
            if not runs[skill] or (day - runs[skill][-1][-1]).days > _BREAK:
                runs[skill].append([])
            runs[skill][-1].append(day)
    for skill, own in runs.items():
        if hire := addition(plan, skill):
            yield from ((replace(hire, days=(run[0], run[-1])), len(run)) for run in own)


def _hires_for(plan: Plan, loading: Loading, order: Order) -> Iterator[tuple[Remedy, float]]:
    """For the task of an order that lacks most: one mechanic for its window, and as many as its work takes."""
    book = loading.book
    lacking = {
        (part, skill): minutes / book.worker_day
        - sum(book.capacity(d, skill) - loading.load(d, skill) for d in part.days)
        for part in order.parts
        for skill, minutes in part.least_load.items()
    }
    if lacking:
        part, skill = max(lacking, key=lacking.__getitem__)
        enough = min(part.most, max(1, -int(-lacking[part, skill] // len(part.days))))
        for count in {1, enough}:
            if hire := addition(plan, skill, count, (part.days[0], part.days[-1])):
                yield hire, order.revenue / enough
