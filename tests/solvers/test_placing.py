from dataclasses import replace
from itertools import pairwise, permutations
from random import Random

import pytest

from planner.domain.booking.placing import duties, headline, remarks
from planner.domain.checker import check, check_result
from planner.domain.figures import finish_of
from planner.domain.model import Booking, CrewWork, Link, Need, Task
from planner.domain.spans import HOUR
from planner.solvers import schedule
from planner.solvers.booking import place
from planner.solvers.result import Request
from tests.builders import calendar, job, mechanic, placed, plan, task, track
from tests.solvers.random_plans import solved_case

WAITS = Booking(waiting=True)
SHOP = (mechanic("ann", "fit", name="Ann"), mechanic("bo", "fit", name="Bo"), track("l", "lift", name="Lift 1"))


def tiny_request(seed):
    """Three tasks on the board, some of them held, and a job of two that wants the same time."""
    random = Random(seed)
    resources = [track("p", "pit"), mechanic("ann", "fit", "weld"), mechanic("bo", "fit")]

    def work(key):
        trade = Need(random.choice(("fit", "weld")), handover=False)
        return task(key, random.randint(1, 2), *random.choice((["pit"], [trade], ["pit", trade])))

    jobs = [job(key, *map(work, tasks), release=random.randint(0, 2), due=random.randint(3, 9))
            for key, tasks in (("A", ("a1", "a2")), ("B", ("b",)))]  # fmt: skip
    link = Link("a1", "a2", 0, random.choice((None, 1)))
    given = schedule.solve(plan(*resources, *jobs, link), Request("list", iterations=0)).plan
    given = given.with_placements(replace(p, pinned_time=random.random() < 0.15) for p in given.schedule.values())
    new = job("N", work("n1"), work("n2"), due=random.randint(4, 5), booking=Booking(waiting=random.random() < 0.4))
    return replace(given, jobs=(*given.jobs, new), frozen_until=random.choice((None, None, 1)))


def fewest_moves(given):
    """By trying every start and every resource; None if the job has no place."""
    limits = {each.id: max(each.due, finish_of(given, each) or 0) for each in given.jobs}
    least = None

    def options(key):
        old, (mode,) = given.schedule.get(key), given.task[key].modes
        yield from filter(None, [old])
        if old is None or not (old.pinned_time or old.start < given.free_from):
            for start in range(given.free_from, limits[given.job_of[key].id] - mode.duration + 1):
                for team in permutations(given.resources, len(mode.needs)):
                    if all(resource.has(need.skill) for resource, need in zip(team, mode.needs, strict=True)):
                        yield placed(key, start, start + mode.duration, *(resource.id for resource in team))

    def extend(partial, tasks, moves):
        nonlocal least
        if len(partial.schedule) == 2 and given.job["N"].booking.waiting and not is_unbroken(partial.schedule.values()):
            return
        if not tasks:
            least = moves
        for new in options(tasks[0]) if tasks else ():
            more = moves + (given.schedule.get(new.task, new) != new)
            if (least is None or more < least) and not check(longer := partial.with_placements([new])):
                extend(longer, tasks[1:], more)

    extend(given.with_schedule({}), ["n1", "n2", *given.schedule], 0)
    return least


def is_unbroken(placements):
    return all(a.end == b.start for a, b in pairwise(sorted(placements, key=lambda placement: placement.start)))


def assert_harmless(given, placing):
    assert not check_result(given, placing.plan) and placing.plan.jobs == given.jobs
    for other in (other for other in given.jobs if other.id != placing.job and finish_of(given, other) is not None):
        assert other.lateness(finish_of(placing.plan, other)) <= other.lateness(finish_of(given, other))


@pytest.mark.parametrize("seed", range(40))
def test_a_job_is_placed_whenever_it_can_be_and_by_the_fewest_moves(seed):
    given = tiny_request(seed)
    placing = place(given, "N", 20)
    assert_harmless(given, placing)
    assert (len(placing.changes) if placing.placed else None) == fewest_moves(given)
    assert not (placing.placed and given.job["N"].booking.waiting) or is_unbroken(placing.placements)


@pytest.mark.parametrize("seed", range(30))
def test_plans_with_every_feature_come_to_no_harm(seed):
    solved = solved_case(Random(seed), 2).plan
    wanted = solved.jobs[seed % len(solved.jobs)]
    given = solved.with_schedule({key: p for key, p in solved.schedule.items() if solved.job_of[key] is not wanted})
    placing = place(given, wanted.id, 0.3)
    assert set(check_result(given, placing.plan)) <= set(check(given))
    assert placing.placed == (placing.ready is not None and not wanted.lateness(placing.ready))
    assert placing.placed or (remarks(placing) and not placing.changes)


def lift_taken(**fields):
    """The van has the lift from 0:00 to 2:00, which is when the car wants it."""
    van = job("Van", task("v", 2 * HOUR, "lift", "fit", name="Clutch"), due=fields.pop("due", 3 * HOUR))
    car = job("Car", task("c", HOUR, "lift", "fit", name="Tyres"), due=HOUR + fields.get("now", 0))
    now = fields.pop("now", 0)
    return plan(*SHOP, van, car, placed("v", 0, 2 * HOUR, "l", "ann", **fields), now=now)


def test_it_says_who_does_what_and_what_had_to_move():
    placing = place(lift_taken(), "Car", 20)
    assert headline(placing) == "Placed on the board with 1 other task moved: ready Mon 1 Feb 01:00."
    assert duties(placing) == ["Mon 1 Feb 00:00–01:00 Tyres: Lift 1 and Ann"]
    assert remarks(placing)[0].startswith("Clutch on Van moves 1 h later: ")


