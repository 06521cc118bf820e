from dataclasses import replace

import pytest
from hypothesis import given

from planner.domain.checker import check
from planner.domain.conflicts import Rule
from planner.domain.fixes import Late, Unplaced, fixes_for
from planner.domain.fixes.trying import identity
from planner.domain.model import Line, Link, Station, Use
from planner.domain.validation import validate
from tests.builders import calendar, job, mechanic, placed, plan, task, track
from tests.strategies import plans

FACTS = (
    calendar("day", (0, 8)),
    mechanic("Ada", "fit"),
    mechanic("Bo", "fit", calendar="day", down=((200, 300),)),
    mechanic("Cy"),
    job("A", task("open", 60, "fit"), task("close", 60, "fit"), release=30, due=200),
    job("B", task("wash", 60, "fit")),
)
OPEN = placed("open", 60, 120, "Ada")
RAILWAY = plan(
    track("east"),
    track("west"),
    job("up", task("u1", 10, "west"), task("u2", 10, "east")),
    job("next", task("n1", 10, "west"), task("n2", 10, "east")),
    *(placed(key, start, start + 10, on) for key, start, on in [("u1", 0, "west"), ("u2", 30, "east")]),
    *(placed(key, start, start + 10, on) for key, start, on in [("n1", 10, "west"), ("n2", 40, "east")]),
    line=Line((Station("a"), Station("b", 1, 1), Station("c", 2)), ("west", "east")),
)
BROKEN = {
    Rule.DURATION: plan(*FACTS, placed("open", 60, 90, "Ada")),
    Rule.PAUSE: plan(*FACTS, placed("open", 60, 120, "Bo", calendar="day")),
    Rule.RELEASE: plan(*FACTS, placed("open", 0, 60, "Ada")),
    Rule.SKILL: plan(*FACTS, placed("open", 60, 120, "Cy")),
    Rule.STAY: replace(RAILWAY, schedule={"u1": placed("u1", 0, 10, Use("west", 0, 0, 5))}),
    Rule.OFF_SHIFT: plan(*FACTS, placed("open", 600, 660, "Bo")),
    Rule.DOWN: plan(*FACTS, placed("open", 200, 260, "Bo")),
    Rule.TOO_FEW: plan(*FACTS, placed("open", 60, 120)),
    Rule.TOO_MANY: plan(*FACTS, placed("open", 60, 120, "Ada", Use("Bo", 0, 60, 120))),
    Rule.RESOURCE_OVERLAP: plan(*FACTS, OPEN, placed("wash", 90, 150, "Ada")),
    Rule.JOB_OVERLAP: plan(*FACTS, OPEN, placed("close", 90, 150, "Bo")),
    Rule.MIN_LAG: plan(*FACTS, OPEN, placed("wash", 90, 150, "Bo"), Link("open", "wash")),
    Rule.MAX_LAG: plan(*FACTS, OPEN, placed("wash", 400, 460, "Bo"), Link("open", "wash", 0, 10)),
    Rule.UNPLACED_BEFORE: plan(*FACTS, placed("wash", 40, 100, "Bo"), Link("open", "wash")),
    Rule.STATION: RAILWAY,
}
ONLY_IN_RESULTS = {Rule.MOVED, Rule.REASSIGNED, Rule.IN_THE_PAST, Rule.FROZEN}


def offers(given):
    return {fix.words: fix.cost for fix in fixes_for(given, check(given)[0])}


@pytest.mark.parametrize("rule", [rule for rule in Rule if rule not in ONLY_IN_RESULTS])
def test_every_rule_has_a_fix_that_keeps_the_work_and_the_facts(rule):
    given = BROKEN[rule]
    best = fixes_for(given, next(conflict for conflict in check(given) if conflict.rule is rule))[0].plan
    assert check(best) == []
    assert best.schedule.keys() >= given.schedule.keys()
    assert best.with_schedule({}) == given.with_schedule({})


@given(plans())
def test_any_conflict_has_fixes_and_each_removes_it_and_counts_what_it_adds(given):
    before = check(given)
    for conflict in before[:: max(1, len(before) // 2)]:
        fixes = fixes_for(given, conflict)
        assert fixes
        for fix in fixes:
            validate(fix.plan)
            after = set(map(identity, check(fix.plan)))
            assert identity(conflict) not in after
            assert fix.added == len(after - set(map(identity, before)))


def test_a_double_booking_can_be_given_away_moved_or_pushed():
    offered = offers(BROKEN[Rule.RESOURCE_OVERLAP])
    assert next(iter(offered.items())) == ("Give open on A to Bo instead of Ada", "Nothing else changes.")
    assert offered["Move wash on B to Mon 1 Feb 00:00, the earliest free slot"] == "B is ready 1 h 30 min sooner."
    assert offered["Send wash on B to the backlog"] == "Leaves 1 task to be placed."


def test_a_fix_says_when_it_unpins_or_makes_a_job_late():
    given = plan(*FACTS, placed("open", 200, 260, "Bo", pinned_time=True, pinned_resources=True))
    assert offers(given)["Unpin and move open on A to Mon 1 Feb 05:00, the next free slot"] == (
        "A is ready 1 h 40 min later, 2 h 40 min late."
    )


def test_started_work_is_taken_over_but_not_moved():
    given = plan(*FACTS, placed("open", 170, 230, "Bo"), now=190)
    assert offers(given) == {"Let Ada take over open on A at Mon 1 Feb 03:20": "Changes 1 started task."}


def test_a_late_job_can_go_first_or_be_given_a_later_due_time():
    given = plan(*FACTS[:2], *FACTS[4:], placed("wash", 30, 90, "Ada"))
    given = given.with_placements([placed("open", 90, 150, "Ada"), placed("close", 150, 210, "Ada")])
    assert {fix.words: fix.cost for fix in fixes_for(given, Late("A"))} == {
        "Do A first and push other work": "Changes 1 other task. B is ready 2 h later. A is ready 1 h sooner, on time.",
        "Make A due Mon 1 Feb 03:30": "A is on time.",
    }


def test_an_unplaced_task_is_placed_with_what_it_waits_for():
    (fix,) = fixes_for(plan(*FACTS, Link("open", "close")), Unplaced(("close",)))
    assert (fix.words, fix.cost) == ("Place 2 tasks from Mon 1 Feb 00:30", "A is ready Mon 1 Feb 02:30, on time.")
