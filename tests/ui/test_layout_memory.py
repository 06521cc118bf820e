import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.ui.charts.layout import View
from tests.ui.hand import LEFT, NO_KEYS, Hand
from tests.ui.workshop import workshop


def pull(splitter, by, handle=1):
    grip = splitter.handle(handle)
    start = grip.rect().center()
    QTest.mousePress(grip, LEFT, NO_KEYS, start)
    QTest.mouseMove(grip, start + QPoint(by, by))
    QTest.mouseRelease(grip, LEFT, NO_KEYS, grip.rect().center())
    QApplication.processEvents()


def layout(window):
    window.commands["page-work"].trigger()
    QTest.qWait(1)
    work = window.work.jobs.sizes()
    window.commands["page-board"].trigger()
    QTest.qWait(1)
    return {
        "charts": {view: window.board.panes[view].height() for view in window.board.arrangement.shown},
        "panel": window.side.width(),
        "work": work,
        "time limit": window.command_bar.seconds.currentText(),
    }


def rearrange(window):
    Hand(window).press("Ctrl+2")
    pull(window.board.panes[View.JOBS].parentWidget(), 120)
    pull(window.body, -90)
    window.command_bar.seconds.setCurrentText("30 s")
    window.commands["page-work"].trigger()
    QTest.qWait(1)
    pull(window.work.jobs, 60)


def test_the_layout_comes_back_until_it_is_reset(open_window):
    first = open_window(workshop())
    usual = layout(first)
    rearrange(first)
    mine = layout(first)
    assert all(mine[part] != usual[part] for part in usual)
    first.close()

    second = open_window(workshop())
    assert layout(second) == mine
    second.commands["reset-layout"].trigger()
    QTest.qWait(1)
    second.showNormal()
    QTest.qWait(1)
    second.resize(first.size())
    assert layout(second) == usual


def test_the_size_and_a_hidden_side_panel_come_back(open_window):
    first = open_window(workshop())
    Hand(first).press("F9")
    first.resize(760, 600)
    first.close()
    second = open_window(workshop())
    second.layout_memory.place()
    assert (second.size(), second.side.isVisible()) == (first.size(), False)


@pytest.mark.parametrize(
    "damage",
    ['"[[1, {}]]"', "-99999999999999999999", r'"{\"jobs\": -1e99}"', r"@Variant(\0\0\0\x7f)"],
)
def test_damaged_settings_do_not_stop_the_start(open_window, tmp_path, damage):
    first = open_window(workshop())
    rearrange(first)
    first.close()
    keys = {*first.settings.allKeys(), "recent", "theme", "view/colour"}
    lines = (f"{key.replace('/', chr(92))}={damage}" for key in keys)
    (tmp_path / "settings.ini").write_text("\n".join(["[General]", *lines, "[half"]), encoding="latin-1")
    window = open_window(workshop())
    window.layout_memory.place()
    assert layout(window)["time limit"] == "10 s"
    assert View.TRACKS in window.board.arrangement.shown
