"""A document as one file. SQLite only ever sees a copy in memory, so it leaves no journal and changes nothing."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from alembic.util import CommandError
from sqlalchemy import Connection, StaticPool, create_engine, func, select
from sqlalchemy.exc import SQLAlchemyError

from planner.domain import limits
from planner.domain.scenarios import Plans
from planner.persistence.document import schema, tables
from planner.persistence.document.insert import insert_plans
from planner.persistence.document.select import live_keys, select_plans
from planner.persistence.errors import FileError
from planner.persistence.reading import SQLITE_MARK, all_checked, read_bytes

_APPLICATION_ID = b"DPln"

# Fields of the header: https://www.sqlite.org/fileformat.html#the_database_header
_HEADER_SIZE = 100
_PAGE_SIZE, _JOURNAL, _PAGE_COUNT, _APPLICATION = slice(16, 18), slice(18, 20), slice(28, 32), slice(68, 72)


def document_bytes(plans: Plans) -> bytes:
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute(f"PRAGMA application_id = {int.from_bytes(_APPLICATION_ID)}")
        with _transaction(database) as connection:
            schema.upgrade(connection)
            insert_plans(connection, plans)
        return database.serialize()


def read_document(path: Path) -> Plans:
    content = bytearray(read_bytes(path, limits.DOCUMENT_BYTES))
    _check_header(path, content)
    content[_JOURNAL] = b"\1\1"  # a database browser may have switched on WAL, which memory cannot do
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(content)
            with _transaction(database) as connection:
                return all_checked(_plans(path, connection), path)
    except (sqlite3.Error, SQLAlchemyError, CommandError, TypeError, ValueError) as error:
        raise FileError(path, f"the document is damaged: {getattr(error, 'orig', error)}") from error


@contextmanager
def _transaction(database: sqlite3.Connection) -> Iterator[Connection]:
    engine = create_engine("sqlite://", creator=lambda: database, poolclass=StaticPool)
    with engine.begin() as connection:
        yield connection


def _check_header(path: Path, content: bytearray) -> None:
    if not SQLITE_MARK.startswith(content[: len(SQLITE_MARK)]):
        hint = ": it looks like JSON, so end its name in .json" if content[:100].lstrip().startswith(b"{") else ""
        raise FileError(path, f"this is not a Depot Planner document{hint}")
    size = int.from_bytes(content[_PAGE_SIZE]) * int.from_bytes(content[_PAGE_COUNT])
    if len(content) >= _HEADER_SIZE and content[_APPLICATION] != _APPLICATION_ID:
        raise FileError(path, "this is another program’s SQLite database, not a Depot Planner document")
    if len(content) < max(size, _HEADER_SIZE):
        raise FileError(path, f"the document is cut off after {len(content):,} bytes")


def _plans(path: Path, connection: Connection) -> Plans:
    if (verdict := connection.exec_driver_sql("PRAGMA integrity_check(1)").scalar_one()) != "ok":
        raise ValueError(verdict.splitlines()[-1])
    version = schema.version_of(connection)
    if version is None:
        raise ValueError("it has no format version")
    if version not in schema.known_versions():
        raise FileError(path, f"the document is from a newer Depot Planner (format {version}): update to open it")
    schema.upgrade(connection)
    if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise ValueError(f"row {orphan[1]} of {orphan[0]} refers to something that is not in {orphan[2]}")
    keys = live_keys(connection)
    if len(keys) != 1:
        raise ValueError(f"it holds {len(keys)} live plans instead of one")
    plans = select_plans(connection, keys[0])
    if len(plans.scenarios) != connection.scalar(select(func.count()).select_from(tables.scenarios)):
        raise ValueError("a scenario does not belong to the live plan")
    return plans
