"""The format versions of a database, which are its Alembic revisions."""

from datetime import datetime
from pathlib import Path

from sqlalchemy import Connection, inspect

from planner.persistence.chunks import DamagedError, NewerError
from planner.persistence.store import tables

VERSIONS = ("1", "2", "3")
CURRENT = VERSIONS[-1]

_MIGRATIONS = Path(__file__).with_name("migrations")


def version_of(connection: Connection) -> str:
    found = inspect(connection).has_table(tables.version.name) and connection.scalar(tables.version.select())
    if not (isinstance(found, str) and found.isdigit()):
        raise DamagedError("it has no format version")
    if found not in VERSIONS:
        raise NewerError(f" (format {found})")
    return found


def check_current(connection: Connection) -> None:
    if (found := connection.scalar(tables.version.select())) != CURRENT:
        raise NewerError(f" (format {found})")


def create(connection: Connection) -> None:
    """The same as all the migrations, without the time that Alembic takes to import."""
    tables.metadata.create_all(connection, checkfirst=False)
    connection.execute(tables.version.insert().values(version_num=CURRENT))


def upgrade(connection: Connection, saved_at: datetime) -> None:
    """Bring an older database, last saved at a time in UTC, to the current version."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection, "saved_at": saved_at})
    config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, "head")
