"""The one checker. A new rule is a function here, a member of `Rule` and a sentence in `wording`."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from planner.domain.conflicts import Conflict, Rule
from planner.domain.line.stations import Stay, crowded, has_station_limits, stays
from planner.domain.model import Kind, Link, Need, Placement, ResourceId, Station, TaskId, Use
from planner.domain.occupancy import Hold, Occupancy, holds_of
from planner.domain.plan import Plan, Schedule
from planner.domain.spans import Minute, Span, clip, length, merge, subtract

# A pile of tasks has quadratically many pairs. Naming this many partners for each still marks every task in it.
_MOST_PARTNERS = 12


def check(plan: Plan) -> list[Conflict]:
    """Every rule that the plan's schedule breaks, in order of time."""
    placements, trains = plan.schedule.values(), plan.jobs if has_station_limits(plan) else ()
    found = [
        *_task_rules(plan, placements),
        *_overlaps(plan, placements),
        *_link_rules(plan.schedule, plan.links),
        *_station_rules(stay for job in trains for stay in stays(plan, plan.schedule, job)),
    ]
    return in_order(found)


def check_move(plan: Plan, moved: Iterable[Placement]) -> list[Conflict]:
    """The conflicts that these placements would take part in or cause. Only their surroundings are looked at."""
    return check_on(Occupancy.of(plan), moved)


def check_on(index: Occupancy, moved: Iterable[Placement]) -> list[Conflict]:
    """`check_move` against the schedule of an index."""
    plan, mine = index.plan, {placement.task: placement for placement in moved}
    links = [link for task in mine for link in plan.links_into[task]]
    links += [link for task in mine for link in plan.links_from[task] if link.after not in mine]
    ends = {task for link in links for task in (link.before, link.after)}
    linked = {task: plan.schedule[task] for task in ends if task in plan.schedule} | mine
    found = [
        *_task_rules(plan, mine.values()),
        *_overlaps(plan, mine.values(), index),
        *_link_rules(linked, links),
    ]
    own = (conflict for conflict in found if not mine.keys().isdisjoint(conflict.tasks))
    return in_order([*own, *crowding(index, mine)])


def check_alone(plan: Plan, placement: Placement) -> list[Conflict]:
    """What is wrong with a placement wherever the other tasks are."""
    return in_order([*_task_rules(plan, [placement]), *_overlaps(plan, [placement])])


def crowding(index: Occupancy, moved: Schedule) -> list[Conflict]:
    """The stations that these placements would overfill, also by leaving two other runs of their train adjacent."""
    plan = index.plan
    if not has_station_limits(plan):
        return []
    jobs = {plan.job_of[task].id: plan.job_of[task] for task in moved}
    theirs = (task.id for job in jobs.values() for task in job.tasks)
    schedule = {task: plan.schedule[task] for task in theirs if task in plan.schedule} | dict(moved)
    own = [stay for job in jobs.values() for stay in stays(plan, schedule, job)]
    others: dict[tuple[str, Hold], Stay] = {}
    for stay in own:
        # A crowd may outlast the stay that joins it.
        span, wider = None, (stay.start, stay.end)
        while span != wider:
            span, there = wider, index.standing(stay.station.id, wider[0] - 1, wider[1] + 1)
            wider = min([span[0], *(hold[0] for hold in there)]), max([span[1], *(hold[1] for hold in there)])
        staying = ((stay.station.id, hold) for hold in there if plan.job_of[hold[2]].id not in jobs)
        others.update((key, index.stay_of[key]) for key in staying)
    found = _station_rules([*own, *others.values()])
    fresh = (s for s in own if (s.start, s.end, s.inbound) not in index.standing(s.station.id, s.start, s.end))
    arriving = {stay.inbound for stay in fresh}
    return [c for c in found if not (moved.keys().isdisjoint(c.tasks) and arriving.isdisjoint(c.tasks[::2]))]


def check_result(given: Plan, result: Plan) -> list[Conflict]:
    """What `check` finds in a solver's result, and whatever it moved that had to stay."""
    return in_order([*check(result), *_fixed_work_rules(given, result.schedule)])


