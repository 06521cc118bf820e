from dataclasses import replace

import pytest

from planner.domain.checker import check, check_move, check_result
from planner.domain.conflicts import Conflict, Rule
from planner.domain.model import Line, Link, Need, Station, Use
from planner.domain.slots import earliest_slots
from planner.domain.wording import conflict_sentence
from tests.builders import calendar, job, mechanic, placed, plan, task, track

SHOP = plan(
    calendar("day", (8, 16)),
    mechanic("Ada", "fit", calendar="day"),
    mechanic("Bob", "fit", down=((600, 660),)),
    mechanic("Cy", "paint"),
    track("Pit", "pit"),
    job("X", task("fix", 60, "fit"), task("wait", 60), task("solo", 60, Need("fit", handover=False)), release=60),
    job("Y", task("long", 120, "fit", "pit", pausable=True), task("sign", 0, "fit")),
    job("Z", task("first", 60, "pit"), task("then", 60), task("any", 60, "fit"), parallel=True),
    Link("first", "then", 30, 90),
)
OVERNIGHT = placed("long", 900, 1980, "Ada", "Pit", calendar="day")
FIRST = placed("first", 0, 60, "Pit")

BROKEN = {
    "Fix on X takes 1 h of work, which does not fit Mon 1 Feb 08:00–08:30.": (
        Rule.DURATION,
        placed("fix", 480, 510, "Ada"),
    ),
    "Fix on X pauses, but may only": (Rule.PAUSE, placed("fix", 930, 1950, "Ada", calendar="day")),
    "Wait on X starts before X arrives, Mon 1 Feb 01:00.": (Rule.RELEASE, placed("wait", 59, 119)),
    "Cy cannot do fix on X, which needs “fit”.": (Rule.SKILL, placed("fix", 60, 120, "Cy")),
    "Ada must stay with solo on X": (
        Rule.STAY,
        placed("solo", 480, 540, Use("Ada", 0, 480, 510), Use("Ada", 0, 510, 540)),
    ),
    "Ada is off shift during fix on X, Mon 1 Feb 16:00–16:30.": (Rule.OFF_SHIFT, placed("fix", 930, 990, "Ada")),
    "Bob is absent during fix on X, Mon 1 Feb 10:00–10:01.": (Rule.DOWN, placed("fix", 541, 601, "Bob")),
    "Fix on X is short of “fit”, Mon 1 Feb 08:40–09:00.": (
        Rule.TOO_FEW,
        placed("fix", 480, 540, Use("Ada", 0, 480, 520)),
    ),
    "Fix on X has more “fit” than it needs": (Rule.TOO_MANY, placed("fix", 480, 540, "Ada", Use("Bob", 0, 500, 510))),
    "Pit is booked for both first on Z and long on Y": (
        Rule.RESOURCE_OVERLAP,
        OVERNIGHT,
        placed("first", 1000, 1060, "Pit"),
    ),
    "X has fix and wait at the same time": (Rule.JOB_OVERLAP, placed("fix", 60, 120, "Bob"), placed("wait", 119, 179)),
    "Then on Z starts 1 min too early": (Rule.MIN_LAG, FIRST, placed("then", 89, 149)),
    "Then on Z starts 1 min too late": (Rule.MAX_LAG, FIRST, placed("then", 151, 211)),
    "Then on Z must wait for first on Z, which is not placed.": (Rule.UNPLACED_BEFORE, placed("then", 0, 60)),
}

ALLOWED = {
    "back to back": (placed("fix", 60, 120, "Bob"), placed("any", 120, 180, "Bob"), placed("wait", 120, 180)),
    "a handover": (placed("fix", 930, 990, Use("Ada", 0, 930, 960), Use("Bob", 0, 960, 990)),),
    "a pause frees the mechanics": (
        placed("long", 900, 1980, Use("Bob", 0, 900, 1950), "Pit", Use("Ada", 0, 1950, 1980), calendar="day"),
        placed("fix", 1000, 1060, "Bob"),
    ),
    "a milestone holds nothing": (OVERNIGHT, placed("sign", 930, 930, "Ada")),
    "a parallel job": (FIRST, placed("any", 0, 60, "Bob")),
    "the least lag": (FIRST, placed("then", 90, 150)),
    "the most lag": (FIRST, placed("then", 150, 210)),
}


