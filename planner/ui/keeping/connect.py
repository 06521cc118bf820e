"""File ▸ Connect: logging in to a database, to open one of its plans or to put this one there."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QIntValidator
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QPushButton,
    QVBoxLayout,
)

from planner.domain import limits
from planner.domain.wording import capitalised, counted
from planner.persistence.errors import FileError, LoginError
from planner.persistence.places import Address, may_hold_password, place_of
from planner.ui import text
from planner.ui.keeping.caller import Caller
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window


class ConnectDialog(QDialog):
    """With `logged_in` it only asks for the password of `address`, and hands the address over once that works."""

    def __init__(
        self, window: Window, address: Address | None = None, logged_in: Callable[[Address], None] | None = None
    ) -> None:
        super().__init__(window)
        self.setWindowTitle("Log in" if logged_in else "Connect to shared plans")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(520)
        self._window, self._logged_in = window, logged_in
        self._given = Address()  # has the options and the plan, for which there are no fields
        self._connected: Address | None = None
        self.background = Caller(self)
        self.host = QLineEdit(placeholderText="A host name, or paste a postgresql:// URL")
        self.port, self.database, self.user = QLineEdit(placeholderText="5432"), QLineEdit(), QLineEdit()
        self.port.setValidator(QIntValidator(1, 2**16 - 1, self))
        self.password = QLineEdit(echoMode=QLineEdit.EchoMode.Password, placeholderText="It is never stored")
        self.outcome = text.label(wrap=True)
        self.plans = text.named(QListWidget(), "Plans in the database")
        self.name = text.named(QLineEdit(window.document.plans.live.name, maxLength=limits.ID_LENGTH), "Name for it")
        self.name.setPlaceholderText("A name for the open plan")
        self.connect_button, self.put = QPushButton("&Connect"), QPushButton("Put &this plan there")
        self.open_button = QPushButton("&Open")
        self._lay_out()
        self.host.editingFinished.connect(self._split_url)
        self.host.textEdited.connect(self._split_pasted_url)
        self.connect_button.clicked.connect(self._connect)
        self.open_button.clicked.connect(self._open)
        self.put.clicked.connect(self._put)
        self.plans.itemDoubleClicked.connect(self._open)
        self.name.textEdited.connect(lambda: self.put.setDefault(True))
        self.finished.connect(self.background.abandon)
        self._fill(address or self._likeliest())
        self._disconnect()
        (self.password if self.host.text() else self.host).setFocus()

    def _lay_out(self) -> None:
        form, sharing, column = QFormLayout(), QHBoxLayout(), QVBoxLayout(self)
        fields = {"&Host": self.host, "Po&rt": self.port, "&Database": self.database, "&User": self.user}
        for label, field in (fields | {"&Password": self.password}).items():
            form.addRow(label, text.named(field, label.replace("&", "")))
            field.setEnabled(self._logged_in is None or field is self.password)
            field.textEdited.connect(self._disconnect)
        form.addRow("", self.connect_button)
        sharing.addWidget(self.name, 1)
        sharing.addWidget(self.put)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(self.open_button, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        column.addLayout(form)
        column.addWidget(self.outcome)
        column.addWidget(self.plans, 1)
        column.addLayout(sharing)
        column.addWidget(buttons)
        for widget in (self.plans, self.open_button):
            widget.setVisible(self._logged_in is None)
        for sharer in (self.name, self.put):
            sharer.setVisible(self._logged_in is None and self._window.pages.current is not None)

    def _likeliest(self) -> Address:
        places = (self._window.document.place, *self._window.recent.places)
        return replace(next((place for place in places if isinstance(place, Address)), Address()), plan="")

    def _fill(self, address: Address) -> None:
        self._given = address
        self._typed = address.host
        self.host.setText(address.host)
        self.port.setText(str(address.port or ""))
        self.database.setText(address.database)
        self.user.setText(address.user)
        self.password.setText(address.password)

    def _split_pasted_url(self, now: str) -> None:
        """At once, so that its password is not left on the screen. One that is being typed is not whole yet."""
        before, self._typed = self._typed, now
        if not (before.startswith(now) or now[:-1] == before):
            self._split_url()

    def _split_url(self) -> bool:
        """False if there is a URL and it is faulty."""
        typed = self.host.text().strip()
        if "@" in typed and ":/" not in typed:  # as a host, its password would be quoted in an error
            typed = f"postgresql://{typed}"
        try:
            if may_hold_password(typed) and isinstance(address := place_of(typed), Address):
                self._fill(address)
        except FileError as error:
            self._say(f"{capitalised(str(error))}.", "refusal")
            return False
        return True

    def _connect(self) -> None:
        if not self._split_url():
            return
        address = replace(
            self._given,
            host=self.host.text().strip(),
            port=int("".join(filter(str.isdecimal, self.port.text())) or 0) or None,
            database=self.database.text().strip(),
            user=self.user.text().strip(),
            password=self.password.text(),
        )
        self._disconnect()
        self._say("Connecting…")
        self.connect_button.setEnabled(False)
        self.background.call("Connecting…", address, lambda: _plans(address), self._list, self._refuse)

    def _list(self, answer: tuple[Address, list[str]]) -> None:
        address, names = answer
        self._connected = address
        self.connect_button.setEnabled(True)
        if self._logged_in:
            self.accept()
            return self._logged_in(address)
        self._say(f"Connected. The database holds {counted(len(names), 'plan') if names else 'no plans yet'}.")
        self.plans.clear()
        self.plans.addItems(names)
        self.plans.setCurrentRow(names.index(address.plan) if address.plan in names else 0)
        for widget in (self.plans, self.open_button):
            widget.setEnabled(bool(names))
        self.name.setEnabled(True)
        self.put.setEnabled(True)
        (self.open_button if names else self.put).setDefault(True)
        (self.plans if names else self.name).setFocus()
        if address.plan in names:
            self._open()

    def _disconnect(self) -> None:
        self._connected = None
        self.plans.clear()
        for widget in (self.plans, self.open_button, self.name, self.put):
            widget.setEnabled(False)
        self.connect_button.setDefault(True)

    def _open(self) -> None:
        if self._connected and (chosen := self.plans.currentItem()):
            self.accept()
            self._window.filing.open(replace(self._connected, plan=chosen.text()))

    def _put(self) -> None:
        name = " ".join(self.name.text().split())
        if not name:
            self._say("Give the plan a name.", "refusal")
        elif self.plans.findItems(name, Qt.MatchFlag.MatchExactly):
            self._say(f"There is a plan “{name}” already. Give this one another name.", "refusal")
        elif self._connected:
            self.accept()
            self._window.saver.save_as(replace(self._connected, plan=name))

    def _refuse(self, error: Exception) -> None:
        self.connect_button.setEnabled(True)
        if not isinstance(error, FileError):
            raise error
        self._say(f"{capitalised(error.cause)}.", "refusal")
        if isinstance(error, LoginError):
            self.password.setFocus()
            self.password.selectAll()

    def _say(self, words: str, role: str = "muted") -> None:
        self.outcome.setText(words)
        restyle(self.outcome, role)


def _plans(address: Address) -> tuple[Address, list[str]]:
    from planner.persistence.store.store import shared_plans  # SQLAlchemy is slow to import

    return address, shared_plans(address)
