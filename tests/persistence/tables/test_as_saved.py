"""However a work list was saved, it gives the same plan. What it leaves open is asked."""

import io
import zipfile
from datetime import datetime, time, timedelta

import pytest
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from planner.domain.model import Link, Need
from planner.domain.spans import DAY, HOUR
from planner.persistence.errors import FileError
from planner.persistence.tables import TableKind, Topic, guess_layout, import_sheets, memory_of, read_sheets
from tests.builders import job, task
from tests.persistence.tables.helpers import SHOP, cells, csv_bytes, xlsx_bytes

HEADINGS = ["job", "task", "arrives", "due", "duration", "needs", "after"]
ROWS = [
    ["0071", "Türen prüfen", "2027-02-02 06:00", "2027-02-04 18:30", "2:30", "lifting-road + 2 fitter", ""],
    ["0071", "Sièges, arrière", "2027-02-02 06:00", "2027-02-04 18:30", "26:00", "welder", "Türen prüfen"],
    ["88", "Wash", "2027-02-15 00:00", "2027-02-16 13:00", "0:45", "", ""],
]
CLEAN = [HEADINGS, *ROWS]
JOBS = (
    job(
        "0071",
        task("0071.1", 150, "lifting-road", Need("fitter", 2), name="Türen prüfen"),
        task("0071.2", 26 * HOUR, "welder", name="Sièges, arrière"),
        release=30 * HOUR,
        due=3 * DAY + 1110,
    ),
    job("88", task("88.1", 45, name="Wash"), release=14 * DAY, due=15 * DAY + 13 * HOUR),
)


def headed(line):
    return [line.split(","), *ROWS]


def dated(write):
    write = write if callable(write) else lambda moment, pattern=write: moment.strftime(pattern)
    return [HEADINGS, *([*r[:2], *(write(datetime.fromisoformat(text)) for text in r[2:4]), *r[4:]] for r in ROWS)]


def with_column(column, *values, rows=CLEAN):
    return [rows[0], *([*row[:column], new, *row[column + 1 :]] for row, new in zip(rows[1:], values, strict=True))]


def day_number(moment):
    return (moment - datetime(1899, 12, 30)) / timedelta(days=1)


REAL = with_column(4, time(2, 30), timedelta(hours=26), time(0, 45), rows=dated(lambda moment: moment))


def as_shown(sheet):
    for cell in sheet["A"][1:3]:
        cell.value, cell.number_format = 71, "0000"
    sheet["E3"].number_format = "h:mm"


def merged(sheet):
    for column in "ACD":
        sheet.merge_cells(f"{column}2:{column}3")


def with_formulas():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(CLEAN):
            sheet.write_row(number + 2, 1, row)
        sheet.write_formula("F4", "=150/1440", book.add_format({"num_format": "[h]:mm"}), 150 / DAY)
        sheet.write_formula("H5", "=C4", None, "Türen prüfen")
        sheet.write_rich_string("C6", "Wa", book.add_format({"bold": True}), "sh")
    return content.getvalue()


def split(row):
    return [*row[:2], *row[2].split(), *row[3].split(), *row[4:]]


