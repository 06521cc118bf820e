"""A PDF to paint on."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF
from PySide6.QtGui import QGuiApplication, QPageLayout, QPageSize, QPainter, QPdfWriter

from planner.persistence.atomic import replacing

PAPERS = {"A4": QPageSize.PageSizeId.A4, "A3": QPageSize.PageSizeId.A3}


@contextmanager
def pdf_file(path: Path, title: str, paper: str, *, upright: bool = False) -> Iterator[tuple[QPdfWriter, QPainter]]:
    """Needs no display, and may run in any thread once Qt is up."""
    if QGuiApplication.instance() is None:
        QGuiApplication(["planner", "-platform", "offscreen"])  # PySide keeps it alive
    # Qt does not report a failed write, so the file is made in memory and written by Python.
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("Depot Planner")
    writer.setResolution(96)  # so that a unit on paper is a pixel on screen
    way = QPageLayout.Orientation.Portrait if upright else QPageLayout.Orientation.Landscape
    edges = QMarginsF(10, 10, 10, 10)
    writer.setPageLayout(QPageLayout(QPageSize(PAPERS[paper]), way, edges, QPageLayout.Unit.Millimeter))
    with QPainter(writer) as painter:
        yield writer, painter
    with replacing(path) as temporary:
        temporary.write_bytes(buffer.data().data())
