"""The list solver: a first plan by a priority rule, then local improvement."""

from collections.abc import Callable
from random import Random
from typing import Any

from planner.domain.conflicts import Cause, Reason
from planner.domain.line.stations import has_station_limits
from planner.domain.model import Job, Objective, TaskId
from planner.domain.slots.diary import NEVER
from planner.domain.spans import Minute
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.named.board import Board
from planner.solvers.schedule.run import Run

NAME = "list"


def first_board(brief: Brief, give_up: Callable[[], bool] = lambda: False) -> tuple[Board, dict[TaskId, Reason]]:
    """Everything put down once, and the tasks that found no place.

    Work that fixed work waits for goes first. If some of it still misses its time, it is put where it does fit,
    so that the checker can say what clashes.
    """
    urgency = dict(brief.deadlines)
    if has_station_limits(brief.plan):  # a train under way stands in a station until it moves on
        started = {brief.plan.job_of[task].id for task in (*brief.fixed, *brief.pinned_starts)}
        urgency = {t: brief.heads[t] for t in brief.ways if brief.plan.job_of[t].id in started} | urgency
    rule = _priority_rule(brief)
    tasks = [task for task in brief.ways if task not in brief.pinned_starts]
    for _ in range(4):
        board = Board(brief)
        board.put_pinned()
        order = board.in_order({task: (urgency.get(task, NEVER), rule(task)) for task in tasks})
        failed = board.put_all(order, give_up=give_up)
        squeezed = [task for task, reason in failed.items() if task in urgency and reason.cause is Cause.NO_ROOM]
        if not squeezed:
            return board, failed
        urgency |= dict.fromkeys(squeezed, min(urgency.values()) - 1)
    for task in (task for task in failed if task in brief.deadlines):
        if placement := board.first_fit(task, brief.heads[task]):
            board.put(placement)
    return board, failed


def improve(run: Run, board: Board, until: Callable[[], bool] = lambda: False) -> None:
    """Take out a few jobs that are in the workshop together and put them back in another order, if that is no worse."""
    plan, brief, random = board.plan, board.brief, Random(run.request.seed)
    loose = (brief.ways.keys() & board.schedule.keys()) - brief.pinned_starts.keys()
    movable = {job.id: [task.id for task in job.tasks if task.id in loose] for job in plan.jobs}
    jobs = [job for job in plan.jobs if movable[job.id]]
    finishes = {job.id: _finish(board, job) for job in jobs}
    cost = published = _cost(board, jobs, finishes)
    for _ in run.steps() if jobs else ():
        if until():
            break
        chosen = _neighbours(jobs, finishes, random)
        old = [board.lift(task) for job in chosen for task in movable[job.id]]
        rank = {job.id: random.random() if len(chosen) > 1 else 0 for job in chosen}
        spread = random.choice((0, 2, 8)) * sum(p.end - p.start for p in old) / len(old)
        priority = {p.task: (rank[plan.job_of[p.task].id], p.start + random.gauss(0, spread)) for p in old}
        failed = board.put_all(board.in_order(priority))
        tried = finishes if failed else finishes | {job.id: _finish(board, job) for job in chosen}
        if not failed and (new_cost := _cost(board, jobs, tried)) <= cost:
            cost, finishes = new_cost, tried
        else:
            for task in priority.keys() - failed.keys():
                board.lift(task)
            for placement in old:
                board.put(placement)
        if cost < published and run.ready_for_offer():
            published = cost
            run.offer(board.schedule, NAME)
    if cost < published and not run.overdue():
        run.offer(board.schedule, NAME)


def _priority_rule(brief: Brief) -> Callable[[TaskId], Any]:
    """Job by job, soonest done first; for makespan the longest chain first, unless something ties a job together."""
    plan, tails = brief.plan, brief.tails
    tied = has_station_limits(plan) or any(link.max_lag is not None for link in plan.links)
    if plan.objective is Objective.MAKESPAN and not tied and all(job.due is None for job in plan.jobs):
        return lambda task: -tails[task]

    def soonest(job: Job) -> float:
        done = max(plan.free_from, job.release) + sum(brief.shortest.get(task.id, 0) for task in job.tasks) / 4
        return done if job.due is None else (3 * done + job.due) / 4

    rank = {job.id: index for index, job in enumerate(sorted(plan.jobs, key=soonest))}
    return lambda task: (rank[plan.job_of[task].id], -tails[task])


def _neighbours(jobs: list[Job], finishes: dict[str, Minute], random: Random) -> list[Job]:
    first = random.choice(jobs)
    along = [job for job in jobs if job.release <= finishes[first.id] and finishes[job.id] >= first.release]
    others = [job for job in along if job is not first]
    return [first, *random.sample(others, min(len(others), random.randint(0, 3)))]


def _finish(board: Board, job: Job) -> Minute:
    return max(board.schedule[task.id].end for task in job.tasks if task.id in board.schedule)


def _cost(board: Board, jobs: list[Job], finishes: dict[str, Minute]) -> tuple[float, ...]:
    lateness = sum(job.weight * job.lateness(finishes[job.id]) for job in jobs)
    makespan = max(finishes.values(), default=0) if board.plan.objective is Objective.MAKESPAN else 0
    return lateness, makespan, sum(job.weight * finishes[job.id] for job in jobs)
