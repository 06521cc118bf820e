"""How a run of any solver goes: what it reports, how it stops and repeats, and what it leaves behind."""

import threading
from itertools import pairwise

import psutil

from planner.domain.checker import check
from tests.solvers.solving import crowded_week, eventually, solve

FOR_EVER = {"iterations": None, "seconds": 3600}


def test_watchers_see_only_valid_and_improving_results(solver):
    seen, week = [], crowded_week(6)
    result = solve(week, solver, seen.append, iterations=None, seconds=0.5)
    assert result.plan == seen[-1].plan
    assert not any(check(each.plan) for each in seen)
    for old, new in pairwise(seen):
        better = new.figures.rank(week.objective) < old.figures.rank(week.objective)
        assert better or (new.plan is old.plan and (new.lateness_bound, new.bound) > (old.lateness_bound, old.bound))
        assert new.bound >= old.bound


def test_no_time_at_all_still_gives_a_plan(solver):
    assert solve(crowded_week(20), solver, iterations=None, seconds=0).figures.unplaced == 0


def test_stop_before_the_start_gives_the_first_plan(solver):
    stop = threading.Event()
    stop.set()
    week = crowded_week(20)
    assert solve(week, solver, stop=stop, **FOR_EVER).plan == solve(week, "list", iterations=0).plan


def test_stop_keeps_the_best_plan_and_leaves_nothing_running(solver):
    threads, children = set(threading.enumerate()), set(psutil.Process().children(recursive=True))
    seen, stop = [], threading.Event()
    threading.Timer(0.7, stop.set).start()
    assert solve(crowded_week(20), solver, seen.append, stop, **FOR_EVER).plan == seen[-1].plan
    assert eventually(lambda: set(threading.enumerate()) <= threads)
    assert set(psutil.Process().children(recursive=True)) <= children


def test_a_seed_with_an_iteration_limit_repeats(solver):
    first, second = (solve(crowded_week(4), solver, seed=7) for _ in range(2))
    assert (first.plan, first.status, first.bound) == (second.plan, second.status, second.bound)
