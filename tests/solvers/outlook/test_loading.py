from dataclasses import replace
from random import Random
from threading import Event

import pytest
from hypothesis import given, settings

from planner.domain.model import Decision, Link
from planner.domain.outlook.loading import wording
from planner.domain.outlook.loading.checker import faults
from planner.domain.outlook.loading.reading import read_book
from planner.domain.outlook.loading.result import Ask, Bottleneck, Goal, Loading
from planner.domain.spans import DAY
from planner.solvers.budget import Budget
from planner.solvers.engines.limit import Limit
from planner.solvers.outlook.loading import load_orders, planning, program, search
from planner.solvers.outlook.loading.heuristics import wander
from tests.builders import job, machine, plan, task
from tests.order_books import crew_task, on, order, order_of, staff, workshop
from tests.strategies import plans

EXTRA, REVENUE = Ask(seconds=600), Ask(Goal.REVENUE, seconds=600)
UNBROKEN, MONOTONE = replace(EXTRA, pauses=False), replace(EXTRA, monotone=True)


@pytest.fixture(autouse=True)
def _no_hurry(monkeypatch):
    monkeypatch.setattr(planning, "_CLASH_SECONDS", 600)
    monkeypatch.setattr(planning, "_TIDY_SECONDS", 600)


def test_a_pause_or_a_dip_can_save_extra_workers():
    gap = workshop(*staff([2, 0, 2]), order("A", (0, 3), 4, 1, 2))
    dip = workshop(*staff([3, 1, 3]), order("A", (0, 3), 7, 1, 3))
    assert [load_orders(gap, ask).value for ask in (EXTRA, UNBROKEN, MONOTONE)] == [0, 1, 1]
    assert [load_orders(dip, ask).value for ask in (EXTRA, UNBROKEN, MONOTONE)] == [0, 0, 1]


def test_a_closed_day_is_no_pause_and_nobody_is_hired_for_it():
    found = load_orders(workshop(*staff([1] * 8), order("A", (4, 8), 4, 2, 2), days=range(5)), UNBROKEN)
    assert found.crews == {"a": {on(4): 2, on(7): 2}}
    assert found.extra == {on(4): {"fitter": 1}, on(7): {"fitter": 1}}


def test_the_flow_alone_answers_when_any_crew_will_do_and_names_the_full_days(monkeypatch):
    monkeypatch.setattr(program, "solve", None)
    orders = (
        order("A", (0, 2), 4, 1, 3),
        order("B", (1, 3), 3, 1, 2),
        order("C", (3, 5), 2),
        order("D", (5, 6), 3, 1, 3),
    )
    given = workshop(*staff([2] * 6), *orders)
    found = load_orders(given, EXTRA)
    assert (found.value, found.proved, found.fits) == (2, True, False)
    assert found.causes == (
        Bottleneck(("A", "B"), (on(0), on(1)), ("fitter",), 5, 4),
        Bottleneck(("D",), (on(5),), ("fitter",), 3, 2),
    )
    assert wording.cause_sentence(given, found.book, found.causes[0]) == (
        "Mon 1 Feb – Tue 2 Feb: A and B need at least 5 worker-days (fitter), and there are 4."
    )


def test_crews_that_clash_are_named_without_the_bystanders():
    pairs = [order(key, (0, 2), 2, 2, 2) for key in "ABC"]
    found = load_orders(workshop(*staff([3, 3, 3]), order("D", (1, 3), 1), *pairs), EXTRA)
    assert found.causes == (Bottleneck(("A", "B", "C"), (on(0), on(1)), ("fitter",), minimal=True),)


def test_someone_with_two_skills_does_one_thing_at_a_time():
    both = order_of("A", (0, 1), crew_task("a", 1, also=["welder"]))
    assert load_orders(workshop(*staff([1], "fitter", "welder"), both), EXTRA).value == 1
    assert load_orders(workshop(*staff([1], "fitter", "welder"), *staff([1]), both), EXTRA).value == 0


def test_decisions_come_before_revenue():
    def taken(**decisions):
        orders = [order(key, (0, 1), 1, revenue=pay, decision=decisions.get(key)) for pay, key in enumerate("ABC", 1)]
        found = load_orders(workshop(*staff([1]), *orders), REVENUE)
        return found.accepted, found.extra_days

    assert taken() == (("C",), 0)
    assert taken(C=Decision.REFUSED) == (("B",), 0)
    assert taken(A=Decision.ACCEPTED) == (("A",), 0)
    assert taken(A=Decision.ACCEPTED, B=Decision.ACCEPTED) == (("A", "B"), 1)


