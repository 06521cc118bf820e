"""What the mouse and the keys do. The commands are read from the action table."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from planner.ui import text
from planner.ui.shell.commands import Commands

_Sections = Mapping[str, Mapping[str, str]]

_MOUSE: _Sections = {
    "Select and look": {
        "Click": "Select a task, a job's band or a row's name",
        "Ctrl+click": "Add to the selection, or take away",
        "Shift+drag the background": "Select with a rubber band",
        "Ctrl+drag the background": "Add with a rubber band",
        "Double-click": "Open the details",
        "Right-click": "Record, explain, link or pin",
        "Drag the background": "Pan",
        "Wheel": "Scroll through the rows",
        "Shift+wheel": "Scroll through time",
        "Ctrl+wheel": "Zoom",
    },
    "Change": {
        "Drag a task": "Move the selection in time, or to other rows",
        "Shift+drag a task": "Move its whole job",
        "Drag a job's band": "Move the whole job",
        "Drag either end": "Make the task longer or shorter",
        "Drag the ring": "Link the selected task to another, or unlink it",
        "Drag from the backlog": "Place a task",
        "Drag to the backlog": "Take work off the schedule",
        "Ctrl while dragging": "Push other work along; in push mode, do not",
        "Esc while dragging": "Leave everything as it was",
    },
}
_KEYS: _Sections = {
    "On a chart": {
        "Tab": "Go to the next chart",
        "Arrows": "Select the next bar, or the nearest in the next row",
        "Home, End": "The first or last of the row; with Ctrl, of the rows",
        "Page Up, Page Down": "A screenful of rows",
        "Shift+arrows": "Extend the selection",
        "Ctrl+arrows": "Move the focus, and keep the selection",
        "Ctrl+Space": "Add the focused bar, or take it away",
        "Enter": "Open the details",
        "Menu key": "What a right-click offers",
        "Space": "Pick the selection up",
        "E, Shift+E": "Pick up the end or the start",
        "K, Shift+K": "Link, or remove a link",
        "Delete": "Send to the backlog",
        "Q": "Go to the backlog, where Enter picks a task up",
    },
    "With work picked up": {
        "Left, Right": "A step earlier or later",
        "Shift+Left, Right": "A long step",
        "Page Up, Page Down": "A day earlier or later",
        "Ctrl+Left, Right": "The next time that fits",
        "Up, Down": "Another row",
        "Ctrl+Up, Down": "The next row that could take it",
        "Tab": "Another chart, for a task from the backlog",
        "H": "Push, or stop pushing",
        "Enter, Space": "Put it down",
        "Esc": "Leave everything as it was",
    },
    "In the upkeep grid": {
        "Space, arrows, Enter": "Move a work to other weeks",
        "P, Delete, F2": "Pin it, take it off the plan, edit it",
        "Z": "Put the week's closure on the train graph",
    },
}
_LINE: _Sections = {
    "With the mouse": {
        "Drag a train": "Move its whole journey",
        "Drag a ring or a wait": "Move one departure; a selected train has rings",
        "Drag a closure": "Move it in time, or to another block",
        "Drag either end of it": "Make the closure longer or shorter",
        "Alt+drag": "Draw a closure; or press Z and drag",
        "Right-click a block": "Close it for two hours, or reopen it",
    },
    "With the keys": {
        "Space": "Pick up the departure of the selected run",
        "J, then Space": "Pick up the whole train",
        "Z": "Pick up a new closure",
        "Shift+Z": "Pick up the next closure",
        "Shift+Left, Right": "Change the end of the closure",
        "Delete": "Reopen its block",
    },
}
_OUTLOOK: _Sections = {
    "With the mouse": {
        "Drag an order's box": "Move its window",
        "Drag either end": "Change its arrival or its due date",
        "Double-click": "Open the job in Work",
        "Click the chart": "Choose the orders worked on then",
    },
    "With the keys": {
        "A, R, U": "Accept, refuse, or leave open",
        "Ctrl+Left, Right": "Move the window by a day",
        "Shift+Left, Right": "Move the due date",
        "Ctrl+Shift+Left, Right": "Move the arrival",
        "Left, Right": "Scroll through the days",
    },
}
_COLUMNS = 4


class KeysDialog(QDialog):
    def __init__(self, commands: Commands, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Keys and mouse")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        keys = [
            (commands.keys(id), action.text.replace("&", "").removesuffix("…"))
            for id, action in commands.table.items()
            if action.keys
        ]
        tall = -(-len(keys) // _COLUMNS)
        tabs = QTabWidget()
        tabs.setAccessibleName("Keys and mouse")
        tabs.tabBar().setAccessibleName("Topics")
        tabs.addTab(_page([("", keys[at : at + tall]) for at in range(0, len(keys), tall)]), "Commands")
        topics = {"Mouse": _MOUSE, "Keys on the charts": _KEYS, "On a line": _LINE, "In the outlook": _OUTLOOK}
        for title, sections in topics.items():
            tabs.addTab(_page([(heading, _native(rows)) for heading, rows in sections.items()]), title)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(tabs)
        column.addWidget(buttons)


def _native(rows: Mapping[str, str]) -> list[tuple[str, str]]:
    """On a Mac, Qt's Ctrl is the Command key."""
    control = QKeySequence("Ctrl+A").toString(QKeySequence.SequenceFormat.NativeText).removesuffix("A").rstrip("+")
    return [(how.replace("Ctrl", control), what.replace("Ctrl", control)) for how, what in rows.items()]


def _page(sections: list[tuple[str, list[tuple[str, str]]]]) -> QWidget:
    page = QWidget()
    row = QHBoxLayout(page)
    row.setSpacing(32)
    for heading, entries in sections:
        form = QFormLayout(horizontalSpacing=12, verticalSpacing=4 if not heading else 8)
        if heading:
            form.addRow(text.label(heading, role="muted"))
        for how, what in entries:
            form.addRow(text.label(how, role="strong"), text.label(what))
        row.addLayout(form)
    return page
