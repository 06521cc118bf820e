"""Optimising after a drag and a pin moves only what it has to."""

from dataclasses import replace
from itertools import pairwise

from planner.domain.figures import Changes, changes
from planner.domain.model import Line, Link, Objective, Station
from planner.solvers.schedule.named.board import Board
from tests.builders import job, mechanic, placed, plan, task, track
from tests.solvers.solving import solve, starts

FITTERS = mechanic("ada", "fit"), mechanic("bo", "fit")


def single(*keys):
    return [job(key, task(key, 60, "fit")) for key in keys]


def test_equally_good_orders_and_mechanics_are_not_reshuffled(solver):
    given = plan(
        *FITTERS,
        *single(*"abcdef"),
        placed("f", 0, 60, "bo"),
        placed("e", 0, 60, "ada"),
        placed("d", 60, 120, "bo"),
        placed("c", 60, 120, "ada"),
        placed("b", 120, 180, "bo"),
        placed("a", 120, 180, "bo", pinned_time=True, pinned_resources=True),
    )
    assert changes(given, solve(given, solver, iterations=1).plan) == Changes(moved=0, shifted=0, reassigned=1)


def test_the_gap_that_a_drag_leaves_is_closed_in_the_given_order(solver):
    given = plan(
        FITTERS[0],
        *single(*"abcd"),
        placed("d", 0, 60, "ada"),
        placed("c", 120, 180, "ada"),
        placed("b", 180, 240, "ada"),
        placed("a", 180, 240, "ada", pinned_time=True),
    )
    assert starts(solve(given, solver, iterations=1)) == {"d": 0, "c": 60, "b": 120, "a": 180}


def test_a_time_that_costs_nothing_is_kept(solver):
    given = plan(
        *FITTERS,
        job("long", task("long", 300, "ada")),
        *single("idle"),
        placed("long", 100, 400, "ada"),
        placed("idle", 200, 260, "bo"),
        objective=Objective.MAKESPAN,
    )
    assert starts(solve(given, solver)) == {"long": 0, "idle": 200}


def test_a_closure_on_a_busy_line_is_planned_around_with_bounded_work(monkeypatch):
    blocks = [f"b{n}" for n in range(20)]
    trains = []
    for n in range(80):
        runs = [task(f"{n}{block}", 3 + int(block[1:]) % 5, block) for block in blocks[:: 1 if n % 2 else -1]]
        trains += [job(str(n), *runs, release=7 * n), *(Link(a.id, b.id) for a, b in pairwise(runs))]
    line = Line(tuple(Station(f"s{n}", n, 2) for n in range(21)), tuple(blocks))
    running = solve(plan(*map(track, blocks), *trains, line=line), "search").plan
    closed = tuple(replace(r, down=((60, 180),)) if r.id == "b4" else r for r in running.resources)
    lifted, lift = [], Board.lift
    monkeypatch.setattr(Board, "lift", lambda board, key: lifted.append(key) or lift(board, key))

    assert solve(replace(running, resources=closed), "list", iterations=0).figures.unplaced == 0
    assert len(lifted) < 12_000


def test_a_selected_task_whose_move_gains_nothing_stays(solver):
    given = plan(
        *FITTERS,
        job("long", task("long", 300, "ada")),
        job("short", task("short", 10, "ada")),
        job("idle", task("early", 60, "bo"), task("last", 60, "bo")),
        placed("long", 0, 300, "ada"),
        placed("short", 300, 310, "ada"),
        placed("early", 100, 160, "bo"),
        placed("last", 400, 460, "bo"),
    )
    result = solve(given, solver, tasks=frozenset({"long", "short", "early"}))
    assert starts(result) == {"short": 0, "long": 10, "early": 100, "last": 400}
