"""Reading a `.json` plan or job: which field becomes what."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from pathlib import Path
from typing import Any

from planner.domain import limits
from planner.domain.calendars import WEEKDAYS, Calendar, Shift
from planner.domain.collector import seldom_collecting
from planner.domain.model import (
    Booking,
    CrewWork,
    Decision,
    Job,
    Kind,
    Line,
    Link,
    Mode,
    Need,
    Objective,
    Placement,
    Project,
    Repeat,
    Resource,
    Routine,
    Station,
    Step,
    Substitute,
    Task,
    Template,
    Upkeep,
    Use,
    Work,
)
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.domain.validation import schedule_of
from planner.domain.values import InvalidPlanError, check_count, shown
from planner.persistence.json_parsing import check_length, parse_file
from planner.persistence.json_record import Record, UnknownFields
from planner.persistence.json_writer import FORMAT
from planner.persistence.reading import Loaded, checked, naming

_CLOCK_TIME = re.compile(r"([01]?[0-9]|2[0-3]|24(?=:00)):([0-5][0-9])(?::00)?")


@seldom_collecting()
def read_json(path: Path) -> Loaded:
    unknown = UnknownFields()
    with naming(path):
        plan = Record(parse_file(path), unknown).read("plan", read_plan)
    return Loaded(checked(plan, path), unknown.notices())


def read_job(path: Path, plan: Plan) -> tuple[Job, tuple[Link, ...], tuple[str, ...]]:
    """A file with one job as in a plan, which may hold the `links` among its tasks. Also returns notices."""

    def read(record: Record) -> tuple[Job, tuple[Link, ...]]:
        if record.get("jobs") is not None:
            raise InvalidPlanError("this is a whole plan, and a job file holds one job: its id, release, due and tasks")
        check_count("tasks", len(record.values("tasks")), limits.TASKS)
        check_length("links", len(record.values("links")))
        job = replace(_job(record), release=record.get("release", plan.now), booking=None)
        return job, _links(record)

    unknown = UnknownFields()
    with naming(path):
        job, links = Record(parse_file(path), unknown).read("job", read)
    checked(replace(plan, jobs=(job,), links=links, schedule={}), path)
    return job, links, unknown.notices()


def read_plan(record: Record) -> Plan:
    written = record.get("format")
    if written is None:
        raise record.missing("format", f': a plan has "format": "{FORMAT}"')
    if written != FORMAT:
        newer = ": it needs a newer Depot Planner" if re.fullmatch("planner/[1-9][0-9]*", str(written)) else ""
        raise InvalidPlanError(f"format is {shown(written)}, not “{FORMAT}”{newer}")
    _check_counts(record)
    return Plan(
        name=record.get("name", ""),
        start=_start(record.require("start")),
        timezone=record.get("timezone", "UTC"),
        now=record.get("now", 0),
        objective=Objective(_choice("objective", record.get("objective", "turnaround"), list(Objective))),
        calendars=record.parts("calendars", "calendar", _calendar),
        resources=record.parts("resources", "resource", _resource, required=True),
        jobs=record.parts("jobs", "job", _job, required=True),
        links=_links(record),
        schedule=schedule_of(record.parts("schedule", "placement", _placement)),
        buffer_percent=record.part("buffer", lambda buffer: buffer.get("percent")),
        line=record.part("line", _line),
        upkeep=record.parts("upkeep", "upkeep", _upkeep),
        templates=record.parts("templates", "template", _template),
        frozen_until=record.get("frozen_until"),
        substitutes=record.parts("substitutes", "substitute", _substitute),
    )


def read_entries(field: str, record: Record) -> tuple[Any, ...]:
    """Some entries of one of the lists that `json_writer.ENTRIES` writes."""
    readers: dict[str, tuple[str, Callable[[Record], object]]] = {
        "resources": ("resource", _resource),
        "jobs": ("job", _job),
        "links": ("link", _link),
        "schedule": ("placement", _placement),
    }
    return record.parts(field, *readers[field])


def _check_counts(record: Record) -> None:
    """`validate` counts too, but only after all the work of reading a plan that is far too large."""
    for field in ("resources", "jobs", "links", "schedule", "templates"):
        check_length(field, len(record.values(field)))
    for field, what in (("jobs", "tasks"), ("templates", "tasks in templates")):
        lists = (job.get("tasks") for job in record.values(field) if isinstance(job, dict))
        check_count(what, sum(len(tasks) for tasks in lists if isinstance(tasks, list)), limits.TASKS)


def _start(value: Any) -> datetime:
    try:
        return datetime.fromisoformat(value)
    except (TypeError, ValueError):
        raise InvalidPlanError(f"start must be a date and time such as 2027-02-01T00:00, not {shown(value)}") from None


def _closed_day(value: Any) -> date:
    try:
        return date.fromisoformat(value)
    except (TypeError, ValueError):
        raise InvalidPlanError(f"closed must hold dates such as 2027-12-25, not {shown(value)}") from None


def _clock_time(record: Record, field: str) -> int:
    value = record.require(field)
    if not (isinstance(value, str) and (match := _CLOCK_TIME.fullmatch(value))):
        raise InvalidPlanError(f"{field} must be a time of day such as 07:30, not {shown(value)}")
    return int(match[1]) * HOUR + int(match[2])


def _choice(field: str, value: object, options: Sequence[str]) -> str:
    if not (isinstance(value, str) and (word := value.strip().lower()) in options):
        raise InvalidPlanError(f"{field} must be {', '.join(options[:-1])} or {options[-1]}, not {shown(value)}")
    return word


def _calendar_id(record: Record) -> Any:
    calendar = record.get("calendar")
    return None if calendar == "" else calendar


def _calendar(record: Record) -> Calendar:
    return Calendar(
        id=record.require("id"),
        name=record.get("name", ""),
        weekly=record.parts("weekly", "shift", _shift, required=True),
        closed=tuple(map(_closed_day, record.values("closed"))),
    )


def _shift(record: Record) -> Shift:
    days = tuple(WEEKDAYS.index(_choice("a day", day, WEEKDAYS)) for day in record.values("days", required=True))
    return Shift(days, _clock_time(record, "from"), _clock_time(record, "to"))


def _resource(record: Record) -> Resource:
    return Resource(
        id=record.require("id"),
        name=record.get("name", ""),
        kind=Kind(_choice("kind", record.require("kind"), list(Kind))),
        skills=record.values("skills"),
        calendar=_calendar_id(record),
        down=record.pairs("down"),
        efficiency=record.get("efficiency", 100),
    )


def _job(record: Record) -> Job:
    return Job(
        id=record.require("id"),
        name=record.get("name", ""),
        release=record.get("release", 0),
        due=record.get("due"),
        repeat=record.part("repeat", lambda repeat: Repeat(repeat.get("weeks", 1), repeat.get("template"))),
        booking=record.part("booking", _booking),
        decision=_decision(record.get("decision")),
        **_terms_and_tasks(record),
    )


def _decision(word: object) -> Decision | None:
    return None if word is None else Decision(_choice("decision", word, list(Decision)))


def _booking(record: Record) -> Booking:
    forced, waiting = record.get("forced", False), record.get("waiting", False)
    return Booking(forced, record.get("shortage", 0), waiting, record.get("substitute"))


def _substitute(record: Record) -> Substitute:
    return Substitute(record.require("id"), record.require("class"), record.get("name", ""))


def _template(record: Record) -> Template:
    return Template(
        id=record.require("id"),
        name=record.get("name", ""),
        turnaround=record.get("turnaround"),
        links=_links(record),
        **_terms_and_tasks(record),
    )


def _terms_and_tasks(record: Record) -> dict[str, Any]:
    return {
        "weight": record.get("weight", 1),
        "parallel": record.get("parallel", False),
        "revenue": record.get("revenue"),
        "tasks": record.parts("tasks", "task", _task, required=True),
    }


def _task(record: Record) -> Task:
    return Task(
        id=record.require("id"),
        shape=_shape(record),
        pausable=record.get("pausable", False),
        name=record.get("name", ""),
        spread=record.get("spread"),
        checklist=record.parts("checklist", "step", _step),
        part_of=record.get("part_of", ""),
    )


def _step(record: Record) -> Step:
    return Step(record.get("name", ""), record.require("duration"), _needs(record))


def _shape(record: Record) -> Mode | tuple[Mode, ...] | CrewWork:
    given = [field for field in ("duration", "modes", "work") if record.get(field) is not None]
    if not given:
        field = "duration" if record.get("crew") is None else "work"
        raise record.missing(field, ": a task has a duration, modes, or work and a crew")
    if len(given) > 1:
        raise InvalidPlanError(f"it has both {given[0]} and {given[1]}, and may have only one of them")
    if given == ["duration"]:
        return _mode(record)
    if given == ["modes"]:
        if record.values("needs"):
            raise InvalidPlanError("it has modes, so its needs belong inside each mode")
        return record.parts("modes", "mode", _mode)
    crew = record.part("crew", _crew)
    if crew is None:
        raise record.missing("crew", ": work needs a crew to do it")
    return replace(crew, work=record.get("work"), needs=_needs(record))


def _mode(record: Record) -> Mode:
    return Mode(record.require("duration"), _needs(record))


def _crew(record: Record) -> CrewWork:
    least = record.get("min", 1)
    return CrewWork(0, record.require("skill"), least, record.get("max", least))


def _needs(record: Record) -> tuple[Need, ...]:
    return record.simple_parts("needs", "need", _need, Need)


def _need(record: Record) -> Need:
    return Need(record.require("skill"), record.get("count", 1), record.get("handover", True))


def _links(record: Record) -> tuple[Link, ...]:
    return record.simple_parts("links", "link", _link, Link)


def _link(record: Record) -> Link:
    return Link(record.require("before"), record.require("after"), record.get("min_lag", 0), record.get("max_lag"))


def _placement(record: Record) -> Placement:
    start, end = record.require("start"), record.require("end")
    return Placement(
        task=record.require("task"),
        start=start,
        end=end,
        uses=record.simple_parts("uses", "use", partial(_use, start, end), Use),
        mode=record.get("mode", 0),
        calendar=_calendar_id(record),
        pinned_time=record.get("pinned_time", False),
        pinned_resources=record.get("pinned_resources", False),
    )


def _use(start: int, end: int, record: Record) -> Use:
    return Use(record.require("resource"), record.require("need"), record.get("start", start), record.get("end", end))


def _line(record: Record) -> Line | None:
    stations, blocks = record.parts("stations", "station", _station), record.values("blocks")
    return Line(stations, blocks) if stations or blocks else None


def _station(record: Record) -> Station:
    return Station(record.require("id"), record.get("km", 0), record.get("capacity"), record.get("name", ""))


def _upkeep(record: Record) -> Upkeep:
    return Upkeep(
        block=record.require("block"),
        weeks=record.require("weeks"),
        closure_cost=record.values("closure_cost", required=True),
        crews=record.require("crews"),
        overload_cost=record.values("overload_cost", required=True),
        works=record.parts("works", "work", _work),
        incompatible=record.pairs("incompatible"),
    )


def _work(record: Record) -> Work:
    key, name, every = record.require("id"), record.get("name", ""), record.get("every")
    planned = record.get("first_week"), record.get("pinned", False)
    if every is not None:
        return Routine(key, every, name, *planned)
    return Project(key, record.require("weeks"), record.require("earliest"), record.require("latest"), name, *planned)
