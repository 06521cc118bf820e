from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from planner.domain.conflicts import Cause, Conflict, Reason, Rule
from planner.domain.parts import without_tasks
from planner.domain.spans import HOUR
from planner.solvers.process import SolverDiedError
from planner.solvers.result import NoPlanError, Status
from planner.ui.optimising.verdict import quality
from tests.builders import mechanic
from tests.ui.hand import LEFT, Hand, listed, result, words
from tests.ui.workshop import placed, workshop

BETTER = workshop().with_placements([placed("test", 14, 15, "pit-2")])  # 12 h of turnaround, from 16 h
LATE = workshop().with_placements([placed("test", 24, 25, "pit-2")])
NO_ROOM = {"test": Reason(Cause.NO_ROOM)}


@pytest.fixture
def finish(process, qtbot):
    def finish(window, outcome):
        with qtbot.waitSignal(window.optimiser.ended):
            process.end(outcome)

    return finish


def test_progress_shows_and_stop_keeps_the_best_plan(window, hand, process, qtbot):
    hand.press("F5")
    assert not window.commands["optimise"].isEnabled()
    process.find(result(BETTER, bound=10 * HOUR))
    qtbot.waitUntil(lambda: "Best so far: 12 h turnaround" in words(window.progress))
    with qtbot.waitSignal(window.optimiser.ended):
        QTest.mouseClick(window.command_bar.widgetForAction(window.commands["stop"]), LEFT)
    assert window.document.plan == BETTER
    assert window.document.history.count() == 1
    assert "At most 20.0% from the best possible" in words(window.progress)
    assert "1 task moved.\nTurnaround from 16 h to 12 h." in words(window.progress)
    hand.press("Ctrl+Z")
    assert not window.progress.isVisible()


def test_the_request_has_the_selection_solver_and_limit(window, hand, process, finish):
    window.command_bar.solver.setCurrentIndex(window.command_bar.solver.findData("list"))
    window.command_bar.seconds.setCurrentText("30 s")
    hand.click("jobs", "b", 18.5)
    hand.press("Shift+F5")
    finish(window, result(BETTER, Status.OPTIMAL))
    assert [(r.solver, r.seconds, r.tasks) for r in process.requests] == [("list", 30, {"test"})]
    assert window.progress.heading.text() == "Optimal for the selection"


def test_a_result_that_changes_nothing_is_no_undo_step(window, hand, finish):
    hand.press("F5")
    finish(window, result(workshop()))
    assert "Nothing changed" in words(window.progress)
    assert not window.document.history.count()


def test_a_late_result_is_offered_and_does_not_overwrite_the_edit(window, hand, finish):
    hand.press("F5")
    hand.drag("jobs", ("a", 10), ("a", 11))
    edited = window.document.plan
    finish(window, result(BETTER))
    assert window.document.plan is edited
    assert window.progress.heading.text() == "Not applied"
    QTest.mouseClick(window.messages.offer.button, LEFT)
    assert window.document.plan == BETTER
    assert not window.messages.offer.isVisible()
    hand.press("Ctrl+Z")
    assert window.document.plan is edited


def test_a_result_does_not_snatch_a_task_from_the_hand(window, hand, finish):
    hand.press("F5")
    hand.hold("jobs", ("a", 10), ("a", 11))
    finish(window, result(BETTER))
    hand.let_go()
    assert window.document.plan.schedule["brakes"].start == 10 * HOUR
    QTest.mouseClick(window.messages.offer.dismiss, LEFT)
    assert window.optimiser.offer is None


def test_a_result_for_another_plan_is_dropped(window, hand, process, qtbot):
    hand.press("F5")
    process.find(result(BETTER))
    window.document.open(other := workshop(name="Another"), None)
    qtbot.waitUntil(lambda: not window.optimiser.busy)
    assert window.document.plan is other
    assert not words(window.messages) and not window.progress.isVisible()


