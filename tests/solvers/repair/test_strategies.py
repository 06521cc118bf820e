import pickle
from dataclasses import replace
from threading import Event

import pytest

from planner.domain.checker import check_result
from planner.domain.conflicts import Cause, Rule
from planner.domain.edits import pin
from planner.domain.figures import Changes, changes
from planner.domain.model import Link, Need, Use
from planner.domain.releasing import Restraint, Tie, release, restraint_words
from planner.solvers.process import SolverProcess
from planner.solvers.repair import STRATEGIES, NoRepairError, improving, repair
from tests.builders import calendar, job, mechanic, placed, plan, task, track

GENTLE = ["keep-order", "fewest-changes", "smallest-shifts"]


def queue(*parts, down=((0, 60),), **fields):
    """Three trains, an hour each on the lathe, which is down for the first."""
    jobs = [job(key.upper(), task(key, 60, "lathe")) for key in "abc"]
    places = [placed(key, 60 * index, 60 * index + 60, "lathe") for index, key in enumerate("abc")]
    return plan(track("lathe", down=down), *jobs, *places, *parts, **fields)


def starts(mended):
    return {key: placement.start for key, placement in mended.plan.schedule.items()}


def pins_to_release(given):
    with pytest.raises(NoRepairError) as refused:
        repair(given, "keep-order", 5)
    return refused.value.restraints


@pytest.mark.parametrize(
    ("strategy", "expected"),
    [("keep-order", (60, 120, 180)), ("fewest-changes", (180, 60, 120)), ("smallest-shifts", (60, 120, 180))],
)
def test_each_strategy_has_its_own_way_out(strategy, expected):
    assert starts(repair(queue(), strategy, 10)) == dict(zip("abc", expected, strict=True))


@pytest.mark.parametrize("strategy", GENTLE)
def test_a_valid_plan_comes_back_unchanged_even_if_it_is_late_or_has_impossible_work(strategy):
    late = job("D", task("d", 60, "lathe"), due=240)
    given = queue(late, placed("d", 600, 660, "lathe"), job("E", task("e", 60, "crane")), down=())
    mended = repair(given, strategy, 10)
    assert mended.plan == given and not mended.changes and not mended.proved
    assert mended.unplaced["e"].cause is Cause.NO_SKILL


@pytest.mark.parametrize("strategy", GENTLE)
def test_an_idle_resource_is_taken_before_one_that_a_later_task_has(strategy):
    pits = [track("p", "pit", down=((0, 120),)), track("q", "pit"), track("r", "pit")]
    jobs = [job(key.upper(), task(key, 120, "pit")) for key in "ab"]
    given = plan(*pits, *jobs, placed("a", 0, 120, "p"), placed("b", 60, 180, "q"))
    (change,) = repair(given, strategy, 10).changes
    assert change.new == placed("a", 0, 120, "r")


@pytest.mark.parametrize("strategy", GENTLE)
def test_new_work_goes_into_a_gap(strategy):
    given = queue(job("D", task("d", 60, "lathe")), placed("c", 300, 360, "lathe"), down=())
    assert starts(repair(given, strategy, 10)) == {"a": 0, "b": 60, "d": 120, "c": 300}


def test_a_task_is_delayed_to_stay_close_to_the_one_that_must_follow_it():
    given = plan(
        track("wash"),
        track("paint", down=((60, 200),)),
        job("A", task("a", 60, "wash"), task("b", 60, "paint")),
        Link("a", "b", 0, 20),
        placed("a", 0, 60, "wash"),
        placed("b", 60, 120, "paint"),
    )
    assert starts(repair(given, "keep-order", 10)) == {"a": 120, "b": 200}


