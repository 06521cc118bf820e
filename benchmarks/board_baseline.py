"""The usual way to make a Gantt chart in Qt: a scene with an item for each bar. `board.py` runs this.

It has no labels, shifts, headings, conflicts or checks, and its drag only moves a rectangle.
"""

import json
import sys
from pathlib import Path

from board_frames import Frames
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QGraphicsItem,
    QGraphicsScene,
    QGraphicsView,
)

from planner.domain.plan import Plan
from planner.domain.spans import DAY
from planner.persistence.files import load

_ROW = 21
_MOST_FRAMES = 30  # each may take a good part of a second


class Chart(QGraphicsView):
    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.setScene(QGraphicsScene(self))
        rows = {subject.id: number for number, subject in enumerate((*plan.resources, *plan.jobs))}
        for placement in plan.schedule.values():
            job = plan.job_of[placement.task]
            colour = QColor.fromHsv(rows[job.id] * 47 % 360, 90, 235)
            for row, start, end in (
                (job.id, placement.start, placement.end),
                *((u[0], *u[2:]) for u in placement.uses),
            ):
                bar = self.scene().addRect(0, 0, end - start, _ROW - 5, Qt.PenStyle.NoPen, colour)
                bar.setPos(start, rows[row] * _ROW)
                bar.setFlag(QGraphicsItem.GraphicsItemFlag.ItemIsMovable)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers():
            self.scale(1.25 ** (event.angleDelta().y() / 120), 1)
        else:
            self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - event.angleDelta().x())

    def show_minutes(self, minutes: float) -> None:
        self.resetTransform()
        self.scale(self.viewport().width() / minutes, 1)
        self.centerOn(0, 0)
        QApplication.processEvents()


def main(path: str, size: str, frames: str) -> None:
    application, count = QApplication([]), min(int(frames), _MOST_FRAMES)
    chart = Chart(load(Path(path)).plan)
    chart.resize(*map(int, size.split("x")))
    chart.show()
    QTest.qWaitForWindowExposed(chart)
    timed = Frames(chart.viewport())
    chart.show_minutes(chart.sceneRect().width())
    timed.zoom(count)
    chart.show_minutes(DAY)
    timed.pan(count)
    widest = max(chart.items(chart.viewport().rect()), key=lambda bar: bar.boundingRect().width())
    timed.drag(chart.mapFromScene(widest.sceneBoundingRect()).boundingRect().intersected(chart.rect()).center(), count)
    print(json.dumps(timed.figures()))
    application.quit()


if __name__ == "__main__":
    main(*sys.argv[1:])
