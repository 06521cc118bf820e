"""A document as one file. SQLite only ever sees a copy in memory, so it leaves no journal and changes nothing."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime
from hashlib import blake2b
from itertools import count
from os import fsencode
from pathlib import Path

from sqlalchemy import Connection, NullPool, create_engine, select
from sqlalchemy.exc import SQLAlchemyError

from planner.domain import limits
from planner.persistence.atomic import check_writable, copy_access, real, replacing, writing
from planner.persistence.chunks import DamagedError
from planner.persistence.errors import BusyError, FileError
from planner.persistence.locks import Lock
from planner.persistence.reading import SQLITE_MARK, check_size, read_bytes
from planner.persistence.store import schema, tables
from planner.persistence.store.backend import Access
from planner.persistence.store.ledger import Ledger

PATIENCE = 10.0  # seconds to wait for another's save

_APPLICATION_ID = b"DPln"

# Fields of the header: https://www.sqlite.org/fileformat.html#the_database_header
_HEADER_SIZE = 100
_PAGE_SIZE, _JOURNAL, _PAGE_COUNT, _APPLICATION = slice(16, 18), slice(18, 20), slice(28, 32), slice(68, 72)


class DocumentFile:
    """Every transaction reads the file afresh, and one that writes swaps in a new file while it holds a lock."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._engine = create_engine("sqlite://", creator=lambda: sqlite3.connect(":memory:"), poolclass=NullPool)
        self._seen = b""  # the file as last read or written
        self._format = schema.CURRENT  # of that
        self._current = b""  # the same in the current format
        self._disowned = False  # the file has a backup, and counts as absent

    @contextmanager
    def ledger(self, access: Access) -> Iterator[Ledger]:
        with ExitStack() as stack:
            tag = "" if access is Access.READ else stack.enter_context(self._locked())
            try:
                connection = stack.enter_context(self._engine.connect())
                yield Ledger(connection, self._load(connection, access))
                connection.commit()
                content = _memory(connection).serialize() if tag else b""
            except (sqlite3.Error, SQLAlchemyError, UnicodeDecodeError) as error:
                raise DamagedError(str(getattr(error, "orig", error))) from error
            if tag:
                self._write(content, tag)

    def check_writable(self) -> None:
        check_writable(self._path)

    @property
    def occupied(self) -> bool:
        with writing(self._path):
            return self._path.exists() and self._path.stat().st_size > 0

    def disown(self) -> Path:
        """Copy the file, whatever it is, so that the next save may replace it. Returns the copy."""
        with self._locked() as tag:
            backup = next(name for name in self._backups("replaced") if not name.exists())
            with replacing(backup, tag) as draft:
                shutil.copyfile(self._path, draft)
                copy_access(self._path, draft)
        self._seen, self._format, self._disowned = b"", schema.CURRENT, True
        return backup

    def close(self) -> None:
        self._seen = self._current = b""

    @contextmanager
    def _locked(self) -> Iterator[str]:
        """Yields a tag that is this file's own within its folder."""
        target = real(self._path)
        tag = blake2b(fsencode(target.name.casefold()), digest_size=6).hexdigest()
        with ExitStack() as stack:
            with writing(self._path):
                try:
                    stack.enter_context(Lock(target.with_name(f".planner-{tag}.lock")).held(PATIENCE))
                except TimeoutError:
                    raise BusyError(self._path, "someone else has been saving it for too long: try again") from None
            yield tag

    def _load(self, connection: Connection, access: Access) -> int:
        """Returns the plan's key. A file that was deleted is written again with the history it had."""
        absent = access is Access.CREATE and (self._disowned or not self.occupied)
        content = self._seen if absent else read_bytes(self._path, limits.DOCUMENT_BYTES)
        if not content:
            connection.exec_driver_sql(f"PRAGMA application_id = {int.from_bytes(_APPLICATION_ID)}")
            schema.create(connection)
            connection.execute(tables.plans.insert().values(name=""))
        elif content == self._seen:
            _memory(connection).deserialize(self._current)
        else:
            self._take_in(connection, content)
        keys = connection.scalars(select(tables.plans.c.plan_key)).all()
        if len(keys) != 1:
            raise DamagedError(f"it holds {len(keys)} plans instead of one")
        return int(keys[0])

    def _take_in(self, connection: Connection, content: bytes) -> None:
        _check_header(self._path, content)
        current = content
        if content[_JOURNAL] != b"\1\1":  # a database browser may have switched on WAL, which memory cannot do
            current = b"".join((content[: _JOURNAL.start], b"\1\1", memoryview(content)[_JOURNAL.stop :]))
        _memory(connection).deserialize(current)
        version = schema.version_of(connection)
        if version != schema.CURRENT:
            current = _migrated(connection, datetime.fromtimestamp(self._path.stat().st_mtime, UTC))
        self._seen, self._format, self._current = content, version, current

    def _write(self, content: bytes, tag: str) -> None:
        check_size(self._path, len(content), limits.DOCUMENT_BYTES)
        if self._format != schema.CURRENT:
            self._back_up(tag)
        with replacing(self._path, tag) as draft:
            draft.write_bytes(content)
        self._seen, self._format, self._current = content, schema.CURRENT, content
        self._disowned = False

    def _backups(self, kind: str) -> Iterator[Path]:
        stem = f"{self._path.stem}.{kind}-backup"
        return (real(self._path).with_name(f"{stem}{f'-{n}' * (n > 1)}{self._path.suffix}") for n in count(1))

    def _back_up(self, tag: str) -> None:
        names = self._backups(f"format-{self._format}")
        backup = next(name for name in names if not name.exists() or _holds(name, self._seen))
        if not backup.exists():
            with replacing(backup, tag) as draft:
                draft.write_bytes(self._seen)
                copy_access(self._path, draft)  # a private plan's backup is private too


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.stat().st_size == len(content) and path.read_bytes() == content
    except OSError:
        return False


def _memory(connection: Connection) -> sqlite3.Connection:
    database = connection.connection.driver_connection
    assert isinstance(database, sqlite3.Connection)
    return database


def _check_header(path: Path, content: bytes) -> None:
    if not SQLITE_MARK.startswith(content[: len(SQLITE_MARK)]):
        hint = ": it looks like JSON, so end its name in .json" if content[:100].lstrip().startswith(b"{") else ""
        raise FileError(path, f"this is not a Depot Planner document{hint}")
    size = int.from_bytes(content[_PAGE_SIZE]) * int.from_bytes(content[_PAGE_COUNT])
    if len(content) >= _HEADER_SIZE and content[_APPLICATION] != _APPLICATION_ID:
        raise FileError(path, "this is another program’s SQLite database, not a Depot Planner document")
    if len(content) < max(size, _HEADER_SIZE):
        raise FileError(path, f"the document is cut off after {len(content):,} bytes")


def _migrated(connection: Connection, saved_at: datetime) -> bytes:
    """Older formats have no digests, so SQLite has to vouch for them."""
    if (verdict := connection.exec_driver_sql("PRAGMA quick_check(1)").scalar_one()) != "ok":
        raise DamagedError(verdict.splitlines()[-1])
    if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise DamagedError(f"row {orphan[1]} of {orphan[0]} refers to something that is not in {orphan[2]}")
    try:
        schema.upgrade(connection, saved_at.replace(tzinfo=None))
    except (TypeError, ValueError) as error:
        raise DamagedError(str(error)) from error
    connection.commit()
    _memory(connection).execute("VACUUM")
    return _memory(connection).serialize()
