"""A drop-down list of values."""

from collections.abc import Mapping
from typing import Generic, TypeVar, cast

from PySide6.QtGui import QStandardItemModel
from PySide6.QtWidgets import QComboBox

T = TypeVar("T")


class Choice(QComboBox, Generic[T]):
    """It keeps the values itself, as Qt would hand an enum back as a string."""

    def __init__(self, name: str, options: Mapping[str, T]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.addItems(list(options))
        self._values = list(options.values())

    @property
    def value(self) -> T:
        return self._values[self.currentIndex()]

    def choose(self, value: T) -> None:
        self.setCurrentIndex(self._values.index(value))

    def offer(self, value: T, available: bool) -> None:
        cast(QStandardItemModel, self.model()).item(self._values.index(value)).setEnabled(available)
