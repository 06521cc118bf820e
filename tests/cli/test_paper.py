from pathlib import Path

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage

from planner.persistence import files
from tests.ui.paper import text_of
from tests.ui.workshop import workshop


@pytest.fixture
def export(planner):
    files.save(workshop(), Path("shed.json"))
    return lambda flags: planner(f"export shed.json {flags} --json")


def test_flags_choose_the_period_the_rows_and_the_paper(export):
    outcome = export("-o out.pdf --from 2027-02-01T12:00 --to 2027-02-01 --row pit-2 --row BO --paper letter")
    (page,) = PdfReader("out.pdf").pages
    text = text_of(page)
    assert outcome.data["pages"] == 1 and round(page.mediabox.width) == 792
    assert all(part in text for part in ("Pit 2", "Bo", "2027 12:00", "saved")) and "Ada" not in text


@pytest.mark.parametrize(
    ("flags", "titles"),
    [
        ("--sheet mechanic-days", ["Ada"]),
        ("--sheet track-days", ["Pit 1", "Pit 2"]),
        ("--sheet job-cards --filter doors", ["7502"]),
        ("--view tracks --hours-per-page 12", ["Test shed"] * 2),
    ],
)
def test_kinds_of_sheet(export, flags, titles):
    export(f"-o out.pdf {flags}")
    assert all(text_of(page).startswith(title) for page, title in zip(PdfReader("out.pdf").pages, titles, strict=True))


def test_a_choice_with_no_work_is_pointed_out(export):
    assert "nothing to print" in export("-o out.pdf --sheet mechanic-days --row bo").err


def test_a_picture_holds_the_charts_asked_for(export):
    assert export("-o all.png").status == export("-o one.png --view tracks").status == 0
    assert QImage("all.png").height() > QImage("one.png").height() > 0


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-o out.csv --paper A3", "--paper is for .pdf and .png"),
        ("-o out.png --sheet job-cards", "is for .pdf"),
        ("-o out.pdf --sheet job-cards --view tracks", "are for charts"),
        ("-o out.pdf --row Adda", "did you mean “Ada”?"),
        ("-o out.pdf --view tracks --row Ada", "nothing among the tracks"),
        ("-o out.pdf --from 2027-02-30", "no such date"),
        ("-o out.pdf --from 2027-02-03 --to 2027-02-01", "before it begins"),
        ("-o out.pdf --hours-per-page 0", "1 or more"),
    ],
)
def test_bad_flags_are_named_and_write_nothing(export, flags, message):
    outcome = export(flags)
    assert outcome.status == 2 and message in outcome.err and not list(Path().glob("out.*"))
