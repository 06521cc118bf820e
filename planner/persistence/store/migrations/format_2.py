"""Reading format 2, which had a table for each kind of thing."""

from collections import defaultdict, namedtuple
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar
from uuid import UUID

from sqlalchemy import Connection, Table, func, select

from planner.domain import limits
from planner.domain.calendars import Calendar, Shift
from planner.domain.model import (
    CrewWork,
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
    Task,
    Template,
    Upkeep,
    Use,
)
from planner.domain.plan import Plan
from planner.domain.scenarios import MOST_SCENARIOS, Plans, Scenario
from planner.domain.values import check_count
from planner.persistence.reading import plain_number
from planner.persistence.store.migrations import format_2_tables as t

Part = TypeVar("Part")
Row = Any


def read_plans(connection: Connection) -> Plans:
    """The live plan and its scenarios, not yet validated."""
    rows = connection.execute(t.scenarios.select().order_by(t.scenarios.c.position)).all()
    live = set(connection.scalars(select(t.plans.c.plan_key))) - {row.plan_key for row in rows}
    if len(live) != 1:
        raise ValueError(f"it holds {len(live)} live plans instead of one")
    if any(row.live_key not in live for row in rows):
        raise ValueError("a scenario does not belong to the live plan")
    check_count("scenarios", len(rows), MOST_SCENARIOS)
    _check_counts(connection)
    # All who open the file must give its scenarios the same keys, or their edits would not merge.
    scenarios = (
        Scenario(r.name, _Reader(connection, r.plan_key).plan(), r.outdated, UUID(int=r.plan_key)) for r in rows
    )
    return Plans(_Reader(connection, live.pop()).plan(), tuple(scenarios))


def _check_counts(connection: Connection) -> None:
    most = {t.resources: limits.RESOURCES, t.jobs: limits.JOBS, t.tasks: limits.TASKS, t.links: limits.LINKS}
    for table, limit in most.items():
        counts = connection.scalars(select(func.count()).select_from(table).group_by(table.c.plan_key))
        check_count(table.name, max(counts, default=0), limit)


