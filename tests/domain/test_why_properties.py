"""Explanations against brute force: the checker is asked about every team at every minute."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from planner.domain.checker import check, check_move
from planner.domain.figures import finish_of
from planner.domain.model import Placement, Use
from planner.domain.slots import place_at
from planner.domain.why import Because, why_late, why_not_earlier
from planner.domain.why.telling import Teller
from planner.domain.why.verdicts import offer, verdict
from tests.solvers.random_plans import random_case

SEEDS = range(12)
_IDLE = {Because.NOTHING, Because.PIN}
_BLOCKED = {Because.NO_SKILL, Because.SHIFT, Because.ABSENT, Because.BUSY, Because.TEAM, Because.STATION}


def plans(seed):
    random = Random(seed)
    for _ in range(10):
        plan = random_case(random, random.choice((1, 2))).plan
        yield replace(plan, frozen_until=plan.now + 2) if random.random() < 0.2 else plan


def fits(plan, task, start):
    given = plan.schedule[task]
    tries = [place_at(plan, task, start)]  # which may hand over
    for index, mode in enumerate(() if given.pinned_resources else plan.task[task].modes):
        teams = product(*(combinations(plan.with_skill(need.skill), need.count) for need in mode.needs))
        for team, calendar in product(teams, (None, *plan.hours)):
            end = max([start, *(end for _, end in plan.work_from(start, mode.duration, calendar))])
            uses = tuple(Use(resource.id, need, start, end) for need, some in enumerate(team) for resource in some)
            tries.append(Placement(task, start, end, uses, index, calendar))
    return any(placement.start == start and not check(plan.with_placements([placement])) for placement in tries)


def minutes(step):
    return range(step.span[0], min(step.span[1], step.span[0] + 40))


def assert_true(plan, answer):
    assert verdict(plan, answer).endswith(".")
    assert all(line.lead and line.detail for line in Teller(plan, answer).lines())
    if answer.moves:
        assert offer(plan, answer)
        assert not check_move(plan, answer.moves)
        assert check(plan) or not check(plan.with_placements(answer.moves))
    for step in (step for step in answer.steps if step.task in plan.schedule and not check(plan)):
        if step.cause in _BLOCKED:
            assert not any(fits(plan, step.task, start) for start in minutes(step))
        if step.cause in _IDLE:
            assert fits(plan, step.task, step.span[0])
        if step.cause is Because.BUSY:
            assert all(plan.resource[resource].has(step.skill) for resource in step.resources)
            assert all(plan.schedule[other].resources & set(step.resources) for other in step.others)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_task_is_said_to_be_held_back_exactly_if_it_fits_no_earlier(seed):
    for plan in plans(seed):
        for task in plan.task:
            answer, placement = why_not_earlier(plan, task), plan.schedule.get(task)
            assert_true(plan, answer)
            if placement and not check(plan):
                earlier = range(plan.free_from, min(placement.start, 60))
                free = any(fits(plan, task, start) for start in earlier)
                assert free == (answer.steps[0].cause in _IDLE and answer.steps[0].span[0] < 60)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_minute_of_a_visit_is_accounted_for_once(seed):
    for plan in plans(seed):
        for job in plan.jobs:
            answer, finish = why_late(plan, job.id), finish_of(plan, job)
            assert_true(plan, answer)
            if finish is not None and not check(plan):
                spans = sorted(step.span for step in answer.steps)
                assert [job.release, *(end for _, end in spans)] == [*(start for start, _ in spans), finish]
                assert answer.alone <= finish or any(task.id not in plan.schedule for task in job.tasks)
                assert not answer.moves or finish_of(plan.with_placements(answer.moves), job) < finish
