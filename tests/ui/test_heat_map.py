import pytest
from PySide6.QtCore import QSizeF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest

from planner.ui.heat_map import Cell, HeatMap, HeatTable
from planner.ui.printing.booklet import Head
from planner.ui.printing.heat_pages import heat_pages
from planner.ui.printing.paper_ink import PaperInk
from planner.ui.theme import LIGHT
from tests.ui.hand import LEFT


def table(rows, columns):
    cells = [[Cell(f"{r}/{c}", (c % 3 - 1) / 2, ["<b>tip"]) for c in range(columns)] for r in range(rows)]
    return HeatTable([f"Skill {r}" for r in range(rows)], [f"Week\n{c}" for c in range(columns)], cells)


@pytest.fixture
def heat_map(application, qtbot):
    qtbot.addWidget(widget := HeatMap(LIGHT, "Shortage"))
    widget.resize(600, 300)
    widget.present(table(120, 30))
    with qtbot.waitExposed(widget):
        widget.show()
    return widget


def area(heat_map, row, column):
    return heat_map.visualRect(heat_map.model().index(row, column))


def test_the_keys_reach_the_last_cell_of_a_large_map_and_new_figures_leave_the_cursor(heat_map, qtbot):
    QTest.mouseClick(heat_map.viewport(), LEFT, pos=area(heat_map, 1, 1).center())
    QTest.keyClick(heat_map, Qt.Key.Key_End, Qt.KeyboardModifier.ControlModifier)
    heat_map.present(table(120, 30))
    with qtbot.waitSignal(heat_map.chosen) as chosen:
        QTest.keyClick(heat_map, Qt.Key.Key_Return)
    assert chosen.args == [119, 29]
    assert heat_map.viewport().rect().contains(area(heat_map, 119, 29))


def test_lack_is_red_and_room_is_blue_and_a_tip_stays_text(heat_map):
    image = heat_map.viewport().grab().toImage()
    short, plain, spare = (image.pixelColor(area(heat_map, 2, column).topLeft()) for column in range(3))
    assert (short.red() > short.blue(), plain.name(), spare.blue() > spare.red()) == (True, LIGHT.paper, True)
    assert "&lt;b&gt;tip" in heat_map.model().index(0, 0).data(Qt.ItemDataRole.ToolTipRole)


def test_on_paper_half_a_year_of_four_digits_is_one_page_wide(application):
    year = HeatTable(["Welding"], ["24\nMay"] * 26, [[Cell("1320", -1)] * 26], totals=["34320"])
    assert len(list(heat_pages(Head("Plant", ""), {"Shortage": year}, (), QSizeF(1020, 170)))) == 1


def test_on_paper_a_large_map_has_every_cell_once_and_within_the_page(application):
    large, size, ink, written = table(120, 30), QSizeF(700, 1000), PaperInk(), []
    ink.text = lambda x, y, words, *_: written.append((x, y, words))
    with (
        QPainter(image := QImage(1, 1, QImage.Format.Format_RGB32)) as painter,
        ink.on(painter, image.rect().toRectF()),
    ):
        for page in heat_pages(Head("Depot", ""), {"Shortage": large}, (), size):
            page.paint(ink)
            assert page.full_height <= size.height()
    assert sorted(words for *_, words in written if "/" in words) == sorted(c.text for row in large.cells for c in row)
    assert max(x for x, *_ in written) < size.width()
