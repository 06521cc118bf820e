"""A warm child process that does the solving, so that it cannot stall or crash the window."""

import logging
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from threading import Event, RLock, Thread
from time import monotonic
from typing import Any, TypeVar, cast

from planner.domain.plan import Plan
from planner.solvers.child import Slim, solve_slimly
from planner.solvers.processes import kill_descendants, start_module
from planner.solvers.result import Request, Result, Watcher

_log = logging.getLogger(__name__)
_GRACE_SECONDS = 0.4  # for the child to answer Stop before it is killed
_Answer = TypeVar("_Answer")


class SolverDiedError(Exception):
    """The solving process ended without a final answer. `best` is the last plan or report it sent."""

    def __init__(self, best: Any) -> None:
        super().__init__("The solver stopped unexpectedly.")
        self.best = best


class SolverProcess:
    """`solve` and `ask` block, so call them from a worker thread; `stop` and `close` may come from any."""

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None
        self._lock = RLock()
        self._stopping = Event()

    @property
    def pid(self) -> int | None:
        return self._child.pid if self._child else None

    def start(self) -> None:
        """Start the child if it is not running. It warms up by itself."""
        with self._lock:
            if self._child is not None and self._child.poll() is not None:
                self.close()
            if self._child is None:
                # A group of its own, to be ended as one. In a session of its own, Linux would ignore its low priority.
                self._child = start_module("planner.solvers.child", stdout=subprocess.PIPE, process_group=0)

    def solve(self, plan: Plan, request: Request, watch: Watcher | None = None) -> Result:
        best: Result | None = None

        def whole(body: Slim) -> Result:
            nonlocal best
            result, is_new = body
            best = replace(result, plan=best.plan if best and not is_new else plan.with_schedule(result.plan.schedule))
            return best

        return self._converse((solve_slimly, (plan, request)), watch, whole, settles=True)

    def ask(
        self, question: Callable[..., _Answer], *arguments: object, watch: Callable[[Any], None] | None = None
    ) -> _Answer:
        """Run a module-level `question(*arguments, report, stop)` in the child. `watch` sees what it reports.

        A child that does not answer Stop in time is ended: the `SolverDiedError` then holds its last report.
        """
        return cast(_Answer, self._converse((question, arguments), watch, lambda body: body, settles=False))

    def _converse(
        self, order: object, watch: Callable[[_Answer], None] | None, unpack: Callable[[Any], _Answer], settles: bool
    ) -> _Answer:
        """If the work `settles`, its last report will do as the answer after Stop."""
        with self._lock:
            self.start()
            child, stopping, answered = self._child, Event(), Event()
            self._stopping = stopping
        assert child and child.stdin and child.stdout
        best: _Answer | None = None
        sent = Event()
        guard = Thread(target=self._guard, args=(child, stopping, sent, answered))
        guard.start()
        try:
            _send(child, order)
            sent.set()
            while True:
                kind, body = pickle.load(child.stdout)
                if kind == "no-plan":
                    raise body
                if kind == "failed":
                    _log.error("The solver failed:\n%s", body)
                    raise SolverDiedError(best)
                best = unpack(body)
                if kind == "done":
                    return best
                if watch is not None:
                    self._tell(watch, best)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
            self.close()
            if settles and stopping.is_set() and best is not None:
                return best
            raise SolverDiedError(best) from error
        finally:
            answered.set()
            stopping.set()
            guard.join()

    def stop(self) -> None:
        """Make `solve` return the best plan so far."""
        self._stopping.set()

    def close(self) -> None:
        with self._lock:
            child, self._child = self._child, None
        if child is not None:
            _kill(child)
            for pipe in (child.stdin, child.stdout):
                with suppress(OSError):
                    assert pipe
                    pipe.close()
            child.wait()

    def _tell(self, watch: Callable[[_Answer], None], result: _Answer) -> None:
        try:
            watch(result)
        except BaseException:
            self.close()  # or the next run would read the rest of this one's answers
            raise

    @staticmethod
    def _guard(child: "subprocess.Popen[bytes]", stopping: Event, sent: Event, answered: Event) -> None:
        """Pass Stop on, and kill a child that does not answer it."""
        stopping.wait()
        give_up_at = monotonic() + _GRACE_SECONDS
        if not answered.is_set() and sent.wait(_GRACE_SECONDS):
            with suppress(OSError, ValueError):
                _send(child, "stop")
        if not answered.wait(give_up_at - monotonic()):
            _kill(child)


def _send(child: "subprocess.Popen[bytes]", order: object) -> None:
    assert child.stdin
    pickle.dump(order, child.stdin)
    child.stdin.flush()


def _kill(child: "subprocess.Popen[bytes]") -> None:
    """End a child and all that it started. Where there are process groups, that works even if it is already dead."""
    if sys.platform == "win32":
        kill_descendants(child.pid)
        child.kill()
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, signal.SIGKILL)
