"""It is Wednesday morning and the wheel lathe has failed. With the real solving process, on the example."""

import csv
from dataclasses import replace

from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain.checker import check, check_result
from planner.domain.diff import differences
from planner.domain.spans import DAY, HOUR
from planner.persistence.examples import example_plan
from planner.solvers.process import SolverProcess
from tests.ui.hand import LEFT, Hand, click_line, pick, words

PATIENCE = 60_000
WEDNESDAY = 2 * DAY


def test_record_compare_choose_and_print(open_window, qtbot, choose_file, tmp_path):
    window = open_window(replace(example_plan(), now=WEDNESDAY + 9 * HOUR), SolverProcess())
    hand, document, page = Hand(window), window.document, window.mend_page
    lathe = next(resource.id for resource in document.plan.with_skill("lathe"))
    window.command_bar.seconds.setCurrentText("1 s")
    assert not window.call_to_mend.isVisible()

    # Record it, and see the damage.
    hand.plot("tracks").reveal([hand.plot("tracks").chart.row_index[lathe]])
    pick(qtbot, hand.right_click("tracks", lathe, 2 * 24 + 10), "Wheel lathe is down")
    form = QApplication.activeModalWidget()
    QTest.keyClick(form.focusWidget(), Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    QTest.keyClicks(form.focusWidget(), "22:00")
    QTest.mouseClick(form.button, LEFT)
    qtbot.waitUntil(window.call_to_mend.isVisible)
    broken = document.plan
    assert hand.plot("tracks").frame.marks.trouble.keys() == {"7534.wheels"}

    # Compare the ways out.
    QTest.mouseClick(window.call_to_mend.button, LEFT)
    qtbot.waitUntil(lambda: "4 ways to mend the plan" in words(page), timeout=PATIENCE)
    for strategy, column in page.table.columns.items():
        QTest.mouseClick(column, LEFT)
        option = window.mender.mending.options[strategy]
        assert hand.plot("jobs").chart.plan is option.plan
        assert not check_result(broken, option.plan)
        assert column.cells["Late jobs"].text() == str(option.repair.figures.late_jobs)
    assert document.plan is broken

    # Choose one, and learn why things move.
    QTest.mouseClick(page.table.columns["keep-order"], LEFT)
    sentence = click_line(page.list, "Wheel turning on 7534 DDZ moves 2 h 30 min later")
    assert sentence.endswith("Wheel lathe is down until 22:00.")
    assert document.selection == {"7534.wheels"}
    ghosts = {(bar.task, bar.start) for _, bar in hand.ghost_bars("tracks")}
    assert ("7534.wheels", broken.schedule["7534.wheels"].start) in ghosts
    QTest.mouseClick(page.apply, LEFT)
    assert not check(document.plan)
    assert document.plan.schedule["7534.wheels"].start == WEDNESDAY + 22 * HOUR

    # Print the changes.
    for entry, name in (("PDF", "floor.pdf"), ("CSV", "floor.csv")):
        choose_file(tmp_path / name)
        page.export.menu().popup(page.export.pos())
        pick(qtbot, page.export.menu(), f"&{entry}")
        qtbot.waitUntil(lambda: not window.filing.background.doing, timeout=PATIENCE)
    printed = " ".join(
        word for sheet in PdfReader(tmp_path / "floor.pdf").pages for word in sheet.extract_text().split()
    )
    assert "Changes to the plan" in printed and "Wheel lathe is down until 22:00" in printed
    rows = csv.DictReader((tmp_path / "floor.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["Task id"] for row in rows] == [change.task for change in differences(broken, document.plan)]

    assert document.history.count() == 2
    document.history.undo()
    assert document.plan is broken
