"""Which skill holds the work up. Being busy does not make a bottleneck: keeping jobs waiting does."""

from collections import defaultdict
from dataclasses import dataclass

from planner.domain.load.pools import Pool, pool_of, pools, work_span
from planner.domain.model import JobId
from planner.domain.plan import Plan
from planner.domain.spans import Span, merge
from planner.domain.why.gates import gates


@dataclass(frozen=True)
class Strain:
    """A pool's minutes over the time that is still to plan."""

    pool: Pool
    booked: int
    capacity: int
    full: int  # with none to spare
    overloaded: int  # with more booked than there are
    waiting: int  # that jobs wait for a task which needs it, while too few are free

    @property
    def share(self) -> float:
        """Of its capacity that is booked, or would be with the unplaced work."""
        wanted = self.booked + self.pool.unplaced
        return wanted / self.capacity if self.capacity else float("inf") if wanted else 0


@dataclass(frozen=True)
class Load:
    plan: Plan
    span: Span
    strains: tuple[Strain, ...]  # the worst first

    @property
    def bottleneck(self) -> Strain | None:
        return next((worst for worst in self.strains[:1] if worst.waiting or worst.share > 1), None)


def load_of(plan: Plan) -> Load:
    start, end = work_span(plan)
    span = (max(start, plan.now) if plan.now < end else start, end)
    waits = _waits(plan, span)
    strains = [
        Strain(
            pool,
            pool.load.within(span),
            pool.capacity.within(span),
            pool.full().within(span),
            pool.level(pool.overload.values > 0).within(span),
            sum(pool.full(count).total(*zip(*spans, strict=True)) for count, spans in waits[pool.skill].items()),
        )
        for pool in pools(plan)
    ]
    strains.sort(key=lambda s: (max(s.share, 1), s.waiting, s.share), reverse=True)
    return Load(plan, span, tuple(strains))


def _waits(plan: Plan, within: Span) -> dict[str, dict[int, list[Span]]]:
    """When jobs wait for a task to start, by the skills that it needs and how many with each."""
    by_job: dict[tuple[str, int, JobId], list[Span]] = defaultdict(list)
    for job in plan.jobs:
        for placement, gate in gates(plan, job):
            if (since := max(gate.opens, within[0])) < placement.start:
                for need in plan.mode_of(placement).needs:
                    by_job[pool_of(plan, need.skill), need.count, job.id].append((since, placement.start))
    waits: dict[str, dict[int, list[Span]]] = defaultdict(lambda: defaultdict(list))
    for (skill, count, _), spans in by_job.items():
        waits[skill][count] += merge(spans)
    return waits
