import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from planner.domain.checker import check
from planner.solvers.process import SolverDiedError, SolverProcess
from planner.solvers.result import NoPlanError, Request
from tests.builders import job, placed, plan, task
from tests.solvers.solving import crowded_week, eventually, has_ended, request_for, solve

WEEK = crowded_week(6)
ENDLESS = Request("list", seconds=3600)
LONG_CBC_RUN = Request("cbc", seconds=3600)


@pytest.fixture(scope="module")
def process():
    process = SolverProcess()
    yield process
    process.close()


def running_cbc(pid):
    return eventually(lambda: [p for p in psutil.Process(pid).children(recursive=True) if _is_cbc(p)])[0]


def _is_cbc(process):
    try:
        return process.name().startswith("cbc")
    except psutil.NoSuchProcess:
        return False


def test_better_plans_stream_back_whole(process):
    seen = []
    result = process.solve(WEEK, request_for("list"), seen.append)
    assert result.plan == seen[-1].plan == solve(WEEK, "list").plan
    assert seen[0].figures.turnaround > result.figures.turnaround
    assert all(each.plan.jobs == WEEK.jobs and not check(each.plan) for each in seen)


def test_a_clash_comes_back_as_an_error_and_the_child_stays_warm(process):
    clash = plan(job("j", task("a", 60), task("b", 60)), placed("a", 0, 60), placed("b", 0, 60), now=5)
    process.start()
    pid = process.pid
    with pytest.raises(NoPlanError) as raised:
        process.solve(clash, Request())
    assert (raised.value.conflicts, process.pid) == (tuple(check(clash)), pid)


def test_stop_returns_the_best_so_far_and_does_not_carry_over(process):
    assert process.solve(WEEK, ENDLESS, lambda _: process.stop()).figures.unplaced == 0
    assert process.solve(WEEK, request_for("list")).plan == solve(WEEK, "list").plan


def test_a_child_that_ignores_stop_is_killed_and_its_best_plan_kept(process):
    frozen = []

    def freeze_and_stop(_):
        frozen.append(psutil.Process(process.pid))
        frozen[0].suspend()
        process.stop()

    assert process.solve(WEEK, ENDLESS, freeze_and_stop).figures.unplaced == 0
    assert has_ended(frozen[0])


def test_a_watcher_that_fails_does_not_spoil_the_next_run(process):
    with pytest.raises(ZeroDivisionError):
        process.solve(crowded_week(9), ENDLESS, lambda _: 1 / 0)
    assert process.solve(WEEK, request_for("list")).plan == solve(WEEK, "list").plan


def test_a_killed_child_leaves_its_best_plan_and_no_cbc_and_is_replaced(process):
    cbc = []

    def kill_once_cbc_runs(_):
        if not cbc:
            cbc.append(running_cbc(process.pid))
            psutil.Process(process.pid).kill()

    with pytest.raises(SolverDiedError) as raised:
        process.solve(WEEK, LONG_CBC_RUN, kill_once_cbc_runs)
    assert raised.value.best.figures.unplaced == 0
    assert eventually(lambda: has_ended(cbc[0]))
    assert process.solve(WEEK, request_for("list")).figures.unplaced == 0


def test_a_killed_parent_leaves_no_child_and_no_cbc():
    code = (
        "from tests.solvers.test_process import LONG_CBC_RUN, WEEK, SolverProcess;"
        "SolverProcess().solve(WEEK, LONG_CBC_RUN)"
    )
    with subprocess.Popen([sys.executable, "-c", code], cwd=Path(__file__).parents[2]) as parent:
        try:
            cbc = running_cbc(parent.pid)
            family = [cbc, *psutil.Process(parent.pid).children(recursive=True)]
        finally:
            parent.kill()
    assert eventually(lambda: all(map(has_ended, family)))
