"""A long plan is cut into stretches of time, and each core searches one with the rest held."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import pairwise
from statistics import mean
from threading import Lock
from time import monotonic

from planner.domain.model import Objective
from planner.domain.spans import Span
from planner.solvers.schedule.pooled.exchange import Exchange
from planner.solvers.schedule.pooled.problem import Problem, Timetable
from planner.solvers.schedule.pooled.windows import part_of
from planner.solvers.schedule.search.member import NAME, slices
from planner.solvers.schedule.search.searchers import Annealer
from planner.solvers.schedule.search.tables import facts_of, new_dice

_LEAST_STAYS = 6  # a stretch is this many times as long as a job's stay, so that few jobs are cut


def stretches(problem: Problem, timetable: Timetable, most: int) -> list[Span]:
    """Stretches with as many tasks each. Only one if the plan is too short, or its parts do not stand apart."""
    if problem.objective is Objective.MAKESPAN or any(activity.wait for activity in problem.activities):
        return [(0, problem.horizon)]
    finishes = problem.finishes(timetable)
    stay = mean(finish - job.release for job, finish in zip(problem.jobs, finishes, strict=True) if finish is not None)
    starts = sorted(slot.start for slot in timetable)
    count = min(most, int((starts[-1] - starts[0]) * problem.unit / max(1, _LEAST_STAYS * stay)))
    cuts = [starts[len(starts) * part // count] for part in range(1, count)]
    return list(pairwise([0, *cuts, problem.horizon]))


def search_stretches(exchange: Exchange, cores: int, seconds: float) -> None:
    """A stretch's work stays inside it, so the parts fit together again whatever each search does."""
    problem, run, until = exchange.problem, exchange.run, monotonic() + seconds
    given, merged, merging = exchange.best, list(exchange.best), Lock()
    spans = stretches(problem, given, cores)
    # Keeping to a stretch keeps a plain link across a cut, but not a lag.
    home = [next((n for n, (start, end) in enumerate(spans) if start <= s.start <= s.end <= end), None) for s in given]
    lagged = (arc for arc in problem.arcs if arc.min_lag > 0 or arc.max_lag is not None)
    held = {index for arc in lagged if home[arc.before] != home[arc.after] for index in (arc.before, arc.after)}

    def search(number: int) -> None:
        part, indexes = part_of(
            problem, given, [i for i, where in enumerate(home) if where == number and i not in held]
        )
        if not indexes or run.over():
            return
        start, end = spans[number]
        inside = (
            a._replace(earliest=max(start, a.earliest), latest_end=min(end, a.latest_end)) for a in part.activities
        )
        part = replace(part, activities=tuple(inside))
        annealer = Annealer(part, facts_of(part), new_dice(run.request.seed, number))
        annealer.restart([given[index] for index in indexes], seconds)

        def hand_in() -> None:
            if found := annealer.improvement():
                with merging:
                    for index, slot in zip(indexes, found, strict=True):
                        merged[index] = slot
                    whole = merged.copy()
                exchange.hand_in(whole, NAME)

        handed_in = monotonic()
        for _ in slices(annealer, until - monotonic(), run.over):
            if monotonic() - handed_in > 5 * run.offer_seconds:
                hand_in()
                handed_in = monotonic()
        hand_in()

    with ThreadPoolExecutor(len(spans), thread_name_prefix="solver") as threads:
        list(threads.map(search, range(len(spans))))
