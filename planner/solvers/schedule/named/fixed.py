"""Work that may not move: started, fully pinned, or outside the selection."""

from dataclasses import replace

from planner.domain.checker import check, check_result
from planner.domain.conflicts import Rule
from planner.domain.line import crowded
from planner.domain.model import Placement, TaskId, Use
from planner.domain.plan import Plan
from planner.domain.spans import Span, clip, subtract
from planner.solvers.result import NoPlanError
from planner.solvers.schedule.named.diary import Diary
from planner.solvers.schedule.named.staffing import staff
from planner.solvers.schedule.named.ways import Way, Ways

_MENDABLE = {Rule.DURATION, Rule.OFF_SHIFT, Rule.DOWN, Rule.TOO_FEW, Rule.STAY}


def fixed_work(plan: Plan, selection: frozenset[TaskId] | None, ways: Ways) -> dict[TaskId, Placement]:
    """The placements to plan around. One that overruns gets its new end, and one that lost a mechanic gets relief."""
    fixed = {
        task: placement
        for task, placement in plan.schedule.items()
        if plan.has_started(placement)
        or (placement.pinned_time and placement.pinned_resources)
        or (selection is not None and task not in selection)
    }
    given = plan.with_schedule(fixed)
    # The tasks that these wait for may yet be placed.
    conflicts = [conflict for conflict in check(given) if conflict.rule is not Rule.UNPLACED_BEFORE]
    if not conflicts:
        return fixed
    broken = {
        task: fixed[task]
        for conflict in conflicts
        for task in conflict.tasks
        if conflict.rule in _MENDABLE and (selection is None or task in selection or plan.has_started(fixed[task]))
    }
    diary = Diary(plan)
    for task, placement in fixed.items():
        if task not in broken:
            diary.book(placement)
    mended = given.with_placements([_mend(diary, placement, ways) for placement in broken.values()])
    left = [conflict for conflict in check_result(given, mended) if conflict.rule is not Rule.UNPLACED_BEFORE]
    if left:
        # Losing a kept resource is only how mending failed; the cause is what was wrong to begin with.
        lost = {conflict.tasks[0] for conflict in left if conflict.rule is Rule.REASSIGNED}
        causes = [conflict for conflict in conflicts if not lost.isdisjoint(conflict.tasks)]
        raise NoPlanError(tuple(dict.fromkeys([*causes, *(c for c in left if c.rule is not Rule.REASSIGNED)])))
    return dict(mended.schedule)


def _mend(diary: Diary, old: Placement, ways: Ways) -> Placement:
    """Keep the start and everyone who can stay, and fill the gaps with whoever is free."""
    mode = diary.plan.mode_of(old)
    working = diary.plan.work_from(old.start, mode.duration, old.calendar)
    if not working:
        return replace(old, end=old.start, uses=tuple(use._replace(start=old.start, end=old.start) for use in old.uses))
    new = replace(old, end=working[-1][1])
    diary.reach(new.end)
    demands = [ways.demand(index, need) for index, need in enumerate(mode.needs)]
    uses: list[Use] = []
    for use in old.uses:
        if not demands[use.need].stays:
            uses += _still_possible(diary, use, clip(working, use.start, new.end if use.end >= old.end else use.end))
        else:
            uses.append(use._replace(start=new.start, end=new.end))
    diary.book(replace(new, uses=tuple(uses)))
    for demand in demands:
        for filled in range(demand.amount):
            stints = [span for use in uses if use.need == demand.need for span in clip(working, use.start, use.end)]
            gaps = subtract(working, crowded(stints, filled))
            one = Way(old.mode, mode.duration, old.calendar, (demand._replace(amount=1),), False, False)
            for gap in ([gaps] if demand.stays else [[gap] for gap in gaps]) if gaps and demand.candidates else ():
                relief = staff(diary, one, gap, [use.resource for use in old.uses])
                if isinstance(relief, tuple):
                    uses += relief
                    diary.book(replace(new, uses=relief))
    return replace(new, uses=tuple(sorted(uses, key=lambda use: (use.need, use.start))))


def _still_possible(diary: Diary, use: Use, share: list[Span]) -> list[Use]:
    """The parts of a mechanic's stint for which they are free."""
    if not share:
        return []
    start, end = share[0][0], share[-1][1]
    away = subtract(share, diary.resources[use.resource].between(start, end))
    parts = (clip(share, *span) for span in subtract([(start, end)], away))
    return [use._replace(start=part[0][0], end=part[-1][1]) for part in parts if part]
