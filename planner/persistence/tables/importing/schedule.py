"""A schedule into its plan. Whatever a row says differently from the export is an edit. Tasks not listed stay."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from planner.domain import wording
from planner.domain.diff.wording import change_words
from planner.domain.edits import moved
from planner.domain.model import Kind, Placement, Task, TaskId
from planner.domain.parts import with_tasks
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require, require_times
from planner.domain.resizing import refitted, resized
from planner.domain.slots import place_at
from planner.domain.spans import length
from planner.persistence.tables.findings import Findings
from planner.persistence.tables.importing.assignments import assigned
from planner.persistence.tables.importing.schedule_rows import Row, rows_by_task
from planner.persistence.tables.importing.staffing import restaffed, staffed
from planner.persistence.tables.importing.table import Table


class _Reading(NamedTuple):
    placement: Placement | None
    task: Task | None = None  # if its duration changes


def import_schedule(plan: Plan, tables: Sequence[Table], found: Findings) -> Plan:
    """The sheets of a workbook show the same tasks, and any one of them may have been edited."""
    require(plan.task, "This is a schedule, and the plan has no tasks. Import it into the plan that it came from.")
    readings: dict[TaskId, _Reading] = {}
    edited: dict[TaskId, Row] = {}
    for table in tables:
        for rows in table.watched(list(rows_by_task(plan, table).values())):
            row = rows[0]
            try:
                reading = _of_assignments(plan, rows) if table.has("resource") else _of_task(plan, rows)
                if reading == _Reading(row.was):
                    readings.setdefault(row.task, reading)
                    continue
                if row.task in edited and readings[row.task] != reading:
                    other = edited[row.task].table.place(edited[row.task].at, "")
                    raise RefusedError(f"This task was changed in another way at {other}.")
                readings[row.task], edited[row.task] = reading, row
            except RefusedError as refusal:
                table.fault(row.at, refusal.argument or "task", str(refusal))
    resized_tasks = [reading.task for reading in readings.values() if reading.task]
    schedule = {**plan.schedule, **{task: reading.placement for task, reading in readings.items()}}
    result = with_tasks(plan, resized_tasks) if resized_tasks else plan
    result = result.with_schedule({task: placement for task, placement in schedule.items() if placement})
    found.changes += [_change(plan, result, t) for t in readings if plan.schedule.get(t) != result.schedule.get(t)]
    return result


def _of_task(plan: Plan, rows: list[Row]) -> _Reading:
    row, was = rows[0], rows[0].was
    if len(rows) > 1:
        raise RefusedError(f"This task is listed again at {row.table.place(rows[1].at, '')}.")
    if row.start is None or (row.status == "unplaced" and was):
        return _Reading(None)
    wanted = [key for keys in row.resources.values() for key in keys]
    if was is None:
        named = any(row.table.has(f"{kind}s") for kind in Kind) and wanted
        placement = (
            staffed(plan, row.task, row.start, row.end, wanted) if named else place_at(plan, row.task, row.start)
        )
    else:
        placement = was if row.start == was.start else moved(plan, was, row.start)
        if row.resources:
            wanted += [use.resource for use in was.uses if plan.resource[use.resource].kind not in row.resources]
            placement = restaffed(plan, placement, list(dict.fromkeys(wanted)))
    for key in wanted:
        if key not in placement.resources:
            text = f"{plan.resource[key].label} is left out: the task has all that it needs."
            row.table.note(row.at, f"{plan.resource[key].kind}s", text)
    return _with_duration(plan, _with_status(plan, placement, row), _new_duration(plan, placement, row))


def _of_assignments(plan: Plan, rows: list[Row]) -> _Reading:
    placement = assigned(plan, rows)
    for row in rows if placement else ():
        placement = placement and _with_status(plan, placement, row)
    return _Reading(placement and _within_limits(placement))


def _new_duration(plan: Plan, placement: Placement, row: Row) -> int | None:
    """What a changed duration or end asks for."""
    was = row.was or placement
    by_duration = row.duration if row.duration not in (None, length(plan.working(was))) else None
    if row.end is None or row.end in (was.end, placement.end):
        return by_duration
    require(row.end >= placement.start, "It must end after it starts.", "end")
    by_end = length(plan.working(replace(placement, end=row.end)))
    if by_duration not in (None, by_end):
        raise RefusedError(f"From start to end is {wording.duration(by_end)}, which is not the duration.", "end")
    return by_end


def _with_duration(plan: Plan, placement: Placement, duration: int | None) -> _Reading:
    if duration is None:
        return _Reading(_within_limits(placement))
    task = resized(plan.task[placement.task], placement.mode, duration)
    alone = replace(plan, jobs=(replace(plan.job_of[task.id], tasks=(task,)),))
    return _Reading(_within_limits(refitted(alone, placement)), task)


def _with_status(plan: Plan, placement: Placement, row: Row) -> Placement:
    pinned = placement.pinned
    if row.status != ("planned" if pinned else "pinned"):
        return placement
    return replace(placement, pinned_time=not pinned, pinned_resources=not pinned)


def _within_limits(placement: Placement) -> Placement:
    require_times(end=placement.end)
    return placement


def _change(before: Plan, after: Plan, task: TaskId) -> str:
    old, new = before.schedule.get(task), after.schedule.get(task)
    if old and new and replace(old, pinned_time=new.pinned_time, pinned_resources=new.pinned_resources) == new:
        return f"{wording.task_name(after, task)} is {'now' if new.pinned else 'no longer'} pinned."
    return f"{change_words(after, task, old, new)}."