SAME = {
    **{name: csv_bytes(CLEAN, ";", name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850")},
    "mac": csv_bytes(CLEAN, ",", "mac-roman").replace(b"\r\n", b"\r"),
    "tabs": csv_bytes(CLEAN, "\t"),
    "sep": b"sep=;\r\n" + csv_bytes(CLEAN, ";"),
    "one cell a line": csv_bytes([[line] for line in csv_bytes(CLEAN).decode().splitlines()], ";"),
    "english": headed("Train No.,ACTIVITY, Arrival time ,Due_Date,Est. duration (h:mm),Skills required,Predecessors"),
    "dutch": headed("Treinstelnummer,Werkzaamheden,Aankomsttijd,Uiterlijk gereed,Duur,Benodigd,Na"),
    "german": headed("Fahrzeug-Nr.,Tätigkeit,Ankunft,Fällig am,Dauer,Bedarf,Vorgänger"),
    "job as the task": headed("Train,Job,In,Out,Time,Requires,Depends on"),
    "reversed": [row[::-1] for row in CLEAN],
    "title": [["Work, week 5"], [], ["Train", "all"], HEADINGS, *ROWS[:2], [""] * 7, HEADINGS, ROWS[2], ["By Jo"]],
    "total": [*CLEAN, ["Total", "3 tasks", "", "", "29:15"]],
    "first row only": [HEADINGS, ROWS[0], ["", ROWS[1][1], "", "", *ROWS[1][4:]], ROWS[2]],
    "job on its own row": [
        HEADINGS,
        ["0071", "", *ROWS[0][2:4]],
        *(["", r[1], "", "", *r[4:]] for r in ROWS[:2]),
        ROWS[2],
    ],
    "kept zeros": with_column(0, '="0071"', "'0071", " 88\xa0"),
    "date and time apart": [
        ["Job", "Task", "Arrival date", "Time", "Due date", "Due time", *HEADINGS[4:]],
        *map(split, ROWS),
    ],
    **{
        pattern: dated(pattern)
        for pattern in ("%d/%m/%Y %H:%M", "%m/%d/%y %I:%M %p", "%d.%m.%Y %H:%M:%S", "%d-%b-%y %H:%M", "%Y/%m/%d %H.%M")
    },
    "in words": dated(lambda moment: f"{moment.day}. Februar 2027 um {moment:%H:%M} Uhr"),
    "utc": dated(lambda moment: f"{moment - timedelta(hours=1):%Y-%m-%dT%H:%M:%S}Z"),
    "day numbers": dated(lambda moment: f"{day_number(moment):.10g}".replace(".", ",")),
    "units": with_column(4, "2h30", "1 dag 2 uur", "45 Min."),
    "decimal hours": with_column(4, "2,5", "26", "0,75"),
    "parts of a day": with_column(4, "0.104166667", "1.083333333", "0.03125"),
    "times of day": with_column(4, "2:30:00 AM", "01/01/1900 02:00:00", "12:45 AM"),
    "unit in heading": with_column(4, "150", "1560", "45", rows=headed("job,task,arrives,due,Dauer [min],needs,after")),
    "needs": with_column(5, "Lifting road; fitter x2", "1 × Welder", "-"),
    "xlsx": xlsx_bytes(REAL),
    "xlsx as shown": xlsx_bytes(REAL, as_shown),
    "xlsx merged": xlsx_bytes(REAL, merged),
    "xlsx 1904": xlsx_bytes(REAL, lambda sheet: setattr(sheet.parent, "epoch", CALENDAR_MAC_1904)),
    "xlsx formulas": with_formulas(),
}


@pytest.mark.parametrize("name", SAME)
def test_it_gives_the_same_plan(read, name):
    outcome = read(SAME[name])
    assert (outcome.problems, outcome.open_questions) == ([], [])
    assert (outcome.plan.jobs, outcome.plan.links) == (JOBS, (Link("0071.1", "0071.2"),))


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1250", "Výměna dveří"),
        ("cp1250", "Przegląd wózków"),
        ("mac-roman", "Révision Räder"),
        ("cp1251", "Осмотр тележки"),
        ("cp1252", "Contrôle à 5 €"),
    ],
)
def test_a_code_page_is_told_by_its_spelling(read, encoding, name):
    outcome = read(csv_bytes([["job", "task", "duration"], ["1", name, "1:00"]], ";", encoding))
    assert outcome.plan.task["1.1"].name == name
    assert [(question.answer, question.assumed) for question in outcome.questions] == [(encoding, True)]


def one(arrives="", duration="1:00", needs=""):
    return [["job", "task", "arrives", "duration", "needs"], ["1", "A", arrives, duration, needs]]


def arrival(plan):
    return f"{plan.clock.local(plan.jobs[0].release):%d %b %H:%M%z}"


def shape(plan):
    return plan.jobs[0].tasks[0].shape


