"""What an import changed, in words."""

from collections.abc import Iterator
from dataclasses import replace

from planner.domain import typed, wording
from planner.domain.model import Job, Resource, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.wording import counted


def summary(before: Plan, after: Plan) -> str:
    """The changes in numbers, to follow a colon."""
    added, changed, removed = [], [], []
    for noun, old, new in (
        ("job", _terms(before), _terms(after)),
        ("task", _states(before), _states(after)),
        ("resource", _traits(before), _traits(after)),
        ("shift", {c.id: c for c in before.calendars}, {c.id: c for c in after.calendars}),
    ):
        added.append((noun, len(new.keys() - old.keys())))
        changed.append((noun, sum(new[key] != old[key] for key in new.keys() & old.keys())))
        removed.append((noun, len(old.keys() - new.keys())))
    away = (set(r.down) - set(before.resource[r.id].down) for r in after.resources if r.id in before.resource)
    added.append(("absence", sum(map(len, away))))
    parts = (
        f"{wording.listed(counted(count, noun) for noun, count in counts if count)} {verb}"
        for verb, counts in (("added", added), ("changed", changed), ("removed", removed))
        if any(count for _, count in counts)
    )
    return "; ".join(parts) or "only the order changed"


def touched(before: Plan, after: Plan) -> frozenset[TaskId]:
    """The tasks on the charts that were there before, and have changed."""
    return frozenset(t for t in after.schedule if t in before.schedule and _state(before, t) != _state(after, t))


def _terms(plan: Plan) -> dict[str, object]:
    return {job.id: replace(job, tasks=()) for job in plan.jobs}


def _states(plan: Plan) -> dict[str, object]:
    return {task: _state(plan, task) for task in plan.task}


def _state(plan: Plan, task: TaskId) -> object:
    return plan.task[task], plan.schedule.get(task), _waits(plan, task)


def _traits(plan: Plan) -> dict[str, object]:
    return {resource.id: replace(resource, down=()) for resource in plan.resources}


def work_changes(before: Plan, after: Plan) -> Iterator[str]:
    for job in after.jobs:
        if job.id not in before.job:
            yield f"Added job {job.label}, with {counted(len(job.tasks), 'task')}."
            continue
        old = before.job[job.id]
        yield from (f"Job {old.label} {change}." for change in _of_job(after, old, job))
        for task in job.tasks:
            if task.id not in before.task:
                yield f"Added {wording.task_name(after, task.id)}."
            elif changes := list(_of_task(before, after, before.task[task.id], task)):
                yield f"{wording.task_name(before, task.id)} {' and '.join(changes)}."
        yield from (f"Removed {wording.task_name(before, task.id)}." for task in old.tasks if task.id not in after.task)
    yield from (f"Removed job {job.label}." for job in before.jobs if job.id not in after.job)


def resource_changes(before: Plan, after: Plan) -> Iterator[str]:
    calendars = {calendar.id: calendar for calendar in before.calendars}
    for calendar in after.calendars:
        if calendars.get(calendar.id) != calendar:
            yield f"{'Changed the hours of' if calendar.id in calendars else 'Added'} the shift {calendar.label}."
    for resource in after.resources:
        if (old := before.resource.get(resource.id)) is None:
            yield f"Added the {resource.kind} {resource.label}."
        elif changes := list(_of_resource(after, old, resource)):
            yield f"{old.label} {' and '.join(changes)}."


def _of_job(plan: Plan, old: Job, new: Job) -> Iterator[str]:
    if old.release != new.release:
        yield f"arrives {wording.when(plan, new.release)} instead of {wording.when(plan, old.release)}"
    if old.due != new.due:
        was = "" if old.due is None else f" instead of {wording.when(plan, old.due)}"
        yield "has no due time any more" if new.due is None else f"is due {wording.when(plan, new.due)}{was}"
    for term in ("weight", "revenue"):
        if getattr(old, term) != getattr(new, term):
            yield f"now has a {term} of {typed.number_text(getattr(new, term))}"
    if old.parallel != new.parallel:
        yield "may now do several tasks at once" if new.parallel else "now does one task at a time"
    if old.label != new.label:
        yield f"is now called {new.label}"


def _of_task(before: Plan, after: Plan, old: Task, new: Task) -> Iterator[str]:
    for was, mode in zip(old.modes, new.modes, strict=False) if old is not new else ():
        if was.duration != mode.duration:
            yield f"takes {wording.duration(mode.duration)} instead of {wording.duration(was.duration)}"
        if was.needs != mode.needs:
            needs = (
                f"{need.count} × " * (need.count > 1) + wording.skill_name(after, need.skill) for need in mode.needs
            )
            yield f"now needs {', '.join(needs) or 'nothing'}"
        if was != mode:
            break
    if old.pausable != new.pausable:
        yield "may now pause" if new.pausable else "may no longer pause"
    if old.name != new.name:
        yield f"is now called {new.name}"
    if _waits(before, old.id) != (waits := _waits(after, new.id)):
        names = ", ".join(wording.task_label(after, task) for task in sorted(waits))
        yield f"now comes after {names}" if waits else "no longer waits for another task"


def _waits(plan: Plan, task: TaskId) -> set[TaskId]:
    return {link.before for link in plan.links_into[task]}


def _of_resource(plan: Plan, old: Resource, new: Resource) -> Iterator[str]:
    if old.label != new.label:
        yield f"is now called {new.label}"
    if old.kind != new.kind:
        yield f"is now a {new.kind}"
    if old.skills != new.skills:
        yield f"now has the skills {', '.join(new.skills)}" if new.skills else "has no skills any more"
    if old.calendar != new.calendar:
        label = next((calendar.label for calendar in plan.calendars if calendar.id == new.calendar), None)
        yield f"now works the shift {label}" if label else "is now always available"
    if old.efficiency != new.efficiency:
        yield f"now has an efficiency of {typed.number_text(new.efficiency)}%"
