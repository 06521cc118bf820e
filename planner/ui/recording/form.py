"""The dialog that every recording uses: fields, mistakes beside them, and what the edit would hit."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from planner.domain.disruptions import RefusedError
from planner.domain.disruptions.damage import Damage, damage
from planner.domain.model import ResourceId
from planner.domain.plan import Plan
from planner.domain.spans import Span
from planner.ui import text
from planner.ui.document import Document
from planner.ui.recording.fields import Field
from planner.ui.recording.summary import NO_CHANGE, summary
from planner.ui.threads.background import Background

AnyField = TypeVar("AnyField", bound=Field)

_TYPING_PAUSE = 300  # milliseconds
_LEAST_WIDTH = 460
_LEAST_MISTAKE_WIDTH = 320


class Edit(NamedTuple):
    plan: Plan
    step: str  # for the undo history and the status line
    place: tuple[ResourceId, Span] | None = None  # to bring into view
    note: str = ""  # for the dialog, before what is hit


class Form(QDialog):
    """`edit` takes the plan and the value of each shown field, by its key. It runs off the GUI thread."""

    recorded = Signal(object, object)  # an `Edit` of the document's plan as it is, and its `Damage`

    edit: Callable[..., Edit]

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(_LEAST_WIDTH)
        self.plan, self._document = document.plan, document
        self.describe: Callable[[Plan, Damage], str] = summary  # what the edit would do, for under the fields
        self.fields: dict[str, Field] = {}
        self.mistakes: dict[str, QLabel] = {}
        self._hidden: set[str] = set()
        self._insisted = False  # whether Record was ever pressed: until then, what is still blank is no mistake
        self._wanted = False  # whether it was pressed since the last change
        self._attempt = 0
        self._background = Background(self)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE)
        self._pause.timeout.connect(self._try)
        self._rows = QFormLayout()
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.outlook = text.label(role="muted", wrap=True)
        self.outlook.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.outlook.setMinimumHeight(2 * self.outlook.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.button = buttons.addButton("Record", QDialogButtonBox.ButtonRole.AcceptRole)
        self.button.setProperty("role", "primary")
        self.button.setMinimumWidth(80)
        buttons.accepted.connect(self._record)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.setContentsMargins(16, 16, 16, 12)
        column.setSpacing(10)
        column.addLayout(self._rows)
        column.addWidget(self.outlook, 1)
        column.addWidget(buttons)
        self.button.setDefault(True)  # only once it is in the dialog, or Enter would cancel
        for signal in (document.opened, document.switched):
            signal.connect(self.reject)
        document.changed.connect(self._try)  # a solver's result may arrive meanwhile

    def add(self, key: str, caption: str, field: AnyField) -> AnyField:
        """Without a caption, the field takes the whole width."""
        self.fields[key], self.mistakes[key] = field, text.label(role="mistake", wrap=True)
        self.mistakes[key].setMinimumWidth(_LEAST_MISTAKE_WIDTH)  # or room is kept for lines that it does not need
        field.name_as(caption or key.replace("_", " "))
        if caption:
            self._rows.addRow(caption, field)
            self._rows.addRow("", self.mistakes[key])
        else:
            self._rows.addRow(field)
            self._rows.addRow(self.mistakes[key])
        self._rows.setRowVisible(self.mistakes[key], False)
        field.changed.connect(self._note_change)
        return field

    def follow(self, field: Field, adapt: Callable[[Any], object], *, at_once: bool = True) -> None:
        """Keep other fields in step with one, whenever that has a value."""

        def pass_on() -> None:
            with suppress(RefusedError):
                adapt(field.value())

        field.changed.connect(pass_on)
        if at_once:
            pass_on()

    def show_fields(self, shown: bool, *keys: str) -> None:
        self._hidden = self._hidden.difference(keys) if shown else self._hidden.union(keys)
        for key in keys:
            self._rows.setRowVisible(self.fields[key], shown)
        self._fit()

    def ask(self, title: str, focus: str, edit: Callable[..., Edit], button: str = "Record") -> None:
        self.edit = edit
        self.setWindowTitle(title)
        self.button.setText(button)
        self.open()
        self._focus(focus if focus not in self._hidden else next(iter(self.fields)))
        self._try()

    def done(self, result: int) -> None:
        self._pause.stop()
        self._background.abandon()
        if self.isVisible():
            self._document.changed.disconnect(self._try)
        super().done(result)

    def _note_change(self) -> None:
        self._wanted = False
        self._attempt += 1
        self._pause.start()

    def _record(self) -> None:
        self._insisted = self._wanted = True
        self._try()

    def _try(self) -> None:
        self._pause.stop()
        self._attempt += 1
        values, plan, edit = {}, self._document.plan, self.edit
        for key in (key for key in self.fields if key not in self._hidden):
            try:
                values[key] = self.fields[key].value()
            except RefusedError as refusal:
                return self._flag(key, str(refusal))

        def work() -> tuple[Edit, Damage]:
            made = edit(plan, **values)
            return made, damage(plan, made.plan)

        self._background.submit("", work, partial(self._take, self._attempt), partial(self._refuse, self._attempt))

    def _take(self, attempt: int, outcome: tuple[Edit, Damage]) -> None:
        if attempt != self._attempt:
            return
        if self._wanted:
            self.accept()
            self.recorded.emit(*outcome)
        else:
            self._flag(None, "")
            edit, harm = outcome
            same = edit.plan == self._document.plan
            self.outlook.setText(NO_CHANGE if same else f"{edit.note} {self.describe(edit.plan, harm)}".lstrip())
            self._fit()

    def _refuse(self, attempt: int, error: Exception) -> None:
        if not isinstance(error, RefusedError):
            raise error
        if attempt == self._attempt:
            shown = [key for key in self.fields if key not in self._hidden]
            self._flag(error.argument if error.argument in shown else shown[-1], str(error))

    def _flag(self, at_fault: str | None, message: str) -> None:
        if at_fault and self.fields[at_fault].blank and not self._insisted:
            at_fault = None
        for key, mistake in self.mistakes.items():
            mistake.setText(message if key == at_fault else "")
            self._rows.setRowVisible(mistake, key == at_fault)
        self.outlook.clear()
        if at_fault and self._wanted:
            self._focus(at_fault)
        self._wanted = False
        self._fit()

    def _focus(self, key: str) -> None:
        entry = self.fields[key].entry
        entry.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(entry, QLineEdit):
            entry.selectAll()  # the focus alone does not, while the window manager has yet to activate the dialog

    def _fit(self) -> None:
        if self.isVisible() and (layout := self.layout()):
            layout.activate()
            width = max(self.width(), layout.totalMinimumSize().width())
            self.resize(width, layout.totalHeightForWidth(width))
