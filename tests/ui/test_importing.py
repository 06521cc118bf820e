import threading
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QMenu, QRadioButton

from planner.domain.setup.starting import new_plan
from planner.domain.setup.unmet import stranded
from planner.persistence import files, tables
from planner.persistence.tables import Topic
from planner.ui.editors.workshop.lacking import LackingDialog
from planner.ui.shell.pages import PAGES, WORK, WORKSHOP
from planner.ui.spreadsheets.importing import ImportDialog
from planner.ui.spreadsheets.primer import Primer
from planner.ui.spreadsheets.remarks import ChangesDialog
from planner.ui.threads.errand import ErrandBar
from planner.ui.welcome.card import Card
from tests.ui.clerk import LEFT, drop, select, showing
from tests.ui.hand import pick
from tests.ui.test_accessibility import nameless
from tests.ui.typist import push
from tests.ui.workshop import workshop

LIST = "Job,Task,Arrives,Duration\n0071,Doors,2027-03-08 06:00,2:30\n,Seats,,45 min\n"


@pytest.fixture
def file(tmp_path):
    def file(content, name="list.csv", encoding="utf-8"):
        (tmp_path / name).write_text(content, encoding=encoding)
        return tmp_path / name

    return file


@pytest.fixture
def checked(qtbot):
    """The import dialog, once it has come to rest."""

    def checked(window):
        qtbot.waitUntil(lambda: not window.filing.background.doing)
        return showing(window, ImportDialog)

    return checked


@pytest.fixture
def dropped(checked):
    def dropped(window, *paths):
        drop(window, *paths)
        return checked(window)

    return dropped


def confirm(dialog):
    assert dialog.confirm.isEnabled(), dialog.verdict.text()
    QTest.mouseClick(dialog.confirm, LEFT)


def answers(dialog, topic):
    return {button.text(): button for button in dialog.questions.cards[topic].findChildren(QRadioButton)}


