"""The workshop by the day: when it is open, and how long its mechanics are free."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta

from planner.domain.model import Placement, Resource
from planner.domain.occupancy import held
from planner.domain.outlook.loading.book import Team
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, WEEK, Minute, Span, clip, length, merge, subtract

_LONGEST_SHIFT = 16 * HOUR  # what is longer is cut at midnight; the rest counts for the date on which it begins
_USUAL_DAY = 8 * HOUR


class Workdays:
    def __init__(self, plan: Plan, workers: Sequence[Resource], end: Minute) -> None:
        self._plan, self._workers = plan, workers
        self._span = plan.free_from, end
        # Whole shifts, and at least a week of them, so that a usual day is not judged from a part of one.
        self._shifts = {calendar: list(self._dated(calendar)) for calendar in {who.calendar for who in workers}}
        opens: dict[date, list[Span]] = defaultdict(list)
        for shifts in self._shifts.values():
            for span, day in shifts:
                opens[day].append(span)
        whole = {day: merge(spans) for day, spans in sorted(opens.items())}
        self._length = {day: length(spans) for day, spans in whole.items()}
        self._open = {day: left for day, spans in whole.items() if (left := clip(spans, *self._span))}
        self._begins = [spans[0][0] for spans in self._open.values()]
        self.days = tuple(self._open)
        self.open = merge(span for spans in self._open.values() for span in spans)
        self.worker_day = self._usual_shift()
        self.open_day = max(self.worker_day, _commonest(Counter(self._length.values())))

    def window(self, span: Span, minutes: int) -> tuple[date, ...]:
        """The days within a span. One that it cuts counts if so many minutes of it are left."""
        first = max(0, bisect_right(self._begins, span[0]) - 2)  # a night shift may run into the next day
        days = list(self.days[first : bisect_left(self._begins, span[1])])
        for edge in (0, -1):
            while days and length(clip(self._open[days[edge]], *span)) < min(minutes, self._length[days[edge]]):
                days.pop(edge)
        return tuple(days)

    def teams(self, skills: frozenset[str], fixed: Iterable[Placement]) -> tuple[Team, ...]:
        """By the skills that matter, less absences and the work that may not move."""
        plan = self._plan
        busy: dict[str, list[Span]] = defaultdict(list)
        for placement in fixed:
            for use in placement.uses:
                busy[use.resource] += held(plan, placement, use, plan.working(placement))
        usual = {calendar: self._minutes(calendar) for calendar in self._shifts}
        teams: dict[frozenset[str], Counter[date]] = defaultdict(Counter)
        for worker in self._workers:
            if known := skills & {worker.id, *worker.skills}:
                away = merge([*worker.down, *busy[worker.id]])
                teams[known].update(self._minutes(worker.calendar, away) if away else usual[worker.calendar])
        return tuple(Team(known, dict(minutes)) for known, minutes in teams.items())

    def _minutes(self, calendar: str | None, away: Sequence[Span] = ()) -> Counter[date]:
        """By the clock on the wall, so that a change of the clocks takes no worker away."""
        minutes: Counter[date] = Counter()
        ends = [end for _, end in away]
        for span, day in self._shifts[calendar]:
            near = away[bisect_right(ends, span[0]) : bisect_left(ends, span[1]) + 1]
            for start, end in subtract(clip([span], *self._span), near):
                opens, closes = self._plan.clock.local(start), self._plan.clock.local(end)
                minutes[day] += max(0, (closes - opens) // timedelta(minutes=1))
        return minutes

    def _dated(self, calendar: str | None) -> Iterator[tuple[Span, date]]:
        clock = self._plan.clock
        first, last = clock.local(self._span[0] - DAY).date(), clock.local(self._span[1] + WEEK).date()
        around = clock.at(first), clock.at(last)
        for start, end in [around] if calendar is None else self._plan.hours[calendar].between(*around):
            day, cut = clock.local(start).date(), end - start > _LONGEST_SHIFT
            while start < end:
                until = min(end, clock.at(day, DAY)) if cut else end
                yield (start, until), day
                start, day = until, day + timedelta(days=1)

    def _usual_shift(self) -> int:
        lengths: Counter[int] = Counter()
        for calendar, people in Counter(worker.calendar for worker in self._workers).items():
            days: Counter[date] = Counter()
            for (start, end), day in self._shifts[calendar]:
                days[day] += end - start
            for minutes in days.values():
                lengths[minutes] += people
        return _commonest(lengths)


def _commonest(lengths: Counter[int]) -> int:
    return max(lengths, key=lambda minutes: (lengths[minutes], minutes), default=_USUAL_DAY)
