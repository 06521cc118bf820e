"""The upkeep of blocks: weeks, costs and works."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from planner.domain.model import ResourceId, Routine, Upkeep, Work
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.setup.naming import sound, with_part


def upkeep_of(plan: Plan, block: ResourceId) -> Upkeep:
    return next(upkeep for upkeep in plan.upkeep if upkeep.block == block)


def with_upkeep(plan: Plan, old: ResourceId | None, upkeep: Upkeep) -> Plan:
    """In the place of that of the block `old`, or else last. More weeks cost what the last one did."""
    others = {other.block for other in plan.upkeep} - {old}
    require(upkeep.block not in others, f"{plan.resource[upkeep.block].label} is listed already.", "block")
    upkeep = replace(
        upkeep,
        closure_cost=_lasting(upkeep.closure_cost, upkeep.weeks),
        overload_cost=_lasting(upkeep.overload_cost, upkeep.weeks),
    )
    listed = {other.block: other for other in plan.upkeep} | {old: upkeep}
    return sound(replace(plan, upkeep=tuple(listed.values())))


def remove_upkeep(plan: Plan, blocks: Collection[ResourceId]) -> Plan:
    return replace(plan, upkeep=tuple(upkeep for upkeep in plan.upkeep if upkeep.block not in blocks))


def with_work(upkeep: Upkeep, old: str | None, work: Work) -> Upkeep:
    """In the place of the one of id `old`, or else last. Its pairs follow a new id, and it keeps its week and pin."""
    require(work.id or old is None, "It needs an id.", "id")
    require(isinstance(work, Routine) or work.earliest <= work.latest, "The latest is before the earliest.", "latest")
    if work.first_week is None and (was := next((other for other in upkeep.works if other.id == old), None)):
        work = replace(work, first_week=was.first_week, pinned=was.pinned)
    pairs = tuple((work.id if a == old else a, work.id if b == old else b) for a, b in upkeep.incompatible)
    return replace(upkeep, works=with_part(upkeep.works, old, work), incompatible=pairs)


def without_works(upkeep: Upkeep, gone: Collection[str]) -> Upkeep:
    pairs = tuple((a, b) for a, b in upkeep.incompatible if a not in gone and b not in gone)
    return replace(upkeep, works=tuple(work for work in upkeep.works if work.id not in gone), incompatible=pairs)


def apart_from(upkeep: Upkeep, work: str) -> tuple[str, ...]:
    """The works that may not share a week with this one."""
    return tuple(dict.fromkeys(b if a == work else a for a, b in upkeep.incompatible if work in (a, b)))


def kept_apart(upkeep: Upkeep, work: str, others: Iterable[str]) -> Upkeep:
    pairs = [(work, other) for other in others]
    require((work, work) not in pairs, "A work cannot be kept apart from itself.", "apart")
    return replace(upkeep, incompatible=(*(pair for pair in upkeep.incompatible if work not in pair), *pairs))


def _lasting(costs: tuple[float, ...], weeks: int) -> tuple[float, ...]:
    return (costs + (costs[-1:] or (1,)) * weeks)[:weeks]
