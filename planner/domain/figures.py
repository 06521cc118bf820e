"""The figures of a plan, and what makes one plan better than another."""

from dataclasses import dataclass
from itertools import pairwise

from planner.domain.line.stations import track_stops
from planner.domain.model import Job, Objective, Placement
from planner.domain.plan import Plan
from planner.domain.spans import Minute


@dataclass(frozen=True)
class Figures:
    """Times are in minutes; lateness and turnaround are weighted by job."""

    unplaced: int
    late_jobs: int
    lateness: float
    turnaround: float
    makespan: int
    track_changes: int
    handovers: int

    def value(self, objective: Objective) -> float:
        return self.makespan if objective is Objective.MAKESPAN else self.turnaround

    def rank(self, objective: Objective) -> tuple[float, ...]:
        """Lower is better. Each entry only breaks ties in the one before."""
        return self.unplaced, self.lateness, self.value(objective), self.track_changes, self.handovers


@dataclass(frozen=True)
class Changes:
    """How many tasks start at another time, by how many minutes in all, and how many only changed resources."""

    moved: int
    shifted: int
    reassigned: int


def finish_of(plan: Plan, job: Job) -> Minute | None:
    """When the last placed task of a job ends."""
    schedule = plan.schedule
    return max((schedule[task.id].end for task in job.tasks if task.id in schedule), default=None)


def lateness_of(plan: Plan, job: Job) -> int:
    """How late the placed tasks of a job make it, unweighted."""
    finish = finish_of(plan, job)
    return 0 if finish is None else job.lateness(finish)


def figures(plan: Plan) -> Figures:
    finishes = [(job, finish) for job in plan.jobs if (finish := finish_of(plan, job)) is not None]
    return Figures(
        unplaced=len(plan.task) - len(plan.schedule),
        late_jobs=sum(job.lateness(finish) > 0 for job, finish in finishes),
        lateness=sum(job.weight * job.lateness(finish) for job, finish in finishes),
        turnaround=sum(job.weight * (finish - job.release) for job, finish in finishes),
        makespan=max((finish for _, finish in finishes), default=0),
        track_changes=sum(_track_changes(plan, job) for job in plan.jobs if not job.parallel),
        handovers=sum(_handovers(plan, placement) for placement in plan.schedule.values()),
    )


def changes(before: Plan, after: Plan) -> Changes:
    pairs = [(old, after.schedule[task]) for task, old in before.schedule.items() if task in after.schedule]
    return Changes(
        moved=sum(old.start != new.start for old, new in pairs),
        shifted=sum(abs(old.start - new.start) for old, new in pairs),
        reassigned=sum(old.start == new.start and old.resources != new.resources for old, new in pairs),
    )


def _track_changes(plan: Plan, job: Job) -> int:
    """Running from one block of the line to another is no change of track."""
    blocks = plan.line.blocks if plan.line else ()
    tracks = (track for _, track in track_stops(plan, plan.schedule, job))
    return sum(here != there and not (here in blocks and there in blocks) for here, there in pairwise(tracks))


def _handovers(plan: Plan, placement: Placement) -> int:
    spare = [-need.count for need in plan.mode_of(placement).needs]
    for use in placement.uses:
        spare[use.need] += 1
    return sum(count for count in spare if count > 0)
