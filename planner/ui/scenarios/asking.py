"""The two questions about a scenario: its name, and whether to adopt it after all."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QMessageBox, QVBoxLayout, QWidget

from planner.domain.scenarios import NAME_LENGTH
from planner.domain.values import InvalidPlanError
from planner.ui import text


class NameDialog(QDialog):
    """It stays open, and says why, if `take` refuses the name."""

    def __init__(self, parent: QWidget, title: str, about: str, name: str, verb: str, take: Callable[[str], None]):
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(420)
        self._take = take
        self.name = QLineEdit(name, maxLength=NAME_LENGTH)
        self.name.setAccessibleName("Name")
        self.name.selectAll()
        self.fault = text.label(role="refusal", wrap=True)
        self.name.textEdited.connect(self.fault.clear)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (text.label(about, wrap=True), self.name, self.fault, buttons):
            column.addWidget(widget)

    def accept(self) -> None:
        try:
            self._take(" ".join(self.name.text().split()))
        except InvalidPlanError as error:
            self.fault.setText(f"{error.cause[0].upper()}{error.cause[1:]}.")
        else:
            super().accept()


def confirm_adoption(parent: QWidget, name: str, warnings: Sequence[str], adopt: Callable[[], None]) -> None:
    words = "\n\n".join([f"Make “{name}” the live plan?", *warnings, "The present live plan is kept as a scenario."])
    box = QMessageBox(QMessageBox.Icon.Warning, "Adopt the scenario", words, QMessageBox.StandardButton.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.addButton("Adopt", QMessageBox.ButtonRole.AcceptRole).clicked.connect(adopt)
    box.setDefaultButton(QMessageBox.StandardButton.Cancel)
    box.open()
