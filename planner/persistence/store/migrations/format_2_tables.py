"""The tables of format 2, which never change again.

Every row carries the key of its plan, so one database can hold several, and its position among its siblings.
"""

from typing import Any, NamedTuple

from sqlalchemy import (
    Boolean,
    CheckConstraint,
    Column,
    Date,
    DateTime,
    Double,
    ForeignKeyConstraint,
    Integer,
    MetaData,
    PrimaryKeyConstraint,
    Table,
    Text,
    UniqueConstraint,
)
from sqlalchemy.schema import SchemaItem

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)


def _required(**types: Any) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name, kind in types.items()]


def _optional(**types: Any) -> list[Column[Any]]:
    return [Column(name, kind) for name, kind in types.items()]


def _one_of(column: str, *words: str) -> CheckConstraint:
    return CheckConstraint(f"{column} IN {words!r}", name=column)


def _refers(table: Table, *columns: str) -> ForeignKeyConstraint:
    return ForeignKeyConstraint(["plan_key", *columns], list(table.primary_key))


def _part(name: str, owner: Table, *items: SchemaItem, key: tuple[str, ...] = (), via: str = "position") -> Table:
    """A table of parts that go when their owner goes.

    It starts with the owner's key, in which an owner's position is called `via`, and the part's own position.
    Those identify a row, unless `key` names the columns that do so within the plan.
    """
    inherited = {via if column.name == "position" else column.name: column.type for column in owner.primary_key}
    return Table(
        name,
        metadata,
        *_required(**inherited, position=Integer),
        *items,
        PrimaryKeyConstraint(*(("plan_key", *key) if key else (*inherited, "position"))),
        ForeignKeyConstraint(list(inherited), list(owner.primary_key), ondelete="CASCADE"),
    )


class TaskTables(NamedTuple):
    """Jobs and templates each keep their tasks in a set of these."""

    tasks: Table
    modes: Table  # a task of the shape `work` has one row here, which has a crew and whose minutes are person-minutes
    needs: Table
    steps: Table
    step_needs: Table


def _task_tables(prefix: str, owner: Table, *key: str) -> TaskTables:
    need = {"skill": Text, "amount": Integer, "handover": Boolean}
    tasks = _part(
        f"{prefix}tasks",
        owner,
        *_required(task_id=Text, name=Text, shape=Text, pausable=Boolean),
        *_optional(spread=Double, part_of=Text),
        _one_of("shape", "duration", "modes", "work"),
        key=key,
    )
    crew = _optional(crew_skill=Text, crew_min=Integer, crew_max=Integer)
    modes = _part(f"{prefix}modes", tasks, *_required(minutes=Integer), *crew)
    needs = _part(f"{prefix}needs", modes, *_required(**need), via="mode")
    steps = _part(f"{prefix}steps", tasks, *_required(name=Text, minutes=Integer))
    return TaskTables(tasks, modes, needs, steps, _part(f"{prefix}step_needs", steps, *_required(**need), via="step"))


def _links(name: str, owner: Table, tasks: Table, *scope: str) -> Table:
    return _part(
        name,
        owner,
        *_required(before_id=Text, after_id=Text, min_lag=Integer),
        *_optional(max_lag=Integer),
        _refers(tasks, *scope, "before_id"),
        _refers(tasks, *scope, "after_id"),
    )


plans = Table(
    "plans",
    metadata,
    Column("plan_key", Integer, primary_key=True),
    *_required(name=Text, start=DateTime, timezone=Text, now_minute=Integer, objective=Text),
    *_optional(buffer_percent=Double, frozen_until_minute=Integer),
    _one_of("objective", "turnaround", "makespan"),
)

calendars = _part("calendars", plans, *_required(calendar_id=Text, name=Text), key=("calendar_id",))
shifts = _part("shifts", calendars, *_required(start_minute=Integer, end_minute=Integer))
shift_days = _part("shift_days", shifts, *_required(weekday=Integer), via="shift")
closed_days = _part("closed_days", calendars, *_required(day=Date))

resources = _part(
    "resources",
    plans,
    *_required(resource_id=Text, name=Text, kind=Text, efficiency=Double),
    *_optional(calendar_id=Text),
    _one_of("kind", "mechanic", "track", "machine"),
    _refers(calendars, "calendar_id"),
    key=("resource_id",),
)
skills = _part("skills", resources, *_required(skill=Text))
downtimes = _part("downtimes", resources, *_required(start_minute=Integer, end_minute=Integer))

jobs = _part(
    "jobs",
    plans,
    *_required(job_id=Text, name=Text, release_minute=Integer, weight=Double, parallel=Boolean),
    *_optional(due_minute=Integer, revenue=Double),
    key=("job_id",),
)
of_jobs = _task_tables("", jobs, "task_id")
tasks = of_jobs.tasks
links = _links("links", plans, tasks)

templates = _part(
    "templates",
    plans,
    *_required(template_id=Text, name=Text, weight=Double, parallel=Boolean),
    *_optional(turnaround=Integer, revenue=Double),
    key=("template_id",),
)
of_templates = _task_tables("template_", templates, "template_id", "task_id")
template_links = _links("template_links", templates, of_templates.tasks, "template_id")
repeats = _part(
    "repeats",
    jobs,
    *_required(weeks=Integer),
    *_optional(template_id=Text),
    _refers(templates, "template_id"),
    key=("job_id",),
)

placements = _part(
    "placements",
    plans,
    *_required(task_id=Text, mode=Integer, start_minute=Integer, end_minute=Integer),
    *_required(pinned_time=Boolean, pinned_resources=Boolean),
    *_optional(calendar_id=Text),
    _refers(tasks, "task_id"),
    _refers(calendars, "calendar_id"),
    key=("task_id",),
)
uses = _part(
    "uses",
    placements,
    *_required(resource_id=Text, need=Integer, start_minute=Integer, end_minute=Integer),
    _refers(resources, "resource_id"),
)

stations = _part(
    "stations",
    plans,
    *_required(station_id=Text, name=Text, km=Double),
    *_optional(capacity=Integer, next_block_id=Text),
    _refers(resources, "next_block_id"),
    key=("station_id",),
)

upkeeps = _part(
    "upkeeps", plans, *_required(block_id=Text, crews=Integer), _refers(resources, "block_id"), key=("block_id",)
)
upkeep_weeks = _part("upkeep_weeks", upkeeps, *_required(closure_cost=Double, overload_cost=Double))
works = _part(
    "works",
    upkeeps,
    *_required(work_id=Text, name=Text),
    *_optional(every=Integer, weeks=Integer, earliest=Integer, latest=Integer),
    key=("block_id", "work_id"),
)
clashes = _part(
    "clashes",
    upkeeps,
    *_required(first_id=Text, second_id=Text),
    _refers(works, "block_id", "first_id"),
    _refers(works, "block_id", "second_id"),
)

PARTS = metadata.sorted_tables[1:]  # what one plan is made of; the tables below relate whole plans

# A scenario is a plan of its own. Its live plan cannot be deleted before it, or it would pass for a live plan itself.
scenarios = Table(
    "scenarios",
    metadata,
    *_required(plan_key=Integer, live_key=Integer, position=Integer, name=Text, outdated=Boolean),
    PrimaryKeyConstraint("plan_key"),
    ForeignKeyConstraint(["plan_key"], [plans.c.plan_key], ondelete="CASCADE"),
    ForeignKeyConstraint(["live_key"], [plans.c.plan_key]),
    UniqueConstraint("live_key", "name"),
)
