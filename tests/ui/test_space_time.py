from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QKeySequence, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.domain import disruptions
from planner.domain.conflicts import Rule
from planner.domain.model import Line, Station
from planner.domain.spans import HOUR
from planner.ui.charts.frame import Marks
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.charts.scale import Scale
from planner.ui.spacetime.frame import GraphFrame
from planner.ui.spacetime.graph import graph_of
from planner.ui.spacetime.layers import LAYERS
from planner.ui.spacetime.paths import YARD, Doing
from planner.ui.spacetime.traffic import Traffic
from planner.ui.theme import LIGHT
from tests import builders
from tests.railway import railway
from tests.ui.hand import Hand, pick, words
from tests.ui.workshop import placed, task, workshop

GRAPH = View.SPACE_TIME


class GraphHand(Hand):
    """Places are given as a level and a minute."""

    def at(self, view, level, minute, lane=0):
        frame = self.plot(view).frame
        return QPoint(round(frame.scale.x(minute)), round(float(frame.y_of(np.array(level)))))

    def keys(self, *sequences):
        for sequence in sequences:
            QTest.keySequence(self.plot(GRAPH), QKeySequence(sequence))

    def tip(self, level, minute):
        return self.plot(GRAPH).describe(*self.at(GRAPH, level, minute).toTuple())

    def starts(self, job):
        plan = self.window.document.plan
        return [plan.schedule[task.id].start for task in plan.job[job].tasks]

    @property
    def closures(self):
        return {block.id: block.down for block in self.window.document.plan.resources if block.down}

    @property
    def note(self):
        return words(self.window.board.note)


@pytest.fixture
def line(open_window):
    window = open_window(railway())
    window.board.axis.snap_step = 5
    window.board.axis.fit()
    window.board.focusProxy().setFocus()
    return GraphHand(window)


@pytest.fixture
def depot(open_window):
    hand = GraphHand(open_window(workshop()))
    hand.press("Ctrl+6")
    QApplication.processEvents()
    return hand


def outline(path):
    return [(s.doing, s.start / HOUR, s.origin, s.end / HOUR, s.destination) for s in path.strokes]


def test_a_path_leads_from_the_yard_over_the_tracks_and_back():
    assert outline(Traffic(workshop()).paths["b"]) == [
        (Doing.WAIT, 8, YARD, 13, YARD),
        (Doing.SHUNT, 13, YARD, 13, 1),
        (Doing.WORK, 13, 1, 14, 1),
        (Doing.WAIT, 14, 1, 18, 1),
        (Doing.WORK, 18, 1, 19, 1),
        (Doing.SHUNT, 19, 1, 19, YARD),
    ]


def test_a_train_makes_way_for_another_and_only_the_paths_that_may_change_are_traced_again():
    later = builders.job("c", task("later", "Later", 1, "pit"), release=40 * HOUR)
    plan = workshop(jobs=(*workshop().jobs, later)).with_placements([placed("later", 40, 41, "pit-1")])
    before, edited = Traffic(plan), plan.with_placements([placed("brakes", 15, 17, "pit-2", "bo")])
    after = Traffic(edited, before)
    assert (Doing.WAIT, 14, YARD, 18, YARD) in outline(after.paths["b"])
    assert [p.strokes for p in after.paths.values()] == [p.strokes for p in Traffic(edited).paths.values()]
    assert after.paths["c"] is before.paths["c"]
    assert after.lanes == {"a": 0, "b": 1, "c": 0}


@pytest.mark.parametrize(
    ("kms", "depths"),
    [((0, 10, 30, 40), [100, 200, 100]), ((40, 30, 10, 0), [100, 200, 100]), ((0, 0, 5, 10), [14, 193, 193])],
)
def test_stations_stand_by_their_kilometre(kms, depths):
    plan = railway(line=Line(tuple(Station(str(n), km) for n, km in enumerate(kms)), railway().line.blocks))
    assert [row.height for row in graph_of(plan, 444).rows] == depths


