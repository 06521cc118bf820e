"""Mouse and key events. They go to windows and not to widgets, so Qt routes them as it does a user's."""

from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence, QWindow
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

Events = Iterator[Callable[[], object]]  # sent one at a time, as one that opens a dialog may not return until it closes
Button = Qt.MouseButton
Modifier = Qt.KeyboardModifier
PLAIN = Modifier.NoModifier


def front() -> QWidget | None:
    return QApplication.activePopupWidget() or QApplication.activeModalWidget() or QApplication.activeWindow()


def rest() -> None:
    """No event: the window gets a turn."""


def click(widget: QWidget, at: QPoint, button: Button = Button.LeftButton, held: Modifier = PLAIN) -> Events:
    yield from drag(widget, [at], button, held)


def double_click(widget: QWidget, at: QPoint) -> Events:
    window, at = _aim(widget, at)
    yield partial(QTest.mouseDClick, window, Button.LeftButton, PLAIN, at)


def hover(widget: QWidget, at: QPoint) -> Events:
    yield partial(QTest.mouseMove, *_aim(widget, at))


def drag(widget: QWidget, path: list[QPoint], button: Button, held: Modifier, meanwhile: str = "") -> Events:
    """`meanwhile` is a key to press before letting go."""
    window, origin = _aim(widget, QPoint())
    first, *rest = (origin + point for point in path)
    yield partial(_send, QTest.mouseMove, window, first)
    yield partial(_send, QTest.mousePress, window, button, held, first)
    for point in rest:
        yield partial(_send, QTest.mouseMove, window, point)
    if meanwhile:
        yield from press(meanwhile)
    if isValid(window):
        yield partial(QTest.mouseRelease, window, button, held, origin + path[-1])
    elif other := front():  # or Qt would take the button to be down still
        yield partial(QTest.mouseRelease, other.windowHandle(), button, held, QPoint(-1, -1))


def wheel(widget: QWidget, at: QPoint, notches: int, held: Modifier) -> Events:
    yield partial(QTest.wheelEvent, *_aim(widget, at), QPoint(0, 120 * notches), QPoint(), held)


def press(keys: str) -> Events:
    yield from _key(QKeySequence(keys)[0].key(), "", QKeySequence(keys)[0].keyboardModifiers())  # type: ignore[index]


def write(text: str) -> Events:
    """Long text is pasted, and so is a block of cells."""
    if len(text) > 24 or not text.isprintable():
        QApplication.clipboard().setText(text)
        yield from press("Ctrl+V")
    else:
        for letter in text:
            yield from _key(Qt.Key(ord(letter.upper())) if letter.isascii() else Qt.Key.Key_unknown, letter, PLAIN)


def _key(key: Qt.Key, text: str, held: Modifier) -> Events:
    for action in (QTest.KeyAction.Press, QTest.KeyAction.Release):
        if widget := front():
            yield partial(QTest.sendKeyEvent, action, widget.windowHandle(), key, text, held)


def _aim(widget: QWidget, at: QPoint) -> tuple[QWindow, QPoint]:
    return widget.window().windowHandle(), widget.mapTo(widget.window(), at)


def _send(event: Callable[..., None], window: QWindow, *arguments: object) -> None:
    if isValid(window):
        event(window, *arguments)
