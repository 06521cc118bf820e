"""Plans as chunks: compressed pieces of their JSON, each named by the digest of its text.

A root names the settings and the lists of the live plan and of each scenario, and a list names its runs of entries. So
versions and scenarios share every chunk in which they agree, and an edit makes three new ones: a run, its list, a root.
"""

import json
import zlib
from collections import ChainMap
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from itertools import accumulate, chain
from typing import Any, NamedTuple
from uuid import UUID

from planner.domain import limits
from planner.domain.plan import Plan
from planner.domain.scenarios import MOST_SCENARIOS, Plans, Scenario
from planner.domain.validation import schedule_of
from planner.domain.values import InvalidPlanError, check_count, check_flag
from planner.persistence import json_parsing, json_reader, json_writer
from planner.persistence.json_record import Record, UnknownFields

Digest = str
Fetch = Callable[[Collection[Digest]], Mapping[Digest, bytes]]

_RUN = 64  # entries, on average
_HARMLESS = 2**14  # bytes, which unfold to at most a thousand times as many
_REMEMBERED = 3  # packings and unpackings
# The lists that are cut into runs, and what identifies an entry. All else in a plan is its settings.
_LISTS = {"resources": "id", "jobs": "id", "links": "after", "schedule": "task"}
_SCENARIO = {"key", "name", "outdated", "plan"}

_compact = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


class DamagedError(Exception):
    """Chunks are missing or are not what their digests say."""


class NewerError(Exception):
    """Chunks hold fields that this release does not know, and would lose."""


class Packed(NamedTuple):
    root: Digest
    chunks: dict[Digest, bytes]


class _Run(NamedTuple):
    digest: Digest
    content: bytes
    entries: tuple[Any, ...]


class Packer:
    """Remembers recent runs, by digest and by the identity of their entries, so that only what is new costs time."""

    def __init__(self) -> None:
        # Each entry holds on to the objects whose ids are its key, so no other object can get those ids.
        self._runs: ChainMap[object, _Run] = ChainMap()
        self._lists: ChainMap[int, tuple[object, list[_Run]]] = ChainMap()

    def pack(self, plans: Plans) -> Packed:
        self._begin()
        chunks: dict[Digest, bytes] = {}
        scenarios = [
            {"key": s.key.hex, "name": s.name, "outdated": s.outdated, "plan": self._pack_plan(s.plan, chunks)}
            for s in plans.scenarios
        ]
        return Packed(_add(chunks, {"live": self._pack_plan(plans.live, chunks), "scenarios": scenarios}), chunks)

    def unpack(self, root: Digest, fetch: Fetch) -> Plans:
        """Not yet validated."""
        self._begin()
        try:
            top = _value(root, fetch([root]))
            if top.keys() - {"live", "scenarios"} or any(s.keys() - _SCENARIO for s in top["scenarios"]):
                raise NewerError
            check_count("scenarios", len(top["scenarios"]), MOST_SCENARIOS)
            live = self._unpack_plan(top["live"], fetch)
            scenarios = tuple(
                Scenario(s["name"], self._unpack_plan(s["plan"], fetch), s["outdated"], UUID(s["key"]))
                for s in top["scenarios"]
            )
        except (LookupError, TypeError, ValueError, AttributeError, RecursionError, zlib.error) as error:
            raise DamagedError("a part of the plan is missing or unreadable") from error
        for scenario in scenarios:
            check_flag("outdated", scenario.outdated)
        return Plans(live, scenarios)

    def _begin(self) -> None:
        self._runs = ChainMap({}, *self._runs.maps[:_REMEMBERED])
        self._lists = ChainMap({}, *self._lists.maps[:_REMEMBERED])

    def _remember(self, run: _Run) -> _Run:
        self._runs[run.digest] = self._runs[tuple(map(id, run.entries))] = run
        return run

    def _pack_plan(self, plan: Plan, chunks: dict[Digest, bytes]) -> dict[str, Any]:
        bare = replace(plan, resources=(), jobs=(), links=(), schedule={})
        head = {"settings": _add(chunks, json_writer.plan_data(bare)), "tasks": sum(len(j.tasks) for j in plan.jobs)}
        for name, identity in _LISTS.items():
            runs = self._packed_list(name, getattr(plan, name), identity)
            chunks.update((run.digest, run.content) for run in runs)
            head[name] = _add(chunks, [(run.digest, len(run.entries)) for run in runs])
        return head

    def _packed_list(self, name: str, whole: Any, identity: str) -> list[_Run]:
        if (known := self._lists.get(id(whole))) is None:
            cut = _cut(whole.values() if name == "schedule" else whole, identity)
            known = whole, [self._packed_run(name, entries) for entries in cut]
        self._lists[id(whole)] = known
        return list(map(self._remember, known[1]))

    def _packed_run(self, name: str, entries: tuple[Any, ...]) -> _Run:
        known = self._runs.get(tuple(map(id, entries)))
        return known or _Run(*_chunk(list(map(json_writer.ENTRIES[name], entries))), entries)

    def _unpack_plan(self, head: dict[str, Any], fetch: Fetch) -> Plan:
        if head.keys() - {"settings", "tasks", *_LISTS}:
            raise NewerError
        check_count("tasks", head["tasks"], limits.TASKS)
        contents = fetch([head[name] for name in ("settings", *_LISTS)])
        runs = {name: _value(head[name], contents) for name in _LISTS}
        for name in _LISTS:
            json_parsing.check_length(name, sum(max(1, length) for _, length in runs[name]))
        settings: Plan = _read(_value(head["settings"], contents), json_reader.read_plan)
        contents = fetch({digest for name in _LISTS for digest, _ in runs[name] if digest not in self._runs})
        lists: dict[str, Any] = {
            name: tuple(
                chain.from_iterable(self._unpacked_run(name, key, length, contents) for key, length in runs[name])
            )
            for name in _LISTS
        }
        lists["schedule"] = schedule_of(lists["schedule"])
        return replace(settings, **lists)

    def _unpacked_run(
        self, name: str, digest: Digest, length: int, contents: Mapping[Digest, bytes]
    ) -> tuple[Any, ...]:
        run = self._runs.get(digest)
        if run is None:
            entries = _read({name: _value(digest, contents)}, partial(json_reader.read_entries, name))
            run = _Run(digest, contents[digest], entries)
        if len(run.entries) != length:
            raise ValueError(digest)
        return self._remember(run).entries


