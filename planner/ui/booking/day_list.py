"""The jobs that are in on one day, and the buffer that is kept free beside them."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QDoubleSpinBox, QHBoxLayout, QVBoxLayout, QWidget

from planner.domain import dates, wording
from planner.domain.booking.substitutes import stay
from planner.domain.booking.wording import booking_line
from planner.domain.model import Job, JobId, by_arrival
from planner.domain.refusal import RefusedError
from planner.domain.spans import DAY
from planner.ui import dialogs, text
from planner.ui.booking.register import Register
from planner.ui.inspector.page import button
from planner.ui.panels.sentences import WrappingList, sentence_row

if TYPE_CHECKING:
    from planner.ui.window import Window


class DayList(QWidget):
    def __init__(self, window: Window, register: Register) -> None:
        super().__init__()
        self._window, self._document, self._register = window, window.document, register
        self._jobs: list[Job] = []
        self.title = text.label(role="strong", wrap=True)
        self.list = WrappingList("Bookings of the day", window.theme)
        self.see = button("Show on the board", self._see)
        self.cancel = button("Cancel booking…", self._cancel, tip="Cancel the chosen booking (Del)")
        self.cancel.setAccessibleName("Cancel the booking")
        self.buffer = text.named(QDoubleSpinBox(maximum=100, decimals=1, singleStep=5, suffix=" %"), "Buffer")
        self.buffer.setKeyboardTracking(False)
        self.buffer.setToolTip("The share of the mechanics' hours that is kept free for breakdowns and overruns")
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 10, 10, 8)
        column.addWidget(self.title)
        column.addWidget(self.list, 1)
        for parts in ((self.see, self.cancel), (text.label("Buffer kept free"), self.buffer)):
            column.addLayout(row := QHBoxLayout())
            for part in parts:
                row.addWidget(part)
        QShortcut("Del", self.list, self.cancel.click, context=Qt.ShortcutContext.WidgetShortcut)
        self.list.currentRowChanged.connect(self.enable)
        self.list.itemDoubleClicked.connect(self._see)
        self.buffer.valueChanged.connect(self._set_buffer)

    @property
    def job(self) -> Job | None:
        return self._jobs[row] if (row := self.list.currentRow()) >= 0 else None

    def present(self, day: date, chosen: JobId | None = None) -> None:
        plan, position = self._document.plan, self.list.verticalScrollBar().value()
        kept, start, end = self.job.id if self.job else None, plan.clock.at(day), plan.clock.at(day, DAY)
        self.list.setCurrentRow(-1)
        self.list.clear()
        here = (job for job in plan.jobs if job.release < end and (job.release >= start or stay(plan, job)[1] > start))
        self._jobs = by_arrival(here)
        for row, job in enumerate(self._jobs):
            self.list.addItem(sentence_row(f"{job.label}\n{booking_line(plan, job)}", len(job.label)))
            if job.id == (chosen or kept):
                self.list.setCurrentRow(row)
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(position)
        if chosen:
            self.list.scrollToItem(self.list.currentItem())
        count = wording.counted(len(self._jobs), "booking") if self._jobs else "no bookings"
        self.title.setText(f"{dates.date_text(day)}: {count}")
        with QSignalBlocker(self.buffer):
            self.buffer.setValue(plan.buffer_percent or 0)
        self.enable()

    def enable(self) -> None:
        self.see.setEnabled(self.job is not None)
        self.cancel.setEnabled(self.job is not None and not self._document.refusal)
        self.buffer.setEnabled(not self._document.refusal)

    def _set_buffer(self, percent: float) -> None:
        self._document.apply("Change buffer", replace(self._document.plan, buffer_percent=percent))

    def _see(self) -> None:
        if job := self.job:
            self._window.show_job(job.id)

    def _cancel(self) -> None:
        window, job = self._window, self.job
        freed = "Its hours, and any substitute vehicle, are free again. Work that is done stays."
        if not job or not dialogs.agreed(window, f"Cancel the booking of {job.label}?", freed, "Take it out"):
            return
        try:
            self._register.cancel(job)
        except RefusedError as refusal:
            window.status.say(str(refusal))
