from dataclasses import replace

import pytest
from hypothesis import given
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain.checker import check
from planner.domain.model import CrewWork, Link, Need, Repeat, Step, Task, Template
from planner.domain.setup.shapes import recipes
from planner.domain.spans import DAY, HOUR
from planner.domain.validation import validate
from planner.persistence import files
from planner.ui.editors.work.needs_cell import Needs
from tests import strategies
from tests.builders import job, machine, mechanic, mode, placed, plan, task, track
from tests.ui.typist import LEFT, click, column, keys, paste, push

SHOP = (mechanic("ann", "fit", name="Ann"), mechanic("bob", "fit", "weld"), track("p1", "pit"))
STEPS = (Step("Roof", 20), Step("Floor", 40))
USUAL = Template(
    "usual",
    (task("x", 30, "fit", name="Look"), task("y", 30, "weld", name="Mend")),
    (Link("x", "y"),),
    DAY,
    name="Overhaul",
)


def week():
    return plan(
        *SHOP,
        job("van", task("a", 60, "fit", name="Exam", checklist=STEPS), task("b", 30, name="Wash"), name="Van"),
        job("bus", task("c", 30, name="Tyres"), name="Bus"),
        placed("a", 60, 120, "ann"),
        templates=(USUAL,),
        name="Depot, week 5",
    )


@pytest.fixture
def window(open_window):
    window = open_window(week())
    window.work.reveal("van")
    yield window
    validate(window.document.plan)


@pytest.fixture
def bench(window):
    return window.work.jobs


def detail(bench, sheet):
    bench.details.setCurrentWidget(sheet.parent())
    return sheet


def test_a_job_and_its_tasks_are_typed_picked_and_chained(open_window):
    window = open_window(plan(*SHOP))
    window.show_page(window.work)
    bench = window.work.jobs
    keys("Tram 5\t2 Feb 8:00\t3 Feb\n")
    click(bench.tasks, 0, "Task")
    keys("Look\t45 min\t2 fit, Pit\nWeld\t1,5 h\t<Alt+Down>w\n")
    push(bench.tasks, "Chain in order")
    (tram,) = window.document.plan.jobs
    assert (tram.name, tram.release, tram.due) == ("Tram 5", DAY + 8 * HOUR, 3 * DAY)
    assert [(t.name, t.shape) for t in tram.tasks] == [
        ("Look", mode(45, Need("fit", 2), "pit")),
        ("Weld", mode(90, "weld")),
    ]
    assert window.document.plan.links == (Link(*(t.id for t in tram.tasks)),)


def test_a_paste_of_tasks_that_wait_for_each_other_is_one_step(window, bench):
    click(bench.tasks, 0, "Task")
    paste("Duration\tTask\tAfter\n1 h\tPaint\tSand, 1\n2:30\tSand\t\n")
    assert column(bench.tasks, "Task") == ["Exam", "Wash", "Paint", "Sand", ""]
    assert column(bench.tasks, "After")[2] == "Sand, Exam"
    keys("<Ctrl+Z>")
    assert window.document.plan == week()


def test_a_paste_of_jobs_takes_their_work_from_templates(window, bench):
    paste("Train\tArrival\tTemplate\tWeight\tRepeat\n101\t2027-02-03 10:00\toverhaul\t3\t2\n102\t2027-02-04\t\t\t\n")
    first, second = window.document.plan.jobs[2:]
    assert (len(first.tasks), first.due - first.release, first.weight, first.repeat) == (2, DAY, 3, Repeat(2))
    assert (second.name, second.tasks) == ("102", ())


@pytest.mark.parametrize(
    ("title", "typed", "message"),
    [
        ("After", "Wash", "itself"),
        ("Id", "c", "in use"),
        ("Needs", "1-2 fit, 1-2 weld", "Only one"),
        ("Needs", "0 fit", "at least 1"),
    ],
)
def test_a_mistake_is_flagged_at_its_cell_and_changes_nothing(window, bench, title, typed, message):
    bench.tasks.reveal("b", title.lower())
    keys(f"{typed}\n")
    assert message in bench.tasks.model.mistakes["b", title.lower()]
    assert window.document.plan == week()