def answer(dialog, topic, start):
    button = next(button for words, button in answers(dialog, topic).items() if words.startswith(start))
    QTest.mouseClick(button, LEFT, pos=QPoint(6, button.height() // 2))


def durations(plan, job):
    return {task.name: task.modes[0].duration for task in plan.job[job].tasks}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.title)
def test_a_list_dropped_on_any_page_is_one_undo_step(window, dropped, file, page):
    window.pages.go_to(page)
    before, dialog = window.document.plan, dropped(window, file(LIST))
    assert dialog.remarks.changes.lines.stringList() == ["Added job 0071, with 2 tasks."]
    assert window.document.plan is before
    confirm(dialog)
    assert durations(window.document.plan, "0071") == {"Doors": 150, "Seats": 45}
    assert window.spreadsheets.banner.message.text() == "Imported list.csv: 1 job and 2 tasks added."
    window.commands["undo"].trigger()
    assert window.document.plan == before and not window.document.history.canUndo()
    assert window.spreadsheets.banner.isHidden()


def test_on_the_welcome_view_a_table_starts_a_plan_and_a_plan_opens(open_window, dropped, checked, file, tmp_path):
    window = open_window(None)
    dialog = dropped(window, file(LIST))
    select(dialog.zone, "Europe/Amsterdam")
    confirm(checked(window))
    plan = window.document.plan
    assert (plan.name, plan.timezone, plan.job["0071"].release) == ("list", "Europe/Amsterdam", 360)
    assert window.on_board and window.document.modified
    window.document.history.setClean()
    files.save(workshop(), path := tmp_path / "shed.json")
    assert drop(window, path) == Qt.DropAction.CopyAction
    assert checked(window) is None and window.document.plan == workshop()


def test_problems_are_marked_and_lead_to_their_cell_until_the_file_is_corrected(window, dropped, checked, file):
    rows = "".join(f"J{number},Wash,,1:00\n" for number in range(200))
    dialog = dropped(window, file(f"{LIST}{rows}X,Oil,,soon\n"))
    problems, preview = dialog.remarks.problems, dialog.sheets.preview
    assert not dialog.confirm.isEnabled() and nameless(dialog) == []
    assert problems.lines.stringList()[0].startswith("Row 204, column D (Duration): “soon”")
    QTest.mouseClick(problems.viewport(), LEFT, pos=QPoint(20, 10))
    cell = preview.currentIndex()
    assert cell.data() == "✕ soon" and "Give a duration" in cell.data(Qt.ItemDataRole.ToolTipRole)
    assert preview.viewport().rect().contains(preview.visualRect(cell).center())
    file(f"{LIST}{rows}X,Oil,,0:10\n")
    push(dialog, "&Read the file again")
    confirm(checked(window))
    assert durations(window.document.plan, "X") == {"Oil": 10}


def test_questions_show_what_each_answer_means_and_can_be_answered_again(window, dropped, checked, file):
    dialog = dropped(window, file("Job;Task;Arrives;Duration\nP;Doors;3/4/2027 6:00;2\nQ;Doors;5/4/2027 6:00;3\n"))
    assert list(answers(dialog, Topic.DATE_ORDER)) == [
        "The day comes first  →  Sat 3 Apr 2027; all from 3 Apr to 5 Apr",
        "The month comes first  →  Thu 4 Mar 2027; all from 4 Mar to 4 May",
    ]
    assert "Minutes  →  2 min" in answers(dialog, Topic.DURATION_UNIT)
    answer(dialog, Topic.DATE_ORDER, "The month")
    assert not checked(window).confirm.isEnabled()
    answer(dialog, Topic.DURATION_UNIT, "Hours  ")
    answer(checked(window), Topic.DATE_ORDER, "The day")
    confirm(checked(window))
    plan = window.document.plan
    assert plan.clock.local(plan.job["P"].release).month == 4 and durations(plan, "P") == {"Doors": 120}


def test_another_encoding_reads_the_file_again(window, dropped, checked, file):
    dialog = dropped(window, file("Job,Task,Duration\nP,Pøevodovka,1:00\n", encoding="cp1252"))
    select(dialog.questions.cards[Topic.ENCODING].findChild(QComboBox), "Central European")
    assert checked(window).sheets.preview.cells.cell(1, 1) == "Převodovka"
    confirm(dialog)
    assert durations(window.document.plan, "P") == {"Převodovka": 60}


def test_chosen_columns_are_remembered_for_the_same_headings(window, open_window, dropped, checked, file):
    dialog = dropped(window, file("Train,Xa,Xb,Colour\nP,Doors,1:00,red\n"))
    select(dialog.sheets.kind, "Work list")
    for column, field in ((1, "Task"), (2, "Duration")):
        assert not checked(window).confirm.isEnabled()
        select(dialog.sheets.preview.header.boxes[column], field)
    assert dialog.sheets.left_out.text() == "Left out: “Colour”."
    confirm(checked(window))
    window.settings.sync()
    later = open_window(workshop())
    confirm(dropped(later, file("Week 12\nXb,Train,Colour,Xa\n0:30,Q,blue,Seats\n")))
    assert durations(later.document.plan, "Q") == {"Seats": 30}


def test_an_update_keeps_pins_and_shows_what_changed(window, hand, dropped, file):
    window.document.select(["brakes"])
    hand.press("P")
    before = window.document.plan
    job, pinned = before.job_of["brakes"], before.schedule["brakes"]
    dialog = dropped(window, file(f"Job,Task,Duration\n{job.label},Brakes,0:20\n"))
    answer(dialog, Topic.UNLISTED, "Keep everything")
    confirm(dropped(window))
    after = window.document.plan.schedule["brakes"]
    assert (after.start, after.end - after.start, after.pinned_time) == (pinned.start, 20, True)
    assert window.document.selection == {"brakes"}
    push(window.spreadsheets.banner, "Show what changed")
    (change,) = showing(window, ChangesDialog).remarks.changes.lines.stringList()
    assert "takes 20 min instead of" in change
    showing(window, ChangesDialog).close()


def test_the_sheets_of_a_workbook_can_be_left_out(window, dropped, checked, tmp_path):
    book = openpyxl.Workbook()
    for name in ("Week 1", "Week 2"):
        sheet = book.create_sheet(name)
        sheet.append(["Job", "Task", "Duration"])
        sheet.append([name, "Doors", "1:00"])
    book.save(path := tmp_path / "weeks.xlsx")
    sheets = dropped(window, path).sheets
    assert [sheets.tabs.tabText(tab) for tab in range(2)] == ["Week 1", "Week 2 (left out)"]
    for tab in range(2):
        QTest.mouseClick(sheets.tabs, LEFT, pos=sheets.tabs.tabRect(tab).center())
        QTest.keyClick(sheets.included, Qt.Key.Key_Space)
    confirm(checked(window))
    assert "Week 2" in window.document.plan.job and "Week 1" not in window.document.plan.job


def test_files_dropped_together_follow_each_other(window, dropped, checked, file):
    roster, away = file("Mechanic,Skills\nZoë,fitter\n", "a.csv"), file("Who,From\nZoë,2027-03-09\n", "b.csv")
    confirm(dropped(window, roster, away))
    confirm(checked(window))
    assert window.spreadsheets.banner.message.text() == "Imported b.csv: 1 absence added."


def test_an_edit_that_arrives_meanwhile_is_kept(window, dropped, checked, file):
    dialog = dropped(window, file(LIST))
    window.document.apply("Rename", replace(window.document.plan, name="Renamed"))
    assert not dialog.confirm.isEnabled()
    confirm(checked(window))
    assert window.document.plan.name == "Renamed" and "0071" in window.document.plan.job


def test_cancel_stops_the_reading_and_changes_nothing(window, checked, file, monkeypatch):
    cancelled, finished, read = threading.Event(), [], tables.read_sheets

    def slowly(path, encoding, progress):
        cancelled.wait(10)
        progress(1, 2)
        finished.append(path)
        return read(path)

    monkeypatch.setattr(tables, "read_sheets", slowly)
    drop(window, file(LIST))
    dialog = showing(window, ImportDialog)
    assert dialog.findChild(ErrandBar).isVisible()
    push(dialog, "Cancel")
    cancelled.set()
    assert checked(window) is None and not finished and not window.document.modified


def test_a_file_that_is_no_table_is_named_with_the_cause(window, dropped, file):
    dialog = dropped(window, file("%PDF-1.7", "list.pdf"))
    (problem,) = dialog.remarks.problems.lines.stringList()
    assert "list.pdf: this is not a table" in problem and not dialog.confirm.isEnabled()
    dialog.reject()


def test_a_blank_template_filled_in_imports_from_the_first_steps(open_window, qtbot, checked, choose_file, tmp_path):
    window = open_window(new_plan("Empty", workshop().start.date(), "UTC"))
    choose_file(path := tmp_path / "blank.xlsx")
    QTest.mouseClick(next(c for c in window.first_steps.findChildren(Card) if "mport" in c.accessibleName()), LEFT)
    menu = showing(window, Primer).findChild(QMenu)
    menu.popup(QPoint())
    with qtbot.waitSignal(window.filing.said):
        pick(qtbot, menu, "&Work list")
    book = openpyxl.load_workbook(path)
    book.active.append(["0071", "Doors", None, None, "2h30"])
    book.save(path)
    QTest.mouseClick(showing(window, Primer).choose, LEFT)
    confirm(checked(window))
    assert durations(window.document.plan, "0071") == {"Doors": 150}


@pytest.mark.parametrize("page", [WORK, WORKSHOP], ids=lambda page: page.title)
def test_the_pages_have_an_import_button(window, checked, choose_file, file, page):
    choose_file(file(LIST))
    window.pages.go_to(page)
    push(window.pages.shown, "Import…")
    QTest.keyClick(showing(window, Primer), Qt.Key.Key_Return)
    confirm(checked(window))
    assert "0071" in window.document.plan.job


@pytest.mark.parametrize("staffed", [False, True])
def test_the_sample_imports_as_it_is_and_can_be_staffed(open_window, qtbot, checked, choose_file, tmp_path, staffed):
    window = open_window(before := workshop() if staffed else new_plan("Empty", workshop().start.date(), "UTC"))
    choose_file(tmp_path / "sample.xlsx")
    window.commands["import"].trigger()
    primer = showing(window, Primer)
    QTest.mouseClick(primer.save, LEFT)
    qtbot.waitUntil(lambda: "sample.xlsx" in primer.message.text())
    QTest.mouseClick(primer.choose, LEFT)
    confirm(checked(window))
    plan = window.document.plan
    assert len(plan.task) == len(before.task) + 5 and not stranded(plan)
    assert (plan.resources == before.resources) == staffed


def test_a_list_can_start_a_new_plan_while_another_is_open(window, checked, choose_file, file):
    choose_file(file(LIST))
    window.commands["import"].trigger()
    primer = showing(window, Primer)
    QTest.mouseClick(primer.afresh, LEFT, pos=QPoint(6, primer.afresh.height() // 2))
    QTest.mouseClick(primer.choose, LEFT)
    confirm(checked(window))
    assert list(window.document.plan.job) == ["0071"] and not window.document.plan.resources


def test_what_a_list_needs_is_added_to_the_workshop_in_one_step(open_window, dropped, file):
    window = open_window(new_plan("Empty", workshop().start.date(), "UTC"))
    listed = "Job,Task,Duration,Needs\n1,Doors,2h,pit + 2 fitter\n,Wheels,1h,wheel lathe + 3 fitter\n"
    confirm(dropped(window, file(listed)))
    window.pages.go_to(WORKSHOP)
    push(window.pages.shown, "Add what is missing…")
    push(showing(window, LackingDialog), "Add")
    plan = window.document.plan
    added = [(resource.name, resource.kind, bool(resource.calendar)) for resource in plan.resources]
    fitters = [(f"Fitter {number}", "mechanic", True) for number in (1, 2, 3)]
    assert added == [("Pit 1", "track", False), *fitters, ("Wheel lathe 1", "machine", False)] and not stranded(plan)
    window.document.history.undo()
    assert not window.document.plan.resources
