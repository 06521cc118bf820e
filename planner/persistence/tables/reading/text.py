"""CSV files, however they were saved."""

import csv
import io
import json
import re
from collections import Counter
from contextlib import suppress
from itertools import islice
from pathlib import Path

from planner.persistence.errors import FileError
from planner.persistence.tables import sheet as limits
from planner.persistence.tables.fields import is_heading
from planner.persistence.tables.findings import Question
from planner.persistence.tables.reading.code_pages import code_page
from planner.persistence.tables.reading.workbook import SAVE_AGAIN
from planner.persistence.tables.sheet import Progress, Sheet, unshielded

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_CONTROLS = re.compile("[\0-\x08\x0e-\x19]")
_SAMPLE_LETTERS, _SAMPLE_ROWS = 2**16, 60


def read_csv(path: Path, content: bytes, encoding: str | None, progress: Progress) -> Sheet:
    text, question = _decoded(path, content, encoding)
    text = text.lstrip("\ufeff").rstrip("\0\x1a").replace("\r\r\n", "\n")
    binary = "\0" in text or len(_CONTROLS.findall(text, 0, _SAMPLE_LETTERS)) > min(len(text), _SAMPLE_LETTERS) / 15
    if binary or re.match(r"\s*<(?:\?xml|html|!doctype|table)|%PDF", text, re.IGNORECASE):
        raise FileError(path, f"this is not a table in plain text: {SAVE_AGAIN}")
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]  # the line stays, empty, so that the rows keep their numbers
    separator = declared[1] if declared else _separator(text)
    rows = _rows(path, text, separator, progress)
    if not any(any(row[1:]) for row in rows):  # Excel in another language put each line in one cell, and saved that
        text = "\n".join(row[0] if row else "" for row in rows)
        rows = _rows(path, text, separator := _separator(text), progress)
    for row in rows:  # of such a file, only the lines that had quotes may have been put in more
        if len(row) == 1 and separator in row[0] and '"' in row[0] and "\n" not in row[0]:
            row[:] = next(csv.reader(row, delimiter=separator))
    if "'" in text or '="' in text:
        rows = [[unshielded(cell) if cell.startswith(("'", "=")) else cell for cell in row] for row in rows]
    return Sheet(rows, encoding=question)


def _decoded(path: Path, content: bytes, encoding: str | None) -> tuple[str, Question | None]:
    unicode = json.detect_encoding(content)  # goes by the mark or the zero bytes, so it suits any text
    try:
        return content.decode(unicode), None
    except UnicodeDecodeError as error:
        if unicode != "utf-8" or b"\0" in content:
            cause = "the file is cut off or damaged" if unicode != "utf-8" else "this is not a table in plain text"
            raise FileError(path, f"{cause}: {SAVE_AGAIN}") from error
    question = code_page(content, encoding)
    try:
        return content.decode(question.answer or next(iter(question.choices))), question
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise FileError(path, f"this is not text in the encoding {encoding}", f"row {line}") from None


def _separator(text: str) -> str:
    """The one that shows the most known headings, or failing that the most rows of one width."""

    def merit(separator: str) -> tuple[int, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            rows += islice(csv.reader(io.StringIO(sample, newline=None), delimiter=separator), _SAMPLE_ROWS)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        headings = max((sum(map(is_heading, row[:100])) for row in rows if len(row) > 1), default=0)
        return headings * (headings > 1), max((count * width for width, count in widths.items()), default=0)

    sample = text.lstrip()[:_SAMPLE_LETTERS]
    return max(_SEPARATORS, key=merit)


def _rows(path: Path, text: str, separator: str, progress: Progress) -> list[list[str]]:
    # A quote that is never closed swallows the rest of the file, and with it this last empty line.
    lines = io.StringIO(f"{text}\n\n", newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows: list[list[str]] = []
    unclosed = "a quotation mark is opened and never closed"
    if text.count(separator) > limits.MOST_CELLS:
        raise FileError(path, limits.TOO_LARGE)
    try:
        for row in reader:
            rows.append(row)
            if len(rows) > limits.MOST_ROWS or (len(row) > limits.MOST_COLUMNS and any(row[limits.MOST_COLUMNS :])):
                raise FileError(path, limits.TOO_LARGE)
            if len(rows) % limits.ROWS_PER_REPORT == 0:
                progress(lines.tell(), len(text) + 2)
    except csv.Error:
        raise FileError(path, f"a cell is far too long, or {unclosed}", f"row {len(rows) + 1}") from None
    if rows[-1]:
        raise FileError(path, unclosed, f"row {len(rows)}")
    while rows and not rows[-1]:
        rows.pop()
    return rows
