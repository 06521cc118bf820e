"""Each disruption, and the corners in which started work would otherwise leave no repair."""

from dataclasses import replace

import pytest

from planner.domain import disruptions as happens
from planner.domain.checker import check
from planner.domain.conflicts import Rule
from planner.domain.disruptions.damage import damage
from planner.domain.edits import pin
from planner.domain.model import CrewWork, Link, Need, Task, Use
from planner.domain.spans import DAY, HOUR
from planner.solvers.result import Request
from planner.solvers.schedule import solve
from tests import builders
from tests.builders import calendar, job, machine, mechanic, mode, placed, task, track

H = HOUR


def shed(*more, now=9 * H, turning=None, links=None):
    """At 09:00 the look is done, the turning is half done and the test waits for it. Another train follows."""
    turning = turning or task("turn", 2 * H, "lathe", "fit", name="Turning")
    return builders.plan(
        calendar("early", (6, 14)),
        calendar("late", (14, 22)),
        track("pit"),
        machine("lathe"),
        mechanic("ada", "fit", calendar="early"),
        job("a", task("look", H, "pit"), turning, task("test", H, "pit"), release=7 * H, due=20 * H),
        job("b", task("wheels", H, "lathe"), release=10 * H, due=22 * H),
        *(links or (Link("look", "turn"), Link("turn", "test", 0, 4 * H))),
        placed("look", 7 * H, 8 * H, "pit"),
        placed("turn", 8 * H, 10 * H, "lathe", "ada"),
        placed("test", 10 * H, 11 * H, "pit"),
        placed("wheels", 10 * H, 11 * H, "lathe"),
        *more,
        now=now,
    )


def hours(plan, key):
    return plan.schedule[key].start / H, plan.schedule[key].end / H


def mended(plan):
    result = solve(plan, Request("list", iterations=1)).plan
    assert not check(result) and result.schedule.keys() == result.task.keys()
    return result


def test_a_failure_splits_started_work_and_moves_its_links_to_the_rest():
    plan = happens.add_outage(shed(), "lathe", 9 * H, 12 * H)
    assert (hours(plan, "turn"), hours(plan, "turn-rest")) == ((8, 9), (9, 10))
    assert plan.task["turn-rest"].name == "Turning (rest)"
    assert set(plan.links) == {Link("look", "turn"), Link("turn", "turn-rest"), Link("turn-rest", "test", 0, 4 * H)}
    hit = damage(shed(), plan)
    assert (hit.hit, hit.split, hit.put_back) == (["turn-rest", "wheels"], ["turn"], [])
    assert hours(mended(plan), "turn-rest")[0] >= 12


def test_an_outage_that_began_before_now_undoes_what_cannot_have_been_done():
    before = shed(now=10 * H + 30)
    plan = happens.add_outage(before, "lathe", 8 * H + 30, 12 * H)
    assert (hours(plan, "turn"), hours(plan, "turn-rest")) == ((8, 8.5), (10.5, 12))
    assert damage(before, plan).put_back == ["test", "wheels"]
    mended(plan)


def test_a_second_rest_is_numbered():
    plan = happens.set_now(happens.add_outage(shed(), "lathe", 9 * H + 30, 12 * H), 9 * H + 10)
    plan = happens.add_outage(plan, "lathe", 9 * H + 10, 9 * H + 20)
    assert sorted(t.name for t in plan.job["a"].tasks if t.name) == ["Turning", "Turning (rest 2)", "Turning (rest)"]
    mended(plan)


@pytest.mark.parametrize(
    ("shape", "rest"),
    [
        ((mode(120, "lathe", "fit"), mode(181, "fit")), (mode(60, "lathe", "fit"), mode(91, "fit"))),
        (CrewWork(120, "lathe", 1, 2, (Need("fit"),)), CrewWork(60, "lathe", 1, 2, (Need("fit"),))),
    ],
)
def test_the_rest_keeps_every_way_of_doing_the_task(shape, rest):
    plan = happens.add_outage(shed(turning=Task("turn", shape)), "lathe", 9 * H, 12 * H)
    assert (plan.task["turn"].shape, plan.task["turn-rest"].shape) == (mode(60, "lathe", "fit"), rest)


def test_work_that_a_negative_lag_let_start_stays_started():
    links = (Link("turn", "wash", -90),)
    plan = shed(job("c", task("wash", H)), placed("wash", 8 * H + 30, 9 * H + 30), links=links)
    plan = happens.add_outage(plan, "lathe", 9 * H, 12 * H)
    assert hours(mended(plan), "wash") == (8.5, 9.5)


def test_an_absent_mechanic_is_relieved_if_a_colleague_is_free():
    plan = happens.add_outage(shed(mechanic("bo", "fit")), "ada", 9 * H, 14 * H)
    assert [conflict.rule for conflict in check(plan)] == [Rule.DOWN]
    assert Use("bo", 1, 9 * H, 10 * H) in mended(plan).schedule["turn"].uses


