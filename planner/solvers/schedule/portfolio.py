"""A run from start to end: a first plan at once, then the chosen solver's members, each on a thread."""

from itertools import count
from threading import Event

from planner.domain.checker import check_result
from planner.domain.plan import Plan
from planner.solvers.result import NoPlanError, Request, Result, Watcher
from planner.solvers.schedule.line import member
from planner.solvers.schedule.line.member import LineMember
from planner.solvers.schedule.named import listing
from planner.solvers.schedule.named.board import Board
from planner.solvers.schedule.named.keeping import kept_boards, undo_idle_moves
from planner.solvers.schedule.run import Run

_STEPS_PER_JOB = 30
_MOST_RESCUED = 1000  # tasks
_SEARCHES = ("auto", "search", listing.NAME)  # the solvers that reorder the trains of a line
_SETTING_UP = 8  # times as long as handing in a plan, for the other solvers on a large line


def run_solver(plan: Plan, request: Request, watch: Watcher | None, stop: Event | None) -> Result:
    run = Run(plan, request, watch, stop)
    line = LineMember.of(run)
    board = _start(run, line)
    large = line is not None and line.traffic.is_large
    if line and request.solver in _SEARCHES:
        if request.solver == "auto":
            line.prove()
        line.improve(1 if large else 0.3)
    if run.over() or (large and (request.solver in _SEARCHES or run.left() < _SETTING_UP * run.offer_seconds)):
        return _closed(run)
    return _improved(run, board if board and run.result.found_by != member.NAME else _board_of_best(run))


def _start(run: Run, line: LineMember | None) -> Board | None:
    """Give the run a plan. List scheduling is slow on a crowded line, so there it only stands in."""
    plan, timetable = run.brief.plan, line is not None and line.traffic.is_mostly_trains
    if line and timetable and (line.offer_first_plan() or (run.best and line.traffic.is_large)):
        return None
    if (board := _offer_first_plans(run)) is None:
        return None
    if line and not timetable:
        line.offer_first_plan()
    may_rescue = run.request.solver != listing.NAME and len(run.brief.ways) <= _MOST_RESCUED and not run.over()
    if may_rescue and run.left_out_too_much():
        from planner.solvers.schedule.exact.rescue import rescue  # OR-Tools is slow to import

        rescue(run, board.schedule)
    if run.best is None:
        pinned = {task: plan.schedule[task] for task in run.brief.pinned_starts}
        raise NoPlanError(tuple(check_result(plan, run.brief.result(pinned | board.schedule))))
    return board


def _improved(run: Run, board: Board) -> Result:
    # Setting up the pooled problem takes about half as long as handing in a plan.
    if run.request.solver != listing.NAME and run.left() > run.offer_seconds / 2:
        from planner.solvers.schedule.pooled.building import holds_work_back
        from planner.solvers.schedule.teams import work_together

        if holds_work_back(run.brief):
            _improve_held_work(run)
        if work_together(run, board):
            return _closed(run)
    if not run.over():
        listing.improve(run, _board_of_best(run))
    return _closed(run)


def _closed(run: Run) -> Result:
    """Selected tasks whose move gains nothing go back: the planner is watching each of them."""
    if run.request.tasks is not None and run.result.found_by != "given" and not (run.stopped or run.overdue()):
        board = _board_of_best(run)
        undo_idle_moves(board)
        if board.schedule != run.result.plan.schedule:
            run.offer(board.schedule, run.result.found_by, doubtful=True, or_equal=True)
    return run.close()


def _offer_first_plans(run: Run) -> Board | None:
    """Of equally good plans the first stays, so those closest to the given one go first.

    Returns the fresh one, unless there was no time for it and another plan will do.
    """
    brief, given = run.brief, run.brief.plan.schedule
    complete = given.keys() >= brief.ways.keys()
    if complete:
        run.offer(given, "given", doubtful=True)
    for kept, reasons in kept_boards(run):
        run.reasons = reasons
        run.offer(kept.schedule, listing.NAME, doubtful=True)
    fresh = None
    if not run.overdue():
        board, reasons = listing.first_board(brief, run.overdue)
        if not run.overdue():
            fresh, run.reasons = board, reasons
    if given and not complete:  # only now is it known why its missing tasks have no place
        run.offer(given, "given", doubtful=True)
    if fresh:
        run.offer(fresh.schedule, listing.NAME, doubtful=True)
    return fresh


def _improve_held_work(run: Run) -> None:
    """List scheduling can move what the other methods have to leave where it is, so it goes first."""
    steps, most_steps, leave = count(), _STEPS_PER_JOB * len(run.brief.plan.jobs), run.left() * 0.7
    listing.improve(run, _board_of_best(run), lambda: next(steps) > most_steps or run.left() < leave)


def _board_of_best(run: Run) -> Board:
    board = Board(run.brief, loyal=True)
    for placement in run.result.plan.schedule.values():
        if placement.task not in run.brief.fixed:
            board.put(placement)
    return board
