"""CBC on the whole book for the proof, and beside it on a few neighbouring orders at a time for better answers."""

from concurrent.futures import ThreadPoolExecutor, wait
from datetime import date
from random import Random
from threading import Event

from planner.domain.model import JobId
from planner.domain.outlook.loading.book import Book, Order
from planner.domain.outlook.loading.result import Goal, Loading
from planner.solvers.budget import Budget
from planner.solvers.engines.limit import Limit
from planner.solvers.outlook.loading import program
from planner.solvers.outlook.loading.best import Best
from planner.solvers.outlook.loading.heuristics import wander

MOST_CELLS = 20_000  # days in the windows of the parts of one program
_HEAD_START = 0.2  # seconds for the whole book, which is often enough
_STEP_SECONDS = 1.0


def search(best: Best, budget: Budget) -> None:
    if best.settled or budget.over():
        return
    ended = Event()

    def over() -> bool:
        return best.settled or budget.over() or ended.is_set()

    def whole() -> None:
        outcome = program.solve(best.loading, best.book.order, Limit(budget.left(), over))
        if outcome.found:
            best.offer(*outcome.found)
        best.prove(outcome.bound)

    with ThreadPoolExecutor(1) as pool:
        try:
            proofs = [pool.submit(whole)] if sum(map(_cells, best.book.orders)) <= MOST_CELLS else []
            wait(proofs, _HEAD_START)
            random, cells, wanders = Random(0), 100.0, True
            while (start := best.loading) and not over():  # in this order, as the other thread may settle it
                if wanders:  # each method goes on for as long as it gains
                    wanders = best.offer(wander(start, budget.part(most=_STEP_SECONDS / 4), random))
                    continue
                step = budget.part(most=_STEP_SECONDS)
                jobs = _neighbours(start, cells, random)
                outcome = program.solve(start, jobs, Limit(step.left(), over, seed=random.randrange(2**20)))
                better = outcome.found is not None and best.offer(*outcome.found)
                wanders = not better
                if step.spent() > _STEP_SECONDS / 2:
                    cells = max(20, cells * 0.8)
                elif not better:
                    cells = min(MOST_CELLS, cells * 1.15)
        finally:
            ended.set()
        for proof in proofs:
            proof.result()


def _neighbours(loading: Loading, cells: float, random: Random) -> list[JobId]:
    """Orders around a day with extra workers or an order that is declined, until their windows have so many days."""
    book = loading.book
    if loading.ask.goal is Goal.EXTRA:
        day = random.choice(list(loading.extra))
        skills, first = set(loading.extra[day]), None
    else:
        first = book.order[random.choice(loading.declined or [part.job for part in book.part.values()])]
        day, skills = random.choice(first.days), set(first.skills)
    near = {skill for team in book.teams if team.skills & skills for skill in team.skills} | skills

    def distance(order: Order) -> float:
        worked = [when for part in order.parts for when in loading.crews.get(part.task, part.days)]
        apart = 1 if order.skills & skills else 2 if order.skills & near else 20
        return 0 if order is first else (2 + _days_from(day, worked)) * apart * random.uniform(1, 3)

    chosen: dict[JobId, None] = {}
    for order in sorted((order for order in book.orders if order.parts), key=distance):
        if order.job not in chosen:
            group = _with_linked(book, order.job)
            chosen |= dict.fromkeys(group)
            cells -= sum(_cells(book.order[job]) for job in group)
            if cells <= 0:
                break
    return list(chosen)


def _with_linked(book: Book, job: JobId) -> list[JobId]:
    group = [job]
    for member in group:
        group += sorted(book.linked.get(member, set()).difference(group))
    return group


def _days_from(day: date, days: list[date]) -> int:
    return min(abs((other - day).days) for other in days)


def _cells(order: Order) -> int:
    return sum(len(part.days) for part in order.parts)
