import tempfile
from dataclasses import replace
from math import inf

import pulp
import pytest

from planner.domain.model import Objective
from planner.solvers.engines.limit import Limit
from planner.solvers.result import Status
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.exact import cbc
from planner.solvers.schedule.exact.goal import Goal
from planner.solvers.schedule.pooled.building import build
from planner.solvers.schedule.pooled.timetable import timetable_of
from planner.solvers.schedule.pooled.windows import tightened
from tests.solvers.solving import crowded_week, solve


def warm_start(week):
    schedule = solve(week, "search").plan.schedule
    problem = build(Brief.of(week), schedule)
    timetable = timetable_of(problem, schedule)
    return tightened(problem, problem.cost(problem.finishes(timetable))), timetable


def test_it_works_in_a_folder_with_spaces_and_tidies_up(tmp_path, monkeypatch):
    folder = tmp_path / "Zoë's temporary files"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    assert solve(crowded_week(3), "list").status is Status.FEASIBLE
    assert solve(crowded_week(3), "cbc").status is Status.OPTIMAL
    assert not list(folder.iterdir())


def test_without_any_branching_it_has_its_warm_start_and_claims_no_proof():
    problem, start = warm_start(crowded_week(6))
    outcome = cbc.solve(problem, start, Limit(inf, lambda: False, effort=0), lambda _: None)
    assert [slot[:3] for slot in outcome.timetable] == [slot[:3] for slot in start]
    assert not outcome.solved
    assert outcome.bounds.value < problem.cost(problem.finishes(start))[1]


@pytest.mark.parametrize("objective", Objective)
def test_whole_bounds_are_ints(objective):
    bounds = Goal(*warm_start(replace(crowded_week(3), objective=objective))).bounds(2.0)
    assert list(map(type, bounds)) == [int, int]


def test_a_run_goes_on_without_a_cbc_that_does_not_start(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(pulp.PULP_CBC_CMD, "pulp_cbc_path", str(tmp_path / "cbc"))
    result = solve(crowded_week(3), "cbc", iterations=3)
    assert (result.status, result.figures.unplaced) == (Status.FEASIBLE, 0)
    assert caplog.text.count("CBC does not run on this machine") == 1
