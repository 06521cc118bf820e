"""A history of saves, whose plans are kept as chunks. What the document held becomes its first save."""

from alembic import context, op
from sqlalchemy import (
    Column,
    DateTime,
    ForeignKeyConstraint,
    Integer,
    LargeBinary,
    PrimaryKeyConstraint,
    Text,
    UniqueConstraint,
)

from planner.domain.validation import validate_all
from planner.persistence.chunks import Packer
from planner.persistence.store.migrations import format_2, format_2_tables

revision = "3"
down_revision = "2"


def upgrade() -> None:
    held = format_2.read_plans(op.get_bind())
    validate_all(held)
    root, contents = Packer().pack(held)
    for table in reversed(format_2_tables.metadata.sorted_tables):
        op.drop_table(table.name)

    plans = op.create_table(
        "plans",
        Column("plan_key", Integer, nullable=False),
        Column("name", Text, nullable=False),
        PrimaryKeyConstraint("plan_key", name="pk_plans"),
        UniqueConstraint("name", name="uq_plans_name"),
    )
    saves = op.create_table(
        "saves",
        Column("plan_key", Integer, nullable=False),
        Column("number", Integer, nullable=False),
        Column("saved_at", DateTime, nullable=False),
        *(Column(name, Text, nullable=False) for name in ("author", "summary", "name", "root", "token")),
        PrimaryKeyConstraint("plan_key", "number", name="pk_saves"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_saves_plan_key", ondelete="CASCADE"),
    )
    chunks = op.create_table(
        "chunks",
        Column("plan_key", Integer, nullable=False),
        Column("digest", Text, nullable=False),
        Column("content", LargeBinary, nullable=False),
        PrimaryKeyConstraint("plan_key", "digest", name="pk_chunks"),
        ForeignKeyConstraint(["plan_key"], ["plans.plan_key"], name="fk_chunks_plan_key", ondelete="CASCADE"),
    )

    words = {"author": "", "summary": "Saved before history was kept.", "name": "", "root": root, "token": ""}
    op.bulk_insert(plans, [{"plan_key": 1, "name": ""}])
    op.bulk_insert(saves, [{"plan_key": 1, "number": 1, "saved_at": context.config.attributes["saved_at"], **words}])
    op.bulk_insert(chunks, [{"plan_key": 1, "digest": key, "content": content} for key, content in contents.items()])
