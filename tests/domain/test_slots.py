"""Where a task fits, against the full checker at every minute."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner.domain import slots
from planner.domain.checker import check, check_move
from planner.domain.conflicts import Rule
from planner.domain.edits import moved
from planner.domain.model import Link, Need, Placement, Task, Use
from planner.domain.validation import validate
from tests.builders import calendar, job, machine, mechanic, mode, placed, plan, task, track
from tests.solvers.random_plans import random_case, solved_case
from tests.strategies import plans

SEEDS = range(0, 60, 20)


def fits(given, placement):
    """A station can also fill up with the other runs of the task's train."""
    found = check(given.with_placements([placement]))
    conflicts = (
        c for c in found if placement.task in c.tasks or (c.station and not any(o.station for o in check(given)))
    )
    return placement.start >= given.free_from and all(c.rule is Rule.UNPLACED_BEFORE for c in conflicts)


def minutes_in(spans):
    return [minute for span in spans for minute in range(*span)]


def without_handovers(given, key, start):
    """Every placement at one minute in which each resource stays from start to end."""
    old = given.schedule.get(key)
    for index, way in enumerate(given.task[key].modes):
        teams = [combinations(given.with_skill(need.skill), need.count) for need in way.needs if way.duration]
        for team, pauses in product(product(*teams), (None, *given.hours) if given.task[key].pausable else (None,)):
            working = given.work_from(start, way.duration, pauses) or [(start, start)]
            end = working[-1][1]
            uses = tuple(Use(r.id, need, start, end) for need, members in enumerate(team) for r in members)
            if working[0][0] == start and not (old and old.pinned_resources):
                yield Placement(key, start, end, uses, index, pauses)


def assert_exact_starts(given, placement, span):
    slid = ((start, moved(given, placement, start)) for start in range(*span))
    expected = [start for start, new in slid if new.start == start and fits(given, new)]
    assert minutes_in(slots.fitting_starts(given, placement, span)) == expected


@pytest.mark.parametrize("seeds", SEEDS)
def test_the_starts_that_fit_are_those_that_the_checker_passes(seeds):
    for seed in range(seeds, seeds + SEEDS.step):
        given, _, step = solved_case(Random(seed), 2)
        for placement in list(given.schedule.values())[:2]:
            assert_exact_starts(given, placement, (0, 16 * step))


@pytest.mark.parametrize("seeds", SEEDS)
def test_the_starts_with_free_mechanics_are_those_at_which_a_move_finds_them(seeds):
    for seed in range(seeds, seeds + SEEDS.step):
        given, _, step = solved_case(Random(seed), 2)
        span = given.free_from, 16 * step
        for old in list(given.schedule.values())[:2]:
            found = {at: slots.with_free_mechanics(given, moved(given, old, at), at) for at in range(*span)}
            expected = [start for start, new in found.items() if new.start == start and fits(given, new)]
            assert minutes_in(slots.starts_with_free_mechanics(given, old, span)) == expected
            things = {key for key in old.resources if old.pinned_resources or given.resource[key].kind != "mechanic"}
            assert all(things <= new.resources and new.mode == old.mode for new in found.values())


@given(plans(), st.data())
def test_nothing_that_is_offered_breaks_a_rule_even_in_a_broken_plan(given, data):
    key = data.draw(st.sampled_from(list(given.task)))
    if found := slots.earliest_slot(given, key):
        assert fits(given, found)
    for span in slots.fitting_starts(given, given.schedule[key], (0, 600)) if key in given.schedule else ():
        assert all(fits(given, moved(given, given.schedule[key], start)) for start in (span[0], span[1] - 1))
    validate(given.with_placements([slots.place_at(given, key, 90, data.draw(st.sampled_from(list(given.resource))))]))


@pytest.mark.parametrize("seeds", SEEDS)
def test_no_placement_is_earlier_than_the_earliest_slot(seeds):
    for seed in range(seeds, seeds + SEEDS.step):
        given, _, step = solved_case(Random(seed), 2)
        key = Random(seed).choice(list(given.task))
        found = slots.earliest_slot(given, key)
        assert found is None or fits(given, found)
        earlier = range(min(found.start if found else 10**6, 16 * step))
        assert not any(fits(given, other) for start in earlier for other in without_handovers(given, key, start))


