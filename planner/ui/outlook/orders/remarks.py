"""Beside the timeline: what does not fit, and why."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidgetItem

from planner.ui.outlook.orders.words import Remark, Topic
from planner.ui.panels.sentences import CONCERN, WrappingList, sentence_row
from planner.ui.theme import Theme


class RemarkPanel(WrappingList):
    chosen = Signal(object)  # a `Remark`

    def __init__(self, theme: Theme) -> None:
        super().__init__("Findings", theme)
        self._topics: Sequence[Topic] = ()
        self._rows: list[Remark | None] = []
        self.itemSelectionChanged.connect(self._choose)
        self.itemClicked.connect(self._choose)

    def present(self, topics: Sequence[Topic]) -> None:
        if topics == self._topics:
            return
        self._topics, self._rows = topics, []
        self.clear()
        for concern, heading, remarks in topics:
            self._rows += [None, *remarks]
            self.addItem(item := QListWidgetItem(heading))
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            item.setData(CONCERN, concern)
            for remark in remarks:
                self.addItem(sentence_row(remark.sentence))

    def _choose(self) -> None:
        if self._rows and (items := self.selectedItems()) and (remark := self._rows[self.row(items[0])]):
            self.chosen.emit(remark)