def kept_resources(plan: Plan, placement: Placement) -> frozenset[ResourceId]:
    """The resources that a solver must leave on a task: those pinned, and those already at work."""
    if placement.pinned_resources:
        return placement.resources
    return frozenset(use.resource for use in placement.uses if use.start < plan.now and plan.has_started(placement))


def in_order(conflicts: Iterable[Conflict]) -> list[Conflict]:
    return sorted(set(conflicts), key=lambda c: (c.span, c.rule, c.tasks, c.resource or "", c.skill or ""))


def _task_rules(plan: Plan, placements: Iterable[Placement]) -> Iterator[Conflict]:
    for placement in placements:
        working = plan.working(placement)
        yield from _time_rules(plan, placement, working)
        for index, need in enumerate(plan.mode_of(placement).needs):
            uses = [use for use in placement.uses if use.need == index]
            for use in uses:
                yield from _use_rules(plan, placement, need, use, working)
            yield from _cover_rules(placement, need, uses, working)


def _time_rules(plan: Plan, placement: Placement, working: list[Span]) -> Iterator[Conflict]:
    tasks, span = (placement.task,), (placement.start, placement.end)
    worked = (working[0][0], working[-1][1]) if working else (placement.start, placement.start)
    if worked != span or length(working) != plan.mode_of(placement).duration:
        yield Conflict(Rule.DURATION, tasks, span)
    if placement.calendar is not None:
        calendars = (plan.resource[use.resource].calendar for use in placement.uses)
        if not plan.task[placement.task].pausable or placement.calendar not in calendars:
            yield Conflict(Rule.PAUSE, tasks, span)
    release = plan.job_of[placement.task].release
    if placement.start < release:
        yield Conflict(Rule.RELEASE, tasks, (placement.start, min(release, max(span))))


def _use_rules(plan: Plan, placement: Placement, need: Need, use: Use, working: list[Span]) -> Iterator[Conflict]:
    resource, tasks = plan.resource[use.resource], (placement.task,)
    if not resource.has(need.skill):
        yield Conflict(Rule.SKILL, tasks, (use.start, use.end), resource.id, need.skill)
    whole = use.start == placement.start and use.end == placement.end
    if not whole and not (resource.kind is Kind.MECHANIC and need.handover):
        yield Conflict(Rule.STAY, tasks, (placement.start, placement.end), resource.id)
    if resource.calendar is None and not resource.down:
        return
    at_work = working if whole else clip(working, use.start, use.end)
    shifts = plan.on_shift(resource, use.start, use.end)
    if shifts != at_work and (off := subtract(at_work, shifts)):
        yield Conflict(Rule.OFF_SHIFT, tasks, (off[0][0], off[-1][1]), resource.id)
    if resource.down and (down := merge(part for start, end in resource.down for part in clip(at_work, start, end))):
        yield Conflict(Rule.DOWN, tasks, (down[0][0], down[-1][1]), resource.id)


def _cover_rules(placement: Placement, need: Need, uses: list[Use], working: list[Span]) -> Iterator[Conflict]:
    if len(uses) == need.count and all(use.start <= placement.start and use.end >= placement.end for use in uses):
        return
    stints = [span for use in uses for span in clip(working, use.start, use.end)]
    short = subtract(working, crowded(stints, need.count - 1))
    for rule, spans in ((Rule.TOO_FEW, short), (Rule.TOO_MANY, crowded(stints, need.count))):
        if spans:
            yield Conflict(rule, (placement.task,), (spans[0][0], spans[-1][1]), skill=need.skill)


def _overlaps(plan: Plan, placements: Iterable[Placement], others: Occupancy | None = None) -> Iterator[Conflict]:
    """Among the placements, and with the other tasks of an index."""
    by_job: dict[str, list[Hold]] = defaultdict(list)
    by_resource: dict[ResourceId, list[Hold]] = defaultdict(list)
    tasks = set()
    for placement in placements:
        task, start, end = placement.task, placement.start, placement.end
        tasks.add(task)
        if start >= end:
            continue
        job = plan.job_of[task]
        if not job.parallel:
            by_job[job.id].append((start, end, task))
        for use in placement.uses:
            if placement.calendar is None and use.start == start and use.end == end:
                by_resource[use.resource].append((start, end, task))
            else:
                by_resource[use.resource] += holds_of(plan, placement, use)
    for key, holds in by_job.items():
        holds += _met(holds, partial(others.holding_job, plan.job[key]), tasks) if others else ()
        yield from (Conflict(Rule.JOB_OVERLAP, *pair) for pair in _overlapping(holds).items())
    for resource, holds in by_resource.items():
        holds += _met(holds, partial(others.holding, resource), tasks) if others else ()
        yield from (Conflict(Rule.RESOURCE_OVERLAP, *pair, resource) for pair in _overlapping(holds).items())


