"""What all pages share: tabs, toolbar, menus and help."""

from dataclasses import replace
from datetime import date

from PySide6.QtCore import QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox, QToolButton

import planner
from planner.domain.figures import figures
from planner.domain.plan import Plan
from planner.persistence.examples import example_plan
from planner.ui.help.manual import FOLDER, Manual
from planner.ui.phrases import figure_entries
from planner.ui.shell.pages import OUTLOOK, PAGES
from tests.ui.hand import LEFT, Hand, pick, words
from tests.ui.workshop import workshop


def menus(window):
    return [menu.iconText() for menu in window.menuBar().actions() if menu.isVisible()]


def buttons(window):
    QApplication.processEvents()
    return {button.text(): button for button in window.command_bar.findChildren(QToolButton) if button.isVisible()}


def test_the_boards_commands_are_out_of_sight_on_other_pages(window, hand):
    assert {"Pin", "Push", "Optimise", "Stop"} <= buttons(window).keys() and "Move" in menus(window)
    hand.press("Alt+2")
    assert {"Pin", "Push", "Optimise", "Stop"} & buttons(window).keys() == {"Optimise", "Stop"}
    assert not window.command_bar.snap.isVisible()
    assert menus(window) == ["File", "Edit", "View", "Plan", "What if", "Help"]
    hand.press("Ctrl+W")
    assert menus(window) == ["File", "View", "Help"]


def test_a_run_shows_and_stops_on_any_page(window, hand, qtbot):
    hand.press("F5")
    hand.press("Alt+3")
    assert "Optimising…" in words(window.status)
    QTest.mouseClick(buttons(window)["Stop"], LEFT)
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert not words(window.status)


def test_a_page_without_a_tab_is_offered_beside_the_tabs_and_built_alone(window, qtbot):
    QTest.mouseClick(buttons(window)["More pages"], LEFT)
    pick(qtbot, QApplication.activePopupWidget(), "Outlook")
    window.show_page(window.outlook)
    assert window.pages.current is OUTLOOK
    assert not {"work", "workshop", "upkeep", "booking"} & vars(window).keys()


def test_the_manual_opens_at_the_page_in_sight_and_follows_links_to_headings(window, hand):
    assert all((FOLDER / page.manual).is_file() for page in PAGES)
    hand.press("Alt+3")
    hand.press("Shift+F1")
    manual = window.findChild(Manual)
    assert manual.reader.source().fileName() == "workshop.md"
    manual.reader.anchorClicked.emit(QUrl("window.md#after-an-unexpected-error"))
    assert "After an unexpected error" in manual.reader.toPlainText()
    assert manual.reader.verticalScrollBar().value() > 0
    manual.resize(900, 600)
    manual.turn_to("guide.md")
    QApplication.processEvents()
    assert manual.reader.document().size().width() <= manual.reader.viewport().width()
    manual.close()


def test_an_empty_plan_has_nothing_to_print_but_once_saved_it_has_a_history(open_window, qtbot, choose_file, tmp_path):
    window = open_window(Plan(workshop().start))
    assert not any(window.commands[id].isEnabled() for id in ("pdf", "export", "history"))
    choose_file(tmp_path / "empty.planner")
    Hand(window).press("Ctrl+S")
    qtbot.waitUntil(window.commands["history"].isEnabled, timeout=30_000)
    Hand(window).press("Ctrl+H")
    qtbot.waitUntil(lambda: window.history.saves.count() == 1, timeout=30_000)
    assert window.history.saves.isVisible()
    assert str(date.today().year) in window.history.saves.item(0).text()


def test_about_gives_the_version(window, monkeypatch):
    shown = []
    monkeypatch.setattr(QMessageBox, "about", lambda *arguments: shown.append(arguments[-1]))
    window.commands["about"].trigger()
    assert f"Depot Planner {planner.__version__}" in shown[0]


def test_the_figures_say_when_lateness_is_weighted():
    week = example_plan()
    heavy = replace(week, jobs=tuple(replace(job, weight=2) for job in week.jobs))
    assert ["weighted" in figure_entries(plan, figures(plan), 0)[0].caption for plan in (week, heavy)] == [False, True]
