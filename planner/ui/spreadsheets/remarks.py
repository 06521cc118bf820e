"""An import's problems, changes and notes, as lists that may be very long."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QStringListModel, Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListView, QTabWidget, QVBoxLayout, QWidget

from planner.domain.wording import capitalised
from planner.persistence.tables import Outcome, Remark


class RemarkList(QListView):
    chosen = Signal(object)  # the place

    def __init__(self, name: str) -> None:
        super().__init__(resizeMode=QListView.ResizeMode.Adjust)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setAccessibleName(name)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setLayoutMode(QListView.LayoutMode.Batched)
        self.setWordWrap(True)
        self.setSpacing(3)
        self.lines = QStringListModel(self)
        self._remarks: Sequence[Remark | str] = ()
        self.setModel(self.lines)
        self.clicked.connect(self._choose)
        self.selectionModel().currentChanged.connect(self._choose)

    def fill(self, remarks: Sequence[Remark | str]) -> None:
        self._remarks = remarks
        self.lines.setStringList([r if isinstance(r, str) else capitalised(str(r)) for r in remarks])

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid() and isinstance(remark := self._remarks[index.row()], Remark):
            self.chosen.emit(remark.place)


class RemarkTabs(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("What the import finds")
        self.tabBar().setAccessibleName("What the import finds")
        self.problems, self.changes, self.notes = RemarkList("Problems"), RemarkList("Changes"), RemarkList("Notes")
        for page in (self.problems, self.changes, self.notes):
            self.addTab(page, page.accessibleName())

    def fill(self, outcome: Outcome) -> None:
        """The most pressing list comes to the front."""
        pages: dict[RemarkList, Sequence[Remark | str]]
        pages = {self.problems: outcome.problems, self.changes: outcome.changes, self.notes: outcome.notes}
        for number, (page, remarks) in enumerate(pages.items()):
            page.fill(remarks)
            self.setTabText(number, f"{page.accessibleName()} ({len(remarks):,})")
        if outcome.plan is None:
            self.changes.fill(["The changes are listed once the questions and problems are settled."])
            self.setTabText(self.indexOf(self.changes), "Changes")
        self.setCurrentWidget(next((page for page, remarks in pages.items() if remarks), self.changes))


class ChangesDialog(QDialog):
    """Stays open beside the board."""

    def __init__(self, parent: QWidget, name: str, outcome: Outcome) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Imported {name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(680, 420)
        self.remarks = RemarkTabs()
        self.remarks.fill(outcome)
        self.remarks.setTabVisible(self.remarks.indexOf(self.remarks.problems), False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(self.remarks)
        column.addWidget(buttons)
