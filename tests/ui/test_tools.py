"""Guides, pushing, resizing, the rubber band and links, with the pointer."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from planner.domain.checker import check
from planner.domain.disruptions import add_outage
from planner.domain.model import Link
from planner.domain.spans import HOUR
from planner.ui.tools.changes.moving import Move
from tests import builders
from tests.ui.hand import LEFT, Hand, pick, words
from tests.ui.workshop import placed, task, workshop

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def schedule(window):
    return window.document.plan.schedule


def ghosts(hand):
    return {ghost.task: ghost for ghost in hand.plot("jobs").frame.marks.ghosts}


def colour(hand, view, row, hour):
    return hand.plot(view).viewport().grab().toImage().pixelColor(hand.at(view, row, hour))


def queue(count):
    """Half-hour tasks of separate jobs, back to back on one track from 08:00."""
    jobs = (builders.job(f"j{n}", task(f"t{n}", "Look", 0.5, "pit")) for n in range(count))
    placements = (placed(f"t{n}", 8 + n / 2, 8.5 + n / 2, "pit-1") for n in range(count))
    return builders.plan(builders.track("pit-1", "pit"), builders.track("pit-2", "pit"), *jobs, *placements)


def test_eligible_rows_and_fitting_times_light_up(open_window, qtbot):
    plan = workshop()
    window = open_window(replace(plan, resources=(*plan.resources, builders.track("siding"))))
    hand = Hand(window)
    places = [("pit-2", 8.3), ("pit-2", 22.3), ("siding", 8.3)]
    before = [colour(hand, "tracks", *place) for place in places]
    hand.hold("tracks", ("pit-1", 10), ("siding", 10))
    guide = window.tools.gesture.held.guide
    qtbot.waitUntil(lambda: bool(guide.fit("pit-2").room))
    # After the wash, around the other train, and while Ada or Bo is in.
    assert guide.fit("pit-2").room[:3] == [(7.5 * HOUR, 13 * HOUR), (14 * HOUR, 18 * HOUR), (19 * HOUR, 22 * HOUR)]
    fits, eligible, unable = (colour(hand, "tracks", *place) for place in places)
    assert len({fits.name(), eligible.name(), before[0].name()}) == 3
    assert unable == before[2]
    assert "cannot do Brakes on 4011, which needs “pit”" in words(window.board.note)
    hand.press("Esc")
    assert [colour(hand, "tracks", *place) for place in places] == before


def test_push_mode_previews_the_followers_and_drops_them_as_one_step(window, hand):
    QTest.mouseClick(window.command_bar.widgetForAction(window.commands["push"]), LEFT)
    hand.hold("tracks", ("pit-2", 13.5), ("pit-2", 19.5))
    shown = ghosts(hand)
    assert shown["test"] == placed("test", 20, 21, "pit-2")
    assert "Pushes 1 other task" in words(window.board.note)
    hand.let_go()
    assert schedule(window) == workshop().schedule | shown
    assert window.document.history.count() == 1


def test_control_turns_pushing_round_while_it_is_held(window, hand):
    hand.hold("tracks", ("pit-2", 13.5), ("pit-2", 19.5))
    QTest.keyPress(hand.plot("tracks"), Qt.Key.Key_Control)
    assert ghosts(hand).keys() == {"doors", "test"}
    QTest.keyRelease(hand.plot("tracks"), Qt.Key.Key_Control)
    assert ghosts(hand).keys() == {"doors"}


def test_a_push_into_another_shift_takes_the_mechanic_of_that_shift(window, hand):
    hand.press("H")
    hand.drag("jobs", ("a", 10), ("a", 16))
    assert schedule(window)["brakes"] == placed("brakes", 15, 17, "pit-1", "bo")


def test_a_push_too_long_to_preview_is_finished_at_the_drop(open_window, qtbot):
    window = open_window(queue(120))
    hand = Hand(window)
    hand.press("H")
    hand.hold("tracks", ("pit-1", 8.25), ("pit-1", 8.5))
    shown = ghosts(hand)
    assert 1 < len(shown) < 120
    hand.let_go()
    qtbot.waitUntil(lambda: window.document.history.count() == 1)
    assert shown.items() <= schedule(window).items()
    assert not check(window.document.plan)


def test_a_large_selection_moves_whole_though_little_of_it_is_in_view(open_window):
    window = open_window(plan := queue(120))
    hand = Hand(window)
    hand.press("Ctrl+A")
    hand.hold("tracks", ("pit-1", 9.25), ("pit-2", 10.25))
    assert len(ghosts(hand)) < 120
    hand.let_go()
    moves = {(new.start - plan.schedule[key].start, *new.resources) for key, new in schedule(window).items()}
    assert moves == {(HOUR, "pit-2")}


def test_a_selection_keeps_its_rows_apart_and_stays_on_the_chart(open_window):
    plan = workshop()
    window = open_window(replace(plan, resources=(*plan.resources, builders.track("pit-3", "pit"))))
    hand = Hand(window)
    hand.click("tracks", "pit-1", 10)
    hand.click("tracks", "pit-2", 13.5, CONTROL)
    hand.drag("tracks", ("pit-1", 10), ("pit-3", 11))
    assert schedule(window)["brakes"] == placed("brakes", 10, 12, "pit-2", "ada")
    assert schedule(window)["doors"] == placed("doors", 14, 15, "pit-3")


def test_frozen_work_moves_by_hand_and_the_ghost_says_so(open_window):
    window = open_window(workshop(frozen_until=14 * HOUR))
    hand = Hand(window)
    hand.hold("jobs", ("a", 10), ("a", 11))
    assert "in the frozen period" in words(window.board.note)
    hand.let_go()
    assert schedule(window)["brakes"].start == 10 * HOUR


@pytest.mark.parametrize(
    ("edge", "to", "start", "end"), [(10.98, 11.98, 9, 12), (9.02, 8.02, 8, 11), (9.02, 10.02, 10, 11)]
)
def test_either_end_resizes(window, hand, edge, to, start, end):
    before = window.document.plan
    hand.hold("tracks", ("pit-1", edge), ("pit-1", to))
    assert "was 2 h" in words(window.board.note)
    shown = ghosts(hand)
    hand.let_go()
    assert schedule(window)["brakes"] == shown["brakes"] == placed("brakes", start, end, "pit-1", "ada")
    assert not check(window.document.plan)
    hand.press("Ctrl+Z")
    assert window.document.plan.task == before.task == workshop().task


def test_a_resize_pushes_too(window, hand):
    hand.press("H")
    hand.drag("jobs", ("b", 13.98), ("b", 19.98))
    assert schedule(window)["test"].start == 20 * HOUR
    assert not check(window.document.plan)


def test_a_rubber_band_selects_and_with_control_adds(window, hand):
    hand.drag("tracks", ("pit-1", 15), ("pit-2", 10.5), SHIFT)
    assert window.document.selection == {"brakes", "doors"}
    hand.drag("tracks", ("pit-2", 20), ("pit-2", 18.5), CONTROL)
    assert window.document.selection == {"brakes", "doors", "test"}
    hand.hold("tracks", ("pit-1", 8), ("pit-1", 6.5), SHIFT)
    hand.press("Esc")
    assert hand.plot("tracks").frame.marks.selected == window.document.selection == {"brakes", "doors", "test"}


def draw_link(hand, row, end, to):
    hand.click("jobs", row, end - 0.5)
    ring = end + 9 / hand.window.board.axis.scale.zoom / HOUR
    hand.hold("jobs", (row, ring), to)


def test_a_link_is_drawn_from_the_ring_and_drawing_it_again_removes_it(window, hand):
    for links in ({Link("doors", "test"), Link("brakes", "doors")}, {Link("doors", "test")}):
        draw_link(hand, "a", 11, ("b", 13.5))
        hand.let_go()
        assert set(window.document.plan.links) == links
    assert window.document.history.count() == 2


def test_a_cycle_is_refused_with_the_reason(open_window):
    window = open_window(workshop(links=(Link("brakes", "doors"), Link("doors", "test"))))
    hand = Hand(window)
    draw_link(hand, "b", 19, ("a", 10))
    assert "already waits for Brakes on 4011, through Doors on 7502" in words(window.board.note)
    hand.let_go()
    assert not window.document.modified


def test_one_of_several_links_is_removed_from_a_menu(open_window, qtbot, application):
    window = open_window(workshop(links=(Link("brakes", "doors"), Link("doors", "test"))))
    hand = Hand(window)
    hand.click("jobs", "b", 13.5)
    hand.press("Shift+K")
    pick(qtbot, application.activePopupWidget(), "Remove the link from Doors")
    assert window.document.plan.links == (Link("brakes", "doors"),)


def test_the_rows_scroll_at_the_edge(open_window, qtbot):
    plan = workshop()
    window = open_window(
        replace(plan, resources=(*plan.resources, *(builders.track(f"x{n}", "pit") for n in range(30))))
    )
    hand = Hand(window)
    hand.hold("tracks", ("pit-1", 10), QPoint(hand.at("tracks", "pit-1", 10).x(), hand.plot("tracks").height() + 20))
    qtbot.waitUntil(lambda: "x29" in ghosts(hand)["brakes"].resources)
    hand.let_go()
    assert schedule(window)["brakes"] == placed("brakes", 9, 11, "x29", "ada")


def test_a_double_click_opens_the_details(window, hand):
    viewport, at = hand.plot("jobs").viewport(), hand.at("jobs", "a", 10)
    QTest.mouseDClick(viewport, LEFT, pos=at)
    QTest.mouseRelease(viewport, LEFT, pos=at)
    assert window.side.currentWidget() is window.inspector
    assert window.document.selection == {"brakes"}


def test_the_earliest_slot_moves_what_may_move_and_says_what_may_not(window, hand):
    hand.press("Ctrl+A")
    hand.press("A")
    assert [schedule(window)[key].start / HOUR for key in ("wash", "brakes", "doors", "test")] == [6, 7.5, 8, 9]
    assert "Wash on 4011 has started" in window.status.currentMessage()
    hand.press("A")
    assert "no earlier slot" in window.status.currentMessage()
    assert window.document.history.count() == 1


@pytest.mark.parametrize("cancelled", [False, True])
def test_finding_room_in_a_large_plan_shows_progress_until_it_is_over(open_window, qtbot, cancelled):
    window = open_window(queue(120))
    window.document.select({"t5"})
    window.commands["earliest"].trigger()
    assert "Finding room" in words(window.status)
    if cancelled:
        Hand(window).press("Esc")
    qtbot.waitUntil(lambda: not window.tools.orders.background.doing)
    assert "Finding room" not in words(window.status)
    assert window.document.history.count() == (not cancelled)


def test_the_green_stretch_ends_where_the_work_would_with_the_mechanics_that_it_takes():
    long = builders.job("a", task("long", "Long", 6, "pit", "fitter", pausable=True))
    plan = workshop(jobs=(long,), links=(), schedule={})
    plan = add_outage(
        plan.with_placements([placed("long", 8, 14, "pit-1", "ada", calendar="early")]), "pit-1", 21 * HOUR, 99 * HOUR
    )
    fit = Move(plan, frozenset(["long"]), "Long", "long", "pit-1", ["pit-1", "pit-2"]).fit("pit-1", (0, 48 * HOUR))
    assert max(end for _, end in fit.room) == 21 * HOUR
