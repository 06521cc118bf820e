from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from planner.domain.spans import HOUR
from planner.ui.charts.layout import View
from planner.ui.tools.snapping import snap
from tests.ui.hand import Hand, listed, words
from tests.ui.workshop import placed, workshop

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def starts(window, *tasks):
    return [window.document.plan.schedule[task].start / HOUR for task in tasks]


def test_the_drop_lands_on_the_ghost_as_one_undo_step(window, hand):
    before = window.document.plan
    hand.hold("tracks", ("pit-1", 10), ("pit-2", 10.77))
    (ghost,) = hand.plot("jobs").frame.marks.ghosts
    assert window.document.plan is before
    hand.let_go()
    assert window.document.plan.schedule["brakes"] == ghost == placed("brakes", 9.75, 11.75, "pit-2", "ada")
    assert not hand.plot("jobs").frame.marks.ghosts
    hand.press("Ctrl+Z")
    assert window.document.plan is before
    assert not window.isWindowModified()


def test_a_change_of_row_keeps_an_odd_time_though_the_hand_wobbles(open_window):
    window = open_window(workshop().with_placements([placed("brakes", 9.12, 11.12, "pit-1", "ada")]))
    hand = Hand(window)
    hand.drag("tracks", ("pit-1", 10), hand.at("tracks", "pit-2", 10) + QPoint(9, 0))
    assert window.document.plan.schedule["brakes"] == placed("brakes", 9.12, 11.12, "pit-2", "ada")


def test_escape_gives_up_the_drag(window, hand):
    hand.hold("jobs", ("a", 10), ("a", 12))
    hand.press("Esc")
    assert not window.board.note.isVisible()
    hand.let_go()
    assert not window.document.history.count()
    assert window.document.selection == {"brakes"}


def test_undo_during_a_drag_gives_it_up(window, hand):
    hand.drag("jobs", ("b", 18.5), ("b", 19.5))
    hand.hold("jobs", ("a", 10), ("a", 12))
    hand.press("Ctrl+Z")
    hand.let_go()
    assert window.document.plan == workshop()


def test_conflicts_show_during_the_drag_and_are_listed_after_it(window, hand):
    hand.hold("tracks", ("pit-2", 13.5), ("pit-1", 10))
    assert "Pit 1 is busy with Brakes on 4011." in words(window.board.note)
    assert "doors" in hand.plot("tracks").frame.marks.ghost_trouble
    hand.let_go()
    assert listed(window)[0] == "1 conflict"
    assert "Pit 1 is booked for both" in listed(window)[1]
    for lane, task in enumerate(("brakes", "doors")):
        hand.click("tracks", "pit-1", 10, lane=lane)
        assert window.document.selection == {task}


@pytest.mark.parametrize(
    ("view", "row", "hour", "keys"),
    [("jobs", "b", 16, Qt.KeyboardModifier.NoModifier), ("tracks", "pit-2", 13.5, SHIFT)],
)
def test_a_whole_job_moves_by_its_band_or_with_shift(window, hand, view, row, hour, keys):
    hand.drag(view, (row, hour), (row, hour - 1), keys)
    assert starts(window, "doors", "test") == [12, 17]
    assert window.document.history.count() == 1


def test_a_selection_keeps_its_offsets(window, hand):
    hand.click("jobs", "a", 10)
    hand.click("tracks", "pit-2", 18.5, CONTROL)
    hand.drag("jobs", ("b", 18.5), ("b", 19))
    assert starts(window, "brakes", "doors", "test") == [9.5, 13, 18.5]


def test_started_work_stays_and_says_why(window, hand):
    hand.hold("tracks", ("pit-1", 6.5), ("pit-2", 12))
    assert "has started" in words(window.board.note)
    hand.let_go()
    assert not window.document.modified
    hand.drag("jobs", ("a", 10), ("a", 11), SHIFT)
    assert starts(window, "wash", "brakes") == [6, 10]


def test_nothing_is_dragged_into_the_past(window, hand):
    hand.drag("jobs", ("a", 10), ("a", 7))
    assert starts(window, "brakes") == [7]


@pytest.mark.parametrize(
    ("key", "why", "start", "track"),
    [("P", "is pinned", 9, "pit-1"), ("T", "time is pinned", 9, "pit-2"), ("R", "resources are pinned", 10, "pit-1")],
)
def test_what_is_pinned_stays_and_says_why(window, hand, key, why, start, track):
    hand.click("tracks", "pit-1", 10)
    hand.press(key)
    hand.hold("tracks", ("pit-1", 10), ("pit-2", 11))
    assert why in words(window.board.note)
    hand.let_go()
    assert starts(window, "brakes") == [start]
    assert track in window.document.plan.schedule["brakes"].resources


