"""The booking program as a maximum flow: exact where each repair needs one skill, and otherwise a bound.

Work flows from each repair's skills, at no more than their speed, to the skills of an interval and on to its groups.
"""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise

import numpy as np
from numpy.typing import NDArray

from planner.domain.booking.repairs import Part, Repair
from planner.domain.booking.workforce import Interval
from planner.solvers.engines.flow import max_flow

_SOURCE, _SINK = 0, 1
_UNITS = 1e7  # to a minute, as capacities are whole numbers


def is_flow(repairs: Sequence[Repair]) -> bool:
    return all(part.skill == repair.parts[0].skill for repair in repairs for part in repair.parts)


def strands(repair: Repair) -> Iterator[Part]:
    """Parts that may run side by side, and in any intervals get as much done of each skill as the repair's own.

    Given little time, a repair does its fastest parts. So each step down in crew size is one strand, which lasts as
    long as the parts above the step do together.
    """
    for skill in dict.fromkeys(part.skill for part in repair.parts):
        parts = sorted((part for part in repair.parts if part.skill == skill), key=lambda part: -part.crew)
        minutes = 0.0
        for part, slower in pairwise((*parts, Part(skill, 0, 0))):
            minutes += part.work / part.crew
            if step := part.crew - slower.crew:
                yield Part(skill, step * minutes, step)


class Network:
    def __init__(self, intervals: Sequence[Interval], repairs: Sequence[Repair]) -> None:
        self._intervals = intervals
        self._strands = [(repair, strand) for repair in repairs for strand in strands(repair)]
        self._sources = np.array([(_SOURCE, node, one.work) for node, (_, one) in enumerate(self._strands, 2)])
        self._layouts = [self._layout(interval) for interval in intervals]

    def most_work(self, more: Sequence[Repair] = ()) -> float:
        """That can be done of the repairs and some more."""
        cuts = sorted({time for repair in more for time in (repair.release, repair.due)})
        added = list(enumerate(((one, strand) for one in more for strand in strands(one)), len(self._strands) + 2))
        arcs = [(_SOURCE, node, strand.work) for node, (_, strand) in added]
        tables, last = [self._sources.reshape(-1, 3)], len(self._strands) + len(added) + 1
        for interval, (table, inner, skills, size) in zip(self._intervals, self._layouts, strict=True):
            inside = (time for time in cuts if interval.start < time < interval.end)
            for start, end in pairwise((interval.start, *inside, interval.end)):
                tables.append(table * (1, 1, end - start) + inner * last)
                arcs += [
                    (node, last + skills[strand.skill], min(strand.work, strand.crew * (end - start)))
                    for node, (repair, strand) in added
                    if repair.release <= start < repair.due and strand.skill in skills
                ]
                last += size
        tails, heads, minutes = np.concatenate([*tables, np.reshape(arcs, (-1, 3))]).T
        flow = max_flow(tails, heads, np.rint(minutes * _UNITS), _SOURCE, _SINK)
        return float(flow.optimal_flow() / _UNITS)

    def _layout(self, interval: Interval) -> tuple[NDArray[np.float64], NDArray[np.bool_], dict[str, int], int]:
        """The arcs for one minute of an interval, which of their ends are its own nodes, its skills' nodes, and how
        many nodes it has. Its own count from 1, so that each piece of it can be given new ones by one addition.
        """
        nodes = count(1)
        skills = {skill: next(nodes) for skill in dict.fromkeys(skill for group in interval.supply for skill in group)}
        arcs = []
        for (group, supply), node in zip(interval.supply.items(), nodes, strict=False):
            arcs += [(-node, _SINK, supply), *((-skills[skill], -node, supply) for skill in group)]
        for node, (repair, strand) in enumerate(self._strands, 2):
            if repair.release <= interval.start < repair.due and strand.skill in skills:
                arcs.append((node, -skills[strand.skill], strand.crew))
        table = np.array(arcs, float)
        return np.abs(table), table < 0, skills, next(nodes)
