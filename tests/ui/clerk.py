"""A planner who takes files in and out of the window."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.ui.spreadsheets.exporting import ExportDialog

LEFT = Qt.MouseButton.LeftButton


def drop(window, *paths):
    """In the middle of the window, from a file manager that would rather move than copy. Returns what it is told."""
    data, middle = QMimeData(), QPointF(window.rect().center())
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    actions, held = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction, Qt.KeyboardModifier.ShiftModifier
    QApplication.sendEvent(window.windowHandle(), QDragEnterEvent(middle, actions, data, LEFT, held))
    QApplication.sendEvent(window.windowHandle(), event := QDropEvent(middle, actions, data, LEFT, held))
    QApplication.processEvents()
    return event.dropAction()


def showing(window, kind):
    return next((dialog for dialog in window.findChildren(kind) if dialog.isVisible()), None)


def select(box, start):
    """Click the entry of a combo box that begins so."""
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(box.findText(start, Qt.MatchFlag.MatchStartsWith), 0))
    QTest.keyClick(box.view(), Qt.Key.Key_Return)


def export(window, format, **choices):
    QTest.keySequence(window, QKeySequence("Ctrl+E"))
    dialog = showing(window, ExportDialog)
    for box, start in {"format": format, **choices}.items():
        select(getattr(dialog, box), start)
    QTest.mouseClick(dialog.confirm, LEFT)
    window.activateWindow()
    return dialog
