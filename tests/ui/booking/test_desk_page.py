"""The receptionist's side of the Booking page."""

from dataclasses import replace
from itertools import count
from threading import Event, Lock

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain.checker import check
from planner.domain.model import Booking, Template
from planner.domain.scenarios import LIVE
from planner.domain.spans import DAY, HOUR
from planner.persistence import files
from planner.persistence.store.store import Store
from planner.solvers import booking
from planner.solvers.booking import ledger, take
from planner.solvers.booking.program import Program
from planner.ui.booking import page as page_module
from tests.builders import calendar
from tests.front_desk import garage, order, repair
from tests.ui.hand import LEFT, Hand
from tests.ui.keeping import PATIENCE, settle
from tests.ui.typist import keys

Key = Qt.Key


class ThisProcess:
    """All of these share one warm desk, so each question comes with its plan and waits its turn."""

    turn, pids = Lock(), count()

    @property
    def pid(self):
        return next(self.pids)

    def start(self):
        pass

    stop = close = start

    def ask(self, question, *arguments, watch):
        with self.turn:
            return question(*arguments, watch, Event())


class Receptionist:
    def __init__(self, window, qtbot):
        self.window, self.qtbot, self.document = window, qtbot, window.document
        Hand(window).press("Alt+5")
        self.page = window.booking
        self.form, self.answer = self.page.form, self.page.answer
        self.page.register.watch.stop()

    def asks(self, work, question=0, name="Jansen"):
        """By keyboard alone, from the name onwards."""
        keys(f"{name}\t\ti\t{work}\t\t\t" + "<Down>" * question)
        return self.waits()

    def waits(self):
        page, filing = self.page, self.window.filing
        self.qtbot.waitUntil(
            lambda: not (page.inquiry.pause.isActive() or page.desk.busy or page.board.busy or filing.background.doing),
            timeout=PATIENCE,
        )
        return self.answer.verdict.text()

    def chooses(self, row, rows=None):
        rows = rows or self.answer.offers
        QTest.mouseClick(rows.viewport(), LEFT, pos=rows.visualItemRect(rows.item(row)).center())
        self.waits()

    def presses(self, button):
        QTest.mouseClick(button, LEFT)
        self.waits()
        return self.answer.notice.message.text()


def lines(rows):
    return [rows.item(row).text() for row in range(rows.count())]


@pytest.fixture
def sit(open_window, qtbot, monkeypatch):
    monkeypatch.setattr(page_module, "SolverProcess", ThisProcess)

    def sit(plan, place=None):
        window = open_window(None if place else plan)
        if place:
            files.save(plan, place)
            window.filing.open(place)
            settle(qtbot, window)
        return Receptionist(window, qtbot)

    return sit


def book_elsewhere(place, order):
    with Store(place, "Peter") as store:
        store.update(lambda plans: plans.with_plan(LIVE, take(plans.live, order)))


def test_a_waiting_customer_is_booked_placed_and_undone_by_keyboard(sit, tmp_path):
    desk = sit(garage(), place := tmp_path / "garage.planner")
    assert desk.asks("2 h", question=3) == "They can wait for it Mon 1 Feb 08:00–10:00."
    assert "Ada" in lines(desk.answer.trial)[1]
    Hand(desk.window).press("Ctrl+Return")
    desk.waits()
    stored = files.load(place).plan
    (job,) = stored.jobs
    assert (job.name, job.due, job.booking) == ("Jansen", 10 * HOUR, Booking(waiting=True))
    assert stored.schedule[job.tasks[0].id].start == 8 * HOUR and not desk.document.modified
    assert lines(desk.page.bookings.list) == ["Jansen\nMon 1 Feb 08:00–10:00, customer waits"]
    Hand(desk.window).press("Ctrl+Z")
    assert desk.document.plan == garage() and desk.answer.notice.isHidden()


def test_a_no_says_what_is_short_and_can_be_forced(sit):
    desk = sit(garage(repair("early", 6)))
    assert desk.asks("3 h").startswith("No,")
    assert "Short: 1 h of inspection." in desk.answer.reasons.text() and not desk.answer.book.isEnabled()
    assert "forced (1 h short)" in desk.presses(desk.answer.force)
    assert desk.document.plan.jobs[-1].booking == Booking(forced=True, shortage=HOUR)


