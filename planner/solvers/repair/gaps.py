"""A quick repair that moves few tasks: all that can stay does, and the rest goes into the gaps that are left."""

from collections.abc import Collection
from heapq import heapify, heappop, heappush

from planner.domain.model import TaskId
from planner.domain.plan import Schedule
from planner.domain.slots.diary import NEVER
from planner.solvers.budget import Budget
from planner.solvers.repair.damage import Damage
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.named.board import Board


def fill_gaps(brief: Brief, damage: Damage, placed: Collection[TaskId], budget: Budget) -> Schedule | None:
    """None if a task finds no gap. Only the links into a task are looked at, so the result has to be checked."""
    plan, board = brief.plan, Board(brief)
    board.put_pinned()
    starts = {task: old.start for task, old in plan.schedule.items()}
    tasks = {task for task in brief.ways if task in placed and task not in board.schedule}
    waiting = {task: sum(link.before in tasks for link in plan.links_into[task]) for task in tasks}
    ready = [(False, starts.get(task, NEVER), task) for task in tasks if not waiting[task]]
    heapify(ready)
    while ready:
        homeless, start, task = heappop(ready)
        if homeless:
            if budget.over() or board.put_all([task], starts):
                return None
        elif (home := damage.homes.get(task)) and _is_ready(board, task, home.start) and board.diary.has_room(home):
            board.put(home)
        else:
            heappush(ready, (True, start, task))
            continue
        for link in plan.links_from[task]:
            if link.after in waiting:
                waiting[link.after] -= 1
                if not waiting[link.after]:
                    heappush(ready, (False, starts.get(link.after, NEVER), link.after))
    return board.schedule if len(board.schedule) == len(placed) else None


def _is_ready(board: Board, task: TaskId, start: int) -> bool:
    ends = ((board.schedule.get(link.before), link.min_lag) for link in board.plan.links_into[task])
    return all(before is not None and before.end + lag <= start for before, lag in ends)
