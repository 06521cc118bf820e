import csv
from dataclasses import replace
from datetime import date
from threading import Event

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from planner.domain.booking.views import DayPart
from planner.domain.spans import DAY, HOUR
from planner.ui.booking.capacity import CapacityViews
from planner.ui.booking.hotline import Hotline
from tests.builders import calendar, job, mechanic, plan, task
from tests.ui.hand import LEFT, pick


class ThisProcess:
    pid = 0

    def start(self):
        pass

    stop = close = start

    def ask(self, question, *arguments, watch):
        return question(*arguments, watch, Event())


@pytest.fixture
def window(open_window):
    crew = calendar("day", (8, 14)), mechanic("ann", "brakes", calendar="day"), mechanic("bo", "tyres", calendar="day")
    rushed = job("van", task("pads", 2 * HOUR, "brakes"), release=8 * HOUR, due=9 * HOUR)
    return open_window(plan(*crew, rushed, job("bus", task("wheels", 8 * HOUR, "tyres"), due=2 * DAY, name="=Bus")))


@pytest.fixture
def views(window, qtbot):
    hotline = Hotline(window.document, ThisProcess(), window)
    views = CapacityViews(window, hotline)
    views.resize(800, 600)
    views.show()
    yield views
    hotline.shut_down()
    views.close()
    views.deleteLater()


@pytest.fixture
def figures(views, qtbot):
    def figures(heat_map):
        qtbot.waitUntil(lambda: views.shown is not None)
        table = heat_map.table
        return {name: [cell.text for cell in row] for name, row in zip(table.rows, table.cells, strict=True)}

    return figures


def click(heat_map, row, column):
    QTest.mouseClick(heat_map.viewport(), LEFT, pos=heat_map.visualRect(heat_map.model().index(row, column)).center())


def open_tab(views, index):
    QTest.mouseClick(views.tabs, LEFT, pos=views.tabs.tabRect(index).center())


def test_it_opens_on_today_and_follows_an_edit(window, views, figures):
    assert figures(views.day) == {"Brakes": ["2:00", "5:00", "1:00"], "Tyres": ["2:00", "4:00", "–"]}
    assert figures(views.week)["Does not fit"][:2] == ["1:00", "–"]
    window.document.apply("Cancel the van", replace(window.document.plan, jobs=window.document.plan.jobs[1:]))
    assert views.shown is None
    assert figures(views.day)["Brakes"] == ["0:00", "6:00", "–"]


def test_a_day_is_chosen_in_the_week_by_mouse_or_keys(views, figures, qtbot):
    figures(views.week)
    with qtbot.waitSignal(views.day_chosen) as chosen:
        click(views.week, 1, 2)
    assert chosen.args == [date(2027, 2, 3)]
    for key in (Qt.Key.Key_Left, Qt.Key.Key_Return):
        QTest.keyClick(views.week, key)
    assert figures(views.day)["Tyres"] == ["6:00", "0:00", "–"]
    QTest.mouseClick(views.later, LEFT)
    figures(views.week)
    assert (views.week.table.columns[0], views.week.table.marked) == ("Mon\n8 Feb", 1)


def test_a_cell_says_its_day_skill_and_part(views, figures, qtbot):
    open_tab(views, 1)
    assert figures(views.day)["Brakes"] == ["3:00", "1:00", "2:00", "–", "0:00", "–"]
    with qtbot.waitSignal(views.cell_chosen) as chosen:
        click(views.day, 1, 3)
    assert chosen.args == [date(2027, 2, 1), "tyres", DayPart.AFTERNOON]


def test_the_foremans_list_is_exported(window, views, figures, choose_file, qtbot, tmp_path):
    open_tab(views, 2)
    assert figures(views.day)["=Bus"][:3] == ["tyres", "2:00", "6:00"]
    for kind in ("CSV", "PDF"):
        choose_file(tmp_path / f"list.{kind.lower()}")
        views.exporter.offer()
        with qtbot.waitSignal(window.filing.exported):
            pick(qtbot, views.exporter, kind)
    rows = list(csv.reader((tmp_path / "list.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1] == ["'=Bus", "tyres", "2:00", "6:00", "Wed 3 Feb 00:00"]
    assert "=Bus" in PdfReader(tmp_path / "list.pdf").pages[0].extract_text()
