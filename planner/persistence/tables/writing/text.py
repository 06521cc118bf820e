"""CSV files."""

import csv
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from pathlib import Path

from planner.persistence.atomic import replacing
from planner.persistence.tables.exported import hours_text
from planner.persistence.tables.sheet import ROWS_PER_REPORT, Progress, shielded, unwatched
from planner.persistence.tables.views import Cell, Row

# Excel splits at the list separator of its language, and without a byte-order mark it reads the local code page.
# A `sep=` line is no way out, as it makes Excel overlook the mark. Tabs in UTF-16 open in every language.
SEPARATORS = {"comma": (",", "utf-8-sig"), "semicolon": (";", "utf-8-sig"), "tab": ("\t", "utf-16")}


def write_rows(rows: Iterable[Row], path: Path, separator: str = "comma", progress: Progress = unwatched) -> None:
    delimiter, encoding = SEPARATORS[separator]
    rows = list(rows)
    with replacing(path) as draft, draft.open("w", encoding=encoding, newline="") as file:
        writer = csv.writer(file, delimiter=delimiter)
        for done in range(0, len(rows), ROWS_PER_REPORT):
            progress(done, len(rows))
            writer.writerows(map(text_of, row) for row in rows[done : done + ROWS_PER_REPORT])


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return shielded(cell)
    if isinstance(cell, date):
        return cell.isoformat(" ", "minutes") if isinstance(cell, datetime) else cell.isoformat()
    return hours_text(cell // timedelta(minutes=1)) if isinstance(cell, timedelta) else f"{cell:.15g}"
