"""Beside a headline: whether the figures are being worked out or are outdated, and Stop."""

from __future__ import annotations

from time import monotonic
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from planner.ui import text
from planner.ui.outlook.forecast import Forecast

if TYPE_CHECKING:
    from planner.ui.window import Window


class Activity(QWidget):
    """It keeps its height while idle, so that nothing jumps after each edit."""

    def __init__(self, window: Window, forecast: Forecast[Any]) -> None:
        super().__init__()
        self._worker, self._forecast = window.worker, forecast
        self.note, self.stop = text.label(role="muted"), QPushButton("Stop")
        self._bar = text.named(QProgressBar(textVisible=False), "Time used")
        self._bar.setFixedSize(90, 8)
        self.stop.clicked.connect(window.worker.stop)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for part in (self.note, self._bar, self.stop):
            row.addWidget(part)
        self.setFixedHeight(self.stop.sizeHint().height())
        forecast.changed.connect(self._refresh)
        window.worker.ticked.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        forecast, run = self._forecast, self._forecast.running
        self._bar.setVisible(run is not None)
        self.stop.setVisible(run is not None)
        doing = ""
        if run:
            spent = monotonic() - run.began
            self._bar.setValue(min(100, int(100 * spent / run.seconds)))
            doing = "Working it out…" if run.quick else f"Optimising: {spent:.0f} of {run.seconds:g} s"
        elif forecast.pending and self._worker.busy:
            doing = "Waiting for the solver…"
        self.note.setText(" ".join(filter(None, ["These figures are outdated." * forecast.outdated, doing])))
