from datetime import date

import pytest

from planner.domain.duties import work_days
from planner.domain.spans import DAY, HOUR
from tests import builders
from tests.builders import calendar, job, mechanic, placed, task, track

MONDAY, TUESDAY = date(2027, 2, 1), date(2027, 2, 2)


@pytest.fixture
def listed():
    hours = {"before": (22, 23), "across": (23, 25), "after": (28, 29), "next": (46, 48)}
    plan = builders.plan(
        calendar("night", (22, 30)),
        mechanic("nia", "fitter", calendar="night"),
        track("pit", "pit"),
        job("j", *(task(key, (end - start) * HOUR, "pit", "fitter") for key, (start, end) in hours.items())),
        *(placed(key, start * HOUR, end * HOUR, "pit", "nia") for key, (start, end) in hours.items()),
    )

    def listed(resource, period=None):
        days = work_days(plan, plan.resource[resource], plan.schedule.values(), period)
        return {work.day: [duty.placement.task for duty in work.duties] for work in days}

    return listed


def test_a_night_shift_is_not_cut_at_midnight(listed):
    assert listed("nia") == {MONDAY: ["before", "across", "after"], TUESDAY: ["next"]}


def test_a_track_has_calendar_days_with_work_across_midnight_on_both(listed):
    assert listed("pit") == {MONDAY: ["before", "across"], TUESDAY: ["across", "after", "next"]}


def test_whole_days_take_whole_shifts_and_clock_times_take_what_they_touch(listed):
    assert listed("nia", (0, DAY)) == {MONDAY: ["before", "across", "after"]}
    assert listed("nia", (DAY, 2 * DAY)) == {TUESDAY: ["next"]}
    assert listed("nia", (DAY + 30, DAY + 2 * HOUR)) == {MONDAY: ["across"]}
