"""What every solver makes of the rules. Fixed work and the course of a run have files of their own."""

from datetime import date, datetime

import pytest

from planner.domain.calendars import Calendar
from planner.domain.conflicts import Cause, Reason
from planner.domain.limits import MINUTES
from planner.domain.model import CrewWork, Line, Link, Need, Objective, Station, Task
from planner.domain.spans import DAY, HOUR
from planner.solvers.result import Status
from tests.builders import calendar, job, machine, mechanic, mode, placed, plan, task, track
from tests.solvers.solving import crowded_week, solve, starts

ADA = mechanic("ada", "fit")


@pytest.mark.parametrize("objective", Objective)
@pytest.mark.parametrize("parts", [(), (ADA,), (job("empty", due=-5),)])
def test_a_plan_without_tasks_is_optimal(solver, objective, parts):
    result = solve(plan(*parts, objective=objective), solver)
    assert (result.status, result.bound, result.gap) == (Status.OPTIMAL, 0, 0)


def test_a_valid_given_plan_is_never_made_worse(solver):
    good = solve(crowded_week(6), "search")
    assert good.figures.turnaround < solve(crowded_week(6), "list", iterations=0).figures.turnaround
    assert solve(good.plan, solver, iterations=1).figures.turnaround <= good.figures.turnaround


def test_a_plan_with_conflicts_is_mended(solver):
    given = plan(
        ADA,
        job("a", task("a", 60, "fit")),
        job("b", task("b", 30, "fit")),
        placed("a", 0, 60, "ada"),
        placed("b", 0, 30, "ada"),
    )
    assert starts(solve(given, solver)) == {"b": 0, "a": 30}


def test_lateness_comes_before_turnaround(solver):
    given = plan(ADA, job("long", task("long", 120, "fit"), due=120), job("short", task("short", 10, "fit")))
    assert starts(solve(given, solver)) == {"long": 0, "short": 120}


@pytest.mark.parametrize("weight", [0, 0.001, 1 / 3])
def test_a_light_job_waits(solver, weight):
    given = plan(ADA, job("light", task("light", 30, "fit"), weight=weight), job("full", task("full", 60, "fit")))
    assert solve(given, solver).figures.turnaround == pytest.approx(60 + 90 * weight)


def test_a_milestone_takes_no_time_and_nobody(solver):
    given = plan(
        job("j", task("work", 60), task("sign", 0, "nobody"), task("rest", 30)),
        Link("work", "sign", 15),
        Link("sign", "rest"),
    )
    assert starts(solve(given, solver)) == {"work": 0, "sign": 75, "rest": 75}


def test_work_that_needs_nothing_is_planned_against_the_clock(solver):
    pinned = placed("b", 90, 100, pinned_time=True, pinned_resources=True)
    given = plan(job("a", task("a", 60)), job("b", task("b", 10)), Link("a", "b", 0, 0), pinned)
    assert starts(solve(given, solver, iterations=None, seconds=0.2)) == {"a": 30, "b": 90}


def test_a_negative_lag_lets_tasks_overlap(solver):
    given = plan(job("j", task("a", 60), task("b", 60), parallel=True), Link("a", "b", -20))
    assert starts(solve(given, solver)) == {"a": 0, "b": 40}


def test_a_greatest_lag_holds_back_the_task_before(solver):
    given = plan(
        machine("oven", down=((0, 300),)),
        job("j", task("paint", 60), task("bake", 30, "oven")),
        Link("paint", "bake", 0, 10),
    )
    result = starts(solve(given, solver))
    assert result["bake"] == 300
    assert 230 <= result["paint"] <= 240


def test_the_fastest_mode_and_the_largest_crew_are_taken(solver):
    shapes = Task("turn", (mode(90, "fit"), mode(30, "lathe"))), Task("lift", CrewWork(120, "fit", 1, 3))
    result = solve(plan(ADA, mechanic("bo", "fit"), machine("lathe"), job("j", *shapes)), solver)
    assert result.figures.turnaround == 30 + 60


def test_a_paused_task_keeps_its_track(solver):
    given = plan(
        calendar("day", (8, 12), (13, 17)),
        mechanic("ada", "fit", calendar="day"),
        track("pit"),
        job("a", task("a", 6 * HOUR, "fit", "pit", pausable=True), due=15 * HOUR),
        job("b", task("b", HOUR, "pit"), release=12 * HOUR),
    )
    assert starts(solve(given, solver)) == {"a": 8 * HOUR, "b": 15 * HOUR}


