"""What the window shows while no plan is open."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from planner.persistence.places import Address
from planner.ui import text
from planner.ui.keeping.words import whereabouts
from planner.ui.welcome.card import Card, Centred
from planner.ui.welcome.stories import STORIES

if TYPE_CHECKING:
    from planner.ui.window import Window

_COLUMN = 440


class Welcome(Centred):
    def __init__(self, window: Window) -> None:
        super().__init__("Welcome", 2 * _COLUMN)
        self._window, filing, theme = window, window.filing, window.theme
        self.column.addWidget(text.label("Depot Planner", role="title"))
        self.column.addWidget(text.label("Plan maintenance work on your tracks, machines and mechanics.", role="muted"))
        start, self._recent, tours = QVBoxLayout(), QVBoxLayout(), QVBoxLayout()
        new = Card("new", "New plan", "Set up your own workshop and its work", filing.new, theme)
        start.addWidget(text.label("Start", role="section"))
        start.addWidget(new)
        kinds = "A .planner document, a .json plan or a NedTrain .instance file"
        start.addWidget(Card("open", "Open a plan", kinds, filing.choose_and_open, theme))
        tables = "Start a plan from an Excel or CSV list, or drop the file here"
        start.addWidget(Card("table", "Import a spreadsheet", tables, window.commands["import"].trigger, theme))
        sharing = "Work with others on a plan in a PostgreSQL database"
        start.addWidget(Card("shared", "Connect to shared plans", sharing, filing.connect_to, theme))
        tours.addWidget(text.label("Try an example", role="section"))
        for story in STORIES:
            tours.addWidget(Card(story.picture, story.title, story.line, partial(window.tour.open, story), theme))
        self._heading = text.label("Recent plans", role="section")
        self._recent.addWidget(self._heading)
        columns = QHBoxLayout()
        columns.setSpacing(24)
        for column in (start, self._recent, tours):
            column.setSpacing(6)
            column.setAlignment(Qt.AlignmentFlag.AlignTop)
            columns.addLayout(column)
        self.column.addLayout(columns)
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
        self._heading.setVisible(bool(self._cards))
        self.widen_to(_COLUMN * (3 if self._cards else 2))
