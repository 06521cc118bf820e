"""Dialogs about jobs that come late, not at all, or leave with work undone."""

from planner.domain import disruptions, wording
from planner.domain.model import JobId, TaskId, by_arrival
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, WEEK, Minute
from planner.ui.recording.fields import Choice, Moment, Text, Ticks
from planner.ui.recording.form import Edit, Form
from planner.ui.recording.spot import Spot, add_job_choice, job_options, task_options


def add_visit(form: Form) -> tuple[Moment, Moment]:
    clock = form.plan.clock
    return form.add("release", "Arrives", Moment(clock)), form.add("due", "Due", Moment(clock, optional=True))


def late_arrival(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, job: JobId, release: Minute, due: Minute | None) -> Edit:
        step = f"{plan.job[job].label} arrives {wording.when(plan, release)}"
        return Edit(disruptions.arrive_at(plan, job, release, due), step)

    def suggest(job: JobId) -> None:
        release.set(plan.job[job].release + HOUR)
        due.set(plan.job[job].due, else_on=plan.job[job].release)

    plan, job = form.plan, add_job_choice(form, spot)
    release, due = add_visit(form)
    form.follow(job, suggest)
    form.ask("Late or early arrival", "release" if spot.job else "job", edit)


def cancellation(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, job: JobId) -> Edit:
        result = disruptions.cancel_job(plan, job)
        what = f"The rest of {plan.job[job].label}" if job in result.job else plan.job[job].label
        return Edit(result, f"{what} is cancelled")

    add_job_choice(form, spot)
    form.ask("Cancellation", "job", edit)


def exchange(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, job: JobId, other: JobId | None, name: str = "", like: JobId = "", **visit: Minute) -> Edit:
        label = plan.job[job].label
        if other is not None:
            return Edit(disruptions.swap_visits(plan, job, other), f"{label} and {plan.job[other].label} swap visits")
        return Edit(disruptions.exchange_job(plan, job, name, like, **visit), f"{name.strip()} comes for {label}")

    def suggest(job: JobId) -> None:
        old = plan.job[job]
        others = job_options(plan, (other for other in plan.jobs if other is not old))
        other.offer([("A job that is not in the plan", None), *others])
        like.set(job)
        release.set(arrival := max(old.release, plan.now))
        due.set(old.due if old.due is not None and old.due > arrival else None, else_on=arrival)

    plan, job = form.plan, add_job_choice(form, spot)
    other = form.add("other", "Exchanged for", Choice())
    form.add("name", "Name", Text())
    like = form.add("like", "Work as on", Choice(job_options(plan, plan.jobs)))
    release, due = add_visit(form)
    form.follow(job, suggest)
    form.follow(other, lambda other: form.show_fields(other is None, "name", "like", "release", "due"))
    form.ask("Exchange of jobs", "name" if spot.job else "job", edit)


def leftover_work(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, job: JobId, tasks: list[TaskId], to: JobId | None, **visit: Minute) -> Edit:
        step = f"Work on {plan.job[job].label} is carried over"
        if to is None:
            return Edit(disruptions.carry_to_new_visit(plan, job, tasks, **visit), step)
        return Edit(disruptions.carry_over(plan, job, tasks, to), step)

    def suggest(job: JobId) -> None:
        old, left = plan.job[job], disruptions.leftover(plan, job)
        overdue = [task for task in left if task not in plan.schedule or old.lateness(plan.schedule[task].end)]
        ticked = [spot.task] if spot.task in left else overdue or left
        tasks.offer((label, task, task in ticked) for label, task in task_options(plan, left))
        later = by_arrival(other for other in plan.jobs if other.release > old.release)
        same_train = next(
            (other.id for other in later if other.label.startswith(f"{old.label} (") or other.label == old.label), None
        )
        to.offer([("A new visit", None), *job_options(plan, later)], same_train)
        days = (WEEK + max(0, plan.now - old.release)) // DAY
        release.set(arrival := _days_later(plan, old.release, days))
        due.set(None if old.due is None or old.due <= old.release else _days_later(plan, old.due, days), arrival)

    plan, job = form.plan, add_job_choice(form, spot)
    tasks, to = form.add("tasks", "Work", Ticks()), form.add("to", "Carried to", Choice())
    release, due = add_visit(form)
    form.follow(job, suggest)
    form.follow(to, lambda to: form.show_fields(to is None, "release", "due"))
    form.ask("Leftover work", "tasks" if spot.job else "job", edit)


def _days_later(plan: Plan, minute: Minute, days: int) -> Minute:
    """At the same time on the clock."""
    moment = plan.clock.local(minute)
    return plan.clock.at(moment.date(), days * DAY + moment.hour * HOUR + moment.minute)
