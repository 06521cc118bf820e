from dataclasses import replace
from queue import Queue
from types import SimpleNamespace

import pytest
from PySide6.QtTest import QTest

from planner.domain import edits
from planner.domain.checker import check
from planner.domain.disruptions import add_outage
from planner.domain.scenarios import LIVE
from planner.domain.spans import HOUR
from planner.solvers.process import SolverDiedError
from planner.solvers.repair import repair
from planner.ui.charts.scale import Scale
from planner.ui.mending.options import find_options
from planner.ui.panels.banner import Banner
from planner.ui.recording.form import Form
from tests.domain.test_trains import DOWN, line
from tests.ui.hand import LEFT, Hand, click_line, words
from tests.ui.workshop import workshop

BROKEN = add_outage(workshop(), "ada", 8 * HOUR, 10 * HOUR)  # she was to begin the brakes at 09:00


class SteppedProcess:
    """Answers a strategy when the test lets it, or on Stop. Each answer is that of the quick strategy."""

    def __init__(self):
        self.asked, self._turns = [], Queue()

    def allow(self, *outcomes):
        for outcome in outcomes:
            self._turns.put(outcome)

    def ask(self, question, plan, strategy, seconds, watch=None):
        self.asked.append(strategy)
        if isinstance(outcome := self._turns.get(), Exception):
            raise outcome
        return repair(plan, "keep-order", seconds)

    def stop(self):
        self.allow(None)

    def close(self):
        pass


@pytest.fixture
def process():
    return SteppedProcess()


@pytest.fixture
def window(open_window):
    return open_window(BROKEN)


@pytest.fixture
def page(window):
    return window.mend_page


@pytest.fixture
def mend(process, qtbot):
    def mend(window, *outcomes):
        process.allow(*outcomes or [None] * 4)
        Hand(window).press("M")
        qtbot.waitUntil(lambda: not window.worker.busy)

    return mend


@pytest.fixture
def first_option(window, hand, page, process, qtbot):
    hand.press("M")
    process.allow(None)
    qtbot.waitUntil(lambda: len(process.asked) == 2 and "Trying “Fewest changes”" in words(page))


def ready(page):
    return [strategy for strategy, column in page.table.columns.items() if column.isEnabled()]


@pytest.mark.parametrize(
    ("plan", "called"),
    [
        (workshop(), False),
        (workshop(schedule={}), False),  # that is for Optimise
        (BROKEN, True),
        (workshop(schedule={task: p for task, p in workshop().schedule.items() if task != "test"}), True),
    ],
)
def test_the_call_to_mend_comes_with_conflicts_or_unplaced_work(open_window, plan, called):
    window = open_window(plan)
    assert window.call_to_mend.isVisible() is window.commands["mend"].isEnabled() is called


@pytest.mark.usefixtures("first_option")
def test_the_quick_option_shows_at_once_and_stop_keeps_what_there_is(window, page, process, qtbot):
    assert ready(page) == ["keep-order"]
    assert window.board.previewed.schedule["brakes"].start == 10 * HOUR
    cells = {name: cell.text() for name, cell in page.table.columns["keep-order"].cells.items()}
    assert {"Late jobs": "0", "Turnaround": "17 h", "Tasks moved": "1", "People affected": "1"}.items() <= cells.items()
    assert not window.commands["optimise"].isEnabled()
    Hand(window).press("Ctrl+.")
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert ready(page) == process.asked == ["keep-order", "fewest-changes"]
    assert window.document.plan is BROKEN


@pytest.mark.usefixtures("first_option")
def test_applying_early_ends_the_search(window, page, qtbot):
    QTest.mouseClick(window.messages.preview.button, LEFT)
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert not check(window.document.plan) and window.board.previewed is None
    assert window.document.history.count() == 1
    assert page.heading.text() == "Mended with “Keep the order”"


def test_options_go_stale_with_an_edit_and_undo_revives_them(window, hand, page, process, mend):
    mend(window)
    hand.press("Esc")
    hand.drag("jobs", ("b", 18.5), ("b", 19.5))
    assert page.heading.text() == "These options are out of date"
    assert not ready(page) and not page.apply.isEnabled() and not page.print.isEnabled()
    hand.press("Ctrl+Z")
    hand.press("M")
    assert len(ready(page)) == len(process.asked) == 4 and page.apply.isEnabled()


def test_an_option_that_comes_after_an_edit_is_not_shown(window, hand, page, qtbot):
    hand.press("M")
    hand.drag("jobs", ("b", 18.5), ("b", 19.5))
    edited = window.document.plan
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert window.document.plan is edited and window.board.previewed is None and not ready(page)


def test_options_belong_to_one_scenario(window, page, mend):
    document = window.document
    mend(window)
    plans = document.plans.branch(LIVE, "Twin")
    document.rearrange("Branch", plans, plans.scenarios[0].key)
    assert not ready(page) and window.board.previewed is None
    document.switch(LIVE)
    assert len(ready(page)) == 4