@pytest.mark.parametrize("strategy", GENTLE)
def test_work_that_pauses_and_hands_over_stays_as_it_is_unless_it_is_hit(strategy):
    relay = placed("a", 600, 840, Use("ann", 0, 600, 720), Use("bo", 0, 720, 840))
    paused = placed("b", 900, 1980, "bo", calendar="day")
    given = plan(
        calendar("day", (8, 16)),
        mechanic("ann", "fit", "weld", down=((900, 960),)),
        mechanic("bo", "fit", calendar="day"),
        job("A", task("a", 240, "fit")),
        job("B", task("b", 120, Need("fit", handover=False), pausable=True)),
        job("C", task("c", 60, "weld"), due=1020),
        relay,
        paused,
        placed("c", 900, 960, "ann"),
    )
    mended = repair(given, strategy, 10)
    assert [change.task for change in mended.changes] == ["c"]
    assert abs(mended.changes[0].shift) == 60


@pytest.mark.parametrize(("strategy", "moved"), [("fewest-changes", 1), ("smallest-shifts", 2)])
def test_a_large_plan_is_improved_around_the_damage(monkeypatch, strategy, moved):
    monkeypatch.setattr(improving, "_MOST_AT_ONCE", 0)
    given = queue()
    given = replace(given, jobs=(replace(given.jobs[0], due=240), given.jobs[1], replace(given.jobs[2], due=180)))
    mended = repair(given, strategy, 20)
    assert repair(given, "keep-order", 20).figures.lateness == 60
    assert (mended.figures.lateness, changes(given, mended.plan).moved) == (0, moved)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_stop_gives_the_first_repair(strategy):
    stop, seen = Event(), []
    mended = repair(queue(), strategy, 600, lambda first: (seen.append(first), stop.set()), stop)
    assert starts(mended) == {"a": 60, "b": 120, "c": 180} and not mended.proved
    assert len(seen) == (strategy != "keep-order")


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_only_the_pin_that_clashes_is_offered_for_release(strategy):
    given = pin(queue(), "ac")
    with pytest.raises(NoRepairError) as refused:
        repair(given, strategy, 10)
    error = pickle.loads(pickle.dumps(refused.value))
    assert [(conflict.rule, conflict.tasks) for conflict in error.conflicts] == [(Rule.DOWN, ("a",))]
    assert error.restraints == (Restraint(Tie.TIME, "a"),)
    assert restraint_words(given, error.restraints[0]) == "the pinned time of a on A"
    freed = release(given, error.restraints)
    assert freed.schedule["a"].pinned_resources and freed.schedule["c"].pinned_time
    assert not check_result(freed, repair(freed, strategy, 1).plan)


def test_a_lag_behind_started_work_is_offered_rather_than_the_task_dropped():
    given = queue(Link("a", "b", 0, 30), Link("b", "c", 0, 600), down=((60, 180),), now=30)
    assert pins_to_release(given) == (Restraint(Tie.MAX_LAG, "b", "a"),)
    freed = release(given, pins_to_release(given))
    assert freed.links == (Link("a", "b"), Link("b", "c", 0, 600))
    assert starts(repair(freed, "keep-order", 10)) == {"a": 0, "b": 180, "c": 240}


def test_started_work_that_clashes_leaves_nothing_to_release():
    with pytest.raises(NoRepairError) as refused:
        repair(pin(queue(now=30), "c"), "keep-order", 10)
    assert refused.value.conflicts[0].tasks == ("a",) and not refused.value.restraints


def test_a_pin_that_only_an_earlier_start_can_keep_stops_keep_order_alone():
    given = pin(queue(Link("b", "c"), down=((60, 120),)), "c")
    assert pins_to_release(given) == (Restraint(Tie.TIME, "c"),)
    mended = repair(given, "fewest-changes", 10)
    assert starts(mended) == {"a": 180, "b": 0, "c": 120}
    assert changes(given, mended.plan) == Changes(2, 240, 0)


def test_the_solving_process_answers_reports_and_refuses():
    process, seen = SolverProcess(), []
    try:
        mended = process.ask(repair, queue(), "fewest-changes", 60, watch=seen.append)
        with pytest.raises(NoRepairError) as refused:
            process.ask(repair, pin(queue(), "a"), "keep-order", 60)
    finally:
        process.close()
    assert (len(seen[0].changes), len(mended.changes)) == (3, 1)
    assert refused.value.restraints == (Restraint(Tie.TIME, "a"),)
