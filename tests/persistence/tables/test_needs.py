import pytest

from planner.persistence.tables import TableKind, guess_layout, read_sheets
from tests.builders import job, mechanic, plan, task, track
from tests.persistence.tables.helpers import SHOP, cells, csv_bytes, imported

FITTER = (1, "fitter")


def needs_in(outcome):
    return [[(need.count, need.skill) for need in task.modes[0].needs] for task in outcome.plan.task.values()]


def listed(folder, headings, *rows, into=SHOP):
    """Imports a task for each row, whose further cells are given between bars."""
    tasks = [["0071", f"Task {at}", "4:00", *row.split("|")] for at, row in enumerate(rows)]
    (path := folder / "list.csv").write_bytes(csv_bytes([["Unit", "Work", "Hours", *headings.split("|")], *tasks]))
    return imported(path, into)


@pytest.mark.parametrize("heading", ["Men", "How many people", "Crew", "No. of people"])
def test_a_number_of_people_goes_to_the_trade(tmp_path, heading):
    rows = "Fitter|3", "lifting road + fitter|2", "fitter + welder|2", "fitter + welder|3"
    outcome = listed(tmp_path, f"Trade|{heading}", *rows)
    both = [FITTER, (1, "welder")]
    assert needs_in(outcome) == [[(3, "fitter")], [(1, "lifting-road"), (2, "fitter")], both, both]
    assert cells(outcome.notes) == ["E5"]


@pytest.mark.parametrize("heading", ["Road", "Road no."])
def test_a_road_is_named_by_its_number_or_its_name(tmp_path, heading):
    outcome = listed(tmp_path, f"Trade|{heading}|Men", "fitter|2|2", "fitter|road 1|", "fitter||")
    assert needs_in(outcome) == [[(2, "fitter"), (1, "t2")], [FITTER, (1, "t1")], [FITTER]]


@pytest.mark.parametrize(
    ("headings", "row", "needs"),
    [
        ("Trade|Road", "fitter|Station Road, by the gate", [FITTER]),
        ("Trade|Road", "fitter|7", [FITTER]),
        ("Trade|Bay", "fitter|#REF!", [FITTER]),
        ("Needs|Road", "lifting road + fitter|2", [(1, "lifting-road"), FITTER]),
        ("Skills required for the task|Road", "fitter|2", [FITTER, (1, "t2")]),
        ("Trade|Men", "fitter|#REF!", [FITTER]),
        ("Trade|Men|Men", "fitter|2|3", [FITTER]),
        ("Trade|How many", "fitter|40", [FITTER]),
        ("Needs|Men", "Ann|2", [(1, "ann")]),
        ("Trade|Crew", "fitter|Blue team", [FITTER, (1, "Blue team")]),
    ],
)
def test_a_column_that_may_mean_something_else_spoils_no_list(tmp_path, headings, row, needs):
    assert needs_in(listed(tmp_path, headings, row)) == [needs]


def test_a_heading_that_is_a_skill_gives_how_many(tmp_path):
    garage = plan(track("b1", "bay", name="Bay 1"), track("b2", "bay", name="Bay 2"), mechanic("ann", "fitter"))
    assert needs_in(listed(tmp_path, "Trade|Bay", "fitter|2", into=garage)) == [[FITTER, (2, "bay")]]


def test_a_road_on_the_row_of_the_job_is_left_out(tmp_path):
    rows = [["Unit", "Work", "Hours", "Trade", "Road"], ["0071", "", "", "", "2"], ["", "Exam", "4:00", "fitter", ""]]
    (path := tmp_path / "list.csv").write_bytes(csv_bytes(rows))
    assert needs_in(imported(path)) == [[FITTER]]


def test_a_number_of_tracks_is_not_taken_for_a_track(tmp_path):
    assert cells(listed(tmp_path, "Trade|Track (qty)", "fitter|2").problems) == ["E2"]


def test_a_schedule_with_men_and_roads_is_still_a_schedule(tmp_path):
    rows = [["Job", "Task", "Duration", "Start", "End", "Road", "Men"], ["j", "t", "1:00", "07:00", "08:00", "2", "1"]]
    (path := tmp_path / "list.csv").write_bytes(csv_bytes(rows))
    assert guess_layout(read_sheets(path)[0], plan(job("j", task("t", 1)))).kind is TableKind.SCHEDULE
