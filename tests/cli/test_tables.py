"""Spreadsheets and calendars from the command line."""

from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from planner.persistence.files import load, save
from tests.builders import placed
from tests.persistence.tables.helpers import SHOP


@pytest.fixture(autouse=True)
def _files(planner):
    save(SHOP, Path("shop.json"))
    Path("list.csv").write_text("job;task;arrives;duration;needs\n01;Lift;3/2/2027 8:00;2;fitter\n")


def test_a_question_names_the_cell_and_the_flag_and_writes_nothing(planner):
    outcome = planner("import list.csv --into shop.json -o out.json --json")
    assert (outcome.status, Path("out.json").exists()) == (2, False)
    assert "list.csv: row 2, column C (arrives)" in outcome.err
    assert "--date-order day-first" in outcome.err
    assert [question["flag"] for question in outcome.data["questions"]] == ["--date-order", "--duration-unit"]


def test_flags_settle_it_and_the_result_goes_out_and_in_again(planner):
    outcome = planner("import list.csv -o new.json --date-order day-first --duration-unit hours --timezone Asia/Tokyo")
    new = load(Path("new.json")).plan
    assert "Added job 01, with 1 task." in outcome.out
    assert (new.start, new.timezone, new.jobs[0].release) == (datetime(2027, 2, 1), "Asia/Tokyo", 56 * 60)
    planner("import list.csv --into shop.json -o bare.json --date-order day-first --duration-unit hours")
    week = load(Path("bare.json")).plan.with_placements([placed("01.1", 3400, 3520, "ann")])
    save(week, Path("week.json"))
    for name, flags in {"a.xlsx": "", "b.csv": "--separator semicolon", "c.csv": "--view mechanics"}.items():
        assert planner(f"export week.json -o {name} {flags}").status == 0
        assert planner(f"import {name} --into bare.json -o back.json").status == 0
        assert load(Path("back.json")).plan == week
    planner("export week.json -o ann.ics --mechanic ann")
    assert "SUMMARY:Lift on 01" in Path("ann.ics").read_text("utf-8")


def test_columns_can_be_named_also_without_headings(planner):
    Path("bare.csv").write_text("7,Lift,1:00\n")
    columns = "--column A=job --column B=task --column C=duration"
    assert "--column" in planner("import bare.csv -o out.json").err
    assert planner(f"import bare.csv -o out.json --kind work --header-row 0 {columns} --json").data["tasks"] == 1


def test_a_workbook_gives_a_sheet_of_each_kind_and_asks_between_two_lists(planner):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheets = {"W5": ["job task duration needs", "1 Paint 1:00 painter"], "Staff": ["name skills", "Di painter"]}
    for name, lines in (sheets | {"W6": ["job task duration", "2 Wash 1:00"]}).items():
        book.save("one.xlsx")
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line.split())
    book.save("two.xlsx")
    changes = planner("import one.xlsx --into shop.json -o out.json --json").data["changes"]
    assert changes == ["Added the mechanic Di.", "Added job 1, with 1 task."]
    assert "--sheet" in planner("import two.xlsx --into shop.json -o out.json").err
    assert planner("import two.xlsx --into shop.json -o out.json --sheet w6 --json").data["jobs"] == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("import shop.json --into shop.json -o out.json", "--into is for a table"),
        ("import list.csv -o out.json --timezone Mars", "unknown timezone"),
        ("import list.csv -o out.json --column job=train", "choose from job"),
        ("export shop.json -o out.ics --mechanic Anne", "did you mean"),
        ("export shop.json -o out.xlsx --separator tab", "is for .csv"),
        ("blank work -o nowhere/out.xlsx", "folder does not exist"),
    ],
)
def test_bad_input_is_told_so(planner, line, cause):
    outcome = planner(line)
    assert (outcome.status, cause in outcome.err) == (2, True)
