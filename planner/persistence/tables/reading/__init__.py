"""From a file to its sheets, going by what is in it rather than by its name."""

from pathlib import Path

from planner.domain import limits
from planner.domain.collector import seldom_collecting
from planner.persistence.errors import FileError
from planner.persistence.reading import read_bytes
from planner.persistence.tables.reading.text import read_csv
from planner.persistence.tables.reading.workbook import SAVE_AGAIN, read_workbook
from planner.persistence.tables.sheet import Progress, Sheet, unwatched

# The last three are here to be told how to save them.
TABLE_FORMATS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


@seldom_collecting()
def read_sheets(path: Path, encoding: str | None = None, progress: Progress = unwatched) -> list[Sheet]:
    """The sheets that have anything in them, or a `FileError`. `encoding` is for text that is not Unicode."""
    content = read_bytes(path, limits.TEXT_FILE_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileError(path, f"this is an old Excel workbook (.xls), or one with a password: {SAVE_AGAIN}")
    if content.startswith(b"PK\x03\x04"):
        sheets = read_workbook(path, content, progress)
    else:
        sheets = [read_csv(path, content, encoding, progress)]
    sheets = [sheet for sheet in sheets if any(cell.strip() for row in sheet.rows for cell in row)]
    if not sheets:
        raise FileError(path, "the file is empty")
    return sheets
