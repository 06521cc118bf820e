"""Recording disruptions with the mouse and the keys."""

from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain.disruptions import add_outage
from planner.domain.model import Mode, Need
from planner.domain.spans import DAY, HOUR
from planner.persistence.examples import example_plan
from planner.ui.charts.layout import View
from planner.ui.recording import ACTIONS
from planner.ui.recording.fields import Choice
from planner.ui.recording.form import Form
from tests import builders
from tests.ui.hand import LEFT, Hand, pick, words
from tests.ui.workshop import workshop

Key = Qt.Key


@pytest.fixture
def clerk(qtbot, window):
    yield Clerk(qtbot, window)
    for form in window.findChildren(Form):
        form.reject()


class Clerk:
    """Opens a dialog and fills it in."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window

    @property
    def form(self):
        return next((form for form in self.window.findChildren(Form) if form.isVisible()), None)

    @property
    def plan(self):
        return self.window.document.plan

    def right_click(self, place, *path):
        pick(self.qtbot, Hand(self.window).right_click(*place), *path)

    def command(self, id):
        self.window.commands[id].trigger()

    def type(self, key, text):
        self.type_in(self.form.fields[key], text)

    def type_in(self, field, text):
        QTest.keyClick(field.entry, Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        QTest.keyClicks(field.entry, text)

    def enter(self):
        QTest.keyClick(self.form.focusWidget(), Key.Key_Return)

    def record(self):
        self.enter()
        self.qtbot.waitUntil(lambda: self.form is None)
        return self.window.status.currentMessage()

    def mistake(self, key):
        self.enter()
        self.qtbot.waitUntil(self.form.mistakes[key].isVisible)
        return self.form.mistakes[key].text()


def test_now_goes_to_another_day_by_the_keys_and_the_board_looks_ahead(qtbot, open_window):
    window = open_window(example_plan())
    clerk = Clerk(qtbot, window)
    Hand(window).press("Shift+N")
    qtbot.waitUntil(clerk.form.isActiveWindow)
    clerk.type("now", "10:00")
    for key in (Key.Key_Backtab, Key.Key_Up, Key.Key_Up):
        QTest.keyClick(clerk.form.focusWidget(), key)
    assert "It is now Wed 10 Mar 10:00" in clerk.record()
    axis, jobs = window.board.axis, window.board.panes[View.JOBS].plot
    assert 0 < clerk.plan.now - axis.scale.left < axis.minutes / 4
    assert jobs.rows_bar.value() > 0  # past the trains that have left


def test_a_track_fails_under_started_work(clerk, window, hand):
    clerk.right_click(("tracks", "pit-1", 6.5), "Pit 1 is down")
    clerk.type("end", "10")
    clerk.qtbot.waitUntil(lambda: "2 tasks on 4011 are hit" in words(clerk.form))
    assert clerk.plan == workshop()
    said = clerk.record()
    assert said == "Pit 1 is down Mon 1 Feb 07:00–10:00. Wash on 4011 is split at 07:00. 2 tasks on 4011 are hit."
    assert hand.plot("tracks").frame.marks.trouble.keys() == {"wash-rest", "brakes"}
    window.document.history.undo()
    assert clerk.plan == workshop() and not window.document.history.canUndo()


def test_a_mechanic_is_absent_from_the_spot_to_the_end_of_the_shift(clerk):
    clerk.right_click(("mechanics", "ada", 12), "Ada is absent")
    clerk.record()
    assert clerk.plan.resource["ada"].down == ((12 * HOUR, 14 * HOUR),)


def test_mistakes_show_by_their_field_and_lose_nothing(clerk):
    clerk.right_click(("tracks", "pit-2", 10), "Pit 2 is down")
    clerk.type("end", "9:30")
    assert clerk.mistake("end") == "It must be back after it drops out."
    clerk.type("start", "soon")
    assert "such as 14:30" in clerk.mistake("start") and not clerk.form.mistakes["end"].isVisible()
    clerk.type("start", "8")
    clerk.record()
    assert clerk.plan.resource["pit-2"].down == ((8 * HOUR, 9 * HOUR + 30),)


def test_an_outage_ends_a_day_later_and_is_then_removed(clerk, window):
    window.document.apply("Outage", add_outage(clerk.plan, "pit-2", 9 * HOUR, 12 * HOUR))
    clerk.right_click(("tracks", "pit-2", 10), "Pit 2 is back earlier or later")
    QTest.keyClick(clerk.form.fields["end"].day, Key.Key_Up)
    clerk.record()
    assert clerk.plan.resource["pit-2"].down == ((9 * HOUR, DAY + 12 * HOUR),)
    clerk.right_click(("tracks", "pit-2", 10), "Pit 2 is not down")
    assert clerk.record().endswith("2 conflicts are gone.") and clerk.plan == workshop()


def test_an_overrun_is_typed_as_an_end_or_a_duration(clerk):
    clerk.right_click(("jobs", "a", 10), "Overruns")
    clerk.type("end", "1230")
    assert clerk.form.fields["duration"].box.text() == "3 h 30 min"
    clerk.type("duration", "6h")
    assert clerk.form.fields["end"].time.text() == "15:00"
    assert clerk.record() == "Brakes on 4011 takes 6 h. Brakes on 4011 is hit."


def test_now_moves_from_the_time_axis_and_work_is_marked(clerk, window, hand):
    headings = window.board.panes[View.JOBS].headings
    at = QPoint(hand.at("jobs", "a", 10).x(), 10)
    QApplication.sendEvent(headings, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, headings.mapToGlobal(at)))
    pick(clerk.qtbot, QApplication.activePopupWidget(), "Move now to Mon 1 Feb 10:00")
    assert "1 more task counts as started" in clerk.record()
    clerk.right_click(("jobs", "a", 9.5), "Is done")
    clerk.record()
    assert clerk.plan.schedule["brakes"].end == 10 * HOUR
    clerk.right_click(("jobs", "b", 18.5), "Has started")
    clerk.type("start", "10")
    assert clerk.mistake("start") == "Test run on 7502 must wait for Doors on 7502, which has not started."


def test_a_train_arrives_late_is_exchanged_and_cancelled(clerk, window):
    window.document.select(["doors"])
    clerk.command("arrival")
    clerk.type("release", "13:30")
    assert clerk.record() == "7502 arrives Mon 1 Feb 13:30. Doors on 7502 is hit."
    clerk.right_click(("jobs", "b", 16), "Is exchanged")
    assert clerk.mistake("name") == "Give it a name."
    clerk.type("name", "<b>R&D")
    clerk.record()
    clerk.right_click(("jobs", "<b>R&D", 18.5), "<b>R&&D", "Is cancelled")
    assert clerk.record().startswith("<b>R&D is cancelled. 2 tasks are dropped.")
    assert list(clerk.plan.job) == ["a"] and window.document.history.count() == 3


def test_leftover_work_goes_to_a_visit_a_week_later(clerk, window):
    window.document.select(["brakes"])
    clerk.command("leftover")
    clerk.record()
    visit = clerk.plan.job_of["brakes"]
    assert (visit.label, visit.release, len(visit.tasks)) == ("4011 (next visit)", 7 * DAY + 6 * HOUR, 1)


def test_an_extra_train_is_typed_in_and_gets_another_task(clerk):
    clerk.command("extra-job")
    clerk.type("name", "9001")
    table = clerk.form.fields["tasks"]
    QTest.mouseClick(table.more, LEFT)
    for row, name in zip(table.rows, ("Look", "Fix"), strict=True):
        clerk.type_in(row.name, name)
        QTest.keyClicks(list(row.skills.values())[-1].box, "fit")
    clerk.type_in(table.rows[1].takes, "2:30")
    assert clerk.record().endswith("2 tasks need a place.")
    assert clerk.plan.task["9001.2"].shape == Mode(150, (Need("fitter"),))
    clerk.right_click(("jobs", "9001", 12), "Add a task")
    QTest.keyClicks(clerk.form.fields["like"].box, "Wash")
    assert clerk.record() == "9001 also needs Wash. Wash on 9001 needs a place."


def test_the_dialog_widens_for_typed_tasks(clerk):
    clerk.right_click(("jobs", "a", 12), "Add a job like")
    QTest.keyClick(clerk.form.fields["like"].box, Key.Key_Home)
    table = clerk.form.fields["tasks"]
    assert table.isVisible() and table.width() >= table.minimumSizeHint().width()


def test_one_more_mechanic_on_another_shift(clerk):
    clerk.right_click(("mechanics", "ada", 12), "Add one more like Ada")
    QTest.keyClick(clerk.form.fields["calendar"].box, Key.Key_Down)
    clerk.record()
    added = clerk.plan.resources[3]
    assert (added.label, added.skills, added.calendar) == ("Extra fitter", ("fitter",), "late")


def test_the_hour_that_comes_twice_can_be_chosen(clerk, window):
    window.document.open(workshop(start=datetime(2027, 10, 31), now=0), None)
    clerk.command("move-now")
    which = clerk.form.fields["now"].which
    assert not which.isVisible()
    clerk.type("now", "2:30")
    assert which.isVisible()
    QTest.keyClick(which, Key.Key_Down)
    assert clerk.record().startswith("It is now Sun 31 Oct 02:30 CET.") and clerk.plan.now == 3 * HOUR + 30


def test_the_day_steps_back_into_the_month_before(clerk):
    clerk.command("move-now")
    QTest.keyClick(clerk.form.fields["now"].day, Key.Key_Down)
    assert clerk.record().startswith("It is now Sun 31 Jan 08:00.")


def test_an_edit_that_arrives_while_the_dialog_is_open_is_kept(clerk, window):
    clerk.command("move-now")
    window.document.apply("Rename", replace(clerk.plan, name="Renamed"))
    clerk.record()
    assert (clerk.plan.name, clerk.plan.now) == ("Renamed", 8 * HOUR)


@pytest.mark.parametrize("plan", [workshop(), workshop(schedule={}), builders.plan()], ids=["placed", "not", "empty"])
def test_every_dialog_opens_and_escape_changes_nothing(clerk, window, plan):
    window.document.open(plan, None)
    for action in (action for action in ACTIONS if action and window.commands[action.id].isEnabled()):
        clerk.command(action.id)
        QTest.keyClick(clerk.form, Key.Key_Escape)
        assert clerk.form is None and clerk.plan is plan


def test_typing_any_part_of_a_name_chooses_it(qtbot):
    names = ["Ann  ·  fitter, lathe", "Lars  ·  fitter", "Wheel lathe  ·  lathe"]
    for typed, chosen in (("lathe", 2), ("la", 1)):
        qtbot.addWidget(choice := Choice((name, number) for number, name in enumerate(names)))
        QTest.keyClicks(choice.box, typed)
        assert choice.value() == chosen
