"""The page: two halves, each built when it is first shown."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabBar, QVBoxLayout, QWidget

from planner.ui import text
from planner.ui.outlook.suiting import is_order_book
from planner.ui.shell.own import Own, own_of

if TYPE_CHECKING:
    from planner.ui.outlook.orders.half import OrdersHalf
    from planner.ui.outlook.shortage.half import ShortageHalf
    from planner.ui.window import Window

ORDERS, SHORTAGE = range(2)
_TABS = {
    "Orders": "Which orders fit, with what crews on each day",
    "Shortage": "The weeks in which skills and facilities fall short",
}


class HalfTabs(QTabBar):
    def __init__(self) -> None:
        super().__init__(drawBase=False, expanding=False, usesScrollButtons=False)
        self.setAccessibleName("Half of the outlook")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for title, tip in _TABS.items():
            self.setTabToolTip(self.addTab(title), text.tooltip([title, tip]))


class OutlookPage(QWidget):
    """A half is a widget made from the window, with an `own` that takes the window's commands."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window
        self.tabs = HalfTabs()
        self.shown: QWidget | None = None
        self._built: list[QWidget] = []
        self._chosen = False  # whether a half has been picked for this document
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.tabs)
        self.tabs.currentChanged.connect(self.show_half)
        window.document.opened.connect(self._forget)

    @cached_property
    def orders(self) -> OrdersHalf:
        from planner.ui.outlook.orders.half import OrdersHalf

        return OrdersHalf(self._window)

    @cached_property
    def shortage(self) -> ShortageHalf:
        from planner.ui.outlook.shortage.half import ShortageHalf

        return ShortageHalf(self._window)

    @property
    def own(self) -> Own:
        return own_of(self.shown)._replace(shut_down=self._shut_down, edits=False)

    def show_half(self, index: int) -> None:
        self._chosen = True
        self.tabs.setCurrentIndex(index)
        old, half = self.shown, self.shortage if index == SHORTAGE else self.orders
        if half is old:
            return
        self.shown = half
        if half not in self._built:
            self._built.append(half)
            self._column.addWidget(half, 1)
        if old is not None:
            old.hide()
        half.show()
        self.setFocusProxy(half)
        self._window.pages.changed.emit()  # the commands are now that half's

    def showEvent(self, event: QShowEvent) -> None:
        if not self._chosen:
            self.show_half(ORDERS if is_order_book(self._window.document.plan) else SHORTAGE)

    def _forget(self) -> None:
        self._chosen = False

    def _shut_down(self) -> None:
        for half in self._built:
            own_of(half).shut_down()
