"""How Optimise is getting on, and then what it did."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QVBoxLayout

import pyqtgraph as pg  # isort: skip  # it binds to whichever Qt is already loaded

from planner.domain.spans import HOUR
from planner.ui import text
from planner.ui.document import Document
from planner.ui.fonts import font
from planner.ui.optimising import verdict
from planner.ui.optimising.optimiser import Optimiser, Run
from planner.ui.panels.small_plot import SmallPlot
from planner.ui.phrases import terms
from planner.ui.theme import Theme

_REDRAW_SECONDS = 0.5  # the plots cost as much as a frame of the charts


class _Trace(SmallPlot):
    """A figure in hours over the seconds of a run, above its bound."""

    def __init__(self, colour: Callable[[], str], theme: Theme) -> None:
        super().__init__(theme, tick_size=10)
        self.caption = text.label(role="muted")
        self.caption.setFont(font(11))
        self.setFixedHeight(78)
        self._figure = self.plot(stepMode="center")
        self._bound = self.plot(stepMode="center")
        self._colour = colour
        self.setAccessibleName("Progress of the search")
        self.recolour()

    def recolour(self) -> None:
        super().recolour()
        self._figure.setPen(pg.mkPen(self._colour(), width=2))
        self._bound.setPen(pg.mkPen(self.theme.muted, style=Qt.PenStyle.DashLine))

    def draw(self, name: str, seconds: list[float], values: list[float], bounds: list[float]) -> None:
        """`seconds` has one more entry than the others: how far the last step reaches. One value is no progress."""
        self.setVisible(len(values) > 1)
        self.caption.setVisible(len(values) > 1)
        if self.isHidden():
            return
        bounded = bounds[-1] > 0
        self.caption.setText(f"{name}, and its lower bound (dashed)" if bounded else name)
        self._figure.setData(seconds, values)
        self._bound.setData(seconds, bounds)
        self._bound.setVisible(bounded)
        low, high = min(*values, bounds[-1] if bounded else values[0]), max(values)
        margin = max(high - low, high / 100, 1) / 6
        self.setRange(xRange=(0, seconds[-1] * 1.1), yRange=(low - margin, high + margin), padding=0)
        digits = 1 if seconds[-1] < 10 else 0
        self.getAxis("bottom").setTicks([[(seconds[-1], f"{seconds[-1]:.{digits}f} s")]])
        self.getAxis("left").setTicks([[(value, _short(value)) for value in {low, high}]])


def _short(minutes: float) -> str:
    return f"{minutes / HOUR:,.0f} h" if minutes >= 10 * HOUR else f"{minutes:.0f} min"


class ProgressCard(QFrame):
    """It goes when the plan is edited, as its verdict then no longer holds."""

    def __init__(self, document: Document, optimiser: Optimiser, theme: Theme) -> None:
        super().__init__()
        self._document, self._optimiser = document, optimiser
        self._drawn: object = None
        self.heading, self.body = text.label(role="strong", wrap=True), text.label(wrap=True)
        self._value, self._lateness = _Trace(lambda: theme.accent, theme), _Trace(lambda: theme.late, theme)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 8, 10, 4)
        column.setSpacing(4)
        for widget in (
            self.heading,
            self.body,
            self._lateness.caption,
            self._lateness,
            self._value.caption,
            self._value,
        ):
            column.addWidget(widget)
        self.hide()
        optimiser.changed.connect(self._refresh)
        document.changed.connect(self._refresh)

    def _refresh(self) -> None:
        run, busy = self._optimiser.latest, self._optimiser.busy
        current = busy or (run and run.best and (run is self._optimiser.offer or run.best.plan == self._document.plan))
        self.setVisible(bool(current))
        if run is None or self.isHidden():
            return
        self._describe(run, busy)
        moment = (run.began, int(run.elapsed / _REDRAW_SECONDS), bool(run.trace)) if busy else None
        if busy and moment == self._drawn:
            return
        self._drawn = moment
        seconds, values, bounds, lateness, floors = map(list, zip(*run.trace, strict=True)) if run.trace else [[]] * 5
        seconds = [*seconds, max([run.elapsed, *seconds])]
        self._value.draw(terms(run.given).objective(run.given.objective).capitalize(), seconds, values, bounds)
        self._lateness.draw("Lateness", seconds, lateness if lateness and lateness[-1] else [], floors)

    def _describe(self, run: Run, busy: bool) -> None:
        selection = run.request.tasks is not None
        if run.best is None:
            heading, lines = "Optimising…", ["Looking for a first plan."]
        elif busy:
            heading, lines = "Optimising…", [f"Best so far: {verdict.standing(run.best)}."]
            lines += [verdict.quality(run.best, selection=selection)] if run.best.gap is not None else []
        else:
            heading = verdict.quality(run.best, selection=selection).removesuffix(".")
            lines = verdict.differences(run.before, run.best) if run.before else []
            if run is self._optimiser.offer:
                heading, lines = "Not applied", [f"{heading}. It would mean:", *lines]
        if busy and run.key != self._document.key:
            scenario = self._document.plans.scenario(run.key)
            heading = f"Optimising {f'“{scenario.name}”' if scenario else 'the live plan'}…"
        self.heading.setText("Stopping…" if busy and run.stopped else heading)
        self.body.setText("\n".join(lines))
