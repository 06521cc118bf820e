import csv
from dataclasses import replace
from threading import Event

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from planner.domain.checker import check
from planner.domain.disruptions import add_outage
from planner.domain.model import Project, Routine, Upkeep
from planner.domain.spans import WEEK
from planner.domain.upkeep.possessions import check_upkeep, cost_of
from planner.persistence.examples import examples
from planner.persistence.home import Base, Home
from planner.ui.editors.workshop.form import Prompt
from planner.ui.editors.workshop.trains import TrainSection
from planner.ui.recording.form import Form
from planner.ui.shell.pages import PAGES, UPKEEP
from tests.domain.test_trains import line
from tests.ui.hand import Hand, ScriptedProcess, pick, words

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton
WALK, TAMP = Routine("walk", 4, "Walk", 0), Routine("tamp", 8, "Tamp", 1)
BRIDGE = Project("bridge", 2, 2, 5, "=Bridge", 2)


class HeldProcess(ScriptedProcess):
    """Answers for real, once it is let go or stopped."""

    def __init__(self):
        super().__init__()
        self.go = Event()

    def ask(self, question, plan, method, seconds, seed, watch):
        self.go.wait()
        return question(plan, "search", 0.1, seed, watch)

    def stop(self):
        self.go.set()


@pytest.fixture
def process():
    return HeldProcess()


def with_upkeep(*works, apart=(("tamp", "bridge"),)):
    plan = line()
    return replace(plan, upkeep=(Upkeep(plan.line.blocks[1], 8, (10,) * 8, 2, (3,) * 8, works, apart),))


@pytest.fixture
def window(open_window):
    window = open_window(with_upkeep(WALK, TAMP, BRIDGE))
    Hand(window).press("Alt+4")
    return window


def firsts(window):
    return [work.first_week for work in window.document.plan.upkeep[0].works]


def at(grid, row, week):
    return grid.frame.cell(row, week).center().toPoint()


def press(widget, *keys):
    for key in keys:
        QTest.keyClick(widget, key)


def answer(window, **texts):
    prompt = next(prompt for prompt in window.findChildren(Prompt) if prompt.isVisible())
    for key, text in texts.items():
        prompt.fields[key].box.selectAll()
        QTest.keyClicks(prompt.fields[key].box, text)
    QTest.keyClick(prompt, Key.Key_Return)
    return prompt


def test_the_tab_is_for_plans_with_upkeep_and_a_line_can_reach_it(open_window):
    window = open_window(line())
    assert not window.pages.tabs.isTabVisible(PAGES.index(UPKEEP))
    Hand(window).press("Alt+4")
    assert window.upkeep.editors.isVisible()
    window.document.open(examples()[1].load(), None)
    assert window.on_board and not window.commands["page-upkeep"].isEnabled()
    window.document.open(with_upkeep(WALK, apart=()), None)
    assert window.pages.tabs.isTabVisible(PAGES.index(UPKEEP))


def test_the_cost_follows_a_drag_which_is_one_step(window):
    page, grid = window.upkeep, window.upkeep.grid
    QTest.mousePress(grid.viewport(), LEFT, pos=at(grid, 0, 4))
    QTest.mouseMove(grid.viewport(), at(grid, 0, 5))
    assert (page.cost.text(), firsts(window)) == ("Cost 40 (−10)", [0, 1, 2])
    QTest.mouseRelease(grid.viewport(), LEFT, pos=at(grid, 0, 5))
    assert (page.cost.text(), firsts(window), window.document.history.count()) == ("Cost 40", [1, 1, 2], 1)
    Hand(window).press("Ctrl+Z")
    assert page.cost.text() == "Cost 50"


def test_the_keys_move_and_pin_and_a_clash_is_told(window):
    page, grid = window.upkeep, window.upkeep.grid
    press(grid, Key.Key_Down, Key.Key_Space, Key.Key_Right)
    assert "Tamp and =Bridge must be kept apart" in page.hint.text()
    press(grid, Key.Key_Escape)
    assert not window.document.modified and not window.document.mid_gesture
    press(grid, Key.Key_Down, Key.Key_Space, Key.Key_End, Key.Key_Return, Key.Key_P)
    assert window.document.plan.upkeep[0].works[2] == replace(BRIDGE, first_week=5, pinned=True)


def test_optimise_is_one_step_and_stop_keeps_its_best(window, qtbot):
    Hand(window).press("F5")
    Hand(window).press("Ctrl+.")
    qtbot.waitUntil(lambda: not window.worker.busy)
    (upkeep,) = window.document.plan.upkeep
    assert cost_of(upkeep).total < 50 and not check_upkeep(upkeep)
    assert window.pages.shown is window.upkeep and window.document.history.count() == 1


def test_a_result_after_an_edit_is_only_offered(window, process, qtbot):
    Hand(window).press("F5")
    press(window.upkeep.grid, Key.Key_Delete)
    process.go.set()
    qtbot.waitUntil(lambda: not window.worker.busy)
    assert firsts(window) == [None, 1, 2]
    QTest.mouseClick(window.upkeep.notices.offer.button, LEFT)
    assert not check_upkeep(window.document.plan.upkeep[0])


def test_works_that_cannot_be_kept_apart_are_named(window, process, qtbot):
    window.document.apply("", with_upkeep(WALK, replace(TAMP, first_week=2, pinned=True), replace(BRIDGE, pinned=True)))
    process.go.set()
    Hand(window).press("F5")
    qtbot.waitUntil(window.upkeep.notices.trouble.isVisible)
    assert "Tamp and =Bridge cannot be kept apart" in window.upkeep.notices.trouble.message.text()


