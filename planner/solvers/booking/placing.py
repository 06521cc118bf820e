"""The steps of placing a job: the backlog first, then free time, then the fewest moves."""

from dataclasses import replace

from planner.domain.booking.placing import Placing, is_waited_for, pausing
from planner.domain.checker import check, check_result
from planner.domain.diff import differences
from planner.domain.model import CrewWork, JobId, TaskId
from planner.domain.plan import Plan
from planner.solvers.booking.backlog import Backlog
from planner.solvers.booking.free_time import in_free_time, in_time, unplaced
from planner.solvers.booking.hindrance import explained
from planner.solvers.budget import Budget

_BACKLOG = Backlog()


def placed(given: Plan, job: JobId, budget: Budget) -> Placing:
    if in_time(given, job):
        return Placing(given, job, True)
    lifted = {task.id for task in given.job[job].tasks if (old := given.schedule.get(task.id)) and given.is_loose(old)}
    rest = given.with_schedule({task: old for task, old in given.schedule.items() if task not in lifted})
    board = _BACKLOG.placed(rest, job, budget.part(0.3))
    known, cut_short, free = set(check(given)), False, in_free_time(board, job)
    if divisible := [] if in_time(free, job) else _divisible(board, job):
        given, board = pausing(given, divisible, True), pausing(board, divisible, True)
        free = in_free_time(board, job)

    def checked(found: Plan) -> Plan | None:
        result = _as_written(given, found)
        return result if known.issuperset(check_result(given, result)) else None

    result = checked(free) or checked(board) or given
    placing = Placing(result, job, in_time(result, job))
    if not placing.placed:
        placing, hopeless = explained(placing, board)
        cut_short = not hopeless
    if cut_short and not budget.over():
        from planner.solvers.booking.making_room import Room  # OR-Tools is slow to import

        held = {task for conflict in known for task in conflict.tasks}
        held.update(task.id for other in given.jobs if is_waited_for(other) for task in other.tasks)
        movable = {task for task, old in board.schedule.items() if board.is_loose(old) and task not in held}
        room = Room(board, job, movable, given.schedule)
        for found in filter(None, map(checked, room.ways(budget))):
            placing = Placing(found, job, True) if in_time(found, job) else placing
        cut_short = not room.complete
    after = _whole_again(placing.plan, divisible)
    paused = tuple(task for task in divisible if after.task[task].pausable)
    moved = differences(after.with_schedule({**after.schedule, **rest.schedule}), after)
    along = tuple(other.id for other in given.jobs if other.id != job and unplaced(given, other.id))
    return replace(placing, plan=after, changes=tuple(moved), along=along, paused=paused, cut_short=cut_short)


def _divisible(plan: Plan, job: JobId) -> list[TaskId]:
    """An amount of work for a crew can be put down over a break. A fixed duration may be paint that dries."""
    tasks = () if is_waited_for(plan.job[job]) else (plan.task[task] for task in unplaced(plan, job))
    return [task.id for task in tasks if isinstance(task.shape, CrewWork) and not task.pausable]


def _whole_again(plan: Plan, tasks: list[TaskId]) -> Plan:
    """Those of the tasks that turned out to need no pause are as they were written."""
    whole = [task for task in tasks if task not in plan.schedule or len(plan.working(plan.schedule[task])) < 2]
    unbroken = (replace(plan.schedule[task], calendar=None) for task in whole if task in plan.schedule)
    return pausing(plan.with_placements(unbroken), whole, False) if whole else plan


def _as_written(given: Plan, found: Plan) -> Plan:
    """The given plan with a schedule, less the tasks that only had room held for them and those that wait for these."""
    placements = dict(found.schedule)
    for task in (task for task in given.linked_order if task in placements and task not in given.schedule):
        held = placements[task].calendar and not given.task[task].pausable
        if held or any(link.before not in placements for link in given.links_into[task]):
            del placements[task]
    return given.with_schedule(placements)
