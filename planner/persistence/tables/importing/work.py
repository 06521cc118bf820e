"""A work list into a plan. Jobs that the plan has are updated, and their tasks keep their ids, places and pins."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from planner.domain import limits, typed, wording
from planner.domain.disruptions.settling import settled_if_started
from planner.domain.disruptions.splitting import REST
from planner.domain.model import CrewWork, Job, JobId, Mode, Task, TaskId
from planner.domain.parts import fresh_id, without_tasks
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require_room
from planner.domain.setup.shapes import Ask, Recipe, recipes, with_recipes
from planner.domain.setup.tasks import change_tasks
from planner.domain.values import shown
from planner.persistence.tables.findings import Findings, Place, Remark, Topic
from planner.persistence.tables.importing.changes import work_changes
from planner.persistence.tables.importing.links import Entry, with_links
from planner.persistence.tables.importing.lookup import Lookup
from planner.persistence.tables.importing.table import Table
from planner.persistence.tables.importing.work_list import ListedJob, ListedTask, listed_jobs


def import_work(plan: Plan, tables: Sequence[Table], found: Findings) -> Plan:
    merger = _Merger(plan, found)
    for table in tables:
        listed = listed_jobs(table)
        for job, old in zip(listed, merger.counterparts(listed), strict=True):
            merger.take(job, old)
    result = with_links(replace(plan, jobs=tuple(merger.jobs.values())), merger.entries)
    result = merger.without_unlisted(result, tables[0])
    require_room("tasks", len(result.task), limits.TASKS)
    require_room("jobs", len(result.jobs), limits.JOBS)
    if found.blocked:
        return plan if len(result.linked_order) < len(result.task) else result
    result = change_tasks(result, merger.changed) if merger.changed else result
    later = (job for job in plan.jobs if job.id in result.job and result.job[job.id].release > job.release)
    relinked = {link.after for link in set(result.links) - set(plan.links)} if plan.schedule else set()
    result = settled_if_started(result, [*(task.id for job in later for task in job.tasks), *relinked])
    found.changes += work_changes(plan, result)
    new = [task.modes[0] for task in result.task.values() if task.id not in plan.task]
    if plan.resources and any(mode.duration for mode in new) and not any(mode.needs for mode in new):
        text = "The list does not say what its new tasks need, so they will be planned with no mechanic or track."
        found.notes.append(Remark(Place(tables[0].sheet.name), text))
    return result


class _Merger:
    def __init__(self, plan: Plan, found: Findings) -> None:
        self._plan, self._found = plan, found
        self._lookup = Lookup("job", plan.jobs)
        self._taken = set(plan.task)
        self._listed: set[JobId] = set()
        self._dropped: list[tuple[ListedJob, TaskId]] = []
        self._shapes: dict[tuple[int, tuple[Ask, ...] | None], Task] = {}
        self.jobs = dict(plan.job)
        self.changed: list[Task] = []
        self.entries: list[list[Entry]] = []  # for each listed job

    def counterparts(self, listed: Sequence[ListedJob]) -> list[Job | None]:
        """Among the visits of one train, those that arrive nearest each other are the same."""
        exact = {job.key for job in listed}
        pairs = [
            (abs(job.terms.get("release", old.release) - old.release), old.id != job.key, number, old.id)
            for number, job in enumerate(listed)
            for old in self._lookup.all_called(job.key)
            if job.key in (old.id, old.label) or exact.isdisjoint((old.id, old.label))
        ]
        found: list[Job | None] = [None] * len(listed)
        for *_, number, key in sorted(pairs):
            if found[number] is None and key not in self._listed:
                found[number] = self._plan.job[key]
                self._listed.add(key)
        return found

    def take(self, listed: ListedJob, old: Job | None) -> None:
        table, terms = listed.table, dict(listed.terms)
        if table.has("due"):
            terms.setdefault("due", None)
        if old is None:
            fits = listed.key not in self.jobs and len(listed.key) <= limits.ID_LENGTH
            key = listed.key if fits else fresh_id(listed.key, self.jobs)
            job = Job(key, release=max(0, self._plan.now), name=listed.key * (key != listed.key))
        else:
            job = old
            if typed.folded(listed.key) not in (typed.folded(old.id), typed.folded(old.label)):
                table.note(listed.at, "job", f"Took {shown(listed.key)} for the plan’s job {shown(old.label)}.")
        if terms.get("name") == job.label:
            del terms["name"]
        job = replace(job, tasks=self._tasks(listed, job), **terms)
        if "release" in terms and job.due is not None and job.due <= job.release and table.has("due"):
            due, arrival = (wording.when(self._plan, minute) for minute in (job.due, job.release))
            table.fault(listed.at, "due", f"Job {shown(job.label)} is due {due}, and does not arrive until {arrival}.")
        self.jobs[job.id] = job

    def without_unlisted(self, plan: Plan, table: Table) -> Plan:
        """Work that is pinned or has started always stays."""
        others = [job for job in self._plan.jobs if job.id not in self._listed]
        if not len(table) or not (self._dropped or others):
            return plan
        tasks = [wording.task_name(self._plan, task) for _, task in self._dropped]
        left_out = {"task": tasks, "job": [job.label for job in others]}
        counts = " and ".join(
            f"{wording.counted(len(names), noun)} ({wording.listed(names, 3)})"
            for noun, names in left_out.items()
            if names
        )
        place = table.place(0, "job")._replace(row=None, column=None)
        answer = self._found.ask(
            Topic.UNLISTED, place, f"The plan has {counts} that the list does not.", "remove-tasks"
        )
        gone: set[TaskId] = set()
        for listed, task in self._dropped if answer != "keep" else ():
            if self._is_fixed(task):
                text = f"{wording.task_name(plan, task)} is not in the list, but stays: it is pinned or has started."
                listed.table.note(listed.at, "job", text)
            else:
                gone.add(task)
        idle = {j.id for j in others if answer == "remove-jobs" and not any(self._is_fixed(t.id) for t in j.tasks)}
        gone.update(task.id for job in idle for task in plan.job[job].tasks)
        plan = without_tasks(plan, gone) if gone else plan
        return replace(plan, jobs=tuple(job for job in plan.jobs if job.id not in idle)) if idle else plan

    def _is_fixed(self, task: TaskId) -> bool:
        placement = self._plan.schedule.get(task)
        return bool(placement and (placement.pinned or self._plan.has_started(placement)))

    def _tasks(self, listed: ListedJob, job: Job) -> tuple[Task, ...]:
        """In the order of the list, as they were. How they change is noted, for their placements must follow."""
        if not listed.tasks:
            return job.tasks
        left, groups = {task.id: task for task in job.tasks}, self._groups(job)
        entries, tasks = [], []
        for number, row in enumerate(listed.tasks, 1):
            try:
                parts = self._parts(row, left, groups) if left else []
                if len(parts) == 1 and not (
                    parts[0].part_of and typed.folded(row.name) == typed.folded(parts[0].part_of)
                ):
                    self._update(parts[0], row)
                parts = parts or [self._new(row, f"{job.id}.{number}")]
            except RefusedError as refusal:
                row.table.fault(row.at, refusal.argument if refusal.argument == "task-id" else "needs", str(refusal))
                continue
            entries.append(Entry(row, parts[0].id, parts[-1].id))
            tasks += parts
        self._dropped += [(listed, task) for task in left]
        self.entries.append(entries)
        return (*tasks, *left.values())

    def _groups(self, job: Job) -> dict[str, list[list[Task]]]:
        """By name, what one row may stand for: a task, its steps once it is expanded, or its parts once it is split."""
        groups: dict[str, list[list[Task]]] = defaultdict(list)
        for task in job.tasks:
            label = wording.task_label(self._plan, task.id)
            is_part = task.part_of or REST.search(label)
            whole = groups[typed.folded(task.part_of or REST.sub("", label) if is_part else label)]
            if whole and is_part:
                whole[-1].append(task)
            else:
                whole.append([task])
            if is_part:
                groups[typed.folded(label)].append([task])
            if typed.folded(task.id) != typed.folded(label):
                groups[typed.folded(task.id)].append([task])
        return groups

    def _parts(self, row: ListedTask, left: dict[TaskId, Task], groups: dict[str, list[list[Task]]]) -> list[Task]:
        if row.id in left:
            return [left.pop(row.id)]
        unclaimed = ([task for task in group if task.id in left] for group in groups.get(typed.folded(row.name), ()))
        return [left.pop(task.id) for task in next(filter(None, unclaimed), [])]

    def _shape(self, row: ListedTask) -> Mode | tuple[Mode, ...] | CrewWork:
        if (known := self._shapes.get((row.duration, row.asks))) is None:
            recipe = Recipe(row.duration, row.asks or ())
            known = self._shapes[row.duration, row.asks] = with_recipes(Task("", Mode(0)), [recipe])
        return known.shape

    def _new(self, row: ListedTask, numbered: str) -> Task:
        key = row.id if row.id and not row.id.isdigit() else numbered  # steps 10, 20, 30 come again in every job
        if key in self._taken or len(key) > limits.ID_LENGTH:
            key = fresh_id(numbered, self._taken)
        self._taken.add(key)
        return Task(key, self._shape(row), bool(row.pausable), row.name or row.id)

    def _update(self, old: Task, row: ListedTask) -> None:
        if old.shape == self._shape(row) and row.pausable in (None, old.pausable) and not row.id:
            return
        ways, new = recipes(old), old
        same = [way for way in ways if row.asks is None or _gist(way.asks) == _gist(row.asks)]
        if all(way.duration != row.duration for way in same):
            at = ways.index(same[0]) if same else 0
            ways[at] = Recipe(row.duration, ways[at].asks if same else row.asks or ())
            new = with_recipes(old, ways)
        if row.pausable is not None and row.pausable != old.pausable:
            new = replace(new, pausable=row.pausable)
        placement = self._plan.schedule.get(old.id)
        if new is not old and placement and self._plan.has_started(placement):
            row.table.note(row.at, "task", f"{wording.task_name(self._plan, old.id)} has started, and stays as it is.")
            new = old
        if row.id == old.id and row.name and row.name != wording.task_label(self._plan, old.id):
            new = replace(new, name=row.name)
        if new is not old:
            self.changed.append(new)


def _gist(asks: Sequence[Ask]) -> list[tuple[str, int]]:
    """Whether a mechanic may hand over, or a crew grow, is set on the board more often than in a list."""
    return sorted((ask.need.skill, ask.need.count) for ask in asks)
