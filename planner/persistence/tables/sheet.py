"""A table as a file has it: rows of text."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from planner.persistence.tables.findings import Question

# Told how much is done, and of how much. An exception that it raises stops the work, and leaves no trace of it.
Progress = Callable[[int, int], object]
ROWS_PER_REPORT = 2_000

CLOCK_TIME = re.compile(r"[0-9]{1,2}[:hu][0-9]{2}(?::[0-9]{2})? ?(?:[ap]m|uhr|uur)?", re.IGNORECASE)

MOST_ROWS = 500_000
MOST_COLUMNS = 1_000
MOST_CELLS = 10_000_000
MOST_UNPACKED_BYTES = 256 * 2**20
TOO_LARGE = f"the table is too large: the limit is {MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns or {MOST_CELLS:,} cells"

NOT_CALCULATED = "#NOT CALCULATED"  # a formula that was saved without its result

_LIKE_A_FORMULA = re.compile(r"['\s]*[-=+@]")
_SHIELDED = re.compile(r"'(?:['\s]*[-=+@]|[0-9][0-9.]*$)")


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows may differ in length. A workbook's dates read `2027-02-01 07:30`, and its times `26:00`."""

    rows: Sequence[Sequence[str]]
    name: str = ""  # a CSV file's has none
    hidden: bool = False
    decimal: str = ""  # the mark, where the file shows it
    from_1904: bool = False  # Excel has two ways to count days
    encoding: Question | None = None  # for text that does not say which code page it is in


def unwatched(done: int, total: int) -> None:
    """For work whose progress nobody follows."""


def shielded(cell: str) -> str:
    """A spreadsheet runs a cell of a CSV file that starts like a formula, unless an apostrophe comes first."""
    return f"'{cell}" if _LIKE_A_FORMULA.match(cell) else cell


def unshielded(cell: str) -> str:
    """Also `'0412` and `="0412"`, by which people keep a leading zero."""
    if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2:
        return cell[2:-1]
    return cell[1:] if _SHIELDED.match(cell) else cell