def _met(holds: list[Hold], between: Callable[[Minute, Minute], list[Hold]], moved: set[TaskId]) -> set[Hold]:
    """The holds of tasks that stay, which overlap these."""
    return {other for span in merge(hold[:2] for hold in holds) for other in between(*span) if other[2] not in moved}


def _overlapping(holds: list[Hold]) -> dict[tuple[TaskId, TaskId], Span]:
    """Each pair of tasks that overlap, with the time from their first shared minute to their last."""
    pairs: dict[tuple[TaskId, TaskId], Span] = {}
    running: list[tuple[Minute, TaskId]] = []
    busy_until: Minute | None = None
    for start, end, task in sorted(holds):
        if busy_until is None or start >= busy_until:
            running, busy_until = [(end, task)], end
            continue
        running = sorted((hold for hold in running if hold[0] > start), reverse=True)[:_MOST_PARTNERS]
        for other_end, other in running:
            pair = (min(task, other), max(task, other))
            since, until = pairs.get(pair, (start, start))
            pairs[pair] = (since, max(until, min(end, other_end)))
        running.append((end, task))
        busy_until = max(busy_until, end)
    return pairs


def _link_rules(schedule: Schedule, links: Iterable[Link]) -> Iterator[Conflict]:
    for link in links:
        before, after = schedule.get(link.before), schedule.get(link.after)
        if after is None:
            continue
        if before is None:
            yield Conflict(Rule.UNPLACED_BEFORE, (link.before, link.after), (after.start, after.end))
        elif after.start < before.end + link.min_lag:
            yield Conflict(Rule.MIN_LAG, (link.before, link.after), (after.start, before.end + link.min_lag))
        elif link.max_lag is not None and after.start > before.end + link.max_lag:
            yield Conflict(Rule.MAX_LAG, (link.before, link.after), (before.end + link.max_lag, after.start))


def _station_rules(every_stay: Iterable[Stay]) -> Iterator[Conflict]:
    by_station: dict[Station, list[Stay]] = defaultdict(list)
    for stay in every_stay:
        by_station[stay.station].append(stay)
    for station, visits in by_station.items():
        for start, end in crowded(((stay.start, stay.end) for stay in visits), station.capacity or 0):
            present = sorted((stay for stay in visits if stay.start < end and stay.end > start), key=lambda s: s[1:])
            tasks = tuple(task for stay in present for task in (stay.inbound, stay.outbound))
            yield Conflict(Rule.STATION, tasks, (start, end), station=station.id)


def _fixed_work_rules(given: Plan, schedule: Schedule) -> Iterator[Conflict]:
    for task, old in given.schedule.items():
        new, span = schedule.get(task), (old.start, old.end)
        if new is old:
            continue
        if (old.pinned_time or given.has_started(old)) and (new is None or new.start != old.start):
            yield Conflict(Rule.MOVED, (task,), span)
        if given.is_frozen(old) and new != old:
            yield Conflict(Rule.FROZEN, (task,), span)
        if new is not None and (kept := kept_resources(given, old)):
            yield from (Conflict(Rule.REASSIGNED, (task,), span, resource) for resource in kept - new.resources)
    for task, new in schedule.items():
        if given.has_started(new) and not given.task_has_started(task):
            yield Conflict(Rule.IN_THE_PAST, (task,), (new.start, given.now))
        elif given.is_frozen(new) and not (task in given.schedule and given.is_frozen(given.schedule[task])):
            yield Conflict(Rule.FROZEN, (task,), (new.start, given.free_from))
