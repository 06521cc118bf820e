"""What users of other boards complain of: undo that goes back past opening, and gestures that take several."""

import pytest
from PySide6.QtCore import Qt

from planner.persistence import files
from tests.ui.workshop import workshop


def test_undo_does_not_go_back_past_opening_a_file(window, hand, qtbot, answer_question, tmp_path):
    other = workshop(name="Other shed")
    files.save(other, tmp_path / "other.json")
    hand.drag("jobs", ("a", 10), ("a", 11))
    hand.drag("jobs", ("a", 11), ("a", 12))
    hand.press("Ctrl+Z")
    answer_question("Discard")
    window.filing.open(tmp_path / "other.json")
    qtbot.waitUntil(lambda: window.document.plan.name == "Other shed")
    for keys in ("Ctrl+Z", "Ctrl+Y"):
        hand.press(keys)
        assert window.document.plan == other
    assert not window.isWindowModified()


def move_a_task(hand):
    hand.drag("jobs", ("a", 10), ("a", 12))


def move_in_time_and_to_another_row(hand):
    hand.drag("tracks", ("pit-1", 10), ("pit-2", 11))


def move_a_job(hand):
    hand.drag("jobs", ("b", 13.5), ("b", 15.5), Qt.KeyboardModifier.ShiftModifier)


def push_other_work(hand):
    hand.press("H")
    hand.drag("jobs", ("b", 13.5), ("b", 18.5))


def pin_everything(hand):
    hand.press("Ctrl+A")
    hand.press("P")


def unplace_everything(hand):
    hand.press("Ctrl+A")
    hand.press("Del")


@pytest.mark.parametrize(
    "gesture",
    [move_a_task, move_in_time_and_to_another_row, move_a_job, push_other_work, pin_everything, unplace_everything],
)
def test_one_gesture_is_one_undo_and_one_redo(window, hand, gesture):
    before = window.document.plan
    gesture(hand)
    after = window.document.plan
    assert after != before
    hand.press("Ctrl+Z")
    assert window.document.plan == before
    assert not window.commands["undo"].isEnabled()
    assert not window.isWindowModified()
    hand.press("Ctrl+Y")
    assert window.document.plan == after


def test_looking_and_a_drag_that_ends_where_it_began_leave_nothing_to_undo(window, hand):
    hand.drag("jobs", ("a", 10), ("a", 10))
    for keys in ("Ctrl+A", "+", "Ctrl+2", "Alt+3", "Alt+2", "Alt+1"):
        hand.press(keys)
    assert window.document.history.count() == 0