def test_a_forced_job_that_has_a_place_is_said_to_be_short_even_so():
    car = job("Car", task("c", HOUR, "fit"), due=HOUR, booking=Booking(forced=True))
    assert remarks(place(plan(*SHOP, car), "Car"))[0].startswith("The hours are short all the same")


def test_many_moves_of_one_job_are_counted():
    van = job("Van", *(task(f"v{n}", 10, "lift") for n in range(6)), due=2 * HOUR)
    board = (placed(f"v{n}", 10 * n, 10 * n + 10, "l") for n in range(6))
    placing = place(plan(*SHOP, van, job("Car", task("c", HOUR, "lift"), due=HOUR), *board), "Car", 20)
    assert remarks(placing)[1:] == ["5 more tasks of Van move too. It is then ready Mon 1 Feb 02:00."]


@pytest.mark.parametrize("hold", [{"due": 2 * HOUR}, {"pinned_time": True}, {"pinned_resources": True}, {"now": 1}])
def test_the_lift_is_named_if_what_has_it_may_not_move(hold):
    placing = place(lift_taken(**hold), "Car", 20)
    assert (placing.placed, placing.changes, placing.cut_short, placing.ready) == (False, (), False, 3 * HOUR)
    assert remarks(placing) == ["Tyres needs “lift” for 1 h, and Lift 1 is taken by Clutch on Van."]


def test_nothing_moves_without_seconds():
    placing = place(lift_taken(), "Car", 0)
    assert (placing.placed, placing.cut_short) == (False, True)


@pytest.mark.parametrize(("due", "fits"), [(2 * HOUR, False), (3 * HOUR, True)])
def test_jobs_that_are_not_on_the_board_keep_their_room(due, fits):
    given = lift_taken(due=due).with_schedule({})
    placing = place(given, "Car", 20)
    assert (placing.placed, placing.along, placing.changes) == (fits, ("Van",), ())
    assert placing.plan.schedule["v"].end <= due and not check(placing.plan)


def test_conflicts_elsewhere_on_the_board_are_left_alone():
    others = [part for key in "xy" for part in (job(key, task(key, 10, "bo")), placed(key, 500, 510, "bo"))]
    given = lift_taken()
    given = plan(*given.resources, *given.jobs, *given.schedule.values(), *others)
    placing = place(given, "Car", 20)
    assert placing.placed and check(placing.plan) == check(given) != []


def with_lunch(*jobs):
    return plan(calendar("day", (8, 12), (13, 17)), mechanic("ann", "fit", calendar="day"), *jobs)


def test_work_that_is_longer_than_any_stretch_of_a_shift_is_said_to_be():
    placing = place(with_lunch(job("Car", task("c", 5 * HOUR, "fit", name="Clutch"), due=17 * HOUR)), "Car", 20)
    assert not placing.placed and placing.needs_pauses
    assert remarks(placing)[0] == "Clutch needs “fit” for 5 h without a pause, and no shift covers that."


@pytest.mark.parametrize(("due", "booking", "paused"), [(14, None, ("long",)), (17, None, ()), (14, WAITS, ())])
def test_an_amount_of_work_pauses_over_a_break_only_if_it_must_and_nobody_waits(due, booking, paused):
    tasks = Task("short", CrewWork(30, "fit")), Task("long", CrewWork(3 * HOUR, "fit"), name="Clutch")
    car = job("Car", *tasks, release=9 * HOUR + 30, due=due * HOUR, booking=booking)
    placing = place(with_lunch(car), "Car", 20)
    assert (placing.placed, placing.paused) == (booking is None, paused) and not check(placing.plan)
    assert tuple(task.id for task in placing.plan.job["Car"].tasks if task.pausable) == paused
    assert ("Work is allowed to pause over a break: Clutch." in remarks(placing)) == bool(paused)


@pytest.mark.parametrize(("hours", "fits"), [(3, True), (4, False)])
def test_the_hours_of_such_work_are_not_given_away(hours, fits):
    van = job("Van", task("v", 5 * HOUR, "fit"), due=17 * HOUR)
    given = with_lunch(van, job("Car", task("c", hours * HOUR, "fit"), due=17 * HOUR))
    placing = place(given, "Car", 20)
    assert placing.placed == fits and "v" not in placing.plan.schedule and placing.plan.jobs == given.jobs
    assert remarks(placing)[-1] == "No place was found for Van, even without this job."


def test_a_customer_who_waits_is_not_kept_over_lunch():
    tasks = task("a", HOUR, "fit", pausable=True), task("b", HOUR, "fit", pausable=True)
    car = job("Car", *tasks, release=10 * HOUR + 30, due=16 * HOUR)
    assert place(with_lunch(car), "Car").ready == 13 * HOUR + 30
    assert [p.start for p in place(with_lunch(replace(car, booking=WAITS)), "Car").placements] == [13 * HOUR, 14 * HOUR]


def test_other_customers_who_wait_are_placed_unbroken_and_then_stay():
    van = job("Van", task("a", HOUR, "fit"), task("b", HOUR, "fit"), release=11 * HOUR, due=17 * HOUR, booking=WAITS)
    placing = place(with_lunch(van, job("Car", task("c", HOUR, "fit"), release=13 * HOUR, due=14 * HOUR)), "Car", 20)
    assert not placing.placed and [placing.plan.schedule[key].start for key in "ab"] == [13 * HOUR, 14 * HOUR]
