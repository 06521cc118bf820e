"""Reading a plan as a plant, and counting what it lacks."""

from dataclasses import replace
from datetime import date, datetime
from itertools import product

import pytest

from planner.domain.model import CrewWork, Decision, Link, Need, Task
from planner.domain.outlook import limits
from planner.domain.outlook.overage import wording
from planner.domain.outlook.overage.checker import check_times, outlook_of
from planner.domain.outlook.overage.reading import plant_of
from planner.domain.outlook.overage.timing import keeps_order, starts_near, times_of
from planner.domain.spans import DAY, HOUR, WEEK
from tests.builders import calendar, job, machine, mechanic, placed, plan, task
from tests.solvers.outlook.overage import literal
from tests.solvers.outlook.overage.pantex.small_plants import chain, technician, works

ANN = technician("ann", "weld")


def at(day, hour):
    return day * DAY + hour * HOUR


def earliest(given):
    plant = plant_of(given)
    return outlook_of(given, plant, plant.earliest)


def row(given, skill):
    return next(row for row in earliest(given).shortage.rows if row.skill == skill)


@pytest.mark.parametrize("hours", [(3, 3, 3), (12, 2, 2, 1), (2, 12, 4), (5, 3, 8), (1, 4, 4, 4)])
def test_the_start_days_are_exactly_those_that_keep_short_tasks_within_a_day(hours):
    given = works(ANN, *chain("j", *((one, "weld") for one in hours), days=(4, 10)))
    plant = plant_of(given)
    every = product(*(range(len(activity.options)) for activity in plant.activities))
    ours = [[start for start, _ in times_of(plant, starts).values()] for starts in every if keeps_order(plant, starts)]
    assert ours == [list(starts.values()) for starts in literal.every_start(given)]
    assert len(ours) > 5


def test_one_person_cannot_be_a_crew_of_two_by_working_longer():
    assert earliest(works(ANN, *chain("j", (8, Need("weld", 2)), days=(0, 7)))).overage_hours == 8


def test_someone_with_two_skills_counts_once_and_goes_where_nobody_else_can():
    given = works(
        technician("ann", "weld", "wire"),
        technician("bob", "weld", "paint"),
        *chain("a", (48, "weld"), days=(0, 6)),
        *chain("b", (48, "wire"), days=(0, 6)),
    )
    assert earliest(given).overage == 0
    assert earliest(replace(given, resources=given.resources[:1])).overage_hours == 48


def test_a_cell_has_its_load_capacity_and_tasks():
    given = works(
        technician("ann", "weld", down=((at(1, 0), at(2, 0)),)),
        *chain("a", (16, "weld"), days=(0, 14)),
        *chain("b", (56, "weld"), days=(0, 14)),
    )
    first, second = row(given, "weld").cells
    assert first == (64 * HOUR, 40 * HOUR, 24 * HOUR, (("b0", 48 * HOUR), ("a0", 16 * HOUR)))
    assert second == (8 * HOUR, 48 * HOUR, 0, (("b0", 8 * HOUR),))
    assert earliest(given).shortage.idle == {"ann": (0, 40 * HOUR)}


def test_a_skill_that_nobody_has_lacks_in_full_on_the_usual_hours():
    given = works(ANN, machine("bay"), *chain("j", (56, "glaze", "bay"), days=(0, 14)))
    assert [cell.lacking for cell in row(given, "glaze").cells] == [48 * HOUR, 8 * HOUR]
    assert row(given, "bay").facility and not row(given, "glaze").facility


def test_closed_days_and_clock_changes_are_followed():
    hours = calendar("day", (8, 16), closed=(date(2027, 3, 27),))
    parts = chain("j", (8, "weld"), (8, "weld"), days=(0, 5))
    found = earliest(plan(hours, ANN, *parts, start=datetime(2027, 3, 26), timezone="Europe/Amsterdam"))
    assert found.starts == {"j0": at(0, 8), "j1": at(2, 7)}
    assert found.shortage.mondays == (date(2027, 3, 22), date(2027, 3, 29))


def test_started_work_stays_and_only_its_rest_counts():
    parts = chain("j", (24, "weld"), (8, "weld"), days=(0, 7))
    given = replace(works(ANN, *parts, placed("j0", at(0, 8), at(2, 16), "ann", calendar="day")), now=at(1, 12))
    assert earliest(given).starts == {"j0": at(0, 8), "j1": at(3, 8)}
    assert row(given, "weld").cells[0][:2] == (20 * HOUR, 36 * HOUR)


