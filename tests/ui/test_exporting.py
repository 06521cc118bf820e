import csv
import threading

import icalendar
import openpyxl
import pytest
from PySide6.QtCore import QLocale

from planner.persistence import ical, tables
from planner.ui.spreadsheets import exporting
from planner.ui.spreadsheets.importing import ImportDialog
from tests.ui.clerk import drop, export, showing
from tests.ui.typist import push


@pytest.fixture
def exported(window, qtbot, choose_file, tmp_path):
    def exported(name, format, **choices):
        choose_file(tmp_path / name)
        qtbot.waitUntil(window.isActiveWindow)
        with qtbot.waitSignal(window.filing.exported):
            export(window, format, **choices)
        return tmp_path / name

    return exported


def events(path):
    return icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")


def test_a_workbook_has_a_sheet_per_view_and_imports_again_unchanged(window, exported, qtbot):
    path = exported("week.xlsx", "Excel")
    assert openpyxl.load_workbook(path).sheetnames[:2] == ["Tasks", "Mechanics"]
    drop(window, path)
    dialog = showing(window, ImportDialog)
    qtbot.waitUntil(lambda: dialog.verdict.text() == "The file changes nothing in the plan.")
    dialog.reject()


def test_the_chosen_rows_and_separator_are_written_and_remembered(window, exported):
    first = exported("a.csv", "CSV", rows="A row for each assignment", separator="Semicolon")
    rows = list(csv.DictReader(first.read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
    assert sum(bool(row["Resource"]) for row in rows) == sum(
        len(p.uses) for p in window.document.plan.schedule.values()
    )
    assert exported("b.csv", "CSV").read_bytes() == first.read_bytes()


@pytest.mark.parametrize(("locale", "mark"), [("en_GB", ","), ("nl_NL", ";"), ("de_DE", ";"), ("de_CH", ";")])
def test_the_separator_follows_the_locale(exported, locale, mark):
    QLocale.setDefault(QLocale(locale))
    try:
        assert exported("week.csv", "CSV").read_text(encoding="utf-8-sig").startswith(f"Job{mark}Task")
    finally:
        QLocale.setDefault(QLocale.c())


def test_calendars_for_one_and_for_each_mechanic_have_the_same_events(window, exported, tmp_path):
    own = events(exported("own.ics", "Calendar", whose="Only Ada"))
    exported("week.ics", "Calendar", whose="A file for each")
    assert len(list(tmp_path.glob("week *.ics"))) == len(ical.mechanics(window.document.plan))
    assert own and [e["uid"] for e in own] == [e["uid"] for e in events(tmp_path / "week Ada.ics")]


def test_cancel_leaves_the_old_file(window, qtbot, choose_file, tmp_path, monkeypatch):
    cancelled = threading.Event()

    def slowly(*arguments, **options):
        cancelled.wait(10)
        tables.export_schedule(*arguments, **options)

    monkeypatch.setattr(exporting, "export_schedule", slowly)
    (folder := tmp_path / "out").mkdir()
    (path := folder / "week.csv").write_text("keep")
    choose_file(path)
    push(export(window, "CSV"), "Cancel")
    cancelled.set()
    qtbot.waitUntil(lambda: not window.filing.background.doing)
    assert [file.read_text() for file in folder.iterdir()] == ["keep"]


def test_a_file_that_cannot_be_written_is_named_in_the_dialog(window, qtbot, choose_file, tmp_path):
    choose_file(tmp_path / "gone" / "week.xlsx")
    dialog = export(window, "Excel")
    qtbot.waitUntil(dialog.mistake.isVisible)
    assert "week.xlsx" in dialog.mistake.text() and dialog.confirm.isEnabled()
    dialog.reject()
