"""Locks between processes. The system releases them when their process dies, so none is ever stale."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PAUSE = 0.005


class Lock:
    """A lock file, which is there only while it is held or if its holder was killed."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._descriptor: int | None = None

    def take(self) -> bool:
        """False if someone else holds it."""
        descriptor = self._open()
        with suppress(BlockingIOError, PermissionError, FileNotFoundError):
            _lock(descriptor)
            # The last holder may have removed the file between our opening and our locking it.
            if os.path.samestat(os.fstat(descriptor), self._path.stat()):
                self._descriptor = descriptor
                return True
        os.close(descriptor)
        return False

    def release(self) -> None:
        if self._descriptor is None:
            return
        descriptor, self._descriptor = self._descriptor, None
        if sys.platform == "win32":  # which removes no file that anyone has open
            os.close(descriptor)
        with suppress(OSError):
            self._path.unlink()
        if sys.platform != "win32":
            os.close(descriptor)

    @contextmanager
    def held(self, patience: float) -> Iterator[None]:
        """Raises `TimeoutError` after waiting so many seconds."""
        deadline = time.monotonic() + patience
        while not self.take():
            if time.monotonic() > deadline:
                raise TimeoutError
            time.sleep(_PAUSE)
        try:
            yield
        finally:
            self.release()

    def _open(self) -> int:
        try:
            return os.open(self._path, os.O_RDWR | os.O_CREAT, 0o666)
        except PermissionError:
            if not self._path.exists():
                raise
            return os.open(self._path, os.O_RDONLY | os.O_CREAT, 0o666)  # another user's


def _lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
