"""In plain words, how the facts of a scenario differ from those of the live plan. The schedule is not a fact."""

from collections.abc import Iterator
from dataclasses import replace

from planner.domain import wording
from planner.domain.model import CrewWork, Job, Kind, Link, Need, Resource, Task
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, merge, subtract

_SETTINGS = {
    "name": "The plan’s name",
    "start": "The start of the plan",
    "timezone": "The time zone",
    "buffer_percent": "The capacity kept free",
    "line": "The line",
    "upkeep": "The upkeep of the line",
    "templates": "The list of templates",
    "substitutes": "The list of substitute vehicles",
}


def differing_facts(live: Plan, other: Plan) -> list[str]:
    return [
        sentence for part in (_settings, _resources, _jobs, _tasks, _links, _pins) for sentence in part(live, other)
    ]


def _settings(live: Plan, other: Plan) -> Iterator[str]:
    if live.now != other.now:
        yield f"Now is {wording.when(other, other.now)} instead of {wording.when(live, live.now)}."
    if live.frozen_until != other.frozen_until:
        new, old = (wording.when(p, p.frozen_until) if p.frozen_until is not None else "" for p in (other, live))
        yield f"Work is frozen until {new}{f' instead of {old}' * bool(old)}." if new else "No work is frozen."
    if live.objective != other.objective:
        yield f"It aims for less {other.objective} instead of less {live.objective}."
    yield from (f"{name} differs." for part, name in _SETTINGS.items() if getattr(live, part) != getattr(other, part))
    differing = set(live.calendars) ^ set(other.calendars)
    yield from (f"The shifts of {label} differ." for label in sorted({calendar.label for calendar in differing}))


def _resources(live: Plan, other: Plan) -> Iterator[str]:
    for new in other.resources:
        if (old := live.resource.get(new.id)) is None:
            skills = f" ({', '.join(new.skills)})" if new.skills else ""
            shifts = f", on {_shifts(other, new)}" if new.calendar else ""
            yield f"One more {new.kind}: {new.label}{skills}{shifts}."
            yield from _outages(other, replace(new, down=()), new)
        elif old != new:
            yield from _outages(other, old, new)
            yield from _resource(live, other, old, new)
    yield from (f"One {old.kind} fewer: {old.label}." for old in live.resources if old.id not in other.resource)


def _resource(live: Plan, other: Plan, old: Resource, new: Resource) -> Iterator[str]:
    if old.label != new.label:
        yield f"{old.label} is called {new.label}."
    if old.kind != new.kind:
        yield f"{new.label} is a {new.kind} instead of a {old.kind}."
    yield from (f"{new.label} also has the skill “{skill}”." for skill in new.skills if skill not in old.skills)
    yield from (f"{new.label} lacks the skill “{skill}”." for skill in old.skills if skill not in new.skills)
    if old.calendar != new.calendar:
        yield f"{new.label} works {_shifts(other, new)} instead of {_shifts(live, old)}."
    if old.efficiency != new.efficiency:
        yield f"{new.label} has an efficiency of {new.efficiency:g}% instead of {old.efficiency:g}%."


def _shifts(plan: Plan, resource: Resource) -> str:
    return next((calendar.label for calendar in plan.calendars if calendar.id == resource.calendar), "at all hours")


def _outages(plan: Plan, old: Resource, new: Resource) -> Iterator[str]:
    out = "absent" if new.kind is Kind.MECHANIC else "closed" if plan.is_block(new.id) else "down"
    before, after = merge(old.down), merge(new.down)
    ends = dict(before)
    moved: list[Span] = []  # where an outage only ends at another time
    for start, end in after:
        if (was := ends.get(start, end)) != end:
            moved.append((min(was, end), max(was, end)))
            yield f"{new.label} is back {_shifted(plan, was, end)}."
    for verb, spans in (("is", subtract(after, before)), ("is not", subtract(before, after))):
        yield from (f"{new.label} {verb} {out} {wording.period(plan, span)}." for span in subtract(spans, moved))


def _shifted(plan: Plan, old: Minute, new: Minute) -> str:
    """`24 h later, Thu 4 Feb 22:00`."""
    return f"{wording.duration(abs(new - old))} {'later' if new > old else 'earlier'}, {wording.when(plan, new)}"


