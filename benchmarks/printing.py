"""How long the production week takes to print, beside a plain Qt scene of the same bars rendered to a PDF."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, process_time

from cases import find_cases
from options import parser_for
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPageLayout, QPainter, QPdfWriter
from PySide6.QtWidgets import QApplication, QGraphicsScene
from report import Report

from planner.domain.plan import Plan
from planner.domain.spans import DAY
from planner.solvers import schedule
from planner.solvers.result import Request
from planner.ui.printing.composing import compose, compose_picture
from planner.ui.printing.order import Order, Sheet
from planner.ui.printing.output import write_pdf, write_png

TARGET = 3.0  # seconds
_ROW, _ROWS_ON_A_PAGE = 30, 30


def plain_scene(plan: Plan, path: Path) -> int:
    """An item and a label for each bar, a day to a page. It has no headings, shifts, conflicts or legend."""
    scene, rows = QGraphicsScene(), {id(part): row for row, part in enumerate((*plan.jobs, *plan.resources))}
    for placement in plan.schedule.values():
        for part in (plan.job_of[placement.task], *(plan.resource[key] for key in placement.resources)):
            area = QRectF(placement.start, rows[id(part)] * _ROW, placement.end - placement.start, _ROW - 4)
            scene.addRect(area, brush=QColor("lightblue"))
            scene.addSimpleText(plan.task[placement.task].label).setPos(area.topLeft())
    writer, whole, height = QPdfWriter(str(path)), scene.itemsBoundingRect().toRect(), _ROW * _ROWS_ON_A_PAGE
    writer.setPageOrientation(QPageLayout.Orientation.Landscape)
    corners = [(x, y) for x in range(whole.left(), whole.right(), DAY) for y in range(0, whole.bottom(), height)]
    with QPainter(writer) as painter:
        for number, corner in enumerate(corners):
            if number:
                writer.newPage()
            scene.render(painter, source=QRectF(*corner, DAY, height))
    return len(corners)


def as_pdf(sheet: Sheet, plan: Plan, path: Path) -> int:
    write_pdf(booklet := compose(plan, Order(sheet, paper="A4")), path)
    return len(booklet.pages)


def as_png(plan: Plan, path: Path) -> int:
    write_png(compose_picture(plan, Order(paper="A4")), path)
    return 1


def measured(write: Callable[[Plan, Path], int], plan: Plan) -> dict[str, object]:
    """From a plan with none of its look-ups built to the file on the disk."""
    with TemporaryDirectory() as folder:
        path, began, spent = Path(folder, "out"), perf_counter(), process_time()
        pages = write(replace(plan), path)
        seconds, cpu = perf_counter() - began, process_time() - spent
        met = None if write is plain_scene else seconds <= TARGET
        return {"pages": pages, "kB": path.stat().st_size // 1000, "seconds": seconds, "CPU seconds": cpu, "met": met}


def main() -> int:
    parser = parser_for(__doc__, only=["production"])
    arguments = parser.parse_args()

    QApplication(["printing", "-platform", "offscreen"])
    writers = {f"{sheet}, PDF": partial(as_pdf, sheet) for sheet in Sheet}
    writers |= {"charts, PNG": as_png, "baseline: a plain scene, PDF": plain_scene}
    report = Report(arguments.json)
    for name, plan, *_ in find_cases(arguments.folder, arguments.only):
        plan = plan if plan.schedule else schedule.solve(plan, Request("list")).plan
        for what, write in writers.items():
            report.add(f"{name}: {len(plan.task):,} tasks in {TARGET:g} s", {"what": what, **measured(write, plan)})
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
