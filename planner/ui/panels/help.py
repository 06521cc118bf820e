"""The keys, read from the action table, and what the mouse does."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QGridLayout, QWidget

from planner.ui import text
from planner.ui.commands import Commands

_MOUSE = {
    "Click": "Select a task, a job's band or a row's name",
    "Ctrl+click": "Add to the selection, or take away",
    "Drag a task": "Move it in time, or to another row",
    "Shift+drag a task": "Move its whole job",
    "Drag a job's band": "Move the whole job",
    "Esc while dragging": "Leave everything as it was",
    "Drag the background": "Pan",
    "Wheel": "Scroll through the rows",
    "Shift+wheel": "Scroll through time",
    "Ctrl+wheel": "Zoom",
    "Right-click": "Record what has happened, or pin",
}


class HelpDialog(QDialog):
    def __init__(self, commands: Commands, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Keys and mouse")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        keys = [
            (commands.keys(id), action.text.replace("&", "")) for id, action in commands.table.items() if action.keys
        ]
        half = (len(keys) + 1) // 2
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(32)
        for column, entries in enumerate((_MOUSE.items(), keys[:half], keys[half:])):
            form = QFormLayout(horizontalSpacing=12)
            for how, what in entries:
                form.addRow(text.label(how, role="strong"), text.label(what.removesuffix("…")))
            grid.addLayout(form, 0, column)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        grid.addWidget(buttons, 1, 0, 1, 3)
