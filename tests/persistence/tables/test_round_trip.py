"""Exports, read by other libraries, edited, and imported again."""

import csv
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import openpyxl
import pytest
import vobject
from hypothesis import given, settings
from hypothesis import strategies as st

from planner.domain.edits import moved
from planner.domain.model import Use
from planner.persistence import ical
from planner.persistence.tables import SEPARATORS, export_schedule
from tests import strategies
from tests.builders import job, placed, task
from tests.persistence.tables.helpers import SHOP, cells, imported

TASKS = (
    task("07.1", 120, "lifting-road", "fitter", name="=1+1"),
    task("07.10", 540, "fitter", name="Räder", pausable=True),
    task("07.3", 30, name="Wash"),
)
BARE = replace(SHOP, jobs=(job("07", *TASKS),))
HANDED_OVER = placed("07.1", 780, 900, "t1", Use("ann", 1, 780, 840), Use("bo", 1, 840, 900))
PAUSED = placed("07.10", 1800, 3300, "cy", calendar="early", pinned_time=True)
WEEK = BARE.with_placements([HANDED_OVER, PAUSED])


@st.composite
def named_plans(draw):
    plan = draw(strategies.plans())
    names = strategies.names | st.sampled_from(["=1+1", "'=x", "-", "a; b", "007", "Total", "#N/A", " x\n"])
    jobs = tuple(
        replace(j, name=draw(names), tasks=tuple(replace(t, name=draw(names)) for t in j.tasks)) for j in plan.jobs
    )
    return replace(plan, jobs=jobs, resources=tuple(replace(r, name=draw(names)) for r in plan.resources))


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@settings(max_examples=25)
@given(named_plans(), st.sampled_from([None, "assignments"]), st.sampled_from(list(SEPARATORS)))
def test_any_schedule_comes_back_without_loss(tmp_path_factory, suffix, plan, view, separator):
    path = tmp_path_factory.mktemp("trip") / f"week{suffix}"
    export_schedule(plan, path, view, separator=separator)
    outcome = imported(path, plan.with_schedule({}))
    assert (outcome.problems, outcome.plan) == ([], plan)


@pytest.fixture
def edit(tmp_path):
    """Exports the week, changes cells by their heading and row, and imports it."""

    def edit(changes, view=None, into=WEEK, without=()):
        export_schedule(WEEK, path := tmp_path / "week.csv", view)
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        for (number, heading), text in changes.items():
            rows[number][heading] = text
        with path.open("w", encoding="cp1252", newline="") as file:
            writer = csv.DictWriter(
                file, [h for h in rows[0] if h not in without], extrasaction="ignore", delimiter=";"
            )
            writer.writeheader()
            writer.writerows(rows)
        return imported(path, into)

    return edit


@pytest.mark.parametrize("without", [(), ["As exported"]])
@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({(0, "Start"): "1.2.2027 12:00"}, moved(WEEK, HANDED_OVER, 720)),
        ({(0, "Start"): "1.2.2027 12:00", (0, "End"): "1.2.2027 14:00"}, moved(WEEK, HANDED_OVER, 720)),
        (
            {(0, "Mechanics"): "Cy; Berg, Bo"},
            placed("07.1", 780, 900, "t1", Use("cy", 1, 780, 840), Use("bo", 1, 840, 900)),
        ),
        (
            {(0, "Duration"): "3:00"},
            placed("07.1", 780, 960, Use("t1", 0, 780, 960), HANDED_OVER.uses[1], Use("bo", 1, 840, 960)),
        ),
        ({(1, "Status"): "planned"}, replace(PAUSED, pinned_time=False)),
        ({(2, "Start"): "2027-02-01 08:00"}, placed("07.3", 480, 510)),
    ],
)
def test_an_edited_cell_changes_its_task_and_no_other(edit, changes, expected, without):
    outcome = edit(changes, without=without)
    assert outcome.plan.schedule == {**WEEK.schedule, expected.task: expected}
    assert len(outcome.changes) == 1


def test_a_schedule_written_by_hand_places_its_tasks(read):
    outcome = read("Train,Activity,Start,Mechanic,Track\n07,=1+1,1 Feb 8:00,Cy,Road 2\n", BARE)
    assert outcome.plan.schedule == {"07.1": placed("07.1", 480, 600, "t2", "cy")}


def test_an_empty_start_takes_a_task_off_the_plan(edit):
    assert edit({(0, "Start"): ""}).changes == ["=1+1 on 07 is taken off the plan."]


