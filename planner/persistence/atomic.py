"""Writing a file whole or not at all."""

import errno
import os
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from planner.persistence.errors import FileError, ReadOnlyError, system_cause


@contextmanager
def replacing(path: Path, tag: str = "") -> Iterator[Path]:
    """Yield an empty file beside `path`, which takes its place if the block succeeds. `OSError` becomes `FileError`.

    A writer that holds a lock gives a `tag`, so that it replaces the draft that a killed writer left.
    """
    with _draft_for(path, tag) as (draft, target):
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())  # or a power cut could leave the new name on an empty file
        copy_access(target, draft)
        draft.replace(target)
        with suppress(OSError):  # Windows cannot open a folder
            _flush_folder(target.parent)


def copy_access(original: Path, copy: Path) -> None:
    """Without the group, one planner's save would shut the others out of a file that they share."""
    with suppress(OSError):  # there may be no original, and some network drives have no owners or modes
        status = original.stat()
        if sys.platform != "win32":
            with suppress(OSError):
                os.chown(copy, -1, status.st_gid)
                os.chown(copy, status.st_uid, -1)  # which only root may do
        shutil.copymode(original, copy)


def check_writable(path: Path) -> None:
    """Raise now what `replacing` would raise later, before long work is spent."""
    with _draft_for(path):
        pass


def real(path: Path) -> Path:
    """One writes through a symbolic link, not over it."""
    return Path(os.path.realpath(path))


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Put what the system has against writing a file into words."""
    target = real(path)
    try:
        if not target.parent.is_dir():
            raise FileError(path, "cannot be written: its folder does not exist")
        if target.exists() and not target.is_file():
            raise FileError(path, "cannot be written: it is a folder or a device, not a file")
        if target.exists() and not os.access(target, os.W_OK):
            raise ReadOnlyError(path, "cannot be written: it is read-only")
        yield
    except OSError as error:
        if error.errno == errno.EROFS or (error.errno == errno.EACCES and not os.access(target.parent, os.W_OK)):
            raise ReadOnlyError(path, "cannot be written: its folder is read-only") from error
        cause = "the disk is full" if error.errno == errno.ENOSPC else system_cause(error)
        raise FileError(path, f"cannot be written: {cause}") from error


@contextmanager
def _draft_for(path: Path, tag: str = "") -> Iterator[tuple[Path, Path]]:
    target = real(path)
    draft = target.parent / f".planner-{tag or secrets.token_hex(6)}.tmp"
    try:
        with writing(path):
            draft.unlink(missing_ok=True)
            draft.touch(exist_ok=False)
            yield draft, target
    finally:
        with suppress(OSError):
            draft.unlink()


def _flush_folder(folder: Path) -> None:
    """Until then a power cut could bring the old file back."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
