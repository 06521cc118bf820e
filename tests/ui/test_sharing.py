import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.persistence import files
from planner.persistence.store.store import Store
from tests import postgres
from tests.ui.hand import LEFT, words
from tests.ui.keeping import PATIENCE, asked, hours, save_elsewhere, settle, stored
from tests.ui.typist import keys
from tests.ui.workshop import workshop


@pytest.fixture
def place(address):
    files.save(workshop(), place := replace(address, plan="North"))
    return place


@pytest.fixture
def join(window, qtbot):
    """Opens a shared plan, and returns a function that looks at the server once."""

    def join(place):
        window.filing.open(place)
        settle(qtbot, window)
        window.follower.timer.stop()
        return look

    def look():
        window.follower.look()
        qtbot.waitUntil(lambda: not window.follower.background.doing, timeout=PATIENCE)
        settle(qtbot, window)

    return join


def run(qtbot, window, command):
    window.commands[command].trigger()
    settle(qtbot, window)
    return hours(window.document.plan)


def test_a_plan_is_put_in_a_database_and_opened_again_with_no_password_kept(window, qtbot, address):
    window.commands["connect"].trigger()
    dialog = asked(qtbot, window)
    QApplication.clipboard().setText(postgres.url(address))
    QTest.keyClick(dialog.host, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert dialog.host.text() == address.host
    QTest.mouseClick(dialog.connect_button, LEFT)
    qtbot.waitUntil(dialog.put.isEnabled, timeout=PATIENCE)
    QTest.mouseClick(dialog.put, LEFT)
    settle(qtbot, window)
    (recent,) = window.recent.places
    assert recent == replace(address, plan="Test shed") and not recent.password
    window.filing.open(recent)
    dialog = asked(qtbot, window)
    dialog.password.setText(address.password)
    with qtbot.waitSignal(window.document.opened, timeout=PATIENCE):
        QTest.keyClick(dialog.password, Qt.Key.Key_Return)
    save_elsewhere(address, "doors", 15)
    qtbot.waitUntil(lambda: hours(window.document.plan) == (9, 15, 18), timeout=PATIENCE)
    assert not window.isWindowModified()


def test_others_saves_come_in_under_unsaved_edits_and_outlast_undo(window, hand, qtbot, place, join):
    look = join(place)
    hand.drag("jobs", ("b", 13.5), ("b", 14.5))
    run(qtbot, window, "save")
    hand.drag("jobs", ("a", 10), ("a", 11))
    save_elsewhere(place, "doors", 16)
    look()
    assert hours(window.document.plan) == (10, 16, 18) and window.isWindowModified()
    assert window.printing.version.startswith("unsaved changes since save 3, ")
    assert [run(qtbot, window, "undo") for _ in range(2)] == [(9, 16, 18)] * 2
    assert "someone else has changed it since: Doors" in words(window.messages)
    assert [run(qtbot, window, "redo") for _ in range(2)] == [(9, 16, 18), (10, 16, 18)]
    save_elsewhere(place, "test", 19)
    run(qtbot, window, "save")
    look()
    assert stored(place) == hours(window.document.plan) == (10, 16, 19) and not window.isWindowModified()
    assert window.printing.version.startswith("save 5, ")


def test_others_saves_wait_for_the_end_of_a_drag_and_of_typing(window, hand, place, join):
    look = join(place)
    hand.hold("jobs", ("a", 10), ("a", 11))
    save_elsewhere(place, "doors", 15)
    look()
    assert hours(window.document.plan) == (9, 13, 18)
    hand.let_go()
    window.work.reveal("doors")
    keys("<F2>x")
    look()
    assert hours(window.document.plan) == (10, 13, 18)
    keys("<Esc>")
    look()
    assert hours(window.document.plan) == (10, 15, 18)


@pytest.mark.parametrize(("column", "doors"), [(1, 14), (2, 16)])
def test_a_dispute_waits_for_a_choice_while_the_rest_comes_in(window, hand, qtbot, place, join, column, doors):
    look = join(place)
    hand.drag("jobs", ("b", 13.5), ("b", 14.5))
    save_elsewhere(place, "doors", 16)
    for hour in (19, 20):
        save_elsewhere(place, "test", hour)
        look()
        assert hours(window.document.plan) == (9, 14, hour)
    assert "You and Bram have both changed 1 thing" in words(window.messages)
    run(qtbot, window, "save")
    dialog = asked(qtbot, window)
    assert not dialog.merge.isEnabled() and stored(place) == (9, 16, 20)
    at = dialog.table.visualItemRect(dialog.table.item(0, column)).center()
    QTest.mouseClick(dialog.table.viewport(), LEFT, pos=at)
    QTest.mouseClick(dialog.merge, LEFT)
    settle(qtbot, window)
    assert stored(place) == hours(window.document.plan) == (9, doors, 20)
    assert window.follower.banner.isHidden() and not window.isWindowModified()


def test_a_save_without_a_server_is_made_when_it_is_back(window, hand, qtbot, server, place, join):
    look = join(place)
    hand.drag("jobs", ("a", 10), ("a", 11))
    server.stop()
    try:
        run(qtbot, window, "save")
        look()
        assert "Not connected" in words(window.messages) and window.isWindowModified()
    finally:
        server.start()
    save_elsewhere(place, "doors", 15)
    look()
    assert stored(place) == (10, 15, 18)
    assert window.follower.banner.isHidden() and not window.isWindowModified()


def test_closing_does_not_wait_for_a_silent_server(window, qtbot, place, join, monkeypatch):
    join(place)
    before, answer = set(threading.enumerate()), threading.Event()
    monkeypatch.setattr(Store, "latest", lambda store: answer.wait())
    window.follower.look()
    assert window.close()
    answer.set()
    for thread in set(threading.enumerate()) - before:
        qtbot.waitUntil(lambda thread=thread: isinstance(thread, threading._DummyThread) or not thread.is_alive())


def test_a_read_only_role_looks_and_exports_but_changes_nothing(
    window, hand, qtbot, server, place, join, choose_file, tmp_path
):
    server.execute(
        place, "CREATE ROLE onlooker LOGIN PASSWORD 'x'; GRANT SELECT ON ALL TABLES IN SCHEMA public TO onlooker"
    )
    look = join(replace(place, user="onlooker", password="x"))
    assert "Read-only" in words(window.messages)
    hand.drag("jobs", ("a", 10), ("a", 11))
    hand.click("jobs", "b", 13.5)
    assert window.document.selection == {"doors"}
    assert not any(window.commands[id].isEnabled() for id in ("pin", "unplace", "optimise", "save", "outage", "roll"))
    window.work.reveal("doors")
    keys("x\n")
    assert "may not edit" in words(window.messages)
    window.document.apply("By any other way", workshop(name="Changed"))
    qtbot.waitUntil(lambda: window.document.plan == workshop())
    save_elsewhere(place, "doors", 15)
    look()
    assert hours(window.document.plan) == (9, 15, 18) and not window.isWindowModified()
    choose_file(copy := tmp_path / "copy.planner")
    run(qtbot, window, "save-as")
    assert stored(copy) == (9, 15, 18) and window.commands["optimise"].isEnabled()
