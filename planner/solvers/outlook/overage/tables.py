"""A plant as arrays for the kernels."""

from collections import Counter
from collections.abc import Iterable, Sized
from itertools import accumulate
from typing import Any

import numpy as np

from planner.domain.outlook.overage.plant import Plant
from planner.solvers.outlook.overage.kernels.annealing import MODULUS
from planner.solvers.outlook.overage.kernels.arrays import Change, Network, Tasks, Walk


def tasks_of(plant: Plant) -> Tasks:
    activities = plant.activities
    work = [option.work for activity in activities for option in activity.options]
    needs = [activity.needs for activity in activities]
    ties: list[list[tuple[int, int]]] = [[] for _ in range(2 * len(activities))]
    tables: list[int] = []
    for before, after, earliest in plant.precedences:
        ties[2 * after].append((before, len(tables)))
        ties[2 * before + 1].append((after, len(tables)))
        tables += earliest
    movable = [index for index, activity in enumerate(activities) if len(activity.options) > 1]
    movable.sort(key=lambda index: activities[index].job)
    jobs = Counter(activities[index].job for index in movable)
    work_week, work_minutes = _columns(work, 2)
    need_skill, need_count = _columns(needs, 2)
    tie_task, tie_table = _columns(ties, 2)
    return Tasks(
        _firsts(activity.options for activity in activities),
        _firsts(work),
        work_week,
        work_minutes,
        _firsts(needs),
        need_skill,
        need_count,
        _firsts(ties),
        tie_task,
        tie_table,
        _ints(tables),
        _ints(movable),
        np.repeat(_ints(accumulate(jobs.values())), _ints(jobs.values())),
    )


def network_of(plant: Plant) -> Network:
    """With no load yet."""
    skills, nodes, weeks = len(plant.skills), len(plant.skills) + len(plant.groups), plant.weeks
    groups = sorted(plant.groups, key=lambda group: len(group.skills))  # the least versatile are asked first
    arcs = [(skill, node, len(group.resources)) for node, group in enumerate(groups, skills) for skill in group.skills]
    touching: list[list[int]] = [[] for _ in range(nodes)]
    for arc, (skill, node, _) in enumerate(arcs):
        touching[skill].append(arc)
        touching[node].append(arc)
    supply = _zeros(weeks, nodes)
    for node, group in enumerate(groups, skills):
        supply[:, node] = len(group.resources) * _ints(group.minutes)
    skill_of, group_of, size = _columns([arcs], 3)
    return Network(
        arc_from=_firsts(touching),
        arcs=_ints(arc for own in touching for arc in own),
        skill=skill_of,
        group=group_of,
        size=size,
        supply=supply,
        load=_zeros(weeks, skills),
        running=_zeros(weeks, skills),
        rest=supply.copy(),
        flow=_zeros(weeks, len(arcs)),
        mark=_zeros(weeks, nodes),
        epoch=_zeros(weeks) + 1,
        lacking=_zeros(weeks),
        queue=_zeros(nodes),
        via=_zeros(nodes),
    )


def new_change(plant: Plant) -> Change:
    tasks, cells = len(plant.activities), plant.weeks * len(plant.skills)
    return Change(*map(_zeros, (tasks, tasks, tasks, cells, cells, cells, cells, plant.weeks, 3)))


def new_walk(plant: Plant, seed: int) -> Walk:
    tasks = len(plant.activities)
    dice = int(np.random.SeedSequence(seed % 2**64).generate_state(1)[0]) % (MODULUS - 1) + 1
    return Walk(_zeros(tasks) - 1, _zeros(tasks), _zeros(tasks), _ints((0, 2**62, dice)))


def _ints(numbers: Iterable[int]) -> Any:
    return np.fromiter(numbers, np.int64)


def _zeros(*shape: int) -> Any:
    return np.zeros(shape, np.int64)


def _firsts(owners: Iterable[Sized]) -> Any:
    return _ints(accumulate(map(len, owners), initial=0))


def _columns(owners: Iterable[Iterable[tuple[int, ...]]], count: int) -> Any:
    return _ints(number for rows in owners for row in rows for number in row).reshape(-1, count).T.copy()
