"""Which page fills the window, and the tabs that switch between them."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QTabBar, QVBoxLayout, QWidget

from planner.domain.model import Kind
from planner.domain.plan import Plan
from planner.ui import text
from planner.ui.actions import Action
from planner.ui.outlook.suiting import has_outlook
from planner.ui.shell.own import Own, own_of

if TYPE_CHECKING:
    from planner.ui.window import Window


class Page(NamedTuple):
    title: str
    tip: str
    manual: str  # its page of the manual
    widget: Callable[[Window], QWidget]  # the window builds each when it is first asked for
    listed: Callable[[Plan], bool] = lambda plan: True  # whether it has a tab
    reachable: Callable[[Plan], bool] = lambda plan: True
    solves: bool = True  # whether it has a use for Optimise


def _board(w: Window) -> QWidget:
    plan = w.document.plan
    return w.board_page if plan.jobs or plan.resources or w.history.asked_for else w.first_steps


BOARD = Page("Board", "The schedule, on charts", "guide.md", _board)
WORK = Page("Work", "Jobs, tasks, links and templates", "work.md", lambda w: w.work)
WORKSHOP = Page(
    "Workshop", "Mechanics, tracks, machines, shifts and the plan's settings", "workshop.md", lambda w: w.workshop
)
UPKEEP = Page(
    "Upkeep",
    "The weeks in which blocks close for routines and projects",
    "line.md",
    lambda w: w.upkeep,
    listed=lambda plan: bool(plan.upkeep),
    reachable=lambda plan: bool(plan.upkeep or plan.line),
)
BOOKING = Page(
    "Booking",
    "Whether and when another job can be taken, and the hours that are left",
    "booking.md",
    lambda w: w.booking,
    listed=lambda plan: plan.buffer_percent is not None or any(job.booking for job in plan.jobs),
    reachable=lambda plan: any(resource.kind is Kind.MECHANIC for resource in plan.resources),
    solves=False,
)
OUTLOOK = Page(
    "Outlook",
    "The coming months: which orders fit, and where people and room are lacking",
    "outlook.md",
    lambda w: w.outlook,
    listed=has_outlook,
)
PAGES = (BOARD, WORK, WORKSHOP, UPKEEP, BOOKING, OUTLOOK)


class Pages(QWidget):
    """Unlike a stacked widget it is as small as the page in sight may be, whatever the others need."""

    changed = Signal()

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window
        self.current: Page | None = None  # None while no plan is open
        self.shown: QWidget | None = None
        self._built: dict[Page, QWidget] = {}
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self.tabs = PageTabs()
        self.tabs.currentChanged.connect(lambda index: self.go_to(PAGES[index]))
        window.document.opened.connect(partial(self.go_to, BOARD))
        window.document.changed.connect(self._follow_plan)

    @property
    def own(self) -> Own:
        return own_of(self.shown)

    def adopt(self, page: Page, widget: text.W) -> text.W:
        """The window has built it, perhaps for a command that will never show it."""
        self._built[page] = widget
        return widget

    def go_to(self, page: Page | None) -> None:
        """None is the welcome view."""
        widget = page.widget(self._window) if page else self._window.welcome
        self.current = page
        self._list_pages()
        if page:
            with QSignalBlocker(self.tabs):
                self.tabs.setCurrentIndex(PAGES.index(page))
        if widget is not self.shown:
            self._swap(widget)
            self.changed.emit()

    def bring_up(self, widget: QWidget) -> None:
        """Go to the page that is a widget, or holds it."""
        self.go_to(next((page for page, holder in self._built.items() if holder.isAncestorOf(widget)), BOARD))

    def shut_down(self) -> None:
        for widget in self._built.values():
            own_of(widget).shut_down()

    def _swap(self, widget: QWidget) -> None:
        old, self.shown = self.shown, widget
        if self._column.indexOf(widget) < 0:
            self._column.addWidget(widget)
        if not self.tabs.hasFocus():
            self.setFocus()  # which ends the editing of a cell, and keeps the focus off the toolbar
        if old is not None:
            old.hide()
        widget.show()
        if not self.tabs.hasFocus():
            (widget.focusWidget() or widget).setFocus()

    def _list_pages(self) -> None:
        with QSignalBlocker(self.tabs):
            for index, page in enumerate(PAGES):
                listed = page is self.current or page.listed(self._window.document.plan)
                if listed != self.tabs.isTabVisible(index):
                    self.tabs.setTabVisible(index, listed)

    def _follow_plan(self) -> None:
        self._list_pages()
        if self.current is BOARD:
            self.go_to(BOARD)


class PageTabs(QTabBar):
    def __init__(self) -> None:
        super().__init__(drawBase=False, expanding=False, usesScrollButtons=False)
        self.setAccessibleName("Pages")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for number, page in enumerate(PAGES, 1):
            self.setTabToolTip(self.addTab(page.title), text.tooltip([f"{page.title} (Alt+{number})", page.tip]))


def _action(number: int, page: Page) -> Action:
    return Action(
        f"page-{page.title.lower()}",
        page.title,
        lambda w: w.pages.go_to(page),
        (f"Alt+{number}",),
        tip=page.tip,
        offered=lambda w: page.reachable(w.document.plan),
        checked=lambda w: w.pages.current is page,
    )


ACTIONS: list[Action | None] = [_action(number, page) for number, page in enumerate(PAGES, 1)]
