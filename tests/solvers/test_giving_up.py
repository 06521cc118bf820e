"""On a large plan, Stop and the time limit cut short the work on a plan that is not yet checked."""

from threading import Event

import pytest

from planner.solvers.engines.limit import Limit
from planner.solvers.result import Request
from planner.solvers.schedule import run
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.exact import cp_sat
from planner.solvers.schedule.named.board import Board
from planner.solvers.schedule.named.listing import first_board
from planner.solvers.schedule.pooled import naming
from planner.solvers.schedule.pooled.building import build
from planner.solvers.schedule.pooled.timetable import timetable_of
from tests.solvers.solving import crowded_week, solve

WEEK = crowded_week(8)


@pytest.fixture
def large(monkeypatch):
    monkeypatch.setattr(run, "_QUICK_SECONDS", 0)


def stop_at(monkeypatch, owner, method, call):
    """A stop flag that is set by a call of a method, and all the calls made."""
    stop, calls, original = Event(), [], getattr(owner, method)

    def counted(*arguments):
        calls.append(arguments)
        if len(calls) == call:
            stop.set()
        return original(*arguments)

    monkeypatch.setattr(owner, method, counted)
    return stop, calls


@pytest.mark.parametrize("board", range(3), ids=["pushed", "drawn", "fresh"])
def test_stop_ends_list_scheduling_if_the_given_plan_will_do(large, monkeypatch, board):
    given, call = solve(WEEK, "list", iterations=0).plan, board * len(WEEK.task) + 3
    stop, placings = stop_at(monkeypatch, Board, "_place", call)
    assert solve(given, "list", stop=stop).plan == given
    assert len(placings) == call


def test_the_only_plan_is_finished_after_stop(large, monkeypatch):
    stop, _ = stop_at(monkeypatch, Board, "_place", 3)
    assert solve(WEEK, "list", stop=stop).figures.unplaced == 0


@pytest.mark.parametrize("call", [2, 20], ids=["tracks", "mechanics"])
def test_stop_ends_the_naming_and_the_last_checked_plan_stands(large, monkeypatch, call):
    first = solve(WEEK, "list", iterations=0).plan
    stop, stints = stop_at(monkeypatch, naming._Naming, "_assign", call)
    assert solve(WEEK, "search", stop=stop).plan == first
    assert call <= len(stints) <= call + 1  # both mechanics may finish in the same minute


@pytest.mark.parametrize(("offer_seconds", "now", "overdue"), [(3.5, 9, False), (3.5, 9.5, True), (0.1, 60, False)])
def test_a_slow_plan_is_dropped_when_its_check_would_end_too_late(monkeypatch, offer_seconds, now, overdue):
    monkeypatch.setattr(run, "monotonic", lambda: 0)
    timed = run.Run(WEEK, Request(seconds=10), None, None)
    timed.offer(first_board(timed.brief)[0].schedule, "list")
    timed.offer_seconds = offer_seconds
    monkeypatch.setattr(run, "monotonic", lambda: now)
    assert timed.overdue() is overdue


def test_cp_sat_gets_less_effort_for_a_model_of_many_intervals(monkeypatch):
    brief, efforts = Brief.of(WEEK), []
    schedule = first_board(brief)[0].schedule
    problem = build(brief, schedule)
    monkeypatch.setattr(cp_sat, "run_until_over", lambda s, *_: efforts.append(s.parameters.max_deterministic_time))
    for light in (32, 8):  # each of the eight trains claims four things
        monkeypatch.setattr(cp_sat, "_LIGHT_LOADS", light)
        cp_sat.solve(problem, timetable_of(problem, schedule), Limit(60, lambda: False, effort=4), print)
    assert efforts[1] == pytest.approx(efforts[0] / 4)