def test_the_nearest_times_can_be_previewed_and_booked(sit):
    desk = sit(given := garage(repair("early", 6)))
    desk.asks("3 h")
    desk.chooses(1)
    desk.presses(desk.answer.see)
    assert desk.window.on_board and desk.window.board.previewed.jobs[-1].name == "Jansen"
    assert desk.document.plan == given
    desk.window.stage.take()
    desk.presses(desk.answer.book)
    assert desk.document.plan.jobs[-1].due == DAY + 9 * HOUR


def test_another_desk_takes_the_hours_first(sit, tmp_path):
    desk = sit(garage(), place := tmp_path / "garage.planner")
    assert desk.asks("3 h").startswith("Yes,")
    book_elsewhere(place, order("other", 6))
    assert desk.presses(desk.answer.book).startswith("Not booked")
    assert desk.answer.verdict.text().startswith("No,") and desk.form.name.value() == "Jansen"
    assert list(files.load(place).plan.job) == list(desk.document.plan.job) == ["other"]


def test_a_waiting_customer_who_lost_the_last_hours_is_offered_other_days(sit, address):
    desk = sit(garage(), address)
    desk.window.follower.timer.stop()
    desk.asks("3 h", question=3)
    book_elsewhere(address, order("other", 6))
    assert "Another desk has just booked other" in desk.presses(desk.answer.book)
    with desk.qtbot.waitSignal(desk.document.received, timeout=PATIENCE):
        desk.window.follower.look()
    assert desk.waits().startswith("No,") and "Tue 2 Feb 08:00–11:00" in lines(desk.answer.offers)[1]
    desk.chooses(1)
    desk.presses(desk.answer.book)
    stored = files.load(address).plan
    assert stored.schedule[stored.jobs[-1].tasks[0].id].start == DAY + 8 * HOUR


def test_booking_before_the_try_has_ended_still_places_it(sit, monkeypatch):
    desk = sit(garage())
    with monkeypatch.context() as slow:
        slow.setattr(desk.page.board, "ask", lambda *_, **__: None)
        desk.asks("1 h")
    assert desk.page.inquiry.placing is None and "Placed on the board" in desk.presses(desk.answer.book)


def pinned_at_eight():
    """The day has hours to spare, but not its first two on the board."""
    given = garage(repair("early", 2))
    (placed,) = booking.place(given, "early").placements
    return given.with_placements([replace(placed, pinned_time=True)])


def test_a_waiting_customer_whose_place_another_desk_has_taken_is_not_booked(sit, tmp_path):
    desk = sit(garage(), place := tmp_path / "garage.planner")
    assert desk.asks("1 h", question=3).endswith("08:00–09:00.") and desk.page.inquiry.placing.placed
    with Store(place, "Peter") as store:
        store.update(lambda plans: plans.with_plan(LIVE, pinned_at_eight()))
    assert "its place on the board has gone" in desk.presses(desk.answer.book)
    assert list(files.load(place).plan.job) == list(desk.document.plan.job) == ["early"]
    assert desk.answer.instead.isVisible()


def test_a_waiting_customer_is_booked_with_no_place_only_once_the_desk_has_seen_that(sit, monkeypatch):
    desk = sit(pinned_at_eight())
    with monkeypatch.context() as slow:
        slow.setattr(desk.page.board, "ask", lambda *_, **__: None)
        desk.asks("1 h", question=3)
    assert desk.presses(desk.answer.book).startswith("Not booked") and len(desk.document.plan.jobs) == 1
    assert "no place was found" in desk.answer.reasons.text() and desk.answer.verdict.property("role") != "good"
    assert desk.presses(desk.answer.book).startswith("Booked Jansen")


def test_times_that_the_board_has_no_room_for_lead_to_those_it_has(sit):
    desk = sit(pinned_at_eight())
    assert desk.asks("1 h", question=3).endswith("08:00–09:00.") and not desk.page.inquiry.placing.placed
    desk.presses(desk.answer.instead)
    assert desk.waits().endswith("10:00–11:00.") and desk.page.inquiry.placing.placed


def test_an_offer_that_another_desk_takes_is_not_swapped_unnoticed(sit, tmp_path, qtbot):
    desk = sit(garage(), place := tmp_path / "garage.planner")
    desk.asks("1 h", question=3)
    book_elsewhere(place, order("other", 2, 8, 10))
    with qtbot.waitSignal(desk.document.received, timeout=PATIENCE):
        desk.page.register.watch.timeout.emit()
    assert desk.waits() == "They can wait for it Mon 1 Feb 10:00–11:00."
    assert "08:00–09:00 is no longer on offer" in desk.answer.notice.message.text()
    assert not desk.answer.book.isEnabled()


