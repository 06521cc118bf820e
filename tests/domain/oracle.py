"""The rules applied to sets of single minutes: slow, plain, and sharing no arithmetic with the checker."""

from collections import defaultdict
from datetime import UTC, datetime, time, timedelta
from itertools import combinations, pairwise
from zoneinfo import ZoneInfo

from planner.domain.conflicts import Rule
from planner.domain.model import Kind

HORIZON = 2200


def open_minutes(plan, calendar):
    zone = ZoneInfo(plan.timezone)

    def elapsed(wall):
        return round((wall.replace(tzinfo=zone).astimezone(UTC) - plan.start.replace(tzinfo=zone)).total_seconds() / 60)

    opened = set()
    for day in {plan.start.date() + timedelta(days) for days in range(-1, 4)} - set(calendar.closed):
        for shift in calendar.weekly:
            begins, ends = (datetime.combine(day, time()) + timedelta(minutes=m) for m in (shift.start, shift.end))
            if day.weekday() in shift.days:
                opened.update(range(elapsed(begins), elapsed(ends if ends > begins else ends + timedelta(1))))
    return opened & set(range(HORIZON))


def broken_rules(plan):
    """A set of (rule, tasks, resource or station)."""
    opened = {calendar.id: open_minutes(plan, calendar) for calendar in plan.calendars}
    opened[None] = set(range(HORIZON))
    broken, holds = set(), defaultdict(list)
    for p in plan.schedule.values():
        broken.update((rule, (p.task,), who) for rule, who in _alone(plan, p, opened))
        whole = _minutes(p)
        if not plan.job_of[p.task].parallel:
            holds[Rule.JOB_OVERLAP, plan.job_of[p.task].id].append((p.task, whole))
        for use in p.uses:
            at_work = whole & opened[p.calendar] & _minutes(use)
            is_mechanic = plan.resource[use.resource].kind is Kind.MECHANIC
            holds[Rule.RESOURCE_OVERLAP, use.resource].append((p.task, at_work if is_mechanic else whole))
    for (rule, who), held in holds.items():
        for (first, these), (second, those) in combinations(held, 2):
            if these & those:
                broken.add((rule, tuple(sorted((first, second))), who if rule is Rule.RESOURCE_OVERLAP else None))
    return broken | set(_links(plan)) | set(_stations(plan))


def _minutes(part):
    return set(range(part.start, part.end))


def _alone(plan, p, opened):
    task = plan.task[p.task]
    mode, working = task.modes[p.mode], _minutes(p) & opened[p.calendar]
    if len(working) != mode.duration or (p.end > p.start and not {p.start, p.end - 1} <= working):
        yield Rule.DURATION, None
    if p.calendar and not (task.pausable and any(plan.resource[r].calendar == p.calendar for r in p.resources)):
        yield Rule.PAUSE, None
    if p.start < plan.job_of[p.task].release:
        yield Rule.RELEASE, None
    for use in p.uses:
        resource, need, at_work = plan.resource[use.resource], mode.needs[use.need], working & _minutes(use)
        if need.skill not in (resource.id, *resource.skills):
            yield Rule.SKILL, resource.id
        if (use.start, use.end) != (p.start, p.end) and not (resource.kind is Kind.MECHANIC and need.handover):
            yield Rule.STAY, resource.id
        if at_work - opened[resource.calendar]:
            yield Rule.OFF_SHIFT, resource.id
        if any(at_work.intersection(range(*span)) for span in resource.down):
            yield Rule.DOWN, resource.id
    for index, need in enumerate(mode.needs):
        for present in {sum(use.need == index and use.start <= m < use.end for use in p.uses) for m in working}:
            if present != need.count:
                yield Rule.TOO_FEW if present < need.count else Rule.TOO_MANY, None


def _links(plan):
    for link in plan.links:
        before, after, tasks = plan.schedule.get(link.before), plan.schedule.get(link.after), (link.before, link.after)
        if after and not before:
            yield Rule.UNPLACED_BEFORE, tasks, None
        elif after and after.start - before.end < link.min_lag:
            yield Rule.MIN_LAG, tasks, None
        elif after and link.max_lag is not None and after.start - before.end > link.max_lag:
            yield Rule.MAX_LAG, tasks, None


def _stations(plan):
    joins = zip(plan.line.stations[1:], pairwise(plan.line.blocks), strict=False) if plan.line else ()
    for station, blocks in joins:
        standing = []
        for job in plan.jobs:
            runs = sorted((plan.schedule[t.id] for t in job.tasks if t.id in plan.schedule), key=lambda p: p.start)
            stops = [(p, u.resource) for p in runs for u in p.uses if plan.resource[u.resource].kind is Kind.TRACK]
            for (arriving, here), (leaving, there) in pairwise(stops):
                if {here, there} == set(blocks):
                    standing += range(arriving.end, leaving.start + 1)
        if station.capacity is not None and any(standing.count(minute) > station.capacity for minute in standing):
            yield Rule.STATION, (), station.id