def test_a_need_that_nobody_can_meet_is_kept_and_flagged(window, bench):
    click(bench.tasks, 1, "Needs")
    keys("paint\n<Up>")
    assert window.document.plan.task["b"].shape == mode(30, "paint")
    assert bench.tasks.grid.bubble.isVisible()
    assert "has “paint”" in bench.tasks.grid.bubble.text()
    assert "paint" in bench.owners.model.caution(bench.owners.model.find("van", "template"))


def test_a_task_takes_each_of_the_three_shapes(window, bench):
    def shape():
        return window.document.plan.task["a"].shape

    click(bench.needs, 0, "Up to")
    keys("2\n")
    bench.tasks.reveal("a", "work")
    keys("95 min\n")
    assert shape() == CrewWork(95, "fit", 1, 2)
    click(bench.tasks, 0, "Needs")
    keys("fit\n<Up>")
    click(detail(bench, bench.ways), 1, "Duration")
    keys("20 min\tweld\n")
    click(detail(bench, bench.needs), 1, "Handover")
    assert shape() == (mode(95, "fit"), mode(20, Need("weld", handover=False)))
    click(detail(bench, bench.ways), 0, "Duration")
    push(bench.ways, "Delete")
    assert shape() == mode(20, Need("weld", handover=False))


def test_a_link_to_another_job_takes_lags_and_survives_the_after_column(window, bench):
    click(detail(bench, bench.links), 0, "First")
    keys("Tyres on Bus\tWash\t-10 min\t2 h\n")
    click(bench.tasks, 1, "After")
    keys("Exam\n")
    assert window.document.plan.links == (Link("c", "b", -10, 120), Link("a", "b"))


def test_rows_are_reordered_and_duplicated(window, bench):
    click(detail(bench, bench.steps), 1, "Step")
    keys("<Ctrl+Shift+Up>")
    click(bench.tasks, 0, "Task")
    push(bench.tasks, "Down")
    click(bench.owners, 0, "Job")
    push(bench.owners, "Duplicate")
    keys("<Ctrl+Shift+Up>")
    assert column(bench.owners, "Job") == ["Van", "Van (copy)", "Bus", ""]
    assert column(bench.tasks, "Task") == ["Wash", "Exam", ""]
    assert window.document.plan.jobs[1].tasks[1].checklist == STEPS[::-1]


def test_the_tasks_stay_in_sight_when_their_job_gets_another_id(window, bench):
    bench.owners.reveal("bus", "id")
    keys("B-7\n")
    assert window.document.plan.job_of["c"].id == "B-7"
    assert column(bench.tasks, "Task") == ["Tyres", ""]


def test_a_template_is_made_from_a_job_and_edited_without_touching_it(window, bench):
    push(bench.owners, "Save as template")
    keys("Small service\t8 h\n")
    sheet = window.work.templates.tasks
    click(sheet, 2, "Task")
    keys("Sign off\t5 min\n")
    push(sheet, "Chain in order")
    made = window.document.plan.templates[1]
    assert (made.name, made.turnaround, len(made.links), made.tasks[0].checklist) == ("Small service", 480, 2, STEPS)
    assert replace(window.document.plan, templates=(USUAL,)) == week()


def pick_first():
    menu = QApplication.activePopupWidget()
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[0]).center())


def test_two_clicks_add_a_template_on_the_work_page(window, bench):
    QTimer.singleShot(0, pick_first)
    push(bench.owners, "Add from template")
    assert bench.owners.current.name == "Overhaul"
    assert column(bench.tasks, "After") == ["", "Look", ""]


def test_a_template_is_added_on_the_board_and_placed(open_window):
    window = open_window(week())
    QTest.keyClick(window, Qt.Key.Key_T, Qt.KeyboardModifier.ControlModifier)
    pick_first()
    after = window.document.plan
    assert window.document.selection == {t.id for t in after.jobs[-1].tasks} == after.schedule.keys() - {"a"}
    assert not check(after)
    assert window.document.history.count() == 1


