import pytest
from PySide6.QtCore import QEvent, QRect, QSize, Qt
from PySide6.QtGui import QColor, QStyleHints
from PySide6.QtWidgets import QApplication, QCheckBox, QLineEdit

from planner.ui.panels.small_plot import SmallPlot
from planner.ui.shell.appearance import adopt_scheme
from planner.ui.style import dress, icon
from planner.ui.theme import DARK, LIGHT, Theme


@pytest.fixture(autouse=True)
def _light_again(application, no_leaks):
    """Before garbage is collected again: Qt crashes if a widget goes while it restyles them all."""
    yield
    if QApplication.palette().base().color() != QColor(LIGHT.paper):
        dress(application, LIGHT)


def lightness(widget):
    return (
        widget.grab()
        .toImage()
        .scaled(1, 1, mode=Qt.TransformationMode.SmoothTransformation)
        .pixelColor(0, 0)
        .lightnessF()
    )


def solid_colours(pixmap):
    image = pixmap.toImage()
    pixels = (image.pixelColor(x, y) for x in range(image.width()) for y in range(image.height()))
    return {pixel.name() for pixel in pixels if pixel.alpha() == 255}


def test_the_theme_changes_live_everywhere_and_is_remembered(window, hand):
    parts = [hand.plot("jobs"), window.side, window.command_bar, window.workshop, *window.findChildren(SmallPlot)]
    assert min(map(lightness, parts)) > 0.6
    window.commands["theme-dark"].trigger()
    assert max(map(lightness, parts)) < 0.4
    assert DARK.text in solid_colours(window.commands["save"].icon().pixmap(72))
    assert adopt_scheme(window.settings) == DARK
    assert Theme() == LIGHT  # which paper uses


def test_a_change_of_theme_does_not_restyle_a_widget_for_each_of_its_ancestors(window):
    class Counting(QLineEdit):
        restyled = 0

        def changeEvent(self, event):
            self.restyled += event.type() == QEvent.Type.StyleChange

    shallow, deep = Counting(window), Counting(window.problems)
    for field in (shallow, deep):
        field.ensurePolished()
        field.restyled = 0
    window.commands["theme-dark"].trigger()
    assert 0 < deep.restyled <= shallow.restyled


def test_fields_and_tick_boxes_have_an_outline_in_the_dark(window, hand):
    window.commands["theme-dark"].trigger()
    hand.press("Ctrl+F")
    for kind in (QCheckBox, QLineEdit):
        field = window.view_bar.findChild(kind)
        field.clearFocus()
        edge = field.grab(QRect(0, 0, 2, field.height()))
        assert max(QColor(colour).lightnessF() for colour in solid_colours(edge)) > 0.3


def test_the_system_is_followed_until_a_theme_is_chosen(window, monkeypatch):
    def system_turns(scheme):
        monkeypatch.setattr(QStyleHints, "colorScheme", lambda _: scheme)
        QApplication.styleHints().colorSchemeChanged.emit(scheme)

    system_turns(Qt.ColorScheme.Dark)
    assert window.theme == DARK
    window.commands["theme-light"].trigger()
    system_turns(Qt.ColorScheme.Dark)
    assert window.theme == LIGHT


@pytest.mark.parametrize("scale", [1, 1.5, 2, 6])
def test_an_icon_is_drawn_for_the_pixels_of_the_screen(scale):
    pixmap = icon("save", LIGHT.text).pixmap(QSize(18, 18), scale)
    assert (pixmap.width(), pixmap.devicePixelRatio()) == (18 * scale, scale)
    assert solid_colours(pixmap)
