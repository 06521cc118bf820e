"""From a plan to rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from sqlalchemy import Connection, Table

from planner.domain.model import CrewWork, Link, Mode, Need, Routine, Task
from planner.domain.plan import Plan
from planner.domain.scenarios import Plans
from planner.persistence.document import tables as t

# A table, then the values of a row in the order of its columns, without the plan's key.
_Rows = Iterator[tuple[Table, *tuple[Any, ...]]]


def insert_plans(connection: Connection, plans: Plans) -> int:
    """Add a live plan and its scenarios to a database, and return the live plan's key."""
    live = insert_plan(connection, plans.live)
    for position, scenario in enumerate(plans.scenarios):
        row = insert_plan(connection, scenario.plan), live, position, scenario.name, scenario.outdated
        connection.execute(t.scenarios.insert().values(row))
    return live


def insert_plan(connection: Connection, plan: Plan) -> int:
    """Add a plan to a database, and return its key."""
    settings = t.plans.insert().values(
        name=plan.name,
        start=plan.start,
        timezone=plan.timezone,
        now_minute=plan.now,
        objective=plan.objective.value,
        buffer_percent=plan.buffer_percent,
        frozen_until_minute=plan.frozen_until,
    )
    key: int = connection.execute(settings.returning(t.plans.c.plan_key)).scalar_one()
    rows = defaultdict(list)
    columns = {table: table.columns.keys() for table in t.PARTS}
    for part in (_calendars, _resources, _jobs, _templates, _schedule, _line, _upkeep):
        for table, *values in part(plan):
            rows[table].append(dict(zip(columns[table], (key, *values), strict=True)))
    for table in columns:
        if rows[table]:
            connection.execute(table.insert(), rows[table])
    return key


def _calendars(plan: Plan) -> _Rows:
    for position, calendar in enumerate(plan.calendars):
        yield t.calendars, position, calendar.id, calendar.name
        yield from ((t.closed_days, calendar.id, *day) for day in enumerate(calendar.closed))
        for index, shift in enumerate(calendar.weekly):
            yield t.shifts, calendar.id, index, shift.start, shift.end
            yield from ((t.shift_days, calendar.id, index, *day) for day in enumerate(shift.days))


def _resources(plan: Plan) -> _Rows:
    for position, r in enumerate(plan.resources):
        yield t.resources, position, r.id, r.name, r.kind.value, r.efficiency, r.calendar
        yield from ((t.skills, r.id, *skill) for skill in enumerate(r.skills))
        yield from ((t.downtimes, r.id, index, *span) for index, span in enumerate(r.down))


def _jobs(plan: Plan) -> _Rows:
    for position, job in enumerate(plan.jobs):
        yield t.jobs, position, job.id, job.name, job.release, job.weight, job.parallel, job.due, job.revenue
        yield from _tasks(t.of_jobs, job.id, job.tasks)
        if job.repeat is not None:
            yield t.repeats, job.id, 0, job.repeat.weeks, job.repeat.template
    yield from _links(t.links, plan.links)


def _templates(plan: Plan) -> _Rows:
    for position, each in enumerate(plan.templates):
        yield t.templates, position, each.id, each.name, each.weight, each.parallel, each.turnaround, each.revenue
        yield from _tasks(t.of_templates, each.id, each.tasks, each.id)
        yield from _links(t.template_links, each.links, each.id)


def _tasks(of: t.TaskTables, owner: str, tasks: Iterable[Task], *scope: str) -> _Rows:
    """`scope` is what a task's id is unique within, besides the plan."""
    for index, task in enumerate(tasks):
        shape = {Mode: "duration", CrewWork: "work"}.get(type(task.shape), "modes")
        yield of.tasks, owner, index, task.id, task.name, shape, task.pausable, task.spread, task.part_of or None
        for position, mode in enumerate(task.shape if isinstance(task.shape, tuple) else (task.shape,)):
            if isinstance(mode, CrewWork):
                yield of.modes, *scope, task.id, position, mode.work, mode.skill, mode.min, mode.max
            else:
                yield of.modes, *scope, task.id, position, mode.duration, None, None, None
            yield from _needs(of.needs, mode.needs, *scope, task.id, position)
        for position, step in enumerate(task.checklist):
            yield of.steps, *scope, task.id, position, step.name, step.duration
            yield from _needs(of.step_needs, step.needs, *scope, task.id, position)


def _needs(table: Table, needs: Iterable[Need], *owner: object) -> _Rows:
    for position, need in enumerate(needs):
        yield table, *owner, position, need.skill, need.count, need.handover


def _links(table: Table, links: Iterable[Link], *owner: str) -> _Rows:
    for position, link in enumerate(links):
        yield table, *owner, position, link.before, link.after, link.min_lag, link.max_lag


def _schedule(plan: Plan) -> _Rows:
    for position, p in enumerate(plan.schedule.values()):
        yield t.placements, position, p.task, p.mode, p.start, p.end, p.pinned_time, p.pinned_resources, p.calendar
        yield from ((t.uses, p.task, index, *use) for index, use in enumerate(p.uses))


def _line(plan: Plan) -> _Rows:
    if plan.line is not None:
        for position, (station, block) in enumerate(zip(plan.line.stations, (*plan.line.blocks, None), strict=True)):
            yield t.stations, position, station.id, station.name, station.km, station.capacity, block


def _upkeep(plan: Plan) -> _Rows:
    for position, upkeep in enumerate(plan.upkeep):
        yield t.upkeeps, position, upkeep.block, upkeep.crews
        for week, costs in enumerate(zip(upkeep.closure_cost, upkeep.overload_cost, strict=True)):
            yield t.upkeep_weeks, upkeep.block, week, *costs
        for index, work in enumerate(upkeep.works):
            if isinstance(work, Routine):
                yield t.works, upkeep.block, index, work.id, work.name, work.every, None, None, None
            else:
                yield t.works, upkeep.block, index, work.id, work.name, None, work.weeks, work.earliest, work.latest
        yield from ((t.clashes, upkeep.block, index, *pair) for index, pair in enumerate(upkeep.incompatible))
