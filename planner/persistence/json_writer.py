"""Writing a `.json` plan. Fields at their defaults are left out."""

import json
from collections.abc import Callable
from typing import Any

from planner.domain.calendars import WEEKDAYS, Calendar, Shift
from planner.domain.model import (
    Booking,
    CrewWork,
    Job,
    Line,
    Link,
    Mode,
    Named,
    Need,
    Placement,
    Resource,
    Routine,
    Step,
    Task,
    Template,
    Upkeep,
    Work,
)
from planner.domain.plan import Plan
from planner.domain.spans import HOUR

FORMAT = "planner/1"

Data = dict[str, Any]

_one_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


def json_text(plan: Plan) -> str:
    """One line for each resource, task, link and placement, which is short and compares well."""
    fields = (f" {_one_line(field)}: {_listed(value, 1)}" for field, value in plan_data(plan).items())
    return "{\n" + ",\n".join(fields) + "\n}\n"


def plan_data(plan: Plan) -> Data:
    return {
        "format": FORMAT,
        **_unless("", name=plan.name),
        "start": plan.start.isoformat(timespec="minutes"),
        "timezone": plan.timezone,
        "now": plan.now,
        **_unless(None, frozen_until=plan.frozen_until),
        "objective": plan.objective.value,
        "calendars": [_calendar(calendar) for calendar in plan.calendars],
        "resources": [_resource(resource) for resource in plan.resources],
        "jobs": [_job(job) for job in plan.jobs],
        "links": [_link(link) for link in plan.links],
        "schedule": [_placement(placement) for placement in plan.schedule.values()],
        **_unless(None, buffer=None if plan.buffer_percent is None else {"percent": plan.buffer_percent}),
        **_unless(None, line=plan.line and _line(plan.line)),
        **_unless([], upkeep=[_upkeep(upkeep) for upkeep in plan.upkeep]),
        **_unless([], templates=[_template(template) for template in plan.templates]),
        **_unless([], substitutes=[{**_named(vehicle), "class": vehicle.category} for vehicle in plan.substitutes]),
    }


def _listed(value: Any, depth: int) -> str:
    if isinstance(value, dict) and "tasks" in value:
        head = _one_line({field: part for field, part in value.items() if field != "tasks"})
        return f'{head[:-1]}, "tasks": {_listed(value["tasks"], depth)}}}'
    if not (value and isinstance(value, list)):
        return _one_line(value)
    indent = "\n" + " " * depth
    if isinstance(value[0], dict) and (first := next(iter(value[0]))) in ("before", "task"):
        # Links and placements are many, and encode much faster in one go. No text in them has a bare quote.
        entries = _one_line(value)[1:-1].replace(f', {{"{first}": ', f',{indent} {{"{first}": ')
        return f"[{indent} {entries}{indent}]"
    return "[" + ",".join(f"{indent} {_listed(item, depth + 1)}" for item in value) + f"{indent}]"


def _unless(default: object, **fields: object) -> Data:
    return {field: value for field, value in fields.items() if value != default}


def _named(part: Named) -> Data:
    return {"id": part.id, "name": part.name} if part.name else {"id": part.id}


def _calendar(calendar: Calendar) -> Data:
    return {
        **_named(calendar),
        "weekly": [_shift(shift) for shift in calendar.weekly],
        **_unless([], closed=[day.isoformat() for day in calendar.closed]),
    }


def _shift(shift: Shift) -> Data:
    start, end = (f"{minutes // HOUR:02}:{minutes % HOUR:02}" for minutes in (shift.start, shift.end))
    return {"days": [WEEKDAYS[day] for day in shift.days], "from": start, "to": end}


def _resource(resource: Resource) -> Data:
    return {
        **_named(resource),
        "kind": resource.kind.value,
        **_unless([], skills=list(resource.skills)),
        **_unless(None, calendar=resource.calendar),
        **_unless([], down=[list(span) for span in resource.down]),
        **_unless(100, efficiency=resource.efficiency),
    }


def _job(job: Job) -> Data:
    repeat = job.repeat and {"weeks": job.repeat.weeks, **_unless(None, template=job.repeat.template)}
    optional = _unless(None, due=job.due, repeat=repeat, booking=job.booking and _booking(job.booking))
    optional |= _unless(None, decision=job.decision and job.decision.value)
    return {**_named(job), "release": job.release, **optional, **_terms_and_tasks(job)}


