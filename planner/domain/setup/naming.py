"""What the lists of a workshop share: a name for people, an id for files, and a check of what a change leaves."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from planner.domain.model import AnyNamed
from planner.domain.parts import fresh_id
from planner.domain.plan import Plan
from planner.domain.refusal import checked_id, checked_name, validated


def with_part(
    parts: Sequence[AnyNamed], old: str | None, part: AnyNamed, reserved: Collection[str] = ()
) -> tuple[AnyNamed, ...]:
    """With a part in the place of the one of id `old`, or else last. One without an id gets one from its name."""
    others = [other for other in parts if other.id != old]
    was = next((other for other in parts if other.id == old), None)
    taken = {other.id for other in others}
    if was is None or part.name != was.name:
        checked_name(part.label if was is None else part.name, others)
    key = checked_id(part.id, taken) if part.id else fresh_id(part.name, taken.union(reserved))
    part = replace(part, id=key)  # type: ignore[type-var]  # every named part is a dataclass
    return (*parts, part) if was is None else tuple(part if other is was else other for other in parts)


def sound(plan: Plan) -> Plan:
    """The plan, if its workshop is valid. The work is left out of the check, for there may be a great deal of it."""
    validated(replace(plan, jobs=(), links=(), schedule={}, templates=()))
    return plan
