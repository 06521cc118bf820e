"""The table of the links to and from the tasks of one job or template."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from planner.domain import wording
from planner.domain.model import Link
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.setup import links
from planner.ui.editors.sheet import Column, Values, cells
from planner.ui.editors.work.focus import Focused
from planner.ui.editors.work.tasks import task_labels


class LinkTable(Focused[Link]):
    noun = "link"

    def columns(self, plan: Plan) -> Sequence[Column]:
        task = cells.Choice(self._options)  # made afresh, as it remembers its options for as long as the plan stays
        least = cells.Duration(signed=True, optional=True, empty="none")
        most = cells.Duration(signed=True, optional=True, empty="no limit")
        return (
            Column("before", "First", task, width=110, stretch=True, required=True, hint="Pick a task"),
            Column("after", "Then", task, width=110, stretch=True, required=True),
            Column(
                "min_lag",
                "Least wait",
                least,
                lambda plan, link: link.min_lag or None,
                width=75,
                tip="From the end of the first to the start of the second. A negative wait lets them overlap",
                aliases=("lag",),
            ),
            Column("max_lag", "Most wait", most, width=75, tip="The second must start within this of the first’s end"),
        )

    def rows(self, plan: Plan) -> Sequence[Link]:
        view, job = self.focus.view(plan), self.focus.job(plan)
        self.can_add = bool(job and job.tasks)
        own = {task.id for task in job.tasks} if job else set()
        return list(dict.fromkeys(link for link in view.links if link.before in own or link.after in own))

    def key(self, row: Link) -> Hashable:
        return row

    def add(self, plan: Plan, values: Values) -> Plan:
        return links.add_link(plan, self._link(plan, Link("", ""), values))

    def change(self, plan: Plan, row: Link, values: Values) -> Plan:
        return links.change_link(plan, row, self._link(plan, row, values))

    def remove_in(self, view: Plan, rows: Sequence[Link]) -> Plan:
        return links.remove_links(view, rows)

    def _link(self, view: Plan, old: Link, values: Values) -> Link:
        link = replace(old, **{**values, "min_lag": values.get("min_lag", old.min_lag) or 0})
        job = view.job[self.focus.owner]
        owners = (view.job_of[link.before].id, view.job_of[link.after].id)
        require(job.id in owners, f"One of the two must be a task of {job.label}.", "after")
        return link

    def _options(self, plan: Plan) -> cells.Options:
        """The job's own tasks first."""
        view, job = self.focus.view(plan), self.focus.job(plan)
        own = task_labels(view, job) if job else {}
        others = ((wording.task_name(view, task), task) for task in view.task if task not in own)
        return [*((label, task) for task, label in own.items()), *others]
