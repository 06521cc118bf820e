from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from planner.domain.spans import HOUR
from tests.ui.hand import LEFT, words
from tests.ui.workshop import placed, workshop

LATER = workshop().with_placements([placed("test", 22, 23, "pit-1")])


@pytest.fixture(autouse=True)
def previewing(window):
    window.board.preview(LATER, window.document.plan, title="<b>a late test</b>")


def test_the_board_and_its_figures_show_the_preview_with_ghosts(window, hand):
    assert "Preview of <b>a late test</b>" in words(window.messages)
    assert "1 late job" in words(window.figures)
    ghosts = [(row.subject.id, bar.task, bar.start) for row, bar in hand.ghost_bars("tracks")]
    assert ghosts == [("pit-2", "test", 18 * HOUR)]
    hand.click("jobs", "b", 22.5)
    assert "Was Mon 1 Feb 18:00–19:00 (Pit 2)" in words(window.status)
    QTest.mouseClick(window.messages.preview.dismiss, LEFT)
    assert "0 late jobs" in words(window.figures)
    assert not hand.ghost_bars("tracks")


def test_a_preview_cannot_be_edited(window, hand):
    hand.click("jobs", "b", 22.5)
    hand.press("P")
    assert hand.right_click("jobs", "b", 22.5) is None
    hand.drag("jobs", ("a", 10), ("a", 11))
    assert not window.document.modified and window.board.previewed is LATER


def test_an_edit_ends_the_preview(window, hand):
    window.document.apply("Rename", renamed := replace(workshop(), name="Other shed"))
    assert hand.plot("jobs").chart.plan is renamed and not words(window.messages)


def test_the_two_plans_may_have_different_work(window, hand):
    first = workshop().jobs[0]
    fewer = workshop(jobs=(first,), links=(), schedule={task.id: workshop().schedule[task.id] for task in first.tasks})
    hand.click("jobs", "b", 22.5)
    window.board.preview(fewer, workshop())
    window.repaint()
    assert {bar.task for _, bar in hand.ghost_bars("tracks")} == {"doors", "test"}
    window.document.open(fewer, None)
    window.board.preview(workshop(), fewer)
    window.board.axis.fit()
    hand.click("jobs", "b", 13.5)
    assert not window.document.selection
