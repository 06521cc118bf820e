"""The moves of the annealer: which tasks to take out, and in what order and ways to put them back."""

from math import log

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.kernels.chance import below, uniform
from planner.solvers.schedule.search.tables import FAR, NONE, Board, Dice, Facts, Trial

# Shares of the moves, found by trial on depots and garages.
_START_AT_A_LATE_JOB = 0.2
_START_AT_A_WAITING_JOB = 0.6
_WHOLE_JOB = 0.35
_JOB_BY_JOB = 0.35
_ONE_JOB_FIRST_OR_LAST = 0.2
_SHUFFLE_WITHIN_JOB = 0.55
_RIPPLE = 0.1
_RANDOM_WAY = 0.3
_RIPPLE_REACH = 3  # how far a ripple goes on, in stays of its first job
_MORE_JOBS = 1.8  # the mean of the number of jobs that join the first two


@compiled
def _first_job(facts: Facts, dice: Dice, trial: Trial) -> int:
    """Any job, but more often one that is late, or that finishes after it could."""
    job, kind = below(dice, len(facts.jobs)), uniform(dice)
    for _ in range(len(facts.jobs) if kind < _START_AT_A_LATE_JOB + _START_AT_A_WAITING_JOB else 0):
        if trial.finishes[job] > (facts.jobs[job].due if kind < _START_AT_A_LATE_JOB else facts.jobs[job].soonest):
            break
        job = below(dice, len(facts.jobs))
    return job


@compiled
def _present(facts: Facts, trial: Trial, first: int, since: int, until: float) -> int:
    """Put the first job in `chosen`, and after it all that are in the workshop in a period. Returns their number."""
    chosen, finishes = trial.chosen, trial.finishes
    chosen[0], near = first, 1
    for other in range(len(facts.jobs)):
        if other != first and finishes[other] >= since and facts.jobs[other].earliest <= until:
            chosen[near] = other
            near += 1
    return near


@compiled
def _a_few(dice: Dice, trial: Trial, near: int) -> int:
    """Bring a few of the first `near` jobs of `chosen` to the front, behind the first. Returns their number."""
    chosen = trial.chosen
    count = min(near, int(2 - _MORE_JOBS * log(1 - uniform(dice))))
    for place in range(1, count):
        other = place + below(dice, near - place)
        chosen[place], chosen[other] = chosen[other], chosen[place]
    return count


@compiled
def propose(facts: Facts, board: Board, dice: Dice, trial: Trial) -> tuple[int, int]:
    """Choose jobs, and put their tasks from some moment on in the order, marked. Returns the numbers of both."""
    slots, marks = board.slots, board.marks
    first = _first_job(facts, dice, trial)
    job = facts.jobs[first]
    pivot = facts.pools[job.tasks + below(dice, job.tasks_end - job.tasks)]
    cut = job.earliest if uniform(dice) < _WHOLE_JOB else slots[pivot].start
    span = trial.finishes[first] - cut + 1
    # In a ripple one job shifts and all around it close up or give way. That is slow, but frees a crowded plan.
    ripple = uniform(dice) < _RIPPLE
    jobs = _present(facts, trial, first, cut, trial.finishes[first] + ripple * _RIPPLE_REACH * span)
    jobs, count, style = jobs if ripple else _a_few(dice, trial, jobs), 0, uniform(dice)
    for place in range(jobs):
        job = facts.jobs[trial.chosen[place]]
        if ripple:
            offset = 0.0 if place else (2 * uniform(dice) - 1) * span
        elif style < _JOB_BY_JOB:
            offset = uniform(dice) * FAR
        elif style < _JOB_BY_JOB + _ONE_JOB_FIRST_OR_LAST:
            offset = 0.0 if place else (-FAR if uniform(dice) < 0.5 else FAR)
        else:  # interleaved, each job somewhat earlier or later than it was
            offset = (2 * uniform(dice) - 1) * span
        shuffle = span * uniform(dice) if not ripple and uniform(dice) < _SHUFFLE_WITHIN_JOB else 0.0
        free_choice = 0.0 if ripple and place else uniform(dice)
        for task in facts.pools[job.tasks : job.tasks_end]:
            slot, entry, mark = slots[task], facts.tasks[task], marks[task]
            if slot.end <= cut and slot.start < cut:
                continue
            board.order[count] = task
            count += 1
            mark.key, mark.way = slot.start + offset + (shuffle + 0.5) * (uniform(dice) - 0.5), slot.way
            if entry.ways_end - entry.ways > 1:
                if task == pivot and uniform(dice) < _RANDOM_WAY:
                    mark.way = entry.ways + below(dice, entry.ways_end - entry.ways)
                elif uniform(dice) < free_choice:
                    mark.way = NONE
    return jobs, count
