"""Dialogs about the time and how work is getting on."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker

from planner.domain import disruptions, limits, wording
from planner.domain.disruptions.splitting import work_done
from planner.domain.model import JobId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Minute
from planner.ui.recording.fields import Choice, Duration, Moment
from planner.ui.recording.form import Edit, Form
from planner.ui.recording.spot import Spot, add_job_choice, task_options


def new_now(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, now: Minute) -> Edit:
        return Edit(disruptions.set_now(plan, now), f"It is now {wording.when(plan, now)}")

    now = form.add("now", "It is now", Moment(form.plan.clock))
    now.set(spot.minute + HOUR * (spot.minute == form.plan.now))
    form.ask("Move now", "now", edit, "Move")


def overrun(form: Form, spot: Spot) -> None:
    """The end and the duration say the same, so either may be typed. An unplaced task has only the duration."""

    def edit(plan: Plan, job: JobId, task: TaskId, duration: int, end: Minute | None = None) -> Edit:
        step = f"{wording.task_name(plan, task)} takes {wording.duration(duration)}"
        if end is None or not 0 < duration <= limits.MINUTES:
            return Edit(disruptions.set_duration(plan, task, duration), step)
        return Edit(disruptions.end_at(plan, task, end), step)

    def show_task(task: TaskId) -> None:
        placement = plan.schedule.get(task)
        form.show_fields(placement is not None, "end")
        duration.set(plan.task[task].modes[placement.mode if placement else 0].duration)

    def show_end(minutes: int) -> None:
        if (placement := plan.schedule.get(task.value())) and minutes <= limits.MINUTES:
            working = plan.work_from(placement.start, minutes, placement.calendar)
            with QSignalBlocker(end):
                end.set(working[-1][1] if working else placement.start)

    def show_duration(minute: Minute) -> None:
        if (placement := plan.schedule.get(task.value())) and placement.start < minute <= limits.MINUTES:
            with QSignalBlocker(duration):
                duration.set(work_done(plan, replace(placement, end=minute), minute))

    plan, task = form.plan, _add_task_choice(form, spot, lambda task: True)
    end, duration = form.add("end", "Ends", Moment(plan.clock)), form.add("duration", "Work in all", Duration())
    form.follow(end, show_duration, at_once=False)
    form.follow(duration, show_end, at_once=False)
    form.follow(task, show_task)
    form.ask("Overrun or early end", "end" if spot.task else "job", edit)


def started(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, job: JobId, task: TaskId, start: Minute) -> Edit:
        step = f"{wording.task_name(plan, task)} started {wording.when(plan, start)}"
        return Edit(disruptions.mark_started(plan, task, start), step)

    plan, task = form.plan, _add_task_choice(form, spot, form.plan.schedule.__contains__)
    start = form.add("start", "Started", Moment(plan.clock))
    form.follow(task, lambda task: start.set(plan.schedule[task].start))
    form.ask("Work started", "start" if spot.task else "job", edit)


def not_started(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, job: JobId, task: TaskId) -> Edit:
        return Edit(disruptions.mark_not_started(plan, task), f"{wording.task_name(plan, task)} is put back")

    plan = form.plan
    _add_task_choice(form, spot, plan.task_has_started)
    form.ask("Work not started", "task", edit)


def done(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, job: JobId, task: TaskId, end: Minute) -> Edit:
        result = disruptions.mark_done(plan, task, end)
        return Edit(result, f"{wording.task_name(plan, task)} was done {wording.when(plan, result.schedule[task].end)}")

    def suggest_end(task: TaskId) -> None:
        placement = plan.schedule[task]
        end.set(min(placement.end, plan.now) if plan.has_started(placement) else placement.end)

    plan, task = form.plan, _add_task_choice(form, spot, form.plan.schedule.__contains__)
    end = form.add("end", "Done", Moment(plan.clock))
    form.follow(task, suggest_end)
    form.ask("Work done", "end" if spot.task else "job", edit)


def _add_task_choice(form: Form, spot: Spot, fits: Callable[[TaskId], bool]) -> Choice:
    """A job, and then one of its tasks: the spot's, or else the first that is not done."""

    def offer_tasks(job: JobId) -> None:
        options = task_options(plan, (task.id for task in plan.job[job].tasks if fits(task.id)))
        wanted = [spot.task] if spot.job == job and spot.task else disruptions.leftover(plan, job)
        task.offer(options, next((key for _, key in options if key in wanted), None))

    plan = form.plan
    job = add_job_choice(form, spot, (job for job in plan.jobs if any(fits(task.id) for task in job.tasks)))
    task = form.add("task", "Task", Choice())
    form.follow(job, offer_tasks)
    return task
