from pathlib import Path

import pytest

from planner.domain.spans import DAY, HOUR
from planner.persistence.files import save
from tests.builders import calendar, job, mechanic, plan, task


@pytest.fixture
def garage(planner):
    crew = calendar("day", (8, 14)), mechanic("ann", "brakes", calendar="day"), mechanic("bo", "tyres", calendar="day")
    rushed = job("van", task("pads", 2 * HOUR, "brakes"), release=8 * HOUR, due=9 * HOUR)
    long = job("bus", task("wheels", 8 * HOUR, "tyres"), due=2 * DAY, name="Bus 12")
    save(plan(*crew, rushed, long), Path("garage.json"))


def test_a_day_for_scripts(planner, garage):
    data = planner("capacity garage.json --day 2027-02-01 --json").data
    assert (data["shortage"], data["assigned"]) == (60, 180)
    assert data["skills"] == {"brakes": {"available": 300, "shortage": 60}, "tyres": {"available": 240, "shortage": 0}}


def test_the_other_views_for_scripts(planner, garage):
    data = planner("capacity garage.json --week --parts --foreman --json").data
    assert data["week"]["2027-02-02"] == {"assigned": 360, "available": 360, "shortage": 0, "unfitted": 0}
    assert data["parts"]["afternoon"]["brakes"] == {"available": 120, "shortage": 0}
    assert data["foreman"][0] == {"job": "bus", "skill": "tyres", "least": 120, "left": 480}


def test_people_see_hours_and_names(planner, garage):
    outcome = planner("capacity garage.json --week --parts --foreman")
    lines = [" ".join(line.split()) for line in outcome.out.splitlines()]
    assert outcome.status == 0
    assert "1 h does not fit" in lines[0]
    assert {"brakes 2:00 5:00 1:00", "Bus 12 tyres 2:00 6:00 Wed 3 Feb 00:00"} <= set(lines)


@pytest.mark.parametrize("day", ["2027-02-30", "soon", "9999-12-31", "0001-01-01"])
def test_a_day_that_is_none_is_refused(planner, garage, day):
    outcome = planner(f"capacity garage.json --day {day} --week")
    assert outcome.status == 2
    assert "--day" in outcome.err
