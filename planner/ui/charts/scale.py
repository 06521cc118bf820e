"""Between minutes and pixels, and which stretch of time is worth showing."""

from dataclasses import dataclass
from itertools import islice
from operator import attrgetter
from statistics import median

from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, Span


@dataclass(frozen=True)
class Scale:
    left: float = 0  # the minute at x = 0
    zoom: float = 0.3  # pixels a minute

    @classmethod
    def fitting(cls, start: float, end: float, width: float) -> "Scale":
        return cls(start, max(width, 1) / max(end - start, 1))

    def x(self, minute: float) -> float:
        return (minute - self.left) * self.zoom

    def minute(self, x: float) -> float:
        return self.left + x / self.zoom


def extent(plan: Plan) -> Span:
    """From the first arrival or start to the last finish or due time."""
    placements = plan.schedule.values()
    starts = [*(job.release for job in plan.jobs), *map(attrgetter("start"), placements)]
    ends = [*(job.due for job in plan.jobs if job.due is not None), *map(attrgetter("end"), placements)]
    start = min(starts, default=plan.now)
    end = max([*starts, *ends]) if ends else max(starts, default=start) + DAY
    return start, max(end, start + HOUR // 2)


def typical_duration(plan: Plan) -> float | None:
    """How long a bar usually is, which says at what zoom labels can be read."""
    durations = [p.end - p.start for p in islice(plan.schedule.values(), 2000) if p.end > p.start]
    return median(durations) if durations else None
