"""Substitute vehicles and bookings, through all that can happen to a plan."""

from dataclasses import replace

import pytest

from planner.domain.booking import substitutes
from planner.domain.booking.orders import Order, with_fresh_ids, with_order
from planner.domain.checker import check
from planner.domain.disruptions.extra_work import add_job_like
from planner.domain.merging.disputes import Side
from planner.domain.merging.merge import Merge
from planner.domain.model import Booking, Link, Repeat, Substitute
from planner.domain.refusal import RefusedError
from planner.domain.scenarios import LIVE, Plans
from planner.domain.setup.jobs import change_jobs, duplicate_jobs
from planner.domain.setup.rolling import roll_forward
from planner.domain.spans import DAY, HOUR
from planner.domain.validation import validate
from planner.domain.values import InvalidPlanError
from planner.domain.wording import task_label
from planner.persistence import files
from tests.builders import job, placed, task
from tests.front_desk import garage, repair

LENT = garage(repair("a", 1, 8, 12, "up"), repair("b", 1, 12, 16, "up"))


def free(plan, category, start, end):
    return [vehicle.id for vehicle in substitutes.free_substitutes(plan, category, start * HOUR, end * HOUR)]


def clashing(plan):
    return [tuple(job.id for job in clash.jobs) for clash in substitutes.clashes(plan)]


def holders(plan):
    return {job.id: vehicle for job in plan.jobs if (vehicle := substitutes.vehicle_of(job))}


def test_a_vehicle_is_free_only_outside_every_stay():
    assert free(LENT, "small", 11, 13) == ["ka"] and free(LENT, " Small", 16, 18) == ["up", "ka"]
    assert clashing(LENT) == []
    with pytest.raises(RefusedError, match="The classes are small and van"):
        free(LENT, "bus", 8, 9)


def test_a_later_pick_up_or_late_work_clashes_and_the_schedule_stays_sound():
    later = change_jobs(LENT, [replace(LENT.job["a"], due=13 * HOUR)])
    late = LENT.with_placements([placed("a.1", 12 * HOUR, 13 * HOUR, "ada")])
    for plan in (later, late):
        (clash,) = substitutes.clashes(plan)
        assert substitutes.clash_sentence(plan, clash).startswith("Substitute vehicle Up is reserved for both a and b")
        assert clash.span == (12 * HOUR, 13 * HOUR) and check(plan) == []
    assert clashing(replace(later, now=13 * HOUR)) == clashing(substitutes.reserve(later, "b", "ka")) == []


def test_a_long_stay_clashes_with_each_short_one():
    plan = garage(repair("long", 1, 8, 40, "up"), repair("a", 1, 9, 10, "up"), repair("b", 1, 11, 12, "up"))
    assert clashing(plan) == [("long", "a"), ("long", "b")]


def test_two_planners_who_lend_one_vehicle_merge_and_see_the_clash():
    sides = garage(), garage(repair("a", 1, vehicle="van")), garage(repair("b", 1, vehicle="van"))
    merge = Merge(*map(Plans, sides))
    assert not merge.disputes and [set(pair) for pair in clashing(merge.result().live)] == [{"a", "b"}]


def test_removing_a_vehicle_that_another_has_lent_is_a_dispute():
    merge = Merge(*map(Plans, (garage(), substitutes.remove_substitutes(garage(), {"up"}), LENT)))
    (dispute,) = merge.disputes
    assert dispute.mine == "Removed substitute vehicle Up."
    assert merge.result({dispute: Side.THEIRS}).live == LENT and holders(merge.result().live) == {}


def test_reservations_follow_a_new_id_and_go_with_their_vehicle():
    assert holders(substitutes.put_substitute(LENT, "up", Substitute("12-AB", "small", "Up")))["a"] == "12-AB"
    assert substitutes.remove_substitutes(LENT, {"up"}).job["a"].booking == Booking()
    with pytest.raises(InvalidPlanError, match="substitute"):
        validate(replace(LENT, substitutes=()))


def test_a_copy_leaves_the_vehicle_with_the_original():
    for plan in (duplicate_jobs(LENT, ["a"]), add_job_like(LENT, "a", "Again", 8 * HOUR, 12 * HOUR)):
        assert holders(plan) == holders(LENT) and plan.jobs[-1].booking is None


def test_rolling_keeps_a_vehicle_that_is_still_out():
    over_the_weekend = repair("a", 1, 8, 7 * 24 + 9, "van", repeat=Repeat())
    rolled = roll_forward(garage(over_the_weekend, placed("a.1", 8 * HOUR, 9 * HOUR, "ada"))).plan
    assert holders(rolled) == {"a": "van"} and len(rolled.jobs) == 2
    assert free(rolled, "van", 8, 10) == [] and free(rolled, "van", 9, 10) == ["van"]


@pytest.mark.parametrize("name", ["plan.json", "plan.planner"])
def test_every_field_is_saved(tmp_path, name):
    plan = garage(replace(repair("a", 1), booking=Booking(True, 12.5, True, "up")), job("b", booking=Booking()))
    plans = Plans(plan).branch(LIVE, "Busy")
    files.save(plan, tmp_path / name, plans.scenarios)
    assert files.load(tmp_path / name).plans == (plans if name.endswith("planner") else Plans(plan))


def test_ids_in_use_are_replaced_and_read_as_before():
    again = job("a", task("a.1", 5), task("wash", 5), due=DAY)
    plan = with_order(LENT, with_fresh_ids(Order(again, (Link("a.1", "wash"),)), [LENT]))
    validate(plan)
    assert [task_label(plan, each.id) for each in plan.job["a-2"].tasks] == ["Task 1", "wash"]
    assert plan.links == (Link("a-2.1", "a-2.wash"),)
