"""What the kernels work on. A field `x_from` gives each owner's first row of `x`, and ends with the number of rows."""

from typing import Annotated, Any, NamedTuple

import numpy as np

Ints = Annotated[Any, np.int64, 1]
ByWeek = Annotated[Any, np.int64, 2]


class Tasks(NamedTuple):
    option_from: Ints
    work_from: Ints  # by option
    work_week: Ints
    work_minutes: Ints
    need_from: Ints
    need_skill: Ints
    need_count: Ints
    tie_from: Ints  # two owners for each task: its ties to earlier tasks, then those to later ones
    tie_task: Ints
    tie_table: Ints  # where in `tables` the precedence's `earliest` begins
    tables: Ints
    movable: Ints  # job by job
    job_end: Ints  # for each of those, where its job's tasks end in `movable`


class Network(NamedTuple):
    """A week's nodes are the skills and then the groups. An arc joins a skill and a group that has it."""

    arc_from: Ints  # by node: into `arcs`
    arcs: Ints
    skill: Ints  # this and the next two by arc
    group: Ints
    size: Ints
    supply: ByWeek  # by node
    load: ByWeek  # this and the next by skill
    running: ByWeek
    rest: ByWeek  # by node: what a skill lacks, or a group has idle
    flow: ByWeek  # by arc
    mark: ByWeek  # by node: the week's `epoch` if it can be reached from a skill that lacks hours
    epoch: Ints
    lacking: Ints  # by week
    queue: Ints
    via: Ints


class Change(NamedTuple):
    """A move on trial."""

    moved: Ints
    stack: Ints
    stacked: Ints
    cells: Ints  # each as week * skills + skill
    listed: Ints  # this and the next two by cell
    load: Ints
    running: Ints
    stale: Ints  # by week
    counts: Ints  # indexed by the constants below


MOVED, STACKED, CELLS = range(3)


class Walk(NamedTuple):
    starts: Ints
    trial: Ints  # the same between moves
    best: Ints
    numbers: Ints  # indexed by the constants below


OVERAGE, LEAST, DICE = range(3)
