"""How the board looks at its plan. None of it is part of the plan, or a step to undo."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from planner.domain.search import Matches
from planner.ui.charts.colours import ColourBy
from planner.ui.charts.layout import Group, View
from planner.ui.charts.outline import JobGroups, Outline, Part, ResourceGroups


class Lens(QObject):
    outlined = Signal()  # the charts have other rows or bars
    recoloured = Signal()
    searched = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.outline = Outline()
        self.colour_by = ColourBy.JOB
        self.matches: Matches | None = None

    def colour(self, by: ColourBy) -> None:
        self.colour_by = by
        self.recoloured.emit()

    def group(self, by: JobGroups | ResourceGroups) -> None:
        """The new groups begin unfolded."""
        jobs = isinstance(by, JobGroups)
        outline = replace(self.outline, folded=frozenset(f for f in self.outline.folded if (f[0] == View.JOBS) != jobs))
        self._take(replace(outline, jobs_by=by) if isinstance(by, JobGroups) else replace(outline, resources_by=by))

    def fold_groups(self, groups: Iterable[tuple[View, Group]], folded: bool) -> None:
        keys, before = {(view, group.title.key) for view, group in groups}, self.outline.folded
        self._take(replace(self.outline, folded=before | keys if folded else before - keys))

    def fold_every_part(self, folded: bool) -> None:
        self._take(replace(self.outline, parts_folded=folded, parts_otherwise=frozenset()))

    def fold_parts(self, parts: set[Part], folded: bool) -> None:
        before, usual = self.outline.parts_otherwise, folded == self.outline.parts_folded
        self._take(replace(self.outline, parts_otherwise=before - parts if usual else before | parts))

    def show_matches(self, matches: Matches | None, *, only: bool = False) -> None:
        if matches != self.matches:
            self.matches = matches
            self.searched.emit()
        self._take(replace(self.outline, only=matches if only else None))

    def forget_plan(self) -> None:
        """Folds that name the rows of one plan mean nothing in the next."""
        self.outline = replace(self.outline, folded=frozenset(), parts_otherwise=frozenset(), only=None)

    def _take(self, outline: Outline) -> None:
        if outline != self.outline:
            self.outline = outline
            self.outlined.emit()