@pytest.mark.parametrize(
    "plan",
    [
        shed(),
        shed(mechanic("bo", "fit"), turning=task("turn", 2 * H, "lathe", Need("fit", handover=False))),
        shed(mechanic("bo", "fit"), job("c", task("x", H, "fit")), placed("x", 9 * H, 10 * H, "bo", pinned_time=True)),
    ],
    ids=["nobody else", "must stay", "colleague is pinned"],
)
def test_without_relief_the_task_is_split(plan):
    plan = happens.add_outage(plan, "ada", 9 * H, 11 * H)
    assert hours(mended(plan), "turn") == (8, 9)


def test_outages_join_change_and_go():
    plan = happens.add_outage(happens.add_outage(shed(), "pit", 10 * H, 12 * H), "pit", 12 * H, 13 * H)
    assert plan.resource["pit"].down == ((10 * H, 13 * H),)
    later = happens.change_outage(plan, "pit", (10 * H, 13 * H), 10 * H, DAY)
    assert later.resource["pit"].down == ((10 * H, DAY),)
    assert happens.remove_outage(later, "pit", (10 * H, DAY)) == shed()
    assert damage(later, shed()).cleared == 1


def test_an_overrun_hits_what_follows_and_moves_nothing():
    plan = happens.end_at(shed(), "turn", 11 * H)
    assert plan.schedule["turn"] == placed("turn", 8 * H, 11 * H, "lathe", "ada")
    assert set(damage(shed(), plan).hit) == {"turn", "test", "wheels"}
    assert hours(plan, "test") == (10, 11)


def test_an_overrun_puts_back_work_that_seemed_to_have_started():
    plan = happens.end_at(shed(now=10 * H + 30), "turn", 11 * H)
    assert [hours(plan, key)[0] for key in ("turn", "test", "wheels")] == [8, 10.5, 10.5]
    mended(plan)


def test_an_overrun_into_an_outage_is_split_there():
    plan = happens.end_at(happens.add_outage(shed(), "lathe", 11 * H, 12 * H), "turn", 12 * H)
    assert (hours(plan, "turn"), hours(plan, "turn-rest")) == ((8, 11), (11, 12))
    mended(plan)


def test_durations_change_in_every_shape():
    crew = builders.plan(job("a", Task("t", CrewWork(239, "fit", 1, 3))), placed("t", 600, 720, mode=1))
    assert [way.duration for way in happens.end_at(crew, "t", 750).task["t"].modes] == [299, 150, 100]
    ways = builders.plan(job("a", Task("t", (mode(60), mode(90)))))
    assert happens.set_duration(ways, "t", 40).task["t"].shape == (mode(40), mode(60))


def test_a_pausable_task_counts_working_time_only():
    long = placed("long", 13 * H, DAY + 7 * H, "ada", calendar="early")
    plan = shed(job("c", task("long", 2 * H, "fit", pausable=True)), long, now=15 * H)
    assert happens.end_at(plan, "long", DAY + 9 * H).task["long"].shape.duration == 4 * H
    assert hours(happens.end_at(plan, "long", 15 * H), "long") == (13, 14)
    ill = happens.add_outage(plan, "ada", DAY, 2 * DAY)
    assert (hours(ill, "long"), hours(ill, "long-rest")) == ((13, 14), (30, 31))


def test_now_does_not_start_work_that_waits_for_unplaced_work():
    plan = happens.add_task(shed(), "a", task("", H, "pit", name="Door"), after="turn", before="test")
    plan = happens.set_now(pin(plan, ["test"]), 12 * H)
    assert hours(plan, "test") == (12, 13) and not plan.schedule["test"].pinned_time
    assert hours(plan, "wheels") == (10, 11)
    mended(plan)


def test_a_deadline_missed_in_the_past_no_longer_binds():
    plan = happens.end_at(shed(links=(Link("look", "turn", 0, 0),)), "look", 7 * H + 30)
    assert plan.links == (Link("look", "turn"),) and not check(plan)


def test_marking_work_moves_now_along():
    plan = happens.mark_done(shed(), "turn", 9 * H + 20)
    assert (plan.now, hours(plan, "turn")[1]) == (9 * H + 20, pytest.approx(9 + 1 / 3))
    plan = happens.mark_started(plan, "test", 9 * H + 30)
    assert hours(plan, "test") == (9.5, 10.5) and plan.has_started(plan.schedule["test"]) and not check(plan)


def test_work_that_is_done_leaves_no_rest():
    plan = happens.mark_done(shed(), "turn", 15 * H)
    assert hours(plan, "turn") == (8, 14) and plan.task.keys() == shed().task.keys()


def test_work_marked_not_started_takes_its_successors_back():
    plan = happens.mark_not_started(shed(), "look")
    assert [hours(plan, key)[0] for key in ("look", "turn")] == [9, 9]


