import csv
from threading import Event

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox, QPushButton

from planner.domain import disruptions
from planner.domain.checker import check
from planner.domain.scenarios import LIVE
from planner.domain.spans import HOUR
from planner.persistence.files import load
from planner.ui.scenarios.asking import NameDialog
from planner.ui.scenarios.measures import MEASURES
from tests.builders import shifted
from tests.ui.clerk import export
from tests.ui.hand import LEFT, NO_KEYS, result, words
from tests.ui.paper import text_of
from tests.ui.workshop import workshop

SOONER = workshop().with_placements(shifted(workshop(), ["test"], -4 * HOUR))


@pytest.fixture
def name_it(window, qtbot):
    """Types a name into the dialog that is open. Returns its complaint, if it has one."""

    def name_it(name):
        dialog = QApplication.activeModalWidget()
        assert isinstance(dialog, NameDialog)
        dialog.name.selectAll()
        QTest.keyClicks(dialog.name, name)
        QTest.keyClick(dialog.name, Qt.Key.Key_Return)
        if dialog.isVisible():
            return dialog.fault.text()
        with qtbot.waitActive(window):
            window.activateWindow()

    return name_it


@pytest.fixture
def branch(hand, name_it):
    def branch(name):
        hand.press("Ctrl+B")
        assert name_it(name) is None

    return branch


def click_tab(window, index):
    tabs = window.scenarios.strip.tabs
    QTest.mouseClick(tabs, LEFT, NO_KEYS, tabs.tabRect(index).center())


def click_button(holder, id):
    QTest.mouseClick(holder.findChild(QPushButton, id), LEFT)


def doors(window):
    """The hour at which the doors are done, in each plan."""
    plans = window.document.plans
    return [plans.plan(key).schedule["doors"].start / HOUR for key in plans.keys]


def drag_doors(hand, start, end):
    hand.drag("tracks", ("pit-2", start + 0.5), ("pit-2", end + 0.5))


def test_an_edit_stays_in_its_scenario_and_the_window_says_which_is_shown(window, hand, branch):
    strip = window.scenarios.strip
    assert not strip.isVisible()
    branch("R&D <b>[*]")
    drag_doors(hand, 13, 15)
    assert doors(window) == [13, 15]
    assert window.windowHandle().title().startswith("Scenario “R&D <b>[*]” of Test shed")
    assert (words(strip), strip.tabs.tabText(1)) == ("Scenario, not the live plan", "R&&D <b>[*]")
    click_tab(window, 0)
    assert window.document.plan == workshop() == hand.plot("tracks").chart.plan
    assert (words(strip), window.document.title) == ("", "Test shed")


def test_undo_goes_back_through_everything_and_shows_where(window, hand, branch, name_it):
    document, states = window.document, []

    def note():
        states.append((document.plans, document.key))

    for step in (
        lambda: branch("A"),
        lambda: drag_doors(hand, 13, 15),
        lambda: (hand.press("F2"), name_it("B")),
        lambda: click_button(window.scenarios.strip, "adopt"),
    ):
        note()
        step()
    assert (document.plans.names, doors(window), document.key) == (["Live plan", "Before B"], [15, 13], LIVE)
    adopted = document.plans
    click_tab(window, 1)
    note()
    window.commands["delete-scenario"].trigger()
    assert not window.scenarios.strip.isVisible()
    for state in reversed(states):
        assert window.isWindowModified()
        hand.press("Ctrl+Z")
        assert (document.plans, document.key) == state
        click_tab(window, 0)
    assert not window.isWindowModified()
    for _ in range(4):
        hand.press("Ctrl+Y")
    assert document.plans == adopted


def test_a_new_scenario_opens_its_tab_which_does_not_credit_a_fact_with_the_replanning(qtbot, window, hand, branch):
    branch("One more")
    assert window.side.currentWidget() is window.scenarios
    window.document.apply("Add Cy", disruptions.add_resource_like(window.document.plan, "ada", "Cy", "late"))
    hand.press("Ctrl+K")
    table = window.scenarios.what_if.table.table
    qtbot.waitUntil(lambda: "One more mechanic" in table.item(len(MEASURES), 1).text())
    assert "replanned" not in table.item(len(MEASURES), 1).text()
    window.document.apply("Move", window.document.plan.with_placements([SOONER.schedule["test"]]))
    qtbot.waitUntil(lambda: "replanned" in table.item(len(MEASURES), 1).text())


