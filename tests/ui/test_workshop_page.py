"""Setting up a workshop with the keys and the mouse."""

from datetime import date

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain.calendars import Shift
from planner.domain.model import Objective, Project, Routine
from planner.domain.spans import DAY, HOUR
from tests.builders import calendar, job, mechanic, placed, plan, task, track
from tests.ui.hand import pick, words
from tests.ui.typist import click, column, cursor, keys, paste, push

SHOP = plan(
    calendar("day", (8, 16)),
    calendar("late", (14, 22)),
    mechanic("ann", "fit", calendar="day", name="Ann"),
    mechanic("bob", "weld", calendar="late", name="Bob"),
    track("pit", name="Pit"),
    job("unit", task("check", HOUR, "fit")),
    placed("check", 8 * HOUR, 9 * HOUR, "ann"),
    timezone="Europe/Amsterdam",
)


class Shop:
    def __init__(self, window):
        self.window, self.page = window, window.workshop
        self.open = self.page.open

    @property
    def plan(self):
        return self.window.document.plan

    def answer(self, text):
        """Fill in the dialog that is open."""
        keys(text)
        self.window.activateWindow()
        assert QTest.qWaitForWindowActive(self.window) and QApplication.activeModalWidget() is None


@pytest.fixture
def shop(open_window):
    return Shop(open_window(SHOP))


def test_three_names_make_three_mechanics_on_a_day_shift(open_window):
    shop = Shop(open_window(plan()))
    sheet = shop.open("Resources")
    keys("Ann\nBob\nCy\nPit\tt\n")
    assert column(sheet, "Shifts") == ["Day shift"] * 3 + ["Always available", ""] and len(shop.plan.calendars) == 1


def test_several_are_added_at_once_after_a_mistake_is_mended(shop):
    push(shop.open("Resources"), "Add several…")
    keys("Fitter\ttwo\n")
    assert "Give a whole number" in words(QApplication.activeModalWidget())
    shop.answer("<Ctrl+A>2\t\t\tfit\n")
    assert [(r.label, r.skills) for r in shop.plan.resources[3:]] == [("Fitter 1", ("fit",)), ("Fitter 2", ("fit",))]
    assert shop.window.document.history.count() == 1


def test_several_with_no_skill_can_be_asked_for_by_their_name(shop):
    push(shop.open("Resources"), "Add several…")
    shop.answer("Lift\t2\n")
    assert [resource.label for resource in shop.plan.with_skill("lift")] == ["Lift 1", "Lift 2"]


def test_deleting_a_resource_in_use_asks_first(shop, answer_question):
    shop.page.reveal("ann")
    asked = answer_question("Cancel")
    keys("<Ctrl+->")
    assert "1 planned task would be left short" in asked[0] and shop.plan is SHOP
    answer_question("Yes")
    keys("<Ctrl+->")
    assert "ann" not in shop.plan.resource


def test_skills_are_added_ticked_renamed_and_removed(shop):
    sheet = shop.open("Skills")
    push(sheet, "Add a skill…")
    shop.answer("paint\n")
    keys(" <Down> <Up> ")
    assert column(sheet, "paint") == ["no", "yes", "no"]
    push(sheet, "Remove")
    click(sheet, 1, "fit")
    push(sheet, "Rename…")
    shop.answer("brakes\n")
    assert [r.skills for r in shop.plan.resources] == [("brakes",), ("weld", "brakes"), ()]
    assert shop.plan.task["check"].shape.needs[0].skill == "brakes"


def test_a_pasted_matrix_finds_its_people_and_brings_new_skills(shop):
    shop.open("Skills")
    paste("Name\tweld\tpaint\nBob\t\tx\nAnn\tyes\t\n")
    assert [r.skills for r in shop.plan.resources] == [("fit", "weld"), ("paint",), ()]


