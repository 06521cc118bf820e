"""All the paths of a plan, and the places that they pass through."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from heapq import heappop, heappush

from planner.domain.line.runs import block_numbers
from planner.domain.model import Job, JobId, Placement, Resource, TaskId
from planner.domain.plan import Plan, Schedule
from planner.domain.search import Matches
from planner.domain.spans import HOUR, Minute, clip, merge
from planner.ui.charts.layout import Chart, View, lay_out
from planner.ui.charts.rows import Bar, Row
from planner.ui.spacetime.paths import YARD, Doing, Path, along_line, through_depot
from planner.ui.spacetime.strokes import Strokes

_YARD = Job("", name="Yard")  # as the subject of a row it stands for no resource, like that of any job
_BETWEEN_VISITS = 3 * HOUR  # in a lane of the yard, for what is written after a departure


class Traffic:
    """Only the paths that may differ from those of `previous` are traced, which keeps an edit quick."""

    def __init__(self, plan: Plan, previous: "Traffic | None" = None, only: Matches | None = None) -> None:
        self.plan, self.only, self.on_line = plan, only, plan.has_line
        self._tracks: Chart = lay_out(plan, View.TRACKS, previous._tracks if previous else None)
        self.levels = block_numbers(plan) if self.on_line else self._tracks.row_index
        kept = previous._still_good(self) if previous else {}
        jobs = (job for job in plan.jobs if only is None or any(task.id in only.tasks for task in job.tasks))
        self.paths: Mapping[JobId, Path] = {
            job.id: kept.get(job.id) or self.trace(plan, plan.schedule, job) for job in jobs
        }
        self.lanes = {} if self.on_line else _yard_lanes(self.paths.values())

    def trace(self, plan: Plan, schedule: Schedule, job: Job) -> Path:
        """A job's path through these places, also by another schedule or in another plan."""
        if self.on_line:
            return along_line(plan, schedule, job, self.levels)
        return through_depot(plan, schedule, job, self.levels, self._tracks.rows)

    @cached_property
    def strokes(self) -> Strokes:
        return Strokes(self.paths.values(), self.lanes)

    @cached_property
    def rows(self) -> list[Row]:
        """The blocks of the line; or the yard, with the work that needs no track, and then the tracks."""
        tracks = self._tracks
        if self.on_line:
            return [tracks.rows[tracks.row_index[block]] for block in self.levels]
        if not tracks.rows:
            return []
        lanes: list[list[Bar]] = [[] for _ in range(max(self.lanes.values(), default=0) + 1)]
        placements: list[Placement] = []
        for key, path in self.paths.items():
            for task in dict.fromkeys(s.task for s in path.strokes if s.origin == YARD and s.doing is Doing.WORK):
                placements.append(placement := self.plan.schedule[task])
                lanes[self.lanes[key]].append(Bar(placement.start, placement.end, task))
        return [Row(_YARD, placements, [sorted(lane) for lane in lanes]), *tracks.rows]

    @cached_property
    def places(self) -> list[Resource]:
        """The blocks or the tracks, by level."""
        return [self.plan.resource[key] for key in self.levels]

    @cached_property
    def pinned(self) -> tuple[frozenset[TaskId], frozenset[TaskId]]:
        """The tasks that are pinned in time, and those that are only pinned to their resources."""
        pins = [p for p in self.plan.schedule.values() if p.pinned]
        return frozenset(p.task for p in pins if p.pinned_time), frozenset(p.task for p in pins if not p.pinned_time)

    def _still_good(self, later: "Traffic") -> dict[JobId, Path]:
        old, new = self.plan, later.plan
        facts = ("links", "calendars", "line", "start", "timezone")
        if self.levels != later.levels or any(getattr(old, fact) is not getattr(new, fact) for fact in facts):
            return {}
        changed = [
            (plan.job_of[task].id, placement)
            for plan, other in ((old, new.schedule), (new, old.schedule))
            for task, placement in plan.schedule.items()
            if other.get(task) is not placement
        ]
        jobs = {job for job, _ in changed}
        # In a depot, where a train waits depends on the others that are in then.
        times = [] if self.on_line else merge((placement.start, placement.end) for _, placement in changed)
        return {
            key: path
            for key, path in self.paths.items()
            if key not in jobs and new.job.get(key) is path.job and not (times and clip(times, *path.span))
        }


def _yard_lanes(paths: Iterable[Path]) -> dict[JobId, int]:
    """Each train has a lane to itself for its whole visit: the free one nearest to the tracks."""
    lanes: dict[JobId, int] = {}
    taken: list[tuple[Minute, int]] = []
    free: list[int] = []
    for path in sorted(paths, key=lambda path: path.span):
        while taken and taken[0][0] <= path.span[0]:
            heappush(free, heappop(taken)[1])
        lanes[path.job.id] = lane = heappop(free) if free else len(taken)
        heappush(taken, (path.span[1] + _BETWEEN_VISITS, lane))
    return lanes
