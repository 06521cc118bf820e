"""What each part of a plan needs of the others for the plan to be valid."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Any

from planner.domain.merging.parts import JobTask, PartKey
from planner.domain.model import Job, Kind, Line, Link, Placement, Resource, TaskId, Upkeep

Reference = tuple[PartKey, Callable[[Any], bool]]  # a part that must be there, and what must hold of it


def references(part: object) -> Iterator[Reference]:
    match part:
        case Resource(calendar=str(calendar)):
            yield PartKey("calendar", calendar), bool
        case Job(repeat=repeat, booking=booking):
            if repeat and repeat.template is not None:
                yield PartKey("template", repeat.template), bool
            if booking and booking.substitute is not None:
                yield PartKey("substitute", booking.substitute), bool
        case JobTask():
            yield PartKey("job", part.job), bool
        case Link():
            yield from ((PartKey("task", task), bool) for task in (part.before, part.after))
        case Placement():
            yield PartKey("task", part.task), lambda entry: _fits(part, entry)
            yield from ((PartKey("resource", resource), bool) for resource in sorted(part.resources))
            if part.calendar is not None:
                yield PartKey("calendar", part.calendar), bool
        case Line():
            yield from ((PartKey("resource", block), lambda track: track.kind is Kind.TRACK) for block in part.blocks)
        case Upkeep():
            yield PartKey("resource", part.block), bool


def _fits(placement: Placement, entry: JobTask) -> bool:
    modes = entry.task.modes
    return placement.mode < len(modes) and all(use.need < len(modes[placement.mode].needs) for use in placement.uses)


def knots(links: Iterable[Link], suspects: Iterable[Link]) -> Iterator[set[TaskId]]:
    """The sets of tasks that all wait for each other through one of the suspects."""
    later, earlier = defaultdict(set), defaultdict(set)
    for link in links:
        later[link.before].add(link.after)
        earlier[link.after].add(link.before)
    try:
        TopologicalSorter(earlier).prepare()
    except CycleError:
        knotted: set[TaskId] = set()
        for link in suspects:
            if link.before not in knotted and link.before in (onwards := _reached(later, link.after)):
                knot = onwards & _reached(earlier, link.before)
                knotted |= knot
                yield knot


def _reached(neighbours: Mapping[TaskId, set[TaskId]], start: TaskId) -> set[TaskId]:
    reached, frontier = set(), {start}
    while frontier:
        reached |= frontier
        frontier = {other for task in frontier for other in neighbours.get(task, ())} - reached
    return reached
