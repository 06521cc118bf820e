import csv
from dataclasses import replace
from datetime import datetime
from threading import Event

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from planner.domain.checker import check
from planner.domain.model import Decision, Need
from planner.domain.outlook.overage.result import Ask
from planner.domain.spans import DAY, HOUR, WEEK
from planner.solvers.outlook.advice import advise
from planner.solvers.outlook.overage import look_ahead
from planner.ui.outlook.page import SHORTAGE
from planner.ui.outlook.sender import PeriodDialog
from planner.ui.recording.form import Form
from tests.builders import calendar, job, machine, mechanic, plan, task
from tests.ui.hand import LEFT, Hand, ScriptedProcess, click_line, pick, words
from tests.ui.paper import text_of

PATIENCE = 30_000


def order(name, hours, *needs, week=0):
    work = task(f"{name}.1", hours * HOUR, *needs, name="Repair", pausable=True)
    return job(name, work, release=week * WEEK, due=week * WEEK + 5 * DAY, name=name)


def plant(*more):
    """In the first week, 96 hours of welding meet Ann's 40, and 56 in the bay meet its 40."""
    return plan(
        calendar("day", (8, 16), days=frozenset(range(5))),
        mechanic("ann", "welding", calendar="day", name="Ann"),
        mechanic("bo", "paint", calendar="day", name="Bo"),
        machine("bay-1", "bay", calendar="day"),
        order("Tank", 40, Need("welding", 2), "bay"),
        order("=<b>Frame", 16, "welding", "bay"),
        order("Cab", 8, "paint", week=1),
        *more,
        name="Works",
    )


class DirectProcess(ScriptedProcess):
    """Answers for real and without searching, in the worker's thread. Advice can be held up."""

    def __init__(self):
        super().__init__()
        self.go, self.asks = Event(), []
        self.go.set()

    def ask(self, question, plan, *arguments, watch):
        if question is look_ahead:
            self.asks += arguments
            return look_ahead(plan, replace(arguments[0], moves=0, bound=False))
        if question is advise:
            self.go.wait()
            return advise(plan, *arguments, watch, moves=0)
        return question(plan, *arguments)

    def stop(self):
        self.go.set()


@pytest.fixture
def process():
    return DirectProcess()


@pytest.fixture
def settle(qtbot):
    return lambda half: qtbot.waitUntil(lambda: not half.forecast.pending, timeout=PATIENCE)


@pytest.fixture
def open_half(open_window, settle):
    def open_half(plan):
        window = open_window(plan)
        Hand(window).press("Alt+6")
        window.outlook.show_half(SHORTAGE)
        settle(window.outlook.shortage)
        return window, window.outlook.shortage

    return open_half


def figures(half):
    table = half.map.heat.table
    return {name: [cell.text for cell in cells] for name, cells in zip(table.rows, table.cells, strict=True)}


def lines(view):
    return [view.item(row).text() for row in range(view.count())]


def click(button):
    QTest.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))


def find_advice(qtbot, half):
    click(half.advice.seek)
    qtbot.waitUntil(lambda: not half.advice.adviser.busy, timeout=PATIENCE)


def test_the_map_leads_from_the_worst_cell_to_a_job_and_its_week_to_the_board(open_half, settle, process, qtbot):
    window, half = open_half(plant())
    assert "72 hours" in half.heading.headline.text()
    assert list(figures(half).items()) == [("Welding", ["56", ""]), ("Bay", ["16", ""]), ("Paint", ["", "·"])]
    assert [line.splitlines()[0] for line in lines(half.jobs.list)] == ["Tank: 80 hours", "=<b>Frame: 16 hours"]
    assert half.chart.series.periods[0][1:4] == (96, 40, 56)
    QTest.keyClick(half.map.heat, Qt.Key.Key_Down)
    assert half.jobs.note.text() == "56 hours of work and 40 hours available: short of 16 hours."
    click(half.map.spare)
    assert figures(half) == {"Welding": ["−56", "40"], "Bay": ["−16", "40"], "Paint": ["40", "32"]}
    assert half.map.spot.row.skill == "bay"
    QTest.keyClicks(half.map.search, "nothing")
    assert "No row matches" in words(half) and not half.jobs.open.isEnabled()
    half.map.search.selectAll()
    QTest.keyClicks(half.map.search, "PAI")
    assert list(figures(half)) == ["Paint"] and half.map.spot.week == 1
    click(half.jobs.open)
    assert window.pages.shown is window.work and window.work.jobs.owners.current.id == "Cab"
    Hand(window).press("Alt+6")
    window.commands["optimise"].trigger()
    settle(half)
    assert process.asks[-1] == Ask(window.command_bar.seconds.currentData(), 1, half.forecast.answer.starts)
    QTest.keyClick(half.map.heat, Qt.Key.Key_Return)
    click(half.send)
    with qtbot.waitSignal(window.document.changed, timeout=PATIENCE):
        click(window.findChild(PeriodDialog).send)
    sent = window.document.plan
    assert {task: at.start for task, at in sent.schedule.items()} == {"Cab.1": WEEK + 8 * HOUR} and not check(sent)