def test_a_template_on_a_day_when_the_van_is_free(sit):
    desk = sit(garage(repair("early", 1, vehicle="van")))
    for box, typed in ((desk.form.name, "Bus"), (desk.form.like, "y"), (desk.form.substitute, "v")):
        QTest.keyClicks(box.box, typed)
    QTest.keyClick(desk.form.question.box, Key.Key_Down)
    desk.waits()
    assert "No substitute" in desk.answer.reasons.text() and not desk.answer.book.isEnabled()
    desk.chooses(1)
    desk.presses(desk.answer.book)
    job = desk.document.plan.jobs[-1]
    assert (job.release, job.booking.substitute) == (DAY + 8 * HOUR, "van")


def test_mistakes_are_named_and_a_read_only_role_only_asks(sit, tmp_path):
    desk = sit(garage(), tmp_path / "garage.planner")
    desk.asks("1 h", name="")
    assert desk.presses(desk.answer.book) == "Type the customer or the vehicle first."
    for typed, said in (("7", "The pick-up must be after the drop-off."), ("soon", "Pick-up: ")):
        desk.form.due.time.setText(typed)
        assert desk.waits().startswith(said) and not desk.answer.book.isEnabled()
    desk.document.home.read_only = True
    desk.window.follower.changed.emit()
    desk.form.due.time.setText("12")
    assert desk.waits().startswith("Yes,")
    assert not any(part.isEnabled() for part in (desk.answer.book, desk.answer.force, desk.page.bookings.buffer))


def test_cancelling_and_the_buffer_change_the_answer(sit, answer_question):
    desk = sit(garage(repair("early", 6)))
    desk.asks("8 h")
    answer_question("Yes")
    desk.chooses(0, desk.page.bookings.list)
    desk.presses(desk.page.bookings.cancel)
    assert desk.waits().startswith("Yes,") and not desk.document.plan.jobs
    QTest.keyClick(desk.page.bookings.buffer, Key.Key_Up)
    assert desk.waits().startswith("No,") and desk.document.plan.buffer_percent == 5


def test_the_desk_is_warm_before_a_question_and_after_a_booking(sit, monkeypatch):
    desk, solved = sit(garage(repair("early", 2))), []
    for name in ("Jansen", "Smit"):
        desk.waits()
        desk.form.name.box.setText(name)
        with monkeypatch.context() as watching:
            watching.setattr(ledger, "Program", lambda *given: solved.append(given) or Program(*given))
            watching.setattr(desk.page.board, "ask", lambda *_, **__: None)
            desk.form.rows.rows[0].skill.set("inspection")
            assert desk.waits().startswith("Yes,") and not solved
        desk.presses(desk.answer.book)


def test_work_that_is_placed_across_a_break_is_stored_as_pausable(sit):
    lunch = (calendar("day", (8, 9), (10, 16)),)
    desk = sit(garage(calendars=lunch, templates=(Template("job", repair("job", 7).tasks),)))
    keys("Jansen\tj")
    desk.waits()
    assert "Placed on the board" in desk.presses(desk.answer.book)
    assert desk.document.plan.jobs[-1].tasks[0].pausable and not check(desk.document.plan)


def test_a_part_of_the_day_fills_in_the_request_and_export_works_from_a_field(sit):
    desk = sit(garage())
    desk.page.views.tabs.setCurrentIndex(1)
    desk.waits()
    cells = desk.page.views.day
    QTest.mouseClick(cells.viewport(), LEFT, pos=cells.visualRect(cells.model().index(0, 2)).center())
    assert desk.waits() == "Yes, it fits Mon 1 Feb 12:00–16:00."
    desk.form.setFocus()
    Hand(desk.window).press("Ctrl+E")
    assert desk.page.views.exporter.isVisible()
    desk.page.views.exporter.close()


def test_the_toolbar_has_room_for_every_page(open_window):
    window = open_window(replace(garage(), buffer_percent=None))
    tabs, bar = window.pages.tabs, window.command_bar
    assert not tabs.isTabVisible(4)
    for index in range(tabs.count()):
        tabs.setTabVisible(index, True)
    for _ in range(3):
        QApplication.processEvents()
    assert bar.snap.isVisible() and bar.sizeHint().width() <= window.width()
