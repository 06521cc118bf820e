import csv
from dataclasses import replace
from threading import Event

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from planner.domain.checker import check
from planner.domain.model import Booking, CrewWork, Decision, Task
from planner.domain.spans import DAY, HOUR
from planner.persistence.home import Base, Home
from planner.solvers.outlook.loading import load_orders
from planner.solvers.process import SolverDiedError
from planner.ui.outlook import forecast
from planner.ui.outlook.orders.picture import ROW
from planner.ui.outlook.orders.question import Question
from planner.ui.outlook.sender import PeriodDialog
from planner.ui.shell.pages import OUTLOOK, PAGES
from tests.builders import calendar, job, mechanic, plan
from tests.ui.hand import LEFT, NO_KEYS, Hand, ScriptedProcess, click_line, pick, words
from tests.ui.workshop import workshop

Key = Qt.Key


def order(name, worker_days, first, end, revenue):
    work = Task(f"{name}.work", CrewWork(worker_days * 8 * HOUR, "fitter", 1, 2), pausable=True)
    return job(name, work, release=first * DAY, due=end * DAY, revenue=revenue, name=name)


def order_book(*more):
    """On Monday and Tuesday, two fitters have work for six worker-days."""
    fitters = (mechanic(name, "fitter", calendar="day") for name in ("ann", "bo"))
    orders = order("Tank", 4, 0, 2, 900), order("=<b>Frame", 2, 0, 2, 300), order("Cab", 2, 7, 8, 100)
    return plan(calendar("day", (8, 16), days=frozenset(range(5))), *fitters, *orders, *more, name="Works")


class DirectProcess(ScriptedProcess):
    """Answers for real, in the worker's thread, unless it is held until Stop or made to die."""

    def __init__(self):
        super().__init__()
        self.go, self.asks, self.dying = Event(), [], False
        self.go.set()

    def ask(self, question, plan, *arguments, watch):
        self.asks.append(arguments[0])
        self.go.wait()
        if self.dying:
            raise SolverDiedError(None)
        return question(plan, *arguments, *[watch, Event()] * (question is load_orders))

    def stop(self):
        self.go.set()


@pytest.fixture
def process(monkeypatch):
    monkeypatch.setattr(forecast, "_PAUSE", 0)
    return DirectProcess()


@pytest.fixture
def window(open_window):
    return open_window(order_book())


@pytest.fixture
def settle(window, qtbot):
    return lambda: qtbot.waitUntil(lambda: not window.outlook.orders.forecast.pending, timeout=60_000)


@pytest.fixture
def half(window, settle):
    Hand(window).press("Alt+6")
    settle()
    return window.outlook.orders


def standings(half):
    return {line.job.id: line.standing.value for line in half.views.timeline.orders.lines}


def at(half, name, day):
    view = half.views.timeline
    y = view.rowViewportPosition(view.orders.row_of()[name]) + ROW // 2
    return QPoint(round(view.left + day * view.ruler.day_width), y)


def drag(half, name, start, end, *, cancel=False):
    view = half.views.timeline
    QTest.mousePress(view.viewport(), LEFT, NO_KEYS, at(half, name, start))
    QTest.mouseMove(view.viewport(), at(half, name, end))
    said = half.views.hint.text()
    if cancel:
        QTest.keyClick(view, Key.Key_Escape)
    QTest.mouseRelease(view.viewport(), LEFT, NO_KEYS, at(half, name, end))
    return said


def days_of(window, name):
    moved = window.document.plan.job[name]
    return moved.release / DAY, moved.due / DAY


def test_the_verdict_leads_to_its_cause_and_follows_decisions(window, half, settle):
    assert half.heading.headline.text() == "2 extra worker-days make all 3 orders fit."
    monday, tuesday, *_ = half.views.chart.series.periods
    assert (monday.load + tuesday.load, monday.lacking + tuesday.lacking, monday.capacity) == (6, 2, 2)
    assert "6 worker-days" in click_line(half.remarks, "Mon 1 Feb – Tue 2 Feb")
    assert {line.job.id for line in half.views.timeline.chosen} == {"Tank", "=<b>Frame"}

    QTest.keyClick(half.question.goal, Key.Key_Down)
    settle()
    assert standings(half) == {"Tank": "Taken", "=<b>Frame": "Left out", "Cab": "Taken"}
    click_line(half.remarks, "=<b>Frame, worth 300")
    QTest.mouseClick(half.views.deciding.buttons[Decision.ACCEPTED], LEFT)
    assert "outdated" in words(half.heading) and not window.commands["export"].isEnabled()
    settle()
    assert standings(half) == {"Tank": "Left out", "=<b>Frame": "Accepted", "Cab": "Taken"}
    assert [action.text() for action in half.views.timeline.actions() if not action.isEnabled()] == ["Accept"]
    assert "worth 400" in half.heading.headline.text() and window.commands["export"].isEnabled()

    half.views.timeline.setFocus()
    Hand(window).press("R")
    assert window.document.plan.job["=<b>Frame"].decision is Decision.REFUSED
    for _ in range(2):
        Hand(window).press("Ctrl+Z")
    assert window.document.plan == order_book()


