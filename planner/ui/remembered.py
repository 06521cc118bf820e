"""A page's options come back as they were left, until the layout is reset."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QCheckBox, QComboBox, QTabBar

from planner.ui.settings import recall, remember

if TYPE_CHECKING:
    from planner.ui.window import Window


def keep_tick(window: Window, key: str, box: QCheckBox) -> None:
    """The default is what it shows now."""
    default = box.isChecked()

    def restore() -> None:
        box.setChecked(recall(window.settings, key, default))

    restore()
    window.layout_reset.connect(restore)
    box.toggled.connect(lambda ticked: remember(window.settings, key, ticked))


def keep_choice(window: Window, key: str, choice: QComboBox | QTabBar) -> None:
    """The default is the first. An index that is no longer there is ignored."""

    def restore() -> None:
        index = recall(window.settings, key, 0)
        choice.setCurrentIndex(index if 0 <= index < choice.count() else 0)

    restore()
    window.layout_reset.connect(restore)
    changed = choice.currentChanged if isinstance(choice, QTabBar) else choice.currentIndexChanged
    changed.connect(lambda index: remember(window.settings, key, index))
