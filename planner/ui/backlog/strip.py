"""The strip itself: one line of cards, which unfolds to several."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit, QSizePolicy, QToolButton

from planner.ui import text
from planner.ui.backlog.cards import CARD, Cards
from planner.ui.backlog.model import Waiting

if TYPE_CHECKING:
    from planner.ui.window import Window

_LINES_UNFOLDED = 5
_FEW = 3  # tasks, which need neither a search nor more lines
_ALL_PLACED = "All work is placed. Drag a task here to take it off the schedule."
_NO_WORK = "Work that is not placed yet will wait here."


class Backlog(QFrame):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self.setAccessibleName("Backlog")
        self._stage, self._document, self._tools = window.stage, window.document, window.tools
        window.tools.backlog = self
        self.waiting = Waiting(window.stage.plan, self)
        self.cards = Cards(window, self.waiting)
        self._title, self._remark = text.label(role="strong"), text.label(role="muted")
        self._remark.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.search = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
        self.search.setAccessibleName("Filter the backlog")
        self.search.setFixedWidth(120)
        self.unfold = QToolButton()
        self.unfold.setCheckable(True)
        self.unfold.setAccessibleName("Show more of the backlog")
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 1, 4, 1)
        for widget in (self._title, self.cards, self._remark, self.search, self.unfold):
            widget.setFixedHeight(CARD.height())
            row.addWidget(widget, widget in (self.cards, self._remark), Qt.AlignmentFlag.AlignTop)
        self.search.textChanged.connect(self._show_plan)
        self.search.returnPressed.connect(self._enter)
        self.unfold.toggled.connect(self._fit_height)
        window.document.opened.connect(self.search.clear)
        window.stage.changed.connect(self._show_plan)
        self._show_plan()

    def toggle_focus(self) -> None:
        if self.cards.hasFocus() or not self.waiting.total:
            self._tools.focus_charts()
        else:
            self._enter()

    def _enter(self) -> None:
        cards = self.cards
        if not self.waiting.tasks:
            self.search.setFocus()
            return
        cards.setFocus()
        if not cards.selectionModel().hasSelection():
            cards.setCurrentIndex(self.waiting.index(max(cards.currentIndex().row(), 0)))

    def _show_plan(self) -> None:
        """The list keeps its place, so that one task after another can be taken from it."""
        waiting, cards, bar = self.waiting, self.cards, self.cards.horizontalScrollBar()
        row, position, before = cards.currentIndex().row(), bar.value(), waiting.tasks
        waiting.show(plan := self._stage.plan, self.search.text())
        if waiting.tasks is not before and waiting.tasks:
            cards.doItemsLayout()
            cards.point_at(min(max(row, 0), len(waiting.tasks) - 1))
            bar.setValue(position)
            cards.show_selection()
        cards.viewport().update()
        shown, total = len(waiting.tasks), waiting.total
        self._title.setText("Backlog" + f" {shown:,} of" * (shown < total) + f" {total:,}" * (total > 0))
        self._remark.setText("No unplaced task matches." if total else _ALL_PLACED if plan.task else _NO_WORK)
        if cards.hasFocus() and not shown:
            self._tools.focus_charts()
        cards.setVisible(shown > 0)
        self._remark.setVisible(not shown)
        self.search.setVisible(total > _FEW or shown < total)
        self.unfold.setVisible(total > _FEW)
        self._fit_height()

    def _fit_height(self) -> None:
        unfolded, policy = self.unfold.isChecked() and self.waiting.total > _FEW, Qt.ScrollBarPolicy
        self.unfold.setText("Less" if unfolded else "More")
        self.cards.setHorizontalScrollBarPolicy(policy.ScrollBarAlwaysOn if unfolded else policy.ScrollBarAlwaysOff)
        bar = self.cards.horizontalScrollBar().sizeHint().height()
        self.cards.setFixedHeight(_LINES_UNFOLDED * CARD.height() + bar + 2 if unfolded else CARD.height())