def test_a_solver_that_dies_with_no_plan_changes_nothing(window, hand, finish):
    hand.press("F5")
    finish(window, SolverDiedError(None))
    assert "stopped unexpectedly. The plan is as it was." in words(window.messages)
    assert not window.document.modified
    assert window.commands["optimise"].isEnabled()


def test_fixed_work_that_clashes_is_named_and_selected(window, hand, finish):
    hand.press("F5")
    finish(window, NoPlanError((Conflict(Rule.RESOURCE_OVERLAP, ("brakes", "doors"), (540, 600), "pit-1"),)))
    assert "Pit 1 is booked for both Brakes on 4011 and Doors on 7502" in words(window.messages)
    assert window.document.selection == {"brakes", "doors"}


def test_a_plan_without_a_schedule_invites_optimising_and_learns_why_a_task_is_left(open_window, finish):
    window = open_window(workshop(schedule={}))
    assert "Nothing is planned yet" in words(window.messages)
    assert "4011 has 2 tasks to place." in listed(window)
    QTest.mouseClick(window.messages.invitation.button, LEFT)
    partial = BETTER.with_schedule({task: p for task, p in BETTER.schedule.items() if task != "brakes"})
    finish(window, result(partial, unplaced={"brakes": Reason(Cause.NO_SKILL, "welder", 1)}))
    assert listed(window) == [
        "1 unplaced task",
        "Brakes on 4011 needs “welder”, which no mechanic, track or machine has.",
    ]
    assert not words(window.messages)
    Hand(window).press("Ctrl+Z")
    assert "Nothing is planned yet" in words(window.messages)


WAITING = Reason(Cause.WAITS, other="doors")
WELDING = Reason(Cause.NO_SKILL, "welder", 1)


def hire_a_welder(plan):
    return replace(plan, resources=(*plan.resources, mechanic("cy", "welder")))


@pytest.mark.parametrize(
    ("reason", "edit", "said"),
    [
        (WAITING, lambda plan: replace(plan, name="Renamed"), "Test run on 7502 waits for Doors on 7502"),
        (WAITING, lambda plan: without_tasks(plan, ["doors"]), "Test run on 7502 is not placed yet."),
        (WAITING, lambda plan: plan.with_placements([placed("doors", 13, 14, "pit-2")]), "is not placed yet."),
        (WELDING, lambda plan: replace(plan, links=()), "Test run on 7502 needs “welder”"),
        (WELDING, hire_a_welder, "7502 has 2 tasks to place."),
        (Reason(Cause.NO_TIME), hire_a_welder, "7502 has 2 tasks to place."),
    ],
)
def test_a_reason_is_given_only_while_it_holds(window, hand, finish, qtbot, reason, edit, said):
    hand.press("F5")
    partial = BETTER.with_schedule({task: BETTER.schedule[task] for task in ("wash", "brakes")})
    finish(window, result(partial, unplaced={"test": reason}))
    window.document.apply("Edit", edited := edit(window.document.plan))
    qtbot.waitUntil(lambda: window.problems.plan is edited)
    assert said in " ".join(listed(window))


@pytest.mark.parametrize(
    ("found", "sentence"),
    [
        (result(BETTER, Status.OPTIMAL), "Optimal."),
        (
            replace(result(replace(BETTER, schedule={}), Status.OPTIMAL), unplaced=NO_ROOM),
            "None of the work could be placed.",
        ),
        (result(BETTER, bound=705.6), "At most 2.1% from the best possible."),
        (result(BETTER, bound=719.99), "At most 0.1% from the best possible."),
        (result(BETTER, bound=600), "At most 20.0% from the best possible."),
        (result(BETTER), "The best found; a better plan may exist."),
        (result(LATE, bound=600), "The best found; a better plan may exist."),
        (replace(result(LATE, bound=600), lateness_bound=60), "At least 1 h of lateness cannot be avoided."),
        (result(LATE, lateness_bound=180), "No plan has less lateness."),
    ],
)
def test_no_more_is_claimed_than_was_proved(found, sentence):
    assert quality(found, selection=False) == sentence
