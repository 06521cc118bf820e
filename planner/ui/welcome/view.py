"""What the window shows while no plan is open."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from planner.persistence.examples import examples
from planner.persistence.places import Address
from planner.ui import text
from planner.ui.keeping.words import whereabouts
from planner.ui.welcome.card import Card, Centred

if TYPE_CHECKING:
    from planner.ui.window import Window


class Welcome(Centred):
    def __init__(self, window: Window) -> None:
        super().__init__("Welcome", 980)
        self._window, filing, theme = window, window.filing, window.theme
        self.column.addWidget(text.label("Depot Planner", role="title"))
        self.column.addWidget(text.label("Plan maintenance work on your tracks, machines and mechanics.", role="muted"))
        start, self._recent, right = QVBoxLayout(), QVBoxLayout(), QVBoxLayout()
        new = Card("new", "New plan", "Set up your own workshop and its work", filing.new, theme)
        start.addWidget(text.label("Start", role="section"))
        start.addWidget(new)
        kinds = "A .planner document, a .json plan or a NedTrain .instance file"
        start.addWidget(Card("open", "Open a plan", kinds, filing.choose_and_open, theme))
        tables = "Start a plan from an Excel or CSV list, or drop the file here"
        start.addWidget(Card("table", "Import a spreadsheet", tables, window.commands["import"].trigger, theme))
        sharing = "Work with others on a plan in a PostgreSQL database"
        start.addWidget(Card("shared", "Connect to shared plans", sharing, filing.connect_to, theme))
        start.addWidget(text.label("Examples", role="section"))
        for example in examples():
            start.addWidget(Card("planner", example.title, example.description, partial(filing.open, example), theme))
        start.addStretch()
        self._none = text.label("Plans that you open or save will be listed here.", role="muted")
        right.addWidget(text.label("Recent plans", role="section"))
        right.addWidget(self._none)
        right.addLayout(self._recent)
        right.addStretch()
        halves = QHBoxLayout()
        for half in (start, right):
            half.setSpacing(6)
            halves.addLayout(half, 1)
        halves.insertSpacing(1, 32)
        self.column.addLayout(halves)
        self.setFocusProxy(new)
        self._cards: list[Card] = []
        window.recent.changed.connect(self._list_recent)
        self._list_recent()

    def _list_recent(self) -> None:
        window = self._window
        for card in self._cards:
            card.hide()
            card.deleteLater()
        self._cards = [
            Card(
                "shared" if isinstance(place, Address) else "document",
                place.name,
                whereabouts(place),
                partial(window.filing.open, place),
                window.theme,
            )
            for place in window.recent.places
        ]
        for card in self._cards:
            self._recent.addWidget(card)
        self._none.setVisible(not self._cards)