@pytest.mark.parametrize(
    ("rows", "topic", "look", "results"),
    [
        (
            one("3/4/2027 8:00"),
            "date_order",
            arrival,
            {"day-first": "03 Apr 08:00+0200", "month-first": "04 Mar 08:00+0100"},
        ),
        (
            one("2027-10-31 02:30"),
            "repeated_time",
            arrival,
            {"first": "31 Oct 02:30+0200", "second": "31 Oct 02:30+0100"},
        ),
        (
            one("2027-03-28 02:30"),
            "skipped_time",
            arrival,
            {"earlier": "28 Mar 01:30+0100", "later": "28 Mar 03:30+0200"},
        ),
        (one(duration="3"), "duration_unit", lambda plan: shape(plan).duration, {"hours": 180, "minutes": 3}),
        (
            one(duration="2.30"),
            "duration_unit",
            lambda plan: shape(plan).duration,
            {"hours": 138, "hours.minutes": 150},
        ),
        (
            one(needs="fiter"),
            "spelling",
            lambda plan: shape(plan).needs[0].skill,
            {"correct": "fitter", "keep": "fiter"},
        ),
        (
            [*one("2 Feb"), ["1", "B", "9 Feb", "1:00"]],
            "visits",
            lambda plan: len(plan.jobs),
            {"separate": 2, "merge": 1},
        ),
        (
            xlsx_bytes([*one(datetime(2027, 9, 2, 8)), ["2", "A", "13/02/2027 08:00", "1:00"]]),
            "swapped_dates",
            arrival,
            {"swap": "09 Feb 08:00+0100", "keep": "02 Sep 08:00+0200"},
        ),
        (
            csv_bytes([["job", "task", "duration"], ["1", "转向架检查", "1:00"]], ",", "gbk"),
            "encoding",
            lambda plan: plan.task["1.1"].name,
            {"gbk": "转向架检查"},
        ),
    ],
)
def test_what_is_truly_ambiguous_is_asked_and_nothing_is_imported_meanwhile(read, rows, topic, look, results):
    outcome = read(rows)
    (question,) = outcome.open_questions
    assert (outcome.plan, outcome.problems, question.topic) == (None, [], Topic[topic.upper()])
    assert results.keys() <= question.choices.keys()
    assert {answer: look(read(rows, **{topic: answer}).plan) for answer in results} == results


def test_every_problem_is_given_with_its_cell(read):
    outcome = read(
        "job,task,arrives,due,duration,needs,after\n"
        "1,A,30 Feb 2027,,soon,2,B\n"
        "1,B,,,,#REF!,A\n"
        "2,,3 Feb 2027,1 Feb 2027,1:00,,\n"
        "2,C,,,1,5 h,fitter,Nothing\n"
        "2,D,,,1:00,,Nothing\n",
        duration_unit="hours",
    )
    assert outcome.plan is None
    assert cells(outcome.problems) == ["C2", "E2", "F2", "G2", "E3", "F3", "G3", "B4", "D4", "G5", "H5", "G6"]


def test_a_formula_that_was_never_calculated_is_no_empty_cell(read):
    assert cells(read(xlsx_bytes(with_column(5, "=A1", "", ""))).problems) == ["F2"]


def zipped(**parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as file:
        for name, data in parts.items():
            file.writestr(f"{name}.xml", data)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \r\n", "empty"),
        (b'job,task,duration\n1,"A,1:00\n2,B,1:00\n', "row 2: a quotation mark"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), r"\.xls.*save it as \.xlsx"),
        (zipped(content="<a/>"), r"\.ods.*save it as \.xlsx"),
        (xlsx_bytes(CLEAN)[:-200], "damaged"),
        (zipped(sheet=b" " * 2**24), "too large"),
        (xlsx_bytes(CLEAN, lambda sheet: sheet.cell(2**20, 2**14, "x")), "too large"),
        (b"a," * 2000 + b"\n", "too large"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "not a table"),
    ],
    ids=range(9),
)
def test_a_file_that_is_no_table_is_refused_with_the_cause(read, content, cause):
    with pytest.raises(FileError, match=cause):
        read(content)


def test_columns_can_be_chosen_and_are_remembered_in_any_order(tmp_path):
    def sheet(rows):
        (path := tmp_path / "list.csv").write_bytes(csv_bytes(rows))
        return read_sheets(path)[0]

    first = sheet([["Obj", "Op", "Norm"], ["7", "A", "1:00"]])
    layout = guess_layout(first, SHOP, kind=TableKind.WORK)
    assert [field.key for field in layout.missing] == ["job", "task", "duration"]
    for column, field in enumerate(layout.missing):
        layout = layout.with_column(column, field.key)
    later = sheet([["Week 6"], ["NORM", "Obj", "Op"], ["2:00", "8", "B"]])
    recalled = guess_layout(later, SHOP, dict([memory_of(first, layout)]))
    assert import_sheets(SHOP, [(later, recalled)]).plan.jobs == (job("8", task("8.1", 120, name="B")),)


def test_progress_can_cancel_reading_and_importing(tmp_path):
    def cancel(done, total):
        raise InterruptedError

    (path := tmp_path / "list.xlsx").write_bytes(xlsx_bytes(CLEAN))
    (sheet,) = read_sheets(path)
    with pytest.raises(InterruptedError):
        read_sheets(path, progress=cancel)
    with pytest.raises(InterruptedError):
        import_sheets(SHOP, [(sheet, guess_layout(sheet, SHOP))], progress=cancel)
