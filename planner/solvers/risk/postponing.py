"""Two ways to move tasks later by wished amounts, each keeping every rule and making no job late or later."""

from collections.abc import Callable, Sequence

from planner.domain.edits import moved
from planner.domain.model import Kind, Placement, ResourceId
from planner.domain.plan import Plan
from planner.domain.slots.staffing import earliest
from planner.solvers.risk.chain import Arc, Chain
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.named.board import Board

STEP = 5  # minutes; nobody plans more finely


def pushed_on(chain: Chain, wishes: Sequence[int]) -> Plan | None:
    """Each task at the first valid time from its wish on, with other resources if need be. None if that fails."""
    plan = chain.plan
    starts = {p.task: p.start + wish for p, wish in zip(chain.placements, wishes, strict=True) if plan.is_loose(p)}
    board = Board(Brief.of(plan, frozenset(starts)), loyal=True)
    if board.put_all(board.in_order({task: plan.schedule[task].start for task in board.brief.ways}), starts):
        return None
    pushed = board.brief.result(board.schedule)
    if len(pushed.schedule) < len(plan.schedule):
        return None
    for job in plan.jobs:
        if (deadline := chain.deadline(job)) is not None and any(
            pushed.schedule[t.id].end > deadline for t in job.tasks
        ):
            return None
    return pushed


def held_back(chain: Chain, wishes: Sequence[int], stopped: Callable[[], bool] = lambda: False) -> Plan:
    """Each task as near to its wish as it can get without passing it, on the same tracks and machines.

    The last task moves first, and each move keeps the whole schedule valid.
    """
    plan = chain.plan
    board = Board(Brief.of(plan))
    for placement in chain.placements:
        if placement.task not in board.schedule:
            board.put(placement)
    followers: list[list[Arc]] = [[] for _ in wishes]
    for arc in chain.arcs:
        followers[arc.before // 2].append(arc)
    deadlines = {job.id: chain.deadline(job) for job in plan.jobs}
    shifts = [0] * len(wishes)
    for task in (event // 2 for event in reversed(chain.order) if event % 2 == 0):
        placement, most = chain.placements[task], wishes[task]
        if stopped():
            break
        if not plan.is_loose(placement):
            continue
        for arc in followers[task]:
            # Where a follower is held back, the buffers before it shrink in proportion rather than the last vanishing.
            gap, follower = chain.gap(arc), arc.after // 2
            if wishes[task] > gap:
                share = min(1, (wishes[task] - gap) / max(1, wishes[follower]))
                most = min(most, gap + round(shifts[follower] * share))
        shifts[task] = _move(board, placement, most, deadlines[plan.job_of[placement.task].id])
    return plan.with_schedule({task: board.schedule[task] for task in plan.schedule})


def _move(board: Board, placement: Placement, most: int, deadline: int | None) -> int:
    """Try the whole shift, and else bisect for a smaller one that is valid. Returns the shift made."""
    valid, invalid = 0, most // STEP + 1
    steps = invalid - 1
    while steps > valid:
        if _try_start(board, placement, placement.start + steps * STEP, deadline):
            valid = steps
        else:
            invalid = steps
        steps = (valid + invalid) // 2
    return valid * STEP


def _try_start(board: Board, placement: Placement, start: int, deadline: int | None) -> bool:
    later = moved(board.plan, placement, start)
    if later.start != start or (deadline is not None and later.end > deadline):
        return False
    if _take(board, later):
        return True
    restaffed = _restaffed(board, later)
    return restaffed is not None and _take(board, restaffed)


def _take(board: Board, placement: Placement) -> bool:
    board.put_back(placement)
    return board.schedule[placement.task] is placement


def _restaffed(board: Board, placement: Placement) -> Placement | None:
    """The same work at the same time and place, with the mechanics who are there then."""
    task, start = placement.task, placement.start
    ways = (way for way in board.brief.ways[task] if (way.mode, way.calendar) == (placement.mode, placement.calendar))
    current = board.lift(task)
    found = (earliest(board.diary, task, way, start, start, [use.resource for use in placement.uses]) for way in ways)
    same = next((new for new in found if new and _places(board.plan, new) == _places(board.plan, placement)), None)
    board.put(current)
    return same


def _places(plan: Plan, placement: Placement) -> set[ResourceId]:
    return {key for key in placement.resources if plan.resource[key].kind is not Kind.MECHANIC}
