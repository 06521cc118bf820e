from threading import Event

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain.search import Query, search
from planner.ui.printing.dialog import preview
from planner.ui.printing.dialog.period import Stretch
from tests.ui.hand import LEFT, Hand
from tests.ui.paper import text_of
from tests.ui.test_accessibility import nameless
from tests.ui.workshop import placed, workshop


def opened(qtbot, window):
    Hand(window).press("Ctrl+P")
    qtbot.waitUntil(lambda: window.printing.dialog.settled)
    return window.printing.dialog


def pick(box, words):
    QTest.keyClick(box, Qt.Key.Key_Home)
    for _ in range(box.count()):
        if words in box.currentText():
            return
        QTest.keyClick(box, Qt.Key.Key_Down)
    raise AssertionError(f"{words} is not offered")


@pytest.fixture
def dialog(qtbot, window):
    return opened(qtbot, window)


@pytest.fixture
def saved(qtbot, window, dialog, choose_file, tmp_path):
    def saved():
        qtbot.waitUntil(lambda: dialog.settled)
        choose_file(path := tmp_path / "out.pdf")
        with qtbot.waitSignal(window.filing.exported):
            QTest.mouseClick(dialog.pdf, LEFT)
        return [text_of(page) for page in PdfReader(path).pages]

    return saved


def test_the_preview_follows_the_choices_and_turns_pages(qtbot, dialog):
    assert dialog.preview.count.text() == "of 1" and not nameless(dialog)
    pick(dialog.form.sheet, "Job cards")
    qtbot.waitUntil(lambda: dialog.settled)
    first = dialog.preview.sheet.pixmap().toImage()
    assert dialog.preview.count.text() == "of 2" and first.height() > first.width() and not dialog.png.isEnabled()
    QTest.mouseClick(dialog.preview.forward, LEFT)
    qtbot.waitUntil(lambda: dialog.settled)
    assert dialog.preview.sheet.pixmap().toImage() != first and not dialog.preview.forward.isEnabled()


def test_a_slow_preview_holds_nothing_up_and_gives_way_to_the_latest_choice(qtbot, dialog, monkeypatch):
    entered, go_on, compose = Event(), Event(), preview.compose
    monkeypatch.setattr(preview, "compose", lambda *given: (entered.set(), go_on.wait(10), compose(*given))[-1])
    pick(dialog.form.sheet, "Job cards")
    qtbot.waitUntil(entered.is_set)
    pick(dialog.form.sheet, "mechanics")
    assert dialog.preview.pending
    go_on.set()
    qtbot.waitUntil(lambda: dialog.settled)
    assert [page.head.title for page in dialog.preview.booklet.pages] == ["Ada"]


def test_an_edit_behind_the_dialog_is_printed_as_an_unsaved_change(window, saved):
    assert "unsaved changes" not in saved()[0]
    window.document.apply("Move", window.document.plan.with_placements([placed("test", 23, 24, "pit-2")]))
    (page,) = saved()
    assert "unsaved changes" in page and "1 late job" in page


def test_rows_come_from_the_selection_the_filter_or_ticks(qtbot, window, dialog, saved):
    def rows():
        (page,) = saved()
        return [name for name in ("Pit 1", "Pit 2", "Ada", "4011", "7502") if name in page]

    window.document.select(["doors"])
    window.board.lens.show_matches(search(window.document.plan, Query("brakes")), only=True)
    qtbot.waitUntil(lambda: dialog.settled)
    pick(dialog.form.rows, "selection")
    assert rows() == ["Pit 2", "7502"]
    pick(dialog.form.rows, "filter")
    assert rows() == ["Pit 1", "Ada", "4011"]
    pick(dialog.form.rows, "ticked")
    qtbot.waitUntil(lambda: dialog.settled)
    assert not dialog.pdf.isEnabled() and "Nothing to print" in dialog.preview.sheet.text()
    dialog.form.ticks.setCurrentItem(dialog.form.ticks.rows["mechanics", "ada"])
    QTest.keyClick(dialog.form.ticks, Qt.Key.Key_Space)
    assert rows() == ["Ada", "4011"]


def test_changing_a_day_chooses_days_and_never_turns_the_period_round(dialog, saved):
    QTest.keyClick(dialog.form.period.first, Qt.Key.Key_Up)
    assert dialog.form.period.stretch.value is Stretch.DAYS
    assert "Tue 2 Feb 2027" in saved()[0] and "Wash" not in saved()[0]


def test_choices_are_remembered(qtbot, dialog, open_window):
    for box, words in ((dialog.form.sheet, "tracks"), (dialog.form.paper, "A3"), (dialog.form.period.stretch, "Today")):
        pick(box, words)
    QTest.keyClick(dialog.form.black_and_white, Qt.Key.Key_Space)
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert dialog.isHidden()
    assert opened(qtbot, open_window(workshop())).form.order() == dialog.form.order()


def test_a_picture_goes_to_a_file_or_the_clipboard(qtbot, window, dialog, choose_file, tmp_path):
    choose_file(path := tmp_path / "out.png")
    for button in (dialog.png, dialog.copy):
        with qtbot.waitSignal(window.filing.exported):
            QTest.mouseClick(button, LEFT)
    assert QImage(str(path)).size() == QApplication.clipboard().image().size() != QImage().size()
    QApplication.clipboard().clear()


def test_stop_leaves_the_old_file(qtbot, window, dialog, choose_file, tmp_path, monkeypatch):
    (path := tmp_path / "out.pdf").write_text("last week")
    go_on, compose = Event(), preview.compose
    monkeypatch.setattr("planner.ui.printing.dialog.window.compose", lambda *given: go_on.wait(10) and compose(*given))
    choose_file(path)
    QTest.mouseClick(dialog.pdf, LEFT)
    assert dialog.bar.isVisible()
    QTest.mouseClick(dialog.stop, LEFT)
    go_on.set()
    qtbot.waitUntil(dialog.pdf.isEnabled)
    assert "Stopped" in dialog.message.text() and path.read_text() == "last week"


def test_a_file_that_cannot_be_written_is_reported_in_the_dialog(qtbot, dialog, choose_file, tmp_path):
    choose_file(tmp_path / "gone" / "out.pdf")
    QTest.mouseClick(dialog.pdf, LEFT)
    qtbot.waitUntil(lambda: "folder does not exist" in dialog.message.text())


def test_printing_takes_the_pages_asked_for(qtbot, window, dialog, monkeypatch, tmp_path):
    def answer(asking):
        asking.printer().setOutputFileName(str(tmp_path / "out.pdf"))
        asking.printer().setPrintRange(QPrinter.PrintRange.PageRange)
        asking.printer().setFromTo(2, 2)
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", answer)
    pick(dialog.form.sheet, "Job cards")
    with qtbot.waitSignal(window.filing.exported):
        QTest.mouseClick(dialog.print, LEFT)
    (page,) = PdfReader(tmp_path / "out.pdf").pages
    assert "7502" in text_of(page) and "Page 2 of 2" in text_of(page) and page.mediabox.height > page.mediabox.width


def test_a_missing_font_is_named(qtbot, open_window, monkeypatch):
    monkeypatch.setattr("planner.ui.printing.glyphs._can_draw", lambda letter: letter != "王")
    warning = opened(qtbot, open_window(workshop(name="王"))).warning
    assert warning.isVisible() and "Noto Sans CJK" in warning.text()
