from datetime import datetime

import pytest
from PySide6.QtCore import QDate, Qt, QTimeZone
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.persistence import files
from planner.ui.shell.pages import BOARD, PAGES, WORK, WORKSHOP
from planner.ui.welcome.card import Card
from tests.ui.hand import LEFT, Hand, result, words
from tests.ui.workshop import workshop


def cards(window):
    return {card.accessibleName(): card for card in window.findChildren(Card) if card.isVisible()}


def choose(qtbot, window, start):
    QApplication.processEvents()
    QTest.mouseClick(next(card for title, card in cards(window).items() if title.startswith(start)), LEFT)
    qtbot.waitUntil(lambda: not window.filing.background.doing)


def test_with_no_plan_the_example_is_one_click_away(open_window, qtbot):
    window = open_window(None)
    assert window.windowTitle().endswith("Depot Planner")
    assert not any(window.commands[id].isEnabled() for id in ("save", "pdf", "optimise", "page-work", "move-now"))
    choose(qtbot, window, "Plan a depot")
    assert window.board.isVisible()
    assert window.document.plan.schedule
    Hand(window).press("Ctrl+W")
    assert "New plan" in cards(window)


@pytest.mark.parametrize(
    ("start", "page", "tabs"),
    [("Fit a closure", "Board", ["Upkeep"]), ("Book a", "Booking", ["Booking"]), ("Find what", "Outlook", ["Outlook"])],
)
def test_an_example_opens_on_its_page_and_says_what_to_try(open_window, qtbot, start, page, tabs):
    window = open_window(None)
    choose(qtbot, window, start)
    assert window.pages.current.title == page
    assert [page.title for index, page in enumerate(PAGES) if window.pages.tabs.isTabVisible(index)][3:] == tabs
    QTest.mouseClick(window.tour.button, LEFT)
    assert "Try this, 2 of" in words(window.tour)
    Hand(window).press("Ctrl+W")
    assert not window.tour.isVisible()


def test_what_to_try_stays_on_its_page_and_the_way_there_is_not_told_again(open_window, qtbot):
    window = open_window(None)
    choose(qtbot, window, "Find what")
    Hand(window).press("Alt+1")
    assert not window.tour.isVisible() and not window.messages.invitation.isVisible()
    Hand(window).press("Alt+6")
    assert window.tour.isVisible()
    QTest.mouseClick(window.tour.dismiss, LEFT)
    Hand(window).press("Alt+1")
    Hand(window).press("Alt+6")
    assert not window.tour.isVisible()


def test_a_new_plan_has_a_name_a_first_day_a_zone_and_a_day_shift(open_window, qtbot):
    window = open_window(None)
    choose(qtbot, window, "New plan")
    dialog = QApplication.activeModalWidget()
    assert dialog.zone.currentText() in (QTimeZone.systemTimeZoneId().toStdString(), "UTC")
    QTest.keyClicks(dialog.name, "Shed 4")
    dialog.first_day.setDate(QDate(2026, 3, 8))
    dialog.first_day.selectAll()
    QTest.keyClicks(dialog.first_day, "01 Jan 2027")
    assert "Week 53" in words(dialog)
    dialog.zone.setCurrentText("Europe/Amsterdm")
    QTest.keyClick(dialog.name, Qt.Key.Key_Return)
    assert "Europe/Amsterdam" in dialog.mistake.text()
    assert window.pages.current is None
    dialog.zone.setCurrentText("new york")
    QTest.keyClick(dialog.name, Qt.Key.Key_Return)
    plan = window.document.plan
    assert (plan.name, plan.start, plan.timezone) == ("Shed 4", datetime(2027, 1, 1), "America/New_York")
    assert [hours.between(0, 72 * HOUR) for hours in plan.hours.values()] == [[(8 * HOUR, 16 * HOUR)]]


