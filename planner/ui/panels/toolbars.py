"""The two bars: pages, commands and their settings; then, on the board only, the figures and ways to look."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from planner.domain import wording
from planner.solvers.result import Request
from planner.solvers.schedule import SOLVERS
from planner.ui import text
from planner.ui.charts.layout import View
from planner.ui.panels.figures import FigureStrip
from planner.ui.shell.commands import Commands
from planner.ui.shell.pages import PAGES, Page
from planner.ui.style import icon, restyle
from planner.ui.theme import Theme
from planner.ui.tools.snapping import STEPS

if TYPE_CHECKING:
    from planner.ui.window import Window

_TIME_LIMITS = {"1 s": 1, "3 s": 3, "10 s": 10, "30 s": 30, "1 min": 60, "5 min": 300}


class _Bar(QToolBar):
    def __init__(self, title: str, theme: Theme) -> None:
        super().__init__(title, movable=False, iconSize=QSize(18, 18))
        self.setAccessibleName(title)
        self.toggleViewAction().setVisible(False)
        if more := self.findChild(QToolButton):  # Qt's own, for what a narrow window has no room for
            more.setIcon(icon("more", theme.text))
            more.setAccessibleName("More commands")

    def _spell_out(self, commands: Commands, *ids: str) -> None:
        for id in ids:
            button = self.widgetForAction(commands[id])
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)


class CommandBar(_Bar):
    def __init__(self, window: Window) -> None:
        commands, theme, axis = window.commands, window.theme, window.board.axis
        super().__init__("Commands", theme)
        self._window, self._commands, self._theme = window, commands, theme
        self._captions: dict[QComboBox, QAction] = {}
        self._places: dict[QComboBox, QAction] = {}
        self.choices: dict[str, QComboBox] = {}
        self.addWidget(window.pages.tabs)
        self._more = self.addAction(icon("add", theme.muted), "More pages")
        self._more.triggered.connect(self._offer_pages)
        commands.fill(self, (None, "open", "save", "export", "pdf", None, "undo", "redo"))
        self._solving = self.addSeparator()
        commands.fill(self, ("optimise", "stop", "optimise-selection", "mend"))
        self._spell_out(commands, "mend", "optimise")
        self.solver = self._choice("Solver", {info.label: name for name, info in SOLVERS.items()}, Request.solver)
        for index, info in enumerate(SOLVERS.values()):
            self.solver.setItemData(index, text.tooltip([info.label, info.summary]), Qt.ItemDataRole.ToolTipRole)
        self.seconds = self._choice("Time limit", _TIME_LIMITS, Request.seconds)
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        commands.fill(self, ("pin", "unpin", "push"))
        self._spell_out(commands, "push")
        self.snap = self._choice("Snap to", {"Suit the zoom": 0} | {wording.duration(step): step for step in STEPS}, 0)
        self.snap.currentIndexChanged.connect(lambda: setattr(axis, "snap_step", self.snap.currentData() or None))

    def event(self, event: QEvent) -> bool:
        """Where the pages' tabs leave too little room, the captions go before any command does."""
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._fit_captions()
        return super().event(event)

    def refresh(self) -> None:
        window, own = self._window, self._window.pages.own
        solves = self._commands["optimise"].isVisible()
        self._places[self.solver].setVisible(solves and not own.optimise)  # such a page has methods of its own
        self._solving.setVisible(solves)
        self._places[self.seconds].setVisible(solves)
        self._places[self.snap].setVisible(window.on_board)
        self._more.setVisible(bool(self._more_pages()))
        self._stress("mend" if window.mender.damage and not own.optimise else "optimise")

    def _fit_captions(self) -> None:
        gap = layout.spacing() if (layout := self.layout()) else 0
        widths = {c: self.widgetForAction(c).sizeHint().width() + gap for c in self._captions.values()}
        room = self.width() - self.sizeHint().width() + sum(width for c, width in widths.items() if c.isVisible())
        for box in (self.snap, self.solver, self.seconds):  # the last needs a caption least
            caption = self._captions[box]
            caption.setVisible(self._places[box].isVisible() and widths[caption] <= room)
            room -= widths[caption] * caption.isVisible()

    def _more_pages(self) -> list[Page]:
        tabs, plan = self._window.pages.tabs, self._window.document.plan
        return [page for index, page in enumerate(PAGES) if not tabs.isTabVisible(index) and page.reachable(plan)]

    def _offer_pages(self) -> None:
        menu, button = QMenu(self), self.widgetForAction(self._more)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for page in self._more_pages():
            menu.addAction(f"{page.title}\t{page.tip}", partial(self._window.pages.go_to, page))
        if not self._window.document.plan.line:
            menu.addAction("Railway line…\tStations, trains and the weeks of upkeep", self._commands["trains"].trigger)
        menu.popup(button.mapToGlobal(button.rect().bottomLeft()))

    def _stress(self, wanted: str) -> None:
        """Of Mend and Optimise, the one that the plan calls for stands out."""
        for id in ("mend", "optimise"):
            action, theme = self._commands[id], self._theme
            action.setIconVisibleInMenu(False)
            action.setIcon(icon(id, theme.paper) if id == wanted else icon(id, theme.text, theme.disabled))
            restyle(self.widgetForAction(action), "primary" if id == wanted else "secondary")

    def _choice(self, name: str, options: Mapping[str, object], default: object) -> QComboBox:
        caption, box = text.label(name, role="muted"), QComboBox()
        caption.setContentsMargins(10, 0, 3, 0)
        box.setAccessibleName(name)
        box.setToolTip(name)
        box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for label, value in options.items():
            box.addItem(label, value)
        box.setCurrentIndex(list(options.values()).index(default))
        box.setProperty("default", box.currentText())
        self.choices[name.lower().replace(" ", "-")] = box
        self._captions[box], self._places[box] = self.addWidget(caption), self.addWidget(box)
        return box


class FigureBar(_Bar):
    def __init__(self, commands: Commands, figures: FigureStrip, theme: Theme) -> None:
        super().__init__("Figures", theme)
        figures.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(figures)
        commands.fill(self, ("zoom-out", "zoom-in", "fit", "now", None, *View, "load", None, "side-by-side", "panel"))
