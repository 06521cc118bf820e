"""What holds for a document and for a shared plan alike."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import HealthCheck, given, settings

from planner.domain.merging.disputes import Side
from planner.domain.scenarios import LIVE, Plans, Scenario
from planner.persistence.errors import FileError
from planner.persistence.files import load, save
from planner.persistence.json_writer import json_text
from planner.persistence.store.store import ChangedError, Store
from tests.builders import job, placed, plan, plan_with_everything, scenarios_with_everything, task, track
from tests.strategies import stored_plans

WEEK = Plans(plan(track("pit"), job("a", task("x", 60, "pit", name="Brakes"), task("y", 60, "pit", name="Doors"))))


def moved(plans, key, start):
    return plans.with_plan(LIVE, plans.live.with_placements([placed(key, start, start + 60, "pit")]))


@settings(max_examples=settings().max_examples // 2, suppress_health_check=list(HealthCheck))
@given(week=stored_plans())
def test_any_plan_survives_json_then_sqlite_then_postgresql(tmp_path, address, week):
    scenarios = (Scenario("Afresh", week.with_schedule({})),)
    carried = week
    for place in (tmp_path / "week.json", tmp_path / "week.planner", address):
        save(carried, place, scenarios)
        carried, _, kept = load(place)
        assert carried == week
    assert (kept, json_text(carried)) == (scenarios, json_text(load(tmp_path / "week.json").plan))


def test_everything_is_kept_and_scenarios_keep_their_keys(place, opened):
    plans = Plans(plan_with_everything(), scenarios_with_everything())
    opened(place).save(plans, None)
    read = opened(place).read().plans
    assert (read, read.keys) == (plans, plans.keys)


def test_the_history_says_who_changed_what_and_when(place, opened):
    opened(place, "ann").save(WEEK, None)
    opened(place, "bob").save(moved(WEEK, "x", 600), WEEK, "Optimised")
    opened(place, "eve").save(moved(WEEK, "x", 600), None)
    second, first = opened(place).history()
    assert (first.number, first.author, first.summary) == (1, "ann", "First saved, with 1 job and 2 tasks.")
    assert (second.author, second.summary) == ("bob", "Optimised. Placed Brakes on a at Mon 1 Feb 10:00 with pit.")
    assert abs(datetime.now(UTC) - second.at) < timedelta(hours=1)
    assert opened(place).latest() == second


def test_a_past_version_is_named_read_and_restored(place, opened):
    store, later = opened(place), moved(WEEK, "x", 600)
    store.save(WEEK, None)
    store.save(later, WEEK)
    store.name_version(1, " As agreed ")
    assert [(save.number, save.name) for save in opened(place).history(named=True)] == [(1, "As agreed")]
    assert store.restore(1, later).save.summary == "Restored save 1. Unplaced Brakes on a."
    assert [opened(place).read(number).plans for number in (1, 2, 3, None)] == [WEEK, later, WEEK, WEEK]
    assert [save.number for save in store.history(1, before=3)] == [2]
    with pytest.raises(FileError, match="there is no save 4: the newest is 3"):
        store.read(4)


def test_edits_to_different_things_merge_in_a_shared_plan_and_are_offered_in_a_document(place, opened):
    ann, bob = opened(place, "ann"), opened(place, "bob")
    ann.save(WEEK, None)
    base = bob.read().plans
    ann.save(moved(WEEK, "x", 0), WEEK)
    both = moved(moved(WEEK, "x", 0), "y", 60)
    assert bob.pull(moved(base, "y", 60), base).merge.result() == both
    if not bob.shared:
        with pytest.raises(ChangedError, match="not saved, because ann has saved it since it was opened"):
            bob.save(moved(base, "y", 60), base)
    assert bob.save(moved(base, "y", 60), base, merge=None if bob.shared else True).plans == both == ann.read().plans


def test_edits_to_the_same_thing_wait_for_a_choice(place, opened):
    ann, bob = opened(place, "ann"), opened(place, "bob")
    ann.save(WEEK, None)
    ann.save(moved(WEEK, "x", 0), WEEK)
    with pytest.raises(ChangedError, match="you both changed: Brakes on a") as caught:
        bob.save(moved(moved(WEEK, "x", 600), "y", 60), WEEK, merge=True)
    theirs, merge, _ = caught.value.incoming
    assert ann.latest() == theirs.save
    bob.save(merge.result({merge.disputes[0]: Side.THEIRS}), theirs.plans)
    assert ann.read().plans == moved(moved(WEEK, "x", 0), "y", 60)


def test_an_update_that_is_refused_or_invalid_changes_nothing(place, opened):
    def refuse(_):
        raise LookupError

    store = opened(place)
    store.save(WEEK, None)
    with pytest.raises(LookupError):
        store.update(refuse)
    with pytest.raises(FileError, match="unknown task “z”"):
        store.update(lambda plans: moved(plans, "z", 0))
    for _ in range(2):
        store.update(lambda plans: Plans(replace(plans.live, now=plans.live.now + 1)), token="once")
    assert (store.latest().number, store.read().plans.live.now) == (2, 1)


def test_a_copy_takes_the_history_along(place, opened, tmp_path):
    with Store(tmp_path / "first.planner") as first:
        first.save(WEEK, None)
        first.name_version(1, "Monday")
        opened(place).create(moved(WEEK, "x", 0), history=first)
    copy = opened(place)
    assert ([save.name for save in copy.history()], copy.read(1).plans) == (["", "Monday"], WEEK)
    with pytest.raises(FileError, match="there is such a plan already"):
        copy.create(WEEK)


def test_scenarios_and_saves_cost_only_what_differs(tmp_path, opened):
    jobs = (job(f"j{n}", *(task(f"t{n}.{k}", 60 + k, "pit") for k in range(20))) for n in range(100))
    big = plan(track("pit"), *jobs)
    plans = Plans(big.with_placements(placed(key, 61 * n, 61 * n + 60, "pit") for n, key in enumerate(big.task)))
    store = opened(path := tmp_path / "week.planner")
    store.save(plans, None)
    alone = path.stat().st_size
    for number in range(5):
        plans = store.save(moved(plans.branch(LIVE, f"Idea {number}"), f"t{number}.0", 7), plans).plans
    assert path.stat().st_size < 1.5 * alone
    assert load(path).plans == plans
