"""The charts, and the panes under them."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QWidget


class Stack(QSplitter):
    """A lane grows and shrinks with the window: by its size hint, or by the share that it was dragged to."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.lanes: list[QWidget] = []
        self._shares: dict[QWidget, float] = {}
        self.splitterMoved.connect(self._keep_shares)

    def add_lane(self, lane: QWidget) -> None:
        self.lanes.append(lane)
        self.addWidget(lane)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        heights = [self._height_for(lane) for lane in self.lanes]
        taken = sum(h + self.handleWidth() for lane, h in zip(self.lanes, heights, strict=True) if not lane.isHidden())
        self.setSizes([self.height() - taken] * (self.count() - len(heights)) + heights)

    def _height_for(self, lane: QWidget) -> int:
        if lane in self._shares:
            return round(self._shares[lane] * self.height())
        return min(lane.sizeHint().height(), self.height() // 4)

    def _keep_shares(self) -> None:
        self._shares |= {lane: lane.height() / self.height() for lane in self.lanes if not lane.isHidden()}
