from dataclasses import replace

import pytest

from planner.domain.model import Line, Link, Need, Station
from planner.domain.spans import HOUR
from planner.domain.why import Because, why_late, why_not_earlier
from planner.domain.why.telling import Teller
from planner.domain.why.verdicts import offer, verdict
from tests.builders import calendar, job, mechanic, plan, track
from tests.ui.workshop import placed, task


def causes(answer):
    return [(step.cause, step.span[0] / HOUR, step.span[1] / HOUR) for step in answer.steps]


def queue(*more, **fields):
    """Train B waits four hours for the only lathe."""
    return plan(
        track("lathe-1", "lathe", name="Lathe"),
        job("A", task("a", "Turning", 4, "lathe")),
        job("B", task("b", "Turning", 2, "lathe"), task("c", "Test run", 1), due=5 * HOUR),
        Link("b", "c", HOUR // 2),
        placed("a", 0, 4, "lathe-1"),
        placed("b", 4, 6, "lathe-1"),
        placed("c", 6.5, 7.5),
        *more,
        **fields,
    )


def test_lateness_is_traced_through_a_link_to_the_track_and_what_holds_it():
    answer = why_late(queue(), "B")
    assert causes(answer) == [("work", 6.5, 7.5), ("link", 6, 6.5), ("work", 4, 6), ("busy", 0, 4), ("arrival", 0, 0)]
    assert verdict(queue(), answer) == "B is 2 h 30 min late: it waits 4 h for “lathe”."
    wait = Teller(queue(), answer).lines()[3]
    assert (wait.lead, wait.culprits, wait.resources) == ("4 h for “lathe”", ("a",), ("lathe-1",))
    assert "Lathe is taken by Turning on A" in wait.detail


def test_why_not_earlier_names_the_link_and_then_the_skill_behind_it():
    assert verdict(queue(), why_not_earlier(queue(), "c")) == (
        "Test run must follow Turning, which ends Mon 1 Feb 06:00, with a lag of 30 min. "
        "Further back, the work before it waits 4 h for “lathe”."
    )


def test_when_nothing_holds_a_task_back_the_move_is_offered_unless_it_is_pinned():
    slack = queue(placed("c", 9, 10))
    answer = why_not_earlier(slack, "c")
    assert verdict(slack, answer).startswith("Nothing holds Test run back: it could start 2 h 30 min earlier")
    assert offer(slack, answer) == "Move it to start Mon 1 Feb 06:30"
    pinned = queue(placed("c", 9, 10, pinned_time=True))
    answer = why_not_earlier(pinned, "c")
    assert verdict(pinned, answer).startswith("Only its pin holds")
    assert not answer.moves


def test_a_task_that_is_too_early_already_is_told_so():
    piled = queue(placed("b", 1, 3, "lathe-1"))
    assert "It does not fit where it is: Lathe is booked for both" in verdict(piled, why_not_earlier(piled, "b"))


def test_slack_further_up_the_chain_is_offered_as_one_move_of_all():
    slack = queue(placed("b", 6, 8, "lathe-1"), placed("c", 8.5, 9.5))
    for answer in (why_late(slack, "B"), why_not_earlier(slack, "c")):
        assert slack.with_placements(answer.moves) == queue()


@pytest.mark.parametrize(
    ("fields", "cause"),
    [({"now": 5 * HOUR}, Because.STARTED), ({"now": 4 * HOUR}, Because.PAST), ({"frozen_until": 5 * HOUR}, "frozen")],
)
def test_the_past_and_the_frozen_period_hold_work_where_it_is(fields, cause):
    assert [step.cause for step in why_not_earlier(queue(**fields), "b").steps] == [cause]


def test_a_wait_is_divided_between_shift_absence_and_other_work():
    day = plan(
        calendar("day", (8, 16)),
        mechanic("ada", "fit", calendar="day", down=((8 * HOUR, 10 * HOUR),)),
        job("A", task("a", "Doors", 3, "fit")),
        job("B", task("b", "Brakes", 1, "fit")),
        placed("a", 10, 13, "ada"),
        placed("b", 13, 14, "ada"),
    )
    assert causes(why_not_earlier(day, "b"))[:3] == [("busy", 10, 13), ("absent", 8, 10), ("shift", 0, 8)]


def test_a_job_that_could_never_be_on_time_is_told_so():
    long = plan(job("A", task("a", "Paint", 6), due=4 * HOUR), placed("a", 0, 6))
    assert "even alone in the workshop: it has 6 h of work and is due 4 h after" in verdict(long, why_late(long, "A"))
    night = plan(
        calendar("day", (8, 16)),
        mechanic("ada", calendar="day"),
        job("A", task("a", "Paint", 1, "ada"), due=4 * HOUR),
        placed("a", 8, 9, "ada"),
    )
    assert "its shifts and links allow Mon 1 Feb 09:00 at best" in verdict(night, why_late(night, "A"))


def test_a_longest_wait_holds_back_the_task_before_it():
    tied = plan(
        job("A", task("a", "Glue", 1), task("b", "Press", 1)),
        Link("a", "b", 0, 0),
        placed("a", 1, 2),
        placed("b", 2, 3),
    )
    assert causes(why_not_earlier(tied, "a"))[0] == ("leash", 0, 1)


def test_a_full_station_holds_a_train_back():
    line = plan(
        track("east"),
        track("west"),
        job("A", task("a1", "Run", 1, "east"), task("a2", "Run", 1, "west")),
        Link("a1", "a2"),
        job("B", task("b1", "Run", 1, "west"), task("b2", "Run", 1, "east")),
        Link("b1", "b2"),
        placed("b1", 0, 1, "west"),
        placed("b2", 1.5, 2.5, "east"),
        placed("a1", 2.5, 3.5, "east"),
        placed("a2", 3.5, 4.5, "west"),
        line=Line((Station("X"), Station("Y", 1, 1, "Halt"), Station("Z")), ("east", "west")),
    )
    answer = why_not_earlier(line, "a1")
    assert [step.cause for step in answer.steps] == ["busy", "station", "arrival"]
    assert Teller(line, answer).reason(answer.steps[1]) == "Halt has no room for A beside B."


@pytest.mark.parametrize(
    ("work", "words"),
    [
        (task("t", "Weld", 1, "weld"), "needs “weld”, which no mechanic, track or machine has"),
        (task("t", "Weld", 1, Need("fit", 2)), "needs 2 × “fit”, and there is only one"),
        (task("t", "Weld", 9, "fit"), "needs “fit” for 9 h without a pause, and no shift covers that"),
        (task("t", "Weld", 1, "fit", "lift"), "needs more different resources at once"),
        (task("t", "Weld", 1, "fit", "paint"), "never on shift together"),
        (task("t", "Weld", 9, "fit", pausable=True), "Nothing stops Weld from being placed: it fits Mon 1 Feb 08:00"),
    ],
)
def test_unplaced_work_has_a_reason_and_so_has_what_waits_for_it(work, words):
    shop = plan(
        calendar("day", (8, 16)),
        calendar("night", (20, 4)),
        mechanic("ada", "fit", "lift", calendar="day"),
        mechanic("bo", "paint", calendar="night"),
        job("A", work, task("next", "Test", 1)),
    )
    assert words in verdict(shop, why_not_earlier(shop, "t"))
    linked = replace(shop, links=(Link("t", "next"),))
    answer = why_not_earlier(linked, "next")
    assert answer.steps[0].others == ("t",)
    assert len(answer.moves) == 2 if work.pausable else words in verdict(linked, answer)
