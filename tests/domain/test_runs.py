from dataclasses import replace

import pytest

from planner.domain import edits
from planner.domain.checker import check
from planner.domain.line.runs import block_numbers, departing, runs_of
from tests.railway import BLOCKS, line_with, railway, train


def runs(plan, name="T"):
    return runs_of(plan, plan.schedule, plan.job[name], block_numbers(plan))


def starts(plan, task, start):
    return {placement.task: placement.start for placement in departing(plan, runs(plan), task, start)}


@pytest.mark.parametrize(
    ("blocks", "times", "legs"),
    [
        (BLOCKS, (0, 20, 40), [(0, 1), (1, 2), (2, 3)]),
        (BLOCKS[::-1], (0, 20, 40), [(3, 2), (2, 1), (1, 0)]),
        (BLOCKS, (40, 20, 0), [(0, 1), (1, 2), (2, 3)]),  # out of order in time, but linked
        (BLOCKS[::-1], (0, None, None), [(3, 2)]),
        (("ab", "bc", "bc", "ab"), (0, 20, 40, 60), [(0, 1), (1, 2), (2, 1), (1, 0)]),
        (("ab", "bc", "bc", "cd"), (0, 20, 90, 110), [(0, 1), (1, 1.5), (1.5, 2), (2, 3)]),
        (("bc",), (0,), []),
    ],
)
def test_each_run_knows_its_way(blocks, times, legs):
    assert [run[1:] for run in runs(line_with(*train("T", blocks, times)))] == legs


@pytest.mark.parametrize(("km", "count"), [(10, 3), (1, 0)])
def test_with_a_crew_it_is_a_train_only_at_the_speed_of_one(km, count):
    plan = line_with(*train("T", BLOCKS, (0, 20, 40)))
    stations = tuple(replace(station, km=km * number) for number, station in enumerate(plan.line.stations))
    crewed = {t: replace(p, uses=(*p.uses, p.uses[0]._replace(resource="ada"))) for t, p in plan.schedule.items()}
    assert len(runs(replace(plan, line=replace(plan.line, stations=stations), schedule=crewed))) == count


def test_a_wait_further_on_takes_up_a_later_departure():
    plan = line_with(*train("T", BLOCKS, (0, 22, 70), stop=2))
    assert starts(plan, "T.0", 10) == {"T.0": 10, "T.1": 32}
    assert starts(plan, "T.0", 40) == {"T.0": 40, "T.1": 62, "T.2": 84}


def test_an_earlier_departure_takes_the_runs_before_it_along_but_not_into_the_past():
    assert starts(line_with(*train("T", BLOCKS, (30, 50, 70))), "T.1", 40) == {"T.1": 40, "T.0": 20}
    assert starts(line_with(*train("T", BLOCKS, (30, 50, 70)), now=25), "T.1", 40) == {"T.1": 40, "T.0": 25}


def test_a_longest_stop_draws_the_other_runs_along():
    plan = line_with(*train("T", BLOCKS, (60, 80, 100), longest_stop=5))
    assert starts(plan, "T.1", 100) == {"T.1": 100, "T.2": 120, "T.0": 75}


def test_a_pinned_run_does_not_follow():
    plan = edits.pin(line_with(*train("T", BLOCKS, (0, 20, 40))), ["T.2"])
    assert starts(plan, "T.0", 10) == {"T.0": 10, "T.1": 30}


def test_the_sample_line_is_valid():
    assert check(railway()) == []
