"""The temporal network against Floyd-Warshall, and ESTA+ against the checker."""

from itertools import product
from random import Random
from threading import Event

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner.domain.checker import check_result
from planner.domain.model import CrewWork, Line, Link, Need, Objective, Station, Task
from planner.solvers import schedule
from planner.solvers.result import Request
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.esta import member
from planner.solvers.schedule.esta.flattening import flatten, loosest_order, tightest_conflict
from planner.solvers.schedule.esta.intervals import Layout
from planner.solvers.schedule.esta.network import InconsistentError, Network
from planner.solvers.schedule.named import listing
from planner.solvers.schedule.pooled.building import build
from planner.solvers.schedule.pooled.naming import name
from planner.solvers.schedule.pooled.timetable import timetable_of
from planner.solvers.schedule.pooled.windows import part_of
from tests.builders import calendar, job, machine, mechanic, placed, plan, task, track

POINTS = 6
ORIGIN = POINTS
RULES = (tightest_conflict, loosest_order)


def floyd_warshall(constraints):
    """The most time from each point to each, or None if there is a negative cycle."""
    most = np.where(np.eye(POINTS + 1), 0, np.inf)
    for before, after, lag in constraints:
        most[after, before] = min(most[after, before], -lag)
    for via, i, j in product(range(POINTS + 1), repeat=3):
        most[i, j] = min(most[i, j], most[i, via] + most[via, j])
    return None if (most.diagonal() < 0).any() else most


@given(
    st.lists(st.tuples(st.integers(0, 20), st.integers(0, 60)), min_size=POINTS, max_size=POINTS),
    st.lists(st.tuples(st.integers(0, ORIGIN), st.integers(0, POINTS - 1), st.integers(-20, 20)), min_size=8),
)
def test_the_network_stays_minimal_and_refuses_what_is_inconsistent(windows, additions):
    network = Network([start for start, _ in windows], [start + width for start, width in windows])
    held = [(ORIGIN, point, start) for point, (start, _) in enumerate(windows)]
    held += [(point, ORIGIN, -start - width) for point, (start, width) in enumerate(windows)]
    for before, after, lag in additions:
        try:
            network.delay(after, lag) if before == ORIGIN else network.require(before, after, lag)
            held.append((before, after, lag))
        except InconsistentError:
            assert floyd_warshall([*held, (before, after, lag)]) is None
        most, points = floyd_warshall(held), np.arange(POINTS)
        assert (network.earliest == -most[:POINTS, ORIGIN]).all()
        assert (network.latest == most[ORIGIN, :POINTS]).all()
        assert (network.room(points, points) == most[:POINTS, :POINTS]).all()


def test_targets_reach_back_along_the_paths():
    network = Network([0, 0, 0], [100, 100, 100])
    network.require(0, 1, 10)
    assert network.latest_to_meet(np.arange(3), np.array([np.inf, 30, np.inf])).tolist() == [20, 30, 100]


def test_the_rules_pick_their_conflicts():
    never = -np.inf
    free = np.array([[never, 9, 2], [8, never, 7], [3, 6, never]])
    assert tightest_conflict(free) == (2, 0)
    assert loosest_order(free) == (0, 1)
    forced = np.array([[never, 9, 2], [8, never, 7], [3, -1, never]])
    assert tightest_conflict(forced) == (1, 2)


def flattened(facts, rule=loosest_order, targets=None):
    """One checked pass over a whole plan, whether or not it beats the list plan. None at a dead end."""
    brief = Brief.of(facts)
    first = listing.first_board(brief)[0].schedule
    problem = build(brief, first)
    aims = [(targets or {}).get(activity.task, 0) for activity in problem.activities]
    aims = [(minute - problem.origin) / problem.unit for minute in aims]
    timetable = flatten(Layout(problem, timetable_of(problem, first)), aims, rule, lambda: False)
    if timetable is None:
        return None
    result = brief.result(name(facts, problem, timetable))
    assert check_result(facts, result) == []
    left = part_of(problem, timetable, [])[0].capacity
    assert (left[problem.capacity >= 0] >= 0).all(), "the shares fit the pools"
    return {key: (placement.start, placement.end) for key, placement in result.schedule.items()}


@pytest.mark.parametrize("rule", RULES)
def test_the_task_with_more_slack_waits(rule):
    facts = plan(track("pit"), job("A", task("a", 60, "pit")), job("B", task("b", 30, "pit")))
    assert flattened(facts, rule, {"a": 60, "b": 200}) == {"a": (0, 60), "b": (60, 90)}
    assert flattened(facts, rule, {"a": 200, "b": 30}) == {"a": (30, 90), "b": (0, 30)}