def test_mechanics_hand_over_only_where_they_may(solver):
    given = plan(
        calendar("early", (6, 14)),
        calendar("late", (14, 22)),
        mechanic("ada", "fit", calendar="early"),
        mechanic("bo", "fit", calendar="late"),
        job("relay", task("relay", 10 * HOUR, "fit")),
        job("alone", task("alone", 10 * HOUR, Need("fit", handover=False))),
    )
    result = solve(given, solver)
    assert (starts(result), result.figures.handovers) == ({"relay": 6 * HOUR}, 1)
    assert result.unplaced == {"alone": Reason(Cause.NO_TIME)}


@pytest.mark.parametrize(("eve", "night"), [(datetime(2027, 3, 27), 7 * HOUR), (datetime(2027, 10, 30), 9 * HOUR)])
def test_the_night_the_clocks_change_has_its_true_length(solver, eve, night):
    given = plan(
        calendar("night", (22, 6), closed=(date(2027, 3, 26), date(2027, 10, 29))),
        mechanic("ada", "fit", calendar="night"),
        job("j", task("a", night + HOUR, "fit", pausable=True)),
        start=eve,
        timezone="Europe/Amsterdam",
    )
    assert solve(given, solver).figures.makespan == 22 * HOUR + night + 16 * HOUR + HOUR


def test_what_nobody_can_do_stays_unplaced_and_the_rest_is_planned(solver):
    given = plan(
        Calendar("never"),
        ADA,
        mechanic("ghost", "haunt", calendar="never"),
        job(
            "j",
            task("unknown", 30, "weld"),
            task("scarce", 30, Need("fit", 2)),
            task("twice", 30, "fit", "ada"),
            task("closed", 30, "haunt", pausable=True),
            task("behind", 30),
            task("further", 30),
            task("fine", 30, "fit"),
        ),
        Link("unknown", "behind"),
        Link("closed", "further"),
    )
    result = solve(given, solver)
    assert starts(result) == {"fine": 0}
    assert result.unplaced == {
        "unknown": Reason(Cause.NO_SKILL, "weld", 1),
        "scarce": Reason(Cause.NO_SKILL, "fit", 2),
        "twice": Reason(Cause.NO_TEAM),
        "closed": Reason(Cause.NO_TIME),
        "behind": Reason(Cause.WAITS, other="unknown"),
        "further": Reason(Cause.WAITS, other="closed"),
    }


def test_lags_that_can_never_hold_leave_one_task_out(solver):
    given = plan(job("j", task("a", 60), task("b", 60)), Link("a", "b", -30, -30))
    result = solve(given, solver)
    assert (starts(result), result.unplaced) == ({"a": 0}, {"b": Reason(Cause.NO_ROOM)})


def two_trains(capacity):
    """They set out from both ends at once, and can only pass each other in the middle."""
    return plan(
        track("west"),
        track("east"),
        job("up", task("up1", 10, "west"), task("up2", 10, "east")),
        job("down", task("down1", 10, "east"), task("down2", 10, "west")),
        Link("up1", "up2"),
        Link("down1", "down2"),
        line=Line((Station("A"), Station("B", 5, capacity), Station("C", 9)), ("west", "east")),
    )


@pytest.mark.parametrize(("capacity", "makespan"), [(None, 20), (2, 20), (1, 40)])
def test_trains_pass_only_where_there_is_room(solver, capacity, makespan):
    assert solve(two_trains(capacity), solver).figures.makespan == makespan


def test_no_train_gets_through_a_station_without_room(solver):
    assert solve(two_trains(0), solver).unplaced == dict.fromkeys(("up2", "down2"), Reason(Cause.NO_ROOM))


def test_trains_whose_runs_are_not_linked_are_improved_too(solver):
    given = plan(
        track("west"),
        track("east"),
        job("slow", task("s1", 50, "west"), task("s2", 50, "east"), weight=0.1),
        job("fast", task("f1", 10, "west"), task("f2", 10, "east"), release=30, weight=100, parallel=True),
        line=Line((Station("A"), Station("B", 5, 1), Station("C", 9)), ("west", "east")),
    )
    result = starts(solve(given, solver, iterations=30))
    assert result["f1"] == result["f2"] == 30


@pytest.mark.parametrize("due", [-MINUTES, MINUTES])
def test_far_off_releases_and_due_times(solver, due):
    given = plan(
        ADA,
        job("a", task("a", 61, "fit"), due=due),
        job("b", task("b", 30, "fit"), due=due),
        job("later", task("later", 30, "fit"), release=400 * DAY),
    )
    assert starts(solve(given, solver)) == {"b": 0, "a": 30, "later": 400 * DAY}
