"""One task's placement, from its rows in a schedule that has a row for each assignment."""

from collections import Counter
from dataclasses import replace

from planner.domain import wording
from planner.domain.edits import moved
from planner.domain.model import Kind, Placement, Use
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require
from planner.domain.spans import length
from planner.persistence.tables.importing.schedule_rows import Row
from planner.persistence.tables.importing.staffing import staffed


def assigned(plan: Plan, rows: list[Row]) -> Placement | None:
    """The rows replace the stints of the kinds of resource that the table is about. The others move along."""
    was = rows[0].was
    stints = [(row, row.start) for row in rows if row.start is not None]
    if not stints or (was and all(row.status == "unplaced" for row in rows)):
        return None
    first = min(start for _, start in stints)
    named = [(row, row.resource, start) for row, start in stints if row.resource]
    if was is None:
        last = max((row.end for row, _ in stints if row.end is not None), default=None)
        was = staffed(plan, rows[0].task, first, last, list(dict.fromkeys(key for _, key, _ in named)))
    kinds = _kinds(plan, rows[0], {key for _, key, _ in named})
    shown = [use for use in was.uses if plan.resource[use.resource].kind in kinds]
    if Counter((key, start, row.end) for row, key, start in named) == Counter(
        (u.resource, u.start, u.end) for u in shown
    ):
        return was if named or first == was.start else moved(plan, was, first)
    # The task moves if its first stint starts at another time, unless rows were only added or deleted.
    began = min((use.start for use in shown), default=was.start)
    kept_times = {start for _, start in stints} <= {was.start, *(use.start for use in shown)}
    placement = was if first == began or kept_times else moved(plan, was, was.start + first - began)
    ends = {old.end: new.end for old, new in zip(was.uses, placement.uses, strict=False)}
    uses = [use for use in placement.uses if plan.resource[use.resource].kind not in kinds]
    for row, key, start in named:
        end = placement.end if row.end is None else ends.get(row.end, row.end) if placement is not was else row.end
        if row.end is not None and row.duration == length(plan.working(replace(placement, start=start, end=row.end))):
            end = row.end
        if not placement.start <= start <= end <= placement.end:
            span = wording.period(plan, (placement.start, placement.end))
            raise RefusedError(f"The assignments of this task must lie within it, {span}. Move them together.", "start")
        uses.append(Use(key, _need(plan, placement, row, key, uses, start), start, end))
    return replace(placement, uses=tuple(sorted(uses, key=lambda use: use.need)))


def _kinds(plan: Plan, row: Row, named: set[str]) -> set[Kind]:
    heading = row.table.place(row.at, "resource").heading.lower()
    if heading == "resource":
        return set(Kind)
    return {kind for kind in Kind if kind == heading} | {plan.resource[key].kind for key in named}


def _need(plan: Plan, placement: Placement, row: Row, key: str, taken: list[Use], start: int) -> int:
    """The one that the row names, or else one that the resource can meet, and rather one with room."""
    needs = plan.mode_of(placement).needs
    require(needs, "The task needs no mechanic, track or machine.", "resource")

    def merit(index: int) -> tuple[bool, ...]:
        beside = sum(use.need == index and use.start <= start < use.end for use in taken)
        is_named = wording.skill_name(plan, needs[index].skill) == row.needed_as
        return is_named, plan.resource[key].has(needs[index].skill), beside < needs[index].count

    return max(range(len(needs)), key=merit)
