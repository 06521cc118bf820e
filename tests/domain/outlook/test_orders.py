from datetime import date, datetime

from planner.domain.outlook.orders import order_lines, window_of, with_window_moved
from planner.domain.spans import DAY, HOUR
from tests.builders import job, mechanic, placed, plan, task


def test_a_window_keeps_its_time_of_day_when_the_clocks_change():
    visit = job("a", release=8 * HOUR, due=DAY)
    given = plan(visit, start=datetime(2027, 3, 26), timezone="Europe/Amsterdam")
    moved = with_window_moved(given, ["a"], 3, 4)
    assert (moved.job["a"].release, moved.job["a"].due) == (3 * DAY + 7 * HOUR, 5 * DAY - HOUR)
    assert window_of(moved, moved.job["a"]) == (date(2027, 3, 29), date(2027, 3, 30))
    assert with_window_moved(moved, ["a"], -3, -4) == given


def test_finished_jobs_are_no_orders_and_a_job_with_no_due_time_keeps_none():
    jobs = job("done", task("d", 60, "fit")), job("open", task("o", 60, "fit"))
    given = plan(mechanic("ann", "fit"), *jobs, placed("d", 0, 60, "ann"), now=60)
    assert [(line.job.id, line.last) for line in order_lines(given, None)] == [("open", None)]
    assert with_window_moved(given, ["open"], 1, 1).job["open"].due is None