@pytest.mark.usefixtures("first_option")
def test_opening_another_plan_forgets_the_options(window, page, qtbot):
    window.document.open(workshop(name="Another"), None)
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert page.heading.text() == "Nothing to mend" and window.board.previewed is None


def test_the_changes_can_be_exported_until_they_are_overtaken(window, hand, page, mend):
    mend(window)
    hand.press("Ctrl+Return")
    window.document.apply("Later", replace(window.document.plan, now=8 * HOUR))
    assert page.print.isEnabled()
    hand.drag("jobs", ("a", 11), ("a", 12))
    assert not page.print.isEnabled() and not page.export.isEnabled()


def test_a_closure_is_fitted_from_the_empty_tab_and_mended_by_train(open_window, mend, qtbot):
    window = open_window(line(replace(DOWN, departure=30, every=60, until=600, due=70)))
    window.side.bring_up(page := window.mend_page)
    QTest.mouseClick(page.record, LEFT)
    form = window.findChild(Form)
    qtbot.waitUntil(lambda: "The longest gap is 50 min" in form.outlook.text())
    with qtbot.waitSignal(form.recorded):
        QTest.mouseClick(form.button, LEFT)
    qtbot.waitUntil(lambda: window.mender.can_mend)
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    mend(window)
    sentence = "RE 11 leaves A 1 h 10 min later and reaches D at 03:18, 1 h 8 min late: A – B is closed until 02:40."
    assert click_line(page.list, "RE 11") == sentence
    assert "Late trains" in words(page) and "People affected" not in words(page)


def test_a_pin_in_the_way_is_named_and_released(open_window, process, mend, qtbot):
    window = open_window(pinned := edits.pin(BROKEN, ["brakes"]))
    page = window.mend_page
    mend(window, None, None)
    assert page.heading.text() == "No way out as things stand"
    assert click_line(page.list, "The pinned").endswith("of Brakes on 4011.")
    assert window.document.selection == {"brakes"}
    assert page.release.text() == "Release 1 pin and mend"
    process.allow(*[None] * 4)
    QTest.mouseClick(page.release, LEFT)
    qtbot.waitUntil(lambda: len(ready(page)) == 4)
    window.document.history.undo()
    assert window.document.plan is pinned


def test_a_solver_that_dies_leaves_the_options_so_far(window, page, mend):
    mend(window, None, SolverDiedError(None))
    assert ready(page) == ["keep-order"]
    assert "stopped unexpectedly" in words(page) and page.apply.isEnabled()


def test_work_that_nobody_can_do_leads_to_the_skills_and_not_to_mend(open_window):
    plan = workshop()
    plan = replace(plan, resources=plan.resources[:2], schedule={"wash": plan.schedule["wash"]})
    plan = replace(plan, jobs=plan.jobs[:1], links=())
    window = open_window(plan)
    assert not window.commands["mend"].isEnabled()
    assert "for want of a skill" in words(window.call_to_mend)
    QTest.mouseClick(window.call_to_mend.button, LEFT)
    assert window.workshop.sections.currentItem().text() == "Skills"


def test_a_repair_that_beats_another_at_its_own_measure_is_offered_for_both():
    quick = repair(BROKEN, "keep-order", 1)
    wasteful = replace(
        quick, plan=quick.plan.with_placements([edits.moved(BROKEN, BROKEN.schedule["test"], 19 * HOUR)])
    )
    process, news = (
        SimpleNamespace(ask=lambda _, plan, strategy, seconds: quick if strategy == "best" else wasteful),
        [],
    )
    find_options(BROKEN, 1, lambda: False, process, news.append)
    plans = {option.strategy: option.plan for option in news if not isinstance(option, str)}
    assert plans["fewest-changes"] == plans["best"] == quick.plan != plans["keep-order"]


def test_fewest_changes_says_why_it_moves_more(window, page, mend):
    mend(window)
    options = window.mender.mending.options
    quick = options["keep-order"]
    late = replace(quick.repair, figures=replace(quick.repair.figures, lateness=HOUR))
    window.mender.choose("fewest-changes")
    assert "in order to be less late" not in words(page)
    options["keep-order"] = replace(quick, repair=late, counts=replace(quick.counts, moved=0))
    window.mender.choose("fewest-changes")
    assert "It moves more than “Keep the order” in order to be less late." in words(page)


def test_a_preview_brings_its_first_change_into_view(window, mend):
    axis = window.board.axis
    axis.show(Scale.fitting(6 * HOUR, 7 * HOUR, axis.width))
    mend(window)
    assert axis.scale.left < 9 * HOUR and axis.scale.minute(axis.width) > 12 * HOUR


def test_a_hint_gives_way_to_a_preview_and_comes_back(window, hand, mend):
    window.messages.add_hint(hint := Banner(window.theme))
    hint.say("Try this")
    mend(window)
    assert window.messages.preview.isVisible() and not hint.isVisible()
    hand.press("Esc")
    assert hint.isVisible()
