"""Simulated annealing. A move takes out a few jobs that are in the workshop together and decodes only those again."""

from math import log

from planner.solvers.schedule.search.kernels.board import clear, keep, occupy_all
from planner.solvers.schedule.search.kernels.chance import below, uniform
from planner.solvers.schedule.search.kernels.decoder import decode
from planner.solvers.schedule.search.kernels.jit import compiled
from planner.solvers.schedule.search.tables import FAR, NONE, Best, Board, Dice, Facts, Trial, Tune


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


@compiled
def _propose(facts: Facts, board: Board, dice: Dice, trial: Trial, T: Tune) -> tuple[int, int]:
    """Fill `chosen` with jobs, and the order and marks with their tasks from some moment on. Returns both counts."""
    slots, marks, finishes, chosen = board.slots, board.marks, trial.finishes, trial.chosen
    first = below(dice, len(facts.jobs))
    job = facts.jobs[first]
    pivot = facts.pools[job.tasks + below(dice, job.tasks_end - job.tasks)]
    cut = job.earliest if uniform(dice) < T.p[0] else slots[pivot].start
    span = finishes[first] - cut + 1

    chosen[0], near = first, 1
    for other in range(len(facts.jobs)):
        if other != first and finishes[other] >= cut and facts.jobs[other].earliest <= finishes[first] + T.p[9] * span:
            chosen[near] = other
            near += 1
    jobs = min(near, 1 + int(T.p[1] - T.p[2] * log(1 - uniform(dice))))
    for place in range(1, jobs):
        other = place + below(dice, near - place)
        chosen[place], chosen[other] = chosen[other], chosen[place]

    style = uniform(dice)
    if uniform(dice) < T.p[10]:
        cut = 0
    count = 0
    for place in range(jobs):
        job = facts.jobs[chosen[place]]
        if style < T.p[3]:  # job by job, in any order
            offset = uniform(dice) * FAR
        elif style < T.p[3] + T.p[4]:  # one job before or after all the others
            offset = 0.0 if place else (-FAR if uniform(dice) < 0.5 else FAR)
        elif style < T.p[3] + T.p[4] + T.p[11]:
            offset = 0.0 if place else (uniform(dice) - 0.5) * span * T.p[5]
        else:  # interleaved much as they were
            offset = (uniform(dice) - 0.5) * span * T.p[5]
        shuffle = span * uniform(dice) * T.p[7] if uniform(dice) < T.p[6] else 0.0
        rechoose = uniform(dice)
        for task in facts.pools[job.tasks : job.tasks_end]:
            slot, entry = slots[task], facts.tasks[task]
            if slot.end < cut or (slot.end == cut and slot.start < cut):
                continue
            board.order[count] = task
            count += 1
            marks[task].key = slot.start + offset + (shuffle + 0.5) * (uniform(dice) - 0.5)
            marks[task].way = NONE if uniform(dice) < rechoose + T.p[8] else slot.way
            if task == pivot and uniform(dice) < 0.3:
                marks[task].way = entry.ways + below(dice, entry.ways_end - entry.ways)
    return jobs, count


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
    T: Tune,
) -> None:
    """Try some moves at one temperature."""
    finishes, saved, chosen = trial.finishes, trial.saved, trial.chosen
    lateness, value, energy = _cost(facts, trial, lateness_weight)
    if (lateness, value) < (best.cost[0], best.cost[1]):
        keep(board, best, lateness, value)
    for _ in range(moves):
        jobs, count = _propose(facts, board, dice, trial, T)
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
