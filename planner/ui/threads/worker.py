"""The one thread that waits on the solving process."""

from collections.abc import Callable
from time import monotonic
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from planner.solvers.process import SolverProcess

T = TypeVar("T")
Report = Callable[[Any], None]


class _Job(NamedTuple):
    label: str
    work: Callable[[SolverProcess, Report], Any]
    done: Callable[[Any], object]
    failed: Callable[[Exception], object]
    watch: Callable[[Any], object] | None
    seconds: float | None
    began: float


class Worker(QThread):
    """Takes one job at a time, which ends in `done` or in `failed`. These and `watch` run in the GUI thread."""

    changed = Signal()  # a job began or ended, or was told to stop
    ticked = Signal()  # ten times a second during a job, for showing progress
    _reported = Signal(object)

    def __init__(self, process: SolverProcess, parent: QObject) -> None:
        super().__init__(parent)
        self._process = process
        self._job: _Job | None = None
        self._answer: object = None
        self._failure: Exception | None = None
        self.stopped = False  # whether the job in hand, or else the last one, was told to stop
        self._ticker = QTimer(self, interval=100)
        self._ticker.timeout.connect(self._tick)
        self._reported.connect(self._pass_on)
        self.finished.connect(self._hand_back)

    @property
    def busy(self) -> bool:
        return self._job is not None

    @property
    def doing(self) -> str | None:
        return self._job.label if self._job else None

    @property
    def time_used(self) -> float | None:
        """As a share of the `seconds` that the job in hand was given, if it was given any."""
        job = self._job
        return min((monotonic() - job.began) / job.seconds, 1) if job and job.seconds else None

    def ask(
        self,
        label: str,
        question: Callable[..., T],
        *arguments: object,
        done: Callable[[T], object],
        failed: Callable[[Exception], object],
        watch: Callable[[Any], object] | None = None,
        seconds: float | None = None,
    ) -> bool:
        """Run `question(*arguments, report, stop)` in the solving process. False if the worker is busy."""
        return self.submit(
            label, lambda process, report: process.ask(question, *arguments, watch=report), done, failed, watch, seconds
        )

    def submit(
        self,
        label: str,
        work: Callable[[SolverProcess, Report], T],
        done: Callable[[T], object],
        failed: Callable[[Exception], object],
        watch: Callable[[Any], object] | None = None,
        seconds: float | None = None,
    ) -> bool:
        """Run `work(process, report)` in this thread, for a job that is more than one question."""
        if self.busy:
            return False
        self._job, self.stopped = _Job(label, work, done, failed, watch, seconds, monotonic()), False
        self.start()
        self._ticker.start()
        self.changed.emit()
        return True

    def stop(self) -> None:
        """The job still ends in `done`, with the best it has; or in `failed`, if the process had to be killed."""
        if self.busy:
            self.stopped = True
            self._tick()
            self.changed.emit()

    def warm_up(self) -> None:
        self._process.start()

    def shut_down(self) -> None:
        """End the job in hand unanswered, and the process."""
        self.stopped = True
        self._ticker.stop()
        self._process.stop()
        while not self.wait(50):
            self._process.stop()
        self._job = None
        self._process.close()

    def run(self) -> None:
        assert self._job is not None
        try:
            self._answer = self._job.work(self._process, self._reported.emit)
        except Exception as failure:
            self._failure = failure

    def _tick(self) -> None:
        if self.stopped:
            self._process.stop()  # again and again, as the first may come before the thread has begun to solve
        self.ticked.emit()

    def _pass_on(self, progress: object) -> None:
        if self._job is not None and self._job.watch is not None:
            self._job.watch(progress)

    def _hand_back(self) -> None:
        self.wait()  # `finished` comes just before the thread has ended
        self._ticker.stop()
        job, answer, failure = self._job, self._answer, self._failure
        self._job = self._answer = self._failure = None
        if job is None:
            return
        try:
            if failure is None:
                job.done(answer)
            else:
                job.failed(failure)
        finally:
            self.changed.emit()
