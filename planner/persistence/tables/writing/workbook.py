"""XLSX workbooks, with real numbers, dates and durations. Text is always written as text."""

import io
from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

from planner.persistence.atomic import replacing
from planner.persistence.errors import FileError
from planner.persistence.tables.sheet import ROWS_PER_REPORT, Progress, unwatched
from planner.persistence.tables.views import EXPORTED, Cell, Row

_MOST_ROWS = 2**20  # Excel's
_NARROWEST, _WIDEST, _MEASURED = 9, 50, 2_000
_MOMENT, _DAY, _DURATION, _NUMBER, _TEXT = _FORMATS = "yyyy-mm-dd hh:mm", "yyyy-mm-dd", "[h]:mm", "General", "@"
_COLUMN_FORMATS = {**dict.fromkeys(("Start", "End", "Arrives", "Due", "From", "To"), _MOMENT), "Duration": _DURATION}
_HEADING = {"bold": True, "bg_color": "#E4E8EE", "bottom": 1}


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def write_workbook(
    sheets: Mapping[str, Sequence[Row]],
    path: Path,
    progress: Progress = unwatched,
    *,
    title: str = "",
    hints: Mapping[str, str] | None = None,
) -> None:
    """The first row of each sheet has its headings. `hints` are shown for the headings that they are listed under."""
    from xlsxwriter import Workbook

    if any(len(rows) > _MOST_ROWS for rows in sheets.values()):
        raise FileError(path, f"cannot be written: a sheet holds {_MOST_ROWS:,} rows at most. Export it as .csv")
    content, done, total = io.BytesIO(), 0, sum(map(len, sheets.values()))
    book = Workbook(content, {"in_memory": True})
    book.set_properties({"title": "".join(filter(str.isprintable, title))})
    formats = {code: book.add_format({"num_format": code, "align": "left"}) for code in _FORMATS}
    wrapped = book.add_format({"num_format": _TEXT, "align": "left", "text_wrap": True})
    for name, rows in sheets.items():
        sheet = book.add_worksheet(name)
        _lay_out(sheet, rows, formats, hints or {})
        sheet.write_row(0, 0, rows[0], book.add_format(_HEADING))
        for number, row in enumerate(rows[1:], 1):
            if number % ROWS_PER_REPORT == 1:
                progress(done + number, total)
            for column, cell in enumerate(row):
                if isinstance(cell, date):
                    sheet.write_datetime(number, column, cell, formats[_MOMENT if isinstance(cell, datetime) else _DAY])
                elif isinstance(cell, timedelta):
                    sheet.write_number(number, column, cell / timedelta(days=1), formats[_DURATION])
                elif not isinstance(cell, str):
                    sheet.write_number(number, column, cell, formats[_NUMBER])
                elif cell:
                    too_wide = len(cell) > _WIDEST and rows[0][column] != EXPORTED
                    _write_text(sheet, number, column, cell, wrapped if too_wide else formats[_TEXT])
        done += len(rows)
    book.close()
    with replacing(path) as draft:
        draft.write_bytes(content.getvalue())


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for markup of its own
        text += " "
    sheet.write_string(row, column, text, style)


def _lay_out(sheet: Any, rows: Sequence[Row], formats: Mapping[str, Any], hints: Mapping[str, str]) -> None:
    """Columns are formatted in full, so that an id typed later keeps its leading zero."""
    for column, heading in enumerate(map(str, rows[0])):
        code = _COLUMN_FORMATS.get(heading, _TEXT)
        least = _width(datetime.min) if code == _MOMENT else 2 * _NARROWEST if hints else _NARROWEST
        width = max(least, len(heading) + 3, *(_width(row[column]) for row in rows[:_MEASURED]))
        sheet.set_column(column, column, min(width, _WIDEST) + 1, formats[code], {"hidden": heading == EXPORTED})
        if heading in hints:
            hint = {"validate": "any", "input_title": heading, "input_message": hints[heading]}
            sheet.data_validation(0, column, _MOST_ROWS - 1, column, hint)
    last = len(rows[0]) - 1
    sheet.autofilter(0, 0, len(rows) - 1, last)
    sheet.freeze_panes(1, 0)
    sheet.ignore_errors({"number_stored_as_text": f"A1:Z{_MOST_ROWS}"})
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _width(cell: Cell) -> int:
    if isinstance(cell, date):
        return len(_MOMENT if isinstance(cell, datetime) else _DAY) + 1
    return len(cell) if isinstance(cell, str) else 0
