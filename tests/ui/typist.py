"""A planner at the keys of a sheet."""

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def keys(text):
    """Type into whatever has the focus. Tab and Enter are `\\t` and `\\n`, and other keys go like `<Ctrl+V>`."""
    for key in re.findall(r"<[^>]+>|.", text.replace("\t", "<Tab>").replace("\n", "<Return>")):
        target = QApplication.activePopupWidget() or QApplication.focusWidget()
        if len(key) == 1:
            QTest.keyClicks(target, key)
        else:
            combination = QKeySequence(key[1:-1])[0]
            QTest.keyClick(target, combination.key(), combination.keyboardModifiers())
        QApplication.processEvents()


def paste(text):
    QApplication.clipboard().setText(text)
    keys("<Ctrl+V>")


def click(sheet, row, title, held=NO_KEYS):
    index = sheet.model.index(row, [column.title for column in sheet.model.columns].index(title))
    QTest.mouseClick(sheet.grid.viewport(), LEFT, held, sheet.grid.visualRect(index).center())


def push(holder, label):
    QTest.mouseClick(next(button for button in holder.findChildren(QPushButton) if button.text() == label), LEFT)
    QApplication.processEvents()  # a dialog that it opens takes the focus


def column(sheet, title):
    """What it shows, down to the blank row."""
    number = [column.title for column in sheet.model.columns].index(title)
    return [sheet.model.index(row, number).data() for row in range(sheet.model.rowCount())]


def cursor(sheet):
    at = sheet.grid.currentIndex()
    return at.row(), sheet.model.columns[at.column()].title
