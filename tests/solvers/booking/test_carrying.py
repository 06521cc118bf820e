from dataclasses import replace
from threading import Event

import pytest

from planner.domain.booking.carrying import carried_over
from planner.domain.checker import check
from planner.domain.spans import HOUR
from planner.solvers.booking import place, take, try_order
from tests.front_desk import garage, order, repair


@pytest.fixture
def moving():
    """A plan, and a try that moves its job from 08:00 to 09:00."""
    asked = place(garage(repair("early", 2)), "early").plan
    tried = try_order(asked, order("new", 1, 8, 9), Event())
    assert tried.placed and len(tried.changes) == 1
    return asked, tried


def booked_after(stored, other):
    stored = place(take(stored, other), other.job.id, seconds=0).plan
    return take(stored, order("new", 1, 8, 9))


def test_moves_outlast_another_desks_booking_of_other_times_under_the_same_id(moving):
    asked, tried = moving
    placing = carried_over(tried, asked, booked_after(asked, order("new", 1, 14, 15)))
    assert placing.job == "new-2" and not check(placing.plan)
    assert sorted(at.start // HOUR for at in placing.plan.schedule.values()) == [8, 9, 14]


def test_they_are_dropped_if_their_time_is_taken_or_the_work_was_pinned(moving):
    asked, tried = moving
    assert carried_over(tried, asked, booked_after(asked, order("other", 1, 10, 11))) is None
    pinned = asked.with_placements([replace(at, pinned_time=True) for at in asked.schedule.values()])
    assert carried_over(tried, asked, take(pinned, order("new", 1, 8, 9))) is None
