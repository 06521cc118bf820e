"""The editable table, tried on the resources."""

import threading

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtWidgets import QApplication

from planner.domain.model import Kind
from planner.persistence import files
from planner.ui.editors.sheet.entering import block_from, text_from
from tests.builders import calendar, mechanic, plan, track
from tests.ui.typist import click, column, cursor, keys, paste, push

SHIFT = Qt.KeyboardModifier.ShiftModifier
SHOP = plan(
    calendar("day", (8, 16)),
    mechanic("ann", "fit", calendar="day", name="Ann"),
    track("pit", name='Pit "A"'),
    mechanic("bob", "fit", "weld", calendar="day", efficiency=87.5, name="Bob"),
)


@pytest.fixture
def sheet(open_window):
    return open_window(SHOP).workshop.open("Resources")


def steps(sheet):
    return sheet.document.history.count()


def test_typing_replaces_a_cell_and_enter_returns_to_where_the_tabs_began(sheet):
    keys("Fran\t\t\tpaint, fit\nJ+P\n")  # on the board, some of these letters are commands
    assert column(sheet, "Name") == ["Fran", "J+P", "Bob", ""] and cursor(sheet) == (2, "Name")
    assert sheet.document.plan.resource["ann"].skills == ("paint", "fit") and steps(sheet) == 3


def test_a_composed_letter_starts_an_entry(sheet):
    composed = QInputMethodEvent()
    composed.setCommitString("É")
    QApplication.sendEvent(sheet.grid, composed)
    keys("mile\n")
    assert column(sheet, "Name")[0] == "Émile"


def test_f2_edits_and_escape_gives_up(sheet):
    keys("<F2>e\nOther<Esc>")
    assert column(sheet, "Name")[:2] == ["Anne", 'Pit "A"'] and steps(sheet) == 1


def test_saving_takes_what_is_being_typed(sheet, choose_file, tmp_path, qtbot):
    choose_file(path := tmp_path / "shop.planner")
    keys("Annie<Ctrl+S>")
    qtbot.waitUntil(lambda: sheet.document.place == path)
    assert files.load(path).plan.resource["ann"].name == "Annie"


def test_the_blank_row_adds_and_a_choice_is_completed_or_picked(sheet):
    click(sheet, 3, "Name")
    keys("Lathe\tma\nCrane\t<Alt+Down><Up>\n")
    assert [(r.label, r.kind, r.calendar) for r in sheet.document.plan.resources[3:]] == [
        ("Lathe", Kind.MACHINE, None),
        ("Crane", Kind.TRACK, None),
    ]


def test_a_mistake_stays_in_its_cell_until_it_is_mended_or_given_up(sheet):
    click(sheet, 0, "Efficiency")
    keys("9o\n")
    assert column(sheet, "Efficiency")[0] == "9o" and steps(sheet) == 0
    assert sheet.grid.bubble.isVisible() and "Give a number" in sheet.grid.bubble.text()
    keys("<Up><F2><Backspace>2,5\n-1\n<Up><Esc>")
    assert column(sheet, "Efficiency")[:2] == ["92.5 %", "100 %"] and not sheet.grid.bubble.isVisible()


def test_undo_takes_back_a_mistake_before_the_edit_before_it(sheet):
    keys("Anne\trobot\t<Ctrl+Z>")
    assert (column(sheet, "Name")[0], column(sheet, "Kind")[0]) == ("Anne", "Mechanic")
    keys("<Ctrl+Z>")
    assert sheet.document.plan is SHOP


def test_the_cursor_keeps_its_cell_through_undo_and_redo(sheet):
    keys("<Shift+Space><Del>")
    assert column(sheet, "Id") == ["pit", "bob", ""]
    click(sheet, 1, "Skills")
    keys("<Ctrl+Z>")
    assert sheet.current.id == "bob" and cursor(sheet) == (2, "Skills")
    keys("<Ctrl+Y>")
    assert cursor(sheet) == (1, "Skills")


def test_a_change_from_elsewhere_leaves_the_typing_alone(sheet):
    click(sheet, 2, "Name")
    keys("Rob")
    sheet.document.apply("Elsewhere", plan(*SHOP.calendars, *SHOP.resources[1:]))
    keys("ert\n")
    assert sheet.document.plan.resource["bob"].name == "Robert"


