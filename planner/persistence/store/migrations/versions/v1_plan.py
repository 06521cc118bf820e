"""The first format: a plan, its schedule and its scenarios."""

from alembic import op
from sqlalchemy import (
    Boolean,
    CheckConstraint,
    Column,
    Date,
    DateTime,
    Double,
    ForeignKeyConstraint,
    Integer,
    PrimaryKeyConstraint,
    Text,
    UniqueConstraint,
)

revision = "1"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "plans",
        Column("plan_key", Integer, nullable=False),
        Column("name", Text, nullable=False),
        Column("start", DateTime, nullable=False),
        Column("timezone", Text, nullable=False),
        Column("now_minute", Integer, nullable=False),
        Column("objective", Text, nullable=False),
        Column("buffer_percent", Double),
        PrimaryKeyConstraint("plan_key", name="pk_plans"),
        CheckConstraint("objective IN ('turnaround', 'makespan')", name="ck_plans_objective"),
    )
    op.create_table(
        "calendars",
        Column("plan_key", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("calendar_id", Text, nullable=False),
        Column("name", Text, nullable=False),
        PrimaryKeyConstraint("plan_key", "calendar_id", name="pk_calendars"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_calendars_plan_key", ondelete="CASCADE"),
    )
    op.create_table(
        "jobs",
        Column("plan_key", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("job_id", Text, nullable=False),
        Column("name", Text, nullable=False),
        Column("release_minute", Integer, nullable=False),
        Column("weight", Double, nullable=False),
        Column("parallel", Boolean, nullable=False),
        Column("due_minute", Integer),
        Column("revenue", Double),
        PrimaryKeyConstraint("plan_key", "job_id", name="pk_jobs"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_jobs_plan_key", ondelete="CASCADE"),
    )
    op.create_table(
        "closed_days",
        Column("plan_key", Integer, nullable=False),
        Column("calendar_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("day", Date, nullable=False),
        PrimaryKeyConstraint("plan_key", "calendar_id", "position", name="pk_closed_days"),
        ForeignKeyConstraint(
            ["plan_key", "calendar_id"],
            ["calendars.plan_key", "calendars.calendar_id"],
            name="fk_closed_days_plan_key_calendar_id",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "resources",
        Column("plan_key", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("resource_id", Text, nullable=False),
        Column("name", Text, nullable=False),
        Column("kind", Text, nullable=False),
        Column("efficiency", Double, nullable=False),
        Column("calendar_id", Text),
        PrimaryKeyConstraint("plan_key", "resource_id", name="pk_resources"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_resources_plan_key", ondelete="CASCADE"),
        ForeignKeyConstraint(
            ["plan_key", "calendar_id"],
            ["calendars.plan_key", "calendars.calendar_id"],
            name="fk_resources_plan_key_calendar_id",
        ),
        CheckConstraint("kind IN ('mechanic', 'track', 'machine')", name="ck_resources_kind"),
    )
    op.create_table(
        "shifts",
        Column("plan_key", Integer, nullable=False),
        Column("calendar_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("start_minute", Integer, nullable=False),
        Column("end_minute", Integer, nullable=False),
        PrimaryKeyConstraint("plan_key", "calendar_id", "position", name="pk_shifts"),
        ForeignKeyConstraint(
            ["plan_key", "calendar_id"],
            ["calendars.plan_key", "calendars.calendar_id"],
            name="fk_shifts_plan_key_calendar_id",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "tasks",
        Column("plan_key", Integer, nullable=False),
        Column("job_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("task_id", Text, nullable=False),
        Column("name", Text, nullable=False),
        Column("shape", Text, nullable=False),
        Column("pausable", Boolean, nullable=False),
        Column("spread", Double),
        PrimaryKeyConstraint("plan_key", "task_id", name="pk_tasks"),
        ForeignKeyConstraint(
            ["plan_key", "job_id"],
            ["jobs.plan_key", "jobs.job_id"],
            name="fk_tasks_plan_key_job_id",
            ondelete="CASCADE",
        ),
        CheckConstraint("shape IN ('duration', 'modes', 'work')", name="ck_tasks_shape"),
    )
    op.create_table(
        "downtimes",
        Column("plan_key", Integer, nullable=False),
        Column("resource_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("start_minute", Integer, nullable=False),
        Column("end_minute", Integer, nullable=False),
        PrimaryKeyConstraint("plan_key", "resource_id", "position", name="pk_downtimes"),
        ForeignKeyConstraint(
            ["plan_key", "resource_id"],
            ["resources.plan_key", "resources.resource_id"],
            name="fk_downtimes_plan_key_resource_id",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "links",
        Column("plan_key", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("before_id", Text, nullable=False),
        Column("after_id", Text, nullable=False),
        Column("min_lag", Integer, nullable=False),
        Column("max_lag", Integer),
        PrimaryKeyConstraint("plan_key", "position", name="pk_links"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_links_plan_key", ondelete="CASCADE"),
        ForeignKeyConstraint(
            ["plan_key", "after_id"], ["tasks.plan_key", "tasks.task_id"], name="fk_links_plan_key_after_id"
        ),
        ForeignKeyConstraint(
            ["plan_key", "before_id"], ["tasks.plan_key", "tasks.task_id"], name="fk_links_plan_key_before_id"
        ),
    )
    op.create_table(
        "modes",
        Column("plan_key", Integer, nullable=False),
        Column("task_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("minutes", Integer, nullable=False),
        Column("crew_skill", Text),
        Column("crew_min", Integer),
        Column("crew_max", Integer),
        PrimaryKeyConstraint("plan_key", "task_id", "position", name="pk_modes"),
        ForeignKeyConstraint(
            ["plan_key", "task_id"],
            ["tasks.plan_key", "tasks.task_id"],
            name="fk_modes_plan_key_task_id",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "placements",
        Column("plan_key", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("task_id", Text, nullable=False),
        Column("mode", Integer, nullable=False),
        Column("start_minute", Integer, nullable=False),
        Column("end_minute", Integer, nullable=False),
        Column("pinned_time", Boolean, nullable=False),
        Column("pinned_resources", Boolean, nullable=False),
        Column("calendar_id", Text),
        PrimaryKeyConstraint("plan_key", "task_id", name="pk_placements"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_placements_plan_key", ondelete="CASCADE"),
        ForeignKeyConstraint(
            ["plan_key", "calendar_id"],
            ["calendars.plan_key", "calendars.calendar_id"],
            name="fk_placements_plan_key_calendar_id",
        ),
        ForeignKeyConstraint(
            ["plan_key", "task_id"], ["tasks.plan_key", "tasks.task_id"], name="fk_placements_plan_key_task_id"
        ),
    )
    op.create_table(
        "shift_days",
        Column("plan_key", Integer, nullable=False),
        Column("calendar_id", Text, nullable=False),
        Column("shift", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("weekday", Integer, nullable=False),
        PrimaryKeyConstraint("plan_key", "calendar_id", "shift", "position", name="pk_shift_days"),
        ForeignKeyConstraint(
            ["plan_key", "calendar_id", "shift"],
            ["shifts.plan_key", "shifts.calendar_id", "shifts.position"],
            name="fk_shift_days_plan_key_calendar_id_shift",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "skills",
        Column("plan_key", Integer, nullable=False),
        Column("resource_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("skill", Text, nullable=False),
        PrimaryKeyConstraint("plan_key", "resource_id", "position", name="pk_skills"),
        ForeignKeyConstraint(
            ["plan_key", "resource_id"],
            ["resources.plan_key", "resources.resource_id"],
            name="fk_skills_plan_key_resource_id",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "stations",
        Column("plan_key", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("station_id", Text, nullable=False),
        Column("name", Text, nullable=False),
        Column("km", Double, nullable=False),
        Column("capacity", Integer),
        Column("next_block_id", Text),
        PrimaryKeyConstraint("plan_key", "station_id", name="pk_stations"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_stations_plan_key", ondelete="CASCADE"),
        ForeignKeyConstraint(
            ["plan_key", "next_block_id"],
            ["resources.plan_key", "resources.resource_id"],
            name="fk_stations_plan_key_next_block_id",
        ),
    )
    op.create_table(
        "upkeeps",
        Column("plan_key", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("block_id", Text, nullable=False),
        Column("crews", Integer, nullable=False),
        PrimaryKeyConstraint("plan_key", "block_id", name="pk_upkeeps"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_upkeeps_plan_key", ondelete="CASCADE"),
        ForeignKeyConstraint(
            ["plan_key", "block_id"],
            ["resources.plan_key", "resources.resource_id"],
            name="fk_upkeeps_plan_key_block_id",
        ),
    )
    op.create_table(
        "needs",
        Column("plan_key", Integer, nullable=False),
        Column("task_id", Text, nullable=False),
        Column("mode", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("skill", Text, nullable=False),
        Column("amount", Integer, nullable=False),
        Column("handover", Boolean, nullable=False),
        PrimaryKeyConstraint("plan_key", "task_id", "mode", "position", name="pk_needs"),
        ForeignKeyConstraint(
            ["plan_key", "task_id", "mode"],
            ["modes.plan_key", "modes.task_id", "modes.position"],
            name="fk_needs_plan_key_task_id_mode",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "upkeep_weeks",
        Column("plan_key", Integer, nullable=False),
        Column("block_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("closure_cost", Double, nullable=False),
        Column("overload_cost", Double, nullable=False),
        PrimaryKeyConstraint("plan_key", "block_id", "position", name="pk_upkeep_weeks"),
        ForeignKeyConstraint(
            ["plan_key", "block_id"],
            ["upkeeps.plan_key", "upkeeps.block_id"],
            name="fk_upkeep_weeks_plan_key_block_id",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "uses",
        Column("plan_key", Integer, nullable=False),
        Column("task_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("resource_id", Text, nullable=False),
        Column("need", Integer, nullable=False),
        Column("start_minute", Integer, nullable=False),
        Column("end_minute", Integer, nullable=False),
        PrimaryKeyConstraint("plan_key", "task_id", "position", name="pk_uses"),
        ForeignKeyConstraint(
            ["plan_key", "resource_id"],
            ["resources.plan_key", "resources.resource_id"],
            name="fk_uses_plan_key_resource_id",
        ),
        ForeignKeyConstraint(
            ["plan_key", "task_id"],
            ["placements.plan_key", "placements.task_id"],
            name="fk_uses_plan_key_task_id",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "works",
        Column("plan_key", Integer, nullable=False),
        Column("block_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("work_id", Text, nullable=False),
        Column("name", Text, nullable=False),
        Column("every", Integer),
        Column("weeks", Integer),
        Column("earliest", Integer),
        Column("latest", Integer),
        PrimaryKeyConstraint("plan_key", "block_id", "work_id", name="pk_works"),
        ForeignKeyConstraint(
            ["plan_key", "block_id"],
            ["upkeeps.plan_key", "upkeeps.block_id"],
            name="fk_works_plan_key_block_id",
            ondelete="CASCADE",
        ),
    )
    op.create_table(
        "clashes",
        Column("plan_key", Integer, nullable=False),
        Column("block_id", Text, nullable=False),
        Column("position", Integer, nullable=False),
        Column("first_id", Text, nullable=False),
        Column("second_id", Text, nullable=False),
        PrimaryKeyConstraint("plan_key", "block_id", "position", name="pk_clashes"),
        ForeignKeyConstraint(
            ["plan_key", "block_id"],
            ["upkeeps.plan_key", "upkeeps.block_id"],
            name="fk_clashes_plan_key_block_id",
            ondelete="CASCADE",
        ),
        ForeignKeyConstraint(
            ["plan_key", "block_id", "first_id"],
            ["works.plan_key", "works.block_id", "works.work_id"],
            name="fk_clashes_plan_key_block_id_first_id",
        ),
        ForeignKeyConstraint(
            ["plan_key", "block_id", "second_id"],
            ["works.plan_key", "works.block_id", "works.work_id"],
            name="fk_clashes_plan_key_block_id_second_id",
        ),
    )
    op.create_table(
        "scenarios",
        Column("plan_key", Integer, nullable=False),
        Column("live_key", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("name", Text, nullable=False),
        Column("outdated", Boolean, nullable=False),
        PrimaryKeyConstraint("plan_key", name="pk_scenarios"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_scenarios_plan_key", ondelete="CASCADE"),
        ForeignKeyConstraint(["live_key"], ["plans.plan_key"], name="fk_scenarios_live_key"),
        UniqueConstraint("live_key", "name", name="uq_scenarios_live_key_name"),
    )