@pytest.mark.parametrize(
    ("plan", "level", "minute"), [(railway(), 1.5, 90), (railway(), 0.3, 350), (workshop(), 1, 13.5 * HOUR)]
)
def test_the_layers_paint_without_a_window(application, plan, level, minute):
    def colour(plan):
        frame = GraphFrame(graph_of(plan, 300), Scale(minute - 200, 1), 400, 300, marks=Marks())
        image, ink = QImage(400, 300, QImage.Format.Format_RGB32), Ink(LIGHT)
        image.fill(QColor(LIGHT.paper))
        with QPainter(image) as painter, ink.on(painter, QRectF(image.rect())):
            for layer in LAYERS:
                layer(ink, frame)
        return image.pixelColor(200, round(float(frame.y_of(np.array(level)))))

    assert colour(plan) != colour(plan.with_schedule({}))


def test_a_line_opens_on_its_graph_even_if_that_was_put_away_in_a_depot(depot):
    window = depot.window
    depot.press("Ctrl+6")
    assert GRAPH not in window.board.arrangement.shown
    window.document.open(railway(), None)
    assert window.board.arrangement.shown == [GRAPH]
    assert len(depot.plot(GRAPH).chart.traffic.paths) == 4
    depot.press("Ctrl+6")
    assert window.board.arrangement.shown == [View.JOBS, View.TRACKS]


def test_in_a_depot_a_stretch_goes_to_another_track_and_a_wait_takes_the_whole_visit(depot):
    document = depot.window.document
    depot.drag(GRAPH, (1, 13.5 * HOUR), (0, 15.5 * HOUR))
    assert document.plan.schedule["doors"] == placed("doors", 15, 16, "pit-1")
    depot.press("Ctrl+Z")
    depot.drag(GRAPH, (1, 16 * HOUR), (1, 17 * HOUR))
    assert depot.starts("b") == [14 * HOUR, 19 * HOUR]
    assert depot.tip(1, 17 * HOUR)[1] == "Waits 4 h on Pit 2, Mon 1 Feb 15:00–19:00"


def test_work_without_a_track_is_moved_in_the_yard_and_other_work_keeps_its_track_there(depot):
    document, plan = depot.window.document, workshop()
    paperwork = builders.job("c", task("forms", "Forms", 2), release=9 * HOUR)
    document.apply("Add", replace(plan, jobs=(*plan.jobs, paperwork)).with_placements([placed("forms", 10, 12)]))
    depot.drag(GRAPH, (YARD - 2, 11 * HOUR), (0, 13 * HOUR))
    assert document.plan.schedule["forms"] == placed("forms", 12, 14)
    depot.click(GRAPH, 1, 13.5 * HOUR)
    depot.keys("Space", "Up", "Up", "Down", "Return")
    assert document.plan.schedule["doors"].resources == {"pit-1"}


def test_a_whole_train_moves_in_one_step(line):
    line.drag(GRAPH, (1.5, 230), (1.5, 260))
    assert line.starts("Slow") == [210, 250, 270]
    assert line.window.document.history.undoText() == "Move Slow"
    line.press("Ctrl+Z")
    assert line.window.document.plan == railway()


def test_two_trains_in_a_block_are_marked_during_the_drag_and_esc_cancels(line):
    line.hold(GRAPH, (1.5, 90), (1.5, 120))
    assert "bc is taken by Up" in line.note
    assert Rule.RESOURCE_OVERLAP in {conflict.rule for conflict in line.window.board.marks.ghost_trouble["Down.1"]}
    line.press("Esc")
    line.let_go()
    assert line.window.document.plan == railway()


def test_a_full_station_is_marked_during_the_drag(line):
    line.hold(GRAPH, (0.5, 190), (0.5, 130))
    assert "Birch has room for 1 train" in line.note
    line.let_go()


def test_a_departure_moves_by_its_ring_or_its_wait_and_the_rest_follows_as_far_as_it_must(line):
    line.click(GRAPH, 0.5, 190)
    line.drag(GRAPH, (0, 180), (0, 195))
    assert line.starts("Slow") == [195, 220, 240]
    line.press("Esc")
    line.hold(GRAPH, (1, 217), (1, 247))
    assert "Slow leaves Birch Mon 1 Feb 04:10 (30 min later)" in line.note
    line.let_go()
    assert line.starts("Slow") == [195, 250, 270]


def test_the_keys_move_a_departure_and_a_whole_train(line):
    line.window.document.select(["Slow.1"])
    line.keys("Space", "Right", "Return")
    assert line.starts("Slow") == [180, 225, 245]
    line.keys("J", "Space", "Right", "Right", "Return")
    assert line.starts("Slow") == [190, 235, 255]


