"""Qt guesses at markup in labels, tooltips and menus. These keep a planner's text as it was written."""

from collections.abc import Sequence
from html import escape
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

W = TypeVar("W", bound=QWidget)


def label(text: str = "", *, role: str = "", wrap: bool = False) -> QLabel:
    """`role` picks a look from the style sheet."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    made.setProperty("role", role)
    return made


def named(widget: W, name: str) -> W:
    """With the name that a screen reader speaks."""
    widget.setAccessibleName(name)
    return widget


def tooltip(lines: Sequence[str]) -> str:
    """The first line is the heading. Long lines wrap, and short ones do not."""
    keep = "pre-wrap" if max(map(len, lines)) > 110 else "pre"
    heading, *rest = map(escape, lines)
    return f"<p style='white-space:{keep}'>{'<br>'.join([f'<b>{heading}</b>', *rest])}</p>"


def menu_text(text: str) -> str:
    return text.replace("&", "&&").replace("\t", " ")