def _booking(booking: Booking) -> Data:
    return {
        **_unless(False, forced=booking.forced, waiting=booking.waiting),
        **_unless(0, shortage=booking.shortage),
        **_unless(None, substitute=booking.substitute),
    }


def _template(template: Template) -> Data:
    return {
        **_named(template),
        **_unless(None, turnaround=template.turnaround),
        **_unless([], links=[_link(link) for link in template.links]),
        **_terms_and_tasks(template),
    }


def _terms_and_tasks(job: Job | Template) -> Data:
    return {
        **_unless(None, revenue=job.revenue),
        **_unless(1, weight=job.weight),
        **_unless(False, parallel=job.parallel),
        "tasks": [_task(task) for task in job.tasks],
    }


def _task(task: Task) -> Data:
    usual = _named(task) | _shape(task.shape)
    if not (task.pausable or task.spread is not None or task.part_of or task.checklist):
        return usual
    return {
        **usual,
        **_unless(False, pausable=task.pausable),
        **_unless(None, spread=task.spread),
        **_unless("", part_of=task.part_of),
        **_unless([], checklist=[_step(step) for step in task.checklist]),
    }


def _step(step: Step) -> Data:
    needs = [_need(need) for need in step.needs]
    return {**_unless("", name=step.name), "duration": step.duration, **_unless([], needs=needs)}


def _shape(shape: Mode | tuple[Mode, ...] | CrewWork) -> Data:
    if isinstance(shape, tuple):
        return {"modes": [_shape(mode) for mode in shape]}
    needs = [_need(need) for need in shape.needs]
    if isinstance(shape, Mode):
        return {"duration": shape.duration, "needs": needs}
    crew = {"skill": shape.skill, "min": shape.min, "max": shape.max}
    return {"work": shape.work, "crew": crew, **_unless([], needs=needs)}


def _need(need: Need) -> Data:
    data: Data = {"skill": need.skill}  # written out, as there may be a hundred thousand
    if need.count != 1:
        data["count"] = need.count
    if not need.handover:
        data["handover"] = False
    return data


def _link(link: Link) -> Data:
    data: Data = {"before": link.before, "after": link.after}
    if link.min_lag or link.max_lag is not None:
        data |= _unless(0, min_lag=link.min_lag) | _unless(None, max_lag=link.max_lag)
    return data


def _placement(placement: Placement) -> Data:
    return {
        "task": placement.task,
        **_unless(0, mode=placement.mode),
        "start": placement.start,
        "end": placement.end,
        **_unless(None, calendar=placement.calendar),
        **_unless(False, pinned_time=placement.pinned_time, pinned_resources=placement.pinned_resources),
        "uses": [{"resource": u.resource, "need": u.need, "start": u.start, "end": u.end} for u in placement.uses],
    }


def _line(line: Line) -> Data:
    stations = [{**_named(s), "km": s.km, **_unless(None, capacity=s.capacity)} for s in line.stations]
    return {"stations": stations, "blocks": list(line.blocks)}


def _upkeep(upkeep: Upkeep) -> Data:
    return {
        "block": upkeep.block,
        "weeks": upkeep.weeks,
        "closure_cost": list(upkeep.closure_cost),
        "crews": upkeep.crews,
        "overload_cost": list(upkeep.overload_cost),
        "works": [_work(work) for work in upkeep.works],
        "incompatible": [list(pair) for pair in upkeep.incompatible],
    }


def _work(work: Work) -> Data:
    planned = {**_unless(None, first_week=work.first_week), **_unless(False, pinned=work.pinned)}
    if isinstance(work, Routine):
        return {**_named(work), "every": work.every, **planned}
    return {**_named(work), "weeks": work.weeks, "earliest": work.earliest, "latest": work.latest, **planned}


# The lists that may grow long, which a store writes a few entries at a time.
ENTRIES: dict[str, Callable[[Any], Data]] = {
    "resources": _resource,
    "jobs": _job,
    "links": _link,
    "schedule": _placement,
}
