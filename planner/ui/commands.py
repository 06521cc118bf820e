"""The action table, made into Qt's actions and menus."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QToolBar

from planner.ui.actions import Action
from planner.ui.style import icon
from planner.ui.text import menu_text, tooltip

if TYPE_CHECKING:
    from planner.ui.window import Window


class Commands(QObject):
    def __init__(self, window: Window, menus: Mapping[str, Sequence[Action | None]]) -> None:
        super().__init__(window)
        self._window = window
        self.table = {action.id: action for entries in menus.values() for action in entries if action}
        self._made = {id: self._make(action) for id, action in self.table.items()}
        for title, entries in menus.items():
            self.fill(window.menuBar().addMenu(title), (action.id if action else None for action in entries))

    def __getitem__(self, id: str) -> QAction:
        return self._made[id]

    def fill(self, holder: QMenu | QToolBar, ids: Iterable[str | None]) -> None:
        for id in ids:
            if id is None:
                holder.addSeparator()
            else:
                holder.addAction(self[id])

    def keys(self, id: str) -> str:
        return self[id].shortcut().toString(QKeySequence.SequenceFormat.NativeText)

    def refresh(self) -> None:
        for id, action in self.table.items():
            self[id].setEnabled(action.enabled(self._window))
            if action.checked:
                self[id].setChecked(action.checked(self._window))
        history = self._window.document.history
        for id, step in (("undo", history.undoText()), ("redo", history.redoText())):
            self[id].setText(f"{self.table[id].text} {menu_text(step)}".strip())
            self[id].setToolTip(tooltip([f"{id.title()} ({self.keys(id)})", *filter(None, [step])]))

    def _make(self, action: Action) -> QAction:
        theme, made = self._window.theme, QAction(action.text, self)
        keys = [
            key
            for entry in action.keys
            for key in ([QKeySequence(entry)] if isinstance(entry, str) else QKeySequence.keyBindings(entry))
        ]
        made.setShortcuts(list({key.toString(): key for key in keys}.values()))  # Qt ignores a key that is bound twice
        made.setCheckable(action.checked is not None)
        if action.icon:
            made.setIcon(icon(action.icon, theme.text, theme.disabled))
            made.setIconVisibleInMenu(action.checked is None)
        shortcut = f" ({keys[0].toString(QKeySequence.SequenceFormat.NativeText)})" if keys else ""
        made.setToolTip(tooltip([made.iconText().removesuffix("…") + shortcut, *filter(None, [action.tip])]))
        made.triggered.connect(partial(self._run, action))
        return made

    def _run(self, action: Action, _checked: bool = False) -> None:
        action.run(self._window)
        self.refresh()