def test_a_night_shift_is_typed_given_a_break_and_pictured(shop):
    section = shop.open("Shifts")
    click(section.calendars, 2, "Name")
    keys("Nights\n")
    click(section.shifts, 0, "Days")
    keys("sun\t22\t6\n")
    push(section.shifts, "Add a break…")
    shop.answer("23:00\t23:30\n")
    assert shop.plan.calendars[2].weekly == (Shift((6,), 1320, 1380), Shift((6,), 1410, 360))
    assert section.week.days[0] == [(0, 6 * HOUR)] and not section.week.grab().isNull()


def test_a_preset_adds_its_calendars(shop, qtbot):
    section = shop.open("Shifts")
    section.presets.popup(section.mapToGlobal(section.rect().center()))
    pick(qtbot, section.presets, "Three shifts")
    assert column(section.calendars, "A week")[2:] == ["40 h"] * 3 + [""]
    assert column(section.shifts, "Lasts")[0] == "8 h, into the next day"


def test_holidays_sort_themselves_and_enter_returns_to_the_blank_row(shop):
    sheet = shop.open("Holidays")
    keys("24 Dec\t26 Dec\n1 May\t\tlate\n")
    assert cursor(sheet) == (2, "First day") and column(sheet, "Days") == ["1", "3", ""]
    assert [len(c.closed) for c in shop.plan.calendars] == [3, 4] and shop.plan.calendars[1].closed[0] == date(
        2027, 5, 1
    )


def test_an_absence_waits_for_its_end_and_moves_once_both_ends_agree(shop):
    sheet = shop.open("Absences")
    keys("b\n3 Feb\n")
    assert shop.plan is SHOP and cursor(sheet) == (0, "Until")
    keys("3 Feb\n<Up>\t5 Feb\t")
    assert shop.plan.resource["bob"].down == ((2 * DAY, 3 * DAY),) and "end after" in sheet.grid.bubble.text()
    keys("5 Feb 16:00\n")
    assert shop.plan.resource["bob"].down == ((4 * DAY, 4 * DAY + 16 * HOUR),)
    assert column(sheet, "Working time lost")[0] == "2 h" and not sheet.model.mistakes


def test_settings_are_typed_flagged_and_undone(shop):
    section = shop.open("Plan settings")
    keys("North\t\t31 Jan\t<Ctrl+A>new york\n\t1/2/27\t\t<Down>\t15\n")
    settings = shop.plan.name, shop.plan.timezone, shop.plan.objective, shop.plan.buffer_percent
    assert settings == ("North", "America/New_York", Objective.MAKESPAN, 15)
    assert shop.plan.schedule["check"].start == DAY + 8 * HOUR
    assert "1 Feb or 2 Jan" in words(section) and section.fields["now"].text == "1/2/27"
    keys("<Ctrl+Z>")
    assert section.fields["buffer_percent"].text == "" and shop.plan.buffer_percent is None


def test_a_line_and_its_upkeep_are_set_up(shop):
    line = shop.open("Line")
    keys("Aton\nBury\t8,5\t1\n")
    assert column(line, "Block from the station above") == ["", "Aton – Bury", ""]
    section = shop.open("Upkeep")
    keys("At\t3\t2\n")
    click(section.works, 0, "Name")
    paste("Name\tEvery\tLasts\tLatest\tNot together with\nTamp\t2\t\t\tRenew\nRenew\t\t1\t2\t\n")
    click(section.costs, 1, "Closure")
    paste("20\t5\n30\t6\n")
    (upkeep,) = shop.plan.upkeep
    assert upkeep.works == (Routine("Tamp", 2, "Tamp"), Project("Renew", 1, 0, 1, "Renew"))
    assert (upkeep.crews, upkeep.closure_cost, upkeep.incompatible) == (2, (1, 20, 30), (("Tamp", "Renew"),))


def test_another_plan_begins_at_its_resources(shop):
    shop.open("Line")
    shop.window.document.open(plan(), None)
    shop.window.commands["page-workshop"].trigger()
    assert shop.page.sections.currentItem().text() == "Resources"
