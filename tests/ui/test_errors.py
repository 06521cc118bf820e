import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.persistence.recovery import Recovery
from planner.ui.keeping.autosave import Autosave
from planner.ui.shell.rescue import ErrorDialog, SafetyNet
from tests.ui.hand import LEFT, words

pytestmark = pytest.mark.qt_no_exception_capture


def fail():
    raise RuntimeError("a <b>loose</b> wire")


def in_a_slot(window):
    QTimer.singleShot(0, fail)


def in_an_errand(window):
    window.reviewer.background.submit("Checking…", fail, print)


def in_a_thread(window):
    thread = threading.Thread(target=fail)
    thread.start()
    thread.join()


@pytest.fixture
def meet(window, qtbot, tmp_path):
    """Lets errors happen under a safety net, and returns its dialog once the rescue is over."""
    autosave = Autosave(window, tmp_path / "rescue")
    autosave.timer.setInterval(0)
    net = SafetyNet(window, autosave)

    def meet(*mishaps):
        with net.spread():
            for mishap in mishaps:
                mishap(window)
            qtbot.waitUntil(lambda: not window.reviewer.background.doing)
            for _ in range(3):
                QApplication.processEvents()
            qtbot.waitUntil(lambda: not (autosave.background.doing or autosave.timer.isActive()))
        return net.dialog

    yield meet
    net.dialog.close()
    autosave.shut_down()


@pytest.mark.parametrize("mishap", [in_a_slot, in_an_errand, in_a_thread])
def test_an_error_shows_its_details_rescues_the_work_and_leaves_the_window_usable(window, hand, meet, mishap, tmp_path):
    hand.drag("jobs", ("a", 10), ("a", 11))
    edited = window.document.plan
    dialog = meet(mishap)
    QTest.mouseClick(dialog.copy, LEFT)
    assert "RuntimeError: a <b>loose</b> wire" in QApplication.clipboard().text()
    (copy,) = (tmp_path / "rescue").glob("*.recovery")
    assert "Your unsaved work is kept" in words(dialog)
    assert Recovery(copy.parent, copy.stem).read().plans.live == edited
    QTest.mouseClick(dialog.carry_on, LEFT)
    assert window.document.modified
    hand.drag("jobs", ("a", 11), ("a", 12))
    assert window.document.plan != edited


def test_many_errors_share_one_dialog_and_a_dismissed_one_stays_away(window, meet, tmp_path):
    dialog = meet(in_a_slot, in_a_slot, in_a_thread)
    assert window.findChildren(ErrorDialog) == [dialog]
    assert dialog.details.toPlainText().count("RuntimeError: ") == 2
    assert not (tmp_path / "rescue").exists()
    dialog.close()
    assert meet(in_a_slot).isHidden()
    assert "again" in window.status.currentMessage()


def test_a_plan_that_saving_refuses_is_rescued_as_text(window, meet, tmp_path):
    plan = window.document.plan
    window.document.apply("Break", replace(plan, calendars=plan.calendars * 2))
    dialog = meet(in_a_slot)
    (copy,) = (tmp_path / "rescue").glob("*.json")
    assert "Test run" in copy.read_text() and str(copy) in words(dialog)


def test_a_rescue_that_fails_says_to_save(window, hand, meet, tmp_path):
    (tmp_path / "rescue").write_text("in the way")
    hand.drag("jobs", ("a", 10), ("a", 11))
    assert "Save your work now" in words(meet(in_a_slot))
