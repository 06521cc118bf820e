"""The Load pane: a row for each skill, the bottleneck first."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar, QToolTip, QWidget

from planner.domain.load import sentences
from planner.domain.load.bottleneck import Load, Strain
from planner.domain.load.pools import tasks_behind
from planner.domain.spans import Span
from planner.ui import text
from planner.ui.charts.ink import Ink
from planner.ui.load import painting
from planner.ui.load.gauge import Gauge
from planner.ui.load.graph import Graph
from planner.ui.load.painting import HEADLINE
from planner.ui.settings import recall, remember

if TYPE_CHECKING:
    from planner.ui.window import Window

_SHOWN = "layout/load"
_LEAST_ROW, _MOST_ROW = 22, 80
_ARROWS = {Qt.Key.Key_Up: (-1, 0), Qt.Key.Key_Down: (1, 0), Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1)}


class LoadLane(QWidget):
    """The board keeps its `contentsRect` in line with the charts."""

    def __init__(self, window: Window) -> None:
        super().__init__(window.board)
        self._window, self._axis, self._ink = window, window.board.axis, Ink(window.theme)
        self.gauge = Gauge(window.stage, self)
        self.rows: list[Strain] = []
        self._graphs: dict[str, Graph] = {}
        self._headline = sentences.headline(None)
        self._lending = False
        self._leader: str | None = None
        self._chosen: tuple[str, Span | None] | None = None  # a skill, and a stretch of it or all
        self._bar = QScrollBar(Qt.Orientation.Vertical, self)
        self._bar.setSingleStep(_LEAST_ROW)
        self._bar.setAccessibleName("Rows of the load")
        self.setAccessibleName("Load against capacity")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(HEADLINE + 2 * _LEAST_ROW)
        self._restore()
        window.layout_reset.connect(self._restore)
        self.gauge.changed.connect(self._show_load)
        window.stage.changed.connect(self._measure)
        window.document.selection_changed.connect(self._drop_choice)
        for signal in (self._axis.changed, self._bar.valueChanged):
            signal.connect(self._repaint)

    def toggle(self) -> None:
        self.setVisible(self.isHidden())
        remember(self._window.settings, _SHOWN, not self.isHidden())

    def shut_down(self) -> None:
        self.gauge.latest.background.abandon()

    def sizeHint(self) -> QSize:
        return QSize(400, max(HEADLINE + 5 * _LEAST_ROW, self._window.height() // 5 - HEADLINE))

    @property
    def row_height(self) -> int:
        return min(max((self.height() - HEADLINE) // max(len(self.rows), 1), _LEAST_ROW), _MOST_ROW)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self.gauge.measure()
        elif event.type() in (QEvent.Type.Resize, QEvent.Type.ContentsRectChange):
            self._fit_bar()
        elif event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            lines = self.describe(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), text.tooltip(lines) if lines else "", self)
            return True
        elif event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            event.setAccepted(event.key() in _ARROWS)
        return super().event(event)

    def describe(self, at: QPointF) -> list[str]:
        load, (strain, span) = self.gauge.load, self._hit(at)
        if load is None or strain is None:
            return list(self._headline) if at.y() < HEADLINE else []
        return sentences.stretch_lines(load.plan, strain.pool, span) if span else sentences.strain_lines(load, strain)

    def paintEvent(self, event: QPaintEvent) -> None:
        ink, plot, height = self._ink, self.contentsRect(), self.row_height
        body = QRectF(0, HEADLINE, self.width(), self.height() - HEADLINE)
        tops = ((strain, index * height - self._bar.value()) for index, strain in enumerate(self.rows))
        rows = [(strain, top) for strain, top in tops if -height < top < body.height()]
        skill, span = self._chosen or (None, None)
        with QPainter(self) as painter:
            with ink.on(painter, QRectF(self.rect())):
                ink.fill(body, ink.theme.paper)
                painting.paint_headline(ink, self.width(), *self._headline, lending=self._lending)
            if (load := self.gauge.load) is None:
                return
            with ink.on(painter, body):
                for strain, top in rows:
                    area = QRectF(0, top, plot.left(), height)
                    painting.paint_name(ink, area, load, strain, current=strain.pool.skill == skill)
                    ink.fill(QRectF(0, top + height - 1, plot.right() + 1, 1), ink.theme.border)
            with ink.on(painter, QRectF(plot.left(), HEADLINE, plot.width(), body.height())):
                for strain, top in rows:
                    area, chosen = QRectF(0, top, plot.width(), height - 1), strain.pool.skill == skill
                    painting.paint_graph(ink, area, self._graph(strain), self._axis.scale, span if chosen else None)
                ink.fill(QRectF(round(self._axis.scale.x(load.plan.now)), 0, 1, body.height()), ink.theme.accent)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        strain, span = self._hit(event.position())
        if strain is not None and event.button() == Qt.MouseButton.LeftButton:
            self._choose(strain, span)

    def wheelEvent(self, event: QWheelEvent) -> None:
        inside = event.position() - QPointF(self.contentsRect().left(), 0)  # the axis measures from the plot's edge
        state = (event.pixelDelta(), event.angleDelta(), event.buttons(), event.modifiers(), event.phase())
        turned = QWheelEvent(inside, event.globalPosition(), *state, event.inverted())
        self._bar.setValue(self._bar.value() + round(self._axis.take_wheel(turned, zooming=False)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The arrows go from stretch to stretch and from row to row."""
        if event.key() not in _ARROWS or not self.rows:
            return super().keyPressEvent(event)
        down, right = _ARROWS[Qt.Key(event.key())]
        skill, span = self._chosen or (None, None)
        index = next((index + down for index, row in enumerate(self.rows) if row.pool.skill == skill), 0)
        index = min(max(index, 0), len(self.rows) - 1)
        minute = round(self._axis.scale.minute(self._axis.width / 2))
        if span:
            minute = {-1: span[0] - 1, 0: sum(span) // 2, 1: span[1]}[right]
        if stretch := self.rows[index].pool.stretch(minute):
            self._choose(self.rows[index], stretch)
            self._axis.reveal((minute, minute + 1))
            top = index * self.row_height
            self._bar.setValue(min(max(self._bar.value(), top + self.row_height - self._bar.pageStep()), top))

    def _restore(self) -> None:
        self.setHidden(not recall(self._window.settings, _SHOWN, False))

    def _hit(self, at: QPointF) -> tuple[Strain | None, Span | None]:
        """A row, and the stretch of it; none on its name."""
        index, x = int(at.y() - HEADLINE + self._bar.value()) // self.row_height, at.x() - self.contentsRect().left()
        if at.y() < HEADLINE or index >= len(self.rows) or x > self.contentsRect().width():
            return None, None
        strain = self.rows[index]
        return strain, strain.pool.stretch(int(self._axis.scale.minute(x) // 1)) if x >= 0 else None

    def _choose(self, strain: Strain, span: Span | None) -> None:
        if (load := self.gauge.load) is None:
            return
        document, pool = self._window.document, strain.pool
        tasks = tasks_behind(load.plan, pool.skill, span or (int(pool.load.times[0]), int(pool.load.times[-1])))
        document.select(task for task in tasks if task in document.plan.task)
        lines = sentences.stretch_lines(load.plan, pool, span) if span else sentences.strain_lines(load, strain)
        self._window.status.say(". ".join(lines) + ".")
        self._chosen = pool.skill, span
        self.update()

    def _graph(self, strain: Strain) -> Graph:
        if strain.pool.skill not in self._graphs:
            self._graphs[strain.pool.skill] = Graph(strain.pool)
        return self._graphs[strain.pool.skill]

    def _measure(self) -> None:
        if self.isVisible():
            self.gauge.measure()

    def _show_load(self) -> None:
        load = self.gauge.load
        self.rows, self._graphs, self._chosen = self._in_order(load), {}, None
        self._headline = sentences.headline(load)
        self._lending = any(row.pool.elsewhere.values.any() for row in self.rows)
        self.setAccessibleDescription(" ".join(self._headline))
        self._fit_bar()
        self.update()

    def _in_order(self, load: Load | None) -> list[Strain]:
        """The rows hold still during edits, until another skill is the bottleneck."""
        leader = load.bottleneck.pool.skill if load and load.bottleneck else None
        place = {row.pool.skill: index for index, row in enumerate(self.rows) if leader == self._leader}
        self._leader = leader
        return sorted(load.strains if load else (), key=lambda strain: place.get(strain.pool.skill, len(place)))

    def _fit_bar(self) -> None:
        room = self.height() - HEADLINE
        self._bar.setGeometry(self.contentsRect().right() + 1, HEADLINE, self._bar.sizeHint().width(), room)
        self._bar.setPageStep(room)
        self._bar.setRange(0, max(len(self.rows) * self.row_height - room, 0))
        self._bar.setEnabled(self._bar.maximum() > 0)

    def _drop_choice(self) -> None:
        if self._chosen:
            self._chosen = None
            self.update()

    def _repaint(self) -> None:
        self.update()
