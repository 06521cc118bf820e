from collections import Counter

from planner.domain.checker import check
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.pooled.building import build
from planner.solvers.schedule.pooled.naming import name
from planner.solvers.schedule.pooled.problem import Slot
from tests.builders import job, mechanic, placed, plan, task, track

PITS = track("p1", "pit"), track("p2", "pit")
FITTERS = mechanic("ada", "fit"), mechanic("bo", "fit")


def named(given, **starts):
    """Who and what does each task, if the tasks start at these times."""
    problem = build(Brief.of(given), {key: placed(key, start, start + 60) for key, start in starts.items()})
    cells = ((starts[activity.task] - problem.origin) // problem.unit for activity in problem.activities)
    schedule = name(given, problem, [Slot(0, cell, cell + 60 // problem.unit) for cell in cells])
    if schedule is None:
        return None
    assert not check(given.with_schedule(schedule))
    return {key: placement.resources for key, placement in schedule.items()}


def train(key, skill, tasks):
    return job(key, *(task(f"{key}{number}", 60, skill) for number in range(tasks)))


def test_a_train_keeps_its_track_through_a_gap():
    who = named(plan(*PITS, train("a", "pit", 2), train("b", "pit", 2)), a0=0, b0=60, b1=120, a1=180)
    assert who["a0"] == who["a1"] != who["b0"] == who["b1"]


def test_a_crew_keeps_its_train_when_another_arrives():
    who = named(plan(*FITTERS, train("b", "fit", 1), train("a", "fit", 2)), a0=0, b0=60, a1=60)
    assert who["a0"] == who["a1"] != who["b0"]


def test_work_is_spread_fairly():
    trains = [train(key, "fit", 1) for key in "abcdef"]
    who = named(plan(*FITTERS, *trains), **{f"{key}0": 60 * index for index, key in enumerate("abcdef")})
    assert list(Counter(who.values()).values()) == [3, 3]


def test_a_task_keeps_its_given_resources_where_nothing_else_decides():
    given = plan(*PITS, *FITTERS, job("a", task("a", 60, "fit", "pit")), placed("a", 600, 660, "bo", "p2"))
    assert named(given, a=0) == {"a": {"bo", "p2"}}


def test_a_timetable_beyond_capacity_gets_no_names():
    assert named(plan(*PITS, *(train(key, "pit", 1) for key in "abc")), a0=0, b0=0, c0=0) is None
