"""Every way to do a few orders is tried, from the numbers that the plan was made of."""

from itertools import combinations, product
from random import Random
from typing import NamedTuple

import pytest

from planner.domain.model import Link
from planner.domain.outlook.loading.result import Ask, Goal
from planner.solvers.outlook.loading import load_orders, planning, terms
from tests.order_books import crew_task, on, order_of, staff, workshop

DAYS = 4
VARIANTS = {"pauses": (True, False), "unbroken": (False, False), "monotone": (True, True)}


class Work(NamedTuple):
    skill: str
    amount: int
    least: int
    most: int


class Order(NamedTuple):
    window: tuple[int, int]
    works: list[Work]
    linked: bool
    revenue: int


def random_case(seed, mixed):
    random = Random(seed)

    def work(days):
        least = random.randint(1, 2)
        most = least + random.randint(0, 2)
        amount = sum(random.randint(least, most) for _ in range(days))
        return Work(random.choice("ab") if mixed else "a", amount, least, most)

    def order(chain):
        window = random.choice([(0, 3), (0, 4), (1, 4), (0, 4)])
        works = [work(1), work(random.randint(1, 2))] if chain else [work(random.randint(2, 3))]
        return Order(window, works, random.random() < 0.6, random.randint(1, 9))

    teams = {"a": (0, 3), "b": (0, 2), "ab": (0, 2)} if mixed else {"a": (1, 6)}
    present = {team: [random.randint(*size) for _ in range(DAYS)] for team, size in teams.items()}
    return [order(mixed and number == 0) for number in range(3)], present


def plan_of(orders, present):
    parts = [person for team, counts in present.items() for person in staff(counts, *team)]
    for n, order in enumerate(orders):
        tasks = [crew_task(f"{n}.{k}", w.amount, w.least, w.most, w.skill) for k, w in enumerate(order.works)]
        parts.append(order_of(str(n), order.window, *tasks, revenue=order.revenue))
        if order.linked and len(tasks) > 1:
            parts.append(Link(tasks[0].id, tasks[1].id))
    return workshop(*parts)


def rows_of(work, window, ask):
    sizes = [[0, *range(work.least, work.most + 1)] if day in range(*window) else [0] for day in range(DAYS)]
    for row in product(*sizes):
        run = "".join(map(str, row)).strip("0")
        paused, wavy = "0" in run, "".join(sorted(run)) not in (run, run[::-1])
        if sum(row) == work.amount and not (paused and ask.unbroken) and not (wavy and ask.monotone):
            yield row


def ways_of(order, ask):
    for rows in product(*(list(rows_of(work, order.window, ask)) for work in order.works)):
        one, *other = ({day for day, size in enumerate(row) if size} for row in rows)
        if not other or (max(one) < min(other[0]) if order.linked else not one & other[0]):
            yield rows


def load_of(orders, ways):
    pairs = [pair for order, rows in zip(orders, ways, strict=True) for pair in zip(order.works, rows, strict=True)]
    return tuple(sum(row[day] for work, row in pairs if work.skill == skill) for skill in "ab" for day in range(DAYS))


def hires(load, present):
    a, b, both = (present.get(team, [0] * DAYS) for team in ("a", "b", "ab"))
    return sum(max(0, max(0, load[d] - a[d]) + max(0, load[DAYS + d] - b[d]) - both[d]) for d in range(DAYS))


def fewest_hires(orders, present, ask):
    loads = {(0,) * 2 * DAYS}
    for order in orders:
        own = {load_of([order], [rows]) for rows in ways_of(order, ask)}
        loads = {tuple(map(sum, zip(one, other, strict=True))) for one in loads for other in own}
    return min(hires(load, present) for load in loads)


def compare(seed, mixed, ask):
    orders, present = random_case(seed, mixed)
    found = load_orders(plan_of(orders, present), ask)
    subsets = (chosen for size in range(4) for chosen in combinations(orders, size))
    fewest = fewest_hires(orders, present, ask)
    if ask.goal is Goal.EXTRA:
        best = fewest
    else:
        best = max(sum(o.revenue for o in some) for some in subsets if not fewest_hires(some, present, ask))
    assert (found.value, found.bound, found.proved, found.fits) == (best, best, True, fewest == 0)

    taken = [orders[int(job)] for job in found.accepted]
    ways = [
        tuple(tuple(found.crews[f"{job}.{k}"].get(on(d), 0) for d in range(DAYS)) for k in range(len(order.works)))
        for job, order in zip(found.accepted, taken, strict=True)
    ]
    assert all(rows in ways_of(order, ask) for order, rows in zip(taken, ways, strict=True))
    assert hires(load_of(taken, ways), present) == found.extra_days
    assert bool(found.causes) == (fewest > 0)
    for cause in found.causes:
        blamed = [orders[int(job)] for job in cause.orders]
        assert fewest_hires(blamed, present, ask) >= max(1, cause.needed - cause.available)
        for others in combinations(blamed, len(blamed) - 1) if cause.minimal else ():
            assert fewest_hires(others, present, ask) == 0


@pytest.fixture(autouse=True)
def _no_hurry(monkeypatch):
    monkeypatch.setattr(planning, "_CLASH_SECONDS", 600)


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("mixed", [False, True], ids=["one skill", "two skills and a chain"])
def test_the_optimum_and_the_causes_are_those_of_brute_force(goal, variant, mixed):
    for seed in range(3):
        compare(seed, mixed, Ask(goal, *VARIANTS[variant], seconds=600))


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("variant", ["unbroken", "monotone"])
def test_so_are_they_with_the_program_for_long_tasks(goal, variant, monkeypatch):
    monkeypatch.setattr(terms, "_MOST_RUNS", 0)
    for seed in range(3):
        compare(seed, seed % 2, Ask(goal, *VARIANTS[variant], seconds=600))
