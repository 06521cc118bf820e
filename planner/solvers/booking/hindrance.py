"""Why a job does not fit in free time: found by taking away what may be in the way, and trying again."""

from dataclasses import replace

from planner.domain.booking.placing import Placing, pausing
from planner.domain.figures import finish_of
from planner.domain.model import JobId, Kind
from planner.domain.plan import Plan
from planner.domain.why import Because, Spell, why_not_earlier
from planner.domain.why.alone import least_finish
from planner.domain.why.obstacles import Obstacles, options_for
from planner.solvers.booking.free_time import in_free_time, in_time, terms, unplaced


def explained(placing: Placing, board: Plan) -> tuple[Placing, bool]:
    """With its cause, given the board without the job; and whether it is sure that no moves can help."""
    job, tasks = board.job[placing.job], unplaced(board, placing.job)
    empty = _cleared(board, job.id, set(board.resource))
    alone = in_free_time(empty, job.id)
    if in_time(alone, job.id):
        return replace(placing, obstacle=_taken(board, job.id, alone)), False
    placing = replace(placing, needs_pauses=in_time(in_free_time(pausing(empty, tasks, True), job.id), job.id))
    if not unplaced(alone, job.id):
        hopeless = not tasks or job.lateness(least_finish(board, job)) > 0
        return replace(placing, alone=finish_of(alone, job)), hopeless
    strict = terms(empty, job.id)[0]
    stuck = (answer.steps[-1] for task in tasks if not (answer := why_not_earlier(strict, task)).moves)
    obstacle = next((step for step in stuck if step.cause is not Because.NO_ROOM), None)
    return replace(placing, obstacle=obstacle), obstacle is not None


def _taken(board: Plan, job: JobId, alone: Plan) -> Spell | None:
    """Other work on the one skill that keeps the job out, lifts and tracks first; else the first work it meets."""
    tasks = unplaced(board, job)
    skills = dict.fromkeys(need.skill for task in tasks for mode in board.task[task].modes for need in mode.needs)
    groups = sorted(
        map(board.with_skill, skills), key=lambda able: (any(r.kind is Kind.MECHANIC for r in able), len(able))
    )
    freed = (in_free_time(_cleared(board, job, {resource.id for resource in able}), job) for able in groups)
    wished, obstacles = next((plan for plan in freed if in_time(plan, job)), alone), Obstacles(board)
    for wish in sorted((wished.schedule[task] for task in tasks), key=lambda placement: placement.start):
        options = options_for(board, wish.task)
        same = [way for way in options if (way.mode, way.calendar) == (board.mode_of(wish), wish.calendar)]
        if obstacle := obstacles.at(wish.task, options, wish.start) or obstacles.at(wish.task, same, wish.start):
            return obstacle
    return None


def _cleared(board: Plan, job: JobId, resources: set[str]) -> Plan:
    """As if the other jobs did without these resources."""
    others = (old for task, old in board.schedule.items() if board.job_of[task].id != job)
    using = (old for old in others if not resources.isdisjoint(old.resources))
    return board.with_placements(
        replace(old, uses=tuple(use for use in old.uses if use.resource not in resources)) for old in using
    )
