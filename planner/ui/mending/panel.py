"""The Mend page of the side panel."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QVBoxLayout, QWidget

from planner.ui import text
from planner.ui.mending import advice
from planner.ui.mending.actions import EXPORTS, can_hand_out
from planner.ui.mending.table import OptionTable
from planner.ui.panels.findings import Section
from planner.ui.panels.sentences import SentenceList
from planner.ui.shell.pages import BOARD
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window


class MendPanel(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window, self._mender = window, window.mender
        self._listed: list[Section] = []
        self.heading, self.body = text.label(role="strong", wrap=True), text.label(role="muted", wrap=True)
        self.mend, self.release, self.apply = QPushButton("Mend"), QPushButton(), QPushButton("Apply")
        self.record = QPushButton()
        self.print, self.export = QPushButton("Print…"), QPushButton("Export")
        self.print.setToolTip("The changes as a handout for the floor, each with its cause")
        self.export.setMenu(menu := QMenu(self))
        menu.aboutToShow.connect(self._offer_exports)
        self.table = OptionTable(self._mender)
        self.list = SentenceList("Changes", window.theme)
        self._foot = QWidget()
        self._lay_out()
        for button, act in (
            (self.mend, lambda: window.mend(afresh=True)),
            (self.release, self._release),
            (self.apply, self._mender.apply),
            (self.record, self._record),
            (self.print, lambda: window.commands["print-changes"].trigger()),
        ):
            button.clicked.connect(lambda _=False, act=act: act())
        self.list.chosen.connect(window.show_finding)
        self._mender.changed.connect(self._refresh)
        window.filing.background.changed.connect(self._refresh)
        self._refresh()

    def _lay_out(self) -> None:
        for button in (self.mend, self.release, self.apply):
            restyle(button, "primary")
        self.heading.setMinimumHeight(self.mend.sizeHint().height())  # the table stays still when that comes
        line = QHBoxLayout()
        line.addWidget(self.heading, 1)
        line.addWidget(self.mend)
        top = QVBoxLayout()
        top.setContentsMargins(10, 6, 8, 8)
        top.setSpacing(5)
        top.addLayout(line)
        for widget in (self.table, self.body, self.release, self.record):
            top.addWidget(widget)
        foot = QHBoxLayout(self._foot)
        foot.setContentsMargins(10, 6, 8, 6)
        foot.addWidget(self.apply, 1)
        foot.addWidget(self.print, 1)
        foot.addWidget(self.export, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(top)
        column.addWidget(self.list, 1)
        column.addWidget(self._foot)

    def _refresh(self) -> None:
        mender, mending, chosen = self._mender, self._mender.mending, self._mender.chosen
        deadlock = mending.deadlock if mending and mender.current else None
        heading, body = advice.standing(mender, self._window.document.plan)
        self.heading.setText("Stopping…" if mender.busy and self._window.worker.stopped else heading)
        self.body.setText(body)
        self.body.setVisible(bool(body))
        self.mend.setVisible(bool(mender.damage) and not mender.busy and not deadlock)
        self.mend.setEnabled(mender.can_mend)
        self.mend.setText("Mend again" if mending and mender.current else "Mend")
        restyle(self.mend, "" if mending and mender.current and mending.options else "primary")
        self.release.setVisible(bool(deadlock and deadlock.released))
        self.release.setText(f"{deadlock.step} and mend" if deadlock else "")
        plan = self._window.document.plan
        self.record.setVisible(mender.idle and bool(plan.schedule) and not self._window.document.refusal)
        self.record.setText("Fit a closure between trains…" if plan.has_line else "Record a breakdown or absence…")
        self.table.setVisible(bool(mending and (mending.options or mender.busy)))
        self.table.refresh()
        self._foot.setVisible(bool(mending and mending.options))
        self.apply.setEnabled(mender.previewed is not None)
        self.apply.setVisible(not mender.applied)
        restyle(self.print, "primary" if mender.applied else "")
        for button in (self.print, self.export):
            button.setEnabled(can_hand_out(self._window))
        sections = chosen.sections if chosen else deadlock.sections if deadlock else []
        if sections != self._listed:
            self._listed = sections
            self.list.show_sections(sections)
            self.list.scrollToTop()

    def _offer_exports(self) -> None:
        self.export.menu().clear()
        self._window.commands.fill(self.export.menu(), (action.id for action in EXPORTS))

    def _record(self) -> None:
        self._window.pages.go_to(BOARD)
        self._window.commands["fit-closure" if self._window.document.plan.has_line else "outage"].trigger()

    def _release(self) -> None:
        if self._mender.release():
            self._window.mend()