def test_orders_without_revenue_fill_what_is_left_and_those_at_a_loss_are_declined():
    pays = {"A": None, "B": 0.1, "C": 0.2, "D": None}
    orders = [order(key, (0, 3), 1, revenue=pay) for key, pay in pays.items()]
    found = load_orders(workshop(*staff([1] * 4), *orders, order("E", (3, 4), 1, revenue=-5)), REVENUE)
    assert (found.value, found.proved, len(found.accepted), "E" in found.declined) == (0.3, True, 3, True)


def test_a_link_between_orders_holds_only_if_both_are_taken():
    given = workshop(
        *staff([0, 1, 0]), order("A", (0, 3), 1, revenue=1), order("B", (0, 3), 1, revenue=2), Link("a", "b")
    )
    hired = load_orders(given, EXTRA)
    assert hired.value == 1
    assert max(hired.crews["a"]) < min(hired.crews["b"])
    assert load_orders(given, REVENUE).crews == {"b": {on(1): 1}}


def test_crews_are_level_where_nothing_is_lost_by_it():
    found = load_orders(workshop(*staff([4] * 4), order("A", (0, 4), 6, 1, 4), order("B", (0, 4), 6, 1, 4)), EXTRA)
    assert [sorted(crew.values()) for crew in found.crews.values()] == [[3, 3], [3, 3]]


def test_the_walk_and_the_program_for_some_orders_each_find_room_that_the_first_answer_missed():
    orders = order("A", (0, 2), 1, revenue=3), order("B", (0, 1), 1, revenue=2), order("C", (1, 4), 2, revenue=4)
    book = read_book(workshop(*staff([1] * 4), *orders))
    start = Loading(book, REVENUE, ("A", "C"), {"a": {on(0): 1}, "c": {on(2): 1, on(3): 1}})
    better = {"a": {on(1): 1}, "b": {on(0): 1}, "c": start.crews["c"]}
    assert wander(start, Budget(600, Event()), Random(0)) == better
    assert program.solve(start, ["A", "B"], Limit(600, lambda: False)).found[0] == better


def test_a_book_too_large_for_one_program_is_still_improved_and_bounded(monkeypatch):
    monkeypatch.setattr(search, "MOST_CELLS", 5)
    orders = order("A", (0, 2), 1, revenue=3), order("B", (0, 1), 1, revenue=2), order("C", (2, 6), 4, revenue=4)
    reports = []
    found = load_orders(
        workshop(*staff([1] * 6), *orders, order("D", (5, 6), 1, revenue=0.01)), REVENUE, reports.append
    )
    assert (reports[0].value, found.value, found.proved) == (7, 9, True)


def test_stop_leaves_a_valid_answer_that_claims_no_proof():
    stop = Event()
    stop.set()
    found = load_orders(workshop(*staff([1, 1]), order("A", (0, 2), 1), order("B", (0, 2), 1)), EXTRA, stop=stop)
    assert (found.value, found.proved, found.fits, list(faults(found))) == (1, False, None, [])
    assert wording.proof_sentence(found) == "Fewer may do, or even none."


def test_stop_does_not_wait_for_the_flow():
    given, stop = workshop(*staff([1]), order("A", (0, 2), 2), order("B", (0, 2), 2)), Event()
    assert load_orders(given, EXTRA).bound
    stop.set()
    found = load_orders(given, EXTRA, stop=stop)
    assert (found.bound, found.causes, list(faults(found))) == (0, (), [])


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (plan(), "no open orders"),
        (plan(machine("lathe"), job("A", task("a", 60, "lathe"))), "no mechanics"),
        (workshop(*staff([1]), order("A", (0, 2000), 1)), "up to 1,098"),
        (workshop(*staff([1]), order("A", (0, 1), 2)), "No order can be done"),
        (workshop(*staff([1]), job("A", crew_task("a", 200), release=30 * DAY)), "can do the one order"),
    ],
)
def test_an_unusual_plan_gets_plain_words(given, words):
    assert words in wording.headline(load_orders(given, EXTRA))


@settings(max_examples=8)
@given(plans())
def test_any_plan_gets_a_valid_loading(any_plan):
    for ask in (Ask(monotone=True, seconds=0.02), Ask(Goal.REVENUE, seconds=0.02)):
        found = load_orders(any_plan, ask)
        assert not list(faults(found))
        assert found.refusal or ask.goal is Goal.REVENUE or found.crews.keys() == found.book.part.keys()
