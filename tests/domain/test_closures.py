from dataclasses import replace

import pytest

from planner.domain.disruptions import add_outage, cancel_job
from planner.domain.line.gaps import longest_gap, quietest
from planner.domain.line.runs import block_numbers, runs_of
from planner.domain.model import Routine, Upkeep
from planner.domain.spans import WEEK
from planner.domain.upkeep.closures import followed, served, strays
from tests.domain.test_trains import DOWN, line

BUSY = line(replace(DOWN, every=45, until=200), replace(DOWN, name="Goods", departure=290, speed=20, due=None))
BLOCK = BUSY.line.blocks[0]


@pytest.mark.parametrize("minutes", [5, 35, 36, 85, 86, 150])
@pytest.mark.parametrize(("earliest", "latest"), [(50, 50), (55, 160), (62, 300)])
def test_no_start_hits_fewer_trains_or_holds_them_up_less(minutes, earliest, latest):
    runs = [p for p in BUSY.schedule.values() if BLOCK in p.resources]

    def harm(start):
        waits = [start + minutes - run.start for run in runs if run.start < start + minutes and start < run.end]
        return len(waits), sum(waits)

    best = min(range(earliest, latest + 1), key=harm)
    assert quietest(BUSY, BLOCK, minutes, earliest, latest) == (best, best + minutes)


def test_a_closure_keeps_clear_of_another():
    assert quietest(add_outage(BUSY, BLOCK, 0, 20), BLOCK, 30, 0, 100) == (20, 50)
    assert longest_gap(BUSY, BLOCK, (50, 400)) == (205, 290)


@pytest.mark.parametrize(("origin", "destination", "way"), [("A", "D", (0, 1)), ("D", "A", (3, 2))])
def test_a_train_cancelled_after_its_first_block_is_still_a_train(origin, destination, way):
    plan = line(replace(DOWN, origin=origin, destination=destination))
    plan = cancel_job(replace(plan, now=min(p.end for p in plan.schedule.values())), plan.jobs[0].id)
    [run] = runs_of(plan, plan.schedule, plan.jobs[0], block_numbers(plan))
    assert (run.origin, run.destination) == way


def test_closures_follow_a_routine_one_to_a_week_and_the_rest_are_lifted():
    def walked(plan, every, first):
        work = Routine("walk", every, "Walk", first)
        return replace(plan, upkeep=(Upkeep(BLOCK, 8, (1,) * 8, 1, (1,) * 8, (work,)),))

    plan = walked(line(), 4, 0)
    for week in (0, 3, 4):  # the middle one has no works, and is left alone
        plan = add_outage(plan, BLOCK, week * WEEK + 60, week * WEEK + 90)
    for later, weeks in ((walked(plan, 4, 1), [1, 3, 5]), (walked(plan, 8, 2), [2, 3])):
        down = followed(later, strays(later, served(plan))).resource[BLOCK].down
        assert down == tuple((week * WEEK + 60, week * WEEK + 90) for week in weeks)
