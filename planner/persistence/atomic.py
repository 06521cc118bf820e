"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from planner.persistence.errors import FileError, system_cause


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield an empty file beside `path`, which takes its place if the block succeeds. `OSError` becomes `FileError`."""
    with _draft_for(path) as (draft, target):
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())  # or a power cut could leave the new name on an empty file
        with suppress(OSError):  # there may be no old file, and some network drives have no modes
            shutil.copymode(target, draft)
        draft.replace(target)


def check_writable(path: Path) -> None:
    """Raise now what `replacing` would raise later, before long work is spent."""
    with _draft_for(path):
        pass


@contextmanager
def _draft_for(path: Path) -> Iterator[tuple[Path, Path]]:
    target = Path(os.path.realpath(path))  # write through a symbolic link, not over it
    draft = target.parent / f".planner-{secrets.token_hex(6)}.tmp"
    try:
        if not target.parent.is_dir():
            raise FileError(path, "cannot be written: its folder does not exist")
        if target.exists() and not target.is_file():
            raise FileError(path, "cannot be written: it is a folder or a device, not a file")
        if target.exists() and not os.access(target, os.W_OK):
            raise FileError(path, "cannot be written: it is read-only")
        draft.touch(exist_ok=False)
        yield draft, target
    except OSError as error:
        raise FileError(path, f"cannot be written: {system_cause(error)}") from error
    finally:
        with suppress(OSError):
            draft.unlink()
