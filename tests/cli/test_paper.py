import re
from pathlib import Path

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage

from planner.domain.model import Kind, Line, Resource, Station
from planner.domain.plan import Plan
from planner.domain.scenarios import Plans
from planner.persistence import files
from tests.railway import railway
from tests.ui.paper import sizes_in, text_of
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


def test_a_line_prints_its_train_graph_first_and_a_depot_when_asked(planner, export):
    def first_page():
        page = PdfReader("out.pdf").pages[0]
        assert min(sizes_in(page)) >= 7
        return text_of(page)

    export("-o out.pdf")
    assert not any("Space-time" in text_of(page) for page in PdfReader("out.pdf").pages)
    export("-o out.pdf --view space-time --row 7502")
    assert all(part in first_page() for part in ("Yard", "7502", "Changes track")) and "7501" not in first_page()
    files.save(plan := railway(), Path("line.json"))
    names = [f"{station.label} {station.km:g} km" for station in plan.line.stations]
    planner("export line.json -o out.pdf --black-and-white")
    assert all(name in first_page() for name in names)
    planner("export line.json -o out.pdf --view space-time --row bc")
    assert [name in first_page() for name in names] == [False, True, True, False]


def test_a_long_line_is_cut_at_a_station_that_both_pages_show(planner):
    blocks = tuple(f"b{number}" for number in range(49))
    line = Line(tuple(Station(f"Halt{number:02}", number) for number in range(50)), blocks)
    tracks = tuple(Resource(block, Kind.TRACK) for block in blocks)
    files.save(Plan(railway().start, resources=tracks, line=line), Path("line.json"))
    planner("export line.json -o out.pdf --view space-time")
    first, second = (re.findall(r"Halt(..)", text_of(page)) for page in PdfReader("out.pdf").pages)
    assert first[-1] == second[0] and list(map(int, first + second[1:])) == list(range(50))


def test_the_foot_names_the_save_of_a_document(planner):
    with files.open_store(Path("shed.planner"), "Noor") as store:
        store.name_version(store.create(Plans(workshop())).save.number, "As agreed")
    planner("export shed.planner -o out.pdf --view tracks")
    assert re.search(r"save 1 “As agreed”, .*:\d\d, by Noor", text_of(PdfReader("out.pdf").pages[0]))


def test_a_choice_with_no_work_is_pointed_out(export):
    assert "nothing to print" in export("-o out.pdf --sheet mechanic-days --row bo").err


def test_a_picture_holds_the_charts_asked_for(export):
    assert export("-o all.png").status == export("-o one.png --view tracks").status == 0
    assert QImage("all.png").height() > QImage("one.png").height() > 0


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-o out.csv --paper A3", "--paper is for .pdf and .png"),
        ("-o out.xlsx --view space-time", "is a chart, for .pdf and .png"),
        ("-o out.ics --view space-time", "is a chart, for .pdf and .png"),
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