def test_windows_are_dragged_stretched_and_nudged(window, half, settle):
    rows = list(standings(half))
    assert drag(half, "Tank", 1, 3, cancel=True) == "Tank: Wed 3 Feb to Thu 4 Feb. Esc cancels."
    assert not window.document.history.count() and not window.document.mid_gesture
    drag(half, "Tank", 1, 3.2)
    assert days_of(window, "Tank") == (2, 4) and window.document.history.count() == 1
    settle()
    assert "can do all 3 orders" in half.heading.headline.text() and list(standings(half)) == rows
    drag(half, "Tank", 4, 5)
    assert days_of(window, "Tank") == (2, 5)
    drag(half, "Tank", 2, 8)  # a window keeps a day
    assert days_of(window, "Tank") == (4, 5)
    settle()
    assert standings(half)["Tank"] == "Cannot fit" and click_line(half.remarks, "Tank cannot be done")
    half.views.timeline.setFocus()
    for keys in ("Ctrl+Left", "Shift+Right"):
        Hand(window).press(keys)
    assert days_of(window, "Tank") == (3, 5)
    QTest.keyClick(half.views.scale, Key.Key_Down)  # by the week, a drag still goes by days
    drag(half, "Tank", 4, 13)
    assert days_of(window, "Tank") == (12, 14) and half.views.timeline.ruler.step == 7
    QTest.mouseClick(half.views.timeline.horizontalHeader().viewport(), LEFT, NO_KEYS, QPoint(20, 10))
    assert list(standings(half)) == ["=<b>Frame", "Cab", "Tank"]
    assert [line.job.id for line in half.views.timeline.chosen] == ["Tank"]


def test_a_week_goes_to_the_board_and_the_crews_to_files(window, half, qtbot, choose_file, tmp_path):
    for kind in ("CSV", "PDF"):
        choose_file(tmp_path / f"o.{kind.lower()}")
        Hand(window).press("Ctrl+E")
        with qtbot.waitSignal(window.filing.exported, timeout=60_000):
            pick(qtbot, half.exporter, kind)
        qtbot.waitUntil(lambda: not window.filing.background.doing)
    rows = {row["Order"]: row for row in csv.DictReader((tmp_path / "o.csv").read_text("utf-8-sig").splitlines())}
    assert [rows["Tank"][key] for key in ("Revenue", "Last day", "2027-02-01")] == ["900", "2027-02-02", "2"]
    assert rows["Extra workers: fitter"]["Worker-days"] == "2" and "=<b>Frame" not in rows
    printed = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "o.pdf").pages).split())
    assert all(said in printed for said in ("2 extra worker-days", "=<b>Frame", "Week 6", "6 worker-days"))

    QTest.mouseClick(half.views.chart, LEFT, NO_KEYS, QPoint(half.views.chart.width() * 5 // 6, 60))
    assert [line.job.id for line in half.views.timeline.chosen] == ["Cab"]
    QTest.mouseClick(half.send, LEFT)
    QTest.mouseClick(window.findChild(PeriodDialog).send, LEFT)
    qtbot.waitUntil(lambda: window.on_board, timeout=60_000)
    sent = window.document.plan
    assert list(sent.schedule) == ["Cab.work"] and sent.schedule["Cab.work"].resources == {"ann", "bo"}
    assert not check(sent) and window.document.history.undoText() == "Send to the board"
    assert window.messages.notices.isVisible()
    window.commands["undo"].trigger()
    assert not window.messages.notices.isVisible()


def test_the_worker_goes_to_whoever_needs_it(window, half, settle, process, qtbot, tmp_path):
    def hold_a_quick_answer():
        process.go.clear()
        half.forecast.ask_again()
        qtbot.waitUntil(lambda: window.worker.busy)

    hold_a_quick_answer()
    Hand(window).press("F5")
    settle()
    assert [ask.seconds for ask in process.asks] == [3, 3, 10] and window.pages.current is OUTLOOK

    hold_a_quick_answer()
    Hand(window).press("Alt+1")
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert half.forecast.outdated

    process.dying = True
    Hand(window).press("Alt+6")
    settle()
    assert "stopped unexpectedly" in half.heading.detail.text() and not half.send.isEnabled()

    home = window.document.home = Home(tmp_path / "works.planner", Base(window.document.plans))
    home.read_only, process.dying = True, False
    window.commands.refresh()
    Hand(window).press("F5")  # which edits nothing here
    settle()
    drag(half, "Tank", 1, 3)
    assert half.forecast.current and window.document.plan == order_book()


def test_the_question_is_remembered_until_the_layout_is_reset(window, half):
    QTest.keyClick(half.question.crews, Key.Key_Down)
    assert Question(window, window).crews.currentText() == "No pauses"
    window.commands["reset-layout"].trigger()
    assert half.question.crews.currentText() == "Work may pause"


def test_only_plans_with_a_use_for_it_have_the_tab(window, half, settle):
    booked = plan(replace(order("Car", 1, 0, 2, 90), booking=Booking()))
    for opened, listed in ((workshop(), False), (booked, False), (order_book(order("Far", 1, 0, 60, None)), True)):
        window.document.open(opened, None)
        assert window.pages.tabs.isTabVisible(PAGES.index(OUTLOOK)) == listed
        assert ("The Outlook shows" in words(window.messages)) == listed
    window.document.open(plan(), None)
    window.outlook.show_half(0)
    Hand(window).press("Alt+6")
    settle()
    assert half.heading.headline.text() == "The plan has no open orders." and not standings(half)
    assert window.minimumSizeHint().width() <= 1366