def test_a_late_arrival_puts_back_work_that_seemed_to_have_started():
    plan = happens.arrive_at(shed(), "a", 12 * H, 20 * H)
    assert not any(map(plan.has_started, plan.schedule.values()))
    assert hours(mended(plan), "look")[0] >= 12


def test_a_cancellation_keeps_what_is_done():
    plan = happens.cancel_job(shed(), "a")
    assert [t.id for t in plan.job["a"].tasks] == ["look", "turn"] and hours(plan, "turn") == (8, 9)
    assert list(happens.cancel_job(plan, "b").job) == ["a"] and not check(plan)


def test_an_exchanged_train_takes_over_the_places_for_the_same_work_only():
    same = happens.exchange_job(shed(), "b", "c", "b", 10 * H, None)
    assert list(same.job) == ["a", "c"] and hours(same, "c.1") == (10, 11) and not check(same)
    other = happens.exchange_job(shed(), "b", "c", "a", 10 * H, None)
    assert damage(shed(), other).to_place == ["c.1", "c.2", "c.3"]
    assert Link("c.2", "c.3", 0, 4 * H) in other.links


def test_two_trains_swap_visits():
    plan = happens.swap_visits(shed(), "a", "b")
    assert [(j.release / H, j.due / H) for j in plan.jobs] == [(10, 22), (7, 20)]
    mended(plan)


def test_extra_trains_get_ids_of_their_own():
    work = [task("", H, "pit", name="Look"), task("", H, "fit", name="Fix")]
    plan = happens.add_job_like(happens.add_job(shed(), " a ", 9 * H, None, work), "a-2", "a", DAY, 2 * DAY)
    assert [(j.id, j.label) for j in plan.jobs[2:]] == [("a-2", "a"), ("a-3", "a")]
    assert plan.links[-2:] == (Link("a-2.1", "a-2.2"), Link("a-3.1", "a-3.2"))
    mended(plan)


def test_leftover_work_no_longer_holds_up_this_visit():
    plan = happens.carry_to_new_visit(shed(), "a", ["turn"], 2 * DAY, None)
    assert plan.job_of["turn-rest"].label == "a (next visit)" and "turn-rest" not in plan.schedule
    assert set(plan.links) == {Link("look", "turn"), Link("turn", "test"), Link("turn", "turn-rest")}
    plan = mended(plan)
    assert hours(plan, "test")[1] <= 11 and hours(plan, "turn-rest")[0] >= 48


def test_an_added_resource_stands_in_for_its_model():
    plan = happens.add_resource_like(happens.add_outage(shed(), "lathe", 9 * H, DAY), "lathe", "Hired", "early")
    assert plan.resources[2] == replace(machine("Hired", "lathe"), calendar="early", name="Hired")
    assert "Hired" in mended(plan).schedule["turn-rest"].resources


@pytest.mark.parametrize(
    ("edit", "arguments", "at_fault", "words"),
    [
        (happens.add_outage, ("pit", 60, 60), "end", "back after"),
        (happens.add_outage, ("pit", 0, 10**9), "end", "10 years"),
        (happens.remove_outage, ("pit", (0, 60)), "outage", "no such outage"),
        (happens.add_resource_like, ("ada", "pit", None), "name", "already one called"),
        (happens.add_resource_like, ("ada", "a\0", None), "name", "no text may contain"),
        (happens.end_at, ("turn", 8 * H), "end", "after it starts, Mon 1 Feb 08:00"),
        (happens.set_duration, ("turn", 0), "duration", "at least a minute"),
        (happens.mark_started, ("wheels", 9 * H), "start", "before b arrives"),
        (happens.mark_started, ("test", 9 * H), "start", "at the same time"),
        (happens.mark_not_started, ("test",), "task", "has not started"),
        (happens.arrive_at, ("b", 12 * H, 11 * H), "due", "due after it arrives"),
        (happens.swap_visits, ("a", "a"), "other", "two different"),
        (happens.add_job, (" ", 0, None, []), "name", "Give it a name"),
        (happens.add_job, ("c", 0, None, []), "tasks", "at least one task"),
        (happens.add_task, ("a", task("", H, Need("fit", 2), name="x")), "tasks", "the plan has 1"),
        (happens.add_task, ("a", task("", H, name="x"), None, "turn"), "before", "started already"),
        (happens.add_task, ("a", task("", H, name="x"), "test", "test"), "before", "does not come after"),
        (happens.carry_over, ("a", ["look"], "b"), "tasks", "Only unfinished"),
        (happens.carry_over, ("b", ["wheels"], "a"), "to", "after this one"),
    ],
)
def test_nonsense_is_refused(edit, arguments, at_fault, words):
    with pytest.raises(happens.RefusedError, match=words) as refusal:
        edit(shed(), *arguments)
    assert refusal.value.argument == at_fault
