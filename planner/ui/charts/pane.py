"""One chart on screen: its plot, with its title, names and headings around it."""

from PySide6.QtCore import QEvent, QObject, QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QGridLayout, QToolTip, QWidget

from planner.domain.model import Job
from planner.ui import text
from planner.ui.charts import margins
from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.charts.plot import Plot
from planner.ui.charts.rows import ROW_HEIGHT
from planner.ui.stage import Stage

TITLE_WIDTH = 20
LEAST_HEIGHT = 3 * ROW_HEIGHT
_PRESSES = (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick)


class _Headings(QWidget):
    """Drag them to pan, and turn the wheel to zoom."""

    def __init__(self, plot: Plot) -> None:
        super().__init__()
        self.setAccessibleName("Time axis")
        self._plot, self._held_at = plot, 0.0
        self.setFixedHeight(margins.HEADING_HEIGHT)
        self.setCursor(Qt.CursorShape.SizeHorCursor)
        plot.axis.changed.connect(self.update)
        plot.stage.changed.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter, self._plot.ink.on(painter, QRectF(self.rect())):
            margins.paint_headings(self._plot.ink, self._plot.frame)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held_at = event.position().x()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._plot.axis.pan(self._held_at - event.position().x())
        self._held_at = event.position().x()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._plot.axis.take_wheel(event, zooming=True)


class _Names(QWidget):
    """The chart's title, on its side to save height, and the names of the rows. A click selects a row's tasks."""

    def __init__(self, plot: Plot) -> None:
        super().__init__()
        self.setAccessibleName(f"Names of {plot.chart.view}")
        self._plot, self._shown = plot, plot.frame
        plot.reframed.connect(self._follow)

    def paintEvent(self, event: QPaintEvent) -> None:
        ink, frame, width = self._plot.ink, self._plot.frame, self.width() - TITLE_WIDTH
        with QPainter(self) as painter:
            with ink.on(painter, QRectF(TITLE_WIDTH, 0, width, self.height())):
                ink.fill(QRectF(self.rect()), ink.theme.paper)
                self._plot.paint_names(width)
            with ink.on(painter, QRectF(0, 0, TITLE_WIDTH, self.height())):
                ink.fill(QRectF(self.rect()), ink.theme.chrome)
                ink.fill(QRectF(TITLE_WIDTH - 1, 0, 1, self.height()), ink.theme.border)
                painter.rotate(-90)
                title = frame.chart.view.capitalize()
                ink.text(
                    -(self.height() + ink.bold.width(title)) / 2, TITLE_WIDTH / 2, title, ink.theme.muted, ink.bold
                )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        document, hit = self._plot.document, self._plot.frame.name_at(event.position().y())
        if hit is not None and event.button() == Qt.MouseButton.LeftButton:
            subject = hit.row.subject
            tasks = {task.id for task in subject.tasks} if isinstance(subject, Job) else set(hit.row.bars_of)
            tasks &= document.plan.task.keys()  # a preview may have others
            adding = event.modifiers() & Qt.KeyboardModifier.ControlModifier
            document.select(tasks | document.selection if adding else tasks)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._plot.wheelEvent(event)

    def _follow(self) -> None:
        """Moving through time leaves the names as they are."""
        old, new = self._shown, self._plot.frame
        self._shown = new
        if new.chart is not old.chart or new.marks is not old.marks or new.scroll != old.scroll:
            self.update()


class Pane(QWidget):
    menu_wanted = Signal(object, int, QPoint)  # for a `Hit` and its minute (now, on a name), at a place on the screen
    group_clicked = Signal(object)

    def __init__(self, view: View, stage: Stage, axis: TimeAxis, ink: Ink, parent: QWidget, kind: type[Plot]) -> None:
        super().__init__(parent)
        self.plot = kind(view, stage, axis, ink, self)
        self.plot.setMinimumSize(120, LEAST_HEIGHT)
        self.names, self.headings = _Names(self.plot), _Headings(self.plot)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.headings, 0, 1)
        grid.addWidget(self.names, 1, 0)
        grid.addWidget(self.plot, 1, 1)
        grid.addWidget(self.plot.rows_bar, 1, 2)
        grid.setRowStretch(1, 1)
        for watched in (self.names, self.plot.viewport()):
            watched.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Tooltips, menus and the headings of groups, for the names and the plot alike."""
        if isinstance(event, QMouseEvent) and event.type() in _PRESSES and event.button() == Qt.MouseButton.LeftButton:
            group = None if self.plot.gesture else self.plot.frame.group_at(event.position().y())
            if group is not None:
                self.group_clicked.emit(group)
            return group is not None
        if event.type() not in (QEvent.Type.ToolTip, QEvent.Type.ContextMenu):
            return False
        assert isinstance(event, QHelpEvent | QContextMenuEvent)
        x, y = None if watched is self.names else event.pos().x(), event.pos().y()
        frame, idle = self.plot.frame, self.plot.gesture is None
        if isinstance(event, QHelpEvent):
            lines = self.plot.describe(x, y) if idle else []
            QToolTip.showText(event.globalPos(), text.tooltip(lines) if lines else "", self)
        elif idle and (hit := frame.name_at(y) if x is None else frame.hit(x, y)):
            self.menu_wanted.emit(hit, frame.plan.now if x is None else round(frame.scale.minute(x)), event.globalPos())
        return True
