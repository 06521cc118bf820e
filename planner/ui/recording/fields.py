"""The inputs of the dialogs. Each gives a value of the domain, or refuses with a sentence."""

from collections.abc import Iterable
from datetime import time
from typing import Any

from PySide6.QtCore import QDate, QModelIndex, QPersistentModelIndex, QSignalBlocker, QStringListModel, Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QLineEdit, QListWidget, QListWidgetItem, QWidget

from planner.domain import dates, limits, typed
from planner.domain.clock import Clock
from planner.domain.disruptions import RefusedError
from planner.domain.spans import Minute
from planner.ui import text
from planner.ui.date_box import DateBox

Options = Iterable[tuple[str, Any]]  # what is shown, and what it stands for


class Field(QWidget):
    changed = Signal()

    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        for part in parts:
            self.row.addWidget(part)
        self.entry = parts[0]  # where typing begins; as a focus proxy, it would make Tab skip the other parts

    @property
    def blank(self) -> bool:
        """Whether it has yet to be filled in."""
        return False

    def name_as(self, caption: str) -> None:
        """A screen reader speaks the name of the part that has the focus."""
        self.setAccessibleName(caption)
        for part in self.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            if not isinstance(part, QLabel):
                part.setAccessibleName(part.accessibleName() or caption)

    def value(self) -> Any:
        raise NotImplementedError


class Text(Field):
    def __init__(self, hint: str = "") -> None:
        self.box = QLineEdit(placeholderText=hint, maxLength=limits.NAME_LENGTH)
        super().__init__(self.box)
        self.box.textChanged.connect(self.changed)

    @property
    def blank(self) -> bool:
        return not self.box.text()

    def value(self) -> Any:
        return self.box.text()


class Duration(Text):
    def __init__(self) -> None:
        super().__init__("2 h 30 min")

    def set(self, minutes: int) -> None:
        self.box.setText(typed.duration_text(minutes))

    def value(self) -> int:
        return typed.duration(self.box.text())


class _Labels(QStringListModel):
    """Typing finds a label by its start or, failing that, by any part: `lathe` finds `Wheel lathe`."""

    def match(
        self,
        start: QModelIndex | QPersistentModelIndex,
        role: int,
        value: Any,
        hits: int = 1,
        flags: Qt.MatchFlag = Qt.MatchFlag.MatchStartsWith | Qt.MatchFlag.MatchWrap,
    ) -> list[QModelIndex]:
        if found := super().match(start, role, value, hits, flags):
            return found
        places = ((label.casefold().find(str(value).casefold()), row) for row, label in enumerate(self.stringList()))
        return [self.index(row) for at, row in sorted(places) if at >= 0][:1]


class Choice(Field):
    def __init__(self, options: Options = (), chosen: object = None, letters: int = 24) -> None:
        self.box = QComboBox(minimumContentsLength=letters, maxVisibleItems=20)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.setStyleSheet("combobox-popup: 0")  # a list that scrolls, not one as high as the screen
        self._labels = _Labels(self.box)
        self.box.setModel(self._labels)
        super().__init__(self.box)
        self.box.currentIndexChanged.connect(self.changed)
        self.offer(options, chosen)

    def offer(self, options: Options, chosen: object = None) -> None:
        labelled = list(options)
        self._values = [value for _, value in labelled]  # not in Qt's item data, which turns tuples into lists
        with QSignalBlocker(self.box):
            self._labels.setStringList([label for label, _ in labelled])
        self.set(chosen)

    def set(self, value: object) -> None:
        with QSignalBlocker(self.box):
            self.box.setCurrentIndex(self._values.index(value) if value in self._values else 0)
        self.changed.emit()

    def value(self) -> Any:
        if not self._values:
            raise RefusedError("There is nothing to choose from.")
        return self._values[self.box.currentIndex()]


class Ticks(Field):
    def __init__(self) -> None:
        self.box = QListWidget()
        self.box.setFixedHeight(130)
        super().__init__(self.box)
        self.box.itemChanged.connect(self.changed)

    def offer(self, options: Iterable[tuple[str, str, bool]]) -> None:
        self.box.clear()
        for label, value, ticked in options:
            item = QListWidgetItem(label)
            item.setData(Qt.ItemDataRole.UserRole, value)
            item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
            self.box.addItem(item)
        self.changed.emit()

    def value(self) -> list[str]:
        items = (self.box.item(index) for index in range(self.box.count()))
        return [item.data(Qt.ItemDataRole.UserRole) for item in items if item.checkState() == Qt.CheckState.Checked]


class Moment(Field):
    """A date and a time on the plan's clock, whatever the computer's. An optional one is None with no time typed."""

    def __init__(self, clock: Clock, *, optional: bool = False) -> None:
        self.clock, self._optional = clock, optional
        self.touched = False  # by the planner, whose entry no suggestion may then replace
        self.day, self.time, self.which = DateBox(), QLineEdit(), text.named(QComboBox(), "Summer or winter time")
        self._weekday = text.label()
        super().__init__(self._weekday, self.day, self.time, self.which)
        self.entry = self.time
        self._weekday.setFixedWidth(30)
        self.time.setFixedWidth(70)
        self.time.setPlaceholderText("none" if optional else dates.time_text(time(14, 30)))
        self.which.addItems(["summer time", "winter time"])
        self.which.setToolTip("This time comes twice, as the clocks go back")
        self.which.hide()
        self.row.addStretch()
        self.day.dateChanged.connect(self._edited)
        self.time.textChanged.connect(self._edited)
        self.which.currentIndexChanged.connect(self.changed)

    def set(self, minute: Minute | None, else_on: Minute = 0) -> None:
        moment = self.clock.local(else_on if minute is None else minute)
        with QSignalBlocker(self):  # which also tells this from the planner's typing
            self.day.setDate(QDate(moment.year, moment.month, moment.day))
            self.time.setText("" if minute is None else dates.time_text(moment))
            self.which.setCurrentIndex(moment.fold)
        self.changed.emit()

    def value(self) -> Minute | None:
        if self._optional and not self.time.text().strip():
            return None
        return self._minutes()[-self.which.currentIndex()]

    def _minutes(self) -> list[Minute]:
        return typed.minutes_showing(self.clock, self.day.value(), self.time.text())

    def _edited(self) -> None:
        self._weekday.setText(dates.weekday_name(self.day.value().weekday()))
        self.touched = self.touched or not self.signalsBlocked()
        try:
            self.which.setVisible(len(self._minutes()) > 1)
        except RefusedError:
            self.which.hide()
        self.changed.emit()
