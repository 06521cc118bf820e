import sqlite3
from contextlib import closing

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from planner.persistence import files
from planner.persistence.recovery import Recovery
from planner.ui.keeping.autosave import Autosave
from tests.ui.hand import LEFT, NO_KEYS, Hand, words
from tests.ui.keeping import PATIENCE, asked, hours, save_elsewhere, settle, stored
from tests.ui.typist import push
from tests.ui.workshop import workshop


@pytest.fixture
def path(window, qtbot, tmp_path):
    files.save(workshop(), path := tmp_path / "week.planner")
    window.filing.open(path)
    settle(qtbot, window)
    return path


def save(qtbot, window):
    window.commands["save"].trigger()
    settle(qtbot, window)


def test_someone_elses_save_is_merged_only_when_asked(window, hand, qtbot, path):
    hand.drag("jobs", ("a", 10), ("a", 11))
    save_elsewhere(path, "doors", 15)
    save(qtbot, window)
    dialog = asked(qtbot, window)
    assert "Bram saved “week.planner”" in words(dialog) and stored(path) == (9, 15, 18)
    QTest.mouseClick(dialog.merge, LEFT)
    settle(qtbot, window)
    assert stored(path) == hours(window.document.plan) == (10, 15, 18) and not window.isWindowModified()
    window.commands["undo"].trigger()
    assert hours(window.document.plan) == (9, 15, 18)


def test_a_copy_leaves_their_file_alone_and_has_its_history(window, hand, qtbot, path, choose_file):
    hand.drag("jobs", ("a", 10), ("a", 11))
    save_elsewhere(path, "doors", 15)
    choose_file(path)
    window.commands["save-as"].trigger()
    dialog = asked(qtbot, window)
    choose_file(copy := path.with_name("mine.planner"))
    QTest.mouseClick(dialog.copy, LEFT)
    settle(qtbot, window)
    assert (stored(path), stored(copy)) == ((9, 15, 18), (10, 13, 18))
    assert len(window.document.home.store.history()) == 3


def test_an_older_copy_put_in_its_place_does_not_take_saved_work_away(window, hand, qtbot, path, choose_file):
    older = path.read_bytes()
    hand.drag("jobs", ("a", 10), ("a", 11))
    save(qtbot, window)
    path.write_bytes(older)
    save_elsewhere(path, "doors", 15)
    choose_file(copy := path.with_name("mine.planner"))
    save(qtbot, window)
    dialog = asked(qtbot, window)
    assert "Another file took the place of “week.planner”" in words(dialog)
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    settle(qtbot, window)
    assert (stored(path), stored(copy)) == ((9, 15, 18), (10, 13, 18))


def test_a_file_that_has_become_newer_is_not_saved_over(window, hand, qtbot, path):
    hand.drag("jobs", ("a", 10), ("a", 11))
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("UPDATE alembic_version SET version_num = '99'")
    before = path.read_bytes()
    save(qtbot, window)
    assert "from a newer Depot Planner" in words(window.messages)
    assert path.read_bytes() == before and window.isWindowModified()


def test_versions_are_named_compared_and_restored_in_one_step(window, hand, qtbot, path):
    def click(row, keys=NO_KEYS):
        at = panel.saves.visualItemRect(panel.saves.item(row)).center()
        QTest.mouseClick(panel.saves.viewport(), LEFT, keys, at)
        settle(qtbot, window)

    panel = window.history
    hand.press("Ctrl+H")
    hand.drag("jobs", ("a", 10), ("a", 11))
    window.commands["save-named"].trigger()
    QTest.keyClicks(dialog := asked(qtbot, window).name, "As agreed")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    settle(qtbot, window)
    assert window.printing.version.startswith("save 2 “As agreed”, ")
    hand.drag("jobs", ("b", 13.5), ("b", 15.5))
    assert window.printing.version.startswith("unsaved changes since save 2 “As agreed”, ")
    save(qtbot, window)
    assert window.printing.version.startswith("save 3, ")
    assert panel.saves.item(1).text().startswith("2. As agreed") and "Moved Brakes" in panel.saves.item(1).text()
    click(1)
    assert (hours(window.board.previewed), hours(window.stage.preview.ghosts_of)) == ((10, 13, 18), (9, 13, 18))
    click(0)
    click(2, Qt.KeyboardModifier.ControlModifier)
    assert panel.heading.text() == "2 changes from save 1 to save 3"
    click(2)
    QTest.mouseClick(panel.restore, LEFT)
    assert window.document.plan == workshop() and window.board.previewed is None
    window.commands["undo"].trigger()
    assert hours(window.document.plan) == (10, 15, 18) and not window.isWindowModified()


@pytest.fixture
def autosave_of(qtbot, tmp_path):
    made = []

    def autosave_of(window):
        made.append(autosave := Autosave(window, tmp_path / "recovery"))
        autosave.timer.setInterval(0)
        qtbot.waitUntil(lambda: not autosave.background.doing)
        return autosave

    yield autosave_of
    for autosave in made:
        autosave.shut_down()


@pytest.mark.parametrize("ever_saved", [True, False])
def test_unsaved_work_is_offered_after_a_crash(window, open_window, qtbot, autosave_of, request, ever_saved):
    path = request.getfixturevalue("path") if ever_saved else None
    autosave = autosave_of(window)
    with qtbot.waitSignal(autosave.kept, timeout=PATIENCE):
        Hand(window).drag("jobs", ("a", 10), ("a", 11))
    second = open_window(None)
    assert autosave_of(second).banner.isHidden()
    autosave._recovery.release()  # as the system does when a process dies
    banner = autosave_of(second).banner
    assert "unsaved changes" in words(banner)
    push(banner, "Recover")
    assert (hours(second.document.plan), second.document.place) == ((10, 13, 18), path)
    assert second.isWindowModified() and banner.isHidden()
    if path:
        save_elsewhere(path, "doors", 15)
        save(qtbot, second)
        QTest.mouseClick(asked(qtbot, second).merge, LEFT)
        settle(qtbot, second)
        assert stored(path) == (10, 15, 18)


def test_saved_work_leaves_nothing_to_recover(window, hand, qtbot, path, autosave_of, tmp_path):
    autosave = autosave_of(window)
    with qtbot.waitSignal(autosave.kept, timeout=PATIENCE):
        hand.drag("jobs", ("a", 10), ("a", 11))
    save(qtbot, window)
    autosave.shut_down()
    assert not Recovery.abandoned(tmp_path / "recovery")
