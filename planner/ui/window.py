"""The main window, which puts the parts together."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings, Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QLineEdit, QMainWindow, QWidget

from planner.domain.model import JobId, TaskId
from planner.domain.plan import Plan
from planner.solvers.process import SolverProcess
from planner.ui import mending, recording, risk, scenarios, viewing
from planner.ui.backlog import Backlog
from planner.ui.charts.board import Board
from planner.ui.document import Document
from planner.ui.fixing import Fixer
from planner.ui.inspector import Inspector
from planner.ui.keeping.filing import Filing
from planner.ui.keeping.follower import Follower
from planner.ui.keeping.history import HistoryPanel
from planner.ui.keeping.saver import Saver
from planner.ui.load import LoadLane
from planner.ui.optimising.actions import show_clashes
from planner.ui.optimising.optimiser import Optimiser
from planner.ui.optimising.progress import ProgressCard
from planner.ui.panels.figures import FigureStrip
from planner.ui.panels.findings import Finding
from planner.ui.panels.messages import Messages
from planner.ui.panels.problems import ProblemList
from planner.ui.panels.side import SidePanel
from planner.ui.panels.status import StatusLine
from planner.ui.panels.toolbars import CommandBar, FigureBar
from planner.ui.printing.desk import PrintDesk
from planner.ui.review import Reviewer
from planner.ui.settings import no_settings
from planner.ui.shell.appearance import Appearance
from planner.ui.shell.body import Body, column
from planner.ui.shell.closing import Closing
from planner.ui.shell.commands import Commands
from planner.ui.shell.context_menu import show_menu
from planner.ui.shell.layout_memory import LayoutMemory
from planner.ui.shell.pages import BOARD, BOOKING, OUTLOOK, UPKEEP, WORK, WORKSHOP, Pages
from planner.ui.spreadsheets import Spreadsheets
from planner.ui.stage import Stage
from planner.ui.theme import Theme
from planner.ui.threads.worker import Worker
from planner.ui.tools import Toolbox
from planner.ui.tools.orders import Outcome
from planner.ui.welcome.recent import Recent
from planner.ui.welcome.steps import FirstSteps, NextStep
from planner.ui.welcome.stories import Tour
from planner.ui.welcome.view import Welcome

if TYPE_CHECKING:  # the editors are imported on first use, for a quicker start
    from planner.ui.booking.page import BookingPage
    from planner.ui.editors.work.page import WorkPage
    from planner.ui.editors.workshop import WorkshopPage
    from planner.ui.outlook.page import OutlookPage
    from planner.ui.upkeep.page import UpkeepPage


class Window(QMainWindow):
    """Each part is given the window, and may use the parts that are made before it."""

    rethemed = Signal()  # the colours of `theme` have changed
    layout_reset = Signal()  # the options in `settings` are forgotten

    document: Document
    stage: Stage
    worker: Worker
    optimiser: Optimiser
    filing: Filing
    saver: Saver
    follower: Follower
    history: HistoryPanel
    printing: PrintDesk
    recent: Recent
    pages: Pages
    board: Board
    tools: Toolbox
    status: StatusLine
    side: SidePanel
    mender: mending.Mender
    problems: ProblemList
    fixer: Fixer
    risk: risk.RiskPanel
    recorder: recording.Recorder
    scenarios: scenarios.ScenarioPanel
    inspector: Inspector
    load: LoadLane
    view_bar: viewing.ViewBar
    backlog: Backlog
    commands: Commands
    command_bar: CommandBar
    figure_bar: FigureBar
    messages: Messages
    tour: Tour
    spreadsheets: Spreadsheets
    body: Body
    appearance: Appearance
    layout_memory: LayoutMemory

    def __init__(self, theme: Theme, process: SolverProcess, settings: QSettings | None = None) -> None:
        """Without settings, nothing is remembered."""
        super().__init__()
        self.theme = replace(theme)
        self.settings = settings or no_settings()
        self.document = Document(self)
        self.stage = Stage(self.document)
        self.reviewer = Reviewer(self.stage)
        self.worker = Worker(process, self)
        self.optimiser = Optimiser(self.document, self.worker)
        self.filing = Filing(self)
        self.saver = Saver(self)
        self.follower = Follower(self)
        self.printing = PrintDesk(self)
        self.recent = Recent(self.settings, self)
        self.appearance = Appearance(self)
        self.status = StatusLine(self.stage, self.worker, self.filing.background, self.reviewer.background)
        self._make_board()
        self._make_side_panel()
        self.pages = Pages(self)
        self.commands = Commands(self)
        self.messages = Messages(self.stage, self.optimiser, NextStep(self), self.theme)
        self.tour = Tour(self)
        self.spreadsheets = Spreadsheets(self)
        self.messages.add_hint(self.tour)
        for banner in (self.follower.banner, self.spreadsheets.banner):
            self.messages.add(banner)
        self._lay_out()
        self._connect()
        self.layout_memory = LayoutMemory(self)
        self.layout_memory.restore()
        self._closing = Closing(self)
        self.pages.go_to(None)

    @cached_property
    def welcome(self) -> Welcome:
        return Welcome(self)

    @cached_property
    def first_steps(self) -> FirstSteps:
        return FirstSteps(self)

    @cached_property
    def work(self) -> "WorkPage":
        from planner.ui.editors.work.page import WorkPage

        return self.pages.adopt(WORK, WorkPage(self))

    @cached_property
    def workshop(self) -> "WorkshopPage":
        from planner.ui.editors.workshop import WorkshopPage

        return self.pages.adopt(WORKSHOP, WorkshopPage(self))

    @cached_property
    def upkeep(self) -> "UpkeepPage":
        from planner.ui.upkeep.page import UpkeepPage

        return self.pages.adopt(UPKEEP, UpkeepPage(self))

    @cached_property
    def booking(self) -> "BookingPage":
        from planner.ui.booking.page import BookingPage

        return self.pages.adopt(BOOKING, BookingPage(self))

    @cached_property
    def outlook(self) -> "OutlookPage":
        from planner.ui.outlook.page import OutlookPage

        return self.pages.adopt(OUTLOOK, OutlookPage(self))

    @property
    def on_board(self) -> bool:
        return self.pages.shown is self.board_page

    def show_page(self, widget: QWidget) -> None:
        """Go to the page that is a widget, or holds it."""
        self.pages.bring_up(widget)

    def finish_typing(self) -> None:
        """What is being typed in a cell or a field reaches the plan when the focus leaves it."""
        if isinstance(field := self.focusWidget(), QLineEdit) and (holder := field.parentWidget()):
            holder.setFocus()

    def mend(self, *, afresh: bool = False) -> None:
        self.pages.go_to(BOARD)
        self.messages.trouble.hide()
        self.side.bring_up(self.mend_page)
        if afresh or not self.mender.resume():
            self.mender.mend(self.command_bar.seconds.currentData() / 2)  # for each strategy: the planner is waiting

    def pin(self, how: Callable[[Plan, Iterable[TaskId]], Outcome]) -> None:
        pinned = how(self.document.plan, self.document.selection)
        self.document.apply(pinned.step, pinned.plan)
        self.status.say(pinned.message)

    def show_finding(self, finding: Finding) -> None:
        if not finding.tasks and any(upkeep.block == finding.resource for upkeep in self.document.plan.upkeep):
            self.upkeep.reveal(finding.resource)
        else:
            self.board.reveal(finding.tasks, finding.span, finding.resource)

    def show_job(self, job: JobId) -> None:
        plan = self.stage.plan
        tasks = [task.id for task in plan.job[job].tasks]
        placed = [plan.schedule[task] for task in tasks if task in plan.schedule]
        times = [time for at in placed for time in (at.start, at.end)] or [plan.job[job].release]
        self.pages.go_to(BOARD)
        self.board.reveal(
            tasks, (min(times), max(times)), next((use.resource for at in placed for use in at.uses), None)
        )

    def show_problems(self) -> None:
        self.side.bring_up(self._plan_page)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self._closing.attempt())

    def _make_board(self) -> None:
        self.board = Board(self.stage, self.reviewer, self.theme)
        self.tools = Toolbox(self)
        self.view_bar = viewing.ViewBar(self)
        self.load = LoadLane(self)
        self.board.add_lane(self.load)
        self.backlog = Backlog(self)
        self.recorder = recording.Recorder(self)
        self.board_page = column(self.view_bar, self.board, self.backlog, stretching=self.board)
        self.board_page.setParent(self)
        self.board_page.setFocusProxy(self.board)
        self.board_page.hide()

    def _make_side_panel(self) -> None:
        self.progress = ProgressCard(self.document, self.optimiser, self.theme)
        self.problems = ProblemList(self.reviewer, self.optimiser, self.theme)
        self.fixer = Fixer(self)
        self.mender = mending.Mender(self)
        self.call_to_mend, self.mend_page = mending.CallToMend(self), mending.MendPanel(self)
        legend = viewing.Legend(self)
        self._plan_page = column(self.call_to_mend, self.progress, self.problems, legend, stretching=self.problems)
        self.inspector = Inspector(self)
        self.scenarios = scenarios.ScenarioPanel(self)
        self.risk = risk.RiskPanel(self)
        self.history = HistoryPanel(self)
        tabs = {"Plan": self._plan_page, "Details": self.inspector, "Mend": self.mend_page}
        self.side = SidePanel(tabs | {"What if": self.scenarios, "Risk": self.risk, "History": self.history})

    def _lay_out(self) -> None:
        self.figures = FigureStrip(self.reviewer)
        self.command_bar = CommandBar(self)
        self.figure_bar = FigureBar(self.commands, self.figures, self.theme)
        self.addToolBar(self.command_bar)
        self.addToolBarBreak()
        self.addToolBar(self.figure_bar)
        self.setStatusBar(self.status)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.body = Body(self)
        self.setCentralWidget(self.body)

    def _connect(self) -> None:
        document, filing = self.document, self.filing
        for signal in (
            document.plans_changed,
            document.selection_changed,
            document.saved,
            document.history.cleanChanged,
            self.pages.changed,
            self.worker.changed,
            self.board.preview_changed,
            self.mender.changed,
            self.board.arrangement.changed,
            filing.background.changed,
            self.follower.changed,
        ):
            signal.connect(self._refresh)
        document.history.indexChanged.connect(self._show_history)
        self.rethemed.connect(self.scenarios.what_if.comparer.changed)  # the tables' cells keep their colours
        filing.said.connect(self.status.say)
        filing.failed.connect(self.messages.trouble.say)
        filing.noticed.connect(self.messages.show_notices)
        filing.used.connect(self.recent.add)
        filing.closed.connect(partial(self.pages.go_to, None))
        self.optimiser.ended.connect(partial(show_clashes, self))
        self.problems.chosen.connect(self.show_finding)
        self.board.menu_wanted.connect(partial(show_menu, self))

    def _show_history(self) -> None:
        self.setWindowModified(self.document.modified)
        self.commands.name_steps()

    def _refresh(self) -> None:
        if self.document.announcing:  # once for each edit is enough
            return
        title = f"{self.document.title.replace('[*]', '[*][*]')}[*] – " if self.pages.current else "[*]"
        self.setWindowTitle(f"{title}Depot Planner")
        self.setWindowModified(self.document.modified)
        self.commands.refresh()
        self.command_bar.refresh()