def test_a_job_is_refused_taken_back_and_given_time_and_the_figures_follow(open_half, settle, qtbot):
    window, half = open_half(plant(order("Rush", 48, "paint")))
    assert half.unfit.message.text().startswith("Rush is left out")
    click_line(half.jobs.list, "=<b>Frame")
    click(half.jobs.refuse)
    assert window.document.plan.job["=<b>Frame"].decision is Decision.REFUSED
    assert "outdated" in words(half) and not window.commands["export"].isEnabled() and not half.send.isEnabled()
    settle(half)
    assert figures(half)["Welding"] == ["40", ""] and half.left_out.text() == "2 jobs left out"
    click(half.left_out)
    assert click_line(half.jobs.list, "=<b>Frame").endswith("it is refused.")
    click(half.jobs.refuse)
    click_line(half.jobs.list, "Rush")
    click(half.jobs.redate)
    form = window.findChild(Form)
    for _ in range(14):
        QTest.keyClick(form.fields["due"].day, Qt.Key.Key_Up)
    with qtbot.waitSignal(window.document.changed):
        click(form.button)
    settle(half)
    assert window.document.plan.job["Rush"].due == 19 * DAY
    assert figures(half)["Welding"] == ["56", "", ""] and half.unfit.isHidden() and half.left_out.isHidden()


def test_tips_are_tried_one_after_another_and_an_edit_outdates_them(open_half, settle, qtbot):
    window, half = open_half(live := plant())
    find_advice(qtbot, half)
    assert "removes 40 of the 72 hours" in click_line(half.advice.list, "Training Bo")
    click(half.advice.try_out)
    settle(half)
    assert window.document.scenario.name.startswith("Train Bo") and window.document.plans.live is live
    assert "32 hours" in half.heading.headline.text() and half.advice.advice is None
    assert half.heading.detail.text().startswith("The live plan lacks 72 hours.")
    click(half.advice.try_out)
    assert len(window.document.plans.scenarios) == 1
    click_line(half.advice.list, "Hiring")
    click(half.advice.try_out)
    assert window.document.plan.resource["bo"].skills == ("paint",) and len(window.document.plans.scenarios) == 2
    for _ in range(2):
        Hand(window).press("Ctrl+Z")
    assert not window.document.plans.scenarios and half.advice.advice.tips
    window.document.apply("Rename", replace(live, name="Other works"))
    assert "outdated" in half.advice.note.text() and not half.advice.try_out.isEnabled()


def test_the_headline_takes_a_better_answer_that_the_advice_comes_upon(open_half, qtbot):
    window, half = open_half(plant())
    found = half.forecast.answer
    half.forecast.answer = replace(found, overage=found.overage + 8 * HOUR, bound=0)  # as if its search was cut short
    half.forecast.changed.emit()
    find_advice(qtbot, half)
    assert "72 hours" in half.heading.headline.text() and "of the 72 hours" in lines(half.advice.list)[0]
    half.forecast.adopt(window.document.plan, replace(found, overage=HOUR))
    assert "improved since" in half.advice.note.text()


def test_no_old_figures_or_advice_outlast_a_plan_past_the_limits_or_another_document(open_half, settle, process):
    window, half = open_half(plant())
    window.document.apply("Add", plant(order("Far", 8, "paint", week=200)))
    settle(half)
    assert "at most 160 weeks" in words(half) and not half.map.isVisible() and not window.commands["export"].isEnabled()
    Hand(window).press("Ctrl+Z")
    settle(half)
    assert "at most" not in words(half) and half.map.isVisible() and window.commands["export"].isEnabled()
    process.go.clear()
    click(half.advice.seek)
    assert window.worker.doing == "Looking for advice…"
    window.document.open(plan(), None)
    Hand(window).press("Alt+6")
    window.outlook.show_half(SHORTAGE)
    settle(half)
    assert half.heading.headline.text() == "No work lies ahead." and half.advice.adviser.search is None
    assert not half.map.isVisible() and not half.send.isEnabled() and process.asks[-1].starts is None


def test_the_exports_hold_the_map_the_advice_and_the_days(open_half, qtbot, choose_file, tmp_path):
    window, half = open_half(plant(order("Rush", 48, "paint")))
    find_advice(qtbot, half)

    def export(entry, name, kind=0):
        choose_file(tmp_path / name, kind)
        window.commands["export"].trigger()
        with qtbot.waitSignal(window.filing.exported, timeout=PATIENCE):
            pick(qtbot, half.exporter, entry)
        return tmp_path / name

    def rows(path):
        return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))

    assert rows(export("CSV", "map.csv"))[:2] == [
        ["Hours lacking in", "Kind", "All weeks", "2027-02-01", "2027-02-08"],
        ["welding", "skill", "56", "56", "0"],
    ]
    assert rows(export("CSV", "load.csv", 1))[1] == [
        "welding",
        "skill",
        "2027-02-01",
        "96",
        "40",
        "56",
        "Tank; =<b>Frame",
    ]
    book = load_workbook(export("Excel", "all.xlsx"))
    assert list(book["Load by week"].values)[1][2:6] == (datetime(2027, 2, 1), 96, 40, 56)
    starts = {row[0]: (row[2], row[5]) for row in book["Start days"].values}
    assert (starts["Tank"], starts["Rush"]) == ((datetime(2027, 2, 1, 8), None), (None, "cannot fit its dates"))
    assert book["Start days"]["A3"].data_type == "s"
    assert [row[-1] for row in book["Advice"].values][1:] == lines(half.advice.list)
    printed = " ".join(" ".join(map(text_of, PdfReader(export("PDF", "all.pdf")).pages)).split())
    parts = (
        "Short of 72 hours",
        "Welding, hours a week",
        "Training Bo",
        "cannot be ready before",
        "Tank Mon 1 Feb Mon 1 Feb Fri 5 Feb Sat 6 Feb welding and bay",
    )
    assert [part for part in parts if part not in printed] == []
