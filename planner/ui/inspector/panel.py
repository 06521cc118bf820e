"""The Details tab, which shows the page that suits the selection, or an explanation."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from planner.domain import wording
from planner.domain.figures import lateness_of
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.why import Explanation, Question, why_late, why_not_earlier
from planner.ui.inspector.answer import AnswerPage
from planner.ui.inspector.details import DetailsPage
from planner.ui.inspector.overview import OverviewPage

if TYPE_CHECKING:
    from planner.ui.window import Window


class _Asked(NamedTuple):
    question: Question
    task: TaskId


class Inspector(QStackedWidget):
    """A question stays open through edits, and is answered anew, until something else is selected."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window
        self._asked: _Asked | None = None
        self._answered: Plan | None = None
        self.setAccessibleName("Details")
        self.overview, self.details, self.answers = OverviewPage(window), DetailsPage(window), AnswerPage(window)
        for page in (self.overview, self.details, self.answers):
            self.addWidget(page)
        self.overview.picked.connect(self._ask_about_problem)
        self.details.asked.connect(self._ask_about_selection)
        self.answers.dismissed.connect(self.show_details)
        window.document.opened.connect(self._drop_question)
        window.document.selection_changed.connect(self._follow_selection)
        window.stage.changed.connect(self._refresh)
        window.reviewer.changed.connect(partial(self._refresh_if_on, self.details))
        window.load.gauge.changed.connect(partial(self._refresh_if_on, self.overview))

    def show_details(self) -> None:
        self._drop_question()
        self._bring_up()

    def ask_why_late(self) -> None:
        """About the latest of the selected jobs."""
        plan = self._window.stage.plan
        firsts = {plan.job_of[task].id: task for task in self._selection()}.values()
        self._ask(Question.LATE, max(firsts, key=lambda task: lateness_of(plan, plan.job_of[task]), default=None))

    def ask_why_not_earlier(self) -> None:
        """About the first of the selected tasks that has yet to start."""
        plan, tasks = self._window.stage.plan, self._selection()
        placed = (plan.schedule[task] for task in tasks if task in plan.schedule)
        first = min(placed, key=lambda placement: (plan.has_started(placement), placement.start), default=None)
        self._ask(Question.EARLIER, first.task if first else next(iter(tasks), None))

    def shut_down(self) -> None:
        self.answers.latest.background.abandon()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _selection(self) -> list[TaskId]:
        """In the plan's order. A preview may lack some of it."""
        plan, selection = self._window.stage.plan, self._window.document.selection
        return [
            task for task in (selection if len(selection) < 2 else plan.task) if task in selection and task in plan.task
        ]

    def _ask_about_selection(self, question: Question) -> None:
        (self.ask_why_late if question is Question.LATE else self.ask_why_not_earlier)()

    def _ask_about_problem(self) -> None:
        placed = any(task in self._window.stage.plan.schedule for task in self._selection())
        self._ask_about_selection(Question.LATE if placed else Question.EARLIER)

    def _ask(self, question: Question, task: TaskId | None) -> None:
        if task is not None:
            self._asked, self._answered = _Asked(question, task), None
            self._bring_up()
            self.answers.sentences.setFocus()

    def _bring_up(self) -> None:
        self._window.show_page(self._window.board)
        self._window.side.bring_up(self)
        self._refresh()

    def _drop_question(self) -> None:
        if self._asked:
            self._asked = self._answered = None
            self.answers.forget()

    def _follow_selection(self) -> None:
        if not self.answers.stepping:
            self._drop_question()
            self._refresh()

    def _refresh_if_on(self, page: QWidget) -> None:
        if self.currentWidget() is page:
            self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        plan = self._window.stage.plan
        if self._asked and self._asked.task not in plan.task:
            self._drop_question()
        if self._asked:
            self.setCurrentWidget(self.answers)
            if plan is not self._answered:
                self._answered = plan
                self.answers.ask(*_put(plan, *self._asked), plan)
        elif tasks := self._selection():
            self.details.show_tasks(plan, tasks)
            self.setCurrentWidget(self.details)
        else:
            self.overview.show_plan(plan)
            self.setCurrentWidget(self.overview)


def _put(plan: Plan, question: Question, task: TaskId) -> tuple[str, Callable[[Plan], Explanation]]:
    """A heading, and the function that answers it."""
    job, name = plan.job_of[task], wording.task_name(plan, task)
    if question is Question.LATE and any(own.id in plan.schedule for own in job.tasks):
        heading = f"Why is {job.label} late?" if lateness_of(plan, job) else f"Where does the time of {job.label} go?"
        return heading, partial(why_late, job_id=job.id)
    return f"Why is {name} not {'earlier' if task in plan.schedule else 'placed'}?", partial(why_not_earlier, task=task)
