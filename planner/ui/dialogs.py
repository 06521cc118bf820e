"""The few questions that must be answered before going on."""

import os
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from planner.persistence.places import PLAN_ENDINGS

Answer = QMessageBox.StandardButton


def keep_changes(parent: QWidget, title: str) -> Answer:
    """Save, Discard or Cancel."""
    buttons = Answer.Save | Answer.Discard | Answer.Cancel
    return _ask(parent, QMessageBox.Icon.Warning, f"Save the changes to “{title}”?", buttons, Answer.Save)


def agreed(parent: QWidget, question: str, consequences: str, verb: str) -> bool:
    """Before an edit that reaches further than the row it is made in."""
    words, buttons = f"{question}\n\n{consequences}", Answer.Yes | Answer.Cancel
    return _ask(parent, QMessageBox.Icon.Question, words, buttons, Answer.Yes, verb) == Answer.Yes


def file_to_open(parent: QWidget, folder: Path) -> Path | None:
    patterns = " ".join(f"*{ending}" for ending in PLAN_ENDINGS)
    name, _ = QFileDialog.getOpenFileName(parent, "Open a plan", str(folder), f"Plans ({patterns})")
    return Path(name) if name else None


def file_to_write(parent: QWidget, title: str, suggestion: Path, kinds: Sequence[str]) -> tuple[Path, str] | None:
    """A path with the suggestion's extension, and which of `kinds` was chosen."""
    filters = {f"{kind} (*{suggestion.suffix})": kind for kind in kinds}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(suggestion), ";;".join(filters))
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() != suggestion.suffix:
        path = path.with_name(path.name + suggestion.suffix)  # the dialog asked about replacing the other name only
        question, buttons = f"“{path.name}” already exists. Replace it?", Answer.Yes | Answer.No
        taken = os.path.exists(path)  # which does not raise for a name that is too long: writing will say so
        if taken and _ask(parent, QMessageBox.Icon.Warning, question, buttons, Answer.No) != Answer.Yes:
            return None
    return path, filters.get(chosen, kinds[0])


def _ask(
    parent: QWidget, icon: QMessageBox.Icon, question: str, buttons: Answer, default: Answer, verb: str = ""
) -> Answer:
    box = QMessageBox(icon, "Depot Planner", question, buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDefaultButton(default)
    if verb:
        box.button(default).setText(verb)
    try:
        return Answer(box.exec())
    finally:
        box.deleteLater()
