"""Sizes of paper. Pages are measured in pixels at 96 to the inch, as the screen is."""

import os

from PySide6.QtCore import QLocale, QMarginsF, QSizeF
from PySide6.QtGui import QGuiApplication, QPageLayout, QPageSize

RESOLUTION = 96
MARGIN = 10  # millimetres
_LETTER_COUNTRIES = {"US", "CA", "MX", "BZ", "CL", "CO", "CR", "GT", "NI", "PA", "PH", "PR", "SV", "VE"}


def usual_paper() -> str:
    """Linux has a locale for paper alone, which Qt does not read."""
    name = os.environ.get("LC_ALL") or os.environ.get("LC_PAPER")
    country = (QLocale(name) if name else QLocale()).territory()
    return "Letter" if QLocale.territoryToCode(country) in _LETTER_COUNTRIES else "A4"


def layout_of(paper: str | QPageSize | None, *, upright: bool) -> QPageLayout:
    size = paper if isinstance(paper, QPageSize) else QPageSize(QPageSize.PageSizeId[paper or usual_paper()])
    way = QPageLayout.Orientation.Portrait if upright else QPageLayout.Orientation.Landscape
    return QPageLayout(size, way, QMarginsF(MARGIN, MARGIN, MARGIN, MARGIN), QPageLayout.Unit.Millimeter)


def room_on(layout: QPageLayout) -> QSizeF:
    return QSizeF(layout.paintRectPixels(RESOLUTION).size())


def start_qt() -> None:
    """Fonts need an application, and this one needs no display."""
    if QGuiApplication.instance() is None:
        QGuiApplication(["planner", "-platform", "offscreen"])  # PySide keeps it alive
