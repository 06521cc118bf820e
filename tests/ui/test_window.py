from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QTextDocumentFragment, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QToolTip
from pytest import approx

from planner.domain.model import Job, Kind, Line, Objective, Station
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR
from planner.ui.charts.layout import View
from planner.ui.charts.scale import Scale
from tests.ui.hand import LEFT, NO_KEYS, Hand, listed, pick, words
from tests.ui.workshop import placed, task, workshop


def pins(window, task):
    placement = window.document.plan.schedule[task]
    return placement.pinned_time, placement.pinned_resources


def click_problem(window, row):
    problems = window.problems
    QTest.mouseClick(problems.viewport(), LEFT, NO_KEYS, problems.visualItemRect(problems.item(row)).center())


def test_the_selection_is_shared_by_all_charts(window, hand):
    hand.click("mechanics", "ada", 10)
    assert hand.plot("tracks").frame.marks.selected == {"brakes"}
    hand.press("J")
    assert window.document.selection == {"wash", "brakes"}
    hand.click("tracks", "pit-1", 17)
    assert not window.document.selection


def test_pinning_and_unpinning(window, hand):
    hand.click("jobs", "a", 10)
    for key, expected in (("T", (True, False)), ("R", (True, True)), ("T", (False, True)), ("U", (False, False))):
        hand.press(key)
        assert pins(window, "brakes") == expected
    assert window.document.history.count() == 4


def test_a_task_outside_every_shift_has_only_its_time_pinned(window, hand):
    hand.drag("jobs", ("a", 10), ("a", 22))
    hand.press("P")
    assert pins(window, "brakes") == (True, False)
    assert "only the time" in window.status.currentMessage()


def test_a_right_click_changes_a_resources_kind(window, hand, qtbot):
    assert View.MACHINES not in window.board.arrangement.shown
    pick(qtbot, hand.right_click("tracks", "pit-2", 16), "Change the kind", "Make Pit 2 a machine")
    assert window.document.plan.resource["pit-2"].kind is Kind.MACHINE
    assert hand.plot("machines").isVisible()
    window.document.history.undo()
    assert not hand.plot("machines").isVisible()


def test_a_block_of_the_line_must_stay_a_track(open_window):
    hand = Hand(open_window(workshop(line=Line((Station("west"), Station("east")), ("pit-2",)))))
    for track, offered in (("pit-1", True), ("pit-2", False)):
        menu = hand.right_click("tracks", track, 16)
        assert ("Change the kind" in [action.text() for action in menu.actions()]) is offered
        menu.close()


def test_charts_switch_off_and_stand_side_by_side(window, hand):
    def corner(view):
        QApplication.processEvents()
        return hand.plot(view).mapTo(window, QPoint())

    hand.press("Ctrl+2")
    assert not hand.plot("tracks").isVisible()
    assert corner("jobs").x() == corner("mechanics").x()
    hand.press("Ctrl+L")
    assert corner("jobs").y() == corner("mechanics").y()
    assert corner("jobs").x() < corner("mechanics").x()


def test_zooming_keeps_the_time_under_the_pointer(window, hand):
    axis, at = window.board.axis, QPointF(300, 10)
    before = axis.scale
    buttons, control = Qt.MouseButton.NoButton, Qt.KeyboardModifier.ControlModifier
    turn = QWheelEvent(at, at, QPoint(), QPoint(0, 240), buttons, control, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(hand.plot("tracks").viewport(), turn)
    assert axis.scale.zoom > before.zoom
    assert axis.scale.minute(300) == approx(before.minute(300))


def test_a_click_on_a_problem_goes_there_and_one_on_its_heading_folds_it(open_window):
    window = open_window(workshop().with_placements([placed("test", 120, 121, "pit-2")]))
    assert listed(window) == ["1 late job", "7502 is 99 h late: due Mon 1 Feb 22:00, ready Sat 6 Feb 01:00."]
    Hand(window).press("F")
    window.board.axis.zoom_by(20)
    click_problem(window, 1)
    assert window.document.selection == {"doors", "test"}
    start, end = Hand(window).plot("jobs").frame.span
    assert start < 121 * HOUR < end
    click_problem(window, 0)
    assert len(listed(window)) == 1


def test_the_job_chart_follows_the_time_in_view(open_window):
    jobs = tuple(Job(f"j{n}", (task(f"t{n}", "", 1),), n * DAY, (n + 1) * DAY) for n in range(80))
    window = open_window(workshop(jobs=jobs, links=(), schedule={}))
    window.board.axis.show(Scale(0, 0.5))
    window.board.axis.pan(25 * DAY)
    assert Hand(window).plot("jobs").frame.rows[0][0].subject.id == "j50"


def test_the_figures_add_the_makespan_when_it_is_the_objective(open_window):
    window = open_window(workshop(objective=Objective.MAKESPAN))
    assert words(window.figures) == "0 late jobs 16 h turnaround 19 h makespan 0 unplaced tasks 0 conflicts"


def test_a_large_plan_is_checked_in_the_background_and_the_last_edit_counts(open_window, qtbot):
    job = Job("long", tuple(task(f"t{n}", "Check", 1, "pit") for n in range(500)), due=30 * DAY)
    plan = workshop(jobs=(job,), links=(), schedule={})
    plan = plan.with_placements(placed(f"t{n}", 8 + n, 9 + n, "pit-1") for n in range(500))
    window = open_window(plan)
    for hour in (10, 11):
        window.document.apply("Move", plan.with_placements([placed("t0", hour, hour + 1, "pit-2")]))
    assert window.reviewer.background.doing
    qtbot.waitUntil(lambda: not window.reviewer.background.doing)
    assert [conflict.tasks for conflict in window.reviewer.latest.conflicts] == [("t0", "t3")]


def test_a_planners_text_stays_text(open_window):
    name, plan = "<b>R&D</b>", workshop()
    plan = replace(plan, jobs=(replace(plan.jobs[0], name=name), plan.jobs[1]))
    window = open_window(plan, notices=(name,))
    hand = Hand(window)
    hand.drag("jobs", ("a", 10), ("a", 11))
    showing = [label for label in window.findChildren(QLabel) if name in label.text()]
    assert {label.textFormat() for label in showing} == {Qt.TextFormat.PlainText}
    assert name in words(window.messages)
    assert window.commands["undo"].text() == "&Undo Move Brakes on <b>R&&D</b>"

    at = hand.at("jobs", "a", 11)
    QApplication.sendEvent(hand.plot("jobs").viewport(), QHelpEvent(QEvent.Type.ToolTip, at, at))
    tip = QTextDocumentFragment.fromHtml(QToolTip.text()).toPlainText()
    assert tip.splitlines()[:2] == [f"Brakes on {name}", "Mon 1 Feb 10:00–12:00"]


def test_no_two_commands_share_a_key_and_help_lists_them(window, hand):
    keys = [key.toString() for id in window.commands.table for key in window.commands[id].shortcuts()]
    assert len(keys) == len(set(keys))
    hand.press("F1")
    assert "F5 Optimise" in words(window)


def test_an_empty_plan_says_so_and_bears_every_view_command(open_window):
    window = open_window(Plan(workshop().start))
    for id in ("fit", "now", "zoom-in", "zoom-out", "select-all", "escape"):
        window.commands[id].trigger()
    assert "no jobs and no resources" in words(window)
    assert not window.commands["optimise"].isEnabled()
