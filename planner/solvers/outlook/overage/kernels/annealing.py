"""Simulated annealing over start days. Every step is priced exactly, and none breaks a window or a link."""

from math import inf, log

from planner.solvers.outlook.overage.kernels import flows
from planner.solvers.outlook.overage.kernels.arrays import (
    CELLS,
    DICE,
    LEAST,
    MOVED,
    OVERAGE,
    STACKED,
    Change,
    Network,
    Tasks,
    Walk,
)

MODULUS = 2**31 - 1


def below(walk: Walk, limit: int) -> int:
    """Lehmer's random numbers, which need no more than 64 bits."""
    walk.numbers[DICE] = walk.numbers[DICE] * 48271 % MODULUS
    return walk.numbers[DICE] * limit >> 31  # type: ignore[no-any-return]


def put(walk: Walk, change: Change, task: int, option: int) -> None:
    if option == walk.trial[task]:
        return
    if walk.trial[task] == walk.starts[task]:
        change.moved[change.counts[MOVED]] = task
        change.counts[MOVED] += 1
    walk.trial[task] = option
    if not change.stacked[task]:
        change.stack[change.counts[STACKED]], change.stacked[task] = task, 1
        change.counts[STACKED] += 1


def push(tasks: Tasks, walk: Walk, change: Change, later: int) -> None:
    """The tasks that were moved, all later or all earlier, push those in their way."""
    while change.counts[STACKED]:
        change.counts[STACKED] -= 1
        task = change.stack[change.counts[STACKED]]
        change.stacked[task] = 0
        for tie in range(tasks.tie_from[2 * task + later], tasks.tie_from[2 * task + later + 1]):
            other, table = tasks.tie_task[tie], tasks.tie_table[tie]
            option = walk.trial[other]
            if later:
                option = max(option, tasks.tables[table + walk.trial[task]])
            else:
                while tasks.tables[table + option] > walk.trial[task]:
                    option -= 1
            put(walk, change, other, option)


def propose(tasks: Tasks, walk: Walk, change: Change) -> None:
    """Move a task, or a run of a job's tasks, by a few days or to anywhere in its window."""
    first = below(walk, len(tasks.movable))
    task, later = tasks.movable[first], below(walk, 2)
    room = tasks.option_from[task + 1] - tasks.option_from[task] - 1 - walk.starts[task] if later else walk.starts[task]
    days = 1 + below(walk, room if below(walk, 3) == 0 else min(room, 2))
    run = 1 + (below(walk, min(tasks.job_end[first] - first, 16)) if below(walk, 4) == 0 else 0)
    for index in range(first, first + run):
        task = tasks.movable[index]
        last = tasks.option_from[task + 1] - tasks.option_from[task] - 1
        put(walk, change, task, max(0, min(last, walk.starts[task] + (days if later else -days))))
    push(tasks, walk, change, later)


def note(tasks: Tasks, change: Change, task: int, option: int, sign: int) -> None:
    skills = len(change.listed) // len(change.stale)
    option += tasks.option_from[task]
    for work in range(tasks.work_from[option], tasks.work_from[option + 1]):
        minutes = sign * tasks.work_minutes[work]
        for need in range(tasks.need_from[task], tasks.need_from[task + 1]):
            cell = tasks.work_week[work] * skills + tasks.need_skill[need]
            if not change.listed[cell]:
                change.cells[change.counts[CELLS]], change.listed[cell] = cell, 1
                change.counts[CELLS] += 1
            change.load[cell] += tasks.need_count[need] * minutes
            change.running[cell] += minutes


def apply(net: Network, change: Change, sign: int) -> int:
    """Make the change in the loads, or take it back. Returns the rise in the overage."""
    skills, rise = len(net.load[0]), 0
    for index in range(change.counts[CELLS]):
        cell = change.cells[index]
        if change.load[cell] or change.running[cell]:
            flows.add_load(net, cell // skills, cell % skills, sign * change.load[cell], sign * change.running[cell])
            change.stale[cell // skills] = 1
    for week in range(len(change.stale)):
        if change.stale[week]:
            change.stale[week] = 0
            rise += flows.settle(net, week)
    return rise


def decide(tasks: Tasks, net: Network, walk: Walk, change: Change, allowed: float) -> None:
    """Keep the move if the overage rises by no more than is allowed. Most are turned down without any flow."""
    for index in range(change.counts[MOVED]):
        task = change.moved[index]
        note(tasks, change, task, walk.starts[task], -1)
        note(tasks, change, task, walk.trial[task], 1)
    skills, rise = len(net.load[0]), 0
    for index in range(change.counts[CELLS]):
        cell = change.cells[index]
        if change.load[cell] or change.running[cell]:
            rise += flows.least_rise(net, cell // skills, cell % skills, change.load[cell], change.running[cell])
    if rise <= allowed:
        rise = apply(net, change, 1)
        if rise <= allowed:
            walk.numbers[OVERAGE] += rise
        else:
            apply(net, change, -1)
    for index in range(change.counts[MOVED]):
        task = change.moved[index]
        walk.starts[task] = walk.trial[task] = walk.trial[task] if rise <= allowed else walk.starts[task]
    for index in range(change.counts[CELLS]):
        cell = change.cells[index]
        change.listed[cell] = change.load[cell] = change.running[cell] = 0
    change.counts[MOVED] = change.counts[CELLS] = 0


def anneal(tasks: Tasks, net: Network, walk: Walk, change: Change, moves: int, temperature: float) -> None:
    """First go to the starts in `trial`, if they differ. A start of -1 is a task whose load is yet to be counted."""
    for task in range(len(walk.starts)):
        if walk.starts[task] != walk.trial[task]:
            if walk.starts[task] >= 0:
                note(tasks, change, task, walk.starts[task], -1)
            note(tasks, change, task, walk.trial[task], 1)
            walk.starts[task] = walk.trial[task]
    for move in range(moves + 1):
        allowed = inf
        if move:
            propose(tasks, walk, change)
            allowed = -temperature * log((1 + below(walk, MODULUS)) / MODULUS)
        decide(tasks, net, walk, change, allowed)
        if walk.numbers[OVERAGE] < walk.numbers[LEAST]:
            walk.numbers[LEAST] = walk.numbers[OVERAGE]
            for task in range(len(walk.starts)):
                walk.best[task] = walk.starts[task]
