from pathlib import Path
from threading import Event

import pytest

from planner.persistence import files
from planner.persistence.examples import examples
from planner.persistence.home import make_home
from planner.ui.keeping import saver
from tests.ui.clerk import export
from tests.ui.hand import words
from tests.ui.workshop import workshop


@pytest.fixture
def settle(window, qtbot):
    return lambda: qtbot.waitUntil(lambda: not window.filing.background.doing, timeout=30_000)


@pytest.fixture
def edited(window, hand):
    hand.drag("jobs", ("a", 10), ("a", 11))
    assert window.isWindowModified()
    return window.document.plan


def test_a_json_plan_is_saved_under_a_document_name_and_then_without_asking(
    window, hand, settle, choose_file, tmp_path
):
    files.save(workshop(), source := tmp_path / "week 5.json")
    window.filing.open(source)
    settle()
    suggested = choose_file(tmp_path / "week 5.1")
    for _ in range(2):
        hand.press("Ctrl+S")
        settle()
    assert [Path(name).name for name in suggested] == ["week 5.planner"]
    assert files.load(tmp_path / "week 5.1.planner").plan == workshop()
    assert window.windowTitle().startswith("week 5.1.planner")


def test_a_completed_name_does_not_replace_a_file_unasked(window, settle, choose_file, answer_question, tmp_path):
    (old := tmp_path / "old.csv").write_text("keep")
    choose_file(tmp_path / "old")
    asked = answer_question("No")
    export(window, "CSV").reject()
    settle()
    assert asked and old.read_text() == "keep"


def test_a_bad_file_is_named_and_costs_nothing(window, edited, settle, tmp_path):
    (path := tmp_path / "cut.json").write_text('{"format": "plan')
    window.filing.open(path)
    settle()
    assert "cut.json" in words(window.messages)
    assert window.document.plan is edited and window.isWindowModified()


@pytest.mark.parametrize(("button", "stays"), [("Cancel", True), ("Discard", False)])
def test_opening_and_closing_ask_before_discarding(window, edited, settle, answer_question, button, stays):
    asked = answer_question(button)
    window.filing.open(examples()[0])
    settle()
    assert (window.document.plan is edited) == stays
    window.document.apply("Edit", workshop(name="Edited"))
    window.close()
    assert window.isVisible() == stays
    assert len(asked) == 2


def test_closing_saves_first_when_asked_to(window, edited, qtbot, choose_file, answer_question, tmp_path):
    choose_file(path := tmp_path / "shed.planner")
    answer_question("Save")
    window.close()
    qtbot.waitUntil(lambda: not window.isVisible(), timeout=30_000)
    assert files.load(path).plan == edited


@pytest.mark.parametrize("name", ["gone/shed.planner", "x" * 300], ids=["no folder", "too long"])
def test_a_failed_save_keeps_the_window_open(window, edited, settle, choose_file, answer_question, tmp_path, name):
    choose_file(tmp_path / name)
    answer_question("Save")
    window.close()
    settle()
    assert window.isVisible() and window.isWindowModified()
    assert "cannot be written" in words(window.messages)


def test_reopening_the_same_file_shows_what_was_just_saved(
    window, hand, settle, choose_file, answer_question, tmp_path
):
    choose_file(tmp_path / "shed.planner")
    hand.press("Ctrl+S")
    settle()
    hand.drag("jobs", ("a", 10), ("a", 11))
    edited = window.document.plan
    answer_question("Save")
    hand.press("Ctrl+O")
    settle()
    assert window.document.plan == edited and not window.document.history.canUndo()


def test_an_edit_made_while_saving_is_still_unsaved(window, hand, settle, choose_file, monkeypatch, tmp_path):
    disk = Event()
    monkeypatch.setattr(saver, "make_home", lambda *what: disk.wait(30) and make_home(*what))
    choose_file(tmp_path / "shed.planner")
    hand.press("Ctrl+S")
    assert "Saving shed.planner" in words(window.status)
    hand.drag("jobs", ("a", 10), ("a", 11))
    disk.set()
    settle()
    assert window.isWindowModified()