def test_the_chart_scrolls_at_its_edge(window, hand, qtbot):
    axis, plot = window.board.axis, hand.plot("jobs")
    last_in_view = axis.scale.minute(plot.width())
    hand.hold("jobs", ("b", 18.5), QPoint(plot.width() - 1, hand.at("jobs", "b", 0).y()))
    qtbot.waitUntil(lambda: plot.frame.marks.ghosts[0].start > last_in_view)
    (ghost,) = plot.frame.marks.ghosts
    hand.let_go()
    assert window.document.plan.schedule["test"] == ghost


def test_dragging_the_background_pans_all_charts(window, hand):
    before = hand.at("jobs", "a", 10)
    hand.drag("tracks", ("pit-1", 17), hand.at("tracks", "pit-1", 17) - QPoint(80, 0))
    assert hand.at("jobs", "a", 10) == before - QPoint(80, 0)
    assert {window.board.panes[view].plot.frame.scale for view in View} == {window.board.axis.scale}


def test_the_chosen_step_is_used_and_a_neighbour_wins_over_it(window, hand):
    window.command_bar.snap.setCurrentText("1 h")
    hand.drag("jobs", ("a", 10), ("a", 11.3))
    assert starts(window, "brakes") == [10]
    hand.drag("jobs", ("a", 11), ("a", 8.53))
    assert starts(window, "brakes") == [7.5]


@pytest.mark.parametrize(("view", "row"), [("jobs", "a"), ("tracks", "pit-1")])
def test_a_drag_into_another_shift_takes_its_free_mechanic(window, hand, qtbot, view, row):
    hand.hold(view, (row, 10), (row, 16))
    assert "Takes Bo instead of Ada." in words(window.board.note)
    guide, key = window.tools.gesture.held.guide, row if view == "tracks" else None
    qtbot.waitUntil(lambda: any(first <= 15 * HOUR < last for first, last in guide.fit(key).aims))
    hand.let_go()
    assert window.document.plan.schedule["brakes"] == placed("brakes", 15, 17, "pit-1", "bo")


@pytest.mark.parametrize(("view", "row", "pin"), [("jobs", "a", True), ("mechanics", "ada", False)])
def test_a_mechanic_who_is_pinned_or_whose_row_it_is_stays(window, hand, view, row, pin):
    hand.click(view, row, 10)
    if pin:
        hand.press("R")
    hand.hold(view, (row, 10), (row, 16))
    assert "Ada is off shift." in words(window.board.note)
    hand.let_go()
    assert "ada" in window.document.plan.schedule["brakes"].resources


@pytest.mark.parametrize(("row", "start", "end"), [("a", 10, 11), ("b", 18.5, 21)])
def test_the_note_leaves_the_ghost_in_sight_in_every_chart(window, hand, row, start, end):
    hand.hold("jobs", (row, start), (row, end))
    plot, note = hand.plot("tracks"), window.board.note
    (ghost,) = plot.frame.marks.ghosts
    left, right = plot.frame.across(ghost.start, ghost.end)
    x = plot.mapFromGlobal(note.mapToGlobal(QPoint())).x()
    assert x >= right or x + note.width() <= left
    hand.let_go()


def test_the_note_says_when_nobody_else_is_free(window, hand):
    hand.hold("jobs", ("a", 10), ("a", 22))
    assert "Ada is off shift." in words(window.board.note)
    assert "Too few others are free then." in words(window.board.note)
    hand.let_go()


def test_only_conflicts_raise_the_alarm(window, hand):
    hand.click("jobs", "a", 10)
    hand.press("Del")
    assert "waiting in the backlog" in words(window.call_to_mend) and not window.call_to_mend.property("role")
    hand.drag("jobs", ("b", 18.5), ("b", 13.5))
    assert "cannot be carried out" in words(window.call_to_mend) and window.call_to_mend.property("role") == "warning"


def test_snapping_goes_by_the_wall_clock():
    plan = workshop()
    plan = replace(plan, start=plan.start.replace(hour=6, minute=20))
    assert snap(plan, 50, [], HOUR, zoom=1) == 40


def test_tasks_dragged_together_into_another_shift_take_its_mechanics(window, hand):
    window.document.select(["brakes", "test"])
    hand.drag("jobs", ("a", 10), ("a", 16))
    assert window.document.plan.schedule["brakes"] == placed("brakes", 15, 17, "pit-1", "bo")
    assert starts(window, "test") == [24]