def test_a_paste_runs_on_into_new_rows_as_one_step(sheet):
    click(sheet, 2, "Name")
    paste('Rob\tmechanic\r\n"Cy ""the\nwrench"""\tMECHANIC\r\n\t\r\nLift\tMachine\r\n')
    assert column(sheet, "Name") == ["Ann", 'Pit "A"', "Rob", 'Cy "the wrench"', "Lift", ""] and steps(sheet) == 1


def test_headings_match_columns_and_names_match_rows(sheet):
    paste("Skills\tPhone\tNAME\nlift\t123\tbob\nLift; Fit\t456\tCy\n")
    assert column(sheet, "Name") == ["Ann", 'Pit "A"', "Bob", "Cy", ""]
    assert column(sheet, "Skills")[2:4] == ["lift", "lift, fit"] and "Phone" in sheet.report.toPlainText()


def test_a_bad_paste_changes_nothing_and_names_every_bad_cell(sheet):
    paste("Name\tKind\tEfficiency\nCy\trobot\tfast\nDee\tTrack\t90\nDee\tTrack\t80\n\tTrack\t\n")
    named = [line.partition(":")[0].removeprefix("Pasted row ") for line in sheet.report.toPlainText().splitlines()[1:]]
    assert named == ["2, Kind “robot”", "2, Efficiency “fast”", "4, Name “Dee”", "5, Name"]
    assert sheet.document.plan is SHOP


def test_a_paste_that_is_too_wide_is_refused(sheet):
    click(sheet, 0, "Id")
    paste("a\tb")
    assert "2 columns" in sheet.report.toPlainText() and steps(sheet) == 0


def test_one_value_fills_the_selection_but_not_the_blank_row(sheet):
    click(sheet, 0, "Efficiency")
    click(sheet, 3, "Efficiency", SHIFT)
    paste("80%\r\n")
    assert column(sheet, "Efficiency") == ["80 %"] * 3 + [""] and steps(sheet) == 1


def test_what_is_copied_pastes_into_another_plan(sheet):
    keys("<Ctrl+A><Ctrl+Shift+C>")
    assert QApplication.clipboard().text().startswith("Name\tKind\t")
    sheet.document.open(plan(*SHOP.calendars), None)
    sheet.window().workshop.open("Resources")
    keys("<Ctrl+V>")
    assert sheet.document.plan == SHOP


@pytest.mark.parametrize("block", [[["a\tb", 'c"d'], ["e\nf", ""]], [["a"], [""], ["b"]]])
def test_clipboard_text_reads_back(block):
    assert block_from(text_from(block)) == block


def test_quotes_that_no_spreadsheet_wrote_are_text():
    assert block_from('"Big" Jim\t5" pipe') == [['"Big" Jim', '5" pipe']]


def test_half_a_new_row_says_what_it_lacks(open_window):
    sheet = open_window(SHOP).workshop.open("Absences")
    keys("Ann\tTue\n")
    assert sheet.report.toPlainText() == "The new absence is not in the plan yet. Fill in Until."
    keys("Tue\n")
    assert sheet.document.plan.resource["ann"].down and not sheet.report.isVisible()


@pytest.mark.parametrize("cancelled", [False, True])
def test_a_long_paste_leaves_the_window_alive_and_can_be_cancelled(sheet, monkeypatch, qtbot, cancelled):
    seen, write, threads = threading.Event(), sheet.table.write, threading.active_count()
    monkeypatch.setattr(sheet.table, "write", lambda *given: seen.wait() and write(*given))

    def answer():
        if dialog := QApplication.activeModalWidget():
            if cancelled:
                push(dialog, "Cancel")
            seen.set()

    watch = QTimer(interval=10, timeout=answer)
    watch.start()
    sheet.reveal()
    paste("\n".join(f"Fitter {number}" for number in range(60)))
    watch.stop()
    qtbot.waitUntil(lambda: threading.active_count() <= threads)
    assert len(sheet.document.plan.resources) == (3 if cancelled else 63)
