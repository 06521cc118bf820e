"""The question before an edit that reaches further than the row it is made in."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

_Button = QMessageBox.StandardButton


def agreed(parent: QWidget, question: str, consequences: str, verb: str) -> bool:
    words = f"{question}\n\n{consequences}"
    box = QMessageBox(QMessageBox.Icon.Question, "Depot Planner", words, _Button.Yes | _Button.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.button(_Button.Yes).setText(verb)
    try:
        return box.exec() == _Button.Yes
    finally:
        box.deleteLater()
