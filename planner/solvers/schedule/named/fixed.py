"""Work that may not move: started, frozen, fully pinned, or outside the selection."""

from dataclasses import replace

from planner.domain.checker import check, check_result, kept_resources
from planner.domain.conflicts import Conflict, Rule
from planner.domain.line.stations import crowded
from planner.domain.model import Placement, TaskId, Use
from planner.domain.plan import Plan, Schedule
from planner.domain.slots.diary import Diary
from planner.domain.slots.staffing import staff
from planner.domain.slots.ways import Way, Ways
from planner.domain.spans import Span, clip, subtract
from planner.solvers.result import NoPlanError

_MENDABLE = {Rule.DURATION, Rule.OFF_SHIFT, Rule.DOWN, Rule.TOO_FEW, Rule.STAY}


def fixed_work(plan: Plan, selection: frozenset[TaskId] | None, ways: Ways) -> dict[TaskId, Placement]:
    """The placements to plan around. One that overruns gets its new end, and one that lost a mechanic gets relief."""
    fixed = {
        task: placement
        for task, placement in plan.schedule.items()
        if placement.start < plan.free_from
        or (placement.pinned_time and placement.pinned_resources)
        or (selection is not None and task not in selection)
    }
    given = plan.with_schedule(fixed)
    if not (conflicts := _clashes(check(given))):
        return fixed
    broken = {
        task: fixed[task]
        for conflict in conflicts
        for task in conflict.tasks
        if _is_mendable(plan, fixed[task], conflict)
        and (selection is None or task in selection or plan.has_started(fixed[task]))
    }
    pinned = {task: p for task, p in plan.schedule.items() if p.pinned_time and task not in fixed}
    for spared in (pinned, {}):
        mended = given.with_placements(_mend(given, broken, spared, ways))
        if not (left := _clashes(check_result(given, mended))):
            return dict(mended.schedule)
    # A gap or a lost resource is only how mending failed. The cause shows when everyone simply stays on.
    failed = {task for conflict in left for task in conflict.tasks}
    unmended = mended.with_placements(_stretched(plan, broken[task]) for task in failed & broken.keys())
    raise NoPlanError(tuple(_clashes(check(unmended)) or left))


def _clashes(conflicts: list[Conflict]) -> list[Conflict]:
    """The tasks that fixed work waits for may yet be placed."""
    return [conflict for conflict in conflicts if conflict.rule is not Rule.UNPLACED_BEFORE]


def _is_mendable(plan: Plan, placement: Placement, conflict: Conflict) -> bool:
    if plan.is_frozen(placement):
        return False
    if conflict.rule is Rule.RESOURCE_OVERLAP:  # with someone who has yet to take over
        return plan.has_started(placement) and conflict.resource not in kept_resources(plan, placement)
    return conflict.rule in _MENDABLE


def _mend(given: Plan, broken: Schedule, spared: Schedule, ways: Ways) -> list[Placement]:
    """Keep the starts and everyone who can stay, and fill the gaps with whoever is free and not to be spared."""
    diary = Diary(given)
    for task, placement in given.schedule.items():
        if task not in broken:
            diary.book(placement)
    # The latest first, so that work that overruns does not take anyone from what has begun since.
    latest_first = sorted(broken.values(), key=lambda placement: -placement.start)
    kept = [_with_those_left(diary, _stretched(given, placement)) for placement in latest_first]
    for placement in spared.values():
        diary.book(placement)
    return [_with_relief(diary, placement, ways) for placement in kept]


def _stretched(plan: Plan, old: Placement) -> Placement:
    """With the end that its duration now gives it, and whoever was to finish it staying until then."""
    working = plan.work_from(old.start, plan.mode_of(old).duration, old.calendar)
    end = working[-1][1] if working else old.start
    uses = (
        use._replace(start=min(use.start, end), end=end if use.end >= min(old.end, end) else use.end)
        for use in old.uses
    )
    return replace(old, end=end, uses=tuple(uses))


def _with_those_left(diary: Diary, placement: Placement) -> Placement:
    working, needs = diary.plan.working(placement), diary.plan.mode_of(placement).needs
    diary.reach(placement.end)
    uses: list[Use] = []
    for use in placement.uses:
        if working and use.resource in diary.mechanics and needs[use.need].handover:
            uses += _still_possible(diary, use, clip(working, use.start, use.end))
        else:
            uses.append(use._replace(start=placement.start, end=placement.end))
    placement = replace(placement, uses=tuple(uses))
    diary.book(placement)
    return placement


def _with_relief(diary: Diary, placement: Placement, ways: Ways) -> Placement:
    mode, working, uses = diary.plan.mode_of(placement), diary.plan.working(placement), list(placement.uses)
    for index, need in enumerate(mode.needs):
        demand = ways.demand(index, need)._replace(amount=1)
        mechanics = tuple(resource for resource in demand.candidates if resource in diary.mechanics)
        if need.handover and mechanics:
            demand = demand._replace(candidates=mechanics, stays=False)
        one = Way(placement.mode, mode.duration, placement.calendar, (demand,), False, False)
        for filled in range(need.count):
            stints = [span for use in uses if use.need == index for span in clip(working, use.start, use.end)]
            gaps = subtract(working, crowded(stints, filled))
            for gap in ([gaps] if demand.stays else [[gap] for gap in gaps]) if gaps and demand.candidates else ():
                relief = staff(diary, one, gap, [use.resource for use in uses])
                if isinstance(relief, tuple):
                    uses += relief
                    diary.book(replace(placement, uses=relief))
    return replace(placement, uses=tuple(sorted(uses, key=lambda use: (use.need, use.start))))


def _still_possible(diary: Diary, use: Use, share: list[Span]) -> list[Use]:
    """The parts of a mechanic's stint for which they are free."""
    if not share:
        return []
    start, end = share[0][0], share[-1][1]
    away = subtract(share, diary.resources[use.resource].between(start, end))
    parts = (clip(share, *span) for span in subtract([(start, end)], away))
    return [use._replace(start=part[0][0], end=part[-1][1]) for part in parts if part]
