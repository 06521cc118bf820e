"""A plan as a flat table of the things that can be edited apart from each other."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import fields, replace
from typing import Any, NamedTuple

from planner.domain.model import JobId, Link, Task
from planner.domain.plan import Plan


class PartKey(NamedTuple):
    kind: str
    id: Any


class JobTask(NamedTuple):
    job: JobId
    task: Task


Parts = Mapping[PartKey, Any]

# The fields of a plan that list things: the kind of thing, and what identifies one.
_LISTS = {
    "calendars": ("calendar", "id"),
    "resources": ("resource", "id"),
    "templates": ("template", "id"),
    "substitutes": ("substitute", "id"),
    "upkeep": ("upkeep", "block"),
}
_FIELDS = tuple(field.name for field in fields(Plan))


def parts_of(plan: Plan, names: Collection[str] = _FIELDS) -> dict[PartKey, Any]:
    """The parts in some fields of a plan, in order. A field that is not known here is one part: a setting."""
    parts: dict[PartKey, Any] = {}
    for name in names:
        value = getattr(plan, name)
        if name in _LISTS:
            kind, identity = _LISTS[name]
            parts.update((PartKey(kind, getattr(part, identity)), part) for part in value)
        elif name == "jobs":
            parts.update((PartKey("job", job.id), replace(job, tasks=())) for job in value)
            parts.update((PartKey("task", task.id), JobTask(job.id, task)) for job in value for task in job.tasks)
        elif name == "links":
            parts.update(_links(value))
        elif name == "schedule":
            parts.update((PartKey("placement", task), placement) for task, placement in value.items())
        else:
            parts[PartKey("setting", name)] = value
    return parts


def differing_fields(one: Plan, other: Plan) -> list[str]:
    return [name for name in _FIELDS if getattr(one, name) != getattr(other, name)]


def differing(one: Parts, other: Parts) -> list[PartKey]:
    """`None` stands for a part that is absent."""
    return [key for key in {**one, **other} if (a := one.get(key)) is not (b := other.get(key)) and a != b]


def siblings(parts: Parts) -> dict[object, list[PartKey]]:
    """The lists within which order matters: each job's tasks, and all parts of any other kind."""
    families: dict[object, list[PartKey]] = defaultdict(list)
    for key, part in parts.items():
        families[key.kind, part.job if isinstance(part, JobTask) else None].append(key)
    return families


def with_parts(plan: Plan, names: Collection[str], parts: Iterable[tuple[PartKey, Any]]) -> Plan:
    """The plan, with some fields made anew from parts."""
    values: dict[str, Any] = {}
    listed: dict[str, list[Any]] = defaultdict(list)
    for key, part in parts:
        if key.kind == "setting":
            values[key.id] = part
        elif part is not None:
            listed[key.kind].append(part)
    tasks = defaultdict(list)
    for job, task in listed["task"]:
        tasks[job].append(task)
    jobs = (replace(job, tasks=tuple(tasks[job.id])) for job in listed["job"])
    values.update(
        {name: tuple(listed[kind]) for name, (kind, _) in _LISTS.items()},
        jobs=tuple(old if (old := plan.job.get(job.id)) == job else job for job in jobs),  # caches go by identity
        links=tuple(listed["link"]),
        schedule={placement.task: placement for placement in listed["placement"]},
    )
    if set(names) == {"schedule"}:
        return plan.with_schedule(values["schedule"])
    return replace(plan, **{name: values[name] for name in names})


def _links(links: Iterable[Link]) -> Iterator[tuple[PartKey, Link]]:
    """Two tasks may be linked more than once."""
    seen: Counter[tuple[str, str]] = Counter()
    for link in links:
        ends = link.before, link.after
        seen[ends] += 1
        yield PartKey("link", (*ends, seen[ends])), link
