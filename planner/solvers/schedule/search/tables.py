"""The pooled problem as flat arrays for the kernels. A field pair such as `ways`, `ways_end` is a range of rows."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.domain.model import Objective
from planner.solvers.schedule.pooled.problem import CLOSED, Activity, Claim, Problem, Share, Slot, Timetable
from planner.solvers.schedule.pooled.windows import earliest_finishes

# The annotations give each array's type and dimensions to the compiler.
Table = NDArray[Any]
Ints = Annotated[Table, np.int32, 1]
IntRows = Annotated[Table, np.int32, 2]
Floats = Annotated[Table, np.float64, 1]
Profiles = Annotated[Table, np.int16, 2]

BLOCK = 64  # cells that are compared at once
NONE = -1
FAR = 1 << 29
PLENTY = 16_000  # two of these still fit in a profile's 16 bits


def _record(ints: str, floats: str = "") -> np.dtype[Any]:
    fields = [(name, np.int32) for name in ints.split()]
    return np.dtype([*((name, np.float64) for name in floats.split()), *fields], align=True)


TASK = _record(
    "job ways ways_end before before_end after after_end earliest latest earliest_end latest_end"
    " shares room wait_pool wait_after wait_since"
)
WAY = _record("duration calendar claims claims_end simple")
CLAIM = _record("amount pools pools_end stays")
ARC = _record("other min_lag max_lag")
JOB = _record("tasks tasks_end earliest", "due weight floor soonest")
SLOT = _record("start end way shares count")
SHARE = _record("claim pool start end amount")
MARK = _record("way not_before waiting position", "key")
OPERATION = _record(
    "before after release choices choices_end choice position duration head tail best_choice best_start"
)
CHOICE = _record("machine duration tabu_until")
Slots = Annotated[Table, SLOT, 1]


class Facts(NamedTuple):
    tasks: Annotated[Table, TASK, 1]
    ways: Annotated[Table, WAY, 1]
    claims: Annotated[Table, CLAIM, 1]
    arcs: Annotated[Table, ARC, 1]
    jobs: Annotated[Table, JOB, 1]
    pools: Ints  # the claims' candidates, and the jobs' tasks
    let_go: Ints  # by pool: a paused task needs none of it where less than this is free
    working: Profiles  # by calendar and cell: 1 if open. The last row, for calendar NONE, is always open
    worked: IntRows  # by calendar and cell: how many open cells lie before it
    open_cells: IntRows  # by calendar: the cell of each open one
    capacity: Profiles
    makespan_floor: Floats  # one number: the end of the fixed work, or negative if the objective is turnaround


class Board(NamedTuple):
    """One searcher's schedule. Each task has room for two sets of shares: its present one and one on trial."""

    free: Profiles
    slots: Slots
    shares: Annotated[Table, SHARE, 1]
    marks: Annotated[Table, MARK, 1]  # what the decoder is to do with each task; `position` is NONE if it stays down
    order: Ints
    heap: Ints
    supply: Annotated[Table, np.int16, 1]  # this and the next three are scratch for claims on several pools
    room: Ints
    flow: IntRows
    trail: IntRows


class Best(NamedTuple):
    slots: Slots
    shares: Annotated[Table, SHARE, 1]
    cost: Floats  # lateness and objective, in cells


class Trial(NamedTuple):
    finishes: Floats  # by job
    saved: Slots  # to go back to if a move is refused
    chosen: Ints  # the jobs of a move


class Population(NamedTuple):
    starts: IntRows
    ways: IntRows
    makespans: Floats  # infinite for a member that has not been born yet
    urgency: Floats  # by task: lower for those with more behind them
    load: Floats  # by task: the share of the resources that it takes


class Shop(NamedTuple):
    """A flexible job shop: each operation follows at most one other, and takes one machine."""

    operations: Annotated[Table, OPERATION, 1]
    choices: Annotated[Table, CHOICE, 1]
    queues: IntRows  # by machine: its operations in order
    lengths: Ints
    scratch: IntRows
    progress: Annotated[Table, np.int64, 1]  # the number of steps taken, and the least makespan seen


class Dice(NamedTuple):
    state: Annotated[Table, np.uint64, 1]