def test_the_comparison_is_exported_with_a_row_for_each_plan(qtbot, window, hand, branch, choose_file, tmp_path):
    branch("Sooner")
    window.document.apply("Move", SOONER)
    hand.press("Ctrl+K")
    paper = window.scenarios.what_if.table.paper
    qtbot.waitUntil(paper.isEnabled)
    choose_file(path := tmp_path / "scenarios.csv")
    with qtbot.waitSignal(window.filing.exported):
        paper.exports.actions()[1].trigger()
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    found = [(row["Plan"], row["Tasks moved"], row["What differs"]) for row in rows]
    assert found == [("Live plan", "–", ""), ("Sooner", "1", "The facts are the same.")]


def test_a_bad_name_is_refused_in_the_dialog(window, hand, branch, name_it):
    branch("Nights")
    hand.press("Ctrl+B")
    assert name_it("  ") == "A scenario needs a name."
    assert name_it("nights ") == "Another scenario is called “nights”."
    assert name_it("Days") is None
    assert window.document.plans.names == ["Live plan", "Nights", "Days"]


def test_switching_gives_up_a_drag_and_a_selection_that_the_other_plan_lacks(window, hand, branch):
    branch("A")
    window.document.apply("Cancel", disruptions.cancel_job(window.document.plan, "a"))
    hand.press("Alt+Home")
    hand.press("Ctrl+A")
    hand.hold("tracks", ("pit-2", 13.5), ("pit-2", 15.5))
    hand.press("Alt+Right")
    hand.let_go()
    assert doors(window) == [13, 13]
    assert window.document.selection == {"wash", "doors", "test"}  # the wash has started, and stays


@pytest.mark.parametrize(("asked", "shown"), [(0, 1), (1, 0), (1, 2)])
def test_a_result_lands_in_the_plan_that_asked_although_all_are_equal(
    window, hand, branch, process, qtbot, asked, shown
):
    branch("A")
    branch("B")
    keys = window.document.plans.keys
    click_tab(window, asked)
    hand.press("F5")
    click_tab(window, shown)
    process.end(result(SOONER))
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert [key for key in keys if window.document.plans.plan(key) != workshop()] == [keys[asked]]
    assert window.document.key == keys[shown]
    assert words(window.messages).startswith(f"Optimised {'“A”' if asked else 'the live plan'}:")
    click_tab(window, asked)
    assert (window.document.plan, words(window.messages)) == (SOONER, "")


def test_a_result_for_a_deleted_scenario_is_dropped(window, hand, branch, process, qtbot):
    branch("A")
    hand.press("F5")
    process.find(result(SOONER))
    window.commands["delete-scenario"].trigger()
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert (window.document.plan, window.optimiser.offer) == (workshop(), None)
    assert "its scenario is gone" in words(window.messages)


def test_a_result_after_an_edit_is_offered_only_in_its_scenario(window, hand, branch, process, qtbot):
    branch("A")
    hand.press("F5")
    drag_doors(hand, 13, 15)
    click_tab(window, 0)
    process.end(result(SOONER))
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert not window.messages.offer.isVisible()
    click_tab(window, 1)
    QTest.mouseClick(window.messages.offer.button, LEFT)
    assert (window.document.plans.live, window.document.plan) == (workshop(), SOONER)


def test_a_repair_applies_only_to_the_scenario_that_asked(window, hand, branch, process, qtbot):
    stop = Event()
    process.ask = lambda question, *arguments, watch=None: question(*arguments, watch or (lambda _: None), stop)
    process.stop = stop.set
    broken = disruptions.add_outage(workshop(), "pit-2", 13 * HOUR, 14 * HOUR)
    window.document.apply("Outage", broken)
    branch("A")
    hand.press("M")
    qtbot.waitUntil(lambda: window.board.previewed is not None)
    click_tab(window, 0)
    qtbot.waitUntil(lambda: not window.worker.busy)
    window.mender.choose("keep-order")
    hand.press("Ctrl+Return")
    assert not window.document.plans.scenarios[0].outdated
    click_tab(window, 1)
    window.mender.choose("keep-order")
    hand.press("Ctrl+Return")
    assert (window.document.plans.live, check(window.document.plan)) == (broken, [])


def test_the_table_gives_differences_and_follows_edits(window, hand, branch, qtbot):
    document = window.document
    branch("Sooner")
    document.apply("Move", SOONER)
    click_tab(window, 0)
    branch("No Ada")
    hand.press("Ctrl+K")
    table = window.scenarios.what_if.table.table
    document.apply("Absence", disruptions.add_outage(document.plan, "ada", 9 * HOUR, 14 * HOUR))

    def row(title):
        return [table.item([*MEASURES, "Facts"].index(title), column).text() for column in range(3)]

    qtbot.waitUntil(lambda: row("Conflicts") == ["0", "0", "1 (+1)"])
    assert row("Turnaround") == ["16 h", "12 h (−4 h)", "16 h"]
    assert row("Tasks moved") == ["–", "1", "0"]
    assert row("Facts")[1] == "The facts are the same."
    assert row("Facts")[2].startswith("• Ada is absent Mon 1 Feb 09:00–14:00.\n\nIt has conflicts")
    QTest.mouseClick(table.viewport(), LEFT, NO_KEYS, table.visualItemRect(table.item(0, 1)).center())
    assert document.plan == SOONER


