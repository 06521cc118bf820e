"""The look of the widgets around the charts."""

from functools import cache
from importlib.resources import files

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QWidget

from planner.ui.fonts import font
from planner.ui.theme import Theme


def dress(application: QApplication, theme: Theme) -> None:
    application.setStyle("Fusion")
    application.setFont(font(13))
    palette, role = QPalette(QColor(theme.chrome), QColor(theme.chrome)), QPalette.ColorRole
    for part in (role.Text, role.WindowText, role.ButtonText, role.ToolTipText, role.HighlightedText):
        palette.setColor(part, QColor(theme.text))
        palette.setColor(QPalette.ColorGroup.Disabled, part, QColor(theme.disabled))
    palette.setColor(role.Base, QColor(theme.paper))
    palette.setColor(role.Highlight, QColor(theme.accent_wash).darker(108))
    application.setPalette(palette)
    sheet = (files("planner") / "resources" / "window.qss").read_text(encoding="utf-8")
    for name, colour in sorted(vars(theme).items(), reverse=True):  # `accent_wash` before `accent`
        sheet = sheet.replace(f"@{name}", str(colour))
    application.setStyleSheet(sheet)


def restyle(widget: QWidget, role: str) -> None:
    """Give a widget another look from the style sheet."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


@cache
def icon(name: str, colour: str, disabled: str | None = None) -> QIcon:
    drawing = (files("planner") / "resources" / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    made = QIcon()
    for mode, shade in ((QIcon.Mode.Normal, colour), (QIcon.Mode.Disabled, disabled or colour)):
        renderer = QSvgRenderer(drawing.replace("currentColor", shade).encode())
        for size in (18, 36, 72):
            pixmap = QPixmap(size, size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                renderer.render(painter)
            made.addPixmap(pixmap, mode)
    return made
