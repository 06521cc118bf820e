"""Equal trains from both ends: the bound, the closed forms and the dynamic program against brute force."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from planner.domain.checker import check
from planner.domain.figures import figures
from planner.domain.model import Objective
from planner.solvers.result import Status
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.line.dynamic import shortest
from planner.solvers.schedule.line.traffic import traffic_around
from planner.solvers.schedule.line.uniform import Uniform, setting_of
from tests.solvers.line.railways import least_makespan, uniform
from tests.solvers.solving import solve


def setting_in(plan):
    traffic = traffic_around(Brief.of(plan), {})
    return traffic, setting_of(traffic)


@pytest.mark.parametrize("seed", range(40))
def test_every_method_agrees_with_brute_force(seed):
    random = Random(seed)
    blocks = random.randint(1, 4)
    times = tuple(random.randint(1, 4) for _ in range(blocks)) if seed % 3 else (random.randint(1, 2),) * blocks
    rooms = random.choice(((1,), (2,), (None,), (1, 2, 3, None)))
    facts = times, tuple(random.choice(rooms) for _ in times[1:]), random.randint(1, 3), random.randint(0, 2)
    least, plan = least_makespan(*facts), uniform(*facts, release=7)
    traffic, setting = setting_in(plan)

    assert setting.line.lower_bound() <= least
    assert setting.line.closed_form() in (None, least)
    answer = shortest(setting.line, 1000, lambda: False)
    planned = plan.with_schedule(traffic.schedule(setting.paths(answer.timetable)))
    assert (answer.bound, figures(planned).makespan, check(planned)) == (least, least + 7, [])
    result = solve(plan, "auto", iterations=20)
    assert (result.status, result.figures.makespan) == (Status.OPTIMAL, least + 7)


@pytest.mark.parametrize(
    "facts",
    [
        ((3, 7, 4, 9, 2, 5), (1,) * 5, 12, 9),
        ((4,) * 11, (2,) * 10, 10, 10),
        ((4,) * 12, (2,) * 11, 10, 10),
        ((2,) * 11, (3,) * 10, 6, 13),
        ((2,) * 12, (3,) * 11, 13, 6),
        *((times, (None, None), 25, 25) for times in product((3, 8), repeat=3)),
        ((5, 1, 8, 2), (2, 1, None), 0, 40),
    ],
)
def test_closed_forms_prove_lines_too_long_to_search(facts):
    result = solve(uniform(*facts), "auto", iterations=0)
    assert (result.status, result.figures.makespan) == (Status.OPTIMAL, Uniform(*facts).closed_form())


def test_the_bound_is_not_always_reached():
    facts = (10, 3, 4, 3, 10), (None,) * 4, 2, 2
    result = solve(uniform(*facts), "auto", iterations=0)
    assert (Uniform(*facts).lower_bound(), result.figures.makespan, result.status) == (42, 44, Status.OPTIMAL)


def test_the_papers_formulas_need_trains_from_both_ends():
    equal_blocks, one_place = ((1, 1), (None,), 3, 0), ((2, 3), (1,), 3, 0)
    assert (Uniform(*equal_blocks).lower_bound(), least_makespan(*equal_blocks)) == (3, 4)
    assert least_makespan(*one_place) == 11 < 2 * (2 + 3) + (3 - 2) * 3
    assert [Uniform(*facts).closed_form() for facts in (equal_blocks, one_place)] == [4, 11]


def test_a_dynamic_program_cut_short_still_gives_a_bound():
    line = Uniform((10, 3, 4, 3, 10), (None,) * 4, 2, 2)
    answer = shortest(line, 1000, lambda: True)
    assert answer.timetable is None
    assert line.lower_bound() <= answer.bound <= 44


@pytest.mark.parametrize(
    "change",
    [
        lambda p: replace(p, objective=Objective.TURNAROUND),
        lambda p: replace(p, jobs=(replace(p.jobs[0], release=1), *p.jobs[1:])),
        lambda p: replace(p, jobs=(replace(p.jobs[0], due=5), *p.jobs[1:])),
        lambda p: replace(p, jobs=(uniform((2, 4), (None,), 2, 2).jobs[0], *p.jobs[1:])),
        lambda p: replace(p, links=(replace(p.links[0], min_lag=1), *p.links[1:])),
        lambda p: replace(p, links=p.links[1:]),
        lambda p: replace(p, resources=(replace(p.resources[0], down=((4, 5),)), *p.resources[1:])),
    ],
)
def test_any_other_plan_is_not_taken_for_uniform(change):
    plan = uniform((2, 3), (None,), 2, 2)
    assert setting_in(plan)[1] is not None
    traffic = traffic_around(Brief.of(changed := change(plan)), solve(changed, "list").plan.schedule)
    assert setting_of(traffic) is None
