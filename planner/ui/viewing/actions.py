"""The commands for searching, grouping and colouring."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from planner.ui.actions import Action, Entries, Submenu
from planner.ui.charts.colours import ColourBy
from planner.ui.charts.layout import Group, View
from planner.ui.charts.outline import JobGroups, Part, ResourceGroups

if TYPE_CHECKING:
    from planner.ui.window import Window

_Key = QKeySequence.StandardKey


def _colouring(by: ColourBy) -> Action:
    return Action(
        f"colour-by-{by.name.lower()}",
        by.capitalize(),
        lambda w: w.board.lens.colour(by),
        checked=lambda w: w.board.lens.colour_by is by,
    )


def _grouping(rows: str, by: JobGroups | ResourceGroups) -> Action:
    return Action(
        f"group-{rows}-by-{by.name.lower()}",
        by.capitalize(),
        lambda w: w.board.lens.group(by),
        checked=lambda w: by is w.board.lens.outline.jobs_by or by is w.board.lens.outline.resources_by,
    )


def _groups(w: Window) -> list[tuple[View, Group]]:
    return [(view, group) for view in w.board.arrangement.shown for group in w.board.panes[view].plot.chart.groups]


def _selected_parts(w: Window) -> set[Part]:
    plan = w.stage.plan
    tasks = map(plan.task.get, w.document.selection)
    return {(plan.job_of[task.id].id, task.part_of) for task in tasks if task and task.part_of}


def _toggle_selected_parts(w: Window) -> None:
    lens, parts = w.board.lens, _selected_parts(w)
    lens.fold_parts(parts, not all(map(lens.outline.folds, parts)))


COLOURS = Submenu("&Colour by", [_colouring(by) for by in ColourBy])
GROUPS = (
    Submenu("Group &jobs by", [_grouping("jobs", by) for by in JobGroups]),
    Submenu("Group &resources by", [_grouping("resources", by) for by in ResourceGroups]),
)

# fmt: off
FOLDS = (
    Action("fold-groups", "Fold all groups", lambda w: w.board.lens.fold_groups(_groups(w), True), ("Ctrl+[",),
           enabled=lambda w: any(not group.folded for _, group in _groups(w))),
    Action("unfold-groups", "Unfold all groups", lambda w: w.board.lens.fold_groups(_groups(w), False), ("Ctrl+]",),
           enabled=lambda w: any(group.folded for _, group in _groups(w))),
    Action("fold-checklists", "Show every checklist as one bar",
           lambda w: w.board.lens.fold_every_part(not w.board.lens.outline.parts_folded), ("Shift+C",),
           checked=lambda w: w.board.lens.outline.parts_folded),
    Action("fold-checklist", "Fold or unfold this checklist", _toggle_selected_parts, ("C",),
           tip="Show the steps of the selected task as one bar on the chart of jobs, or one by one",
           enabled=lambda w: bool(_selected_parts(w))),
)

ACTIONS: Entries = [
    Action("find", "&Find and filter…", lambda w: w.view_bar.open(), (_Key.Find, "Ctrl+F"), "search",
           "Look for tasks by name, job, resource, skill or standing"),
    Action("find-next", "Next match", lambda w: w.view_bar.step(1), ("F3", _Key.FindNext),
           enabled=lambda w: w.board.lens.matches is not None),
    Action("find-previous", "Previous match", lambda w: w.view_bar.step(-1), ("Shift+F3", _Key.FindPrevious),
           enabled=lambda w: w.board.lens.matches is not None),
    None,
    COLOURS,
    *GROUPS,
    Submenu("Fol&d", FOLDS),
]
# fmt: on
