"""The page for an explanation: the verdict, a way out if there is one, and the chain of causes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QEvent, Signal

from planner.domain.plan import Plan
from planner.domain.setup.tasks import change_tasks
from planner.domain.setup.unmet import task_shortage
from planner.domain.why import Because, Explanation, Question
from planner.domain.why.telling import Passage, Teller
from planner.domain.why.verdicts import offer, verdict
from planner.ui.inspector.page import Page, button
from planner.ui.panels.findings import Finding, section
from planner.ui.phrases import tasks_named
from planner.ui.threads.latest import Latest

if TYPE_CHECKING:
    from planner.ui.window import Window

_MOST_LINES = 200


class _WayOut(NamedTuple):
    button: str
    step: str
    plan: Plan


class Answer(NamedTuple):
    plan: Plan
    explanation: Explanation
    verdict: str
    lines: list[Passage]
    way_out: _WayOut | None


class AnswerPage(Page):
    dismissed = Signal()

    def __init__(self, window: Window) -> None:
        super().__init__(window, "Chain of causes")
        self.latest = Latest(self, "Working out why…", self._show)
        self.answer: Answer | None = None
        self.stepping = False  # the selection is changing because a step was chosen
        self._lines: dict[Finding, Passage] = {}
        self.back = button("Back", self.dismissed.emit, tip="Back to the details of the selection")
        self.take = button("", self._take, role="primary")
        self.add_row(self.back, self.take)
        self.take.hide()
        self.setTabOrder(self.take, self.sentences)
        self.sentences.chosen.connect(self._go_to)

    def ask(self, heading: str, question: Callable[[Plan], Explanation], plan: Plan) -> None:
        def answered(plan: Plan) -> Answer:
            found = question(plan)
            return Answer(
                plan, found, verdict(plan, found), Teller(plan, found).lines(), _way_out(plan, found, question)
            )

        self.forget()
        self.title.setText(heading)
        self.summary.setText("Working it out…")
        self.latest.ask(answered, plan)

    def forget(self) -> None:
        self.latest.forget()
        self.answer = None
        self.take.hide()
        self.sentences.show_sections([])
        self._highlight()

    def event(self, event: QEvent) -> bool:
        """The chain stands out on the charts for as long as it can be read here."""
        if event.type() in (QEvent.Type.Show, QEvent.Type.Hide) and self.answer:
            self._highlight()
        return super().event(event)

    def _show(self, answer: Answer) -> None:
        self.answer = answer
        self.summary.setText(answer.verdict)
        self._lines = {
            Finding(f"{line.lead}\n{line.detail}", line.tasks, line.span, lead=len(line.lead)): line
            for line in answer.lines
        }
        steps = section("change", "The causes, going back in time", self._lines, _MOST_LINES)
        self.sentences.show_sections([steps] if self._lines else [])
        if answer.plan is self._window.document.plan and (answer.way_out or _lacks_skills(answer)):
            self.take.setText(answer.way_out.button if answer.way_out else "Add what is missing…")
            self.take.show()
        self._highlight()

    def _highlight(self) -> None:
        """The tasks of the chain, the ones that they waited for last, and the resources that were short."""
        if self.answer is None or not self.isVisible():
            return self._window.board.highlight()
        found, schedule = self.answer.explanation, self.answer.plan.schedule
        chain = [step.task for step in found.steps]
        blockers = [
            other
            for step in found.steps
            for other in step.others
            if step.cause is not Because.BUSY or schedule[other].end == step.span[1]
        ]
        skill = next((skill for skill, _ in found.waits_by_skill().most_common(1)), None)
        short = (resource for step in found.steps if step.skill == skill for resource in step.resources)
        self._window.board.highlight(dict.fromkeys([*reversed(chain), found.task, *blockers]), short)

    def _go_to(self, finding: Finding) -> None:
        """Select what is in the way, so that the next question can be about that."""
        line, board = self._lines[finding], self._window.board
        self.stepping = True
        try:
            board.reveal(line.culprits or line.tasks, line.span, next(iter(line.resources), None))
        finally:
            self.stepping = False
        board.highlight((*line.tasks, *line.culprits), line.resources)

    def _take(self) -> None:
        answer = self.answer
        if answer is None or answer.plan is not self._window.document.plan:
            return
        if answer.way_out is None:
            return self._window.workshop.staff_up()
        placement = answer.way_out.plan.schedule[answer.explanation.task]
        self.back.setFocus()
        self._window.document.apply(answer.way_out.step, answer.way_out.plan)
        self._window.board.axis.reveal((placement.start, placement.end))


def _way_out(plan: Plan, found: Explanation, question: Callable[[Plan], Explanation]) -> _WayOut | None:
    """Work that is longer than any shift can often be placed once it may pause."""
    if found.moves:
        return _WayOut(offer(plan, found), _step_name(plan, found), plan.with_placements(found.moves))
    task = plan.task[found.task]
    if found.question is Question.UNPLACED and not task.pausable:
        pausing = change_tasks(plan, [replace(task, pausable=True)])
        if moves := question(pausing).moves:
            step = f"Let {tasks_named(plan, [task.id])} pause"
            return _WayOut("Let it pause, and place it", step, pausing.with_placements(moves))
    return None


def _lacks_skills(answer: Answer) -> bool:
    found = answer.explanation
    return found.question is Question.UNPLACED and bool(task_shortage(answer.plan, answer.plan.task[found.task]))


def _step_name(plan: Plan, found: Explanation) -> str:
    tasks = tasks_named(plan, [placement.task for placement in found.moves])
    return f"Place {tasks}" if found.question is Question.UNPLACED else f"Move {tasks} earlier"
