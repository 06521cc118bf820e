"""The page: a block's cost and commands, its grid, and the editors of its works."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QSizePolicy, QSplitter, QVBoxLayout, QWidget

from planner.domain.model import Upkeep, Work
from planner.domain.upkeep import possessions
from planner.domain.upkeep.weeks import Weeks
from planner.domain.upkeep.wording import upkeep_sentence
from planner.persistence.tables.reports.upkeep import write_upkeep_csv
from planner.solvers.upkeep import METHODS
from planner.ui import text
from planner.ui.editors.workshop.upkeep import UpkeepSection
from planner.ui.exporting import Exporter
from planner.ui.recording.closure_form import fitted_closure
from planner.ui.recording.spot import Spot
from planner.ui.remembered import keep_choice
from planner.ui.shell.own import Own
from planner.ui.style import restyle
from planner.ui.upkeep import words
from planner.ui.upkeep.grid import NOTHING, WeekGrid
from planner.ui.upkeep.notices import Notices
from planner.ui.upkeep.paper import compose_upkeep
from planner.ui.upkeep.planner import UpkeepPlanner

if TYPE_CHECKING:
    from planner.ui.window import Window

_KEY = "Shaded weeks are closed, green is where the chosen work may start, and ! marks more works than crews. "
_HINT = _KEY + "Drag a work, or press Space."
_MOVING = "Left and Right steer, Enter puts it down, and Esc cancels. Dashes mark where it was."
_EMPTY = "No block has upkeep yet. Choose one in the table on the left, and then add its routines and projects."


class UpkeepPage(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window, self._document = window, window.document
        self.planner = UpkeepPlanner(window.document, window.worker, self)
        self.notices = Notices(window, self.planner)
        self.grid = WeekGrid(window.document, window.theme)
        self.editors = UpkeepSection(window.document, window.theme, wide=True)
        self.block, self.method = text.named(QComboBox(), "Block"), text.named(QComboBox(), "Method")
        for name, info in METHODS.items():
            self.method.addItem(info.label, name)
            tip = text.tooltip([info.label, info.summary])
            self.method.setItemData(self.method.count() - 1, tip, Qt.ItemDataRole.ToolTipRole)
        keep_choice(window, "upkeep/method", self.method)
        self.cost, self.parts = text.label(role="figure"), text.label(role="muted")
        self.detail, self.hint = text.label(), text.label()
        self.move_work = self._command("Move", "Space", self.grid.lift, bound=False)
        self.pin = self._command("Pin", "P", self._toggle_pin)
        self.unplan = self._command("Take off the plan", "Del", self._unplan)
        self.edit = self._command("Edit this work", "F2", self._edit)
        self.close_week = self._command("Put on the train graph…", "Z", self._close_week)
        self.show_editors = QPushButton("Edit works")
        self.show_editors.setCheckable(True)
        self.exports = Exporter(
            window, self, "upkeep", lambda plan: partial(compose_upkeep, plan), {"CSV file…": self._export_csv}
        )
        self.own = Own(
            optimise=self.optimise,
            can_optimise=lambda: not window.worker.busy and bool(window.document.plan.upkeep),
            export=self.exports.offer,
            print=self.exports.print_out,
            can_export=lambda: bool(window.document.plan.upkeep),
            subject=self.exports.subject,
        )
        self._lay_out()
        self._connect()

    def optimise(self) -> None:
        self.grid.put_back()
        self.planner.optimise(self.method.currentData(), self._window.command_bar.seconds.currentData())

    def reveal(self, block: str | None) -> None:
        self._window.show_page(self)
        self.block.setCurrentIndex(max(0, self.block.findData(block)))
        self._show_block()

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_plan()

    def _export_csv(self) -> None:
        scenario = self._document.scenario
        write = partial(write_upkeep_csv, self._document.plan, scenario=scenario.name if scenario else "")
        self._window.filing.export("upkeep", ".csv", {"Works by week": write})

    def _command(self, label: str, key: str, run: Callable[[], object], *, bound: bool = True) -> QAction:
        """In the grid's right-click menu. The grid itself takes a key that is not `bound`."""
        action = QAction(label if bound else f"{label}\t{key}", self.grid)
        if bound:
            action.setShortcut(key)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        self.grid.addAction(action)
        return action

    def _lay_out(self) -> None:
        self._buttons = {action: QPushButton(action.text()) for action in (self.pin, self.close_week)}
        self._buttons[self.pin].setToolTip("Optimise keeps the weeks of a pinned work (P)")
        self._buttons[self.close_week].setToolTip("Fit the chosen week’s closure between the trains (Z)")
        self.block.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.block.setMaximumWidth(220)
        for label in (self.parts, self.detail, self.hint):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._bar = QWidget()
        bar = QHBoxLayout(self._bar)
        bar.setContentsMargins(0, 0, 0, 0)
        bar.setSpacing(8)
        method = text.label("Method", role="muted"), self.method
        for part in (self.block, self.cost, self.parts, *self._buttons.values(), self.show_editors, *method):
            bar.addWidget(part, part is self.parts)
        self.grid.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        halves = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        halves.addWidget(self.grid)
        halves.addWidget(self.editors)
        halves.setSizes([3000, 2400])
        self.editors.hide()
        inner = QVBoxLayout()
        inner.setContentsMargins(10, 6, 10, 2)
        inner.setSpacing(3)
        for widget in (self._bar, halves, self.detail, self.hint):
            inner.addWidget(widget, widget is halves)
        outer = QVBoxLayout(self)
        outer.setContentsMargins(0, 0, 0, 0)
        outer.setSpacing(0)
        outer.addWidget(self.notices)
        outer.addLayout(inner, 1)

    def _connect(self) -> None:
        for action, button in self._buttons.items():
            button.clicked.connect(action.trigger)
        self.show_editors.toggled.connect(self.editors.setVisible)
        self.show_editors.clicked.connect(self._edit_or_return)
        self.block.activated.connect(self._choose_block)
        self.editors.blocks.current_changed.connect(self._follow_editors)
        self.editors.works.current_changed.connect(self._follow_work)
        self.grid.changed.connect(self._describe)
        self.grid.dropped.connect(self._drop)
        self.grid.opened.connect(self._edit)
        self._document.changed.connect(self._follow_plan)
        self._window.rethemed.connect(self.grid.viewport().update)

    def _follow_plan(self) -> None:
        if not self.isVisible():
            return
        plan, chosen = self._document.plan, self.block.currentData()
        with QSignalBlocker(self.block):
            self.block.clear()
            for upkeep in plan.upkeep:
                self.block.addItem(plan.resource[upkeep.block].label, upkeep.block)
            self.block.setCurrentIndex(max(0, self.block.findData(chosen)))
        for part in (self._bar, self.grid, self.hint):
            part.setVisible(bool(plan.upkeep))
        if not any(upkeep.works for upkeep in plan.upkeep):
            self.show_editors.setChecked(True)
        self.setFocusProxy(self.grid if plan.upkeep else self.editors)
        self._show_block()

    def _show_block(self) -> None:
        block = self.block.currentData()
        self.grid.present(next((upkeep for upkeep in self._document.plan.upkeep if upkeep.block == block), NOTHING))
        self._describe()

    def _choose_block(self) -> None:
        self._show_block()
        if self.editors.isVisible():
            self.editors.blocks.reveal(self.block.currentData())
            self.block.setFocus()

    def _follow_editors(self) -> None:
        if self.editors.isVisible() and (upkeep := self.editors.blocks.current):
            self.block.setCurrentIndex(max(0, self.block.findData(upkeep.block)))
            self._show_block()

    def _follow_work(self) -> None:
        works = self.grid.upkeep.works
        if self.editors.works.grid.hasFocus() and (work := self.editors.works.current) in works:
            self.grid.go(works.index(work), self.grid.week)

    def _describe(self) -> None:
        grid, plan = self.grid, self._document.plan
        weeks, work = grid.weeks, grid.work
        self.cost.setText(words.cost_text(weeks, Weeks(grid.upkeep) if grid.lifted else None))
        self.parts.setText(words.cost_parts(plan, weeks))
        lines = words.cell_lines(plan, weeks, grid.row, grid.week) if weeks.works else [_EMPTY]
        grid.setAccessibleDescription(" ".join(lines))
        clashes = [upkeep_sentence(plan, weeks.upkeep, conflict) for conflict in weeks.conflicts]
        self.detail.setText(" ".join(line for line in lines if line not in clashes[:1]))
        count = f"{len(clashes)} clashes: " * (len(clashes) > 1)
        self.hint.setText(count + " ".join(clashes[:3]) or (_MOVING if grid.lifted else _HINT))
        restyle(self.hint, "mistake" if clashes else "muted")
        settled = work is not None and not grid.lifted
        for action in (self.pin, self.unplan):
            action.setEnabled(settled and work is not None and work.first_week is not None)
        for action in (self.move_work, self.edit):
            action.setEnabled(settled)
        self.pin.setText("Unpin" if work and work.pinned else "Pin")
        ahead = possessions.week_span(plan, grid.week)[1] > plan.now
        self.close_week.setEnabled(settled and ahead and bool(weeks.works[grid.week]))
        for action, button in self._buttons.items():
            button.setText(action.text())
            button.setEnabled(action.isEnabled())

    def _apply(self, step: str, changed: Upkeep) -> None:
        plan = self._document.plan
        upkeep = tuple(changed if other.block == changed.block else other for other in plan.upkeep)
        self._document.apply(step, replace(plan, upkeep=upkeep))

    def _drop(self, work: Work) -> None:
        self._apply(f"Move {work.label}", possessions.with_first_weeks(self.grid.upkeep, {work.id: work.first_week}))

    def _toggle_pin(self) -> None:
        if work := self.grid.work:
            pinned = possessions.with_pin(self.grid.upkeep, work.id, not work.pinned)
            self._apply(f"{self.pin.text()} {work.label}", pinned)

    def _unplan(self) -> None:
        if work := self.grid.work:
            self._apply(
                f"Take {work.label} off the plan", possessions.with_first_weeks(self.grid.upkeep, {work.id: None})
            )

    def _edit(self) -> None:
        block, work = self.grid.upkeep.block, self.grid.work
        self.show_editors.setChecked(True)
        self.editors.blocks.reveal(block)
        if work:
            self.editors.works.reveal(work.id)

    def _edit_or_return(self, shown: bool) -> None:
        if shown:
            self._edit()
        else:
            self.grid.setFocus()

    def _close_week(self) -> None:
        if self._document.admits_edit():
            start, end = possessions.week_span(self._document.plan, self.grid.week)
            self._window.recorder.open(fitted_closure, Spot(start, self.grid.upkeep.block, until=end - 1))
