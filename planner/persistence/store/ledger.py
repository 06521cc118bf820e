"""The rows of one plan, within one transaction."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, select

from planner.persistence.chunks import DamagedError, Digest
from planner.persistence.store.tables import chunks, saves

_BATCH = 10_000  # a statement takes only so many parameters


@dataclass(frozen=True)
class Save:
    """An entry of a plan's history. They count from 1, and one with a `name` is a named version."""

    number: int
    at: datetime
    author: str
    summary: str
    name: str = ""
    root: Digest = field(default="", repr=False)  # equal for two saves if they hold the same plans
    token: str = field(default="", repr=False)


class Ledger:
    def __init__(self, connection: Connection, key: int) -> None:
        self._connection, self._key = connection, key

    def saves(self, *conditions: ColumnElement[bool], limit: int | None = None) -> list[Save]:
        """The newest first."""
        query = saves.select().where(saves.c.plan_key == self._key, *conditions).order_by(saves.c.number.desc())
        try:
            return list(map(_save, self._connection.execute(query.limit(limit))))
        except (TypeError, ValueError):
            raise DamagedError("its history is unreadable") from None

    def latest(self, *conditions: ColumnElement[bool]) -> Save | None:
        return next(iter(self.saves(*conditions, limit=1)), None)

    def contents(self, digests: Collection[Digest] | None = None) -> dict[Digest, bytes]:
        """Of some chunks, or of all."""
        return {row.digest: row.content for row in self._chunks(digests, chunks.c.content)}

    def add(self, new: Collection[Save], contents: Mapping[Digest, bytes]) -> None:
        """Chunks that are there already are not written again."""
        absent = contents.keys() - {row.digest for row in self._chunks(contents)}
        if absent:
            rows = [{"plan_key": self._key, "digest": digest, "content": contents[digest]} for digest in sorted(absent)]
            self._connection.execute(chunks.insert(), rows)
        rows = [{**vars(save), "plan_key": self._key, "saved_at": save.at.replace(tzinfo=None)} for save in new]
        self._connection.execute(saves.insert(), rows)

    def name(self, number: int, name: str) -> None:
        chosen = saves.update().where(saves.c.plan_key == self._key, saves.c.number == number)
        self._connection.execute(chosen.values(name=name))

    def _chunks(self, digests: Collection[Digest] | None, *columns: ColumnElement[Any]) -> Iterator[Any]:
        query = select(chunks.c.digest, *columns).where(chunks.c.plan_key == self._key)
        if digests is None:
            yield from self._connection.execute(query)
            return
        wanted = list(digests)
        for start in range(0, len(wanted), _BATCH):
            yield from self._connection.execute(query.where(chunks.c.digest.in_(wanted[start : start + _BATCH])))


def _save(row: Any) -> Save:
    """SQLite lets any column hold anything."""
    texts = row.author, row.summary, row.name, row.root, row.token
    if not (isinstance(row.number, int) and row.saved_at and all(isinstance(text, str) for text in texts)):
        raise TypeError
    return Save(row.number, row.saved_at.replace(tzinfo=UTC), *texts)
