"""A warm child process that does the solving, so that it cannot stall or crash the window."""

import logging
import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from threading import Event, RLock, Thread
from time import monotonic
from typing import cast

from planner.domain.plan import Plan
from planner.solvers.processes import kill_descendants, start_module
from planner.solvers.result import NoPlanError, Request, Result, Watcher

_log = logging.getLogger(__name__)
_GRACE_SECONDS = 0.4  # for the child to answer Stop before it is killed


class SolverDiedError(Exception):
    """The solving process ended without a final answer. `best` is the last plan it sent."""

    def __init__(self, best: Result | None) -> None:
        super().__init__("The solver stopped unexpectedly.")
        self.best = best


class SolverProcess:
    """`solve` blocks, so call it from a worker thread; `stop` and `close` may come from any."""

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
                self._child = start_module("planner.solvers.child", stdout=subprocess.PIPE, start_new_session=True)

    def solve(self, plan: Plan, request: Request, watch: Watcher | None = None) -> Result:
        with self._lock:
            self.start()
            child, stopping, answered = self._child, Event(), Event()
            self._stopping = stopping
        assert child and child.stdin and child.stdout
        best: Result | None = None
        sent = Event()
        guard = Thread(target=self._guard, args=(child, stopping, sent, answered))
        guard.start()
        try:
            _send(child, (plan, request))
            sent.set()
            while True:
                kind, body = pickle.load(child.stdout)
                if kind == "no-plan":
                    raise NoPlanError(body)
                if kind == "failed":
                    _log.error("The solver failed:\n%s", body)
                    raise SolverDiedError(best)
                result, is_new = cast(tuple[Result, bool], body)
                whole = best.plan if best and not is_new else plan.with_schedule(result.plan.schedule)
                best = replace(result, plan=whole)
                if kind == "done":
                    return best
                if watch is not None:
                    self._tell(watch, best)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
            self.close()
            if stopping.is_set() and best is not None:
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

    def _tell(self, watch: Watcher, result: Result) -> None:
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
