"""The look of the widgets around the charts."""

from dataclasses import replace
from functools import cache
from importlib.resources import files

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QWidget

from planner.ui.fonts import font
from planner.ui.theme import DARK, LIGHT, Theme

_FIELDS = ("QCheckBox", "QRadioButton", "QLineEdit", "QAbstractSpinBox")
_worn = replace(LIGHT)


def dress(application: QApplication, theme: Theme) -> None:
    """Open windows change with it."""
    _worn.become(theme)
    if not application.styleSheet():
        application.setStyle("Fusion")
        application.setFont(font(13))
    application.setPalette(_palette(theme))
    for field in _FIELDS:
        application.setPalette(_field_palette(theme), field)  # type: ignore[arg-type]  # it does take a str
    sheet = (files("planner") / "resources" / "window.qss").read_text(encoding="utf-8")
    for name, colour in sorted(vars(theme).items(), reverse=True):  # `accent_wash` before `accent`
        sheet = sheet.replace(f"@{name}", str(colour))
    application.setStyleSheet("")  # to replace a sheet, Qt restyles each widget once for each of its ancestors
    application.setStyleSheet(sheet)


def restyle(widget: QWidget, role: str) -> None:
    """Give a widget another look from the style sheet."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


@cache
def icon(name: str, colour: str, disabled: str | None = None) -> QIcon:
    """The colours are a theme's. When the theme changes, the icon takes the colours that mean the same."""
    return QIcon(_Drawing(name, _meaning(colour), _meaning(disabled or colour)))


def _palette(theme: Theme) -> QPalette:
    palette, role = QPalette(QColor(theme.chrome), QColor(theme.chrome)), QPalette.ColorRole
    for part in (role.Text, role.WindowText, role.ButtonText, role.ToolTipText, role.HighlightedText):
        palette.setColor(part, QColor(theme.text))
        palette.setColor(QPalette.ColorGroup.Disabled, part, QColor(theme.disabled))
    palette.setColor(role.Base, QColor(theme.paper))
    palette.setColor(role.AlternateBase, QColor(theme.chrome))
    palette.setColor(role.PlaceholderText, QColor(theme.muted))
    palette.setColor(role.Link, QColor(theme.accent))
    palette.setColor(role.Accent, QColor(theme.accent))
    wash, dark = QColor(theme.accent_wash), QColor(theme.paper).lightnessF() < 0.5
    palette.setColor(role.Highlight, wash.lighter(135) if dark else wash.darker(108))
    if dark:  # Fusion outlines a button in a shade darker still, which cannot be seen
        palette.setColor(role.Button, QColor(theme.grid))
        palette.setColor(QPalette.ColorGroup.Disabled, role.Button, QColor(theme.paper))
    return palette


def _field_palette(theme: Theme) -> QPalette:
    """Fusion outlines a field or a tick box in a darker shade of its window, which on a dark one cannot be seen."""
    palette = _palette(theme)
    if QColor(theme.paper).lightnessF() < 0.5:
        palette.setColor(QPalette.ColorRole.Window, QColor(theme.disabled).lighter(140))
    return palette


def _meaning(colour: str) -> str:
    return next((name for theme in (LIGHT, DARK) for name, value in vars(theme).items() if value == colour), colour)


class _Drawing(QIconEngine):
    """Drawn for the very pixels that it is to fill, so it is sharp at any scale."""

    def __init__(self, name: str, normal: str, disabled: str) -> None:
        super().__init__()
        self._name, self._normal, self._disabled = name, normal, disabled

    def clone(self) -> QIconEngine:
        return _Drawing(self._name, self._normal, self._disabled)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        meaning = self._disabled if mode == QIcon.Mode.Disabled else self._normal
        return QPixmap(_drawn(self._name, vars(_worn).get(meaning, meaning), min(size.width(), size.height())))

    def actualSize(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QSize:
        return size.boundedTo(size.transposed())

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        pixmap = self.pixmap(rect.size() * painter.device().devicePixelRatio(), mode, state)
        painter.drawPixmap(QRectF(rect), pixmap, QRectF(pixmap.rect()))


@cache
def _drawn(name: str, colour: str, pixels: int) -> QPixmap:
    drawing = (files("planner") / "resources" / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    pixmap = QPixmap(max(pixels, 1), max(pixels, 1))
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(drawing.replace("currentColor", colour).encode()).render(painter)
    return pixmap
