"""Dialogs about extra jobs and tasks."""

from dataclasses import replace

from planner.domain import disruptions, wording
from planner.domain.model import JobId, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Minute
from planner.ui.recording.fields import Choice, Text
from planner.ui.recording.form import Edit, Form
from planner.ui.recording.spot import Spot, add_job_choice, job_options, task_options
from planner.ui.recording.task_rows import TaskRows
from planner.ui.recording.visit_forms import add_visit


def extra_job(form: Form, spot: Spot) -> None:
    def edit(
        plan: Plan,
        name: str,
        release: Minute,
        due: Minute | None,
        like: JobId | None,
        tasks: tuple[Task, ...] = (),
        in_order: bool = True,
    ) -> Edit:
        step = f"{name.strip()} comes in {wording.when(plan, release)}"
        if like is None:
            return Edit(disruptions.add_job(plan, name, release, due, tasks, in_order=in_order), step)
        return Edit(disruptions.add_job_like(plan, like, name, release, due), step)

    def suggest_due(_: object) -> None:
        """As long after its arrival as for the job that it is like."""
        model = plan.job.get(like.value())
        stay = model.due - model.release if model and model.due is not None and model.due > model.release else DAY
        if not due.touched and (arrival := release.value()) is not None:
            due.set(arrival + stay)

    plan = form.plan
    form.add("name", "Name", Text())
    release, due = add_visit(form)
    release.set(max(spot.minute, plan.now))
    models = [(f"As on {label}", job) for label, job in job_options(plan, (job for job in plan.jobs if job.tasks))]
    like = form.add("like", "Work", Choice([("Typed in below", None), *models], spot.job))
    form.add("in_order", "Order", Choice([("As listed", True), ("Any", False)]))
    form.add("tasks", "", TaskRows(plan, several=True))
    form.follow(like, lambda like: form.show_fields(like is None, "tasks", "in_order"))
    form.follow(like, suggest_due)
    form.follow(release, suggest_due)
    form.ask("Extra job", "name", edit, "Add")


def extra_task(form: Form, spot: Spot) -> None:
    def edit(
        plan: Plan,
        job: JobId,
        after: TaskId | None,
        before: TaskId | None,
        like: TaskId | None,
        tasks: tuple[Task, ...] = (),
    ) -> Edit:
        task = tasks[0] if like is None else replace(plan.task[like], name=wording.task_label(plan, like))
        step = f"{plan.job[job].label} also needs {task.name.strip()}"
        return Edit(disruptions.add_task(plan, job, task, after, before), step)

    def offer_neighbours(job: JobId) -> None:
        options = task_options(plan, (task.id for task in plan.job[job].tasks))
        ahead = (o for o in options if not plan.task_has_started(o[1]))
        after.offer([("No other task", None), *options], spot.task)
        before.offer([("No other task", None), *ahead])

    plan, job = form.plan, add_job_choice(form, spot)
    after, before = form.add("after", "After", Choice()), form.add("before", "Before", Choice())
    known = {wording.task_label(plan, task): task for task in reversed(list(plan.task))}
    like = form.add("like", "Work", Choice([("Typed in below", None), *sorted(known.items())]))
    form.add("tasks", "", TaskRows(plan, several=False))
    form.follow(job, offer_neighbours)
    form.follow(like, lambda like: form.show_fields(like is None, "tasks"))
    form.ask("Extra task", "tasks" if spot.job else "job", edit, "Add")
