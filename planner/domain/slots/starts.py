"""All the times at which a task could start without a conflict."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from itertools import accumulate, combinations, pairwise

from planner.domain.edits import moved
from planner.domain.line.stations import crowded, has_station_limits
from planner.domain.model import Kind, Placement, ResourceId, TaskId
from planner.domain.occupancy import Hold, Occupancy
from planner.domain.plan import Plan
from planner.domain.slots.leeway import crowds_a_station, leeway, station_turns
from planner.domain.slots.placing import place_at
from planner.domain.slots.staffing import roster_is_sound
from planner.domain.slots.ways import Demand, Way, Ways, taking
from planner.domain.spans import Minute, Span, clip, merge, subtract

_MOST_COMBINED = 3  # needs that compete for the same people are looked at in groups up to this size, and all together


def fitting_starts(plan: Plan, placement: Placement, span: Span, along: Collection[TaskId] = ()) -> list[Span]:
    """The starts within a span at which a placement, moved with its resources, breaks no rule.

    The tasks that move `along` with it are not in its way. Nor is an unplaced task that it waits for.
    """
    return starts_on(Occupancy.of(plan), placement, span, along.__contains__)


def starts_on(index: Occupancy, placement: Placement, span: Span, ignored: Callable[[TaskId], bool]) -> list[Span]:
    """`fitting_starts` against the schedule of an index."""
    plan = index.plan
    needs, roster = plan.mode_of(placement).needs, moved(plan, placement, placement.start)
    able = all(plan.resource[use.resource].has(needs[use.need].skill) for use in roster.uses)
    if span[0] >= span[1] or not able or not roster_is_sound(plan, roster):
        return []
    search = _Search(index, roster.task, plan.mode_of(roster).duration, roster.calendar, span, ignored)
    own = _Ruler(plan.working(roster))
    barred = (
        part for use in roster.uses for part in search.barred(use.resource, own.worked(use.start), own.worked(use.end))
    )
    return search.in_minutes(subtract(search.allowed, merge(barred)), lambda start: moved(plan, roster, start))


def open_starts(plan: Plan, task: TaskId, span: Span, on: ResourceId | None = None) -> list[Span]:
    """The starts within a span at which `place_at` finds a task free resources, one of them `on` if that is given.

    It may be too hopeful where one need that has to keep its people and one that may hand over want the same people.
    """
    index, found = Occupancy.of(plan), []
    for way in Ways(plan).of(plan.task[task]) if span[0] < span[1] else ():
        if way.roster:
            found += fitting_starts(plan, way.roster, span) if on is None or on in way.roster.resources else []
            continue
        search = _shared_search(index, task, way.duration, way.calendar, span)
        if on is None or not way.duration:
            starts = search.staffed(way)
        else:
            starts = [part for variant in taking(way, on) for part in search.staffed(variant)]
            if any(on in demand.candidates and not demand.stays for demand in way.demands):  # it may begin the work
                starts += subtract(search.staffed(way), merge(search.barred(on, 0, 1)))
        found += search.in_minutes(merge(starts), lambda start: place_at(plan, task, start, on))
    return merge(found)


def staffed_starts(plan: Plan, like: Placement, way: Way, span: Span) -> list[Span]:
    """The starts within a span at which one way has free resources, among them the tracks of a placement."""
    links = leeway(plan, like.task)  # every mechanic is read, so look no further than need be
    span = max(span[0], links.first_start), min(span[1], links.last_start + 1, links.last_end - way.duration + 1)
    if span[0] >= span[1]:
        return []
    search = _shared_search(Occupancy.of(plan), like.task, way.duration, way.calendar, span)
    paused = replace(like, calendar=way.calendar)
    return search.in_minutes(search.staffed(way), lambda start: moved(plan, paused, start))


@lru_cache(8)
def _shared_search(index: Occupancy, task: TaskId, duration: int, calendar: str | None, span: Span) -> "_Search":
    """A drag asks about one row after another, and each would read the same mechanics again."""
    return _Search(index, task, duration, calendar, span, lambda _: False)


class _Ruler:
    """Counts the working minutes in some spans. Measured so, a task that pauses has one length wherever it starts."""

    def __init__(self, spans: list[Span]) -> None:
        self._spans, self._starts = spans, [start for start, _ in spans]
        self._before = [0, *accumulate(end - start for start, end in spans)]

    def worked(self, minute: Minute) -> int:
        """How many of the minutes lie before this one."""
        at = bisect_right(self._starts, minute) - 1
        return 0 if at < 0 else self._before[at] + min(minute, self._spans[at][1]) - self._starts[at]

    def minutes(self, first: int, last: int) -> Iterator[Span]:
        """The minutes that are counted from `first` up to `last`."""
        for at in range(bisect_right(self._before, first) - 1, bisect_left(self._before, last)):
            offset = self._starts[at] - self._before[at]
            yield max(first, self._before[at]) + offset, min(last, self._before[at + 1]) + offset


class _Search:
    """For one task, duration and calendar. All starts are counted on the ruler until `in_minutes`."""

    def __init__(
        self,
        index: Occupancy,
        task: TaskId,
        duration: int,
        calendar: str | None,
        span: Span,
        ignored: Callable[[TaskId], bool],
    ) -> None:
        plan = index.plan
        self._index, self._task, self._duration, self._ignored = index, task, duration, ignored
        last = plan.work_from(span[1], duration, calendar)
        self._span = span[0], last[-1][1] if last else span[1]
        self._ruler = _Ruler(plan.hours[calendar].between(*self._span) if calendar and duration else [self._span])
        self._unusable, self._short = cache(self._read), cache(self._count)
        worked, links = self._ruler.worked, leeway(plan, task, ignored)
        if duration:
            by_end = worked(links.first_end - 1) + 1 - duration, worked(links.last_end) + 1 - duration
        else:
            by_end = worked(links.first_end), worked(links.last_end + 1)
        linked = clip([(worked(links.first_start), worked(min(span[1], links.last_start + 1)))], *by_end)
        job = self._taken(index.holding_job(plan.job_of[task], *self._span))
        self.allowed = subtract(merge(linked), merge(self._starts_that_meet(job, 0, duration)))

    def barred(self, resource: ResourceId, first: int, last: int) -> list[Span]:
        """The starts at which a resource could not do the work from minute `first` of the task up to `last`."""
        return self._starts_that_meet(self._unusable(resource), first, last)

    def staffed(self, way: Way) -> list[Span]:
        """The allowed starts with enough resources for each group of needs."""
        sizes = range(1, _MOST_COMBINED + 1) if way.shared else (1,)
        groups = {group for size in sizes for group in combinations(way.demands, size)}
        groups |= {way.demands} if way.shared else set()
        return subtract(self.allowed, merge(part for group in groups if self.allowed for part in self._short(group)))

    def in_minutes(self, starts: list[Span], placed: Callable[[Minute], Placement]) -> list[Span]:
        """The starts on the clock, less those at which a train would crowd a station."""
        index, ruler = self._index, self._ruler
        if has_station_limits(index.plan):
            turns = [ruler.worked(minute) for minute in station_turns(index, self._task, *self._span)]
            cuts = sorted({*turns, *(turn - self._duration + step for turn in turns for step in (0, 1))})
            pieces = (
                piece
                for first, last in starts
                for piece in pairwise([first, *cuts[bisect_right(cuts, first) : bisect_left(cuts, last)], last])
            )
            starts = [p for p in pieces if not crowds_a_station(index, placed(next(ruler.minutes(*p))[0]))]
        return merge(part for span in starts for part in ruler.minutes(*span))

    def _count(self, demands: tuple[Demand, ...]) -> list[Span]:
        """The starts at which some needs have too few candidates between them."""
        candidates = {resource for demand in demands for resource in demand.candidates}
        spare = len(candidates) - sum(demand.amount for demand in demands)
        if all(demand.stays for demand in demands):
            return crowded((part for r in candidates for part in merge(self.barred(r, 0, self._duration))), spare)
        away = crowded((part for resource in candidates for part in merge(self._unusable(resource))), spare)
        return self._starts_that_meet(away, 0, self._duration)

    def _read(self, key: ResourceId) -> list[Span]:
        """When a resource cannot be had. An empty span is a hold during a pause, which a track cannot sit out."""
        plan, worked = self._index.plan, self._ruler.worked
        resource = plan.resource[key]
        away = [(worked(a), worked(b)) for a, b in subtract([self._span], plan.available(resource, *self._span))]
        taken = self._taken(self._index.holding(key, *self._span))
        return merge(away + taken) if resource.kind is Kind.MECHANIC else merge(away) + taken

    def _taken(self, holds: list[Hold]) -> list[Span]:
        worked = self._ruler.worked
        return [(worked(a), worked(b)) for a, b, task in holds if task != self._task and not self._ignored(task)]

    @staticmethod
    def _starts_that_meet(spans: Iterable[Span], first: int, last: int) -> list[Span]:
        return [(start - last + 1, end - first) for start, end in spans] if first < last else []
