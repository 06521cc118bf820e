"""Whose tasks are being edited. A template is edited as the one job of a plan of its own."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from planner.domain import templates
from planner.domain.model import Job, Task, TaskId
from planner.domain.plan import Plan
from planner.ui.editors.sheet import Edit, Table

Row = TypeVar("Row")


class Focus:
    def __init__(self, *, on_templates: bool) -> None:
        self.on_templates = on_templates
        self.owner = ""  # the id of a job or a template
        self.task_id: TaskId = ""
        self._opened: tuple[Plan, str, Plan] | None = None

    def view(self, plan: Plan) -> Plan:
        """The plan in which the owner is a job."""
        if not self.on_templates:
            return plan
        if self._opened is None or self._opened[0] is not plan or self._opened[1] != self.owner:
            known = self.owner in plan.template
            view = templates.opened(plan, self.owner) if known else replace(plan, jobs=(), links=(), schedule={})
            self._opened = plan, self.owner, view
        return self._opened[2]

    def edited(self, plan: Plan, edit: Callable[[Plan], Plan]) -> Plan:
        """The plan after an edit of its view."""
        return templates.closed(plan, edit(self.view(plan))) if self.on_templates else edit(plan)

    def job(self, plan: Plan) -> Job | None:
        return self.view(plan).job.get(self.owner)

    def task(self, plan: Plan) -> Task | None:
        job = self.job(plan)
        return next((task for task in job.tasks if task.id == self.task_id), None) if job else None


class Focused(Table[Row]):
    """A table of what is in focus. `write_in` and `remove_in` are given the view, and return it changed."""

    def __init__(self, focus: Focus) -> None:
        self.focus = focus

    def write(self, plan: Plan, edits: Sequence[Edit]) -> Plan:
        return self.focus.edited(plan, lambda view: self.write_in(view, edits))

    def remove(self, plan: Plan, rows: Sequence[Row]) -> Plan:
        return self.focus.edited(plan, lambda view: self.remove_in(view, rows))

    def write_in(self, view: Plan, edits: Sequence[Edit]) -> Plan:
        return super().write(view, edits)

    def remove_in(self, view: Plan, rows: Sequence[Row]) -> Plan:
        raise NotImplementedError
