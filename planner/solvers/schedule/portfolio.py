"""A run from start to end: a first plan at once, then the chosen solver's members on their threads."""

from threading import Event

from planner.domain.checker import check_result
from planner.domain.plan import Plan
from planner.solvers.result import NoPlanError, Request, Result, Watcher
from planner.solvers.schedule.named import listing
from planner.solvers.schedule.run import Run


def run_solver(plan: Plan, request: Request, watch: Watcher | None, stop: Event | None) -> Result:
    run = Run(plan, request, watch, stop)
    board, run.reasons = listing.first_board(run.brief)
    if plan.schedule:
        run.offer(plan.schedule, "given", doubtful=True)
    run.offer(board.schedule, listing.NAME, doubtful=True)
    if run.best is None:
        pinned = {task: plan.schedule[task] for task in run.brief.pinned_starts}
        raise NoPlanError(tuple(check_result(plan, run.brief.result(pinned | board.schedule))))
    listing.improve(run, board)
    return run.close()