class _Reader:
    """Reads each table once, and hands out its rows by owner."""

    def __init__(self, connection: Connection, key: int) -> None:
        self._settings = connection.execute(t.plans.select().where(t.plans.c.plan_key == key)).one()
        self._rows: dict[Table, dict[tuple[Any, ...], list[Row]]] = {}
        for table in t.PARTS:
            by_owner = self._rows[table] = defaultdict(list)
            record: Any = namedtuple("record", table.columns.keys())  # type: ignore[misc]  # far quicker than `Row`
            owner = slice(1, table.columns.keys().index("position"))
            query = table.select().where(table.c.plan_key == key).order_by(table.c.position)
            for row in map(record._make, connection.execute(query).all()):
                by_owner[row[owner]].append(row)

    def _each(self, table: Table, build: Callable[[Row], Part], *owner: object) -> tuple[Part, ...]:
        return tuple(map(build, self._rows[table].get(owner, ())))

    def plan(self) -> Plan:
        row = self._settings
        return Plan(
            start=row.start,
            name=row.name,
            timezone=row.timezone,
            now=row.now_minute,
            objective=Objective(row.objective),
            calendars=self._each(t.calendars, self._calendar),
            resources=self._each(t.resources, self._resource),
            jobs=self._each(t.jobs, self._job),
            links=self._each(t.links, _link),
            schedule={placement.task: placement for placement in self._each(t.placements, self._placement)},
            buffer_percent=plain_number(row.buffer_percent),
            line=self._line(),
            upkeep=self._each(t.upkeeps, self._upkeep),
            templates=self._each(t.templates, self._template),
            frozen_until=row.frozen_until_minute,
        )

    def _calendar(self, row: Row) -> Calendar:
        closed = self._each(t.closed_days, lambda closed: closed.day, row.calendar_id)
        return Calendar(row.calendar_id, self._each(t.shifts, self._shift, row.calendar_id), closed, row.name)

    def _shift(self, row: Row) -> Shift:
        days = self._each(t.shift_days, lambda day: day.weekday, row.calendar_id, row.position)
        return Shift(days, row.start_minute, row.end_minute)

    def _resource(self, row: Row) -> Resource:
        skills = self._each(t.skills, lambda skill: skill.skill, row.resource_id)
        down = self._each(t.downtimes, lambda span: (span.start_minute, span.end_minute), row.resource_id)
        efficiency = plain_number(row.efficiency)
        return Resource(row.resource_id, Kind(row.kind), skills, row.calendar_id, down, efficiency, row.name)

    def _job(self, row: Row) -> Job:
        tasks = self._each(t.tasks, partial(self._task, t.of_jobs, ()), row.job_id)
        repeats = self._each(t.repeats, lambda repeat: Repeat(repeat.weeks, repeat.template_id), row.job_id)
        terms = plain_number(row.weight), row.parallel, plain_number(row.revenue)
        return Job(row.job_id, tasks, row.release_minute, row.due_minute, *terms, row.name, next(iter(repeats), None))

    def _template(self, row: Row) -> Template:
        key = row.template_id
        tasks = self._each(t.of_templates.tasks, partial(self._task, t.of_templates, (key,)), key)
        terms = plain_number(row.weight), row.parallel, plain_number(row.revenue)
        return Template(key, tasks, self._each(t.template_links, _link, key), row.turnaround, *terms, row.name)

    def _task(self, of: t.TaskTables, scope: tuple[str, ...], row: Row) -> Task:
        """`scope` is what the task's id is unique within, besides the plan."""
        key = (*scope, row.task_id)

        def shape(way: Row) -> Mode | CrewWork:
            needs = self._each(of.needs, _need, *key, way.position)
            if row.shape == "work":
                return CrewWork(way.minutes, way.crew_skill, way.crew_min, way.crew_max, needs)
            return Mode(way.minutes, needs)

        def step(line: Row) -> Step:
            return Step(line.name, line.minutes, self._each(of.step_needs, _need, *key, line.position))

        shapes, steps = self._each(of.modes, shape, *key), self._each(of.steps, step, *key)
        modes: Any = shapes if row.shape == "modes" or not shapes else shapes[0]
        return Task(row.task_id, modes, row.pausable, row.name, plain_number(row.spread), steps, row.part_of or "")

    def _placement(self, row: Row) -> Placement:
        uses = self._each(t.uses, lambda u: Use(u.resource_id, u.need, u.start_minute, u.end_minute), row.task_id)
        pins = row.pinned_time, row.pinned_resources
        return Placement(row.task_id, row.start_minute, row.end_minute, uses, row.mode, row.calendar_id, *pins)

    def _line(self) -> Line | None:
        stations = self._each(t.stations, lambda s: Station(s.station_id, plain_number(s.km), s.capacity, s.name))
        return Line(stations, self._each(t.stations, lambda row: row.next_block_id)[:-1]) if stations else None

    def _upkeep(self, row: Row) -> Upkeep:
        closure = self._each(t.upkeep_weeks, lambda week: plain_number(week.closure_cost), row.block_id)
        overload = self._each(t.upkeep_weeks, lambda week: plain_number(week.overload_cost), row.block_id)
        works = self._each(t.works, self._work, row.block_id)
        clashes = self._each(t.clashes, lambda clash: (clash.first_id, clash.second_id), row.block_id)
        return Upkeep(row.block_id, len(closure), closure, row.crews, overload, works, clashes)

    def _work(self, row: Row) -> Routine | Project:
        if row.every is not None:
            return Routine(row.work_id, row.every, row.name)
        return Project(row.work_id, row.weeks, row.earliest, row.latest, row.name)


def _need(row: Row) -> Need:
    return Need(row.skill, row.amount, row.handover)


def _link(row: Row) -> Link:
    return Link(row.before_id, row.after_id, row.min_lag, row.max_lag)