def test_a_new_plan_asks_about_the_changes_to_the_old_one(window, hand, answer_question):
    hand.drag("jobs", ("a", 10), ("a", 11))
    asked = answer_question("Cancel")
    hand.press("Ctrl+N")
    QApplication.activeModalWidget().accept()
    assert asked
    assert window.document.plan.name == "Test shed"


def test_a_newcomer_is_led_from_an_empty_plan_to_paper(open_window, qtbot, process, choose_file, tmp_path):
    whole = workshop()
    window = open_window(Plan(whole.start))
    banner = window.messages.invitation
    choose(qtbot, window, "1.")
    assert window.pages.current is WORKSHOP
    window.document.apply("Add resources", workshop(jobs=(), links=(), schedule={}))
    QTest.mouseClick(banner.button, LEFT)
    assert window.pages.current is WORK
    window.document.apply("Add work", workshop(schedule={}))
    QTest.mouseClick(banner.button, LEFT)
    assert window.board.isVisible()
    process.end(result(whole))
    qtbot.waitUntil(banner.isVisible)
    choose_file(tmp_path / "week.pdf")
    QTest.mouseClick(banner.button, LEFT)
    QTest.mouseClick(window.printing.dialog.pdf, LEFT)
    qtbot.waitUntil(banner.isHidden)
    assert (tmp_path / "week.pdf").stat().st_size


def test_recent_plans_are_offered_next_time_and_one_that_has_gone_says_so(open_window, qtbot, tmp_path):
    first = open_window(None)
    for name in ("R&D.json", "gone.json", "R&D.json"):
        files.save(workshop(name=name), tmp_path / name)
        first.filing.open(tmp_path / name)
        qtbot.waitUntil(lambda: not first.filing.background.doing)
    (tmp_path / "gone.json").unlink()
    window = open_window(None)
    assert [title for title in cards(window) if title.endswith(".json")] == ["R&D.json", "gone.json"]
    choose(qtbot, window, "gone")
    assert "gone.json" in words(window.messages)
    menu = next(menu for menu in window.findChildren(QMenu) if menu.title() == "Open &recent")
    menu.aboutToShow.emit()
    menu.actions()[0].trigger()
    qtbot.waitUntil(lambda: window.document.plan.name == "R&D.json")


def test_the_boards_keys_rest_on_other_pages_and_its_view_is_kept(window, hand):
    hand.click("jobs", "a", 10)
    window.board.axis.zoom_by(3)
    scale = window.board.axis.scale
    hand.press("Alt+3")
    assert not window.side.isVisible()
    assert not any(window.commands[id].isEnabled() for id in ("pin", "unplace", "select-all", "escape"))
    QTest.mouseClick(window.pages.tabs, LEFT, pos=window.pages.tabs.tabRect(0).center())
    QTest.qWait(1)
    assert window.pages.current is BOARD
    assert window.side.isVisible()
    assert window.board.axis.scale == scale


def test_the_status_line_suggests_dragging_a_bar_only_when_there_is_one(open_window):
    window = open_window(workshop(jobs=(), links=(), schedule={}))
    assert not words(window.status)
    window.document.apply("Add work", workshop())
    assert "Drag a task" in words(window.status)


def test_saving_takes_in_a_cell_that_is_still_being_typed(window, hand, qtbot, choose_file, tmp_path):
    window.workshop.reveal("ada")
    QTest.keyClick(window.focusWidget(), "A")
    QTest.keyClicks(window.focusWidget(), "dele")
    choose_file(tmp_path / "shed.planner")
    hand.press("Ctrl+S")
    qtbot.waitUntil(lambda: not window.filing.background.doing)
    assert files.load(tmp_path / "shed.planner").plan.resource["ada"].name == "Adele"


def test_the_railway_card_leads_to_stations_and_not_to_mechanics(open_window, qtbot):
    window = open_window(Plan(workshop().start))
    choose(qtbot, window, "Plan a railway line")
    assert "List the stations" in words(window.messages)
    window.workshop.open("Resources")
    assert "add your mechanics" in words(window.messages)
