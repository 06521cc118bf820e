from dataclasses import replace
from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner.domain.checker import check
from planner.domain.disruptions.settling import impossible
from planner.domain.model import Link, Project, Repeat, Routine, Template, Upkeep
from planner.domain.setup.rolling import next_name, roll_forward
from planner.domain.spans import DAY, HOUR, WEEK
from planner.domain.wording import when
from planner.persistence.examples import examples
from tests import strategies
from tests.builders import calendar, job, mechanic, placed, plan, task, track


def test_finished_work_goes_and_the_rest_keeps_its_moment_links_and_pins():
    rolled = roll_forward(
        plan(
            mechanic("ann", down=((0, 10), (WEEK + 600, WEEK + 700))),
            job("done", task("d", 60)),
            job(
                "open", task("a", 60), task("b", 120, "ann"), task("c", 30), task("e", 30), release=DAY, due=WEEK + DAY
            ),
            Link("a", "b"),
            Link("b", "c", 10),
            placed("d", 20, 80),
            placed("a", DAY, DAY + 60),
            placed("b", WEEK - 30, WEEK + 90, "ann"),
            placed("c", WEEK + 100, WEEK + 130, pinned_time=True),
            frozen_until=WEEK + 200,
        )
    )
    assert rolled.plan == plan(
        mechanic("ann", down=((600, 700),)),
        job("open", task("b", 120, "ann"), task("c", 30), task("e", 30), release=DAY - WEEK, due=DAY),
        Link("b", "c", 10),
        placed("b", -30, 90, "ann"),
        placed("c", 100, 130, pinned_time=True),
        start=datetime(2027, 2, 8),
        frozen_until=200,
    )
    assert (rolled.finished_jobs, rolled.finished_tasks, rolled.held_up) == (1, 2, 0)


def test_a_wait_after_finished_work_still_holds():
    paint = plan(
        job("j", task("paint", 60), task("wash", 30)), Link("paint", "wash", 240), placed("paint", WEEK - 60, WEEK)
    )
    after = roll_forward(paint).plan
    assert check(after.with_placements([placed("wash", 0, 30)]))
    assert not check(after.with_placements([placed("wash", 240, 270)]))


def test_only_what_is_done_by_now_may_count_as_done():
    before = plan(
        job("j", task("a", 60), task("b", 100, name="Weld"), task("c", 30)),
        Link("b", "c"),
        placed("a", 0, 60),
        placed("b", 60, 160),
        placed("c", DAY, DAY + 30),
        now=100,
    )
    rolled = roll_forward(before, as_planned=False)
    assert [(t.label, t.shape.duration) for t in rolled.plan.task.values()] == [("Weld (rest)", 60), ("c", 30)]
    assert (rolled.plan.links, rolled.plan.schedule, rolled.held_up) == ((Link("b-rest", "c"),), {}, 2)


@pytest.mark.parametrize("monday", [datetime(2027, 3, 22), datetime(2027, 10, 25), datetime(2027, 3, 15)])
def test_clock_times_hold_across_a_clock_change(monday):
    base = plan(start=monday, timezone="Europe/Amsterdam")
    sunday, tuesday = (base.clock.at(date.fromordinal(monday.toordinal() + days), 9 * HOUR) for days in (6, 8))
    before = plan(
        calendar("day", (9, 17)),
        mechanic("ann", calendar="day"),
        job("bus", task("a", 60, "ann"), release=sunday, due=sunday + 120, repeat=Repeat()),
        job("van", task("b", 60, "ann"), release=tuesday),
        placed("a", sunday, sunday + 60, "ann"),
        placed("b", tuesday, tuesday + 60, "ann"),
        start=monday,
        timezone="Europe/Amsterdam",
    )
    after = roll_forward(before).plan
    van, bus = after.jobs
    assert when(after, after.schedule["b"].start) == when(after, van.release) == when(before, tuesday)
    times = bus.release, after.schedule[bus.tasks[0].id].start, bus.due
    assert [f"{after.clock.local(minute):%a %H:%M}" for minute in times] == ["Sun 09:00", "Sun 09:00", "Sun 11:00"]
    assert not check(after)


def test_a_visit_comes_back_once_in_its_period_however_the_weeks_are_rolled():
    week = plan(job("bus", task("a", 60), release=DAY, repeat=Repeat(2)), placed("a", DAY, DAY + 60))
    at_once, arrivals = roll_forward(week, 4).plan, []
    for _ in range(4):
        week = roll_forward(week).plan
        arrivals.append([when(week, visit.release) for visit in week.jobs])
    assert arrivals == [["Tue 16 Feb 00:00"]] * 2 + [["Tue 2 Mar 00:00"]] * 2
    assert at_once.jobs == week.jobs


def test_an_unfinished_visit_stays_beside_the_next_which_takes_its_template():
    usual = Template("usual", (task("x", 10, name="Look"),))
    after = roll_forward(plan(job("bus", task("a", 60), repeat=Repeat(1, "usual")), templates=(usual,))).plan
    assert [(j.label, j.repeat, j.tasks[0].label) for j in after.jobs] == [
        ("bus", None, "a"),
        ("bus", Repeat(1, "usual"), "Look"),
    ]


def test_a_visit_does_not_take_its_usual_slot_if_that_is_gone():
    before = plan(
        mechanic("ann", down=((WEEK, WEEK + DAY),)),
        job("bus", task("a", 60, "ann"), task("b", 60), repeat=Repeat()),
        Link("a", "b"),
        placed("a", 0, 60, "ann"),
        placed("b", DAY, DAY + 60),
    )
    after = roll_forward(before).plan
    assert (len(after.task), after.schedule) == (2, {})


def test_upkeep_moves_up_a_week():
    works = (Routine("tamp", 2), Project("past", 1, 0, 0), Project("begun", 2, 0, 0), Project("ahead", 1, 1, 2))
    upkeep = Upkeep("east", 3, (1, 2, 3), 1, (4, 5, 6), works, (("tamp", "past"), ("tamp", "ahead")))
    rolled = roll_forward(plan(track("east"), upkeep=(upkeep,)))
    later = (works[0], Project("begun", 1, 0, 0), Project("ahead", 1, 0, 1))
    assert rolled.plan.upkeep == (Upkeep("east", 3, (2, 3, 3), 1, (5, 6, 6), later, (("tamp", "ahead"),)),)
    assert rolled.past_projects == ("past",)


@pytest.mark.parametrize(("name", "expected"), [("Depot, week 53", "Depot, week 1"), ("Depot", "Depot, week 1")])
def test_the_name_takes_the_next_iso_week(name, expected):
    assert next_name(plan(start=datetime(2026, 12, 28), name=name), 1) == expected


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.title)
def test_an_example_rolls_without_a_conflict(example):
    rolled = roll_forward(example.load())
    assert rolled.visits
    assert not check(rolled.plan)


@given(strategies.stored_plans(), st.booleans(), st.integers(0, 400))
def test_no_unfinished_work_is_lost_and_the_past_stays_possible(before, as_planned, ago):
    """The schedule is moved to lie across the end of the week."""
    late = [
        replace(
            p,
            start=p.start + WEEK - ago,
            end=p.end + WEEK - ago,
            uses=tuple(use._replace(start=use.start + WEEK - ago, end=use.end + WEEK - ago) for use in p.uses),
        )
        for p in before.schedule.values()
    ]
    before = replace(before, timezone="UTC").with_placements(late)
    after = roll_forward(before, as_planned=as_planned).plan
    assert {key for key in before.task if key not in before.schedule or before.schedule[key].start >= WEEK} <= set(
        after.task
    )
    assert not impossible(after)
