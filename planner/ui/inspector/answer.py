"""The page for an explanation: the verdict, a way out if there is one, and the chain of causes."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QEvent, Signal

from planner.domain.plan import Plan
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


class Answer(NamedTuple):
    plan: Plan
    explanation: Explanation
    verdict: str
    lines: list[Passage]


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
            return Answer(plan, found, verdict(plan, found), Teller(plan, found).lines())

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
        self.answer, found = answer, answer.explanation
        self.summary.setText(answer.verdict)
        self._lines = {
            Finding(f"{line.lead}\n{line.detail}", line.tasks, line.span, lead=len(line.lead)): line
            for line in answer.lines
        }
        steps = section("change", "The causes, going back in time", self._lines, _MOST_LINES)
        self.sentences.show_sections([steps] if self._lines else [])
        if found.moves and answer.plan is self._window.document.plan:
            self.take.setText(offer(answer.plan, found))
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
        if self.answer and self.answer.plan is self._window.document.plan:
            plan, found = self.answer.plan, self.answer.explanation
            after = plan.with_placements(found.moves)
            self.back.setFocus()
            self._window.document.apply(_step_name(plan, found), after)
            self._window.board.axis.reveal((after.schedule[found.task].start, after.schedule[found.task].end))


def _step_name(plan: Plan, found: Explanation) -> str:
    tasks = tasks_named(plan, [placement.task for placement in found.moves])
    return f"Place {tasks}" if found.question is Question.UNPLACED else f"Move {tasks} earlier"
