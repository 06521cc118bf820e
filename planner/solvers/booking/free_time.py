"""Putting tasks into the time that is free, with nothing else moved."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise, permutations
from random import Random

from planner.domain.booking.placing import is_waited_for, pausing
from planner.domain.checker import check_move
from planner.domain.figures import lateness_of
from planner.domain.model import JobId, Link, TaskId
from planner.domain.plan import Plan
from planner.domain.slots.ways import Way, Ways
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.named.board import Board

_FEW = 4
_MOST_TRIED = 100  # tasks, over all the orders of a larger job


def brief_for(plan: Plan, tasks: Collection[TaskId]) -> Brief:
    """To place these tasks around all else. Unlike `Brief.of`, it puts up with conflicts among the rest."""
    every, fixed = Ways(plan), {task: placement for task, placement in plan.schedule.items() if task not in tasks}
    ways: dict[TaskId, tuple[Way, ...]] = {}
    for task in (task for task in plan.linked_order if task in tasks):
        ready = all(link.before in fixed or link.before in ways for link in plan.links_into[task])
        if ready and (options := every.of(plan.task[task])):
            ways[task] = options
    return Brief(plan, fixed, ways, {}, {})


def unplaced(plan: Plan, job: JobId) -> list[TaskId]:
    return [task.id for task in plan.job[job].tasks if task.id not in plan.schedule]


def in_time(plan: Plan, job: JobId) -> bool:
    return not unplaced(plan, job) and not lateness_of(plan, plan.job[job])


def terms(plan: Plan, job: JobId) -> list[Plan]:
    """The plans whose rules the job may be placed by. For a customer who waits, one for each order of the tasks."""
    if not is_waited_for(plan.job[job]):
        return [plan]
    tasks = unplaced(plan, job)
    unbroken = pausing(plan, tasks, False)

    def follows(before: TaskId, after: TaskId) -> Link:
        lag = max([0, *(link.min_lag for link in plan.links_into[after] if link.before == before)])
        return Link(before, after, -min(mode.duration for mode in plan.task[before].modes), lag)

    chains = ([follows(*pair) for pair in pairwise(order)] for order in _orders(plan, tasks))
    return [replace(unbroken, links=(*plan.links, *chain)) for chain in chains]


def in_free_time(plan: Plan, job: JobId) -> Plan:
    """The plan with the job ready as soon as a few orders of its tasks allow, or as it was if the job fits nowhere."""
    tasks, found = unplaced(plan, job), []
    board = None
    for rules in terms(plan, job):
        brief = brief_for(rules, tasks)
        if len(brief.ways) < len(tasks):
            break
        board = board or Board(brief)  # its diary is the costly part, and the same under all the terms
        board.brief, board.plan = brief, rules
        for order in _orders(rules, tasks):
            failed = board.put_all(order)
            placements = [board.lift(task) for task in tasks if task in board.schedule]
            if not failed:
                found.append(placements)
    found.sort(key=lambda placements: max((placement.end for placement in placements), default=0))
    return next((plan.with_placements(each) for each in found if not check_move(plan, each)), plan)


def _orders(plan: Plan, tasks: list[TaskId]) -> list[list[TaskId]]:
    """Orders that the links allow, the written one first: all of them for a few tasks, and fewer the more there are."""
    random, tries = Random(0), _MOST_TRIED // max(1, len(tasks))
    shuffled = [tasks, *(random.sample(tasks, len(tasks)) for _ in range(tries))]
    orders: list[list[TaskId]] = []
    for wish in permutations(tasks) if len(tasks) <= _FEW else shuffled:
        left, order = dict.fromkeys(wish), list[TaskId]()
        while left:
            order.append(next(t for t in left if not any(link.before in left for link in plan.links_into[t])))
            del left[order[-1]]
        orders += [order] * (order not in orders)
    return orders
