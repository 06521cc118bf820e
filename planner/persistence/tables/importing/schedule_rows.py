"""The rows of a schedule, each with the task and the resources that it names."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from planner.domain import typed, wording
from planner.domain.model import AnyNamed, JobId, Kind, Placement, Resource, ResourceId, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require
from planner.domain.spans import Minute
from planner.domain.values import shown
from planner.persistence.tables.exported import read_exported
from planner.persistence.tables.importing.durations import durations
from planner.persistence.tables.importing.lookup import Lookup, loosely
from planner.persistence.tables.importing.table import Table, clean
from planner.persistence.tables.importing.times import Moments
from planner.persistence.tables.views import labels

_STATUSES = {
    "pinned": ("pinned", "fixed", "vast", "vastgezet", "fixiert"),
    "planned": ("planned", "gepland", "geplant"),
    "unplaced": ("unplaced", "unplanned", "ongepland", "ungeplant"),
}


class Row(NamedTuple):
    table: Table
    at: int
    task: TaskId
    was: Placement | None  # as exported, or failing that as in the plan
    start: Minute | None
    end: Minute | None
    duration: int | None
    status: str  # nothing if it asks for nothing
    resources: dict[Kind, list[ResourceId]]  # of the kinds that have a column
    resource: ResourceId | None  # on a row for one assignment
    needed_as: str


def rows_by_task(plan: Plan, table: Table) -> dict[TaskId, list[Row]]:
    moments, tasks, names = Moments(table), _Tasks(plan, table), _Resources(plan, table)
    starts, ends, minutes = moments.read("start"), moments.read("end", ending=True), durations(table)
    statuses, skills = table.values("status", _status), table.texts("needed-as")
    exported = table.values("exported", partial(read_exported, plan))
    rows: dict[TaskId, list[Row]] = defaultdict(list)
    for at in table.indexes():
        try:
            known = exported[at]
            task = tasks.named(at, known[0] if known else "")
            was = known[1] if known and known[0] == task and _holds(plan, known[1]) else plan.schedule.get(task)
            status, resource = statuses[at] or "", names.single(at, was)
            row = Row(
                table,
                at,
                task,
                was,
                starts[at],
                ends[at],
                minutes[at],
                status,
                names.listed(at, was),
                resource,
                skills[at],
            )
            rows[task].append(row)
        except RefusedError as refusal:
            table.fault(at, refusal.argument or "task", str(refusal))
    return rows


def _status(text: str) -> str:
    return next((status for status, words in _STATUSES.items() if typed.folded(text) in words), "")


def _holds(plan: Plan, placement: Placement | None) -> bool:
    """Whether the plan still has all that it refers to."""
    if placement is None:
        return True
    modes = plan.task[placement.task].modes
    if not 0 <= placement.mode < len(modes) or placement.calendar not in (None, *plan.hours):
        return False
    return all(
        use.resource in plan.resource and 0 <= use.need < len(modes[placement.mode].needs) for use in placement.uses
    )


class _Tasks:
    def __init__(self, plan: Plan, table: Table) -> None:
        self._plan, self._jobs = plan, Lookup("job", plan.jobs)
        self._cells = [table.texts(field) for field in ("job", "job-id", "task", "task-id")]
        self._within: dict[JobId | None, Lookup[Task]] = {}
        self._job = "", ""

    def named(self, at: int, exported: TaskId) -> TaskId:
        """Spreadsheets damage ids such as `0412.10`, so one counts only if the names bear it out."""
        plan, (job, job_id, name, key) = self._plan, (cells[at] for cells in self._cells)
        job, job_id = self._job = (job, job_id) if job or job_id else self._job
        for task in (exported, key):
            if (
                task in plan.task
                and _fits(name, wording.task_label(plan, task))
                and _fits(job, plan.job_of[task].label)
            ):
                return task
        require(name or key, "Which task is this?")
        try:
            return self._of_job(self._owner(job, job_id)).one(name, key).id
        except RefusedError:
            if exported in plan.task:  # it has been given another name, here or in the plan
                return exported
            raise

    def _owner(self, name: str, key: str) -> JobId | None:
        return _in_column("job", self._jobs.one, name, key).id if name or key else None

    def _of_job(self, job: JobId | None) -> Lookup[Task]:
        if job not in self._within:
            plan = self._plan
            noun = "task" if job is None else f"task in job {shown(plan.job[job].label)}"
            tasks = plan.task.values() if job is None else plan.job[job].tasks
            self._within[job] = Lookup(noun, tasks, lambda task: wording.task_label(plan, task.id))
        return self._within[job]


class _Resources:
    def __init__(self, plan: Plan, table: Table) -> None:
        self._plan, self._any = plan, Lookup("mechanic, track or machine", plan.resources)
        self._lookups = {kind: Lookup(kind, (r for r in plan.resources if r.kind is kind)) for kind in Kind}
        self._lists = {kind: table.texts(f"{kind}s") for kind in Kind if table.has(f"{kind}s")}
        self._names, self._ids = table.texts("resource"), table.texts("resource-id")
        self._odd = [r.label for r in plan.resources if len(typed.listed(r.label)) > 1]

    def listed(self, at: int, was: Placement | None) -> dict[Kind, list[ResourceId]]:
        """Only the kinds whose cell is not as it was."""
        cells = ((kind, texts[at]) for kind, texts in self._lists.items())
        return {
            kind: [self._one(f"{kind}s", self._lookups[kind], name, was) for name in typed.listed(text, self._odd)]
            for kind, text in cells
            if was is None or not _same(text, labels(self._plan, was, kind))
        }

    def single(self, at: int, was: Placement | None) -> ResourceId | None:
        name, key = self._names[at], self._ids[at]
        if key in self._plan.resource and _same(name, self._plan.resource[key].label):
            return key
        return self._one("resource", self._any, name, was) if name else None

    def _one(self, field: str, lookup: Lookup[Resource], name: str, was: Placement | None) -> ResourceId:
        """Of namesakes, the one who had the task."""
        had = [resource.id for resource in lookup.all_called(name) if was and resource.id in was.resources]
        return _in_column(field, lookup.one, name, next(iter(had), "")).id


def _in_column(field: str, find: Callable[[str, str], AnyNamed], name: str, key: str) -> AnyNamed:
    try:
        return find(name, key)
    except RefusedError as refusal:
        raise RefusedError(str(refusal), field) from None


def _fits(cell: str, label: str) -> bool:
    return not cell or _same(cell, label)


def _same(cell: str, label: str) -> bool:
    return cell == label or loosely(cell) == loosely(clean(label, is_name=True)) or cell == clean(label, is_name=False)
