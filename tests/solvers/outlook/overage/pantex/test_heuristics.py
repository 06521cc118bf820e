from itertools import combinations
from random import Random
from threading import Event

import numpy as np
import pytest

from benchmarks.pantex import BEST, FIXED, at_points, best_starts, comb, greedy, local_improve, staff_greedily
from planner.domain.model import Need
from planner.domain.outlook.overage.checker import check_times
from planner.domain.outlook.overage.reading import plant_of
from planner.domain.outlook.overage.shortage import overage_of
from planner.domain.outlook.overage.timing import keeps_order, times_of
from planner.domain.spans import HOUR
from planner.solvers.budget import Budget
from planner.solvers.outlook.overage.pantex import Relaxation, alpha_points, relax
from tests.solvers.outlook.overage.pantex.small_plants import ample, chain, random_plan, small, technician, works


def days(plant, starts):
    return [activity.options[start].day for activity, start in zip(plant.activities, starts, strict=True)]


@pytest.mark.parametrize("seed", range(10))
def test_every_heuristic_gives_valid_starts_and_trying_all_alphas_is_no_worse(seed):
    given, plant, least = small(seed)
    relaxed = relax(plant, ample())
    for method in (at_points, comb, greedy):
        fixed, best = (best_starts(plant, relaxed, ample(), method, alphas) for alphas in (FIXED, BEST))
        assert least <= overage_of(plant, best) <= overage_of(plant, fixed)
        for starts in (fixed, best):
            assert keeps_order(plant, starts)
            assert check_times(given, times_of(plant, starts), plant.unfit) == []
        assert best_starts(plant, relaxed, Budget(0, Event()), method) == fixed


@pytest.mark.parametrize(("alpha", "day"), [(0, 1), (0.25, 1), (0.3, 3), (0.75, 3), (0.8, 4), (1, 4)])
def test_an_alpha_point_is_the_first_day_by_which_that_share_has_started(alpha, day):
    plant = plant_of(works(technician("ann", "weld"), *chain("a", (8, "weld"), days=(0, 6))))
    relaxed = Relaxation(0, (np.array([1, 0.75, 0.75, 0.25, 0]),), None, None)
    assert days(plant, alpha_points(plant, relaxed, alpha)) == [day]


def test_alpha_points_keep_the_order_even_if_the_shares_do_not():
    plant = plant_of(works(technician("ann", "weld"), *chain("a", (8, "weld"), (8, "weld"), days=(0, 4))))
    assert days(plant, alpha_points(plant, Relaxation(0, (np.ones(2), np.zeros(2)), None, None), 0.5)) == [2, 3]


@pytest.mark.parametrize(("hours", "expected"), [((8, 16), [[5], [5]]), ((0, 12), [[0], [7]]), ((16, 16), [[0], [0]])])
def test_comb_takes_the_first_day_with_room_or_else_the_first_and_the_least_bad(hours, expected):
    plant = plant_of(works(technician("ann", "weld"), *chain("a", (16, "weld"), days=(0, 12))))
    relaxed = Relaxation(0, (), HOUR * np.array(hours, float).reshape(2, 1), None)
    assert [days(plant, starts) for starts in comb(plant, relaxed, plant.earliest)] == expected


def test_greedy_serves_tasks_in_the_order_of_their_points_and_waits_for_the_whole_crew():
    people = technician("ann", "weld"), technician("bob", "weld")
    jobs = *chain("a", (16, Need("weld", 2)), days=(0, 6)), *chain("b", (8, "weld"), days=(0, 6))
    plant = plant_of(works(*people, *jobs))
    assert days(plant, staff_greedily(plant, (0, 1)).starts) == [0, 2]
    assert days(plant, staff_greedily(plant, (1, 0)).starts) == [1, 0]


@pytest.mark.parametrize(("others", "lacking"), [((), 8), ((technician("bob", "weld", "wire"),), 0)])
def test_local_improve_moves_a_technician_to_the_task_that_lacks_more(others, lacking):
    jobs = *chain("a", (8, "weld"), days=(0, 1)), *chain("b", (24, "paint"), days=(0, 3))
    wiring = chain("c", (8, "wire"), days=(4, 5)) if others else ()
    plant = plant_of(works(technician("ann", "weld", "paint"), *others, *jobs, *wiring))
    staffing = staff_greedily(plant, plant.earliest)
    assert staffing.ghost_minutes == 24 * HOUR
    local_improve(staffing)
    assert staffing.ghost_minutes == lacking * HOUR


@pytest.mark.parametrize("seed", range(6))
def test_named_staffing_is_sound_and_never_beats_the_flow(seed):
    plant = plant_of(random_plan(Random(seed), 10))
    staffing = staff_greedily(plant, plant.earliest)
    before = staffing.ghost_minutes
    local_improve(staffing)
    assert overage_of(plant, staffing.starts) <= staffing.ghost_minutes <= before
    holders, times = {holder for able in staffing.able for holder in able}, times_of(plant, staffing.starts)
    for holder in holders:
        assert all(holder in staffing.able[post.skill] for post in holder.posts)
        assert all(one.end <= other.start or other.end <= one.start for one, other in combinations(holder.posts, 2))
    posts = [*staffing.ghosts, *(post for holder in holders for post in holder.posts)]
    assert sorted(post[:4] for post in posts) == sorted(
        (index, skill, *times[activity.task])
        for index, activity in enumerate(plant.activities)
        for skill, count in activity.needs
        for _ in range(count)
    )
