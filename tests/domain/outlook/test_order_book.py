from dataclasses import replace
from datetime import date, datetime

import pytest

from planner.domain.model import Link, Need, Task
from planner.domain.outlook.loading import wording
from planner.domain.outlook.loading.book import UnfitOrder, Wait, Why
from planner.domain.outlook.loading.checker import Rule, faults
from planner.domain.outlook.loading.reading import read_book
from planner.domain.outlook.loading.result import Ask, Loading
from planner.domain.outlook.loading.roster import Roster
from planner.domain.spans import DAY, HOUR
from tests.builders import calendar, job, mechanic, mode, placed, plan, task, track
from tests.order_books import SHIFT, crew_task, on, order, order_of, staff, workshop


def capacities(book):
    return {day: book.capacity(day) for day in book.days}


def test_capacity_comes_from_shifts_less_absences_and_closed_days():
    half = mechanic("half", "fitter", calendar="day", down=((DAY + 12 * HOUR, 2 * DAY),))
    book = read_book(workshop(*staff([2, 1, 2, 0]), half, order("A", (0, 4), 1), closed=(on(2),)))
    assert capacities(book) == {on(0): 3, on(1): 1.5, on(3): 1}


def test_a_night_shift_counts_for_the_day_it_begins_even_when_the_clocks_change():
    night = calendar("night", (22, 6), days=(4, 5)), mechanic("owl", "fitter", calendar="night")
    book = read_book(plan(*night, order("A", (0, 7), 1), start=datetime(2027, 3, 22), timezone="Europe/Amsterdam"))
    assert capacities(book) == {date(2027, 3, 26): 1, date(2027, 3, 27): 1}


def test_started_work_takes_its_mechanic_and_promises_its_order():
    started = order_of("A", (0, 4), task("first", 2 * SHIFT, "fitter", pausable=True), crew_task("second", 1))
    running = placed("first", 8 * HOUR, DAY + 16 * HOUR, "fitter-0", calendar="day")
    done = order_of("B", (0, 1), task("b", HOUR, "fitter")), placed("b", 8 * HOUR, 9 * HOUR, "fitter-1")
    book = read_book(workshop(*staff([2] * 4), started, running, *done, Link("first", "second"), now=DAY))
    assert capacities(book) == {on(1): 1, on(2): 2, on(3): 2}
    assert [(order.job, order.promised) for order in book.orders] == [("A", True)]
    assert {task: part.days for task, part in book.part.items()} == {"second": (on(2), on(3))}


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (crew_task("a", 2.5, 1, 9), (3, 1, 3, SHIFT)),
        (crew_task("a", 4, 3, 3), (6, 3, 3, SHIFT)),
        (crew_task("a", 0.5, 2, 4), (2, 2, 2, 2 * HOUR)),
        (task("a", 12 * HOUR, Need("fitter", 2), "pit", pausable=True), (4, 2, 2, 6 * HOUR)),
        (Task("a", (mode(HOUR, Need("fitter", 3)), mode(2 * HOUR, "fitter"), mode(5, "nobody"))), (1, 1, 1, 2 * HOUR)),
    ],
)
def test_each_shape_of_task_becomes_crews_by_the_day(given, expected):
    part = read_book(workshop(*staff([1]), track("pit"), order_of("A", (0, 5), given))).part["a"]
    assert (part.work, part.least, part.most, part.minutes, part.others) == (*expected, ())


def test_a_task_without_mechanics_only_takes_time():
    tasks = crew_task("paint", 1), task("dry", 2 * DAY), task("signed", 0), crew_task("fit", 1)
    links = Link("paint", "dry"), Link("dry", "signed"), Link("signed", "fit")
    book = read_book(workshop(*staff([1]), order_of("A", (0, 5), *tasks), *links))
    assert book.waits == (Wait("paint", "fit", 3),)
    assert [part.days for part in book.part.values()] == [(on(0), on(1)), (on(3), on(4))]


def test_a_job_that_fits_to_the_minute_is_not_lost_to_whole_days():
    tasks = [task(key, 5 * HOUR, "fitter", pausable=True) for key in "abc"]
    book = read_book(workshop(*staff([1]), order_of("A", (0, 2), *tasks), Link("a", "b"), Link("b", "c")))
    assert book.earliest == {"a": {on(0): 1}, "b": {on(0): 1, on(1): 1}, "c": {on(1): 1}}


def test_orders_that_cannot_fit_their_own_window_are_named_with_the_reason():
    orders = order("A", (0, 1), 1), order("B", (5, 7), 1), order("C", (1, 3), 5, 1, 2), order("D", (1, 3), 1)
    given = workshop(*staff([1]), *orders, order("E", (1, 5), 2), Link("e", "d"), days=range(5), now=DAY)
    book = read_book(given)
    assert book.unfit == tuple(map(UnfitOrder, "ABCD", (Why.OVERDUE, Why.CLOSED, Why.TOO_SHORT, Why.WAITS)))
    assert list(book.order) == ["E"]
    assert wording.unfit_sentence(given, book.unfit[1]) == (
        "B cannot be done by Mon 8 Feb 00:00: no mechanic has a shift in its window."
    )


def test_a_roster_passes_work_on_to_free_a_skill():
    people = *staff([1], "a", "b"), *staff([1], "b", "c"), *staff([1], "c", "d")
    book = read_book(workshop(*people, job("A", *(crew_task(skill, 1, skill=skill) for skill in "abcd"))))
    assert not Roster(book, on(0), dict.fromkeys("cba", SHIFT)).lacking
    assert Roster(book, on(0), dict.fromkeys("cbad", SHIFT)).hired() == {"d": 1}


@pytest.mark.parametrize(
    ("a", "b", "rule"),
    [
        ({0: 2, 1: 2, 2: 1}, {4: 1}, None),
        ({0: 2, 1: 2}, {4: 1}, Rule.WORK),
        ({0: 2, 1: 2, 2: 1}, {9: 1}, Rule.WINDOW),
        ({0: 4, 1: 1}, {4: 1}, Rule.CREW),
        ({0: 3, 2: 2}, {4: 1}, Rule.PAUSE),
        ({0: 2, 1: 1, 2: 2}, {4: 1}, Rule.MONOTONE),
        ({2: 2, 3: 3}, {4: 1}, Rule.CAPACITY),
        ({1: 2, 2: 2, 3: 1}, {2: 1}, Rule.WAIT),
        ({1: 2, 2: 2, 3: 1}, {2: 1}, Rule.ONE_AT_A_TIME),
    ],
)
def test_the_checker_finds_each_broken_rule(a, b, rule):
    both = order_of("A", (0, 5), crew_task("a", 5, 1, 3), crew_task("b", 1))
    book = read_book(workshop(*staff([4, 4, 4, 2, 4]), both, Link("a", "b")))
    crews = {key: {on(day): size for day, size in crew.items()} for key, crew in (("a", a), ("b", b))}
    loading = Loading(book, Ask(monotone=True), ("A",), crews)
    broken = {fault.rule for fault in faults(loading)}
    assert rule in broken if rule else not broken
    assert Rule.TAKEN in {fault.rule for fault in faults(replace(loading, accepted=()))}
