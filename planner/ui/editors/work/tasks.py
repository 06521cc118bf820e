"""The table of the tasks of one job or template."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from planner.domain import limits, typed, wording
from planner.domain.model import CrewWork, Job, Mode, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, checked_id, checked_name, require
from planner.domain.setup import links, tasks
from planner.domain.setup.shapes import recipes, usual_asks, with_recipes
from planner.domain.setup.unmet import task_shortage
from planner.ui.editors.sheet import Column, Edit, Values, cells
from planner.ui.editors.sheet.table import built, only
from planner.ui.editors.work.focus import Focus, Focused
from planner.ui.editors.work.needs_cell import Needs
from planner.ui.editors.work.owners import ID

NEEDS_TIP = "Pick skills from the list, or type: 2 fitter, pit. A crew that can grow: 2-4 fitter"


def task_labels(plan: Plan, job: Job) -> dict[TaskId, str]:
    """Namesakes are told apart by their row."""
    labels = {task.id: wording.task_label(plan, task.id) for task in job.tasks}
    uses = Counter(labels.values())
    return {key: label if uses[label] == 1 else f"{label} ({n})" for n, (key, label) in enumerate(labels.items(), 1)}


@dataclass(frozen=True)
class _Names(cells.Cell):
    """Tasks by name or row. They are looked up only once a whole paste is in, as they may be part of it."""

    names: Callable[[Plan], Sequence[str]]

    def write(self, plan: Plan, value: Sequence[str]) -> str:
        return ", ".join(value)

    def parse(self, plan: Plan, text: str) -> list[str]:
        return typed.listed(text, self.offers(plan))

    def offers(self, plan: Plan) -> Sequence[str]:
        return self.names(plan)

    def picked(self, plan: Plan, text: str, offer: str) -> str:
        names = self.parse(plan, text)
        return self.write(plan, [name for name in names if name != offer] if offer in names else [*names, offer])


class TaskTable(Focused[Task]):
    noun = "task"
    known_by = ("id", "name")

    def __init__(self, focus: Focus) -> None:
        super().__init__(focus)
        self._labels: dict[TaskId, str] = {}
        self._columns = (
            Column(
                "name",
                "Task",
                cells.Text(),
                lambda plan, task: wording.task_label(focus.view(plan), task.id),
                width=140,
                stretch=True,
                required=True,
                hint="Type a new task",
            ),
            Column(
                "duration",
                "Duration",
                cells.Duration(),
                lambda plan, task: task.modes[0].duration,
                width=85,
                required=True,
                hint="2 h",
                tip="In its first way, and with its smallest crew. 0 makes it a milestone",
            ),
            Column(
                "needs",
                "Needs",
                Needs("nothing"),
                lambda plan, task: recipes(task)[0].asks,
                stretch=True,
                tip=NEEDS_TIP,
                aliases=("skills", "skill", "resources"),
                caution=task_shortage,
                if_empty=lambda task: "nothing, so nobody is booked" if task.modes[0].duration else "nothing",
            ),
            Column(
                "after",
                "After",
                _Names(lambda plan: list(self._labels.values())),
                self._befores,
                width=130,
                stretch=True,
                tip="The tasks of this job that it waits for, by name or row number",
                aliases=("predecessors", "waits for"),
            ),
            Column(
                "pausable",
                "May pause",
                cells.Flag(),
                width=60,
                tip="It may stop at the end of a shift and go on",
                aliases=("pausable",),
            ),
            Column("more", "More", cells.Text(), self._more, width=100, editable=False),
            Column(
                "work",
                "Crew’s work",
                cells.Duration(),
                lambda plan, task: task.shape.work if isinstance(task.shape, CrewWork) else None,
                width=85,
                editable=lambda plan, task: isinstance(task.shape, CrewWork),
                tip="The hours of all its members together, for a crew that can grow",
            ),
            Column(
                "spread",
                "Spread",
                cells.Number(0, limits.SPREAD, "%", optional=True, empty="usual"),
                width=60,
                tip="How uncertain the duration is",
            ),
            Column("part_of", "Part of", cells.Text(), width=100, tip="Tasks that share this fold into one bar"),
            ID,
        )

    def columns(self, plan: Plan) -> Sequence[Column]:
        return self._columns

    def rows(self, plan: Plan) -> Sequence[Task]:
        job = self.focus.job(plan)
        self.can_add = job is not None
        self._labels = task_labels(self.focus.view(plan), job) if job else {}
        return job.tasks if job else ()

    def guesses(self, plan: Plan, row: Task | None, values: Values) -> Values:
        job = self.focus.job(plan)
        return {"needs": usual_asks(plan, job)} if job and row is None and values["duration"] else {}

    def write_in(self, view: Plan, edits: Sequence[Edit]) -> Plan:
        job = view.job[self.focus.owner]
        made = list(zip(built(edits, lambda old, values: _task(view, old, values)), edits, strict=True))
        result = tasks.change_tasks(view, [task for task, edit in made if edit.row])
        result = tasks.add_tasks(result, job.id, [task for task, edit in made if not edit.row])
        new, labels = iter(result.job[job.id].tasks[len(job.tasks) :]), task_labels(result, result.job[job.id])
        edits = [Edit(row or next(new), values) for row, values in edits]
        befores = built(edits, lambda task, values: [_named(labels, name) for name in values.get("after", ())])
        waits = {row.id: found for (row, values), found in zip(edits, befores, strict=True) if "after" in values}
        for task, found in waits.items():  # links from other jobs are not shown here, and stay
            found += [link.before for link in result.links_into[task] if link.before not in labels]
        result = links.wait_for(result, waits) if waits else result
        for row, values in edits:
            result = tasks.change_task_id(result, row.id, values.get("id", row.id))
        return result

    def remove_in(self, view: Plan, rows: Sequence[Task]) -> Plan:
        return tasks.remove_tasks(view, (task.id for task in rows))

    def _befores(self, plan: Plan, task: Task) -> list[str]:
        into = self.focus.view(plan).links_into[task.id]
        return list(dict.fromkeys(self._labels[link.before] for link in into if link.before in self._labels))

    def _more(self, plan: Plan, task: Task) -> str:
        ways, steps = len(recipes(task)), len(task.checklist)
        return ", ".join([f"{ways} ways"] * (ways > 1) + [wording.counted(steps, "step")] * (steps > 0))


def _task(view: Plan, old: Task | None, values: Values) -> Task:
    task = replace(old or Task("", Mode(0)), **only(values, "pausable", "spread", "part_of"))
    if "name" in values:
        task = replace(task, name=checked_name(values["name"]))
    if "id" in values:
        checked_id(values["id"], view.task)
    if "duration" in values or "needs" in values:
        first, *others = recipes(task)
        first = first._replace(duration=values.get("duration", first.duration), asks=values.get("needs", first.asks))
        try:
            task = with_recipes(task, [first, *others])
        except RefusedError as error:
            raise RefusedError(str(error), "needs") from None
    if "work" in values:
        require(isinstance(task.shape, CrewWork), "This is for a crew that can grow, such as 2-4 fitter.", "work")
        task = replace(task, shape=replace(task.shape, work=values["work"]))  # type: ignore[type-var]
    return task


def _named(labels: dict[TaskId, str], name: str) -> TaskId:
    if name.isdecimal() and name not in labels.values() and 1 <= int(name[:9]) <= len(labels):
        return list(labels)[int(name) - 1]
    try:
        return typed.choice(name, [(label, key) for key, label in labels.items()])
    except RefusedError as error:
        raise RefusedError(str(error), "after") from None
