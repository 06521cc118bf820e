"""The typeface, which comes with the product so that text looks the same everywhere."""

from pathlib import Path

import font_roboto
from PySide6.QtGui import QFont, QFontDatabase

_FAMILY = "Roboto"
_loaded = False


def font(pixels: int, *, bold: bool = False) -> QFont:
    """Qt falls back on the machine's fonts for scripts that this one lacks."""
    global _loaded
    if not _loaded:
        for weight in ("Regular", "Bold"):
            QFontDatabase.addApplicationFont(str(Path(font_roboto.font_directory, f"{_FAMILY}-{weight}.ttf")))
        _loaded = True
    made = QFont(_FAMILY)
    made.setPixelSize(pixels)
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)  # as wide on paper as on screen
    made.setFeature(QFont.Tag("liga"), 0)  # or a PDF holds “fi” as one letter, which a search does not find
    return made
