import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain.spans import HOUR
from planner.ui.load.painting import HEADLINE
from tests.ui.hand import LEFT
from tests.ui.workshop import placed


@pytest.fixture
def lane(window, hand):
    hand.press("Ctrl+5")
    QApplication.processEvents()
    return window.load


def at(lane, hand, skill, hour):
    """Low in a row, straight under that time on the charts."""
    row = [strain.pool.skill for strain in lane.rows].index(skill)
    on_chart = hand.plot("tracks").viewport().mapToGlobal(hand.at("tracks", "pit-1", hour))
    return QPoint(lane.mapFromGlobal(on_chart).x(), HEADLINE + (row + 1) * lane.row_height - 4)


def colour(lane, point):
    return lane.grab().toImage().pixelColor(point)


def test_the_load_lies_under_its_tasks_through_pan_and_zoom(window, hand, lane):
    for change in (lambda: None, lambda: window.board.axis.zoom_by(1.3), lambda: window.board.axis.pan(-40)):
        change()
        shades = [colour(lane, at(lane, hand, "pit", hour)) for hour in (12.9, 13.1, 13.9, 14.1)]
        assert [shade == QColor(window.theme.load) for shade in shades] == [False, True, True, False]


def test_a_stretch_has_its_figures_and_a_click_selects_the_tasks_behind_it(window, hand, lane):
    point = at(lane, hand, "pit", 10)
    assert lane.describe(QPointF(point)) == ["pit: 1 booked of 2, 1 free", "Mon 1 Feb 09:00–11:00"]
    QTest.mouseClick(lane, LEFT, pos=point)
    assert window.document.selection == {"brakes"}
    for _ in range(2):
        QTest.keyClick(lane, Qt.Key.Key_Right)
    assert window.document.selection == {"doors"}
    QTest.mouseClick(lane, LEFT, pos=QPoint(10, point.y()))
    assert window.document.selection == set(window.document.plan.task)


def test_overload_follows_an_edit_and_is_hatched_and_put_in_words(window, hand, lane):
    window.document.apply("Move", window.document.plan.with_placements([placed("brakes", 21, 23, "pit-1", "bo")]))
    window.board.axis.reveal((21 * HOUR, 23 * HOUR))
    assert "Too many are booked: “fitter” for 1 h" in lane.accessibleDescription()
    stripes = {colour(lane, at(lane, hand, "fitter", 22.5) + QPoint(step, 0)).name() for step in range(6)}
    assert stripes == {window.theme.overload, window.theme.paper}


def test_the_pane_is_remembered_until_the_layout_is_reset(window, lane, open_window):
    window.settings.sync()
    again = open_window(window.document.plan)
    assert again.load.isVisible()
    assert again.load.rows
    again.commands["reset-layout"].trigger()
    assert not again.load.isVisible()
