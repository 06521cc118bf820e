"""The rows of a work list, gathered into jobs."""

import re
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from planner.domain import limits, typed, wording
from planner.domain.model import Kind, Need
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.setup.shapes import Ask
from planner.domain.spans import Minute
from planner.domain.values import shown
from planner.persistence.tables.fields import names_a_place, numbered_place
from planner.persistence.tables.findings import Topic
from planner.persistence.tables.importing.durations import durations
from planner.persistence.tables.importing.skills import Skills
from planner.persistence.tables.importing.table import Table
from planner.persistence.tables.importing.times import Moments

_DITTO = {'"', "〃", "„", "''", ",,", "idem", "ditto", "dito"}


class ListedTask(NamedTuple):
    """None stands for a column that the table does not have."""

    table: Table
    at: int
    name: str
    id: str
    duration: int
    asks: tuple[Ask, ...] | None
    after: str | None
    pausable: bool | None


@dataclass
class ListedJob:
    table: Table
    at: int
    key: str  # what the list goes by: an id, or failing that a name
    terms: dict[str, Any] = field(default_factory=dict)  # the fields of `Job` that are given
    tasks: list[ListedTask] = field(default_factory=list)


def listed_jobs(table: Table) -> list[ListedJob]:
    """A row without a job belongs to the one above. A job's cells may be filled on any of its rows, or on all."""
    labels = table.names("job", limits.NAME_LENGTH if table.has("job-id") else limits.ID_LENGTH)
    ids, names = table.names("job-id", limits.ID_LENGTH), table.names("job-name")
    terms, tasks = _terms(table), _tasks(table)
    if table.has("job-id") or table.has("job-name"):
        terms["name"] = [name or (key and label) or None for name, key, label in zip(names, ids, labels, strict=True)]
    visits: dict[str, list[ListedJob]] = {}
    job: ListedJob | None = None
    for at in table.indexes():
        key = "" if labels[at] in _DITTO else ids[at] or labels[at]
        if job and key == labels[at] == job.terms.get("name"):
            key = ""
        if job is None and not key:
            table.fault(at, "job", "Which job is this for? Give it on its first row at least.")
            continue
        release = terms["release"][at] if "release" in terms else None
        if key and (job is None or key != job.key):
            job = visits.setdefault(key, [ListedJob(table, at, key)])[-1]
        assert job is not None
        if release is not None and job.terms.get("release", release) != release:
            job = _other_visit(job, at, release, visits[job.key])
        for term, values in terms.items():
            if (value := values[at]) is not None and job.terms.setdefault(term, value) != value:
                _reconcile(job, at, term, value)
        if task := tasks[at]:
            job.tasks.append(task)
    return [job for job in sorted((j for same in visits.values() for j in same), key=lambda j: j.at) if _is_sound(job)]


def _terms(table: Table) -> dict[str, list[Any]]:
    moments = Moments(table)
    terms: dict[str, list[Any]] = {
        "release": moments.read("arrives"),
        "due": moments.read("due", ending=True),
        "weight": table.numbers("weight", 0, limits.WEIGHT),
        "revenue": table.numbers("revenue", -limits.AMOUNT, limits.AMOUNT),
        "parallel": table.values("parallel", typed.flag),
    }
    return {term: values for term, values in terms.items() if table.has(_field_of(term))}


def _tasks(table: Table) -> list[ListedTask | None]:
    names, ids = table.names("task"), table.names("task-id", limits.ID_LENGTH)
    minutes, written, asks = durations(table), table.texts("duration"), _asks(table)
    after, pausable = table.texts("after", "\n"), table.values("pausable", typed.flag)
    links, pauses = table.has("after"), table.has("pausable")
    tasks: list[ListedTask | None] = [None] * len(table)
    for at in table.indexes():
        needed = asks[at] if asks else None
        if names[at] or ids[at]:
            if not written[at]:
                table.fault(at, "duration", f"{shown(names[at] or ids[at])} has no duration.")
            waits, may_pause = after[at] if links else None, bool(pausable[at]) if pauses else None
            tasks[at] = ListedTask(table, at, names[at], ids[at], minutes[at] or 0, needed, waits, may_pause)
        elif written[at] or needed or after[at]:
            table.fault(at, "task", "The task has no name.")
    return tasks


