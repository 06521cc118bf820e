"""The schedule as a table for people: names first, local times, ids last."""

import csv
from collections.abc import Iterable, Iterator
from pathlib import Path

from planner.domain import wording
from planner.domain.model import Kind, Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Minute, clip, length
from planner.persistence.atomic import replacing

_KIND_OF_VIEW = {"mechanics": Kind.MECHANIC, "tracks": Kind.TRACK, "machines": Kind.MACHINE}
_FORMULA_SIGNS = ("=", "+", "-", "@")

Row = list[str]


def write_csv(plan: Plan, path: Path, view: str | None = None, *, scenario: str = "") -> None:
    """A row for each task, or with the view `mechanics`, `tracks` or `machines`, for each assignment of that kind."""
    rows = _task_rows(plan) if view in (None, "jobs") else _assignment_rows(plan, _KIND_OF_VIEW[view])
    write_rows(rows, path, scenario)


def write_rows(rows: Iterable[Row], path: Path, scenario: str = "") -> None:
    if scenario:  # on every row, so that none passes for the live plan once it is filtered or pasted elsewhere
        rows = ([scenario if number else "Scenario", *row] for number, row in enumerate(rows))
    # Without the byte-order mark, Excel reads the file in the local code page.
    with replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([_as_text(cell) for cell in row] for row in rows)


def _task_rows(plan: Plan) -> Iterator[Row]:
    yield ["Job", "Task", "Start", "End", "Duration", "Mechanics", "Tracks", "Machines", "Status", "Job id", "Task id"]
    for job in plan.jobs:
        placements = [plan.schedule[task.id] for task in job.tasks if task.id in plan.schedule]
        for placement in sorted(placements, key=lambda p: (p.start, p.end)):
            times = _times(plan, placement, placement.start, placement.end)
            resources = [labels(plan, placement, kind) for kind in _KIND_OF_VIEW.values()]
            yield [*_names(plan, placement.task), *times, *resources, _status(plan, placement), job.id, placement.task]
        for task in job.tasks:
            if task.id not in plan.schedule:
                yield [*_names(plan, task.id), *[""] * 6, "unplaced", job.id, task.id]


def _assignment_rows(plan: Plan, kind: Kind) -> Iterator[Row]:
    noun = kind.capitalize()
    yield [noun, "Job", "Task", "Start", "End", "Duration", "Needed as", "Status", f"{noun} id", "Job id", "Task id"]
    position = {resource.id: index for index, resource in enumerate(plan.resources) if resource.kind is kind}
    stints = [(use, p) for p in plan.schedule.values() for use in p.uses if use.resource in position]
    for use, placement in sorted(stints, key=lambda stint: (position[stint[0].resource], stint[0].start)):
        yield [
            plan.resource[use.resource].label,
            *_names(plan, placement.task),
            *_times(plan, placement, use.start, use.end),
            wording.skill_name(plan, plan.mode_of(placement).needs[use.need].skill),
            _status(plan, placement),
            use.resource,
            plan.job_of[placement.task].id,
            placement.task,
        ]


def _names(plan: Plan, task: TaskId) -> Row:
    return [plan.job_of[task].label, wording.task_label(plan, task)]


def _times(plan: Plan, placement: Placement, start: Minute, end: Minute) -> Row:
    hours, minutes = divmod(length(clip(plan.working(placement), start, end)), HOUR)
    return [local(plan, start), local(plan, end), f"{hours}:{minutes:02}"]


def local(plan: Plan, minute: Minute) -> str:
    """`2027-02-01 07:00`, with the offset from UTC in the hour that occurs twice."""
    moment = plan.clock.local(minute)
    twice = moment.replace(fold=0).utcoffset() != moment.replace(fold=1).utcoffset()
    return (moment if twice else moment.replace(tzinfo=None)).isoformat(" ", "minutes")


def labels(plan: Plan, placement: Placement, kind: Kind) -> str:
    in_turn = dict.fromkeys(use.resource for use in sorted(placement.uses, key=lambda use: use.start))
    return "; ".join(plan.resource[key].label for key in in_turn if plan.resource[key].kind is kind)


def _status(plan: Plan, placement: Placement) -> str:
    if plan.has_started(placement):
        return "started"
    return "pinned" if placement.pinned_time or placement.pinned_resources else "planned"


def _as_text(cell: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    return f"'{cell}" if cell.lstrip().startswith(_FORMULA_SIGNS) else cell
