"""With the real solving process."""

import csv

import psutil
import pytest
from pypdf import PdfReader

from planner.domain.checker import check
from planner.domain.spans import HOUR
from planner.persistence.examples import example_plan
from planner.solvers.process import SolverProcess
from tests.ui.clerk import export
from tests.ui.hand import Hand, words
from tests.ui.workshop import workshop

PATIENCE = 60_000


@pytest.fixture
def process():
    return SolverProcess()


def test_drag_optimise_undo_save_reopen_export(window, hand, qtbot, choose_file, tmp_path):
    document, bar = window.document, window.command_bar

    def through_dialog(keys, name):
        choose_file(tmp_path / name)
        hand.press(keys)
        qtbot.waitUntil(lambda: not window.filing.background.doing, timeout=PATIENCE)

    hand.drag("tracks", ("pit-1", 10), ("pit-2", 18))  # onto the test run
    hand.press("P")
    by_hand = document.plan
    assert check(by_hand)

    bar.solver.setCurrentIndex(bar.solver.findData("cbc"))
    with qtbot.waitSignal(window.optimiser.ended, timeout=PATIENCE):
        hand.press("F5")
    optimised = document.plan
    assert not check(optimised)
    assert optimised.schedule["brakes"].start == 17 * HOUR
    assert "bo" in optimised.schedule["brakes"].resources
    assert optimised.schedule["test"].end == 10 * HOUR
    assert window.progress.heading.text() == "Optimal"
    assert "1 conflict resolved" in words(window.progress)
    assert "15 h turnaround" in words(window.figures)

    hand.press("Ctrl+Z")
    assert document.plan == by_hand
    hand.press("Ctrl+Y")
    through_dialog("Ctrl+S", "shed.planner")
    assert not window.isWindowModified()

    window.commands["example-week"].trigger()
    qtbot.waitUntil(lambda: document.place is None, timeout=PATIENCE)
    through_dialog("Ctrl+O", "shed.planner")
    assert document.plan == optimised
    assert not document.history.canUndo()

    choose_file(tmp_path / "shed.csv")
    with qtbot.waitSignal(window.filing.exported, timeout=PATIENCE):
        export(window, "CSV")
    qtbot.waitUntil(window.isActiveWindow)
    hand.press("Ctrl+P")
    choose_file(tmp_path / "shed.pdf")
    with qtbot.waitSignal(window.filing.exported, timeout=PATIENCE):
        window.printing.dialog.pdf.click()
    rows = list(csv.reader((tmp_path / "shed.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert any("Brakes" in row and "Bo" in row for row in rows)
    assert "Brakes" in PdfReader(tmp_path / "shed.pdf").pages[0].extract_text()


@pytest.fixture
def solving(open_window, qtbot):
    """A window in the middle of a long run that has found a better plan."""
    window = open_window(example_plan())
    window.command_bar.seconds.setCurrentText("5 min")
    Hand(window).press("F5")
    run = window.optimiser.latest
    qtbot.waitUntil(lambda: run.best is not None and run.best.plan != run.given, timeout=PATIENCE)
    return window


def test_a_killed_solver_leaves_its_best_plan_and_can_be_run_again(solving, process, qtbot):
    with qtbot.waitSignal(solving.optimiser.ended, timeout=PATIENCE):
        psutil.Process(process.pid).kill()
    assert "stopped unexpectedly" in words(solving.messages)
    assert solving.document.history.undoText() == "Optimise"
    assert not check(solving.document.plan)

    solving.document.open(workshop(), None)
    solving.command_bar.seconds.setCurrentText("1 s")
    with qtbot.waitSignal(solving.optimiser.ended, timeout=PATIENCE):
        Hand(solving).press("F5")
    assert solving.document.modified
    assert not words(solving.messages)


def test_closing_in_the_middle_leaves_no_process(solving, process):
    child = process.pid
    assert solving.close()
    assert not psutil.pid_exists(child)
