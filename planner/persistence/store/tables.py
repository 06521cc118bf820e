"""The tables of the current format. A change here needs a migration in `migrations/versions`; a new field of a plan
needs none, as plans are kept in `chunks`.
"""

from sqlalchemy import (
    Column,
    DateTime,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    PrimaryKeyConstraint,
    String,
    Table,
    Text,
)

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    }
)

plans = Table(
    "plans",
    metadata,
    Column("plan_key", Integer, primary_key=True),
    Column("name", Text, nullable=False, unique=True),
)

saves = Table(
    "saves",
    metadata,
    Column("plan_key", Integer, ForeignKey(plans.c.plan_key, ondelete="CASCADE"), primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("saved_at", DateTime, nullable=False),  # in UTC
    Column("author", Text, nullable=False),
    Column("summary", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("root", Text, nullable=False),
    Column("token", Text, nullable=False),  # lets a client find out whether its save arrived
)

chunks = Table(
    "chunks",
    metadata,
    Column("plan_key", Integer, ForeignKey(plans.c.plan_key, ondelete="CASCADE"), primary_key=True),
    Column("digest", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

version = Table(
    "alembic_version",
    metadata,
    Column("version_num", String(32), nullable=False),
    PrimaryKeyConstraint("version_num", name="alembic_version_pkc"),
)
