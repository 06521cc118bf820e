"""Plans that keep to the given schedule, so that optimising after a drag moves no more than it has to."""

from collections.abc import Iterator

from planner.domain.conflicts import Reason
from planner.domain.figures import finish_of
from planner.domain.model import Objective, TaskId
from planner.domain.slots.diary import NEVER
from planner.solvers.schedule.named.board import Board
from planner.solvers.schedule.run import Run


def kept_boards(run: Run) -> Iterator[tuple[Board, dict[TaskId, Reason]]]:
    """The given order: first with tasks only pushed later, then also drawn forward where that gains something.

    Each board comes with the tasks that found no place on it.
    """
    brief, given = run.brief, run.brief.plan.schedule
    starts = {task: given[task].start for task in brief.ways if task in given and task not in brief.pinned_starts}
    if not starts or run.over():
        return
    loose = (task for task in brief.ways if task not in brief.pinned_starts)
    # Pinned work does not wait, so what it waits for goes no later than it must.
    priority = {task: min(starts.get(task, NEVER), brief.deadlines.get(task, NEVER)) for task in loose}
    pushed = Board(brief, loyal=True)
    order = pushed.in_order(priority)
    pushed.put_pinned()
    failed = pushed.put_all(order, {task: min(start, priority[task]) for task, start in starts.items()}, run.overdue)
    if not run.overdue():
        yield pushed, failed
    if not run.over():
        drawn = Board(brief, loyal=True)
        drawn.put_pinned()
        failed = drawn.put_all(order, give_up=run.overdue)
        if not run.overdue():
            undo_idle_moves(drawn)
            yield drawn, failed


def undo_idle_moves(board: Board) -> None:
    """Put back each task that may end where it did at no cost: the last first, which makes room for the others."""
    plan = board.plan.with_schedule(board.schedule)
    limits = {job.id: finish for job in plan.jobs if (finish := finish_of(plan, job)) is not None}
    if plan.objective is Objective.MAKESPAN:
        makespan = max(limits.values(), default=0)
        dues = {job.id: NEVER if job.due is None else job.due for job in plan.jobs}
        limits = {job: max(finish, min(makespan, dues[job])) for job, finish in limits.items()}
    for given in sorted(board.brief.sound.values(), key=lambda placement: -placement.start):
        if board.schedule.get(given.task, given) is not given and given.end <= limits[plan.job_of[given.task].id]:
            board.put_back(given)
