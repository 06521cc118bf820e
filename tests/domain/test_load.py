from random import Random

import pytest

from planner.domain.checker import check
from planner.domain.load import sentences
from planner.domain.load.bottleneck import load_of
from planner.domain.load.pools import pool_of, pools, tasks_behind
from planner.domain.model import Kind
from planner.domain.spans import HOUR, clip
from tests.builders import calendar, job, mechanic, plan, track
from tests.solvers.random_plans import random_case
from tests.ui.workshop import placed, task


def by_skill(given):
    return {pool.skill: pool for pool in pools(given)}


def test_who_works_with_one_skill_is_no_capacity_for_another():
    shop = plan(
        calendar("day", (8, 16)),
        mechanic("ada", "fit", "weld", calendar="day"),
        mechanic("bo", "fit", calendar="day"),
        job("A", task("a", "Doors", 2, "fit"), task("b", "Frame", 1, "weld")),
        placed("a", 9, 11, "ada"),
    )
    fit, weld = by_skill(shop).values()
    assert [weld.capacity.at(hour * HOUR) for hour in (7, 8, 9, 11)] == [0, 1, 0, 1]
    assert (fit.load.at(9 * HOUR), fit.capacity.at(9 * HOUR), weld.unplaced) == (1, 2, HOUR)
    assert sentences.stretch_lines(shop, weld, weld.stretch(10 * HOUR)) == [
        "weld: 0 booked of 0, none free",
        "Mon 1 Feb 09:00–11:00",
        "1 more at work with another skill",
    ]
    assert "1 unplaced task is not drawn" in sentences.headline(load_of(shop))[1]


def test_the_bottleneck_is_what_keeps_jobs_waiting_and_not_what_is_busiest():
    shop = plan(
        track("wash"),
        track("lathe-1", "lathe"),
        job("W", task("w", "Wash", 10, "wash")),
        job("A", task("a", "Turn", 3, "lathe")),
        job("B", task("b", "Turn", 2, "lathe")),
        placed("w", 0, 10, "wash"),
        placed("a", 0, 3, "lathe-1"),
        placed("b", 3, 5, "lathe-1"),
    )
    assert sentences.headline(load_of(shop)) == (
        "Bottleneck: “lathe”.",
        "Jobs wait 3 h in all while too few are free. It is 50% booked, and full for 5 h.",
    )
    piled = shop.with_placements([placed("b", 0, 2, "lathe-1")])
    assert by_skill(piled)["lathe"].overload.within((0, 10 * HOUR)) == 2 * HOUR
    assert sentences.headline(load_of(piled))[1].startswith("Too many are booked: “lathe” for 2 h.")


def test_before_anything_is_placed_the_work_is_held_against_the_capacity():
    shop = plan(track("pit"), *(job(key, task(key, "Wash", 3, "pit"), due=4 * HOUR) for key in "AB"))
    assert sentences.headline(load_of(shop))[1] == "The work needs 6 h of it, and there is 4 h until Mon 1 Feb 04:00."
    assert sentences.headline(load_of(plan()))[0] == "No load."


@pytest.mark.parametrize("seed", range(40))
def test_the_levels_are_those_of_a_count_at_each_minute(seed):
    given = random_case(Random(seed), 2).plan
    assert all(sentences.headline(load_of(given)))
    for pool in pools(given):
        assert check(given) or not pool.overload.values.any()
        for minute in range(60):
            span = minute, minute + 1
            there = {resource.id for resource in given.resources if given.available(resource, *span)}
            uses = [
                (pool_of(given, given.mode_of(p).needs[use.need].skill), use.resource, p.task)
                for p in given.schedule.values()
                for use in p.uses
                if use.start <= minute < use.end
                if clip(given.working(p), *span)
                or (given.resource[use.resource].kind is not Kind.MECHANIC and use.resource in there)
            ]
            own = [task for skill, _, task in uses if skill == pool.skill]
            lent = {resource for skill, resource, _ in uses if skill != pool.skill}
            assert pool.load.at(minute) == len(own)
            assert pool.capacity.at(minute) == len(set(pool.members) & there - lent)
            assert set(tasks_behind(given, pool.skill, span)) == set(own)
