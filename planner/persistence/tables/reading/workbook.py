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
from xml.etree.ElementTree import Element, ParseError, XMLPullParser
from zipfile import BadZipFile, ZipFile

from planner.persistence.errors import FileError
from planner.persistence.tables import sheet as limits
from planner.persistence.tables.reading import numbers
from planner.persistence.tables.sheet import NOT_CALCULATED, Progress, Sheet

SAVE_AGAIN = "open it in your spreadsheet program and save it as .xlsx or .csv"

_DAMAGE = (BadZipFile, ParseError, zlib.error, EOFError, LookupError, ValueError, OverflowError, RuntimeError)
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_CHUNK = 2**16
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
        self._formats: dict[str | None, numbers.Format] = {}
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
                self._strings = [_text(item) for item in self._children(target, ("si",))]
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
        number = 0
        known: dict[tuple[str | None, str], str] = {}
        for element in self._children(part, ("row", "mergeCell")):
            if element.tag.endswith("mergeCell"):
                self._spread(rows, element.get("ref", ""))
                continue
            number = int(element.get("r") or number + 1)
            if cells := self._row(element, known):
                self._count(len(cells), number)
                rows += [[] for _ in range(number - len(rows))]
                rows[number - 1] = cells
        return rows

    def _row(self, row: Element, known: dict[tuple[str | None, str], str]) -> list[str]:
        cells: list[str] = []
        column, value_tag = -1, f"{row.tag[:-3]}v"
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            column = (ord(letters) - 65 if len(letters) == 1 else _column(letters)) if letters else column + 1
            kind, value = cell.get("t", "n"), cell.findtext(value_tag)
            if not value:
                text = _without_value(cell, kind) if len(cell) else ""
            elif kind == "s":
                text = self._strings[int(value)]
            elif kind == "n":
                key = cell.get("s"), value
                text = known.get(key) or known.setdefault(key, self._formats.get(key[0], numbers.plain)(float(value)))
            else:
                text = ("FALSE", "TRUE")[value == "1"] if kind == "b" else _unescaped(value)
            if text:
                if column >= limits.MOST_COLUMNS:
                    raise FileError(self._path, limits.TOO_LARGE)
                if column != len(cells):
                    cells += [""] * (column - len(cells))
                cells.append(text)
        return cells

    def _spread(self, rows: list[list[str]], area: str) -> None:
        """A cell that is merged over several rows holds for each of them."""
        if match := re.fullmatch(r"([A-Z]{1,3})([0-9]+):[A-Z]+([0-9]+)", area):
            column, merged = _column(match[1]), rows[int(match[2]) - 1 : int(match[3])]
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
        return list(self._elements(part))[-1]

    def _children(self, part: str, names: tuple[str, ...]) -> Iterator[Element]:
        """The elements with these names, each emptied once it has been seen."""
        endings = tuple(f"}}{name}" for name in names)
        for element in self._elements(part):
            if element.tag.endswith(endings):
                yield element
                element.clear()

    def _elements(self, part: str) -> Iterator[Element]:
        parser: XMLPullParser[Element] = XMLPullParser(["end"])
        tail = b""
        with self._zip.open(self._parts[part]) as file:
            while chunk := file.read(_CHUNK):
                if b"<!DOCTYPE" in tail + chunk.replace(b"\0", b""):  # no workbook has one, and entities can swell
                    raise ValueError(part)
                self._read, tail = self._read + len(chunk), chunk[-20:].replace(b"\0", b"")
                self._check_size(self._read)
                self._progress(min(self._read, self._size), self._size)
                parser.feed(chunk)
                yield from (event[-1] for event in parser.read_events())  # type: ignore[misc]
        parser.close()


def _without_value(cell: Element, kind: str) -> str:
    if kind == "inlineStr":
        return "".join(_text(part) for part in cell if part.tag.endswith("}is"))
    return NOT_CALCULATED if kind != "str" and cell[0].tag.endswith("}f") else ""


def _text(item: Element) -> str:
    """Of a string, which may be in runs of different fonts. Its phonetic hints are left out."""
    runs = (run for part in item for run in (part if part.tag.endswith("}r") else (part,)))
    return _unescaped("".join(run.text or "" for run in runs if run.tag.endswith("}t")))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters[:4]))) - 1
