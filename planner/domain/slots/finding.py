"""The earliest place for a task, with any suitable resources."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from heapq import heapify, heappop, heappush

from planner.domain.checker import crowding
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.occupancy import Occupancy, Trial
from planner.domain.plan import Plan
from planner.domain.slots.diary import NEVER
from planner.domain.slots.glance import Glance
from planner.domain.slots.leeway import Leeway, crowds_a_station, leeway, station_turns
from planner.domain.slots.placing import familiar, with_pins
from planner.domain.slots.staffing import earliest
from planner.domain.slots.ways import Way, Ways
from planner.domain.spans import Minute

_MOST_DELAYS = 60  # for the sake of a greatest lag or a full station, among tasks that are placed together


def earliest_slot(
    plan: Plan, task: TaskId, not_before: Minute = -NEVER, *, ignored: Callable[[TaskId], bool] = lambda _: False
) -> Placement | None:
    """The first placement that breaks no rule with the rest of the plan, less any `ignored` tasks.

    Pinned resources are kept. Whether the task may move at all is for the caller to say.
    """
    links = leeway(plan, task, ignored)
    links = links._replace(first_start=max(links.first_start, not_before))
    glance = Glance(Occupancy.of(plan)).at(task, links.first_start, lambda other, _: ignored(other))
    found = first_fit(glance, task, Ways(plan).of(plan.task[task]), links, familiar(plan, task, links.first_start))
    return found and with_pins(found, plan.schedule.get(task))


def earliest_slots(plan: Plan, tasks: Iterable[TaskId], not_before: Minute = -NEVER) -> list[Placement]:
    """Several tasks in the order of their links, each as early as it fits.

    A placed task that finds no slot stays where it is, and the others keep clear of it. An unplaced one is left out,
    with all that waits for it.
    """
    wanted = set(tasks)
    while True:
        found = _in_turn(plan, _link_order(plan, wanted), not_before)
        staying = [task for task, placement in found.items() if placement is None and task in plan.schedule]
        placed = {task: placement for task, placement in found.items() if placement}
        if not (staying := staying or _leaving_a_crowd(plan, placed)):
            return list(placed.values())
        wanted -= set(staying)


def with_unplaced_before(plan: Plan, tasks: Iterable[TaskId]) -> list[TaskId]:
    """The tasks, and the unplaced ones that they wait for."""
    found = list(dict.fromkeys(tasks))
    seen = set(found)
    for task in found:
        for link in plan.links_into[task]:
            if link.before not in seen and link.before not in plan.schedule:
                seen.add(link.before)
                found.append(link.before)
    return found


def first_fit(
    glance: Glance,
    task: TaskId,
    ways: Iterable[Way],
    links: Leeway,
    known: Sequence[ResourceId],
    *,
    stations: bool = True,
) -> Placement | None:
    """Of all the ways, the placement within the leeway that starts first, and of those the one that ends first."""
    best: Placement | None = None
    turns = station_turns(glance.index, task, links.first_start, glance.index.last_end) if stations else []
    for way in ways:
        start = links.first_start
        latest = min(links.last_start, links.last_end - way.duration, best.start if best else NEVER)
        while (found := earliest(glance, task, way, start, latest, known)) and found.end <= links.last_end:
            if found.end < links.first_end:
                left = glance.plan.working(Placement(task, found.end, links.first_end - 1, calendar=way.calendar))
                start = found.start + 1 + sum(end - begin for begin, end in left)
            elif turns and crowds_a_station(glance.index, found):
                start = found.start + min(
                    _to_next(turns, found.start), 1 if way.calendar else _to_next(turns, found.end)
                )
            else:
                best = found if best is None or (found.start, found.end) < (best.start, best.end) else best
                break
            if start > latest or (found.end >= links.first_end and found.start >= turns[-1]):
                break
    return best


def _leaving_a_crowd(plan: Plan, placed: dict[TaskId, Placement]) -> list[TaskId]:
    """The runs whose going leaves their train standing in a full station, between two runs that stay."""
    crowds = (full for full in crowding(Occupancy.of(plan), placed) if placed.keys().isdisjoint(full.tasks))
    trains = {plan.job_of[task].id for full in crowds for task in full.tasks}
    return [task for task in placed if task in plan.schedule and plan.job_of[task].id in trains]


def _to_next(turns: list[Minute], minute: Minute) -> int:
    at = bisect_right(turns, minute)
    return turns[at] - minute if at < len(turns) else NEVER


def _link_order(plan: Plan, tasks: set[TaskId]) -> list[TaskId]:
    """Each after those it waits for, and otherwise as they stand now; the unplaced last, job by job."""
    jobs = {plan.job_of[task].id: plan.job_of[task] for task in tasks}.values()
    rank = {
        task.id: (old.start if (old := plan.schedule.get(task.id)) else NEVER, job.release, job.id, at)
        for job in jobs
        for at, task in enumerate(job.tasks)
    }
    waiting = {task: sum(link.before in tasks for link in plan.links_into[task]) for task in tasks}
    ready = [(rank[task], task) for task, count in waiting.items() if not count]
    heapify(ready)
    order = []
    while ready:
        order.append(heappop(ready)[1])
        for link in plan.links_from[order[-1]]:
            if link.after in waiting:
                waiting[link.after] -= 1
                if not waiting[link.after]:
                    heappush(ready, (rank[link.after], link.after))
    return order


def _in_turn(plan: Plan, order: list[TaskId], not_before: Minute) -> dict[TaskId, Placement | None]:
    trial, ways = Trial(Occupancy.of(plan)), Ways(plan)
    trial.change((), order)
    glance, floors, delays = Glance(trial), dict.fromkeys(order, not_before), 0
    found: dict[TaskId, Placement | None] = {}
    while len(found) < len(order):
        task = order[len(found)]
        options, old, links = ways.of(plan.task[task]), plan.schedule.get(task), leeway(trial.plan, task)
        links = links._replace(first_start=max(links.first_start, floors[task]))
        known = [*(use.resource for use in (old.uses if old else ())), *familiar(trial.plan, task, links.first_start)]
        waits = any(link.before in found and found[link.before] is None for link in plan.links_into[task])
        glance.at(task, links.first_start)
        fit = None if waits else first_fit(glance, task, options, links, known)
        if fit is None and not waits and delays < _MOST_DELAYS:
            loose = first_fit(glance, task, options, links._replace(last_start=NEVER), known, stations=False)
            if loose and (delay := _delay_for(trial, loose, found)):
                floors[delay[0]] = delay[1]
                undone = order[order.index(delay[0]) : len(found)]
                trial.change((), undone)
                found, delays = {key: found[key] for key in order[: len(found) - len(undone)]}, delays + 1
                continue
        found[task] = fit and with_pins(fit, old)
        trial.change([fit] if fit else ())
    return found


def _delay_for(trial: Trial, loose: Placement, found: dict[TaskId, Placement | None]) -> tuple[TaskId, Minute] | None:
    """Which task that has just been placed has to start later, and when, for another to be able to follow it."""
    for link in trial.plan.links_into[loose.task]:
        if before := found.get(link.before):
            if link.max_lag is not None and (excess := loose.start - before.end - link.max_lag) > 0:
                return before.task, before.start + excess
            if full := crowding(trial, {loose.task: loose}):
                return before.task, before.start + max(1, full[-1].span[1] - before.end)
    return None
