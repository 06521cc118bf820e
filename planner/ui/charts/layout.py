"""A chart as plain data: its rows, and the groups that they stand in."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from itertools import accumulate

import numpy as np

from planner.domain.model import Job, Kind, Placement, Resource, by_arrival
from planner.domain.plan import Plan
from planner.ui.charts.outline import Outline, Title
from planner.ui.charts.rows import LANE_HEIGHT, ROW_HEIGHT, ROW_PADDING, Array, Row, revised, row_of


class View(StrEnum):
    JOBS = "jobs"
    TRACKS = "tracks"
    MACHINES = "machines"
    MECHANICS = "mechanics"
    SPACE_TIME = "space-time"  # `lay_out` gives it no rows: `ui/spacetime` has its layout and its layers


VIEW_OF_KIND = {Kind.TRACK: View.TRACKS, Kind.MACHINE: View.MACHINES, Kind.MECHANIC: View.MECHANICS}


@dataclass(frozen=True)
class Group:
    """A heading, one row high, that stands above `Chart.rows[index]`."""

    title: Title
    members: list[Row]
    folded: bool
    index: int

    @cached_property
    def work(self) -> tuple[Array, Array]:
        """Minutes at which a bar starts or ends, and all the work that is done by each."""
        starts, ends = np.concatenate([row.columns[:2] for row in self.members], axis=1)
        minutes, which = np.unique(np.concatenate([starts, ends]), return_inverse=True)
        busy = np.bincount(which, np.repeat([1, -1], len(starts))).cumsum()
        return minutes, np.concatenate([[0], (busy[:-1] * np.diff(minutes)).cumsum()])[: len(minutes)]


@dataclass(frozen=True)
class Chart:
    """A group's heading is a `Group` and never a `Row`: it is a gap between two rows, where `Frame.hit` finds nothing.

    So a row ends at its top plus its height. Rows that are folded away or filtered out are only in `every_row`.
    """

    plan: Plan
    view: View
    rows: list[Row]
    groups: tuple[Group, ...] = ()
    every_row: list[Row] = field(default_factory=list)

    @cached_property
    def tops(self) -> list[int]:
        """The top of each row, and then the bottom of the chart."""
        steps = [0, *(row.height for row in self.rows)]
        for group in self.groups:
            steps[group.index] += ROW_HEIGHT
        return list(accumulate(steps))

    @cached_property
    def group_tops(self) -> list[int]:
        above = [0, *accumulate(row.height for row in self.rows)]
        return [above[group.index] + number * ROW_HEIGHT for number, group in enumerate(self.groups)]

    @property
    def height(self) -> int:
        return self.tops[-1]

    @cached_property
    def row_index(self) -> Mapping[str, int]:
        return {row.subject.id: index for index, row in enumerate(self.rows)}

    def index_at(self, y: float) -> int:
        """The index of the row at a height, or of the nearest one."""
        return min(max(bisect_right(self.tops, y) - 1, 0), len(self.rows) - 1)

    def lane_extent(self, row: int, lane: int) -> tuple[float, float]:
        """The top and the height of a lane."""
        return self.tops[row] + ROW_PADDING + lane * LANE_HEIGHT, LANE_HEIGHT

    def rows_of(self, placement: Placement) -> list[int]:
        ids = {self.plan.job_of[placement.task].id} if self.view is View.JOBS else placement.resources
        return sorted(self.row_index[id] for id in ids if id in self.row_index)


def lay_out(plan: Plan, view: View, previous: Chart | None = None, outline: Outline | None = None) -> Chart:
    """The chart of a plan. Only the bars that differ from those in `previous` are made, which keeps an edit quick."""
    outline = outline or Outline()
    if previous is None or _shift_facts(previous.plan) != _shift_facts(plan):
        previous = Chart(plan, view, [])
    every_row = list(_rows(plan, previous, outline))
    titled: dict[Title | None, list[Row]] = defaultdict(list)
    for row in _matching(every_row, outline):
        titled[outline.title(plan, row.subject)].append(row)
    rows, groups = titled.pop(None, []), []
    for title in sorted(filter(None, titled)):
        groups.append(group := Group(title, titled[title], (view, title.key) in outline.folded, len(rows)))
        rows += [] if group.folded else group.members
    return Chart(plan, view, rows, tuple(groups), every_row)


def by_row(plan: Plan, view: View, placements: Iterable[Placement]) -> Mapping[str, list[Placement]]:
    """Placements by the id of their job, or of each of their resources."""
    found: dict[str, list[Placement]] = defaultdict(list)
    for placement in placements:
        if view is View.JOBS:
            found[plan.job_of[placement.task].id].append(placement)
            continue
        for use in placement.uses:
            there = found[use.resource]
            if not there or there[-1] is not placement:
                there.append(placement)
    return found


def _shift_facts(plan: Plan) -> object:
    """All that a row depends on, besides its subject and its placements."""
    return plan.start, plan.timezone, plan.calendars


def _subjects(plan: Plan, view: View) -> list[Job] | list[Resource]:
    if view is View.JOBS:
        return by_arrival(plan.jobs)
    return [resource for resource in plan.resources if VIEW_OF_KIND[resource.kind] is view]


def _rows(plan: Plan, previous: Chart, outline: Outline) -> Iterator[Row]:
    view, now, before = previous.view, plan.schedule, previous.plan.schedule
    subjects, old = _subjects(plan, view), {row.subject.id: row for row in previous.every_row}
    compared = bool(subjects and old) and now is not before
    new = [p for task, p in now.items() if before.get(task) is not p] if compared else []
    changed = {placement.task for placement in new} | (before.keys() - now.keys() if compared else set())
    left = by_row(previous.plan, view, (before[task] for task in changed if task in before))
    come, everything = by_row(plan, view, new), None
    for subject in subjects:
        row, parts = old.get(subject.id), outline.folded_parts(subject) if isinstance(subject, Job) else frozenset()
        if row is None or row.subject is not subject or row.folded_parts != parts:
            everything = everything or by_row(plan, view, now.values())
            yield row_of(plan, subject, everything.get(subject.id, []), parts)
        elif subject.id in left or subject.id in come:
            yield revised(plan, row, changed, come.get(subject.id, []))
        else:
            yield row


def _matching(rows: list[Row], outline: Outline) -> list[Row]:
    """Someone who asks for Ada wants her row, and not those of everyone she works with."""
    if (only := outline.only) is None:
        return rows
    asked_for = [row for row in rows if isinstance(row.subject, Resource) and row.subject.id in only.resources]
    return asked_for or [row for row in rows if not only.tasks.isdisjoint(_tasks_of(row))]


def _tasks_of(row: Row) -> Iterator[str]:
    if isinstance(row.subject, Job):
        return (task.id for task in row.subject.tasks)
    return (placement.task for placement in row.placements)
