from random import Random
from threading import Event

import numpy as np
import pytest

from planner.domain.model import Need
from planner.domain.outlook.overage.checker import check_times
from planner.domain.outlook.overage.reading import plant_of
from planner.domain.outlook.overage.shortage import overage_of
from planner.domain.outlook.overage.timing import times_of
from planner.domain.spans import DAY, HOUR
from planner.solvers.budget import Budget
from planner.solvers.outlook.overage.pantex import program, relax, relaxation, solve_exactly
from planner.solvers.outlook.overage.pantex.bound import bound_at
from tests.builders import job, task
from tests.solvers.outlook.overage.pantex.small_plants import (
    ample,
    chain,
    literal_relaxation,
    random_plan,
    small,
    technician,
    works,
)

SEEDS = range(10)


class Countdown(Budget):
    """Stop is pressed once it has been looked at so many times."""

    def __init__(self, looks):
        super().__init__(ample().left(), Event())
        self._looks = looks

    def over(self):
        self._looks -= 1
        return self._looks < 0


@pytest.mark.parametrize("seed", SEEDS)
def test_the_integer_program_agrees_with_brute_force(seed):
    given, plant, least = small(seed)
    exact = solve_exactly(plant, ample())
    assert exact.proved
    assert exact.overage == overage_of(plant, exact.starts) == least
    assert check_times(given, times_of(plant, exact.starts), plant.unfit) == []


@pytest.mark.parametrize("seed", SEEDS)
def test_the_relaxation_is_that_of_the_program_written_out(seed):
    _, plant, least = small(seed)
    bound = relax(plant, ample()).bound
    assert bound == pytest.approx(literal_relaxation(plant), abs=0.01)
    assert bound <= least


@pytest.mark.parametrize("seed", SEEDS)
def test_any_prices_give_a_bound(seed):
    plant, random = small(seed)[1], np.random.default_rng(seed)
    tables, solved = program.Program(plant, ample()), relax(plant, ample())
    best = np.array([solved.prices[place] for place in tables.cells])
    for noise in (0.01, 0.1, 1):
        prices, cap_prices = random.normal(best, noise), random.normal(0.3, noise, len(tables.gift_cell))
        assert bound_at(tables, prices, cap_prices) <= solved.bound + 0.01


def test_a_larger_plant_gets_a_close_bound_first(monkeypatch):
    monkeypatch.setattr(relaxation, "_FEW_UNKNOWNS", 0)
    plant, reported = plant_of(random_plan(Random(1), 12)), []
    last = relax(plant, ample(), reported.append)
    assert reported[-1] is last
    assert last.bound == pytest.approx(literal_relaxation(plant), abs=0.01)
    assert 0.999 * last.bound < reported[0].bound == relax(plant, ample(), precise=False).bound <= last.bound


@pytest.mark.parametrize("few", [0, 10_000])
def test_a_relaxation_that_is_stopped_gives_a_lower_bound_or_none(few, monkeypatch):
    monkeypatch.setattr(relaxation, "_FEW_UNKNOWNS", few)
    plant = plant_of(random_plan(Random(1), 12))
    writing = len(plant.activities) + len(plant.precedences) + len(plant.groups)
    assert relax(plant, Countdown(writing - 1)) is None
    stopped = relax(plant, Countdown(writing + 2))
    assert stopped is None or 0 <= stopped.bound < relax(plant, ample()).bound - 1


def test_with_no_time_the_given_starts_stay_and_nothing_is_proved():
    plant = small(0)[1]
    latest = tuple(len(activity.options) - 1 for activity in plant.activities)
    assert solve_exactly(plant, Countdown(0), latest) == (latest, overage_of(plant, latest), 0)


def test_a_program_too_large_is_not_written(monkeypatch):
    monkeypatch.setattr(program, "_MOST_ENTRIES", 0)
    assert relax(small(0)[1], ample()) is None


def test_a_plant_with_too_many_start_days_is_not_solved_exactly():
    jobs = [part for key in "abcdefgh" for part in chain(key, (8, "weld"), days=(0, 280))]
    plant = plant_of(works(technician("ann", "weld"), *jobs))
    assert solve_exactly(plant, ample()) == (plant.earliest, 16 * HOUR, 0)


@pytest.mark.parametrize("parts", [(), (job("idle", task("wait", HOUR), due=3 * DAY),)])
def test_nothing_lacks_where_nothing_is_needed(parts):
    plant = plant_of(works(*parts))
    assert relax(plant, ample()).bound == 0
    assert solve_exactly(plant, ample()) == (plant.earliest, 0, 0)


def test_one_technician_cannot_stand_in_for_a_crew_of_two():
    plant = plant_of(works(technician("ann", "weld"), *chain("a", (8, Need("weld", 2)), days=(0, 12))))
    assert solve_exactly(plant, ample())[1:] == (8 * HOUR, 8 * HOUR)
    assert relax(plant, ample()).bound == pytest.approx(8 * HOUR, abs=0.01)


@pytest.mark.parametrize(
    ("hours", "lacking"),
    [((4, 4), 0), ((5, 4), 4), ((2, 3, 3), 0), ((3, 3, 3), 3), ((2, 2, 2, 3), 3), ((5, 5, 3), 8)],
)
def test_short_tasks_share_a_day_only_if_they_all_fit_in_it(hours, lacking):
    """They come in on Saturday, and the welder is away from Monday. Any two of three may fit where all do not."""
    welder = technician("ann", "weld", down=((7 * DAY, 14 * DAY),))
    plant = plant_of(works(welder, *chain("a", *((one, "weld") for one in hours), days=(5, 11))))
    assert solve_exactly(plant, ample())[1:] == (lacking * HOUR, lacking * HOUR)
    assert relax(plant, ample()).bound == pytest.approx(lacking * HOUR, abs=0.01)
