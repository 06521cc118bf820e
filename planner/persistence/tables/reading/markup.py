"""The XML of a workbook's sheets and strings."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from xml.etree.ElementTree import Element, XMLPullParser

from planner.persistence.tables.findings import column_letters
from planner.persistence.tables.sheet import NOT_CALCULATED

RawCell = tuple[str, str, str, str, str]  # column letters, row number, style, type and value

_USUAL_CELL = re.compile(
    r'<c r="([A-Z]+)([0-9]+)"(?: s="([0-9]+)")?(?: t="([a-z]+)")?'
    r"(?: ?/>|></c>|>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>([^<&]+)</v></c>)"
)
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


def cell_batches(chunks: Iterator[bytes], merged: list[str]) -> Iterator[list[RawCell]]:
    """The cells in order. The areas that are merged are added to `merged`.

    Rows are picked out by a pattern for as long as all their cells are written as Excel does, which is four times as
    quick. The parser takes over from the first that are not.
    """
    head, opening, rest = next(chunks, b"").partition(b"<sheetData>")
    number = 0
    while opening:
        rows, closing, left = rest.rpartition(b"</row>")
        text = rows.decode()
        cells = _USUAL_CELL.findall(text)
        if not closing or len(cells) != text.count("<c"):
            break
        yield cells
        number = int(cells[-1][1]) if cells else number
        rest = left + next(chunks, b"")
    for element in elements(chain([head + opening + rest], chunks), "}row", "}mergeCell"):
        if element.tag.endswith("}row"):
            number = int(element.get("r") or number + 1)
            yield list(_cells(element, str(number)))
        else:
            merged.append(element.get("ref", ""))


def elements(chunks: Iterable[bytes], *endings: str) -> Iterator[Element]:
    """All of them with the root last, or those whose tags end like this, each emptied once it has been seen."""
    parser: XMLPullParser[Element] = XMLPullParser(["end"])
    for chunk in chain(chunks, [None]):
        if chunk is None:
            parser.close()
        else:
            parser.feed(chunk)
        for *_, element in parser.read_events():
            if isinstance(element, Element) and element.tag.endswith(endings or ""):
                yield element
                if endings:
                    element.clear()


def string_of(item: Element) -> str:
    """It may be in runs of different fonts. Its phonetic hints are left out."""
    runs = (run for part in item for run in (part if part.tag.endswith("}r") else (part,)))
    return "".join(run.text or "" for run in runs if run.tag.endswith("}t"))


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def column_of(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters[:4]))) - 1


def _cells(row: Element, number: str) -> Iterator[RawCell]:
    letters, value_tag = "", f"{row.tag.removesuffix('row')}v"
    for cell in row:
        letters = cell.get("r", "").rstrip("0123456789") or column_letters(column_of(letters) + 1)
        kind, value = cell.get("t", ""), cell.findtext(value_tag) or ""
        if kind == "inlineStr":
            value = value or "".join(string_of(part) for part in cell if part.tag.endswith("}is"))
        elif not value and kind != "str" and len(cell) and cell[0].tag.endswith("}f"):
            kind, value = "e", NOT_CALCULATED
        yield letters, number, cell.get("s", ""), kind, value