def test_the_selected_task_expands_on_either_page(window, bench):
    click(bench.tasks, 0, "Task")
    push(bench.tasks, "Expand")
    assert column(bench.tasks, "Task") == ["Roof", "Floor", "Wash", ""]
    expanded = window.document.plan
    keys("<Ctrl+Z>")
    window.show_page(window.board)
    window.document.select(["a"])
    QTest.keyClick(window, Qt.Key.Key_X)
    assert window.document.plan == expanded


def test_rolling_forward_says_what_happens_and_each_week_keeps_its_file(window, bench, qtbot, tmp_path, choose_file):
    def saved():
        qtbot.waitUntil(lambda: not window.filing.background.doing and not window.document.modified)

    old, new = tmp_path / "5.planner", tmp_path / "6.planner"
    push(bench.owners, "Roll forward…")
    form = QApplication.activeModalWidget()
    qtbot.waitUntil(lambda: "Dropped as finished: 1 task" in form.outlook.text())
    assert "2 tasks, 2 of them in the backlog" in form.outlook.text()
    choose_file(old)
    push(form, "Save this week first")
    qtbot.waitUntil(lambda: window.document.place == old and form.button.isEnabled())
    QTest.mouseClick(form.button, LEFT)
    qtbot.waitUntil(lambda: window.document.plan.name == "Depot, week 6")
    suggested = choose_file(new)
    window.commands["save"].trigger()
    saved()
    assert suggested[0].endswith("Depot, week 6.planner")
    window.commands["undo"].trigger()
    assert (window.document.plan, window.document.place) == (week(), old)
    assert (files.load(old).plan, list(files.load(new).plan.task)) == (week(), ["b", "c"])


@given(strategies.shapes)
def test_needs_read_back_as_they_are_shown(shape):
    odd = plan(track("fit", name="2 Road, east"), machine("m", "weld", name="4x4"))
    cell, asks = Needs("nothing"), recipes(Task("t", shape))[0].asks
    assert cell.read(odd, cell.show(odd, asks)) == asks


@pytest.mark.parametrize("edited_meanwhile", [False, True])
def test_many_tasks_expand_in_the_background_and_never_over_an_edit(open_window, qtbot, edited_meanwhile):
    window = open_window(plan(*SHOP, job("fleet", *(task(f"t{n}", 60, checklist=STEPS) for n in range(201)))))
    window.document.select(window.document.plan.task)
    window.commands["expand"].trigger()
    if edited_meanwhile:
        window.document.apply("Rename", replace(window.document.plan, name="Other"))
    qtbot.waitUntil(lambda: not window.filing.background.doing)
    assert len(window.document.plan.task) == (201 if edited_meanwhile else 402)


def test_a_typed_task_starts_with_the_usual_needs_and_a_pasted_one_with_none(window, bench):
    bench.tasks.reveal()
    keys("Oil\t1 h\nSeam\t1 h\tweld\nGrind\t1 h\nReady\t0\n")
    paste("Dry\t1 h")
    assert column(bench.tasks, "Needs")[2:-1] == ["fit", "weld", "weld", "", ""]


def test_the_needs_editor_lists_the_skills_and_a_click_completes_one(window, bench):
    bench.tasks.reveal("b", "needs")
    keys("pit, 2 f")
    offers = bench.tasks.grid.editor.offers
    QTest.mouseClick(offers.viewport(), LEFT, pos=offers.visualRect(offers.model().index(0)).center())
    keys("\n")
    assert window.document.plan.task["b"].shape == mode(30, "pit", Need("fit", 2))


def test_a_half_typed_task_waits_while_another_job_is_shown(window, bench):
    bench.tasks.reveal()
    keys("Oil\t")
    click(bench.owners, 1, "Job")
    assert "Go back to Van" in bench.tasks.report.toPlainText()
    click(bench.owners, 0, "Job")
    assert column(bench.tasks, "Task") == ["Exam", "Wash", "Oil"]


def test_a_typed_resource_has_its_kind_as_a_skill_until_it_is_given_another(window):
    window.workshop.open("Resources").reveal()
    keys("Cem\tMechanic\nDee\tMechanic\t\tweld\n")
    paste("Eli\tMechanic")
    assert [resource.skills for resource in window.document.plan.resources[3:]] == [("mechanic",), ("weld",), ()]
