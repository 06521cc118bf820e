"""The action table, made into Qt's actions and menus."""

from __future__ import annotations

from collections.abc import Container, Iterable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QToolBar

from planner.ui.actions import Action, Entries, Submenu
from planner.ui.shell.menus import EDITING, MENUS, ON_EVERY_PAGE, ON_THE_WHOLE_PLAN, WITHOUT_A_PLAN
from planner.ui.style import icon
from planner.ui.text import menu_text, tooltip

if TYPE_CHECKING:
    from planner.ui.window import Window


class Commands(QObject):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self.table: dict[str, Action] = {}
        self._made: dict[str, QAction] = {}
        self._menus: list[QMenu] = []  # inner ones first
        for title, entries in MENUS.items():
            self._build(window.menuBar().addMenu(title), entries)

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

    def refused(self, id: str) -> bool:
        edits = self._window.pages.own.edits if id == "optimise" else id in EDITING
        return edits and bool(self._window.document.refusal)

    def refresh(self) -> None:
        self._enable(self.table)
        for menu in self._menus:
            menu.menuAction().setVisible(any(entry.isVisible() and not entry.isSeparator() for entry in menu.actions()))
        subject = self._window.pages.own.subject
        self["export"].setText(f"E&xport the {subject}…")
        self["pdf"].setText(f"&Print the {subject}…")
        self.name_steps()

    def name_steps(self) -> None:
        """Undo and Redo say what they would do."""
        self._enable(("undo", "redo"))
        history = self._window.document.history
        for id, step in (("undo", history.undoText()), ("redo", history.redoText())):
            self[id].setText(f"{self.table[id].text} {menu_text(step)}".strip())
            self[id].setToolTip(tooltip([f"{id.title()} ({self.keys(id)})", *filter(None, [step])]))

    def _usable(self) -> Container[str]:
        window, page = self._window, self._window.pages.current
        if page is None:
            return WITHOUT_A_PLAN
        if window.on_board:
            return self.table
        if not page.solves:
            return ON_EVERY_PAGE - {"optimise", "mend"} - (set() if window.worker.busy else {"stop"})
        return ON_EVERY_PAGE - {"mend"} if window.pages.own.optimise else ON_EVERY_PAGE

    def _enable(self, ids: Iterable[str]) -> None:
        window = self._window
        usable = self._usable()
        for id in ids:
            action, made = self.table[id], self._made[id]
            made.setVisible(id in usable and action.offered(window))
            made.setEnabled(made.isVisible() and not self.refused(id) and action.enabled(window))
            if action.checked:
                made.setChecked(action.checked(window))

    def _build(self, menu: QMenu, entries: Entries) -> None:
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Submenu) and entry.fill:
                inner = menu.addMenu(entry.text)
                inner.aboutToShow.connect(partial(entry.fill, self._window, inner))
            elif isinstance(entry, Submenu):
                self._build(menu.addMenu(entry.text), entry.entries)
            else:
                self.table[entry.id], self._made[entry.id] = entry, self._make(entry)
                menu.addAction(self[entry.id])
        self._menus.append(menu)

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
        if action.id in ON_THE_WHOLE_PLAN:
            self._window.finish_typing()
        action.run(self._window)
        self.refresh()