def test_a_far_closure_is_put_in_sight_on_the_board(window, qtbot):
    press(window.upkeep.grid, *[Key.Key_Right] * 4, Key.Key_Z)
    form = window.findChild(Form)
    for key, text in {"minutes": "4 h", "earliest": "22:00"}.items():
        form.fields[key].entry.selectAll()
        QTest.keyClicks(form.fields[key].entry, text)
    with qtbot.waitSignal(form.recorded):
        press(form, Key.Key_Return)
    plan, axis = window.document.plan, window.board.axis
    ((start, end),) = plan.resource[plan.line.blocks[1]].down
    assert (f"{plan.clock.local(start):%d %b %H}", end - start) == ("31 May 22", 240)
    assert window.on_board and axis.scale.left <= start < end <= axis.scale.minute(axis.width)


def test_a_track_on_no_line_is_closed_the_same_way(open_window, qtbot):
    window = open_window(replace(with_upkeep(WALK, apart=()), line=None))
    Hand(window).press("Alt+4")
    press(window.upkeep.grid, Key.Key_Z)
    with qtbot.waitSignal((form := window.findChild(Form)).recorded):
        press(form, Key.Key_Return)
    assert window.on_board and window.document.plan.resource[window.upkeep.grid.upkeep.block].down == ((0, 120),)


def test_a_closure_may_follow_its_works_to_another_week(window):
    block, banner = window.upkeep.grid.upkeep.block, window.upkeep.notices.strays
    window.document.apply("", add_outage(window.document.plan, block, 4 * WEEK + 600, 4 * WEEK + 720))
    assert banner.isHidden()
    press(window.upkeep.grid, Key.Key_Space, Key.Key_Right, Key.Key_Return)
    assert "still closed Mon 31 May 10:00–12:00" in words(banner)
    QTest.mouseClick(banner.button, LEFT)
    assert window.document.plan.resource[block].down == ((5 * WEEK + 600, 5 * WEEK + 720),) and banner.isHidden()
    window.document.history.undo()
    QTest.mouseClick(banner.dismiss, LEFT)
    press(window.upkeep.grid, Key.Key_P)
    assert banner.isHidden()


def test_a_large_grid_goes_on_paper_in_parts(window, choose_file, tmp_path, qtbot):
    plan = with_upkeep(*(Routine(f"r{n}", 4, f"Job{n}x", 0) for n in range(40)), apart=())
    upkeep = replace(plan.upkeep[0], weeks=104, closure_cost=(10,) * 104, overload_cost=(3,) * 104)
    window.document.apply("", replace(plan, upkeep=(upkeep,)))
    choose_file(path := tmp_path / "upkeep.pdf")
    with qtbot.waitSignal(window.filing.exported):
        Hand(window).press("Ctrl+E")
        pick(qtbot, window.upkeep.exports, "PDF")
    pages = [page.extract_text().split() for page in PdfReader(path).pages]
    for work in upkeep.works:
        weeks = {word for page in pages if work.label in page for word in page}
        assert weeks >= {str(week) for week in range(1, 105)}


def test_the_grid_is_exported(window, choose_file, tmp_path, qtbot):
    choose_file(path := tmp_path / "upkeep.csv")
    with qtbot.waitSignal(window.filing.exported):
        Hand(window).press("Ctrl+E")
        pick(qtbot, window.upkeep.exports, "CSV")
    rows = {row[1]: row[3:] for row in csv.reader(path.read_text("utf-8-sig").splitlines())}
    assert (rows["Work"][1], rows["ISO week"][1], rows["Closure cost"][0]) == ("2027-05-03", "2027-W18", "50")
    assert rows["Walk"] == ["2", "x", "", "", "", "x", "", "", ""]
    assert "=Bridge" not in rows


def test_a_series_is_added_once_its_mistake_is_mended(open_window):
    window = open_window(line())
    window.commands["trains"].trigger()
    section = window.findChild(TrainSection)
    prompt = answer(window, name="RE 1", departure="06:00", every="1 h", stops="all")
    assert prompt.fields["until"].note.text() == "Say when the last one may leave."
    answer(window, until="08:00")
    assert [job.label for job in window.document.plan.jobs] == ["RE 1", "RE 3", "RE 5"]
    assert window.document.history.count() == 1
    section.legs.writer.enter(section.legs.model.keys[0], "stop", "10 min")
    section.trains.writer.enter("RE 1", "destination", "C")
    assert (section.trains.current.stops, section.trains.current.destination) == ({"B": 10}, "C")


@pytest.mark.parametrize(
    "command",
    [lambda w: w.commands["import"], lambda w: w.commands["trains"], lambda w: w.upkeep.close_week],
    ids=["import", "trains", "closure"],
)
def test_a_read_only_role_is_told_why_before_it_is_asked_anything(window, choose_file, tmp_path, command):
    home = window.document.home = Home(tmp_path / "line.planner", Base(window.document.plans))
    home.read_only, asked = True, choose_file("")
    window.commands.refresh()
    command(window).trigger()
    assert "may not edit" in words(window.messages)
    assert not asked and not window.findChildren(Prompt)
    Hand(window).press("Alt+1")
    assert not window.commands["close-block"].isEnabled() and not Hand(window).plot("space-time").takes_closures


def test_the_example_line_is_planned_and_fits_a_laptop(open_window):
    plan = next(plan for example in examples() if (plan := example.load()).line)
    assert len(plan.schedule) == len(plan.task) and not check(plan) and not any(map(check_upkeep, plan.upkeep))
    window = open_window(plan)
    Hand(window).press("Alt+4")
    QTest.mouseClick(window.upkeep.show_editors, LEFT)
    window.layout().activate()
    assert max(window.minimumSizeHint().width(), window.command_bar.sizeHint().width()) <= 1366
    assert window.minimumSizeHint().height() <= 700