@pytest.mark.parametrize("seeds", SEEDS)
def test_a_drop_fits_exactly_where_the_row_is_lit(seeds):
    for seed in range(seeds, seeds + SEEDS.step):
        given, _, step = solved_case(Random(seed), 2)
        key = Random(seed).choice(list(given.task))
        given = given.with_schedule({task: p for task, p in given.schedule.items() if task != key})
        row = Random(seed).choice([None, *slots.eligible(given, key)])
        drops = [slots.place_at(given, key, start, row) for start in range(12 * step)]
        assert [drop.start for drop in drops] == list(range(12 * step))
        assert all(row in drop.resources for drop in drops if row and drop.start < drop.end and drop.uses)
        expected = [drop.start for drop in drops if fits(given, drop)]
        assert minutes_in(slots.open_starts(given, key, (0, 12 * step), row)) == expected


@pytest.mark.parametrize("seeds", SEEDS)
def test_tasks_placed_together_add_no_conflict(seeds):
    for seed in range(seeds, seeds + SEEDS.step):
        random = Random(seed)
        given = solved_case(random, 2).plan if seed % 2 else random_case(random, 2).plan.with_schedule({})
        chosen = slots.with_unplaced_before(given, [key for key in given.task if random.random() < 0.6])
        assert check(given.with_placements(slots.earliest_slots(given, chosen))) == []


SHOP = plan(
    calendar("early", (6, 14)),
    calendar("late", (14, 22)),
    mechanic("ada", "fit", calendar="early"),
    mechanic("bo", "fit", calendar="late"),
    track("pit-1", "pit"),
    track("pit-2", "pit"),
    machine("lathe", "turn"),
    job("a", task("open", 60, "pit", "fit"), task("close", 60, "pit", "fit")),
    job("b", Task("wheels", (mode(60, "pit", "turn"), mode(90, "pit", Need("fit"))))),
    Link("open", "close", 0, 30),
)


def test_the_eligible_resources_are_those_of_any_mode_or_of_one_need():
    assert slots.eligible(SHOP, "wheels") == ["ada", "bo", "pit-1", "pit-2", "lathe"]
    given = SHOP.with_placements([placed("open", 360, 420, "pit-1", "ada")])
    assert slots.eligible(given, "open", instead_of="ada") == ["ada", "bo"]


def test_a_drop_takes_the_track_that_its_job_is_on_and_hands_over_at_the_end_of_a_shift():
    given = SHOP.with_placements([placed("open", 750, 810, "pit-2", "ada")])
    drop = slots.place_at(given, "close", 810, "ada")
    assert drop.uses == (Use("pit-2", 0, 810, 870), Use("ada", 1, 810, 840), Use("bo", 1, 840, 870))


def test_a_drop_where_nobody_is_free_takes_someone_who_is_at_least_on_shift():
    given = SHOP.with_placements([placed("wheels", 900, 990, "pit-1", "bo", mode=1)])
    conflicts = check_move(given, [slots.place_at(given, "open", 900, "pit-2")])
    assert [(conflict.rule, conflict.resource) for conflict in conflicts] == [(Rule.RESOURCE_OVERLAP, "bo")]


def test_a_task_waits_so_that_the_next_can_follow_within_the_longest_lag():
    given = SHOP.with_placements([placed("wheels", 420, 510, "pit-1", "ada", mode=1)])
    assert [(p.task, p.start) for p in slots.earliest_slots(given, ["close", "open"])] == [
        ("open", 510),
        ("close", 570),
    ]


def test_nothing_is_offered_in_the_frozen_period():
    given = replace(SHOP, frozen_until=600)
    assert slots.earliest_slot(given, "open").start == 600
    assert slots.open_starts(given, "open", (0, 700)) == [(600, 700)]
