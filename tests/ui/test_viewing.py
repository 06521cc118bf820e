"""Searching, grouping, folding and colouring, in the window."""

from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain.spans import HOUR
from planner.ui.charts.layers.groups import busy_share
from planner.ui.charts.layers.links import arrows
from planner.ui.theme import DARK
from planner.ui.viewing import Legend
from tests.ui.hand import LEFT, Hand, pick
from tests.ui.workshop import placed, workshop

CLASH = workshop().with_placements([placed("doors", 10, 11, "pit-1")])
LATE = workshop().with_placements([placed("test", 22, 23, "pit-2")])


def with_checklist():
    first, second = workshop().jobs
    return workshop(jobs=(first, replace(second, tasks=tuple(replace(t, part_of="Overhaul") for t in second.tasks))))


def rows(hand, view):
    return [row.subject.id for row in hand.plot(view).chart.rows]


def headings(hand, view):
    return [group.title.label for group in hand.plot(view).chart.groups]


def choose(qtbot, window, *path):
    QTest.mouseClick(window.view_bar.corner.options, LEFT)
    pick(qtbot, QApplication.activePopupWidget(), *path)
    QApplication.processEvents()


def colour_at(hand, view, row, hour):
    """Just inside the top of a bar, clear of its label."""
    return hand.plot(view).viewport().grab().toImage().pixelColor(hand.at(view, row, hour) - QPoint(0, 5))


def find(window, words):
    Hand(window).press("Ctrl+F")
    QTest.keyClicks(window.view_bar.words, words)
    QTest.keyClick(window.view_bar.words, Qt.Key.Key_Return)


def test_a_search_steps_through_its_matches_and_the_rest_fades_until_esc(window, hand):
    before, bar = colour_at(hand, "tracks", "pit-1", 10), window.view_bar
    find(window, "7502")
    assert (window.document.selection, bar.count.text()) == ({"doors"}, "1 of 2 tasks")
    assert colour_at(hand, "tracks", "pit-1", 10).lightness() > before.lightness()
    for keys, task in (("F3", "test"), ("F3", "doors"), ("Shift+F3", "test")):
        hand.press(keys)
        assert window.document.selection == {task}
    QTest.keyClick(bar.words, Qt.Key.Key_Escape)
    assert bar.isHidden() and window.document.selection == {"test"}
    assert colour_at(hand, "tracks", "pit-1", 10) == before


def test_only_matching_rows_stay_and_no_match_is_said(window, hand):
    find(window, "ada")
    QTest.keyClick(window.view_bar.only, Qt.Key.Key_Space)
    assert [rows(hand, view) for view in ("jobs", "tracks", "mechanics")] == [["a"], ["pit-1"], ["ada"]]
    find(window, "nothing like it")
    assert window.view_bar.count.text() == "No task matches" and not rows(hand, "jobs")
    window.repaint()
    QTest.mouseClick(hand.plot("jobs").viewport(), LEFT, pos=QPoint(50, 10))
    window.document.open(workshop(), None)
    assert window.view_bar.isHidden() and rows(hand, "jobs") == ["a", "b"]


def test_a_filter_follows_edits(open_window):
    hand = Hand(window := open_window(CLASH))
    hand.press("Ctrl+F")
    QTest.keyClicks(window.view_bar.standing, "in")
    QTest.mouseClick(window.view_bar.select_all, LEFT)
    assert window.document.selection == {"brakes", "doors"}
    window.document.apply("Mend", workshop())
    assert window.view_bar.count.text() == "No task matches"


