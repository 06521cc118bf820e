"""The panel beside the charts, with a tab for each kind of question."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTabWidget, QWidget

WIDTH = 350


class SidePanel(QTabWidget):
    toggled = Signal()

    def __init__(self, pages: Mapping[str, QWidget]) -> None:
        super().__init__(documentMode=True)
        self.setAccessibleName("Side panel")
        self.setMinimumWidth(WIDTH)
        self.tabBar().setAccessibleName("Tabs of the side panel")
        self.tabBar().setExpanding(True)
        self.tabBar().setDrawBase(False)
        self.tabBar().setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for title, page in pages.items():
            self.addTab(page, title)

    def setVisible(self, visible: bool) -> None:
        super().setVisible(visible)
        self.toggled.emit()

    def bring_up(self, page: QWidget) -> None:
        self.setCurrentWidget(page)
        self.show()