def _cut(entries: Iterable[Any], identity: str) -> Iterator[tuple[Any, ...]]:
    """A run ends at an entry picked by its id, not by its position, so that adding one leaves the other runs alone."""
    run = []
    for entry in entries:
        run.append(entry)
        if zlib.crc32(getattr(entry, identity).encode()) % _RUN <= len(getattr(entry, "tasks", ())):
            yield tuple(run)
            run = []
    if run:
        yield tuple(run)


def _digest(text: bytes) -> Digest:
    return blake2b(text, digest_size=16).hexdigest()


def _chunk(value: object) -> tuple[Digest, bytes]:
    text = _compact(value).encode()
    _check_size(len(text))
    return _digest(text), zlib.compress(text)


def _add(chunks: dict[Digest, bytes], value: object) -> Digest:
    digest, content = _chunk(value)
    chunks[digest] = content
    return digest


def _value(digest: Digest, contents: Mapping[Digest, bytes]) -> Any:
    content = contents[digest]
    if len(content) > _HARMLESS:
        _check_unfolded_size(content)
    text = zlib.decompress(content)
    if _digest(text) != digest:
        raise ValueError(digest)
    return json_parsing.parse(text.decode())


def _check_unfolded_size(content: bytes) -> None:
    inflater = zlib.decompressobj()
    pieces = (content[at : at + _HARMLESS] for at in range(0, len(content), _HARMLESS))
    for size in accumulate(len(inflater.decompress(piece)) for piece in pieces):
        _check_size(size)


def _check_size(size: int) -> None:
    if size > limits.DOCUMENT_BYTES:
        raise InvalidPlanError(f"the plan is larger than the limit of {limits.DOCUMENT_BYTES // 2**20} MB")


def _read(data: object, reader: Callable[[Record], Any]) -> Any:
    unknown = UnknownFields()
    part = Record(data, unknown).read("plan", reader)
    if unknown.notices():
        raise NewerError
    return part
