"""A planner's hand on the mouse and keys, and a solver that a test plays by itself."""

from queue import Queue

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from planner.domain.figures import figures
from planner.domain.spans import HOUR
from planner.solvers.process import SolverDiedError
from planner.solvers.result import Result, Status
from planner.ui.charts.layout import View
from planner.ui.charts.rows import LANE_HEIGHT

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Hand:
    """Places on a chart are given as a row's id and an hour."""

    def __init__(self, window):
        self.window = window

    def plot(self, view):
        return self.window.board.panes[View(view)].plot

    def at(self, view, row, hour, lane=0):
        frame = self.plot(view).frame
        y = frame.chart.tops[frame.chart.row_index[row]] - frame.scroll + (lane + 0.5) * LANE_HEIGHT
        return QPoint(round(frame.scale.x(hour * HOUR)), round(y))

    def click(self, view, row, hour, keys=NO_KEYS, lane=0):
        QTest.mouseClick(self.plot(view).viewport(), LEFT, keys, self.at(view, row, hour, lane))

    def right_click(self, view, row, hour):
        viewport, at = self.plot(view).viewport(), self.at(view, row, hour)
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, viewport.mapToGlobal(at))
        QApplication.sendEvent(viewport, event)
        return QApplication.activePopupWidget()

    def hold(self, view, start, end, keys=NO_KEYS):
        """Press and move, but do not let go. `end` may be a point."""
        self._viewport, origin = self.plot(view).viewport(), self.at(view, *start)
        self._at = end if isinstance(end, QPoint) else self.at(view, *end)
        QTest.mousePress(self._viewport, LEFT, keys, origin)
        for point in ((origin + self._at) / 2, self._at):
            QTest.mouseMove(self._viewport, point)

    def let_go(self):
        QTest.mouseRelease(self._viewport, LEFT, NO_KEYS, self._at)

    def ghost_bars(self, view):
        """Where the plan that is compared with has its bars, each with its row."""
        sight = self.plot(view).frame.old_sight
        return [(row, bar) for row, bar, *_ in sight.each(sight.everything)]

    def drag(self, view, start, end, keys=NO_KEYS):
        self.hold(view, start, end, keys)
        self.let_go()

    def press(self, keys):
        QTest.keySequence(self.window, QKeySequence(keys))


def pick(qtbot, menu, *path):
    """Click through a menu, by how the entries begin."""
    for label in path:
        action = next(action for action in menu.actions() if action.text().startswith(label))
        QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
        if menu := action.menu():
            qtbot.waitUntil(menu.isVisible)


def click_line(sentences, start):
    """Click the line of a list that begins so, and return all of it."""
    item = sentences.findItems(start, Qt.MatchFlag.MatchStartsWith)[0]
    sentences.scrollToItem(item)
    text = item.text()
    QTest.mouseClick(sentences.viewport(), LEFT, pos=sentences.visualItemRect(item).center())
    return text


def words(widget):
    """All the text that a widget's labels show."""
    return " ".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible() and label.text())


def listed(window):
    return [window.problems.item(index).text() for index in range(window.problems.count())]


def result(plan, status=Status.FEASIBLE, bound=0, lateness_bound=0, unplaced=None):
    return Result(plan, figures(plan), status, bound, lateness_bound, unplaced or {}, "test", 0)


class ScriptedProcess:
    """Stands in for `SolverProcess`: `solve` blocks until the test, or Stop, gives it an answer."""

    def __init__(self):
        self.requests, self.closed = [], False
        self._orders = Queue()

    def find(self, found):
        self._orders.put(("better", found))

    def end(self, outcome):
        self._orders.put(("end", outcome))

    def solve(self, plan, request, watch):
        self.requests.append(request)
        best = result(plan)
        while (order := self._orders.get())[0] == "better":
            watch(best := order[1])
        if isinstance(order[1], Exception):
            raise order[1]
        return order[1] or best

    def ask(self, question, *arguments, watch):
        """Any other question goes unanswered until it is stopped."""
        self._orders.get()
        raise SolverDiedError(None)

    def stop(self):
        self.end(None)

    def close(self):
        self.closed = True
