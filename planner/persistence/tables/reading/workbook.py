"""XLSX workbooks.

Read with the standard library, as no library will do: openpyxl takes several times as long, and calamine hides the
formats that keep leading zeros and gives a cell with an error as an empty one.
"""

import io
import posixpath
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError
from zipfile import BadZipFile, ZipFile

from planner.persistence.errors import FileError
from planner.persistence.tables import sheet as limits
from planner.persistence.tables.reading import numbers
from planner.persistence.tables.reading.markup import cell_batches, column_of, elements, string_of, unescaped
from planner.persistence.tables.sheet import Progress, Sheet

SAVE_AGAIN = "open it in your spreadsheet program and save it as .xlsx or .csv"

_DAMAGE = (BadZipFile, ParseError, zlib.error, EOFError, LookupError, ValueError, OverflowError, RuntimeError)
_CHUNK = 2**18
_MOST_SWELLING = 200  # times its packed size; real sheets reach a tenth of that
_SMALL = 4 * 2**20


def read_workbook(path: Path, content: bytes, progress: Progress) -> list[Sheet]:
    try:
        return _Workbook(path, content, progress).sheets()
    except _DAMAGE as error:
        raise FileError(path, f"the workbook is damaged or cut off: {SAVE_AGAIN}") from error


class _Workbook:
    def __init__(self, path: Path, content: bytes, progress: Progress) -> None:
        self._path, self._progress = path, progress
        self._zip = ZipFile(io.BytesIO(content))
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        self._size = sum(part.file_size for name, part in self._parts.items() if name.endswith((".xml", ".rels")))
        self._room = min(limits.MOST_UNPACKED_BYTES, max(_SMALL, _MOST_SWELLING * len(content)))
        self._read = self._cells = 0
        self._strings: list[str] = []
        self._formats: dict[str, numbers.Format] = {}
        self._check_size(self._size)

    def sheets(self) -> list[Sheet]:
        books = [target for _, kind, target in self._relations("") if kind == "officeDocument"]
        if not books or not books[0].endswith("workbook.xml"):
            what = "an OpenDocument file (.ods)" if "content.xml" in self._parts else "not an .xlsx workbook"
            raise FileError(self._path, f"this is {what}: {SAVE_AGAIN}")
        book, relations = self._whole(books[0]), list(self._relations(books[0]))
        from_1904 = any(part.get("date1904") in ("1", "true") for part in book.iterfind("{*}workbookPr"))
        for _, kind, target in relations:
            if kind == "sharedStrings":
                self._strings = [unescaped(string_of(item)) for item in elements(self._chunks(target), "}si")]
            elif kind == "styles":
                self._read_formats(self._whole(target), from_1904)
        parts = {key: target for key, kind, target in relations if kind == "worksheet"}
        return [
            Sheet(
                self._rows(parts[key]),
                sheet.get("name", ""),
                sheet.get("state", "visible") != "visible",
                ".",
                from_1904,
            )
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for attribute, key in sheet.items()
            if attribute.endswith("}id") and key in parts
        ]

    def _read_formats(self, styles: Element, from_1904: bool) -> None:
        own = {int(f.attrib["numFmtId"]): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/{*}numFmt")}
        formats = {key: numbers.format_of(code, from_1904) for key, code in (numbers.BUILT_IN | own).items()}
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            self._formats[str(index)] = formats.get(int(style.get("numFmtId", 0)), numbers.plain)

    def _rows(self, part: str) -> list[list[str]]:
        rows: list[list[str]] = []
        texts: dict[tuple[str, str, str], str] = {}
        columns: dict[str, int] = {}
        merged: list[str] = []
        cells: list[str] = []
        current = ""
        for batch in cell_batches(self._chunks(part), merged):
            for letters, number, style, kind, value in batch:
                if not value:
                    continue
                if number != current:
                    self._count(len(cells), int(current := number))
                    rows += [[] for _ in range(int(number) - len(rows))]
                    cells = rows[int(number) - 1]
                if (column := columns.get(letters)) is None:
                    column = columns[letters] = column_of(letters)
                    if column >= limits.MOST_COLUMNS:
                        raise FileError(self._path, limits.TOO_LARGE)
                if column != len(cells):
                    cells += [""] * (column - len(cells))
                key = style, kind, value
                cells.append(texts.get(key) or texts.setdefault(key, self._text(*key)))
        for area in merged:
            self._spread(rows, area)
        return rows

    def _text(self, style: str, kind: str, value: str) -> str:
        if kind in ("", "n"):
            return self._formats.get(style or "0", numbers.plain)(float(value))
        if kind == "s":
            return self._strings[int(value)]
        return ("FALSE", "TRUE")[value == "1"] if kind == "b" else unescaped(value)

    def _spread(self, rows: list[list[str]], area: str) -> None:
        """A cell that is merged over several rows holds for each of them."""
        if match := re.fullmatch(r"([A-Z]{1,3})([0-9]+):[A-Z]+([0-9]+)", area):
            column, merged = column_of(match[1]), rows[int(match[2]) - 1 : int(match[3])]
            if merged and column < len(merged[0]):
                self._count(len(merged) * (column + 1), 0)
                for row in filter(None, merged[1:]):
                    row += [""] * (column + 1 - len(row))
                    row[column] = merged[0][column]

    def _count(self, cells: int, row: int) -> None:
        self._cells += cells
        if self._cells > limits.MOST_CELLS or row > limits.MOST_ROWS:
            raise FileError(self._path, limits.TOO_LARGE)

    def _check_size(self, size: int) -> None:
        if size > self._room:
            raise FileError(self._path, f"the workbook is too large: it unpacks to {size / 2**20:,.0f} MB")

    def _relations(self, part: str) -> Iterator[tuple[str, str, str]]:
        """The id, the kind and the name of each part that this one refers to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        for relation in self._whole(listing) if listing in self._parts else ():
            target = posixpath.normpath(posixpath.join(folder, relation.get("Target", ""))).lstrip("/")
            yield relation.get("Id", ""), relation.get("Type", "").rpartition("/")[2], target.lower()

    def _whole(self, part: str) -> Element:
        return list(elements(self._chunks(part)))[-1]

    def _chunks(self, part: str) -> Iterator[bytes]:
        tail = b""
        with self._zip.open(self._parts[part]) as file:
            while chunk := file.read(_CHUNK):
                if b"<!DOCTYPE" in (tail + chunk).replace(b"\0", b""):  # no workbook has one, and entities can swell
                    raise ValueError(part)
                self._read, tail = self._read + len(chunk), chunk[-20:]
                self._check_size(self._read)
                self._progress(min(self._read, self._size), self._size)
                yield chunk
