"""What is to be drawn, without drawing it."""

from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from planner.domain import dates
from planner.domain.model import Job
from planner.domain.spans import DAY, HOUR, WEEK
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.layers import backdrop
from planner.ui.charts.layout import View, lay_out
from planner.ui.charts.outline import JobGroups, Outline
from planner.ui.charts.rows import Bar
from planner.ui.charts.scale import Scale
from planner.ui.charts.ticks import headings
from planner.ui.review import review_of
from planner.ui.theme import LIGHT
from tests import builders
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


@pytest.mark.parametrize(
    ("day", "label", "group"),
    [
        (datetime(2027, 1, 1), "Fri 1 Jan 2027 · Week 53", "Week 53, 2026"),
        (datetime(2024, 12, 30), "Mon 30 Dec 2024 · Week 1", "Week 1, 2025"),
    ],
)
def test_a_day_around_new_year_may_be_in_a_week_of_the_other_year(day, label, group):
    plan = workshop(start=day)
    assert labels(headings(plan, Scale(0, 1), DAY).major) == [label]
    chart = lay_out(plan, View.JOBS, outline=Outline(jobs_by=JobGroups.WEEK))
    assert [group.title.label for group in chart.groups] == [group]


def test_the_axis_is_written_in_the_users_style(monkeypatch):
    monkeypatch.setattr(dates, "_style", dates.DateStyle(with_year="{month} {day}, {year}", half_days=("AM", "PM")))
    major, minor = headings(workshop(), Scale(13 * HOUR, 1), 2 * HOUR)
    assert labels(major) == ["Mon Feb 1, 2027 · Week 5"]
    assert [label.split() for label in labels(minor)] == [["1:00", "PM"], ["2:00", "PM"]]


@pytest.mark.parametrize(("start", "hours"), [(datetime(2027, 2, 7), 8), (SPRING, 7), (AUTUMN, 9)])
def test_a_night_shift_and_its_work_run_unbroken_from_22_to_06(application, start, hours):
    shift = 22 * HOUR, (22 + hours) * HOUR
    plan = builders.plan(
        builders.calendar("night", (22, 6)),
        builders.mechanic("ada", "fitter", calendar="night"),
        builders.mechanic("bo", "fitter", calendar="night"),
        builders.job("j", task("t", " ", hours, "fitter", pausable=True)),
        builders.placed("t", *shift, "ada", calendar="night"),
        timezone="Europe/Amsterdam",
    )
    chart = lay_out(replace(plan, start=start - timedelta(days=1)), View.MECHANICS)
    assert chart.rows[0].bars == [Bar(*shift, "t")]
    frame = Frame(chart, Scale(20 * HOUR, 1), 800, chart.height)
    ticks = {tick.labels[0]: round(frame.scale.x(tick.start)) for tick in frame.headings.minor}
    night = list(range(ticks["22:00"], ticks["06:00"]))
    picture, ink = QImage(800, chart.height, QImage.Format.Format_RGB32), Ink(LIGHT)
    picture.fill(QColor(LIGHT.paper))
    with QPainter(picture) as painter, ink.on(painter, QRectF(picture.rect())):
        backdrop.shifts(ink, frame)
    assert [x for x in range(800) if picture.pixelColor(x, chart.tops[1] + 5) == QColor(LIGHT.paper)] == night
    assert frame.sight.boxes(frame.sight.everything)[0, ::2].tolist() == [night[0], len(night)]


@given(
    st.lists(st.tuples(st.sampled_from(["wash", "doors", "test"]), st.integers(0, 9), st.integers(0, 2)), max_size=8)
)
def test_a_chart_kept_up_through_edits_equals_one_laid_out_afresh(edits):
    plan = workshop()
    charts = [lay_out(plan, view) for view in View]
    for key, hour, pit in edits:
        plan = plan.with_schedule({other: p for other, p in plan.schedule.items() if other != key})
        plan = plan.with_placements([placed(key, hour, hour + 2, f"pit-{pit}")] if pit else [])
        charts = [lay_out(plan, chart.view, chart) for chart in charts]
        assert charts == [lay_out(plan, view) for view in View]


def test_the_full_check_of_a_large_plan_is_about_the_last_edit(qtbot, open_window):
    plan = one_job(*(placed(f"t{n}", n, n + 1, "pit-1") for n in range(500)))
    window = open_window(plan)
    for hour in (3, 7):
        window.document.apply("Move", edited := plan.with_placements([placed("t20", hour, hour + 1, "pit-1")]))
    qtbot.waitUntil(lambda: window.reviewer.latest is not None and window.reviewer.latest.plan is edited)
    assert window.reviewer.latest == review_of(edited)


@pytest.mark.parametrize(
    ("name", "room_of", "short"),
    [
        ("Unit 2", "Unit", "2"),
        ("2412 SLT", "2412 S", "2412"),
        ("Blue van", "Blue v", "Blue"),
        ("ICE 12 b", "ICE 12 ", "ICE 12"),
    ],
)
def test_a_shortened_name_keeps_its_number(application, name, room_of, short):
    bold = Ink(LIGHT).bold
    assert bold.short_name(name, int(bold.width(room_of)) + 1) == short


def test_the_row_of_a_job_that_is_out_of_view_says_where_it_is(application, monkeypatch):
    ink, chart, said = Ink(LIGHT), lay_out(workshop(), View.JOBS), []
    monkeypatch.setattr(ink, "texts", lambda notes, *_: said.append([words for *_, words in notes]))
    for start, end in ((5, 7), (9, 12), (21, 30)):
        backdrop.out_of_view(ink, Frame(chart, Scale.fitting(start * HOUR, end * HOUR, 600), 600, 200))
    assert said == [["arrives Mon 1 Feb 08:00 »"], [], ["« finishes Mon 1 Feb 11:00"]]
