"""Simulated annealing. A move takes out a few jobs that are in the workshop together and decodes only those again."""

from math import log

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.kernels.board import clear, keep, occupy_all
from planner.solvers.schedule.search.kernels.chance import uniform
from planner.solvers.schedule.search.kernels.decoder import decode
from planner.solvers.schedule.search.kernels.moves import propose
from planner.solvers.schedule.search.tables import Best, Board, Dice, Facts, Trial


@compiled
def _finish(facts: Facts, board: Board, job: int) -> float:
    entry = facts.jobs[job]
    finish: float = entry.floor
    for task in facts.pools[entry.tasks : entry.tasks_end]:
        finish = max(finish, board.slots[task].end)
    return finish


@compiled
def _cost(facts: Facts, trial: Trial, lateness_weight: float) -> tuple[float, float, float]:
    """Lateness, the objective, and the energy that annealing follows."""
    finishes = trial.finishes
    lateness = total = 0.0
    makespan = facts.makespan_floor[0]
    for index in range(len(finishes)):
        job, finish = facts.jobs[index], finishes[index]
        lateness += job.weight * max(0.0, finish - job.due)
        total += job.weight * finish
        makespan = max(makespan, finish)
    if facts.makespan_floor[0] < 0:
        return lateness, total, lateness_weight * lateness + total
    # Makespan alone is flat almost everywhere; the mean finish shows which way is down.
    return lateness, makespan, lateness_weight * lateness + makespan + total / len(finishes)


def lay_out(facts: Facts, board: Board, trial: Trial) -> None:
    """Work out the free capacity and the jobs' finishes from the board's slots."""
    clear(facts, board)
    occupy_all(facts, board, len(board.order), 1)
    for job in range(len(facts.jobs)):
        trial.finishes[job] = _finish(facts, board, job)


def anneal(
    facts: Facts,
    board: Board,
    dice: Dice,
    best: Best,
    trial: Trial,
    moves: int,
    temperature: float,
    lateness_weight: float,
) -> None:
    """Try some moves at one temperature."""
    finishes, saved, chosen = trial.finishes, trial.saved, trial.chosen
    lateness, value, energy = _cost(facts, trial, lateness_weight)
    if (lateness, value) < (best.cost[0], best.cost[1]):
        keep(board, best, lateness, value)
    for _ in range(moves):
        jobs, count = propose(facts, board, dice, trial)
        occupy_all(facts, board, count, -1)
        for task in board.order[:count]:
            slot, entry = board.slots[task], facts.tasks[task]
            saved[task] = slot
            slot.shares = entry.shares + (entry.room if slot.shares == entry.shares else 0)
        if decode(facts, board, dice, count):
            for job in chosen[:jobs]:
                finishes[job] = _finish(facts, board, job)
            lateness, value, tried = _cost(facts, trial, lateness_weight)
            if (lateness, value) < (best.cost[0], best.cost[1]):
                keep(board, best, lateness, value)
            if tried <= energy - temperature * log(1 - uniform(dice)):
                energy = tried
                continue
            occupy_all(facts, board, count, -1)
        for task in board.order[:count]:
            board.slots[task] = saved[task]
        occupy_all(facts, board, count, 1)
        for job in chosen[:jobs]:
            finishes[job] = _finish(facts, board, job)
