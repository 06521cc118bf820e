"""Evers's robustness measure: how far two tasks can move against each other, on average over all pairs."""

import numpy as np

from planner.solvers.risk.chain import Chain

_MOST_PAIRS = 16_000_000  # beyond this, an even sample of the tasks stands for them all


def robustness(chain: Chain) -> float:
    """In minutes. As in the thesis, the network holds arrivals, due times, lags and the chains, but no shifts.

    Distances count from the planned times. That adds to one direction of a pair what it takes from the other.
    """
    count = len(chain.placements)
    origin, sources = count, np.unique(np.linspace(0, count - 1, min(count, _MOST_PAIRS // count)).round().astype(int))
    # Row a, column b: how much more than b may a be delayed.
    ahead = np.full((count + 1, len(sources)), np.inf, np.float32)
    ahead[sources, np.arange(len(sources))] = 0
    edges = _edges(chain, origin)
    settled = False
    while not settled:
        before = ahead.copy()
        for task, other, gap in edges:
            np.minimum(ahead[task], ahead[other] + gap, out=ahead[task])
        settled = np.array_equal(before, ahead)
    return 2 * float(ahead[:count].mean(dtype=np.float64))


def _edges(chain: Chain, origin: int) -> list[tuple[int, int, int]]:
    """A task may be delayed at most `gap` more than another. In this order few sweeps find the shortest paths."""
    plan, end_of_plan = chain.plan, max(chain.planned)
    position = {event: at for at, event in enumerate(chain.order)}
    arcs = sorted(chain.arcs, key=lambda arc: -position[arc.before])
    edges = [(arc.before // 2, arc.after // 2, chain.gap(arc)) for arc in arcs]
    for link in plan.links:
        if link.max_lag is not None:
            spare = plan.schedule[link.before].end + link.max_lag - plan.schedule[link.after].start
            edges.append((chain.index[link.after], chain.index[link.before], spare))
    earlier, later = [], []
    for job in plan.jobs:
        deadline = chain.deadline(job)
        for placement in (plan.schedule[task.id] for task in job.tasks):
            task, free = chain.index[placement.task], not plan.keeps_its_time(placement)
            earlier.append((origin, task, free * (placement.start - max(job.release, plan.free_from))))
            later.append((task, origin, free * ((end_of_plan if deadline is None else deadline) - placement.end)))
    return [*edges, *earlier, *later]
