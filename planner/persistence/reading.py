"""What every reader shares: a file's bytes or text within the limits, and the form of the result."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from planner.domain import limits
from planner.domain.plan import Plan
from planner.domain.scenarios import Plans, Scenario
from planner.domain.validation import validate
from planner.domain.values import InvalidPlanError
from planner.persistence.errors import FileError, system_cause

SQLITE_MARK = b"SQLite format 3\0"


class Loaded(NamedTuple):
    """The live plan, what the planner should know about how it was read, and a document's scenarios."""

    plan: Plan
    notices: tuple[str, ...] = ()
    scenarios: tuple[Scenario, ...] = ()

    @property
    def plans(self) -> Plans:
        return Plans(self.plan, self.scenarios)


def checked(plan: Plan, path: Path) -> Plan:
    """The plan if it is valid, and otherwise an error that names the file."""
    with naming(path):
        validate(plan)
    return plan


@contextmanager
def naming(place: object) -> Iterator[None]:
    """Give the fault of an invalid plan the name of its file."""
    try:
        yield
    except InvalidPlanError as error:
        raise FileError(place, error.cause, error.place) from None


def read_bytes(path: Path, most: int) -> bytes:
    try:
        size = path.stat().st_size
        if not path.is_file():
            raise FileError(path, "this is a folder or a device, not a file")
        check_size(path, size, most)
        content = path.read_bytes()
    except OSError as error:
        raise FileError(path, f"cannot be read: {system_cause(error)}") from error
    if not content:
        raise FileError(path, "the file is empty")
    return content


def check_size(path: Path, size: int, most: int) -> None:
    if size > most:
        raise FileError(path, f"the file is too large: {size / 2**20:,.1f} MB, and the limit is {most // 2**20} MB")


def read_text(path: Path) -> str:
    """A file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with any line ends."""
    content = read_bytes(path, limits.TEXT_FILE_BYTES)
    if content.startswith(SQLITE_MARK):
        raise FileError(path, "this is a database, not text: if it is a plan document, end its name in .planner")
    encoding = json.detect_encoding(content)  # goes by the mark or the zero bytes, so it suits any text
    if encoding.startswith("utf-8"):  # while it is bytes: one emoji makes each copy of the text four times as large
        content = content.replace(b"\r\n", b"\n").rstrip()
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        cut_off = error.reason in ("unexpected end of data", "truncated data")
        cause = "the file is cut off" if cut_off else "this is not UTF-8 text: save the file with the encoding UTF-8"
        raise FileError(path, cause, f"line {line}") from None
    if not text or text.isspace():
        raise FileError(path, "the file is empty")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def plain_number(value: float) -> float:
    """`60.0` as `60`: programs and databases write whole numbers both ways."""
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value