def test_a_task_waits_for_more_capacity_if_that_comes_before_its_rival_ends():
    crew = mechanic("ann", "fit"), mechanic("bob", "fit", down=((20, 50),))
    facts = plan(*crew, job("A", task("a", 200, "fit")), job("B", task("b", 30, "fit")))
    assert flattened(facts, targets={"a": 200, "b": 500}) == {"a": (0, 200), "b": (50, 80)}


def test_what_follows_a_paused_task_waits_for_its_true_end():
    work = job("A", task("a", 180, "fit", pausable=True), task("b", 30))
    facts = plan(calendar("day", (8, 10), (11, 16)), mechanic("ann", "fit", calendar="day"), work, Link("a", "b"))
    assert flattened(facts) == {"a": (480, 720), "b": (720, 750)}


def test_a_maximum_lag_pulls_earlier_work_along():
    work = job("A", task("a", 30), task("b", 30, "oven"))
    facts = plan(machine("oven", down=((0, 100),)), work, Link("a", "b", 0, 10))
    assert flattened(facts) == {"a": (60, 90), "b": (100, 130)}


def test_trains_do_not_overfill_a_station():
    line = Line((Station("A"), Station("B", capacity=1), Station("C")), ("ab", "bc"))
    trains = [job(f"T{n}", task(f"in{n}", 5, "ab"), task(f"out{n}", 20, "bc")) for n in range(3)]
    links = [Link(f"in{n}", f"out{n}") for n in range(3)]
    times = flattened(plan(track("ab"), track("bc"), *trains, *links, line=line))
    assert sorted(times[f"out{n}"] for n in range(3)) == [(5, 25), (25, 45), (45, 65)]


def workshop(seed, jobs=6, tasks=3, **fields):
    """Shifts with a break, mixed skills, crews, pauses, downtime, lags and a pin."""
    random = Random(seed)

    def some_task(key):
        if random.random() < 0.25:
            return Task(key, CrewWork(120, "fit", 1, 2, (Need("pit"),)), pausable=True)
        need = Need(random.choice(["fit", "wire"]), handover=random.random() < 0.7)
        return task(key, random.choice([0, 30, 60, 120]), need, "pit")

    work = [
        job(f"J{j}", *(some_task(f"{j}.{n}") for n in range(tasks)), release=random.randrange(0, 900, 30), due=1500)
        for j in range(jobs)
    ]
    return plan(
        calendar("early", (6, 10), (11, 15)),
        calendar("late", (14, 22)),
        mechanic("ann", "fit", "wire", calendar="early"),
        mechanic("bob", "fit", calendar="early"),
        mechanic("cas", "fit", "wire", calendar="late"),
        mechanic("dee", "wire", calendar="late"),
        track("pit-1", "pit", down=((600, 660),)),
        track("pit-2", "pit"),
        job("wash", task("wash", 60, "pit")),
        placed("wash", 900, 960, "pit-2", pinned_time=True, pinned_resources=True),
        *work,
        *(Link(f"{j}.0", f"{j}.1", 30, random.choice([None, None, 1500])) for j in range(jobs)),
        **fields,
    )


@pytest.mark.parametrize("rule", RULES)
def test_passes_over_plans_with_every_feature_are_valid(rule):
    assert sum(flattened(workshop(seed), rule) is not None for seed in range(20)) >= 15


def test_long_jobs_are_chained_and_finished_points_retired():
    work = (job(f"J{j}", *(task(f"{j}.{n}", 1 + (j + n) % 4, "pit") for n in range(40))) for j in range(4))
    assert len(flattened(plan(track("pit-1", "pit"), track("pit-2", "pit"), *work))) == 160


@pytest.mark.parametrize("objective", Objective)
def test_it_beats_the_first_plan_and_repeats_with_a_seed(objective):
    facts, request = workshop(1, jobs=10, objective=objective), Request("esta", seed=3, iterations=40)
    result = schedule.solve(facts, request)
    assert result.found_by == "esta"
    assert schedule.solve(facts, request).plan == result.plan


def test_a_large_plan_is_done_in_batches(monkeypatch):
    sizes = []

    def counting(layout, *rest):
        sizes.append(len(layout.guide))
        return flatten(layout, *rest)

    monkeypatch.setattr(member, "_MOST_AT_ONCE", 12)
    monkeypatch.setattr(member, "flatten", counting)
    schedule.solve(workshop(1, jobs=10), Request("esta", iterations=20))
    assert sizes[:3] == [10, 10, 10]
    assert max(sizes) <= 12


def test_stop_keeps_the_list_plan():
    stop = Event()
    result = schedule.solve(workshop(1), Request("esta", iterations=10**9), lambda _: stop.set(), stop)
    assert result.found_by == listing.NAME