def _jobs(live: Plan, other: Plan) -> Iterator[str]:
    for new in other.jobs:
        if (old := live.job.get(new.id)) is None:
            work = wording.counted(len(new.tasks), "task")
            yield f"One more job: {new.label}, with {work}, arrives {wording.when(other, new.release)}."
        elif old is not new:
            yield from _job(other, old, new)
    yield from (f"{old.label} does not come." for old in live.jobs if old.id not in other.job)


def _job(plan: Plan, old: Job, new: Job) -> Iterator[str]:
    if old.label != new.label:
        yield f"{new.label} comes instead of {old.label}."
    if old.release != new.release:
        yield f"{new.label} arrives {_shifted(plan, old.release, new.release)}."
    if old.due != new.due:
        if new.due is None:
            yield f"{new.label} has no due time."
        else:
            due = wording.when(plan, new.due) if old.due is None else _shifted(plan, old.due, new.due)
            yield f"{new.label} is due {due}."
    if old.weight != new.weight:
        yield f"{new.label} has a weight of {new.weight:g} instead of {old.weight:g}."
    if old.parallel != new.parallel:
        yield f"{new.label} has {'several tasks' if new.parallel else 'one task'} done at a time."
    if old.revenue != new.revenue:
        yield f"The revenue of {new.label} differs."
    if old.repeat != new.repeat:
        yield f"{new.label} {'repeats in another way' if new.repeat else 'does not repeat'}."
    if old.booking != new.booking:
        yield f"The booking of {new.label} differs."
    if old.decision != new.decision:
        yield f"{new.label} is {new.decision or 'undecided'}."


def _tasks(live: Plan, other: Plan) -> Iterator[str]:
    """Those that come or go with a whole job are not listed."""
    for key, new in other.task.items():
        if (old := live.task.get(key)) is None:
            if other.job_of[key].id in live.job:
                yield f"One more task: {wording.task_name(other, key)}, {_length(new)}."
            continue
        if live.job_of[key].id != other.job_of[key].id:
            visit = other.job_of[key]
            yield f"{wording.task_name(live, key)} goes to {visit.label}, {wording.when(other, visit.release)}."
        if old != new:
            yield from _task(wording.task_name(other, key), old, new)
    gone = (key for key in live.task if key not in other.task and live.job_of[key].id in other.job)
    yield from (f"{wording.task_name(live, key)} is dropped." for key in gone)


def _task(name: str, old: Task, new: Task) -> Iterator[str]:
    if old.name != new.name:
        yield f"{name} has another name in the live plan."
    if _length(old) != _length(new):
        yield f"{name} takes {_length(new)} instead of {_length(old)}."
    if _needs(old) != _needs(new):
        yield f"{name} needs other people or equipment."
    if old.pausable != new.pausable:
        yield f"{name} may {'' if new.pausable else 'not '}pause."
    if old.checklist != new.checklist:
        yield f"The checklist of {name} differs."
    if old.spread != new.spread:
        yield f"{name} has {'the usual spread' if new.spread is None else f'a spread of {new.spread:g}%'}."


def _length(task: Task) -> str:
    if isinstance(task.shape, CrewWork):
        return f"{wording.duration(task.shape.work)} of work"
    return " or ".join(wording.duration(mode.duration) for mode in task.modes)


def _needs(task: Task) -> list[tuple[Need, ...]]:
    return [mode.needs for mode in task.modes]


def _links(live: Plan, other: Plan) -> Iterator[str]:
    """Those that come or go with a task are not listed."""

    def only_in(plan: Plan, rest: Plan) -> list[Link]:
        known = set(rest.links)
        return [link for link in plan.links if link not in known and {link.before, link.after} <= rest.task.keys()]

    old, new = ({(link.before, link.after): link for link in only_in(*pair)} for pair in ((live, other), (other, live)))
    for pair in {**new, **old}:
        before, after = (wording.task_name(other, task) for task in pair)
        if pair in old and pair in new:
            yield f"The time allowed between {before} and {after} differs."
        else:
            yield f"{after} {'waits' if pair in new else 'does not wait'} for {before}."


def _pins(live: Plan, other: Plan) -> Iterator[str]:
    def pins(plan: Plan) -> dict[str, tuple[bool, bool]]:
        return {p.task: (p.pinned_time, p.pinned_resources) for p in plan.schedule.values()}

    old, new, loose = pins(live), pins(other), (False, False)
    for task in (task for task in other.task if task in live.task):
        was, now = old.get(task, loose), new.get(task, loose)
        if was != now:
            state = "not pinned" if now == loose else "pinned" if was == loose else "pinned in another way"
            yield f"{wording.task_name(other, task)} is {state}."