def test_the_panel_lists_the_plans_and_what_differs(window, branch, qtbot):
    panel = window.scenarios
    window.side.bring_up(panel)
    assert "A scenario is a copy of the plan" in words(panel)
    branch("Longer")
    window.document.apply("Overrun", disruptions.set_duration(window.document.plan, "test", 5 * HOUR))
    qtbot.waitUntil(lambda: panel.plans.item(1, 1).text() == "1 (+1)")
    assert panel.differences.item(1).text() == "Test run on 7502 takes 5 h instead of 1 h."
    QTest.mouseClick(panel.plans.viewport(), LEFT, NO_KEYS, panel.plans.visualItemRect(panel.plans.item(0, 0)).center())
    assert window.document.key is LIVE


def test_the_overlay_has_ghosts_of_the_live_plan_and_stays_on_between_scenarios(window, hand, branch):
    branch("A")
    drag_doors(hand, 13, 15)
    branch("B")
    window.document.apply("Move", SOONER)
    hand.press("G")
    assert hand.plot("tracks").frame.marks.comparison.differing == {"test"}
    hand.press("Alt+Left")
    assert hand.plot("tracks").frame.marks.comparison.differing == {"doors"}
    assert "“A” over the live plan" in words(window.messages)
    button = window.scenarios.strip.findChild(QPushButton, "overlay")
    assert button.isChecked()
    hand.press("Esc")
    assert (window.board.previewed, button.isChecked()) == (None, False)


@pytest.mark.parametrize(("answer", "expected"), [("Cancel", [15, 13]), ("Adopt", [13, 15])])
def test_adopting_warns_of_what_the_live_plan_has_learnt_since(window, hand, branch, answer, expected):
    branch("A")
    click_tab(window, 0)
    drag_doors(hand, 13, 15)
    window.document.apply("Now", disruptions.set_now(window.document.plan, 8 * HOUR))
    click_tab(window, 1)
    click_button(window.scenarios.strip, "adopt")
    box = window.findChild(QMessageBox)
    assert "those changes are not in it" in box.text()
    assert "Now goes from Mon 1 Feb 08:00 to Mon 1 Feb 07:00." in box.text()
    QTest.mouseClick(next(button for button in box.buttons() if answer in button.text()), LEFT)
    assert doors(window) == expected


def test_saving_from_a_scenario_keeps_all_plans_even_under_a_json_name(
    window, hand, branch, choose_file, tmp_path, qtbot
):
    branch("A")
    drag_doors(hand, 13, 15)
    plans, path = window.document.plans, tmp_path / "week.json.planner"
    choose_file(tmp_path / "week.json")
    with qtbot.waitSignal(window.document.saved):
        hand.press("Ctrl+S")
    assert list(tmp_path.glob("*week*")) == [path]
    assert load(path) == (workshop(), (), plans.scenarios)
    click_tab(window, 0)
    click_tab(window, 1)
    assert not window.isWindowModified()
    with qtbot.waitSignal(window.document.opened):
        window.filing.open(path)
    assert (window.document.plans, window.document.key) == (plans, LIVE)


def test_exports_of_a_scenario_say_so(window, hand, branch, choose_file, tmp_path, qtbot, monkeypatch):
    branch("Nights/days")
    suggested = choose_file(tmp_path / "out.csv")
    with qtbot.waitSignal(window.filing.exported):
        export(window, "CSV")
    assert suggested[0].endswith("Test shed - scenario Nights days - schedule.csv")
    rows = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["Scenario"] for row in rows] == ["Nights/days"] * 4
    choose_file(tmp_path / "out.pdf")
    hand.press("Ctrl+P")
    with qtbot.waitSignal(window.filing.said):
        window.printing.dialog.pdf.click()
    assert "Scenario “Nights/days” of Test shed" in text_of(PdfReader(tmp_path / "out.pdf").pages[0])


def test_no_key_serves_two_commands(window):
    keys = [key.toString() for id in window.commands.table for key in window.commands[id].shortcuts()]
    assert sorted(keys) == sorted(set(keys))
