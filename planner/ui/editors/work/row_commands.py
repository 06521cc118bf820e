"""Reordering, duplicating and chaining rows: by button, by key and from a table's right-click menu."""

from collections.abc import Callable, Collection, Hashable
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel

from planner.domain import templates
from planner.domain.plan import Plan
from planner.domain.setup import jobs, links, tasks
from planner.domain.wording import counted
from planner.ui.editors.sheet import Sheet
from planner.ui.editors.sheet.commands import Command
from planner.ui.editors.work.bench import Bench

_ROOM_AROUND_LABEL = 11


def add_row_commands(bench: Bench) -> None:
    def add(
        sheet: Sheet, label: str, tip: str, keys: str, run: Callable[[], None], enabled: Callable[[], object]
    ) -> None:
        button = bench.add_button(sheet, label, run, f"{tip} ({keys})", enabled)
        button.setFixedWidth(button.fontMetrics().horizontalAdvance(label) + 2 * _ROOM_AROUND_LABEL)
        sheet.commands.all.append(Command(label, keys, run))

    for sheet, move, duplicate, enabled in (
        (bench.owners, _move_owners, _duplicate_owners, bench.has_owner),
        (bench.tasks, _move_tasks, _duplicate_tasks, bench.has_task),
        (bench.steps, _move_steps, None, lambda: len(bench.steps.model.rows) > 2),
    ):
        for way, step in (("Down", 1), ("Up", -1)):
            add(
                sheet,
                way,
                f"Move the selected rows {way.lower()}",
                f"Ctrl+Shift+{way}",
                partial(move, bench, step),
                enabled,
            )
        if duplicate:
            add(sheet, "Duplicate", "Copy the selected rows", "Ctrl+Shift+D", partial(duplicate, bench), enabled)
    tip = "Make each task wait for the one above it: all of them, or those selected"
    add(
        bench.tasks,
        "Chain in order",
        tip,
        "Ctrl+Shift+L",
        partial(_chain, bench),
        lambda: len(bench.tasks.model.rows) > 2,
    )


def _edit_tasks(bench: Bench, sheet: Sheet, step: str, edit: Callable[[Plan], Plan]) -> bool:
    return bench.has_owner() and bench.apply(sheet, step, lambda plan: bench.focus.edited(plan, edit))


def _chain(bench: Bench) -> None:
    sheet = bench.tasks
    rows = sheet.selected if len(sheet.selected) > 1 else sheet.table.rows(bench.document.plan)
    _edit_tasks(bench, sheet, "Chain the tasks", lambda view: links.chain(view, [row.id for row in rows]))
    sheet.grid.setFocus()


def _duplicate_owners(bench: Bench) -> None:
    duplicate = templates.duplicate_templates if bench.focus.on_templates else jobs.duplicate_jobs
    sheet, ids = bench.owners, bench.chosen_owners()
    if ids and bench.apply(
        sheet, f"Duplicate {counted(len(ids), sheet.table.noun)}", lambda plan: duplicate(plan, ids)
    ):
        _select(sheet, sheet.model.keys[-len(ids) - 1 : -1])


def _duplicate_tasks(bench: Bench) -> None:
    sheet, ids, job = bench.tasks, bench.chosen_tasks(), bench.focus.owner
    step = f"Duplicate {counted(len(ids), 'task')}"
    if ids and _edit_tasks(bench, sheet, step, lambda view: tasks.duplicate_tasks(view, job, ids)):
        _select(sheet, sheet.model.keys[-len(ids) - 1 : -1])


def _move_owners(bench: Bench, step: int) -> None:
    move = templates.move_templates if bench.focus.on_templates else jobs.move_jobs
    sheet, ids = bench.owners, set(bench.chosen_owners())
    bench.apply(sheet, f"Reorder the {sheet.table.noun}s", lambda plan: move(plan, ids, step))
    _select(sheet, ids)


def _move_tasks(bench: Bench, step: int) -> None:
    sheet, ids, job = bench.tasks, set(bench.chosen_tasks()), bench.focus.owner
    _edit_tasks(bench, sheet, "Reorder the tasks", lambda view: tasks.move_tasks(view, job, ids, step))
    _select(sheet, ids)


def _move_steps(bench: Bench, step: int) -> None:
    if rows := bench.steps.selected:
        view, keys = bench.step_table.moved(bench.focus.view(bench.document.plan), rows, step)
        _edit_tasks(bench, bench.steps, "Reorder the steps", lambda _: view)
        _select(bench.steps, keys)


def _select(sheet: Sheet, keys: Collection[Hashable]) -> None:
    model, column = sheet.model, max(0, sheet.grid.currentIndex().column())
    if rows := [number for number, key in enumerate(model.keys) if key in keys]:
        sheet.reveal(model.keys[rows[0]], model.columns[column].key)
        block = QItemSelection(model.index(rows[0], column), model.index(rows[-1], column))
        sheet.grid.selectionModel().select(block, QItemSelectionModel.SelectionFlag.ClearAndSelect)
