from dataclasses import replace

from planner.domain.figures import Changes, Figures, changes, figures
from planner.domain.model import Line, Objective, Station, Use
from tests.builders import job, mechanic, placed, plan, task, track

WEEK = plan(
    mechanic("ada", "fit"),
    mechanic("bob", "fit"),
    track("one", "pit"),
    track("two", "pit"),
    job("late", task("a", 60, "pit"), task("b", 60, "pit"), release=30, due=170, weight=2),
    job("on time", task("c", 60, "fit"), task("d", 10), due=60),
    job("not begun", task("e", 10), due=0),
    placed("a", 30, 90, "one"),
    placed("b", 120, 180, "two"),
    placed("c", 0, 60, Use("ada", 0, 0, 20), Use("bob", 0, 20, 60)),
)


def test_figures_are_weighted_and_count_only_placed_work():
    expected = Figures(unplaced=2, late_jobs=1, lateness=20, turnaround=360, makespan=180, track_changes=1, handovers=1)
    assert figures(WEEK) == expected


def test_an_empty_plan_has_zero_figures():
    assert figures(plan()) == Figures(0, 0, 0, 0, 0, 0, 0)


def test_running_along_a_line_is_no_track_change():
    line = Line((Station("A"), Station("B"), Station("C")), ("one", "two"))
    assert figures(replace(WEEK, line=line)).track_changes == 0


def test_each_figure_only_breaks_ties_in_the_one_before():
    best = Figures(0, 0, 0, 0, 0, 0, 0)
    order = ("handovers", "track_changes", "turnaround", "lateness", "unplaced")
    ranks = [replace(best, **{name: 100 - index}).rank(Objective.TURNAROUND) for index, name in enumerate(order)]
    assert ranks == sorted(ranks)
    assert replace(best, turnaround=9).rank(Objective.MAKESPAN) < replace(best, makespan=1).rank(Objective.MAKESPAN)


def test_a_task_counts_as_reassigned_only_if_it_did_not_move():
    after = WEEK.with_placements([placed("a", 45, 105, "two"), placed("b", 120, 180, "one"), placed("e", 0, 10)])
    assert changes(WEEK, after) == Changes(moved=1, shifted=15, reassigned=1)
