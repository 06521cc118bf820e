"""A command as a record. Menus, toolbars, shortcuts and help are all made from such records."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

if TYPE_CHECKING:
    from planner.ui.window import Window


@dataclass(frozen=True)
class Action:
    id: str
    text: str
    run: Callable[[Window], object]
    keys: tuple[str | QKeySequence.StandardKey, ...] = ()
    icon: str = ""
    tip: str = ""
    enabled: Callable[[Window], bool] = lambda w: True
    checked: Callable[[Window], bool] | None = None
    offered: Callable[[Window], bool] = lambda w: True  # else it is out of sight: this plan has no use for it


@dataclass(frozen=True)
class Submenu:
    text: str
    entries: Entries = ()
    fill: Callable[[Window, QMenu], None] | None = None  # for entries that are known only when it opens


Entries = Sequence[Action | Submenu | None]  # None is a separator
