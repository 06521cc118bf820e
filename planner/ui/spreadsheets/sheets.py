"""The sheets of a file, and the planner's say in how each is read."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QSpinBox, QTabBar, QVBoxLayout, QWidget

from planner.domain.plan import Plan
from planner.domain.values import shown
from planner.domain.wording import listed
from planner.persistence.tables import Layout, Outcome, Place, TableKind, column_letters, guess_layout, headings
from planner.ui import text
from planner.ui.spreadsheets.preview import SheetPreview
from planner.ui.spreadsheets.trial import Part
from planner.ui.theme import Theme


class SheetPane(QWidget):
    changed = Signal()  # the planner has changed one of the `parts`

    def __init__(self, theme: Theme, plan: Plan) -> None:
        """The columns are guessed by the skills and tasks of `plan`."""
        super().__init__(enabled=False)
        self._plan = plan
        self.parts: tuple[Part, ...] = ()
        self._outcome: Outcome | None = None
        self.tabs = text.named(QTabBar(expanding=False, drawBase=False), "Sheets")
        self.included = QCheckBox("Import this &sheet")
        self.kind = text.named(QComboBox(), "Kind of table")
        for kind in TableKind:
            self.kind.addItem(kind.label, kind.value)
        self.header = text.named(QSpinBox(), "Row of the headings")
        self.header.setSpecialValueText("none")
        self.header.setKeyboardTracking(False)
        self.left_out = text.label(role="muted", wrap=True)
        self.preview = SheetPreview(theme)
        self._lay_out()
        self.tabs.currentChanged.connect(self._show)
        self.included.clicked.connect(lambda on: self._change(self._part._replace(included=on)))
        self.kind.activated.connect(lambda: self._guess(TableKind(self.kind.currentData())))
        self.header.valueChanged.connect(lambda: self._guess(None if self.header.value() else self._part.layout.kind))
        self.preview.assigned.connect(lambda column, key: self._adjust(self._part.layout.with_column(column, key)))

    def show_parts(self, parts: Sequence[Part]) -> None:
        current = self._part.sheet.name if self.parts else next(part for part in parts if part.included).sheet.name
        self.parts, self._outcome = tuple(parts), None
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for _ in parts:
                self.tabs.addTab("")
            self.tabs.setCurrentIndex(self._number_of(current))
        for widget in (self.tabs, self.included):
            widget.setVisible(len(parts) > 1 or not parts[0].included)
        self.setEnabled(True)
        self._show()

    def mark(self, outcome: Outcome) -> None:
        self._outcome = outcome
        self.preview.mark(outcome)

    def go_to(self, place: Place) -> None:
        self.tabs.setCurrentIndex(self._number_of(place.sheet))
        self.preview.go_to(place)

    @property
    def _part(self) -> Part:
        return self.parts[self.tabs.currentIndex()]

    def _number_of(self, name: str) -> int:
        return next((number for number, part in enumerate(self.parts) if part.sheet.name == name), 0)

    def _lay_out(self) -> None:
        row = QHBoxLayout()
        row.addWidget(self.included)
        for words, control in (("&Kind of table", self.kind), ("&Headings in row", self.header)):
            row.addWidget(label := QLabel(words))
            label.setBuddy(control)
            row.addWidget(control)
            row.addSpacing(12)
        row.addWidget(self.left_out, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 6)
        column.addWidget(self.tabs)
        column.addLayout(row)
        column.addWidget(self.preview, 1)
        self.tabs.hide()
        self.included.hide()

    def _guess(self, kind: TableKind | None) -> None:
        self._adjust(guess_layout(self._part.sheet, self._plan, kind=kind, header=self.header.value() - 1))

    def _adjust(self, layout: Layout) -> None:
        if layout != self._part.layout:
            self._change(self._part._replace(layout=layout, adjusted=True))

    def _change(self, changed: Part) -> None:
        self.parts = tuple(changed if part.sheet is changed.sheet else part for part in self.parts)
        self._show()
        self.changed.emit()

    def _show(self) -> None:
        sheet, layout, included, _ = self._part
        for number, part in enumerate(self.parts):
            self.tabs.setTabText(
                number, text.menu_text(part.sheet.name or "Table") + " (left out)" * (not part.included)
            )
        self.included.setChecked(included)
        self.kind.setCurrentIndex(self.kind.findData(layout.kind.value))
        with QSignalBlocker(self.header):
            self.header.setRange(0, len(sheet.rows))
            self.header.setValue(layout.header + 1)
        for control in (self.kind, self.header):
            control.setEnabled(included)
        self.left_out.setText(_left_out(self._part))
        self.preview.show_sheet(sheet, layout, included)
        if self._outcome:
            self.preview.mark(self._outcome)


def _left_out(part: Part) -> str:
    if not part.included:
        return "Nothing on this sheet is imported."
    if missing := part.layout.missing:
        return f"Choose the column for {listed(field.label for field in missing)}."
    names = [
        shown(name) if name else f"column {column_letters(column)}"
        for column, name in enumerate(headings(part.sheet, part.layout.header))
        if not any(part.layout.columns[column : column + 1]) and (name or _is_filled(part, column))
    ]
    return f"Left out: {listed(names, 6)}." if names else "Every column is used."


def _is_filled(part: Part, column: int) -> bool:
    return any(column < len(row) and row[column].strip() for row in part.sheet.rows[part.layout.header + 1 :][:500])
