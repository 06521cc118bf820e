import codecs
import csv
from datetime import datetime

import pytest

from planner.domain.model import Use
from planner.persistence.tables import export_schedule
from tests.builders import job, mechanic, placed, plan, task, track

WEEK = plan(
    mechanic("a", "fit", name="Zoë"),
    mechanic("b", "fit", name="Berg, van den"),
    track("p", "pit", name="Pit 1"),
    job("J", task("open", 5, name="=1+1"), task("fix", 60, "fit", "pit", name="Brakes"), name="Unit 9"),
    placed("fix", 150, 210, Use("b", 0, 170, 210), "p", Use("a", 0, 150, 170), pinned_time=True),
    start=datetime(2027, 10, 31),
    timezone="Europe/Amsterdam",
)


@pytest.fixture
def rows(tmp_path):
    def rows(week, view=None):
        path = tmp_path / "week.csv"
        export_schedule(week, path, view)
        assert path.read_bytes().startswith(codecs.BOM_UTF8)
        with path.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    return rows


def test_a_task_has_names_and_times_that_tell_the_repeated_hour_apart(rows):
    assert rows(WEEK)[0] == {
        "Job": "Unit 9",
        "Task": "Brakes",
        "Start": "2027-10-31 02:30+02:00",
        "End": "2027-10-31 02:30+01:00",
        "Duration": "1:00",
        "Mechanics": "Zoë; Berg, van den",
        "Tracks": "Pit 1",
        "Machines": "",
        "Status": "pinned",
        "Job id": "J",
        "Task id": "fix",
        "As exported": "task=fix 2027-10-31T02:30+02:00/2027-10-31T02:30+01:00 "
        "pin=time 1=b@0:20/1:00 2=p 1=a@0:00/0:20",
    }


def test_other_times_are_plain_local_times(rows):
    assert rows(WEEK.with_placements([placed("open", 600, 605)]))[1]["Start"] == "2027-10-31 09:00"


def test_an_unplaced_task_is_listed_and_a_formula_stays_text(rows):
    row = rows(WEEK)[1]
    assert (row["Task"], row["Start"], row["Status"], row["Task id"]) == ("'=1+1", "", "unplaced", "open")


def test_a_view_has_a_row_for_each_assignment_of_its_kind(rows):
    stints = [(row["Mechanic"], row["Duration"]) for row in rows(WEEK, "mechanics")]
    assert stints == [("Zoë", "0:20"), ("Berg, van den", "0:40")]
    assert [row["Track"] for row in rows(WEEK, "tracks")] == ["Pit 1"]
    assert rows(WEEK, "machines") == []
