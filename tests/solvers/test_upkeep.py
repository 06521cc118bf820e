"""Planning the upkeep, against trying every choice of first weeks."""

from dataclasses import replace
from itertools import combinations, product
from random import Random
from threading import Event

import pytest

from planner.domain.model import Project, Routine, Upkeep
from planner.domain.upkeep.possessions import check_upkeep, cost_of, with_first_weeks, with_pin
from planner.solvers.process import SolverProcess
from planner.solvers.result import Status
from planner.solvers.upkeep import METHODS, plan_possessions
from tests.builders import plan, track
from tests.solvers.solving import PATIENCE


def block(*works, weeks=12, apart=(), key="b"):
    return Upkeep(key, weeks, tuple(10 + week * 7 % 5 for week in range(weeks)), 2, (6,) * weeks, works, tuple(apart))


def planned(*blocks, method="auto", seconds=PATIENCE, **fields):
    return plan_possessions(plan(*(track(b.block) for b in blocks), upkeep=blocks), method, seconds, **fields)


def random_block(seed):
    random, weeks = Random(seed), 12
    works = [Routine(f"r{n}", random.choice((2, 3, 4, 5, 6, 15))) for n in range(3)]
    works.append(Project("p", random.randint(1, 3), earliest := random.randint(0, 6), earliest + 3))
    if seed % 3 == 0:
        works[0] = replace(works[0], first_week=1, pinned=True)
    apart = tuple((a.id, b.id) for a, b in combinations(works, 2) if random.random() < 0.35)
    closure, overload = (tuple(random.randint(0, 40) / 4 for _ in range(weeks)) for _ in range(2))
    return Upkeep("b", weeks, closure, random.randint(0, 2), overload, tuple(works), apart)


def least_cost(upkeep, only=None):
    """None if the works cannot be kept apart."""

    def options(work):
        if isinstance(work, Project):
            every = {first: range(first, first + work.weeks) for first in range(work.earliest, work.latest + 1)}
        else:
            times = max(1, upkeep.weeks // work.every)
            every = {f: [f + n * work.every for n in range(times)] for f in range(min(work.every, upkeep.weeks))}
        return [set(weeks) for first, weeks in every.items() if not work.pinned or first == work.first_week]

    works, costs = [work for work in upkeep.works if only is None or work.id in only], []
    for chosen in product(*map(options, works)):
        weeks = {work.id: own for work, own in zip(works, chosen, strict=True)}
        if not any(weeks.get(a, set()) & weeks.get(b, set()) for a, b in upkeep.incompatible):
            loads = {week: sum(week in own for own in chosen) for week in set().union(*chosen)}
            extra = sum(upkeep.overload_cost[week] * max(0, load - upkeep.crews) for week, load in loads.items())
            costs.append(sum(upkeep.closure_cost[week] for week in loads) + extra)
    return min(costs, default=None)


@pytest.mark.parametrize(("seed", "method"), list(product(range(10), METHODS)))
def test_every_method_agrees_with_brute_force(seed, method):
    upkeep = random_block(seed)
    least, found = least_cost(upkeep), planned(upkeep, method=method)
    if least is None:
        (clash,) = found.clashes
        assert least_cost(upkeep, clash.works) is None
        assert all(least_cost(upkeep, set(clash.works) - {work}) is not None for work in clash.works)
        return
    (answer,) = found.blocks
    assert (found.cost, cost_of(answer.upkeep).total, check_upkeep(answer.upkeep)) == (least, least, [])
    assert found.status is (Status.FEASIBLE if method == "search" else Status.OPTIMAL)
    assert [work for work in answer.upkeep.works if work.pinned] == [work for work in upkeep.works if work.pinned]


def test_only_the_works_to_blame_are_named_and_other_blocks_are_planned():
    crowd = [Routine(f"r{n}", 6) for n in range(7)]
    apart = [*combinations((work.id for work in crowd), 2), ("r0", "yearly")]
    found = planned(block(Routine("yearly", 12), *crowd, apart=apart), block(Routine("alone", 4), key="c"))
    (clash,) = found.clashes
    assert (clash.works, clash.proved, clash.minimal) == (tuple(work.id for work in crowd), True, True)
    assert ([answer.upkeep.block for answer in found.blocks], found.status) == (["c"], Status.FEASIBLE)


def test_pins_that_break_a_rule_are_named():
    a, b = Routine("a", 4, first_week=1, pinned=True), Routine("b", 4, first_week=1, pinned=True)
    assert planned(block(a, b, apart=[("a", "b")])).clashes[0].works == ("a", "b")
    assert planned(block(a, replace(b, first_week=4))).clashes[0].works == ("b",)


def test_a_given_plan_that_is_as_good_as_any_stays():
    given = replace(block(Routine("a", 4), Routine("b", 4)), closure_cost=(5,) * 12)
    given = with_pin(with_first_weeks(given, {"a": 2, "b": 2}), "a", False)
    assert planned(given).blocks[0].upkeep == given


@pytest.mark.parametrize("blocks", [(), (block(),)])
def test_nothing_to_plan_costs_nothing(blocks):
    found = planned(*blocks)
    assert (found.cost, found.status) == (0, Status.OPTIMAL)


LARGE = block(*(Routine(f"r{n}", 4 + 5 * n % 23) for n in range(30)), weeks=104)


def test_a_stopped_run_has_a_plan_and_proves_nothing():
    stop = Event()
    stop.set()
    found = planned(LARGE, stop=stop)
    assert (check_upkeep(found.blocks[0].upkeep), found.status) == ([], Status.FEASIBLE)


def test_the_solving_process_reports_progress_and_can_be_stopped():
    process, given, seen = SolverProcess(), plan(track("b"), upkeep=(LARGE,)), []

    def watch(found):
        seen.append(found.cost)
        if len(seen) == 2:
            process.stop()

    try:
        found = process.ask(plan_possessions, given, "search", PATIENCE, 0, watch=watch)
    finally:
        process.close()
    assert seen[0] > seen[1] >= found.cost == cost_of(found.applied_to(given).upkeep[0]).total
