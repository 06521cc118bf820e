"""Fields that change the plan as soon as they are left, or else say beside them why not."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from planner.domain.disruptions import RefusedError
from planner.domain.plan import Plan
from planner.ui import text
from planner.ui.recording.fields import Choice, Duration, Field, Moment
from planner.ui.recording.form import Edit

if TYPE_CHECKING:
    from planner.ui.window import Window

Change = Callable[[Plan, Any], Edit]


class LiveForm(QWidget):
    def __init__(self, window: Window, after: QWidget) -> None:
        """The Tab key comes to the fields from `after`."""
        super().__init__()
        self._window = window
        self.fields: dict[str, Field] = {}
        self.mistakes: dict[str, QLabel] = {}
        self._changes: dict[str, Change] = {}
        self._shown: dict[str, object] = {}
        self._shape: object = None
        self._after = self._last = after
        self._rows = QFormLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._rows.setVerticalSpacing(4)
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

    def reshape(self, shape: object) -> bool:
        """Whether the fields have to be added anew. While they can, they stay and keep what is being typed."""
        if shape == self._shape:
            return False
        self._shape, self.fields, self.mistakes, self._shown = shape, {}, {}, {}
        self._last = self._after
        while (item := self._rows.takeAt(0) if self._rows.count() else None) is not None:
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()  # one of them may be what set this off
        while self._rows.rowCount():
            self._rows.removeRow(0)
        return True

    def add(self, key: str, caption: str, field: Field, change: Change) -> None:
        self.fields[key], self._changes[key] = field, change
        self.mistakes[key] = text.label(role="mistake", wrap=True)
        label = text.label(role="muted")
        label.setText(label.fontMetrics().elidedText(caption, Qt.TextElideMode.ElideRight, 86))
        label.setToolTip(text.tooltip([caption]))
        self._rows.addRow(label, field)
        self._rows.addRow(self.mistakes[key])
        self._rows.setRowVisible(self.mistakes[key], False)
        for part in (field.day, field.time, field.which) if isinstance(field, Moment) else (field.entry,):
            QWidget.setTabOrder(self._last, part)
            self._last = part
        commit = partial(self._commit, key, field)
        field.entry.setAccessibleName(caption)
        if isinstance(field, Moment):
            field.day.setAccessibleName(f"{caption}: day")
            field.day.setKeyboardTracking(False)
            for signal in (field.day.dateChanged, field.time.editingFinished, field.which.activated):
                signal.connect(commit)
            self._ignore_wheel(field.day)
        elif isinstance(field, Duration):
            field.box.editingFinished.connect(commit)
        elif isinstance(field, Choice):
            field.box.activated.connect(commit)
            self._ignore_wheel(field.box)

    def put(self, key: str, value: object, show: Callable[[Any], None]) -> None:
        """Show the plan's value, unless it is the one that the planner is typing over."""
        field = self.fields[key]
        if isinstance(field, Choice) or key not in self._shown or self._shown[key] != value:
            self._shown.pop(key, None)
            show(field)
            self._shown[key] = value
            self._flag(key, "")

    def lock(self, key: str, reason: str) -> None:
        """With no reason, the field is open."""
        self.fields[key].setEnabled(not reason)
        self.fields[key].setToolTip(reason)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        return False

    def _ignore_wheel(self, widget: QWidget) -> None:
        """Scrolling past a field must not edit the plan."""
        widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        widget.installEventFilter(self)

    def _commit(self, key: str, field: Field, *_: object) -> None:
        if self.fields.get(key) is not field or key not in self._shown:
            return
        document = self._window.document
        try:
            value = field.value()
            edit = None if value == self._shown[key] else self._changes[key](document.plan, value)
        except RefusedError as refusal:
            return self._flag(key, str(refusal))
        self._flag(key, "")
        if edit is not None:
            self._shown[key] = value  # so that it is shown anew if the plan makes something else of it
            document.apply(edit.step, edit.plan)

    def _flag(self, key: str, mistake: str) -> None:
        self.mistakes[key].setText(mistake)
        self.fields[key].entry.setAccessibleDescription(mistake)
        self._rows.setRowVisible(self.mistakes[key], bool(mistake))
