"""Each search on the kind of plan it is for, against CP-SAT's proof, and long plans searched in stretches."""

from itertools import pairwise
from random import Random

import pytest

from planner.domain.checker import check_result
from planner.domain.model import Link, Need, Objective, Task
from planner.solvers.result import Request, Status
from planner.solvers.schedule.named.listing import first_board
from planner.solvers.schedule.pooled.exchange import Exchange
from planner.solvers.schedule.run import Run
from planner.solvers.schedule.search import splitting
from planner.solvers.schedule.search.member import slices
from planner.solvers.schedule.search.searchers import Annealer, Breeder, TabuSearcher, searcher_for
from planner.solvers.schedule.search.tables import facts_of, new_dice
from tests.builders import job, machine, mechanic, mode, plan, task
from tests.solvers.solving import solve


def job_shop(random):
    parts = [machine(f"m{number}") for number in range(3)]
    for order in range(5):
        choices = (random.sample(range(3), 2) for _ in range(3))
        steps = [
            Task(f"{order}.{step}", tuple(mode(random.randint(1, 9), f"m{number}") for number in numbers))
            for step, numbers in enumerate(choices)
        ]
        parts += [job(str(order), *steps), *(Link(a.id, b.id) for a, b in pairwise(steps))]
    return plan(*parts, objective=Objective.MAKESPAN)


def project(random):
    """Durations on both sides of the 64 cells that are compared at once, and skills that overlap."""
    crew = [mechanic(f"m{n}", *skills) for n, skills in enumerate(["a", "a", "ab", "ab", "b", "b"])]
    needs = (
        [Need(skill, random.randint(1, 2), handover=False) for skill in random.choice(["a", "b", "ab"])]
        for _ in range(10)
    )
    tasks = [task(f"t{n}", random.choice((7, 31, 63, 64, 65, 150)), *need) for n, need in enumerate(needs)]
    links = {Link(*(f"t{n}" for n in sorted(random.sample(range(10), 2)))) for _ in range(4)}
    return plan(*crew, job("all", *tasks, parallel=True), *sorted(links, key=repr), objective=Objective.MAKESPAN)


def visits(random, count=4):
    parts = [mechanic("ada", "fit"), mechanic("bo", "fit")]
    for visit in range(count):
        tasks = [task(f"{visit}.{n}", random.randint(20, 90), Need("fit", random.randint(1, 2))) for n in range(2)]
        parts.append(job(str(visit), *tasks, release=visit // 5 * 700, weight=random.randint(1, 9)))
        parts += [Link(f"{visit - 5}.1", tasks[0].id, 650)] if visit >= 5 and visit % 3 == 0 else []
    return plan(*parts)


def exchange_for(given):
    run = Run(given, Request(iterations=1), None, None)
    first = first_board(run.brief)[0].schedule
    run.offer(first, "list")
    return Exchange.open(run, first)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("kind", "searcher"), [(job_shop, TabuSearcher), (project, Breeder), (visits, Annealer)])
def test_each_search_finds_the_proved_optimum(kind, searcher, seed):
    given = kind(Random(seed))
    problem = exchange_for(given).problem
    assert isinstance(searcher_for(problem, facts_of(problem), new_dice(0)), searcher)
    proof, found = solve(given, "cp-sat"), solve(given, "search", iterations=20_000)
    assert proof.status is Status.OPTIMAL
    assert found.figures.value(given.objective) == proof.bound


@pytest.mark.parametrize("cores", [2, 3])
def test_stretches_searched_apart_fit_together(cores, monkeypatch):
    def some_steps(searcher, *_):
        for step in range(10):
            searcher.advance(500, step / 10)
            yield step / 10

    monkeypatch.setattr(splitting, "slices", some_steps)
    given = visits(Random(1), 150)
    exchange = exchange_for(given)
    first = exchange.best
    spans = splitting.stretches(exchange.problem, first, cores)
    assert len(spans) == cores

    splitting.search_stretches(exchange, cores, 1)
    exchange.offer()

    result = exchange.run.result
    assert (result.found_by, check_result(given, result.plan)) == ("search", [])
    moved = [old.start for old, new in zip(first, exchange.best, strict=True) if old.start != new.start]
    assert all(any(start <= cell < end for cell in moved) for start, end in spans)


def test_a_short_plan_is_not_cut():
    exchange = exchange_for(visits(Random(1)))
    assert len(splitting.stretches(exchange.problem, exchange.best, 8)) == 1


def test_a_round_ends_when_its_searcher_has_nothing_to_do():
    asked = []

    class Idle:
        def advance(self, steps, progress):
            asked.append(steps)

    list(slices(Idle(), 3600, lambda: len(asked) >= 1000))
    assert len(asked) < 100
    assert max(asked) < 2**31
