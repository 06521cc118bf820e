"""A run from start to end: a first plan at once, then the chosen solver's members, each on a thread."""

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
    if run.left_out_too_much() and request.solver != listing.NAME:
        from planner.solvers.schedule.exact.rescue import rescue

        rescue(run, board.schedule)
    if run.best is None:
        pinned = {task: plan.schedule[task] for task in run.brief.pinned_starts}
        raise NoPlanError(tuple(check_result(plan, run.brief.result(pinned | board.schedule))))
    # Setting up the pooled problem takes about as long as handing in a plan.
    if request.solver != listing.NAME and run.left() > run.offer_seconds / 2:
        from planner.solvers.schedule.teams import work_together

        if work_together(run, board):
            return run.close()
    if board.schedule.keys() == run.result.plan.schedule.keys():
        listing.improve(run, board)
    return run.close()