def test_in_push_mode_other_trains_give_way(line, qtbot):
    line.press("H")
    line.drag(GRAPH, (0.5, 150), (0.5, 180))
    qtbot.waitUntil(lambda: line.starts("Up") == [130, 150, 170])
    assert line.starts("Slow")[0] >= 190


def test_maintenance_is_a_rectangle_that_moves_in_time(line):
    line.drag(GRAPH, (0.2, 330), (1.5, 300))
    assert line.window.document.plan.schedule["tamp"] == builders.placed("tamp", 270, 330, "ab")


def test_a_closure_is_made_moved_resized_and_lifted_with_the_mouse(line, qtbot):
    pick(qtbot, line.right_click(GRAPH, 2.5, 180), "Close this block for two hours from 03:00")
    assert line.closures == {"cd": ((180, 300),)}
    assert line.tip(2.5, 200)[:2] == ["cd is closed", "Mon 1 Feb 03:00–05:00"]
    line.hold(GRAPH, (2.5, 200), (1.5, 130))
    assert "In the way of Up and Slow" in line.note
    line.let_go()
    assert line.closures == {"bc": ((110, 230),)}
    line.drag(GRAPH, (1.8, 230), (1.8, 200))
    line.drag(GRAPH, (1.5, 110), (1.5, 150))
    assert line.closures == {"bc": ((150, 200),)}
    pick(qtbot, line.right_click(GRAPH, 1.5, 170), "Reopen")
    assert line.closures == {}
    assert line.window.document.history.count() == 5


def test_a_closure_is_drawn(line):
    line.drag(GRAPH, (2.5, 60), (2.5, 20), Qt.KeyboardModifier.AltModifier)
    line.press("Z")
    line.drag(GRAPH, (1.5, 280), (1.5, 320))
    assert line.closures == {"cd": ((20, 60),), "bc": ((280, 320),)}


def test_a_closure_is_made_changed_and_lifted_with_the_keys(line):
    line.window.document.select(["Slow.1"])
    line.keys("Z", "Down", "Right", "Shift+Left", "Return")
    assert line.closures == {"cd": ((225, 340),)}
    line.keys("Shift+Z", "Up", "Esc")
    assert line.closures == {"cd": ((225, 340),)}
    line.keys("Shift+Z", "Del")
    assert line.closures == {}


def test_the_chart_scrolls_while_a_closure_is_held_at_its_edge(line, qtbot):
    line.window.document.apply("Close", disruptions.add_outage(railway(), "cd", 280, 340))
    axis, edge = line.window.board.axis, QPoint(line.plot(GRAPH).width() - 2, line.at(GRAPH, 2.5, 0).y())
    left = axis.scale.left
    line.hold(GRAPH, (2.5, 300), edge)
    qtbot.waitUntil(lambda: axis.scale.left > left)
    line.let_go()
    assert line.closures["cd"][0][0] > 340


def test_a_preview_shows_the_old_paths_and_cannot_be_edited(line):
    plan, plot = line.window.document.plan, line.plot(GRAPH)
    mended = plan.with_placements(
        [builders.placed("Slow.1", 260, 280, "bc"), builders.placed("Slow.2", 280, 300, "cd")]
    )

    def around_the_old_path(ghosts_of):
        line.window.board.preview(mended, ghosts_of)
        QApplication.processEvents()
        at = line.at(GRAPH, 2.5, 250)
        return plot.grab().toImage().copy(at.x() - 8, at.y() - 8, 16, 16)

    assert around_the_old_path(None) != around_the_old_path(plan)
    assert line.tip(2.5, 290)[-1] == "Was Mon 1 Feb 04:00–04:20 (cd)"
    line.drag(GRAPH, (2.5, 290), (2.5, 320))
    assert line.window.document.plan is plan


def test_a_search_can_leave_only_its_trains(line, qtbot):
    line.press("Ctrl+F")
    line.window.view_bar.only.setChecked(True)
    QTest.keyClicks(line.window.view_bar.words, "slow")
    qtbot.waitUntil(lambda: list(line.plot(GRAPH).chart.traffic.paths) == ["Slow"])
    assert line.plot(GRAPH).describe(None, line.at(GRAPH, 2, 0).y()) == ["Cedar", "At 30 km", "Room for 2 trains"]
