"""The window's way to the warm booking desk."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import QObject

from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.solvers.booking import consult
from planner.solvers.process import SolverProcess
from planner.ui.document import Document
from planner.ui.threads.worker import Report, Worker

T = TypeVar("T")


class _Call(NamedTuple):
    question: Callable[..., Any]
    arguments: tuple[object, ...]
    slow: bool
    done: Callable[[Any], object]
    failed: Callable[[str], object]


class Hotline(QObject):
    """It has a solving process of its own, so the phone can be answered while Optimise runs."""

    def __init__(self, document: Document, process: SolverProcess, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._process = document, process
        self.worker = Worker(process, self)
        self._calls: dict[str, _Call] = {}  # the latest on each topic, until it is answered
        self._sent: tuple[Plan | None, int | None] = None, None  # the plan that the desk has, and in which process
        self._stoppable: tuple[_Call, Plan] | None = None  # the question in hand, once it has reported

    @property
    def busy(self) -> bool:
        return bool(self._calls)

    def ask(
        self,
        topic: str,
        question: Callable[..., T],
        *arguments: object,
        done: Callable[[T], object],
        failed: Callable[[str], object],
        urgent: bool = False,
        slow: bool = False,
    ) -> None:
        """Run `question(desk, *arguments)`, a module-level function or a method of `Desk`, on the open plan.

        Only the latest question on a topic is answered, and `done` never gets an answer about an earlier plan.
        `failed` gets a sentence. An `urgent` question goes before those that are waiting.
        A `slow` one is `question(plan, *arguments, stop)`. It is stopped when it is outdated, or to be asked again
        after an urgent one.
        """
        self._calls.pop(topic, None)
        call = {topic: _Call(question, arguments, slow, done, failed)}
        self._calls = call | self._calls if urgent else self._calls | call
        self._interrupt()
        self._next()

    def forget(self, topic: str) -> None:
        self._calls.pop(topic, None)
        self._interrupt()

    def shut_down(self) -> None:
        self._calls.clear()
        self.worker.shut_down()

    def _next(self) -> None:
        if self._calls and not self.worker.busy:
            (topic, call), plan = next(iter(self._calls.items())), self._document.plan
            end = partial(self._end, topic, call, plan)
            self.worker.submit(
                topic, lambda _, report: self._put(call, plan, report), end, end, lambda _: self._allow_stop(call, plan)
            )

    def _allow_stop(self, call: _Call, plan: Plan) -> None:
        """Any sooner, a process that is still starting would be ended for not answering."""
        self._stoppable = call, plan
        self._interrupt()

    def _interrupt(self) -> None:
        if self._stoppable:
            call, plan = self._stoppable
            if call is not next(iter(self._calls.values()), None) or plan is not self._document.plan:
                self.worker.stop()

    def _put(self, call: _Call, plan: Plan, report: Report) -> object:
        """In the worker's thread."""
        self._process.start()
        (known, pid), self._sent = self._sent, (None, None)
        news = None if known is plan and pid == self._process.pid else plan
        answer = self._process.ask(consult, news, call.question, call.arguments, call.slow, watch=report)
        self._sent = plan, self._process.pid
        return answer

    def _end(self, topic: str, call: _Call, plan: Plan, answer: object) -> None:
        self._stoppable = None
        try:
            if self._calls.get(topic) is call and plan is self._document.plan and not self.worker.stopped:
                self.forget(topic)
                if isinstance(answer, RefusedError):
                    call.failed(str(answer))
                elif isinstance(answer, Exception):
                    call.failed("The booking desk stopped unexpectedly. It starts again with the next question.")
                else:
                    call.done(answer)
        finally:
            self._next()
