"""Templates, checklists, repeating visits and the frozen period. Nothing of format 1 is rebuilt."""

from typing import Any

from alembic import op
from sqlalchemy import (
    Boolean,
    CheckConstraint,
    Column,
    Double,
    ForeignKeyConstraint,
    Integer,
    PrimaryKeyConstraint,
    Text,
)

revision = "2"
down_revision = "1"

_PLAN = {"plan_key": Integer}
_TEMPLATE = {**_PLAN, "template_id": Text}
_TEMPLATE_TASK = {**_TEMPLATE, "task_id": Text}
_NEED = {"skill": Text, "amount": Integer, "handover": Boolean}


def upgrade() -> None:
    op.add_column("plans", Column("frozen_until_minute", Integer))
    op.add_column("tasks", Column("part_of", Text))
    _create(
        "templates",
        "plans",
        _PLAN,
        {"template_id": Text, "name": Text, "weight": Double, "parallel": Boolean},
        Column("turnaround", Integer),
        Column("revenue", Double),
        key=list(_TEMPLATE),
    )
    _create(
        "template_tasks",
        "templates",
        _TEMPLATE,
        {"task_id": Text, "name": Text, "shape": Text, "pausable": Boolean},
        Column("spread", Double),
        Column("part_of", Text),
        CheckConstraint("shape IN ('duration', 'modes', 'work')", name="ck_template_tasks_shape"),
        key=list(_TEMPLATE_TASK),
    )
    _create(
        "template_modes",
        "template_tasks",
        _TEMPLATE_TASK,
        {"minutes": Integer},
        Column("crew_skill", Text),
        Column("crew_min", Integer),
        Column("crew_max", Integer),
    )
    _create("template_needs", "template_modes", {**_TEMPLATE_TASK, "mode": Integer}, _NEED)
    _create(
        "template_links",
        "templates",
        _TEMPLATE,
        {"before_id": Text, "after_id": Text, "min_lag": Integer},
        Column("max_lag", Integer),
        _refers("template_links", [*_TEMPLATE, "before_id"], "template_tasks", list(_TEMPLATE_TASK)),
        _refers("template_links", [*_TEMPLATE, "after_id"], "template_tasks", list(_TEMPLATE_TASK)),
    )
    for prefix, task in (("", {**_PLAN, "task_id": Text}), ("template_", _TEMPLATE_TASK)):
        _create(f"{prefix}steps", f"{prefix}tasks", task, {"name": Text, "minutes": Integer})
        _create(f"{prefix}step_needs", f"{prefix}steps", {**task, "step": Integer}, _NEED)
    _create(
        "repeats",
        "jobs",
        {**_PLAN, "job_id": Text},
        {"weeks": Integer},
        Column("template_id", Text),
        _refers("repeats", list(_TEMPLATE), "templates", list(_TEMPLATE)),
        key=["plan_key", "job_id"],
    )


def _create(
    name: str, owner: str, inherited: dict[str, Any], required: dict[str, Any], *rest: Any, key: list[str] | None = None
) -> None:
    """A table of parts that go when their owner goes."""
    columns = {**inherited, "position": Integer, **required}
    owner_key = ["position" if column in ("mode", "step") else column for column in inherited]
    op.create_table(
        name,
        *(Column(column, kind, nullable=False) for column, kind in columns.items()),
        *rest,
        PrimaryKeyConstraint(*(key or [*inherited, "position"]), name=f"pk_{name}"),
        _refers(name, list(inherited), owner, owner_key, "CASCADE"),
    )


def _refers(
    table: str, columns: list[str], other: str, key: list[str], ondelete: str | None = None
) -> ForeignKeyConstraint:
    targets = [f"{other}.{column}" for column in key]
    return ForeignKeyConstraint(columns, targets, name=f"fk_{table}_{'_'.join(columns)}", ondelete=ondelete)
