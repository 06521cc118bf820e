"""The changes to a timetable, train by train."""

from collections.abc import Sequence
from typing import NamedTuple

from planner.domain import wording
from planner.domain.diff import Change, cause_clause
from planner.domain.diff.causes import MoveCause
from planner.domain.line.runs import Run, block_numbers, runs_of
from planner.domain.model import Job
from planner.domain.plan import Plan


class Retimed(NamedTuple):
    job: Job
    runs: list[tuple[Run, int]]  # those that move, in the order of travel, each with how many minutes later it is
    last: Run
    first_change: Change


def by_train(plan: Plan, changes: Sequence[Change]) -> tuple[list[Retimed], list[Change]]:
    """`plan` is the changed one. What is more than a run at another time is left over, in its order."""
    if not plan.has_line:
        return [], list(changes)
    shifted = {c.task: c for c in changes if c.shift and c.old and c.new and c.old.resources == c.new.resources}
    trains, blocks = [], block_numbers(plan)
    for job in dict.fromkeys(plan.job_of[task].id for task in shifted):
        runs = runs_of(plan, plan.schedule, plan.job[job], blocks)
        if moved := [(run, shifted[run.placement.task].shift) for run in runs if run.placement.task in shifted]:
            trains.append(Retimed(plan.job[job], moved, runs[-1], shifted[moved[0][0].placement.task]))
    told = {run.placement.task for train in trains for run, _ in train.runs}
    return trains, [change for change in changes if change.task not in told]


def place_on_line(plan: Plan, level: float) -> str:
    """A station, or the block in which a run was interrupted."""
    assert plan.line
    return (
        plan.line.stations[int(level)] if level == int(level) else plan.resource[plan.line.blocks[int(level)]]
    ).label


def train_sentence(plan: Plan, train: Retimed) -> str:
    """`RE 1 leaves Kelder 20 min later and reaches Saltby at 10:42, 5 min late: it gives way to RE 2.`"""
    run, shift = train.runs[0]
    leaves = f"{place_on_line(plan, run.origin)} {wording.duration(abs(shift))} {'later' if shift > 0 else 'earlier'}"
    return f"{train.job.label} leaves {leaves} and {arrival_words(plan, train)}: {reason(plan, train)}."


def arrival_words(plan: Plan, train: Retimed) -> str:
    end = train.last.placement.end
    today = plan.clock.local(end).date() == plan.clock.local(plan.now).date()
    time = f"at {wording.clock_time(plan, end)}" if today else wording.when(plan, end)
    late = f", {wording.duration(train.job.lateness(end))} late" * bool(train.job.lateness(end))
    return f"reaches {place_on_line(plan, train.last.destination)} {time}{late}"


def reason(plan: Plan, train: Retimed) -> str:
    """Why its first run moves. Another train goes by its own name, and not by that of a run."""
    change = train.first_change
    own, root = (change.causes[0], change.causes[-1]) if change.causes else (None, None)
    if not (own and root and own.other and own.kind in (MoveCause.DISPLACED, MoveCause.STATION)):
        return cause_clause(plan, change)
    other = plan.job_of[own.other].label
    words = f"it gives way to {other}" if own.kind is MoveCause.DISPLACED else f"{other} fills a station on its way"
    if root.kind in (MoveCause.DOWN, MoveCause.ARRIVAL, MoveCause.LATE):
        words += f", as {cause_clause(plan, Change(change.task, change.old, change.new, (root,)))}"
    return words