def test_ids_that_excel_took_for_numbers_do_no_harm(edit):
    damage = {(1, "Job"): "7", (1, "Job id"): "7", (1, "Task id"): "07.1", (1, "Duration"): "09:00:00"}
    assert edit(damage, into=BARE).plan == WEEK == edit(damage, without=["As exported"]).plan


def test_edits_that_make_no_sense_are_problems(edit):
    assert cells(edit({(0, "Tracks"): "Road 9", (1, "End"): "2027-02-01 01:00"}).problems) == ["G2", "D3"]


@pytest.mark.parametrize("view", ["jobs", "assignments", "mechanics", "tracks"])
def test_the_columns_of_the_first_release_import_too(edit, view):
    assert edit({}, view, without=["As exported"]).plan == WEEK
    if view in ("jobs", "assignments"):
        schedule = edit({}, view, BARE, ["As exported"]).plan.schedule
        assert schedule == {"07.1": HANDED_OVER, "07.10": replace(PAUSED, pinned_resources=True)}


def test_assignments_can_be_moved_and_handed_over_at_another_time(edit):
    earlier = edit({(0, "End"): "2027-02-01 13:30", (1, "Start"): "2027-02-01 13:30"}, "mechanics").plan
    assert earlier.schedule["07.1"].uses[1:] == (Use("ann", 1, 780, 810), Use("bo", 1, 810, 900))
    assert edit({(0, "Start"): "2027-02-01 12:00"}, "tracks").plan.schedule["07.1"] == moved(WEEK, HANDED_OVER, 720)


def test_the_workbook_has_real_dates_filters_and_text_that_stays_text(tmp_path):
    export_schedule(WEEK, path := tmp_path / "week.xlsx")
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Tasks", "Mechanics", "Tracks"]
    sheet = book["Tasks"]
    first = [cell.value for cell in sheet[2][:5]]
    assert first == ["07", "=1+1", datetime(2027, 2, 1, 13), datetime(2027, 2, 1, 15), timedelta(hours=2)]
    assert (sheet["B2"].data_type, sheet.freeze_panes, sheet.auto_filter.ref) == ("s", "A2", "A1:L4")
    assert sheet.column_dimensions["C"].width > len("2027-02-01 13:00")


def test_an_edit_on_any_sheet_counts_and_two_that_disagree_are_a_problem(tmp_path):
    export_schedule(WEEK, path := tmp_path / "week.xlsx")
    book = openpyxl.load_workbook(path)
    book["Tracks"]["A2"] = "Road 2"
    book.save(path)
    assert imported(path, WEEK).changes == ["=1+1 on 07 gets Road 2 instead of Road 1."]
    book["Tasks"]["C2"] = datetime(2027, 2, 1, 9)
    book.save(path)
    assert "changed in another way" in imported(path, WEEK).problems[0].text


@pytest.mark.parametrize("name", ["week.csv", "week.xlsx", "week.ics"])
def test_a_cancelled_export_leaves_the_old_file(tmp_path, name):
    def cancel(done, total):
        raise KeyboardInterrupt

    (path := tmp_path / name).write_text("old")
    with pytest.raises(KeyboardInterrupt):
        (ical.write_calendar if name.endswith("ics") else export_schedule)(WEEK, path, progress=cancel)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def events(path):
    return {event.uid.value: event for event in vobject.readOne(path.read_text("utf-8")).contents.get("vevent", [])}


def test_a_calendar_leaves_out_pauses_and_keeps_its_ids_when_work_moves(tmp_path):
    ical.write_calendar(WEEK, path := tmp_path / "cy.ics", "cy")
    before = events(path)
    hours = [(event.summary.value, event.dtstart.value, event.dtend.value.hour) for event in before.values()]
    assert hours == [("Räder on 07", datetime(2027, 2, day, 5, tzinfo=UTC), end) for day, end in ((2, 13), (3, 6))]
    ical.write_calendar(WEEK.with_placements([moved(WEEK, PAUSED, 1860)]), path, "cy")
    assert events(path).keys() == before.keys()


def test_each_mechanic_gets_a_calendar_with_the_same_events_as_the_joint_one(tmp_path):
    ical.write_calendar(WEEK, joint := tmp_path / "all.ics")
    paths = ical.write_calendars(WEEK, tmp_path / "week.ics")
    assert [path.name for path in paths] == ["week Ann.ics", "week Berg, Bo.ics", "week Cy.ics"]
    assert sorted(key for path in paths for key in events(path)) == sorted(events(joint))
