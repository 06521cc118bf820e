"""Finding a time and resources for one task, among those that are free."""

from collections.abc import Sequence

from planner.domain.checker import check_alone
from planner.domain.conflicts import Rule
from planner.domain.edits import moved
from planner.domain.model import Placement, ResourceId, TaskId, Use
from planner.domain.occupancy import held
from planner.domain.plan import Plan
from planner.domain.slots.diary import FreeTimes
from planner.domain.slots.matching import match
from planner.domain.slots.ways import Demand, Way
from planner.domain.spans import WEEK, Minute, Span


def earliest(
    diary: FreeTimes, task: TaskId, way: Way, start: Minute, latest: Minute, familiar: Sequence[ResourceId]
) -> Placement | None:
    """The first placement that starts between two minutes. It takes familiar resources where it can."""
    plan = diary.plan
    if way.duration == 0:
        placement = moved(plan, way.roster, start) if way.roster else Placement(task, start, start, mode=way.mode)
        return placement if start <= latest else None
    if way.roster and not roster_is_sound(plan, way.roster):
        return None
    job = diary.jobs.get(plan.job_of[task].id)
    latest = min(latest, max(start, diary.quiet_from) + 2 * WEEK)  # two, as the clocks may change in one
    while True:
        working = plan.work_from(start, way.duration, way.calendar)
        start, end = working[0][0], working[-1][1]
        if start > latest:
            return None
        diary.reach(end)
        if job and (until := job.until(start)) < end:
            start = job.next_fit(until, way.duration)
            continue
        found = _by_roster(diary, way.roster, working) if way.roster else staff(diary, way, working, familiar)
        if isinstance(found, tuple):
            return Placement(task, start, end, found, way.mode, way.calendar)
        start = found


def staff(diary: FreeTimes, way: Way, working: list[Span], familiar: Sequence[ResourceId]) -> tuple[Use, ...] | Minute:
    """Who does the work, or else the next start that is worth trying."""
    start, end = working[0][0], working[-1][1]
    teams = []
    for demand in way.demands:
        team, waits = _free_throughout(diary, demand, working, familiar, everyone=way.shared)
        if len(team) < demand.amount and demand.stays:
            return sorted(waits)[demand.amount - len(team) - 1]
        teams.append(team)
    if way.shared or any(len(team) < demand.amount for team, demand in zip(teams, way.demands, strict=True)):
        return _relay(diary, way.demands, teams, working)
    uses = [Use(r, demand.need, start, end) for team, demand in zip(teams, way.demands, strict=True) for r in team]
    return tuple(sorted(uses, key=lambda use: use.need))


def _free_throughout(
    diary: FreeTimes, demand: Demand, working: list[Span], familiar: Sequence[ResourceId], everyone: bool
) -> tuple[list[ResourceId], list[Minute]]:
    """Candidates who can do all of the work, and until when each of the others is blocked."""
    team: list[ResourceId] = []
    waits: list[Minute] = []
    known = [resource for resource in familiar if resource in demand.candidates]
    for resource in dict.fromkeys((*known, *demand.candidates)) if known else demand.candidates:
        until = diary.blocked_until(resource, working)
        if until is not None:
            waits.append(until)
            continue
        team.append(resource)
        if len(team) == demand.amount and not everyone:
            break
    return team, waits


def _relay(
    diary: FreeTimes, demands: Sequence[Demand], teams: list[list[ResourceId]], working: list[Span]
) -> tuple[Use, ...] | Minute:
    """Fill every place at every working minute, handing over only when someone has to leave."""
    free = diary.resources
    places = [(demand, team) for demand, team in zip(demands, teams, strict=True) for _ in range(demand.amount)]
    holders: dict[ResourceId, int] = {}
    stints: list[list[Use]] = [[] for _ in places]

    def candidates(place: int) -> list[ResourceId]:
        demand, team = places[place]
        if demand.stays:
            return [] if stints[place] else team
        present = sorted((-until, r) for r in demand.candidates if (until := free[r].until(minute)) > minute)
        return [*team, *(resource for _, resource in present)]

    for minute, end in working:
        while minute < end:
            holders = {resource: place for resource, place in holders.items() if free[resource].until(minute) > minute}
            for place in sorted(set(range(len(places))) - set(holders.values())):
                if not match(place, candidates, holders):
                    return _next_chance(diary, demands, working[0][0], minute)
            until = min(end, *(free[resource].until(minute) for resource in holders))
            for resource, place in holders.items():
                add_stint(stints[place], Use(resource, places[place][0].need, minute, until))
            minute = until
    return tuple(sorted((use for uses in stints for use in uses), key=lambda use: (use.need, use.start)))


def add_stint(stints: list[Use], use: Use) -> None:
    """Add to the stints of one place. A mechanic who carries on, even after a pause, has not handed over."""
    if stints and stints[-1].resource == use.resource:
        stints[-1] = stints[-1]._replace(end=use.end)
    else:
        stints.append(use)


def _next_chance(diary: FreeTimes, demands: Sequence[Demand], start: Minute, short_at: Minute) -> Minute:
    """The next start to try for a task that ran short of resources at some minute."""
    free = diary.resources
    for demand in demands:
        enough_at = sorted(free[resource].next(short_at) for resource in demand.candidates)[demand.amount - 1]
        if enough_at > short_at:
            return min(enough_at, diary.horizon)
    # Each demand could be met alone, so wait for anyone else: one who is away then, or could not stay until then.
    everyone = [(free[resource], demand.stays) for demand in demands for resource in demand.candidates]
    returns = (time.next(time.until(start) if stays else short_at) for time, stays in everyone)
    return min([diary.horizon, *(minute for minute in returns if minute > start and minute != short_at)])


def roster_is_sound(plan: Plan, roster: Placement) -> bool:
    """Whether the shares of the work add up, wherever they are put."""
    placement = moved(plan, roster, roster.start)
    lasting = {Rule.PAUSE, Rule.DURATION, Rule.STAY, Rule.TOO_FEW, Rule.TOO_MANY, Rule.RESOURCE_OVERLAP}
    broken = {conflict.rule for conflict in check_alone(plan, placement)}
    return placement.resources == roster.resources and not broken & lasting


def _by_roster(diary: FreeTimes, roster: Placement, working: list[Span]) -> tuple[Use, ...] | Minute:
    start = working[0][0]
    placement = moved(diary.plan, roster, start)
    for use in placement.uses:
        spans = held(diary.plan, placement, use, working) if use.resource in diary.mechanics else working
        if (until := diary.blocked_until(use.resource, spans)) is not None:
            return start + max(1, until - use.start)
    return placement.uses
