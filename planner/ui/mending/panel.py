"""The Mend page of the side panel."""

from __future__ import annotations

from time import monotonic
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QVBoxLayout, QWidget

from planner.solvers.repair import STRATEGIES
from planner.ui import text
from planner.ui.mending import advice
from planner.ui.mending.table import OptionTable
from planner.ui.panels.findings import Section
from planner.ui.panels.sentences import SentenceList
from planner.ui.style import icon, restyle

if TYPE_CHECKING:
    from planner.ui.window import Window

_STEPS = 1000


class MendPanel(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window, self._mender, theme = window, window.mender, window.theme
        self._listed: list[Section] = []
        self.heading, self.body = text.label(role="strong", wrap=True), text.label(role="muted", wrap=True)
        self.mend, self.release, self.apply = QPushButton("Mend"), QPushButton(), QPushButton("Apply")
        self.stop = QPushButton(icon("stop", theme.text, theme.disabled), "Stop")
        self.stop.setToolTip("Stop, and keep the options so far")
        self.pdf = QPushButton(icon("pdf", theme.text, theme.disabled), "Handout…")
        self.pdf.setToolTip("The changes as a PDF for the floor, by job and by person")
        self.csv = QPushButton("CSV…")
        self.csv.setToolTip("The changes as a table for a spreadsheet")
        self._bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self.table = OptionTable(self._mender)
        self.list = SentenceList("Changes", theme)
        self._foot = QWidget()
        self._lay_out()
        for button, act in (
            (self.mend, lambda: window.mend(afresh=True)),
            (self.release, self._release),
            (self.apply, self._mender.apply),
            (self.stop, window.worker.stop),
            (self.pdf, lambda: window.commands["changes-pdf"].trigger()),
            (self.csv, lambda: window.commands["changes-csv"].trigger()),
        ):
            button.clicked.connect(lambda _=False, act=act: act())
        self.list.chosen.connect(window.show_finding)
        self._mender.changed.connect(self._refresh)
        window.filing.background.changed.connect(self._refresh)
        window.worker.ticked.connect(self._show_progress)
        self._refresh()

    def _lay_out(self) -> None:
        for button in (self.mend, self.release, self.apply):
            restyle(button, "primary")
        self.heading.setMinimumHeight(self.stop.sizeHint().height())  # the table stays still when Stop goes
        line = QHBoxLayout()
        line.addWidget(self.heading, 1)
        line.addWidget(self.mend)
        line.addWidget(self.stop)
        top = QVBoxLayout()
        top.setContentsMargins(10, 6, 8, 8)
        top.setSpacing(5)
        top.addLayout(line)
        for widget in (self.table, self._bar, self.body, self.release):
            top.addWidget(widget)
        foot = QHBoxLayout(self._foot)
        foot.setContentsMargins(10, 6, 8, 6)
        foot.addWidget(self.apply, 1)
        foot.addWidget(self.pdf)
        foot.addWidget(self.csv)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(top)
        column.addWidget(self.list, 1)
        column.addWidget(self._foot)

    def _refresh(self) -> None:
        mender, mending, chosen = self._mender, self._mender.mending, self._mender.chosen
        deadlock = mending.deadlock if mending and mender.current else None
        heading, body = advice.standing(mender)
        self.heading.setText("Stopping…" if mender.busy and self._window.worker.stopped else heading)
        self.body.setText(body)
        self.body.setVisible(bool(body))
        self.stop.setVisible(mender.busy)
        self.mend.setVisible(bool(mender.damage) and not mender.busy and not deadlock)
        self.mend.setEnabled(mender.can_mend)
        self.mend.setText("Mend again" if mending and mender.current else "Mend")
        restyle(self.mend, "" if mending and mender.current and mending.options else "primary")
        self.release.setVisible(bool(deadlock and deadlock.released))
        self.release.setText(f"{deadlock.step} and mend" if deadlock else "")
        self._bar.setVisible(mender.busy)
        self._show_progress()
        self.table.setVisible(bool(mending and (mending.options or mender.busy)))
        self.table.refresh()
        self._foot.setVisible(bool(mending and mending.options))
        self.apply.setEnabled(mender.previewed is not None)
        self.apply.setText("Applied" if mender.applied else "Apply")
        for button in (self.pdf, self.csv):
            button.setEnabled(chosen is not None and not self._window.filing.background.doing)
        sections = chosen.sections if chosen else deadlock.sections if deadlock else []
        if sections != self._listed:
            self._listed = sections
            self.list.show_sections(sections)
            self.list.scrollToTop()

    def _show_progress(self) -> None:
        if (mending := self._mender.mending) and mending.trying:
            part = min((monotonic() - mending.since) / mending.seconds, 1)
            self._bar.setValue(round(_STEPS * (list(STRATEGIES).index(mending.trying) + part) / len(STRATEGIES)))

    def _release(self) -> None:
        if self._mender.release():
            self._window.mend()
