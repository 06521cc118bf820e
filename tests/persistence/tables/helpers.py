"""A small workshop, and tables as files."""

import csv
import io

import openpyxl

from planner.persistence.tables import Topic, guess_layout, import_sheets, read_sheets
from tests.builders import calendar, mechanic, plan, track

SHOP = plan(
    calendar("early", (6, 14)),
    calendar("late", (14, 22)),
    track("t1", "lifting-road", name="Road 1"),
    track("t2", "lifting-road", name="Road 2"),
    mechanic("ann", "fitter", calendar="early", name="Ann"),
    mechanic("bo", "fitter", "welder", calendar="late", name="Berg, Bo"),
    mechanic("cy", "fitter", calendar="early", name="Cy"),
    timezone="Europe/Amsterdam",
)


def csv_bytes(rows, separator=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def xlsx_bytes(rows, change=lambda sheet: None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    change(book.active)
    book.save(content)
    return content.getvalue()


def imported(path, into=SHOP, **answers):
    answers = {Topic[topic.upper()]: answer for topic, answer in answers.items()}
    sheets = read_sheets(path, answers.get(Topic.ENCODING))
    return import_sheets(into, [(sheet, guess_layout(sheet, into)) for sheet in sheets], answers)


def cells(remarks):
    """As a spreadsheet names them: `C4`."""
    return [f"{'ABCDEFGHIJKLMN'[place.column]}{place.row + 1}" for place, _ in remarks]
