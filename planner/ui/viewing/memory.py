"""The view options, kept from one day to the next."""

from __future__ import annotations

from enum import StrEnum
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QCheckBox

from planner.ui.charts.colours import ColourBy
from planner.ui.charts.outline import JobGroups, ResourceGroups
from planner.ui.settings import recall, remember

if TYPE_CHECKING:
    from planner.ui.window import Window

Choice = TypeVar("Choice", bound=StrEnum)


class Memory(QObject):
    def __init__(self, window: Window, only_matches: QCheckBox) -> None:
        super().__init__(window)
        self._settings, self._lens, self._only = window.settings, window.board.lens, only_matches
        self._saved: dict[str, object] | None = None  # None while the options are being restored
        self._restore()
        window.layout_reset.connect(self._reset)
        for signal in (self._lens.outlined, self._lens.recoloured, only_matches.toggled):
            signal.connect(self._save)

    def _reset(self) -> None:
        self._settings.remove("view")
        self._restore()

    def _restore(self) -> None:
        self._saved = None
        self._lens.colour(self._choice("colour-by", ColourBy.JOB))
        self._lens.group(self._choice("jobs-by", JobGroups.NONE))
        self._lens.group(self._choice("resources-by", ResourceGroups.NONE))
        self._lens.fold_every_part(recall(self._settings, "view/checklists-folded", False))
        self._only.setChecked(recall(self._settings, "view/only-matches", False))
        self._saved = self._options()

    def _choice(self, key: str, default: Choice) -> Choice:
        return type(default).__members__.get(recall(self._settings, f"view/{key}", ""), default)

    def _save(self) -> None:
        """Most signals are of a fold or a search, which change none of them."""
        if self._saved is not None:
            before, self._saved = self._saved, self._options()
            for key, value in self._saved.items():
                if value != before[key]:
                    remember(self._settings, f"view/{key}", value)

    def _options(self) -> dict[str, object]:
        outline = self._lens.outline
        return {
            "colour-by": self._lens.colour_by.name,
            "jobs-by": outline.jobs_by.name,
            "resources-by": outline.resources_by.name,
            "checklists-folded": outline.parts_folded,
            "only-matches": self._only.isChecked(),
        }
