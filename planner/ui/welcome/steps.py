"""From an empty plan to a printed one: the steps on the empty board, and the banner that names the next."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from planner.domain import wording
from planner.domain.line.trains import takes_trains
from planner.domain.setup.unmet import task_shortage
from planner.ui import text
from planner.ui.outlook.suiting import runs_for_months
from planner.ui.panels.banner import Banner
from planner.ui.shell.pages import BOARD, BOOKING, OUTLOOK, UPKEEP, WORK, WORKSHOP
from planner.ui.welcome.card import Card, Centred

if TYPE_CHECKING:
    from planner.ui.window import Window

_UNADVISED = (None, UPKEEP, BOOKING, OUTLOOK)  # these say themselves what they lack
_AFTERWARDS = "3.  Optimise finds a time and resources for every task.\n4.  Print the charts, or save the plan."


class FirstSteps(Centred):
    def __init__(self, window: Window) -> None:
        super().__init__("First steps", 560)
        self.column.addWidget(text.label("An empty board", role="title"))
        self.column.addWidget(text.label("This plan has no jobs and no resources yet.", role="muted"))
        self.column.addSpacing(12)

        def card(picture: str, title: str, line: str, command: str) -> Card:
            self.column.addWidget(made := Card(picture, title, line, window.commands[command].trigger, window.theme))
            return made

        resources = "Mechanics, tracks and machines, with their skills"
        self.setFocusProxy(card("workshop", "1.  Set up the workshop", resources, "page-workshop"))
        card("work", "2.  Add the work", "The jobs that come in, and the tasks of each", "page-work")
        self.column.addSpacing(6)
        for line in _AFTERWARDS.splitlines():
            self.column.addWidget(later := text.label(line, role="muted"))
            later.setContentsMargins(50, 2, 0, 2)
        self.column.addSpacing(12)
        self.column.addWidget(text.label("Other ways to start", role="section"))
        card("line", "Plan a railway line", "Its stations first, and then its trains and upkeep", "trains")
        card("table", "Import a spreadsheet", "Choose a roster or a work list, or drop it here", "import")


class _Advice(NamedTuple):
    step: str  # what is dismissed
    sentence: str
    button: tuple[str, Callable[[], object]] | None = None


class NextStep(Banner):
    """A plan that began empty is led all the way to paper. Any other is only told what it lacks."""

    def __init__(self, window: Window) -> None:
        super().__init__(window.theme)
        self._window = window
        self._leading, self._step = False, ""
        self._done_with: set[str] = set()
        window.document.opened.connect(self._start_afresh)
        for signal in (window.stage.changed, window.reviewer.changed, window.optimiser.changed, window.pages.changed):
            signal.connect(self._refresh)
        self.dismissed.connect(lambda: self._done_with.add(self._step))
        window.filing.exported.connect(self._printed)
        window.pages.changed.connect(self._note_page)

    def _start_afresh(self) -> None:
        self._leading = not self._window.document.plan.task
        self._done_with.clear()

    def _note_page(self) -> None:
        if self._window.pages.current is OUTLOOK:
            self._done_with.add("outlook")

    def _printed(self) -> None:
        self._leading = False
        self._refresh()

    def _refresh(self) -> None:
        advice = self._advice()
        if advice is None or advice.step in self._done_with:
            return self.say("")
        self._step = advice.step
        self.offer(advice.button)
        self.say(advice.sentence)

    def _advice(self) -> _Advice | None:
        window = self._window
        plan, page = window.document.plan, window.pages.current
        if page in _UNADVISED or window.optimiser.busy or window.stage.preview or window.document.refusal:
            return None
        if page is BOARD and not plan.resources and not plan.jobs:
            return None  # the page itself has the steps
        if plan.upkeep and not plan.task and page is BOARD:
            sentence = "This plan has upkeep, and no trains or jobs yet."
            return _Advice("upkeep", sentence, self._link("Go to the Upkeep", "page-upkeep"))
        if plan.line and not plan.task and page is not WORK:
            so_far = wording.counted(len(plan.line.stations), "station")
            sentence = f"The line has {so_far}. Once it has three or more, each with its km, add the trains."
            return _Advice("trains", sentence, self._link("Next: add trains", "trains", not takes_trains(plan)))
        if not plan.task and page is WORKSHOP and window.workshop.on_line:
            return _Advice("trains", "List the stations of the line in order, each with its km. The trains come next.")
        if not plan.resources and not plan.task and page is not WORK:
            sentence = "Step 1 of 4: add your mechanics, tracks and machines, and say what each can do."
            return _Advice("workshop", sentence, self._link("Go to the Workshop", "page-workshop", page is WORKSHOP))
        if not plan.task and page is WORKSHOP:
            so_far = wording.counted(len(plan.resources), "resource")
            sentence = f"Step 1 of 4: {so_far} so far. Add the rest, then go on to the work."
            return _Advice("workshop", sentence, self._link("Next: add the work", "page-work"))
        if not plan.task:
            sentence = "Step 2 of 4: add a job and its tasks, each with a duration and what it needs, or import a list."
            return _Advice("work", sentence, self._link("Add the work", "page-work", page is WORK))
        if not plan.resources and self._leading and not plan.schedule:
            sentence = "There is nobody to do the work yet. Add your mechanics, tracks and machines."
            return _Advice("workshop", sentence, self._staff_up())
        return self._once_there_is_work()

    def _once_there_is_work(self) -> _Advice | None:
        window = self._window
        plan, page, review = window.document.plan, window.pages.current, window.reviewer.latest
        if self._leading and review and review.plan is plan and review.stranded:
            task = plan.task[review.stranded[0]]
            problem = f"Step 3 of 4: {wording.task_name(plan, task.id)} cannot be planned. {task_shortage(plan, task)}"
            sentence = f"{problem} Give someone the skill, or change the task’s needs."
            if page is WORKSHOP:
                return _Advice("skills", sentence, ("Go to the task", lambda: window.work.reveal(task)))
            return _Advice("skills", sentence, self._staff_up())
        if page is BOARD and not self._leading and 2 * len(plan.schedule) < len(plan.task) and runs_for_months(plan):
            sentence = "This plan runs for months. The Outlook shows whether it fits, and sends weeks to the board."
            return _Advice("outlook", sentence, self._link("Go to the Outlook", "page-outlook"))
        if not plan.schedule:
            work = "task" if len(plan.task) == 1 else wording.counted(len(plan.task), "task")
            lead = "Step 3 of 4: once all the work is in," if self._leading else "Nothing is planned yet."
            sentence = f"{lead} Optimise finds a time and resources for the {work}."
            return _Advice("optimise", sentence, self._link("Optimise", "optimise"))
        if self._leading and (waiting := len(plan.task) - len(plan.schedule)):
            sentence = f"Step 3 of 4: {wording.counted(waiting, 'task')} still to place."
            if window.optimiser.reasons(plan) and page is BOARD:
                sentence += " The Plan tab says why."
            return _Advice("optimise", sentence, self._link("Optimise", "optimise"))
        if self._leading and page is BOARD:
            sentence = "Step 4 of 4: drag a bar to change the plan, and print it when it suits you."
            return _Advice("print", sentence, self._link("Print…", "pdf"))
        return None

    def _staff_up(self) -> tuple[str, Callable[[], object]]:
        return "Add what is missing…", lambda: self._window.workshop.staff_up()

    def _link(self, label: str, command: str, there: bool = False) -> tuple[str, Callable[[], object]] | None:
        return None if there else (label, self._window.commands[command].trigger)
