"""Rosters, absence lists and day lists in the shapes that people give them."""

import pytest

from planner.domain.calendars import Shift
from planner.domain.spans import HOUR
from planner.persistence.tables import Topic
from tests.persistence.tables.helpers import cells


def week_of(plan, name):
    resource = next(resource for resource in plan.resources if resource.label == name)
    return next(calendar.weekly for calendar in plan.calendars if calendar.id == resource.calendar)


def clock_times(plan, span):
    return [f"{plan.clock.local(minute):%d %H:%M}" for minute in span]


def test_a_column_for_each_day_gives_the_week(read):
    plan = read("Monteur;Ma;Di;Wo;Do;Vr 5/2\nZoë;7:00-15:00;07.00-15.00;vrij;;late\n").plan
    assert week_of(plan, "Zoë") == (Shift((0, 1), 7 * HOUR, 15 * HOUR), Shift((4,), 14 * HOUR, 22 * HOUR))


def test_a_week_off_or_an_unknown_code_does_not_make_anyone_always_available(read):
    outcome = read("Mechanic,Mon,Tue,Wed\nAnn,off,off,off\nCy,7-15,Z,7-15\n")
    assert outcome.plan is None and cells(outcome.problems) == ["B2", "C3"]


def test_first_and_last_names_are_joined(read):
    plan = read("First name,Last name,Trade\nJan,Smit,fitter\nJan,de Vries,welder\n", resource_kind="mechanic").plan
    assert [resource.label for resource in plan.resources[-2:]] == ["Jan Smit", "Jan de Vries"]


@pytest.mark.parametrize(
    ("table", "away"),
    [
        ("Name,Date,From,To\nAnn,15/2/2027,9:00,11:30", ["15 09:00", "15 11:30"]),
        ("Name,Date,From,To\nAnn,15/2/2027,23:00,3:00", ["15 23:00", "16 03:00"]),
        ("Name,Date,From,To\nAnn,15/2/2027,,", ["15 00:00", "16 00:00"]),
        ("Name,Absent from,Back on\nAnn,15/2/2027,18/2/2027", ["15 00:00", "18 00:00"]),
        ("Name,Away from,Away until\nAnn,15/2/2027,17/2/2027", ["15 00:00", "18 00:00"]),
        ("Name,Start date,Days,Type\nAnn,27/3/2027,3,Leave", ["27 00:00", "30 00:00"]),
    ],
)
def test_the_ways_to_say_when_an_absence_ends(read, table, away):
    plan = read(table).plan
    assert [clock_times(plan, span) for span in plan.resource["ann"].down] == [away]


def test_one_date_serves_the_times_beside_it(read):
    plan = read("Job,Task,Date,Arrival,Departure,Duration\nN1,Wash,15/2/2027,22:30,5:00,1½ h\n").plan
    job = plan.job["N1"]
    assert clock_times(plan, (job.release, job.due)) == ["15 22:30", "16 05:00"]
    assert job.tasks[0].modes[0].duration == 90


def test_a_time_that_comes_twice_is_shown_both_ways(read):
    (question,) = read("Job,Task,Duration,Arrives\nN1,Wash,1:00,2027-10-31 02:30\n").open_questions
    assert question.topic is Topic.REPEATED_TIME
    assert question.meanings == {"first": "02:30 CEST", "second": "02:30 CET"}


def test_the_day_someone_joined_is_not_the_start_of_a_shift(read):
    outcome = read("Mechanic,Skills,Shift,Start date\nZoë,fitter,late,1/9/2019\n")
    assert outcome.changes == ["Added the mechanic Zoë."]
    assert [note.text for note in outcome.notes] == ["Columns left out: “Start date”."]