def facts_of(problem: Problem) -> Facts:
    before: list[list[tuple[int, int, int]]] = [[] for _ in problem.activities]
    after: list[list[tuple[int, int, int]]] = [[] for _ in problem.activities]
    for first, second, min_lag, max_lag in problem.arcs:
        before[second].append((first, min_lag, FAR if max_lag is None else max_lag))
        after[first].append((second, min_lag, FAR if max_lag is None else max_lag))
    members: dict[int, list[int]] = {}
    for index, activity in enumerate(problem.activities):
        members.setdefault(activity.job, []).append(index)
    job_row = {job: row for row, job in enumerate(members)}

    tasks: list[tuple[int, ...]] = []
    ways: list[tuple[int, ...]] = []
    claims: list[tuple[int, ...]] = []
    pools: list[int] = []
    arcs: list[tuple[int, ...]] = []
    known: dict[Sequence[Claim], tuple[int, int, bool]] = {}
    shares = 0
    for index, activity in enumerate(problem.activities):
        for option in activity.options:
            if option.claims not in known:
                rows = [(claim.amount, *_append(pools, claim.pools), claim.stays) for claim in option.claims]
                simple = all(len(claim.pools) == 1 for claim in option.claims) and not option.way.shared
                known[option.claims] = (*_append(claims, rows), simple)
        rows_of_ways = [
            (o.duration, NONE if o.calendar is None else o.calendar, *known[o.claims]) for o in activity.options
        ]
        ranges = (*_append(ways, rows_of_ways), *_append(arcs, before[index]), *_append(arcs, after[index]))
        wait, room = activity.wait, _room_for_shares(activity, problem.unit)
        waits = (NONE, NONE, 0) if wait is None else (wait.pool, NONE if wait.after is None else wait.after, wait.since)
        window = (activity.earliest, activity.latest, activity.earliest_end, activity.latest_end)
        tasks.append((job_row[activity.job], *ranges, *window, shares, room, *waits))
        shares += 2 * room

    def in_cells(minute: int | None, default: float) -> float:
        return default if minute is None else (minute - problem.origin) / problem.unit

    soonest = earliest_finishes(problem)
    jobs = [
        (
            *(in_cells(problem.jobs[job].due, FAR), problem.jobs[job].weight, in_cells(problem.floors[job], 0)),
            in_cells(soonest[job], 0),
            *(*_append(pools, indexes), min(problem.activities[index].earliest for index in indexes)),
        )
        for job, indexes in members.items()
    ]
    floor = max(0.0, *(in_cells(floor, 0) for floor in problem.floors))
    open_cells = np.full((len(problem.working), problem.horizon + 1), FAR, np.int32)
    for row, cells in zip(open_cells, problem.open_cells, strict=True):
        row[: len(cells)] = cells
    return Facts(
        tasks=np.array(tasks, TASK),
        ways=np.array(ways, WAY),
        claims=np.array(claims, CLAIM),
        pools=np.array(pools, np.int32),
        arcs=np.array(arcs, ARC),
        jobs=np.array(jobs, JOB),
        let_go=np.array([CLOSED // 2 if pool.holds else PLENTY for pool in problem.pools], np.int32),
        working=np.pad(problem.working.astype(np.int16), ((0, 1), (0, BLOCK)), constant_values=1),
        worked=np.pad(problem.working.cumsum(axis=1, dtype=np.int32), ((0, 0), (1, 0))),
        open_cells=open_cells,
        capacity=np.pad(problem.capacity, ((0, 0), (0, BLOCK))),
        makespan_floor=np.array([floor if problem.objective is Objective.MAKESPAN else -1.0]),
    )


def mirrored(facts: Facts) -> Facts:
    """The problem with time running backwards, and with nothing that is tied to the clock."""
    tasks = facts.tasks.copy()
    for field, source in (("before", "after"), ("after", "before")):
        tasks[field], tasks[f"{field}_end"] = facts.tasks[source], facts.tasks[f"{source}_end"]
    cells = facts.capacity.shape[1]
    tasks["earliest"] = tasks["earliest_end"] = 0
    tasks["latest"] = tasks["latest_end"] = cells - BLOCK
    return facts._replace(tasks=tasks, capacity=facts.capacity.max(axis=1, keepdims=True).repeat(cells, axis=1))


def new_dice(*seeds: int) -> Dice:
    return Dice(np.random.SeedSequence([seed % 2**64 for seed in seeds]).generate_state(1, np.uint64))


def new_board(facts: Facts) -> Board:
    count, pools = len(facts.tasks), len(facts.capacity)
    claims = int((facts.ways["claims_end"] - facts.ways["claims"]).max())
    marks = np.zeros(count, MARK)
    marks["position"] = NONE
    slots = np.zeros(count, SLOT)
    slots["shares"] = facts.tasks["shares"]
    return Board(
        free=facts.capacity.copy(),
        slots=slots,
        shares=np.zeros(2 * int(facts.tasks["room"].sum()), SHARE),
        marks=marks,
        order=np.zeros(count, np.int32),
        heap=np.zeros(count, np.int32),
        supply=np.zeros(BLOCK, np.int16),
        room=np.zeros(pools, np.int32),
        flow=np.zeros((claims, pools), np.int32),
        trail=np.zeros((3, claims), np.int32),
    )


def new_best(board: Board) -> Best:
    return Best(board.slots.copy(), board.shares.copy(), np.full(2, np.inf))


def write(timetable: Timetable, facts: Facts, board: Board) -> bool:
    """Put a timetable in a board's slots and shares. False if a task has more shares than there is room for."""
    slots, rows, shares = [], list[int](), list[Share]()
    tasks = facts.tasks[["ways", "shares", "room"]].tolist()
    for (option, start, end, parts), (ways, first, room) in zip(timetable, tasks, strict=True):
        if len(parts) > room:
            return False
        slots.append((start, end, ways + option, first, len(parts)))
        rows += range(first, first + len(parts))
        shares += parts
    board.slots[:] = np.array(slots, SLOT)
    board.shares[rows] = np.array(shares, SHARE)
    return True


def read(facts: Facts, best: Best) -> list[Slot]:
    shares = best.shares.tolist()
    return [
        Slot(way - ways, start, end, tuple(map(Share._make, shares[first : first + count])))
        for (start, end, way, first, count), ways in zip(best.slots.tolist(), facts.tasks["ways"].tolist(), strict=True)
    ]


def _append(table: list[Any], rows: Iterable[Any]) -> tuple[int, int]:
    first = len(table)
    table += rows
    return first, len(table)


def _room_for_shares(activity: Activity, unit: int) -> int:
    """One for each pool of each claim; for those that hand over between pools, that much again every two hours."""

    def room(claim: Claim, duration: int) -> int:
        relays = 1 if claim.stays or len(claim.pools) == 1 else 4 + duration * unit // 120
        return min(claim.amount, len(claim.pools)) * relays

    return max(sum(room(claim, option.duration) for claim in option.claims) for option in activity.options)