def test_a_folded_group_shows_its_work_and_conflicts_and_opens_for_a_jump(qtbot, open_window):
    hand = Hand(window := open_window(CLASH))
    choose(qtbot, window, "Group &resources", "Shift")
    assert (headings(hand, "mechanics"), headings(hand, "tracks")) == (["early", "late"], ["Around the clock"])
    plot = hand.plot("tracks")
    QTest.mouseClick(plot.viewport(), LEFT, pos=QPoint(200, 10))
    assert not rows(hand, "tracks") and not window.document.modified
    share = busy_share(plot.frame, plot.chart.groups[0])
    at = {hour: round(plot.frame.scale.x(hour * HOUR)) for hour in (9, 9.5, 10.5, 12)}
    assert [share[at[hour] // 2] for hour in (9.5, 10.5, 12)] == pytest.approx([0.5, 1, 0])
    assert plot.viewport().grab().toImage().pixelColor(at[9] + 4, 14) == QColor(window.theme.conflict)
    window.board.reveal(["doors"], (10 * HOUR, 11 * HOUR), "pit-1")
    assert rows(hand, "tracks") == ["pit-1", "pit-2"]


def test_bars_are_dragged_between_groups(qtbot, window, hand):
    choose(qtbot, window, "Group &resources", "Shift")
    hand.drag("mechanics", ("ada", 10), ("bo", 10))
    assert window.document.plan.schedule["brakes"].resources == {"pit-1", "bo"}
    hand.press("Ctrl+[")
    assert not rows(hand, "mechanics")
    hand.press("Ctrl+]")
    assert rows(hand, "mechanics") == ["ada", "bo"]


def test_a_checklist_folds_into_one_bar_that_moves_as_one(open_window):
    hand = Hand(window := open_window(with_checklist()))
    hand.click("jobs", "b", 13.5)
    hand.press("C")
    (bar,) = hand.plot("jobs").chart.rows[1].bars
    assert (bar.start, bar.end, bar.tasks) == (13 * HOUR, 19 * HOUR, ("doors", "test"))
    assert len(hand.plot("tracks").chart.rows[1].bars) == 2
    hand.drag("jobs", ("b", 16), ("b", 17))
    assert [window.document.plan.schedule[task].start for task in bar.tasks] == [14 * HOUR, 19 * HOUR]
    window.repaint()
    hand.press("C")
    assert len(hand.plot("jobs").chart.rows[1].bars) == 2


def test_colours_and_legend_follow_the_choice_the_plan_and_the_theme(qtbot, window, hand):
    legend, theme = window.findChild(Legend), window.theme
    choose(qtbot, window, "&Colour by", "Task type")
    assert legend.accessibleDescription().startswith("Brakes, Doors, Test run, Wash")
    assert colour_at(hand, "tracks", "pit-2", 13.5) != colour_at(hand, "tracks", "pit-2", 18.5)
    choose(qtbot, window, "&Colour by", "Lateness")
    assert "Late job" in legend.accessibleDescription()
    assert colour_at(hand, "tracks", "pit-2", 13.5) == QColor(theme.punctuality[0])
    window.document.apply("Delay", LATE)
    assert colour_at(hand, "tracks", "pit-2", 13.5) == QColor(theme.punctuality[2])
    foot = hand.at("tracks", "pit-2", 13.5) + QPoint(0, 7)
    assert hand.plot("tracks").viewport().grab().toImage().pixelColor(foot) == QColor(theme.text)  # not by colour alone
    theme.become(DARK)
    assert colour_at(hand, "tracks", "pit-2", 13.5) == QColor(DARK.punctuality[2])


def test_view_options_are_remembered_and_printed(qtbot, open_window, choose_file, tmp_path):
    first = open_window(with_checklist())
    for path in (("&Colour by", "Lateness"), ("Group &jobs", "Day of arrival"), ("Show every checklist",)):
        choose(qtbot, first, *path)
    hand = Hand(window := open_window(with_checklist()))
    assert headings(hand, "jobs") == ["Arrives Mon 1 Feb"]
    choose_file(path := tmp_path / "week.pdf")
    hand.press("Ctrl+P")
    window.printing.dialog.pdf.click()
    qtbot.waitUntil(path.exists)
    printed = " ".join(PdfReader(path).pages[0].extract_text().split())
    assert "Little to spare" in printed and "Overhaul (2 steps)" in printed
    window.layout_memory.reset()
    assert not headings(hand, "jobs")


def test_the_links_of_the_selection_are_drawn(hand):
    assert not arrows(hand.plot("jobs").frame)
    hand.click("jobs", "b", 18.5)
    (arrow,) = arrows(hand.plot("jobs").frame)
    assert (arrow.tail[0], arrow.head[0]) == (hand.at("jobs", "b", 14).x(), hand.at("jobs", "b", 18).x())


def test_the_frozen_period_is_shaded_and_in_the_legend(window, hand):
    before = [colour_at(hand, "tracks", "pit-2", hour) for hour in (9.3, 12.3)]
    window.document.apply("Freeze", workshop(frozen_until=12 * HOUR))
    assert (
        colour_at(hand, "tracks", "pit-2", 9.3) != before[0] and colour_at(hand, "tracks", "pit-2", 12.3) == before[1]
    )
    assert "Frozen" in window.findChild(Legend).accessibleDescription()