@pytest.mark.parametrize("sentence", BROKEN)
def test_each_rule_is_broken_alone_and_put_in_words(sentence):
    rule, *placements = BROKEN[sentence]
    week = SHOP.with_placements(placements)
    [conflict] = check(week)
    assert conflict.rule is rule
    assert conflict_sentence(week, conflict).startswith(sentence)


@pytest.mark.parametrize("case", ALLOWED)
def test_what_the_rules_allow(case):
    assert check(SHOP.with_placements(ALLOWED[case])) == []


@pytest.mark.parametrize(("arrival", "crowded"), [(30, True), (31, False)])
def test_a_train_holds_a_station_through_the_minute_it_leaves(arrival, crowded):
    week = plan(
        track("west"),
        track("east"),
        job("up", task("up.1", 10, "west"), task("up.2", 10, "east")),
        job("next", task("next.1", 10, "west"), task("next.2", 10, "east")),
        placed("up.1", 0, 10, "west"),
        placed("up.2", 30, 40, "east"),
        placed("next.1", arrival - 10, arrival, "west"),
        placed("next.2", 50, 60, "east"),
        line=Line((Station("A"), Station("Loop", capacity=1), Station("B")), ("west", "east")),
    )
    sentences = [conflict_sentence(week, conflict) for conflict in check(week)]
    assert sentences == ["Loop has room for 1 train, but holds up and next from Mon 1 Feb 00:30."] * crowded


def test_a_pile_of_tasks_marks_each_without_listing_every_pair():
    keys = [f"t{number}" for number in range(100)]
    week = plan(job("J", *(task(key, 60) for key in keys)), *(placed(key, 0, 60) for key in keys))
    conflicts = check(week)
    assert {key for conflict in conflicts for key in conflict.tasks} == set(keys)
    assert len(conflicts) < 20 * len(keys)


def test_a_moved_task_does_not_clash_with_its_old_self():
    assert check_move(SHOP.with_placements([FIRST]), [placed("first", 30, 90, "Pit")]) == []


@pytest.mark.parametrize(
    ("now", "pins", "after", "conflict"),
    [
        (0, {"pinned_time": True}, (490, 550, "Ada"), Conflict(Rule.MOVED, ("fix",), (480, 540))),
        (481, {}, (490, 550, "Ada"), Conflict(Rule.MOVED, ("fix",), (480, 540))),
        (0, {"pinned_resources": True}, (490, 550, "Bob"), Conflict(Rule.REASSIGNED, ("fix",), (480, 540), "Ada")),
        (481, {}, (480, 540, "Bob"), Conflict(Rule.REASSIGNED, ("fix",), (480, 540), "Ada")),
        (480, {}, (400, 460, "Bob"), Conflict(Rule.IN_THE_PAST, ("fix",), (400, 480))),
    ],
)
def test_a_result_must_leave_fixed_work_alone(now, pins, after, conflict):
    given = replace(SHOP, now=now).with_placements([placed("fix", 480, 540, "Ada", **pins)])
    assert check_result(given, given.with_placements([placed("fix", *after)])) == [conflict]


def test_moving_a_run_away_can_leave_its_train_in_a_full_station():
    week = plan(
        *map(track, ("west", "east", "shed")),
        job("up", task("up.1", 10, "west"), task("visit", 5, "shed"), task("up.2", 10, "east")),
        job("next", task("next.1", 10, "west"), task("next.2", 10, "east")),
        placed("up.1", 10, 20, "west"),
        placed("visit", 30, 35, "shed"),
        placed("up.2", 60, 70, "east"),
        placed("next.1", 20, 30, "west"),
        placed("next.2", 40, 50, "east"),
        line=Line((Station("A"), Station("Loop", capacity=1), Station("B")), ("west", "east")),
    )
    early = placed("visit", 0, 5, "shed")
    assert check_move(week, [early]) == check(week.with_placements([early])) != check(week) == []
    assert check(week.with_placements(earliest_slots(week, ["visit"]))) == []
