"""The schedule as rows for people: names first, local times, ids last."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date, datetime, timedelta
from operator import attrgetter

from planner.domain import wording
from planner.domain.clock import occurs_twice
from planner.domain.model import Kind, Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute, clip, length
from planner.persistence.tables.exported import exported_text

Cell = str | float | date | datetime | timedelta
Row = list[Cell]

EXPORTED = "As exported"

_TASK = ("Job", "Task", "Start", "End", "Duration")
_IDS = ("Job id", "Task id", EXPORTED)


def rows_of(plan: Plan, view: str, scenario: str = "") -> Iterable[Row]:
    """The headings, then for `jobs` a row for each task, and for the other views one for each assignment."""
    kinds = [kind for kind in Kind if view in ("assignments", f"{kind}s")]
    return marked(_assignment_rows(plan, kinds) if kinds else _task_rows(plan), scenario)


def marked(rows: Iterable[Row], scenario: str) -> Iterable[Row]:
    """With a scenario's name on every row, so that none passes for the live plan once it is filtered or pasted."""
    return ([scenario if number else "Scenario", *row] for number, row in enumerate(rows)) if scenario else rows


def local(plan: Plan, minute: Minute) -> Cell:
    """In the hour that occurs twice it is text with the offset from UTC, for which a spreadsheet's date has no room."""
    moment = plan.clock.local(minute)
    return moment.isoformat(" ", "minutes") if occurs_twice(moment) else moment.replace(tzinfo=None)


def labels(plan: Plan, placement: Placement, kind: Kind) -> str:
    resources = plan.resource
    uses = sorted([use for use in placement.uses if resources[use.resource].kind is kind], key=attrgetter("start"))
    return "; ".join({use.resource: resources[use.resource].label for use in uses}.values())


def _task_rows(plan: Plan) -> Iterator[Row]:
    yield [*_TASK, "Mechanics", "Tracks", "Machines", "Status", *_IDS]
    for job in plan.jobs:
        placements = [plan.schedule[task.id] for task in job.tasks if task.id in plan.schedule]
        for placement in sorted(placements, key=lambda p: (p.start, p.end)):
            resources = (labels(plan, placement, kind) for kind in Kind)
            described = _described(plan, placement, placement.start, placement.end)
            yield [*described, *resources, _status(plan, placement), *_ids(plan, placement.task)]
        for task in job.tasks:
            if task.id not in plan.schedule:
                yield [*_names(plan, task.id), *[""] * 6, "unplaced", *_ids(plan, task.id)]


def _assignment_rows(plan: Plan, kinds: Collection[Kind]) -> Iterator[Row]:
    """The view of all kinds also has a row for each task without any."""
    noun = "Resource" if len(kinds) > 1 else next(iter(kinds)).capitalize()
    yield [noun, *_TASK, "Needed as", "Status", f"{noun} id", *_IDS]
    position = {resource.id: index for index, resource in enumerate(plan.resources) if resource.kind in kinds}
    stints = [(use, p) for p in plan.schedule.values() for use in p.uses if use.resource in position]
    ids = {task: _ids(plan, task) for task in {placement.task for _, placement in stints}}
    for use, placement in sorted(stints, key=lambda stint: (position[stint[0].resource], stint[0].start)):
        skill = wording.skill_name(plan, plan.mode_of(placement).needs[use.need].skill)
        who, described = plan.resource[use.resource].label, _described(plan, placement, use.start, use.end)
        yield [who, *described, skill, _status(plan, placement), use.resource, *ids[placement.task]]
    for task in (task for task in plan.task if len(kinds) > 1 and task not in ids):
        if idle := plan.schedule.get(task):
            yield ["", *_described(plan, idle, idle.start, idle.end), "", _status(plan, idle), "", *_ids(plan, task)]
        else:
            yield ["", *_names(plan, task), *[""] * 4, "unplaced", "", *_ids(plan, task)]


def _names(plan: Plan, task: TaskId) -> Row:
    return [plan.job_of[task].label, wording.task_label(plan, task)]


def _ids(plan: Plan, task: TaskId) -> Row:
    return [plan.job_of[task].id, task, exported_text(plan, task)]


def _described(plan: Plan, placement: Placement, start: Minute, end: Minute) -> Row:
    work = timedelta(minutes=length(clip(plan.working(placement), start, end)))
    return [*_names(plan, placement.task), local(plan, start), local(plan, end), work]


def _status(plan: Plan, placement: Placement) -> str:
    if plan.has_started(placement):
        return "started"
    return "pinned" if placement.pinned else "planned"
