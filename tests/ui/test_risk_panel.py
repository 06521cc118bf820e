from threading import Event

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from planner.domain.checker import check_result
from planner.domain.spans import HOUR
from planner.solvers.process import SolverDiedError, SolverProcess
from tests.builders import job, plan, track
from tests.ui.hand import LEFT, Hand, words
from tests.ui.workshop import placed, task, workshop


class InlineProcess:
    """Answers in the worker's thread, once its gate is open."""

    def __init__(self):
        self.gate, self.stopping, self.asked, self.dies = Event(), Event(), 0, False
        self.gate.set()

    def ask(self, question, *arguments, watch):
        self.asked += 1
        self.stopping.clear()
        while not (self.gate.wait(0.005) or self.stopping.is_set()):
            pass
        if self.dies:
            raise SolverDiedError(None)
        return question(*arguments, watch, self.stopping)

    def stop(self):
        self.stopping.set()

    def close(self):
        pass


@pytest.fixture
def process():
    return InlineProcess()


def tight():
    """Two trains follow each other through one pit without a minute to spare."""
    first = job("a", task("wash", "Wash", 3, "pit"), task("brakes", "Brakes", 2, "pit"), due=11 * HOUR, name="<b>4011")
    second = job("b", task("doors", "Doors", 2, "pit"), task("test", "Test", 1, "pit"), due=30 * HOUR, name="7502")
    hours = {"wash": (6, 9), "brakes": (9, 11), "doors": (11, 13), "test": (13, 14)}
    return plan(track("pit"), first, second, *(placed(key, *span, "pit") for key, span in hours.items()))


@pytest.fixture
def window(open_window):
    return open_window(tight())


def assessed(qtbot, window):
    qtbot.waitUntil(lambda: window.risk.analyst.assessment is not None and not window.worker.busy, timeout=20_000)
    return window.risk


def protected(qtbot, window):
    Hand(window).press("Shift+F8")
    qtbot.waitUntil(lambda: window.risk.analyst.searched, timeout=20_000)
    return assessed(qtbot, window).protection


def rows(table):
    model = table.model()
    return [[model.index(r, c).data() for c in range(model.columnCount())] for r in range(model.rowCount())]


def choose(page, index):
    QTest.mouseClick(page.plot.viewport(), LEFT, pos=page.plot.place_of(index))


def test_the_tab_lists_jobs_by_risk_and_a_click_selects_one(qtbot, window, hand, process):
    assert process.asked == 0
    hand.press("F8")
    panel = assessed(qtbot, window)
    risky, safe = rows(panel.jobs)
    assert risky[0] == "<b>4011" and 30 < int(risky[1].removesuffix("%")) < 55 and safe[:2] == ["7502", "100%"]
    assert "of 2 jobs to be late" in words(panel) and "Robustness" in words(panel)
    QTest.mouseClick(panel.jobs.viewport(), LEFT, pos=panel.jobs.visualRect(panel.jobs.model().index(0, 0)).center())
    assert window.document.selection == {"wash", "brakes"} and "least slack 0 min" in words(panel.spread)


def test_a_spread_is_set_for_the_selection_in_one_undo_step(qtbot, window, hand):
    given = window.document.plan
    window.document.select(["wash", "brakes"])
    menu = hand.right_click("tracks", "pit", 7)
    entry = next(action for action in menu.actions() if action is window.commands["spread"])
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center())
    editor = window.risk.spread
    QTest.keyClicks(editor.percent, "0")
    QTest.keyClick(editor.percent, Qt.Key.Key_Return)
    assert [task.spread for task in window.document.plan.task.values()] == [0, 0, None, None]
    panel = assessed(qtbot, window)
    assert {row[1] for row in rows(panel.jobs)} == {"100%"} and window.document.history.count() == 1
    assert rows(panel.tasks)[0] == ["Wash\non <b>4011", "–", "0 min", "0%"]
    QTest.mouseClick(editor.reset, LEFT)
    assert window.document.plan == given
    window.document.history.undo()
    assert editor.percent.value() == 0


def test_a_conflict_gets_a_statement_and_no_numbers(qtbot, window, hand):
    hand.press("F8")
    panel = assessed(qtbot, window)
    hand.drag("tracks", ("pit", 12), ("pit", 10))
    assert "conflict" in words(panel) and "to be late" not in words(panel)
    assert not panel.jobs.isVisible() and not window.commands["protect"].isEnabled()
    hand.press("Ctrl+Z")
    assert assessed(qtbot, window).jobs.isVisible()


def test_protection_is_previewed_and_applied_as_one_step_through_the_real_process(qtbot, open_window):
    window = open_window(given := tight(), SolverProcess())
    page = protected(qtbot, window)
    last = len(window.risk.analyst.options) - 1
    choose(page, last)
    assert window.board.previewed is not None and window.document.plan is given and "fresh runs" in words(page)
    Hand(window).press("Esc")
    assert window.board.previewed is None and not page.apply.isVisible()
    QTest.keyClick(page.plot, Qt.Key.Key_Right)
    shown = window.board.previewed
    QTest.mouseClick(page.apply, LEFT)
    assert window.document.plan is shown != given and not check_result(given, shown)
    assert window.document.history.count() == 1 and window.board.previewed is None
    Hand(window).press("Ctrl+Z")
    assert window.document.plan is given


def test_protection_needs_no_mouse(qtbot, open_window):
    window = open_window(tight())
    protected(qtbot, window)
    QTest.keyClick(window.focusWidget(), Qt.Key.Key_Right)
    shown = window.board.previewed
    Hand(window).press("Ctrl+Return")
    assert window.document.plan is shown


def test_a_roomy_plan_is_said_to_need_no_protection(qtbot, open_window):
    page = protected(qtbot, open_window(workshop()))
    assert "No later starts" in words(page) and not page.plot.isVisible()


@pytest.mark.parametrize("keys", ["F8", "Shift+F8"])
def test_an_answer_about_an_earlier_plan_is_dropped(qtbot, window, hand, process, keys):
    process.gate.clear()
    hand.press(keys)
    qtbot.waitUntil(lambda: process.asked == 1)
    hand.drag("tracks", ("pit", 13.5), ("pit", 16.5))
    process.gate.set()
    analyst = assessed(qtbot, window).analyst
    assert process.asked == 2 and analyst.options == [] and analyst.assessment.slack["test"] == 13 * HOUR


def test_stop_and_a_dead_solver_lose_nothing(qtbot, window, hand, process):
    process.gate.clear()
    hand.press("Shift+F8")
    window.commands["stop"].trigger()
    process.dies = True
    process.gate.set()
    qtbot.waitUntil(window.risk.retry.isVisible)
    assert "stopped unexpectedly" in words(window.risk) and not window.document.modified
    process.dies = False
    QTest.mouseClick(window.risk.retry, LEFT)
    assert assessed(qtbot, window).protection.search.isEnabled()


def test_the_table_in_sight_goes_on_paper(qtbot, window, choose_file, tmp_path):
    Hand(window).press("F8")
    panel = assessed(qtbot, window)
    choose_file(path := tmp_path / "risk.pdf")
    with qtbot.waitSignal(window.filing.exported):
        panel.paper.exports.actions()[0].trigger()
    printed = " ".join(PdfReader(path).pages[0].extract_text().split())
    assert [" ".join(row) in printed for row in rows(panel.jobs)] == [True, True]
