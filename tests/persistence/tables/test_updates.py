"""Lists of work, resources and absences, into a plan that has some already."""

from dataclasses import replace

import openpyxl
import pytest

from planner.domain.calendars import Shift
from planner.domain.model import Kind, Link, Need
from planner.domain.spans import DAY, HOUR
from planner.persistence.tables import BLANKS, guess_layout, read_sheets, write_blank
from tests.builders import job, placed, task
from tests.persistence.tables.helpers import SHOP, cells

HEADINGS = "job,task,due,duration,needs,after\n"
LIST = HEADINGS + "07,Lift,3 Feb 12:00,1:00,lifting-road,\n07,Weld,,2:00,welder,Lift\n07,Wash,,0:30,,\n8,Look,,1:00,,\n"


@pytest.fixture
def planned(read):
    plan = read(LIST).plan
    plan = replace(plan, links=(Link("07.1", "07.2", 15), Link("07.1", "8.1")))
    return plan.with_placements([placed("07.1", 60, 120, "t1", pinned_time=True), placed("07.2", 900, 1020, "bo")])


def test_the_same_list_again_changes_nothing(read, planned):
    outcome = read(LIST, planned)
    assert (outcome.plan, outcome.changes) == (planned, [])


@pytest.mark.parametrize(("needs", "noted"), [("", True), ("welder", False)])
def test_new_work_that_needs_nobody_is_pointed_out(read, needs, noted):
    outcome = read(f"{HEADINGS}07,Weld,,2:00,{needs},\n")
    assert any("with no mechanic or track" in note.text for note in outcome.notes) == noted


def test_an_updated_list_keeps_places_pins_and_lags_and_says_what_changed(read, planned):
    rows = "7,Drain,4 Feb 12:00,0:10,,\n7,Lift,,1:30,lifting-road,Drain\n7,weld,,2:00,welder,Lift\n9,New,,1:00,,\n"
    outcome = read(HEADINGS + rows, planned)
    assert outcome.plan.schedule == {**planned.schedule, "07.1": placed("07.1", 60, 150, "t1", pinned_time=True)}
    assert set(planned.links) < set(outcome.plan.links)
    assert outcome.changes == [
        "Job 07 is due Thu 4 Feb 12:00 instead of Wed 3 Feb 12:00.",
        "Added Drain on 07.",
        "Lift on 07 takes 1 h 30 min instead of 1 h and now comes after Drain.",
        "Removed Wash on 07.",
        "Added job 9, with 1 task.",
    ]


@pytest.mark.parametrize(
    ("answer", "left"),
    [("remove-tasks", "07.3 07.1 8.1"), ("remove-jobs", "07.3 07.1"), ("keep", "07.3 07.1 07.2 8.1")],
)
def test_what_the_list_leaves_out_goes_as_chosen_but_never_pinned_work(read, planned, answer, left):
    assert list(read(HEADINGS + "07,Wash,,0:30,,\n", planned, unlisted=answer).plan.task) == left.split()


def test_started_work_and_expanded_tasks_stay_as_they_are(read):
    steps = (task(name, 30, name=name, part_of="Check") for name in "ab")
    plan = replace(SHOP, now=10, jobs=(job("1", task("s", 90, name="Lift"), *steps),), links=(Link("a", "b"),))
    plan = plan.with_placements([placed("s", 0, 90)])
    outcome = read("job,task,duration,after\n1,Lift,1:00,\n1,Check,1:00,\n", plan)
    assert (outcome.plan, cells(outcome.notes)) == (plan, ["B2"])


def test_skills_may_have_columns_of_their_own_and_links_may_cross_jobs(read):
    plan = read("job,task,hours,Fitter,Track,after\n1,A,2,3,Road 2,\n2,B,1,,,1: A\n").plan
    assert (plan.task["1.1"].shape.needs, plan.links) == ((Need("t2"), Need("fitter", 3)), (Link("1.1", "2.1"),))


def test_resources_come_with_skills_and_shifts(read):
    content = (
        "Naam;Soort;Vaardigheden;Ploeg;Dagen;Werktijd;Crane\n"
        "ann;monteur;Fitter, welder;late;;;\n"
        "Di;monteur;painter;Nacht;ma t/m vr;22:00-06:00;x\n"
        "Ed;monteur;painter;nacht;;;\n"
        "Fay;monteur;;;daily;6-14;\n"
        "Road 3;spoor;lifting road;;;;\n"
    )
    outcome = read(content)
    assert [(r.label, r.kind, r.skills, r.calendar) for r in outcome.plan.resources if r not in SHOP.resources] == [
        ("Ann", Kind.MECHANIC, ("fitter", "welder"), "late"),
        ("Di", Kind.MECHANIC, ("painter", "Crane"), "Nacht"),
        ("Ed", Kind.MECHANIC, ("painter",), "Nacht"),
        ("Fay", Kind.MECHANIC, (), "early"),
        ("Road 3", Kind.TRACK, ("lifting-road",), None),
    ]
    assert outcome.plan.calendars[2].weekly == (Shift((0, 1, 2, 3, 4), 22 * HOUR, 6 * HOUR),)
    assert read(content, outcome.plan).changes == []


def test_a_resource_needs_a_kind_and_a_known_shift_and_hours_need_days(read):
    outcome = read("name,skills,shift\nDi,fitter,erly\nEd,fitter,7:00-15:00\n")
    assert cells(outcome.problems) == ["C2"]
    assert {question.topic for question in outcome.open_questions} == {"resource-kind", "shift-days"}


def test_absences_include_their_last_day_and_are_added_once(read):
    content = "Mitarbeiter;Von;Bis\nAnn;02.02.2027;03.02.2027\nRoad 1;1.2.2027 8:00;1.2.2027 9:30\nCy;5.2.2027;\n"
    plan = read(content).plan
    down = {resource.id: resource.down for resource in plan.resources if resource.down}
    assert down == {"ann": ((DAY, 3 * DAY),), "t1": ((480, 570),), "cy": ((4 * DAY, 5 * DAY),)}
    assert read(content, plan).changes == []
    assert cells(read("who,from,to\nAnne,2 Feb,3 Feb\nAnn,4 Feb,2 Feb\n").problems) == ["A2", "C3"]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("kind", BLANKS)
def test_every_column_of_a_blank_table_is_recognised(tmp_path, kind, suffix):
    write_blank(kind, path := tmp_path / f"blank{suffix}")
    layout = guess_layout(read_sheets(path)[0], SHOP)
    assert (layout.kind, len(set(layout.columns) - {None})) == (kind, len(BLANKS[kind]))
    if suffix == ".xlsx":
        assert openpyxl.load_workbook(path).active.column_dimensions["A"].number_format == "@"
