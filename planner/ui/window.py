"""The main window, which puts the parts together."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QPoint, QSettings, Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QSplitter, QVBoxLayout, QWidget

from planner.domain import edits
from planner.domain.model import Kind, Resource, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute
from planner.solvers.process import SolverProcess
from planner.solvers.result import Request
from planner.ui import mending, recording, risk, scenarios, tools
from planner.ui.actions import MENUS, TASK_MENU
from planner.ui.charts.board import Board
from planner.ui.charts.frame import Hit
from planner.ui.commands import Commands
from planner.ui.document import Document
from planner.ui.filing import Filing
from planner.ui.optimiser import Optimiser, Run
from planner.ui.panels.figures import FigureStrip
from planner.ui.panels.findings import Finding
from planner.ui.panels.help import HelpDialog
from planner.ui.panels.messages import Messages
from planner.ui.panels.problems import Legend, ProblemList
from planner.ui.panels.progress import ProgressCard
from planner.ui.panels.side import WIDTH, SidePanel
from planner.ui.panels.status import StatusLine
from planner.ui.panels.toolbars import CommandBar, FigureBar
from planner.ui.pinning import Pinned
from planner.ui.review import Reviewer
from planner.ui.stage import Stage
from planner.ui.style import icon
from planner.ui.text import menu_text
from planner.ui.theme import Theme
from planner.ui.worker import Worker

_MENUS = {
    **{title: MENUS[title] for title in ("&File", "&Edit")},
    "&Record": recording.ACTIONS,
    "&Plan": [*MENUS["&Plan"], None, *mending.ACTIONS],
    "&What if": [*scenarios.ACTIONS, None, *risk.ACTIONS],
    **{title: MENUS[title] for title in ("&View", "&Help")},
}


class Window(QMainWindow):
    rethemed = Signal()  # the colours of `theme` have changed

    document: Document
    stage: Stage
    worker: Worker
    optimiser: Optimiser
    filing: Filing
    board: Board
    tools: tools.Toolbox
    side: SidePanel
    mender: mending.Mender
    risk: risk.RiskPanel
    recorder: recording.Recorder
    scenarios: scenarios.ScenarioPanel

    def __init__(self, theme: Theme, process: SolverProcess, settings: QSettings | None = None) -> None:
        super().__init__()
        self.theme = theme
        self.settings = settings or QSettings()
        self._closing = False
        self.document = Document(self)
        self.stage = Stage(self.document)
        self.reviewer = Reviewer(self.stage)
        self.worker = Worker(process, self)
        self.optimiser = Optimiser(self.document, self.worker)
        self.filing = Filing(self.document, self)

        self.board = Board(self.stage, self.reviewer, theme)
        self.tools = tools.Toolbox(self)
        self.messages = Messages(self.stage, self.optimiser, partial(self.optimise, None), theme)
        self.progress = ProgressCard(self.document, self.optimiser, theme)
        self.problems = ProblemList(self.reviewer, self.optimiser, theme)
        self.figures = FigureStrip(self.reviewer)
        self.status = StatusLine(self.stage, self.filing.background, self.reviewer.background)
        self.mender = mending.Mender(self)
        self.call_to_mend, self.mend_page = mending.CallToMend(self), mending.MendPanel(self)
        self._plan_page = _column(
            self.call_to_mend, self.progress, self.problems, Legend(theme), stretching=self.problems
        )
        self.recorder = recording.Recorder(self)
        self.scenarios = scenarios.ScenarioPanel(self)
        self.risk = risk.RiskPanel(self)
        self.side = SidePanel(
            {"Plan": self._plan_page, "Mend": self.mend_page, "What if": self.scenarios, "Risk": self.risk}
        )
        self.commands = Commands(self, _MENUS)
        self.command_bar = CommandBar(self.commands, self.board.axis, theme)
        self._lay_out()
        self._connect()

    def optimise(self, tasks: frozenset[TaskId] | None) -> None:
        bar = self.command_bar
        self.messages.trouble.hide()
        self.board.end_preview()
        self.side.bring_up(self._plan_page)  # it has the progress and Stop
        self.optimiser.optimise(Request(bar.solver.currentData(), bar.seconds.currentData(), tasks=tasks))

    def mend(self, *, afresh: bool = False) -> None:
        self.messages.trouble.hide()
        self.side.bring_up(self.mend_page)
        if afresh or not self.mender.resume():
            self.mender.mend(self.command_bar.seconds.currentData() / 2)  # for each strategy: the planner is waiting

    def pin(self, how: Callable[[Plan, Iterable[TaskId]], Pinned]) -> None:
        pinned = how(self.document.plan, self.document.selection)
        self.document.apply(pinned.step, pinned.plan)
        self.status.say(pinned.message)

    def select_jobs(self) -> None:
        plan = self.document.plan
        jobs = {plan.job_of[task].id for task in self.document.selection}
        self.document.select(task.id for job in jobs for task in plan.job[job].tasks)

    def show_help(self) -> None:
        (self.findChild(HelpDialog) or HelpDialog(self.commands, self)).show()

    def closeEvent(self, event: QCloseEvent) -> None:
        """Closing waits for a file that is being written, and for an answer about changes; then it comes back here."""
        self._closing = bool(self.filing.background.doing)
        if not self._closing and not self.filing.safe_to_leave:
            self.filing.leave(self.close)  # from within this event, `close` does nothing
        if self.filing.background.doing or not self.filing.safe_to_leave:
            return event.ignore()
        self.worker.shut_down()
        self.reviewer.background.abandon()
        self.scenarios.what_if.shut_down()
        event.accept()

    def _lay_out(self) -> None:
        self.setWindowIcon(icon("planner", self.theme.accent))
        self.addToolBar(self.command_bar)
        self.addToolBarBreak()
        self.addToolBar(FigureBar(self.commands, self.figures))
        self.setStatusBar(self.status)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        halves = QSplitter(childrenCollapsible=False)
        halves.addWidget(_column(self.scenarios.strip, self.messages, self.board, stretching=self.board))
        halves.addWidget(self.side)
        halves.setStretchFactor(0, 1)
        halves.setSizes([4 * WIDTH, WIDTH])
        self.setCentralWidget(halves)

    def _connect(self) -> None:
        document, filing = self.document, self.filing
        for signal in (
            document.plans_changed,
            document.selection_changed,
            document.saved,
            document.history.indexChanged,
            self.worker.changed,
            self.board.preview_changed,
            self.mender.changed,
            self.board.arrangement.changed,
            filing.background.changed,
        ):
            signal.connect(self._refresh)
        filing.said.connect(self.status.say)
        filing.failed.connect(self.messages.trouble.say)
        filing.noticed.connect(self.messages.show_notices)
        filing.background.changed.connect(self._resume_closing)
        self.optimiser.ended.connect(self._show_clashes)
        self.problems.chosen.connect(self.show_finding)
        self.board.menu_wanted.connect(self._show_menu)

    def _refresh(self) -> None:
        self.setWindowTitle(f"{self.document.title.replace('[*]', '[*][*]')}[*] – Depot Planner")
        self.setWindowModified(self.document.modified)
        self.commands.refresh()
        self.command_bar.stress("mend" if self.mender.damage else "optimise")

    def _resume_closing(self) -> None:
        if self._closing and not self.filing.background.doing:
            self.close()

    def show_finding(self, finding: Finding) -> None:
        self.board.reveal(finding.tasks, finding.span, finding.resource)

    def _show_clashes(self, run: Run) -> None:
        if run.clashes and not self.document.mid_gesture:
            first = run.clashes[0]
            self.board.reveal({task for clash in run.clashes for task in clash.tasks}, first.span, first.resource)

    def _show_menu(self, hit: Hit, minute: Minute, at: QPoint) -> None:
        if self.stage.preview is not None:
            return self.status.say("A preview cannot be edited. Esc goes back to your plan.")
        menu, subject = QMenu(self), hit.row.subject
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if hit.bar is not None and hit.bar.task not in self.document.selection:
            self.document.select([hit.bar.task])
        elif hit.bar is None and not isinstance(subject, Resource):
            self.document.select(task.id for task in subject.tasks)
        self.recorder.fill_menu(menu, hit, minute)
        menu.addSeparator()
        if hit.bar is not None or not isinstance(subject, Resource):
            self.commands.fill(menu, (*TASK_MENU, None))
        line = self.document.plan.line
        if isinstance(subject, Resource) and not (line and subject.id in line.blocks):  # a block must be a track
            kinds = menu.addMenu("Change the kind")
            for kind in (kind for kind in Kind if kind is not subject.kind):
                step = f"Make {subject.label} a {kind}"
                kinds.addAction(menu_text(step), partial(self._change_kind, step, subject, kind))
        menu.popup(at)

    def _change_kind(self, step: str, resource: Resource, kind: Kind) -> None:
        self.document.apply(step, edits.change_kind(self.document.plan, resource.id, kind))


def _column(*widgets: QWidget, stretching: QWidget) -> QWidget:
    holder = QWidget()
    column = QVBoxLayout(holder)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    for widget in widgets:
        column.addWidget(widget, widget is stretching)
    return holder
