"""Fixes in the Plan tab, and the frozen period."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from planner.domain.checker import check
from planner.domain.spans import HOUR
from planner.solvers.repair import NoRepairError, repair
from planner.ui.charts.layout import View
from planner.ui.mending.options import _deadlock
from planner.ui.recording.form import Form
from tests.builders import job
from tests.ui.hand import Hand, click_line, listed, pick
from tests.ui.workshop import placed, task, workshop

CLASH = workshop().with_placements([placed("doors", 10, 11, "pit-1")])
BEST = "Do Brakes on 4011 on Pit 2 instead of Pit 1"


@pytest.fixture
def window(open_window):
    return open_window(CLASH)


def test_a_conflict_lists_its_fixes_and_one_is_previewed_and_applied_as_one_step(window):
    click_line(window.problems, "Pit 1 is booked")
    assert window.document.selection == {"brakes", "doors"}
    before = listed(window)
    assert click_line(window.problems, BEST) == f"{BEST}\nNothing else changes."
    assert (window.stage.preview.ghosts_of, check(window.stage.plan), listed(window)) == (CLASH, [], before)
    assert window.document.plan is CLASH
    QTest.mouseClick(window.messages.preview.button, Qt.MouseButton.LeftButton)
    assert (check(window.document.plan), listed(window)[0]) == ([], "No problems")
    assert (window.document.history.count(), window.document.history.undoText()) == (1, BEST)


def test_a_conflict_may_be_selected_while_no_row_is_current(window):
    """As when a drag that began under the last row reaches it."""
    window.problems.findItems("Pit 1 is booked", Qt.MatchFlag.MatchStartsWith)[0].setSelected(True)
    assert window.document.selection == {"brakes", "doors"}


def test_fixing_by_keyboard(window, hand):
    hand.press("F4")
    QTest.keyClick(window.problems, Qt.Key.Key_Down)
    assert window.stage.preview is not None
    hand.press("Esc")
    assert window.stage.preview is None
    assert window.problems.currentItem().text().startswith("Pit 1 is booked")
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(window.problems, key)
    assert (check(window.document.plan), window.stage.preview) == ([], None)


def test_an_edit_drops_the_fixes(window, hand):
    click_line(window.problems, "Pit 1 is booked")
    hand.press("P")
    assert not [line for line in listed(window) if line.startswith(BEST)]
    click_line(window.problems, "Pit 1 is booked")
    assert [line for line in listed(window) if line.startswith("Unpin and ")]


def test_the_fixes_of_a_selected_task_are_found_in_the_background_though_it_is_not_listed(open_window, qtbot):
    extra = [job(f"j{n}", task(f"t{n}", "Look", 1, "pit")) for n in range(120)]
    window = open_window(workshop(jobs=(*workshop().jobs, *extra)))
    window.document.select(["t119"])
    Hand(window).press("Shift+X")
    qtbot.waitUntil(lambda: any(line.startswith("Place Look on j119") for line in listed(window)))
    click_line(window.problems, "Place Look on j119")
    Hand(window).press("Ctrl+Return")
    assert "t119" in window.document.plan.schedule


def test_freezing_from_a_right_click_and_thawing(window, hand, qtbot):
    pick(qtbot, hand.right_click(View.TRACKS, "pit-2", 12), "Freeze until Mon 1 Feb 12:00")
    assert window.document.plan == replace(CLASH, frozen_until=12 * HOUR)
    pick(qtbot, hand.right_click(View.TRACKS, "pit-2", 12), "T&haw")
    assert window.document.plan == CLASH


def test_the_freeze_dialog_refuses_the_past_and_says_what_it_freezes(window, hand, qtbot):
    window.document.select(["brakes"])
    hand.press("Shift+F")
    form = window.findChild(Form)
    qtbot.waitUntil(lambda: "leave 2 tasks untouched" in form.outlook.text())
    QTest.keyClicks(form.fields["until"].time, "06:00")
    qtbot.waitUntil(lambda: "must end after now" in form.mistakes["until"].text())
    form.fields["until"].time.setText("09:30")
    QTest.keyClick(form, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: window.document.plan.frozen_until == 9.5 * HOUR)


def test_mend_offers_to_release_frozen_work():
    frozen = replace(CLASH, frozen_until=12 * HOUR)
    with pytest.raises(NoRepairError) as refused:
        repair(frozen, "keep-order", 1)
    deadlock = _deadlock(frozen, refused.value)
    assert (deadlock.step, deadlock.released.frozen_until) == ("Release frozen work", 10 * HOUR)
