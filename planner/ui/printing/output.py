"""Where a booklet goes: a PDF, a printer or a picture. Any thread will do, and no display is needed."""

from collections.abc import Sequence
from math import ceil
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QPointF, QSizeF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPagedPaintDevice, QPainter, QPdfWriter

from planner.domain.refusal import require
from planner.persistence.atomic import replacing
from planner.ui.printing.booklet import Booklet
from planner.ui.printing.paper import RESOLUTION
from planner.ui.threads.errand import Progress, quietly

_SHARP = 2  # pixels of a picture to one of the page
_PICTURE_MARGIN = 16
_MOST_PIXELS, _LONGEST_SIDE = 80_000_000, 32_000  # beyond these, Qt and most viewers give up
_METRES_PER_INCH = 0.0254


def write_pdf(booklet: Booklet, path: Path, progress: Progress = quietly, indexes: Sequence[int] | None = None) -> None:
    buffer = _buffer()
    writer = QPdfWriter(buffer)
    writer.setTitle(booklet.name)
    writer.setCreator("Depot Planner")
    writer.setResolution(RESOLUTION)
    writer.setPageLayout(booklet.layout)
    paint_pages(booklet, writer, progress, indexes)
    _write(buffer, path)


def paint_pages(
    booklet: Booklet, device: QPagedPaintDevice, progress: Progress, indexes: Sequence[int] | None = None
) -> None:
    indexes = range(len(booklet.pages)) if indexes is None else indexes
    ink, painter = booklet.ink(), QPainter()
    progress(0, len(indexes))
    require(painter.begin(device), "The printer did not take the pages. Check that it is connected.")
    try:
        painter.scale(device.logicalDpiX() / RESOLUTION, device.logicalDpiY() / RESOLUTION)
        for done, index in enumerate(indexes):
            require(not done or device.newPage(), "The printer stopped taking pages.")
            booklet.paint(ink, painter, index)
            progress(done + 1, len(indexes))
    finally:
        painter.end()


def page_image(booklet: Booklet, index: int) -> QImage:
    """The whole sheet of paper, for a preview."""
    sheet, within = booklet.layout.fullRectPixels(RESOLUTION), booklet.layout.paintRectPixels(RESOLUTION)
    return _image(booklet, index, QSizeF(sheet.size()), QPointF(within.topLeft()), _SHARP, numbered=True)


def picture(booklet: Booklet) -> QImage:
    """Of what `compose_picture` made."""
    size = booklet.size + QSizeF(2 * _PICTURE_MARGIN, 2 * _PICTURE_MARGIN)
    width, height = size.width(), size.height()
    ratios = [r for r in (_SHARP, 1) if width * height * r * r <= _MOST_PIXELS and height * r <= _LONGEST_SIDE]
    require(ratios, "That is too much for one picture. Choose fewer rows or a shorter period, or make a PDF.")
    return _image(booklet, 0, size, QPointF(_PICTURE_MARGIN, _PICTURE_MARGIN), ratios[0], numbered=False)


def write_png(booklet: Booklet, path: Path, progress: Progress = quietly) -> None:
    image, buffer = picture(booklet), _buffer()
    progress(1, 2)
    require(QImageWriter(buffer, b"png").write(image), "There is not enough memory for the picture.")
    progress(2, 2)
    _write(buffer, path)


def _image(booklet: Booklet, index: int, size: QSizeF, corner: QPointF, ratio: int, *, numbered: bool) -> QImage:
    image = QImage(ceil(size.width() * ratio), ceil(size.height() * ratio), QImage.Format.Format_RGB32)
    require(not image.isNull(), "There is not enough memory for the picture.")
    image.setDevicePixelRatio(ratio)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.translate(corner)
        booklet.paint(booklet.ink(), painter, index, numbered=numbered)
    image.setDevicePixelRatio(1)
    image.setDotsPerMeterX(dots := round(ratio * RESOLUTION / _METRES_PER_INCH))
    image.setDotsPerMeterY(dots)
    return image


def _buffer() -> QBuffer:
    """Qt does not report a failed write, so a file is made in memory and written by Python."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def _write(buffer: QBuffer, path: Path) -> None:
    with replacing(path) as draft:
        draft.write_bytes(buffer.data().data())