def _asks(table: Table) -> list[tuple[Ask, ...]]:
    skills = Skills(table)

    def counted(text: str, skill: str) -> tuple[Ask, ...]:
        count = typed.whole(text, 0, limits.CREW) if text[0].isdigit() else int(typed.flag(text))
        return (Ask(Need(skills.needed(skill), count)),) if count else ()

    def written(heading: str, text: str) -> tuple[Ask, ...]:
        if text.isdigit() and (place := numbered_place(heading)):
            return skills.numbered(place, text)
        require(not text.isdigit(), "Of which skill? Write it as in “2 mechanical”.")
        return skills.asks(text)

    headed = [(at, table.headings[at]) for at in table.columns.get("needs", ())]
    columns = [table.values(at, partial(written, heading)) for at, heading in headed]
    if table.has("count"):
        trades = [cells for cells, (_, heading) in zip(columns, headed, strict=True) if not names_a_place(heading)]
        _count_heads(table, trades)
    for column in table.columns.get("skill", ()):
        columns.append(table.values(column, lambda text, name=table.headings[column]: counted(text, name)))  # type: ignore[misc]
    if len(columns) == 1:
        return [cell or () for cell in columns[0]]
    return [tuple(ask for cell in cells for ask in cell or ()) for cells in zip(*columns, strict=True)]


def _count_heads(table: Table, columns: list[list[tuple[Ask, ...] | None]]) -> None:
    """A number of people goes to the row's one need that is no track or machine, if that is a skill with no number."""
    plan = table.plan
    places = {name for r in plan.resources if r.kind is not Kind.MECHANIC for name in (r.id, *r.skills)}
    unused = []
    for at, text in enumerate(table.texts("count")):
        people = [(cells, ask) for cells in columns for ask in cells[at] or () if ask.need.skill not in places]
        count = int(text) if re.fullmatch("[0-9]{1,4}", text) else 0
        if len(people) == 1 and 0 < count <= limits.CREW and _is_uncounted(plan, people[0][1]):
            cells, ask = people[0]
            cells[at] = tuple(Ask(replace(a.need, count=count)) if a is ask else a for a in cells[at] or ())
        elif text and count != sum(ask.need.count for _, ask in people):
            unused.append(at)
    if unused:
        rows = wording.counted(len(unused), "row")
        table.note(unused[0], "count", f"Left out on {rows}: it takes a number, and one skill to go with it.")


def _is_uncounted(plan: Plan, ask: Ask) -> bool:
    return ask.most is None and ask.need.count == 1 and ask.need.skill not in plan.resource


def _other_visit(job: ListedJob, at: int, release: Minute, visits: list[ListedJob]) -> ListedJob:
    table = job.table
    times = " and ".join(wording.when(table.plan, minute) for minute in (job.terms["release"], release))
    answer = table.found.ask(Topic.VISITS, table.place(at, "arrives"), f"Job {shown(job.key)} arrives both {times}.")
    if answer == "merge":
        return job
    if same := next((visit for visit in visits if visit.terms.get("release") == release), None):
        return same
    visits.append(replace(job, at=at, terms={}, tasks=[]))
    return visits[-1]


def _reconcile(job: ListedJob, at: int, term: str, value: Any) -> None:
    if term in ("release", "due") and job.table.found.answers.get(Topic.VISITS) == "merge":
        job.terms[term] = (min if term == "release" else max)(job.terms[term], value)
    else:
        job.table.fault(at, _field_of(term), f"Job {shown(job.key)} has another value for this on an earlier row.")


def _is_sound(job: ListedJob) -> bool:
    """A cell on its own is a caption or a footnote."""
    if not job.tasks and not job.terms:
        if any(job.key.count(separator) >= max(2, len(job.table.headings) - 2) for separator in ",;|"):
            job.table.fault(job.at, "job", "The whole row is in one cell. Does it have another separator?")
        else:
            job.table.note(job.at, "job", f"Left out {shown(job.key)}, which has no tasks.")
        return False
    return True


def _field_of(term: str) -> str:
    return {"release": "arrives", "name": "job"}.get(term, term)