def test_pinned_work_is_a_deadline_for_what_comes_before_it():
    parts = chain("j", (16, "weld"), (8, "weld"), days=(0, 14))
    plant = plant_of(works(ANN, *parts, placed("j1", at(3, 8), at(3, 16), "ann", pinned_time=True)))
    assert [[option.day for option in activity.options] for activity in plant.activities] == [[0, 1], [3]]
    given = works(ANN, *parts, placed("j1", at(1, 8), at(1, 16), "ann", pinned_time=True))
    assert "pinned work needs it by Tue 2 Feb 08:00" in wording.unfit_sentence(given, *earliest(given).unfit)


def test_a_job_behind_one_that_cannot_fit_is_not_blamed():
    given = works(ANN, *chain("a", (40, "weld"), days=(0, 2)), *chain("b", (8, "weld"), days=(0, 2)), Link("a0", "b0"))
    (unfit,) = earliest(given).unfit
    said = "a is left out: it is due Wed 3 Feb 00:00, and cannot be ready before Fri 5 Feb 16:00."
    assert wording.unfit_sentence(given, unfit) == said


def test_a_job_that_only_fits_by_the_hour_is_held_at_its_earliest():
    found = earliest(works(ANN, job("j", task("t", 6 * HOUR, "weld", pausable=True), release=at(0, 12), due=at(1, 11))))
    assert (found.starts, found.ends, found.unfit) == ({"t": at(0, 12)}, {"t": at(1, 10)}, ())


def test_unlinked_tasks_take_turns_unless_the_job_is_parallel():
    both = job("j", task("a", 8 * HOUR, "weld"), task("b", 8 * HOUR, "weld"), task("done", 0))
    assert earliest(works(ANN, both)).starts == {"a": at(0, 8), "b": at(1, 8), "done": at(1, 16)}
    assert earliest(works(ANN, replace(both, parallel=True))).starts == {"a": at(0, 8), "b": at(0, 8), "done": 0}


def test_the_crew_is_the_largest_that_there_are_people_for():
    found = earliest(
        plan(mechanic("a", "weld"), mechanic("b", "weld"), job("j", Task("t", CrewWork(600, "weld", 1, 4))))
    )
    assert (found.modes, found.ends, found.overage) == ({"t": 1}, {"t": 300}, 0)


def test_refused_jobs_are_left_out():
    given = works(job("j", task("t", HOUR, "weld"), decision=Decision.REFUSED))
    assert earliest(given).starts == {}
    assert wording.headline(given, earliest(given)) == "No work lies ahead."


def test_wanted_starts_are_brought_into_window_and_order():
    plant = plant_of(works(ANN, *chain("j", (8, "weld"), (8, "weld"), days=(0, 4))))
    times = times_of(plant, starts_near(plant, {"j0": at(30, 0), "j1": 0}))
    assert times == {"j0": (at(2, 8), at(2, 16)), "j1": (at(3, 8), at(3, 16))}


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"j0": (0, 9)}, "j0 is outside its window"),
        ({"j1": (at(4, 8), at(4, 16))}, "j1 is outside its window"),
        ({"j1": (at(1, 9), at(2, 9))}, "j1 starts too soon after j0"),
        ({"j1": (at(1, 9), at(2, 9))}, "j does two tasks at once"),
    ],
)
def test_the_checker_finds_broken_times(change, fault):
    given = works(ANN, *chain("j", (8, "weld"), (8, "weld"), days=(1, 4)))
    times = {"j0": (at(1, 8), at(1, 16)), "j1": (at(2, 8), at(2, 16))}
    assert check_times(given, times) == []
    assert fault in check_times(given, times | change)


def test_a_plan_past_a_limit_is_refused():
    with pytest.raises(limits.TooLargeError, match="at most 160 weeks"):
        plant_of(works(ANN, job("j", task("t", HOUR, "weld"), due=200 * WEEK)))


def test_the_words_never_claim_more_than_is_proved():
    given = works(ANN, *chain("j", (48, Need("weld", 3)), days=(0, 14)))
    found = earliest(given)
    assert wording.headline(given, found) == "Short of 96 hours over 2 weeks, all in weld."
    assert [wording.bound_sentence(replace(found, bound=hours * HOUR)) for hours in (0, 95.9, 96)] == [
        "Other start days may do better.",
        "No start days can bring it below 95 hours.",
        "No other start days do better.",
    ]
