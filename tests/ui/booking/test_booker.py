"""Storing a booking from the window, and the substitute vehicles on the Workshop page."""

from dataclasses import replace
from threading import Event

import pytest

from planner.domain.booking.substitutes import vehicle_of
from planner.domain.checker import check
from planner.domain.scenarios import LIVE
from planner.domain.spans import HOUR
from planner.persistence import files
from planner.persistence.errors import DisconnectedError
from planner.persistence.store.store import Store
from planner.solvers.booking import take, try_order
from planner.ui.booking.booker import Booker
from planner.ui.booking.register import Register
from tests.front_desk import garage, order, repair
from tests.ui.keeping import PATIENCE, settle
from tests.ui.typist import click, column, keys


class Desk:
    def __init__(self, window, qtbot, place):
        self.window, self.document, self.qtbot, self.place = window, window.document, qtbot, place
        files.save(garage(), place)
        window.filing.open(place)
        settle(qtbot, window)
        window.follower.timer.stop()
        self.booker = Booker(window, Register(window, window))

    def book(self, order, *, placed=False):
        """The job's id, or why not."""
        heard = []
        tried = try_order(self.document.plan, order, Event()) if placed else None
        self.booker.book(order, tried, lambda job, _: heard.append(job), heard.append)
        self.settle()
        (outcome,) = heard
        return outcome

    def book_elsewhere(self, order):
        with Store(self.place, "Peter") as store:
            store.update(lambda plans: plans.with_plan(LIVE, take(plans.live, order)))

    def run(self, command):
        self.window.commands[command].trigger()
        self.settle()

    def settle(self):
        settle(self.qtbot, self.window)
        self.window.follower.look()
        self.qtbot.waitUntil(lambda: not self.window.follower.background.doing, timeout=PATIENCE)

    @property
    def jobs(self):
        """Those in the window, and those stored."""
        return list(self.document.plan.job), list(files.load(self.place).plan.job)


@pytest.fixture(params=["document", "server"])
def desk(request, window, qtbot, tmp_path):
    place = tmp_path / "garage.planner" if request.param == "document" else request.getfixturevalue("address")
    return Desk(window, qtbot, place)


def test_a_booking_is_stored_at_once_and_cancelled_by_undoing_and_saving(desk):
    assert desk.book(order("a", 2, substitute="van")) == "a"
    assert desk.jobs == (["a"], ["a"]) and not desk.document.modified
    desk.run("undo")
    assert desk.document.modified
    desk.run("save")
    assert desk.jobs == ([], [])


def test_unsaved_edits_stay_unsaved_and_others_bookings_come_in(desk):
    desk.document.apply("Rename", replace(desk.document.plan, name="Mine"))
    desk.book_elsewhere(order("a", 2, substitute="small"))
    assert desk.book(order("a", 2, substitute="small"), placed=True) == "a-2"
    assert desk.document.plan.schedule and not files.load(desk.place).plan.schedule
    assert desk.jobs == (["a", "a-2"], ["a", "a-2"]) and vehicle_of(desk.document.plan.job["a-2"]) == "ka"
    assert (desk.document.plan.name, files.load(desk.place).plan.name, desk.document.modified) == ("Mine", "", True)
    desk.run("undo")
    desk.run("save")
    assert desk.jobs == (["a"], ["a"]) and files.load(desk.place).plan.name == "Mine"


def test_a_place_that_another_desk_has_just_taken_is_found_anew_in_the_same_save(desk):
    with Store(desk.place, "Peter") as store:
        theirs = store.update(lambda plans: plans.with_plan(LIVE, try_order(plans.live, order("p", 2), Event()).plan))
        desk.book(order("john", 3), placed=True)
        save, stored = store.latest(), store.read().plans.live
    assert save.number == theirs.save.number + 1 and stored == desk.document.plan and not desk.document.modified
    assert sorted(at.start for at in stored.schedule.values()) == [8 * HOUR, 10 * HOUR] and not check(stored)
    desk.run("undo")
    assert desk.document.plan == theirs.plans.live


def test_the_desk_that_comes_second_is_refused_and_sees_why(desk):
    desk.book_elsewhere(order("peter", 6))
    assert "1 h" in (said := desk.book(order("john", 3))) and "Another desk has just booked peter" in said
    assert desk.jobs == (["peter"], ["peter"]) and not desk.document.modified


def test_a_booking_whose_answer_was_lost_is_not_stored_twice(desk, monkeypatch):
    def cut_off(store, *arguments, update=Store.update):
        update(store, *arguments)
        raise DisconnectedError(desk.place, "the line dropped")

    with monkeypatch.context() as patch:
        patch.setattr(Store, "update", cut_off)
        assert "may or may not be booked" in desk.book(order("a", 2), placed=True)
    assert desk.book(order("a", 2), placed=True) == "a" and desk.jobs == (["a"], ["a"])
    assert desk.document.plan == files.load(desk.place).plan and desk.document.plan.schedule


def test_in_a_json_plan_a_booking_is_an_edit_that_is_checked(window, qtbot, tmp_path):
    desk = Desk(window, qtbot, tmp_path / "garage.json")
    assert desk.book(order("a", 6)) == "a" and "1 h" in desk.book(order("b", 3))
    assert desk.jobs == (["a"], []) and desk.document.modified and desk.document.history.count() == 1


def test_a_double_reservation_is_listed_and_mended_with_a_new_vehicle(open_window):
    window = open_window(garage(repair("a", 1, vehicle="van"), repair("b", 1, vehicle="van")))

    def listed():
        return [finding for finding in window.problems.findings if "reserved for both a and b" in finding.sentence]

    assert listed()
    section = window.workshop.open("Substitute vehicles")
    click(section.vehicles, 3, "Name")
    keys("Transit\tvan\n")
    click(section.reservations, 1, "Vehicle")
    keys("Transit\n")
    assert column(section.reservations, "Vehicle") == ["van", "Transit"] and not listed()
