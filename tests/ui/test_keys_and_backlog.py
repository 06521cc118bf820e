"""The same edits with no pointer, and the backlog."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain import edits
from planner.domain.checker import check
from planner.domain.model import Link
from planner.domain.spans import DAY, HOUR
from planner.ui.tools.changes.placing import Place
from tests import builders
from tests.ui.hand import LEFT, Hand, words
from tests.ui.workshop import placed, task, workshop


def type_keys(keys):
    for key in keys.split():
        QTest.keySequence(QApplication.focusWidget(), QKeySequence(key))


@pytest.fixture
def on_brakes(window, hand):
    window.command_bar.snap.setCurrentText("15 min")
    hand.plot("tracks").setFocus()
    type_keys("Right Right")
    assert window.document.selection == {"brakes"}
    return window.document


@pytest.fixture
def short_of_brakes(open_window):
    return open_window(edits.unplaced(workshop(), ["brakes"]))


def test_the_arrows_walk_and_extend_the_selection(on_brakes):
    for keys, selected in (
        ("Down", {"doors"}),
        ("Shift+Right", {"doors", "test"}),
        ("Shift+Left", {"doors"}),
        ("Ctrl+Up", {"doors"}),
        ("Ctrl+Space", {"doors", "brakes"}),
        ("Home", {"wash"}),
    ):
        type_keys(keys)
        assert on_brakes.selection == selected


def test_a_move_shows_the_same_ghost_and_reasons_and_is_one_step(on_brakes, window, hand):
    type_keys("Space Down Shift+Right Shift+Right Right")
    assert "Pit 2 is busy with" in words(window.board.note)
    type_keys("Ctrl+Left")
    (ghost,) = hand.plot("jobs").frame.marks.ghosts
    assert not on_brakes.modified
    type_keys("Return")
    assert on_brakes.plan.schedule["brakes"] == ghost == placed("brakes", 11, 13, "pit-2", "ada")
    assert on_brakes.history.count() == 1


def test_escape_and_leaving_the_chart_put_nothing_down(on_brakes, window, hand):
    type_keys("Space Right Esc")
    assert on_brakes.selection == {"brakes"}
    type_keys("Space Right")
    hand.plot("jobs").setFocus()
    assert not (on_brakes.modified or on_brakes.mid_gesture or window.board.note.isVisible())


def test_push_is_switched_on_with_the_work_in_hand(on_brakes):
    type_keys("Down Space PgDown H Return")
    assert on_brakes.plan.schedule["test"].start == DAY + 14 * HOUR


def test_both_ends_resize(on_brakes):
    type_keys("E Right Right Return Shift+E Left Return")
    assert on_brakes.plan.schedule["brakes"] == placed("brakes", 8.75, 11.5, "pit-1", "ada")
    assert (on_brakes.history.count(), check(on_brakes.plan)) == (2, [])


def test_links_are_made_and_removed(on_brakes):
    type_keys("K Down Return")
    assert Link("brakes", "doors") in on_brakes.plan.links
    type_keys("Shift+K")
    assert on_brakes.plan.links == workshop().links
    type_keys("Shift+Left K")
    assert Link("wash", "brakes") in on_brakes.plan.links


def test_a_task_goes_to_the_backlog_and_is_placed_from_it(on_brakes, window):
    type_keys("Shift+Left Del")
    assert window.backlog.waiting.tasks == ["brakes"]
    assert "Wash on 4011 has started, so it stays" in window.status.currentMessage()
    type_keys("Q Return Down Right Return")
    assert on_brakes.plan.schedule["brakes"] == placed("brakes", 7.75, 9.75, "pit-2", "ada")
    assert on_brakes.history.count() == 2


def test_tab_takes_a_task_from_the_backlog_to_the_next_chart(short_of_brakes):
    Hand(short_of_brakes).plot("jobs").setFocus()
    type_keys("Q Return Tab Down Return")
    assert "pit-2" in short_of_brakes.document.plan.schedule["brakes"].resources


@pytest.mark.parametrize(("view", "row", "track"), [("tracks", "pit-2", "pit-2"), ("jobs", "b", "pit-1")])
def test_a_card_is_dragged_onto_any_chart(short_of_brakes, view, row, track):
    window, hand = short_of_brakes, Hand(short_of_brakes)
    cards = window.backlog.cards.viewport()
    to = cards.mapFromGlobal(hand.plot(view).viewport().mapToGlobal(hand.at(view, row, 15)))
    QTest.mousePress(cards, LEFT, pos=window.backlog.cards.visualRect(window.backlog.waiting.index(0)).center())
    QTest.mouseMove(cards, to)
    (ghost,) = hand.plot("jobs").frame.marks.ghosts
    QTest.mouseRelease(cards, LEFT, pos=to)
    assert window.document.plan.schedule["brakes"] == ghost == placed("brakes", 15, 17, track, "bo")
    assert "All work is placed" in words(window.backlog)


def test_a_bar_is_dragged_back_to_the_backlog(window, hand):
    height, backlog = window.backlog.height(), window.backlog
    to = hand.plot("tracks").viewport().mapFromGlobal(backlog.mapToGlobal(backlog.rect().center()))
    hand.hold("tracks", ("pit-1", 10), to)
    assert "Send Brakes on 4011 to the backlog" in words(window.board.note)
    hand.let_go()
    QApplication.processEvents()
    assert backlog.waiting.tasks == ["brakes"]
    assert backlog.height() == height


def test_a_long_backlog_is_filtered_and_shares_the_selection(open_window, qtbot):
    jobs = [builders.job(f"unit{n}", *(task(f"{n}.{k}", "Look", 1, "pit") for k in range(30))) for n in range(100)]
    window = open_window(builders.plan(builders.track("pit-1", "pit"), *jobs))
    backlog = window.backlog
    QTest.keyClicks(backlog.search, "UNIT42 pit")
    assert "Backlog 30 of 3,000" in words(backlog)
    QTest.keyClick(backlog.search, Qt.Key.Key_Return)
    type_keys("Shift+Right A")
    qtbot.waitUntil(lambda: window.document.plan.schedule.keys() == {"42.0", "42.1"})
    assert "Backlog 28 of 2,998" in words(backlog)


def test_the_view_stays_still_when_the_first_task_is_placed(open_window):
    window = open_window(workshop().with_schedule({}))
    window.board.axis.zoom_by(2)
    type_keys("Q Return")
    scale, shown = window.board.axis.scale, window.board.arrangement.shown
    type_keys("Return")
    QApplication.processEvents()
    assert len(window.document.plan.schedule) == 1
    assert (window.board.axis.scale, window.board.arrangement.shown) == (scale, shown)


def test_a_mechanic_who_would_hand_over_lights_up_only_while_on_shift(short_of_brakes):
    fit = Place(short_of_brakes.document.plan, "brakes").fit("ada", (0, DAY))
    assert fit.aims == [(7.5 * HOUR, 14 * HOUR)]
    assert fit.room == [(7.5 * HOUR, 14 * HOUR)]
