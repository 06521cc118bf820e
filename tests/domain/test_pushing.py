from dataclasses import replace
from random import Random

import pytest

from planner.domain.checker import check, check_result
from planner.domain.conflicts import Rule
from planner.domain.edits import moved
from planner.domain.model import Link
from planner.domain.pushing import push, push_sentences, why_fixed
from tests.builders import calendar, job, mechanic, placed, plan, shifted, task, track
from tests.solvers.random_plans import solved_case

SHOP = plan(
    calendar("early", (0, 8)),
    calendar("late", (8, 16)),
    mechanic("ada", "fit", calendar="early"),
    mechanic("bo", "fit", calendar="late"),
    track("pit"),
    job("a", task("open", 60, "pit", "fit"), task("close", 60, "pit", "fit")),
    job("b", task("wash", 60, "pit", "fit")),
    job("c", task("paint", 60, "pit", "fit")),
    Link("open", "close"),
    placed("open", 120, 180, "pit", "ada"),
    placed("close", 180, 240, "pit", "ada"),
    placed("wash", 260, 320, "pit", "ada"),
    placed("paint", 700, 760, "pit", "bo"),
)


def starts(pushed):
    return {placement.task: placement.start for placement in pushed.followers}


def pinned(given, key):
    return given.with_placements([replace(given.schedule[key], pinned_time=True)])


def test_linked_and_displaced_work_follows_no_further_than_it_must():
    pushed = push(SHOP, shifted(SHOP, ["open"], 30))
    assert (starts(pushed), pushed.conflicts, pushed.finished) == ({"close": 210, "wash": 270}, [], True)
    assert push_sentences(SHOP, pushed) == ["Pushes 2 other tasks."]


def test_work_pushed_past_the_end_of_a_shift_goes_to_the_next_one():
    pushed = push(SHOP, shifted(SHOP, ["open"], 300))
    assert [(p.task, p.start, p.resources) for p in pushed.followers] == [("close", 480, {"pit", "bo"})]


def test_what_a_task_waits_for_is_drawn_earlier():
    assert starts(push(SHOP, shifted(SHOP, ["close"], -45))) == {"open": 75}


def test_displaced_work_goes_round_pinned_work():
    given = pinned(SHOP, "wash")
    assert starts(push(given, shifted(given, ["open"], 30))) == {"close": 320}


@pytest.mark.parametrize(
    ("given", "why"),
    [
        (pinned(SHOP, "close"), "is pinned"),
        (replace(SHOP, frozen_until=200), "is frozen"),
        (replace(SHOP, now=200), "has started"),
    ],
)
def test_fixed_work_blocks_a_push_and_is_named(given, why):
    pushed = push(given, [moved(given, given.schedule["wash"], 210)])
    assert not pushed.followers
    assert push_sentences(given, pushed) == [f"Close on a {why}, so it cannot give way."]


def test_a_pin_further_down_the_chain_is_named_first():
    given = pinned(replace(SHOP, links=(*SHOP.links, Link("close", "wash"))), "wash")
    assert push(given, shifted(given, ["open"], 30)).blockers == ("wash", "close")


def test_a_push_that_is_cut_short_is_the_beginning_of_the_whole():
    pushed = push(SHOP, shifted(SHOP, ["open"], 30), most=1)
    assert (starts(pushed), pushed.conflicts, pushed.finished) == ({"close": 210}, [], False)


@pytest.mark.parametrize("seeds", range(0, 150, 50))
def test_a_push_moves_nothing_fixed_and_owns_up_to_every_conflict_that_it_leaves(seeds):
    for seed in range(seeds, seeds + 50):
        random = Random(seed)
        given, _, step = solved_case(random, 2)
        for key in [key for key in given.schedule if not why_fixed(given, key)][:3]:
            dragged = moved(given, given.schedule[key], given.free_from + random.randint(0, 12) * step)
            pushed = push(given, [dragged])
            result = given.with_placements([dragged, *pushed.followers])
            assert pushed.finished
            assert pushed.conflicts == check(result) == check_result(given, result)
            between_tasks = (c for c in pushed.conflicts if len(set(c.tasks)) > 1 and c.rule is not Rule.STATION)
            assert all(set(conflict.tasks) & set(pushed.blockers) for conflict in between_tasks)
