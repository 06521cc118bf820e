"""Mixed traffic: every train gets through, before and after a block is closed."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from planner.domain.checker import check, check_result
from planner.domain.disruptions import add_outage, set_now
from planner.domain.edits import moved
from planner.domain.model import Link
from planner.solvers.repair import STRATEGIES, repair
from planner.solvers.repair.measures import MEASURES, score
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.line.graph import TrainGraph, Waits
from planner.solvers.schedule.line.same_order import in_same_order
from planner.solvers.schedule.line.traffic import traffic_around
from tests.builders import calendar, job, mechanic, placed, plan, task, track
from tests.solvers.line.railways import line_of, mixed, train
from tests.solvers.solving import solve, starts


def running(seed, trains=25, blocks=8, **fields):
    return solve(mixed(Random(seed), trains, blocks, **fields), "list", iterations=20).plan


def closed(seed):
    return add_outage(set_now(running(seed), 100), "b4", 115, 235)


@pytest.mark.parametrize("seed", range(12))
def test_a_free_path_arrives_as_early_as_any(seed):
    given = add_outage(mixed(Random(seed), 3, 2, longest_stops=(None, 2, 5)), "b1", 20, 26)
    traffic = traffic_around(Brief.of(given), {})
    graph = TrainGraph(traffic)
    for number in (0, 1):
        graph.draw(number, graph.free_path(number))

    def is_valid(path):
        return not check(given.with_schedule(traffic.schedule([*graph.paths[:2], path])))

    found = [graph.free_path(2, waits) for waits in Waits]
    assert all(map(is_valid, found))
    earlier = product(*(range(leg.earliest, found[0][-1]) for leg in traffic.trains[2].legs))
    assert not any(is_valid(path) for path in earlier if list(path) == sorted(path))


@pytest.mark.parametrize(("trains", "steps"), [(4, 1), (30, 0)])
def test_every_solver_gets_every_train_through_small_stations(solver, trains, steps):
    given = mixed(Random(0), trains, 5, capacities=(1, 1, 2), longest_stops=(None, None, 4))
    assert solve(given, solver, iterations=steps).figures.unplaced == 0


def test_reordering_improves_on_the_first_plan_and_repeats():
    given = mixed(Random(0), 25, 8)
    first, better, again = (solve(given, "auto", iterations=steps) for steps in (0, 150, 150))
    assert better.figures.lateness < first.figures.lateness
    assert better.plan == again.plan


def test_pins_return_trips_night_closures_and_maintenance_are_planned_around():
    base = running(1)
    pinned = replace(base.schedule["t3.b4"], pinned_time=True)
    out, back = base.job["t0"].tasks[-1].id, base.job["t1"].tasks[0].id
    tracks = tuple(replace(r, calendar="day") if r.id == "b0" else r for r in base.resources)
    given = replace(
        base,
        calendars=(calendar("day", (0, 7), (9, 22)),),
        resources=(*tracks, mechanic("ada", "fit")),
        jobs=(*base.jobs, job("tamping", task("tamp", 45, "b6", "fit"), release=600)),
        links=(*base.links, Link(out, back, 10, 200)),
        schedule={pinned.task: pinned},
    )
    result = solve(given, "auto", iterations=100)
    assert (result.found_by, result.figures.unplaced) == ("line", 0)


def test_only_the_selected_trains_move():
    given = running(2)
    chosen = frozenset(run.id for key in ("t4", "t9") for run in given.job[key].tasks)
    result = solve(given, "auto", iterations=50, tasks=chosen)
    assert all(result.plan.schedule[key] == old for key, old in given.schedule.items() if key not in chosen)


@pytest.mark.parametrize(("seed", "strategy"), list(enumerate(STRATEGIES)))
def test_every_strategy_mends_a_closure(seed, strategy):
    given = closed(seed)
    mended, kept = repair(given, strategy, 0.4), repair(given, "keep-order", 1)
    assert check(given)
    assert (check_result(given, mended.plan), mended.unplaced) == ([], {})
    measure = MEASURES.get(strategy, MEASURES["fewest-changes"][:1])
    ranks = [[score(given, found.plan)[level] for level in measure] for found in (mended, kept)]
    assert ranks[0] <= ranks[1]


def test_delays_alone_can_keep_the_order_on_every_block():
    given = add_outage(running(5), "b4", 115, 235)
    traffic = traffic_around(Brief.of(given), {})
    delayed = given.with_schedule(traffic.schedule(list(in_same_order(TrainGraph(traffic), range(25)).values())))

    def order(plan):
        return sorted(plan.schedule, key=lambda key: (plan.schedule[key].uses[0].resource, plan.schedule[key].start))

    assert (order(delayed), check(delayed)) == (order(given), [])


def test_a_train_is_not_held_for_one_that_the_closure_keeps_away():
    line = line_of((2,))
    given = plan(
        track("b0", down=((0, 120),)),
        track("b1"),
        *train("through", {"b0": 10, "b1": 10}),
        *train("local", {"b1": 10}),
        placed("through.b0", 0, 10, "b0"),
        placed("through.b1", 10, 20, "b1"),
        placed("local.b1", 20, 30, "b1"),
        line=line,
    )
    assert starts(repair(given, "keep-order", 1)) == {"through.b0": 120, "through.b1": 130, "local.b1": 20}


def test_a_train_dragged_into_others_is_mended():
    base = running(6)
    runs = (base.schedule[run.id] for run in base.job["t7"].tasks)
    given = base.with_placements(moved(base, run, run.start + 13) for run in runs)
    assert check(given)
    mended = repair(given, "keep-order", 1)
    assert (check_result(given, mended.plan), mended.unplaced) == ([], {})


def test_trains_under_way_are_led_to_the_one_place_where_they_can_pass():
    line = line_of((1, 2, 1))
    given = plan(
        *map(track, line.blocks),
        *train("up", {"b0": 5, "b1": 20, "b2": 5, "b3": 5}),
        *train("down", {"b3": 5, "b2": 2, "b1": 2, "b0": 5}),
        placed("up.b0", 0, 5, "b0"),
        placed("down.b3", 0, 5, "b3"),
        now=1,
        line=line,
    )
    result = starts(solve(given, "list"))
    assert (result["up.b1"], result["down.b1"]) == (5, 25)
