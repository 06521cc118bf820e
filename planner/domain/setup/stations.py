"""The stations of the line, and the blocks between them."""

from collections.abc import Collection
from dataclasses import replace

from planner.domain import limits
from planner.domain.model import Kind, Line, Resource, ResourceId, Station
from planner.domain.parts import fresh_id
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.setup.naming import sound, with_part
from planner.domain.setup.resources import add_resource, loss_of_resources, remove_resources


def line_of(plan: Plan) -> Line:
    return plan.line or Line((), ())


def add_station(plan: Plan, station: Station, block: ResourceId | None = None, *, before: str | None = None) -> Plan:
    """At the end of the line, or `before` another. The block that this adds is a new track, unless one is given."""
    line = line_of(plan)
    *stations, station = with_part(line.stations, None, station)
    place = next((index for index, other in enumerate(stations) if other.id == before), len(stations))
    stations.insert(place, station)
    blocks = list(line.blocks)
    require(place or block is None, "The first station has no block before it.", "block")
    if len(stations) > 1:
        gap = max(0, place - 1)
        if block is None:
            name = f"{stations[gap].label} – {stations[gap + 1].label}"[: limits.ID_LENGTH]
            plan = add_resource(plan, Resource("", Kind.TRACK, name=fresh_id(name, {r.label for r in plan.resources})))
        blocks.insert(gap, _free(plan, block or plan.resources[-1].id))
    return sound(replace(plan, line=Line(tuple(stations), tuple(blocks))))


def change_station(plan: Plan, old: str, station: Station) -> Plan:
    line = line_of(plan)
    require(station.id, "It needs an id.", "id")
    return sound(replace(plan, line=replace(line, stations=with_part(line.stations, old, station))))


def block_before(plan: Plan, station: str) -> ResourceId | None:
    line = line_of(plan)
    return next((block for block, to in zip(line.blocks, line.stations[1:], strict=True) if to.id == station), None)


def set_block(plan: Plan, station: str, block: ResourceId) -> Plan:
    """Another track leads to a station. If it is on the line already, the two change places."""
    line, old = line_of(plan), block_before(plan, station)
    require(old, "The first station has no block before it.", "block")
    blocks = tuple(block if other == old else (old or other) if other == block else other for other in line.blocks)
    return _with_line(plan, replace(line, blocks=blocks))


def remove_stations(plan: Plan, gone: Collection[str]) -> Plan:
    """Each takes the block before it off the line, and the first the one after it."""
    line = line_of(plan)
    kept = [index for index, station in enumerate(line.stations) if station.id not in gone]
    left = Line(tuple(line.stations[index] for index in kept), tuple(line.blocks[index - 1] for index in kept[1:]))
    return _with_line(plan, left if kept else None)


def loss_of_stations(plan: Plan, gone: Collection[str]) -> str:
    after = remove_stations(plan, gone)
    off = [key for key in line_of(plan).blocks if key not in line_of(after).blocks and key in after.resource]
    names = ", ".join(plan.resource[key].label for key in off)
    return f"In use, and so kept as a track that is no longer on the line: {names}." if off else ""


def _free(plan: Plan, block: ResourceId) -> ResourceId:
    require(block not in line_of(plan).blocks, f"{plan.resource[block].label} is on the line already.", "block")
    return block


def _with_line(plan: Plan, line: Line | None) -> Plan:
    """A track that leaves the line is deleted, if that loses nothing."""
    off = [plan.resource[key] for key in line_of(plan).blocks if line is None or key not in line.blocks]
    plan = replace(plan, line=line)
    bare = (r.id for r in off if r == Resource(r.id, Kind.TRACK, name=r.name) and not loss_of_resources(plan, [r.id]))
    return sound(remove_resources(plan, set(bare)))
