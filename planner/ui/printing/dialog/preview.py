"""One page at a time, as it will be printed. Pages are composed and painted off the GUI thread."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QImage, QPixmap, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QPushButton, QScrollArea, QSpinBox, QVBoxLayout, QWidget

from planner.domain.plan import Plan
from planner.ui import text
from planner.ui.printing.booklet import Booklet
from planner.ui.printing.composing import compose
from planner.ui.printing.order import Order
from planner.ui.printing.output import page_image
from planner.ui.printing.paper import RESOLUTION
from planner.ui.threads.background import Background
from planner.ui.threads.errand import StoppedError

_SURROUND = QSize(24, 24)
_ENLARGED = 1.25


class _Wish(NamedTuple):
    plan: Plan
    order: Order
    booklet: Booklet | None  # if it is composed already
    page: int
    room: QSize | None  # None is enlarged
    ratio: float


class Preview(QWidget):
    shown = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.booklet: Booklet | None = None
        self._asked: tuple[Plan, Order] | None = None
        self._wish: _Wish | None = None
        self._background = Background(self)
        self.sheet = text.named(text.label(), "The page")
        self.sheet.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._area = text.named(QScrollArea(widgetResizable=True), "Preview")
        self._area.setWidget(self.sheet)
        self.back, self.forward = QPushButton("Pre&vious", autoDefault=False), QPushButton("&Next", autoDefault=False)
        self.page = text.named(QSpinBox(minimum=1, maximum=1, prefix="Page "), "Page")
        self.page.setKeyboardTracking(False)
        self.page.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.page.setMinimumWidth(84)
        self.count, self.enlarged = text.label(), QCheckBox("En&large")
        self.back.setShortcut("PgUp")
        self.forward.setShortcut("PgDown")
        self.back.clicked.connect(lambda: self.page.setValue(self.page.value() - 1))
        self.forward.clicked.connect(lambda: self.page.setValue(self.page.value() + 1))
        self.page.valueChanged.connect(self._want)
        self.enlarged.toggled.connect(self._want)
        column, bar = QVBoxLayout(self), QHBoxLayout()
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._area, 1)
        column.addLayout(bar)
        for widget in (self.back, self.forward, self.page, self.count):
            bar.addWidget(widget)
        bar.addStretch()
        bar.addWidget(self.enlarged)

    @property
    def pending(self) -> bool:
        return self._wish is not None

    def show_order(self, plan: Plan, order: Order) -> None:
        """The same page stays in view, unless it is of another kind of sheet."""
        if self._asked and self._asked[0] is plan and self._asked[1] == order:
            return
        afresh = self._asked is not None and self._asked[1].sheet is not order.sheet
        self._asked, self.booklet = (plan, order), None
        self.count.setText("Laying out the pages…")
        if afresh:
            self.page.setValue(1)
        self._want()

    def forget(self) -> None:
        self._asked = self._wish = self.booklet = None

    def shut_down(self) -> None:
        self.forget()
        self._background.abandon()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._want()

    def _want(self) -> None:
        if self._asked:
            room = None if self.enlarged.isChecked() else self._area.maximumViewportSize() - _SURROUND
            self._wish = _Wish(*self._asked, self.booklet, self.page.value(), room, self.devicePixelRatioF())
            self._start()

    def _start(self) -> None:
        if (wish := self._wish) and not self._background.doing:
            self._background.submit("Preview", partial(self._make, wish), partial(self._take, wish), self._failed)

    def _make(self, wish: _Wish) -> tuple[Booklet, QImage]:
        def give_way(done: int, total: int) -> None:
            if self._wish is not wish:
                raise StoppedError

        booklet = wish.booklet or compose(wish.plan, wish.order, give_way)
        image = page_image(booklet, min(wish.page, len(booklet.pages)) - 1)
        room = wish.room or booklet.layout.fullRectPixels(RESOLUTION).size() * _ENLARGED
        smooth = Qt.TransformationMode.SmoothTransformation
        image = image.scaled(room * wish.ratio, Qt.AspectRatioMode.KeepAspectRatio, smooth)
        image.setDevicePixelRatio(wish.ratio)
        return booklet, image

    def _take(self, wish: _Wish, made: tuple[Booklet, QImage]) -> None:
        if wish is not self._wish:
            return self._start()
        self._wish, (self.booklet, image) = None, made
        count = len(self.booklet.pages)
        if self.booklet.empty:
            self.sheet.setText("Nothing to print yet. Choose charts, days and rows that have work.")
        else:
            self.sheet.setPixmap(QPixmap.fromImage(image))
        self.page.setMaximum(count)
        self.count.setText(f"of {count:,}")
        self.back.setEnabled(self.page.value() > 1)
        self.forward.setEnabled(self.page.value() < count)
        self.shown.emit()

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, StoppedError):
            self._wish = None
            raise error
        self._start()
