"""The outlook as a whole, against brute force and a separate count of the hours lacking."""

from dataclasses import replace
from random import Random
from threading import Event

import psutil
import pytest
from hypothesis import given, settings

from planner.domain.model import Need
from planner.domain.outlook.overage.checker import check_times
from planner.domain.outlook.overage.reading import plant_of
from planner.domain.outlook.overage.shortage import overage_of
from planner.domain.outlook.overage.timing import keeps_order, times_of
from planner.solvers.engines import native
from planner.solvers.outlook import overage
from planner.solvers.outlook.overage import Ask, annealer, look_ahead
from planner.solvers.outlook.overage.annealer import Annealer
from tests.builders import machine
from tests.solvers.outlook.overage import literal
from tests.solvers.outlook.overage.pantex.small_plants import chain, random_plan, small, technician, works
from tests.solvers.solving import PATIENCE, eventually, has_ended
from tests.strategies import plans


@pytest.fixture(scope="module", autouse=True)
def _compiled():
    assert overage.prepare()


@pytest.fixture(scope="module")
def busy():
    return random_plan(Random(1), 14)


@pytest.fixture
def uncompiled(monkeypatch):
    monkeypatch.setattr(native, "load", lambda _: False)


@pytest.mark.parametrize("seed", range(4))
def test_the_search_and_the_proof_agree_with_brute_force(seed):
    plan = small(seed)[0]
    every = list(literal.every_start(plan))
    by_week = {
        tuple(
            tuple(hour // 168 for hour in literal.hours_worked(at, plan.task[task].shape.duration))
            for task, at in one.items()
        ): one
        for one in every
    }
    least = min(literal.overage_hours(plan, starts) for starts in by_week.values())
    proved, searched = look_ahead(plan, Ask(PATIENCE)), look_ahead(plan, Ask(PATIENCE, bound=False))
    assert proved.proved and proved.bound_hours == least
    for found in (proved, searched):
        assert found.starts in every
        assert found.overage_hours == literal.overage_hours(plan, found.starts) == least
    assert searched.proved == (least == 0)


def test_every_report_is_better_and_adds_up(busy):
    reports = []
    last = look_ahead(busy, Ask(bound=False, moves=3000), reports.append)
    overages = [found.overage for found in (*reports, last)]
    assert overages == sorted(overages, reverse=True)
    assert last.overage < last.earliest_overage == overages[0]
    for found in (*reports, last):
        assert found.overage_hours == literal.overage_hours(busy, found.starts)


def test_the_annealer_keeps_an_exact_count_however_far_it_wanders(busy):
    plant = plant_of(busy)
    walker = Annealer(plant, seed=3)
    walker.go_to(plant.earliest)
    seen = set()
    for temperature in (5000, 500, 50) * 15:
        walker.step(60, temperature)
        assert keeps_order(plant, walker.starts)
        assert walker.overage == overage_of(plant, walker.starts)
        seen.add(walker.overage)
    assert len(seen) > 10
    assert walker.least == overage_of(plant, walker.best) <= min(seen)


def test_a_number_of_moves_gives_the_same_answer_compiled_or_not(busy, request):
    ask = Ask(seed=5, bound=False, moves=600)
    compiled = look_ahead(busy, ask).starts
    assert look_ahead(busy, replace(ask, seed=6)).starts != compiled
    request.getfixturevalue("uncompiled")
    assert look_ahead(busy, ask).starts == compiled


@pytest.mark.usefixtures("uncompiled")
def test_a_run_does_not_wait_for_the_compiler(busy, monkeypatch):
    monkeypatch.setattr(annealer, "PROGRAM", annealer.PROGRAM._replace(name="never-finished"))
    monkeypatch.setattr("planner.solvers.outlook.overage.looking._COMPILE_AFTER", 0)
    before = set(psutil.Process().children())
    found = look_ahead(busy, Ask(bound=False, moves=300))
    assert found.overage < found.earliest_overage
    assert not annealer.compile_kernels(give_up=lambda: True)
    assert eventually(lambda: all(map(has_ended, set(psutil.Process().children()) - before)))


def test_with_no_time_it_keeps_the_starts_it_was_given(busy):
    good = look_ahead(busy, Ask(bound=False, moves=3000))
    assert look_ahead(busy, Ask(0)).overage == good.earliest_overage > good.overage
    assert look_ahead(busy, Ask(0, starts=good.starts)).starts == good.starts


@pytest.mark.parametrize("reports", [1, 2])
def test_stop_ends_the_search_and_the_bound(busy, reports):
    stop, seen = Event(), []

    def note(found):
        seen.append(found)
        if len(seen) == reports:
            stop.set()

    found = look_ahead(busy, Ask(1e6), note, stop)
    assert len(seen) == reports
    assert found.bound <= found.overage <= seen[-1].overage


def test_a_job_that_cannot_fit_is_named_and_the_rest_answered():
    plan = works(
        technician("ann", "weld"),
        machine("bay", calendar="day"),
        *chain("long", (24, "weld", "bay"), days=(0, 2)),
        *chain("a", (48, "weld", "bay"), days=(0, 14)),
        *chain("b", (48, Need("weld", 2), "bay"), days=(0, 7)),
    )
    found = look_ahead(plan, Ask(PATIENCE))
    assert [one.job for one in found.unfit] == ["long"]
    assert found.starts == {"a0": (7 * 24 + 8) * 60, "b0": 8 * 60}
    assert (found.overage_hours, found.proved) == (48, True)


@settings(max_examples=max(25, settings.default.max_examples // 2))
@given(plans())
def test_any_plan_gets_times_that_keep_its_rules(plan):
    """Its due times are put off, as few of its jobs would fit."""
    jobs = (replace(job, due=job.due and job.due * 20) for job in plan.jobs)
    plan = replace(plan, jobs=tuple(jobs))
    plant = plant_of(plan)
    walker = Annealer(plant, 0)
    walker.go_to(plant.earliest)
    for _ in range(5):
        assert check_times(plan, times_of(plant, walker.starts), plant.unfit) == []
        assert walker.overage == overage_of(plant, walker.starts)
        walker.step(20, 1e6)
    assert look_ahead(plan, Ask(bound=False, moves=50)).overage <= overage_of(plant, plant.earliest)
