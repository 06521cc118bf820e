"""What is to be drawn, without drawing it."""

from dataclasses import replace
from datetime import datetime
from itertools import pairwise

import pytest

from planner.domain.model import Job
from planner.domain.spans import DAY, HOUR, WEEK
from planner.ui.charts.frame import Frame
from planner.ui.charts.layout import Bar, View, lay_out
from planner.ui.charts.scale import Scale
from planner.ui.charts.ticks import headings
from tests.ui.workshop import placed, task, workshop

SPRING, AUTUMN = datetime(2027, 3, 28), datetime(2027, 10, 31)


def one_job(*placements):
    tasks = tuple(task(p.task, "", (p.end - p.start) / HOUR, "pit", "fitter", pausable=True) for p in placements)
    return workshop(jobs=(Job("j", tasks, parallel=True),), links=(), schedule={}).with_placements(placements)


def labels(ticks):
    return [tick.labels[0] for tick in ticks]


def test_a_pause_holds_the_track_and_frees_the_mechanic():
    plan = one_job(placed("t", 13, 31, "pit-1", "ada", calendar="early"))
    night = ((14 * HOUR, 30 * HOUR),)
    assert lay_out(plan, View.TRACKS).rows[0].lanes == [[Bar(13 * HOUR, 31 * HOUR, "t", night)]]
    pieces = [Bar(13 * HOUR, 14 * HOUR, "t", night), Bar(30 * HOUR, 31 * HOUR, "t", night)]
    assert lay_out(plan, View.MECHANICS).rows[0].lanes == [pieces]


def test_bars_and_milestones_that_overlap_get_their_own_lanes():
    plan = one_job(placed("a", 1, 3), placed("b", 2, 4), placed("c", 3, 5), placed("m", 5, 5), placed("n", 5, 5))
    lanes = lay_out(plan, View.JOBS).rows[0].lanes
    assert [[bar.task for bar in lane] for lane in lanes] == [["a", "c", "m"], ["b", "n"]]


def test_an_edit_lays_out_only_the_rows_it_touches():
    plan = workshop()
    before = lay_out(plan, View.TRACKS)
    edited = plan.with_placements([placed("test", 20, 21, "pit-2")])
    after = lay_out(edited, View.TRACKS, before)
    assert after == lay_out(edited, View.TRACKS)
    assert after.rows[0] is before.rows[0]


def test_bars_out_of_view_are_culled_and_thin_ones_fold_but_can_be_picked():
    chart = lay_out(one_job(*(placed(f"t{n}", n, n + 1) for n in range(2000))), View.JOBS)
    close = Frame(chart, Scale.fitting(100.5 * HOUR, 102.5 * HOUR, 800), 800, 100)
    assert [bar.task for _, bar, _ in close.bars()] == ["t100", "t101", "t102"]
    far = Frame(chart, Scale.fitting(0, 2000 * HOUR, 800), 800, 100)
    ((left, _, width, _),) = far.sight.runs(far.sight.everything)
    assert (left, width) == (0, pytest.approx(800, abs=1))
    assert far.hit(400.2, 10).bar.task == "t1000"


@pytest.mark.parametrize(
    ("start", "hours", "first"),
    [
        (SPRING, 23, ["00:00", "01:00", "03:00", "04:00"]),
        (AUTUMN, 25, ["00:00", "01:00", "02:00 CEST", "02:00 CET"]),
    ],
)
def test_headings_follow_the_clock_when_it_changes(start, hours, first):
    major, minor = headings(workshop(start=start), Scale(0, 1), hours * HOUR)
    assert [(tick.start, tick.end) for tick in major] == [(0, hours * HOUR)]
    assert len(minor) == hours
    assert labels(minor)[:4] == first


@pytest.mark.parametrize("start", [SPRING, AUTUMN])
@pytest.mark.parametrize("minutes", [20, 3 * HOUR, DAY, 3 * DAY, WEEK, 4 * WEEK, 10 * WEEK, 100 * WEEK])
def test_headings_cover_the_view_at_any_zoom(start, minutes):
    left = 2 * HOUR - minutes // 2
    for ticks in headings(workshop(start=start), Scale.fitting(left, left + minutes, 1000), 1000):
        assert ticks[0].start <= left and ticks[-1].end >= left + minutes
        assert all(one.end == other.start for one, other in pairwise(ticks))
        assert len(ticks) < 60


def test_weeks_are_iso_weeks_at_new_year():
    plan = replace(workshop(), start=datetime(2026, 12, 28))
    major, _ = headings(plan, Scale.fitting(0, 2 * WEEK - 1, 600), 600)
    assert labels(major) == ["Week 53 · 28 Dec 2026", "Week 1 · 4 Jan 2027"]
