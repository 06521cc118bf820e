import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import HealthCheck, assume, given, settings

from planner.domain import edits
from planner.domain.checker import check, check_result
from planner.domain.figures import figures
from planner.domain.model import Line, Link, Need, Station, Use
from planner.domain.spans import DAY, HOUR
from planner.domain.validation import validate
from planner.domain.values import InvalidPlanError
from planner.solvers.result import NoPlanError
from planner.solvers.risk import forecast, protection, robustness
from planner.solvers.risk.chain import Chain
from planner.solvers.risk.durations import draw, with_spread
from planner.solvers.risk.forecast import NoForecastError, assess
from planner.solvers.risk.postponing import held_back, pushed_on
from planner.solvers.risk.simulation import Simulation
from planner.solvers.risk.wording import percent
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.named.board import Board
from tests import strategies
from tests.builders import calendar, job, machine, mechanic, placed, plan, task, track
from tests.solvers import plain_risk

SHIFTS = calendar("early", (6, 14)), calendar("late", (14, 22))


def scheduled(facts):
    """As much as fits, by list scheduling."""
    board = Board(Brief.of(facts))
    board.put_all(list(board.brief.ways))
    return board.brief.result(board.schedule)


def workshop(seed, *, handover=False, due=2 * DAY):
    pick = random.Random(seed)
    people = [mechanic(f"{shift.id}{n}", "fit", calendar=shift.id) for shift in SHIFTS for n in range(2)]
    places = [track("t0", "pit"), track("t1", "pit", down=((11 * HOUR, 12 * HOUR),)), machine("m", "lift")]

    def work(key):
        needs = [Need("fit", handover=handover), "pit", *["lift"] * (pick.random() < 0.3)]
        return task(key, pick.randrange(30, 200, 10), *needs, pausable=pick.random() < 0.4)

    jobs = [job(f"j{j}", *(work(f"j{j}.{t}") for t in range(3)), due=due, parallel=j == 0) for j in range(4)]
    return scheduled(plan(*SHIFTS, *people, *places, *jobs, Link("j0.0", "j0.2", 20), Link("j1.1", "j2.0")))


def played(given, **overruns):
    simulation = Simulation(given)
    durations = [
        [minutes + overruns.get(key, 0)] for key, minutes in zip(given.task, simulation.durations, strict=True)
    ]
    times = simulation.play(np.array(durations)).times[:, 0].tolist()
    return {key: tuple(times[2 * index : 2 * index + 2]) for index, key in enumerate(given.task)}


def beta_cdf(x):
    return 1 - (1 - x) ** 6 - 6 * x * (1 - x) ** 5


def one_task(due, spread=None, now=0):
    return plan(job("j", task("a", 1000, spread=spread), due=due), placed("a", 0, 1000), now=now)


def queue(*, due=None, pinned=False):
    """Two jobs on one track, ten minutes apart."""
    jobs = job("first", task("a", 100, "t")), job("second", task("b", 50, "t", spread=0), due=due)
    return plan(track("t"), *jobs, placed("a", 0, 100, "t"), placed("b", 110, 160, "t", pinned_time=pinned))


@pytest.mark.parametrize(("due", "spread"), [(1000, None), (1200, None), (900, 50), (1700, 100)])
def test_one_task_follows_the_beta_distribution(due, spread):
    share = (spread or 25) / 100
    expected = beta_cdf(((due + 0.5) / 1000 - 1 + share) / (3.5 * share))
    found = assess(one_task(due, spread), runs=40_000).forecast
    assert found.jobs["j"].on_time == pytest.approx(expected, abs=0.01)
    assert found.value == pytest.approx(1000, rel=0.01)


def test_independent_tasks_multiply_their_chances():
    both = plan(
        job("j", task("a", 1000), task("b", 1000), due=1100, parallel=True), *(placed(k, 0, 1000) for k in "ab")
    )
    assert assess(both, runs=40_000).forecast.jobs["j"].on_time == pytest.approx(beta_cdf(0.4006) ** 2, abs=0.01)


def test_a_delay_passes_through_a_resource_and_is_blamed_on_its_source():
    found = assess(queue(due=165), runs=40_000).forecast
    assert found.jobs["second"].on_time == pytest.approx(beta_cdf((1.155 - 0.75) / 0.875), abs=0.01)
    assert found.culprits == {"a": pytest.approx(1 - found.jobs["second"].on_time)}
    assert found.jobs["first"].on_time == 1


def test_only_the_work_that_is_left_is_uncertain():
    running = draw(one_task(0, now=900), 5000, np.random.default_rng(0))
    assert 975 <= running.min() < 980 and 1030 < running.max() <= 1063
    finished = assess(one_task(1000, now=1000))
    assert finished.forecast.jobs["j"] == (1, 1000) and finished.slack == {}


def test_a_seed_repeats_and_batches_add_up(monkeypatch):
    given = queue(due=165)
    assert assess(given, seed=3) == assess(given, seed=3) != assess(given, seed=4)
    monkeypatch.setattr(forecast, "_BATCH", 600)
    found = assess(given, runs=10_000).forecast
    assert found.culprits["a"] == pytest.approx(1 - beta_cdf((1.155 - 0.75) / 0.875), abs=0.02)


@pytest.mark.parametrize("seed", range(4))
def test_all_runs_at_once_equal_one_run_at_a_time(seed):
    given = workshop(seed)
    durations = draw(given, 3, np.random.default_rng(seed), 60)
    times = Simulation(given).play(durations).times
    for run in range(3):
        plain = plain_risk.play(given, dict(zip(given.task, durations[:, run].tolist(), strict=True)))
        assert times[:, run].tolist() == [minute for key in given.task for minute in plain[key]]


@pytest.mark.parametrize("seed", range(8))
def test_slack_is_the_largest_overrun_that_makes_no_job_late(seed):
    given = workshop(seed, handover=seed % 2 == 0, due=DAY + 12 * HOUR)
    chain = Chain(given)

    def is_late(key, overrun):
        times = played(given, **{key: overrun})
        return any(times[other][1] > chain.deadline(given.job_of[other]) for other in times)

    for key, slack in assess(given, runs=1).slack.items():
        assert not is_late(key, slack) and is_late(key, slack + 1)


def test_pins_and_longest_lags_limit_slack():
    assert assess(queue(due=500)).slack == {"a": 60, "b": 340}  # the first job has until the end of the plan
    assert assess(queue(due=500, pinned=True)).slack["a"] == 10
    lagged = plan(
        job("j", task("a", 10), task("b", 10), task("c", 10), due=900),
        Link("a", "c", 0, 25),
        *(placed(key, 10 * index, 10 * index + 10) for index, key in enumerate("abc")),
    )
    assert assess(lagged).slack["b"] == 15


def afternoon(need, *, pausable=False, down=(), relief=True):
    """`b` ends with the early shift, and `c` is the same mechanic's first task on the next day."""
    people = [mechanic("ann", "fit", calendar="early"), *[mechanic("bob", "fit", calendar="late")] * relief]
    jobs = job("j", task("a", 60), task("b", 120, need, "t", pausable=pausable)), job("k", task("c", 60, need))
    placements = placed("a", 660, 720), placed("b", 720, 840, "ann", "t"), placed("c", DAY + 360, DAY + 420, "ann")
    return plan(*SHIFTS, *people, track("t", down=down), *jobs, *placements)


def test_a_late_task_gets_an_hour_of_overtime_and_then_waits_for_the_next_shift():
    given = afternoon(Need("fit", handover=False))
    assert played(given, a=60)["b"] == (780, 900)
    assert played(given, a=61) == {"a": (660, 781), "b": (DAY + 360, DAY + 480), "c": (DAY + 480, DAY + 540)}
    assert played(given, b=200)["b"] == (720, 1040)  # once begun, it cannot pause


def test_the_next_shift_takes_over_and_frees_the_mechanic():
    assert played(afternoon("fit"), a=200)["b"] == (920, 1040)
    assert played(afternoon("fit"), a=600)["c"] == (DAY + 360, DAY + 420)
    assert played(afternoon("fit", relief=False), a=600)["c"] == (DAY + 480, DAY + 540)


def test_a_pausable_task_stops_after_the_overtime():
    assert played(afternoon("fit", pausable=True, relief=False), b=90)["b"] == (720, DAY + 390)


def test_downtime_keeps_a_late_task_out_and_interrupts_an_overrun():
    given = afternoon("fit", down=((850, 900),))
    assert played(given, a=11)["b"] == (900, 1020)
    assert played(given, b=20)["b"] == (720, 910)


def test_a_late_relief_holds_up_only_the_end_of_a_task():
    given = plan(
        *(mechanic(key, "fit") for key in ("ann", "bob")),
        job("j", task("a", 100, "fit")),
        job("k", task("b", 50, "fit")),
        placed("a", 0, 100, Use("ann", 0, 0, 60), Use("bob", 0, 60, 100)),
        placed("b", 10, 60, "bob"),
    )
    assert played(given, b=15) == {"a": (0, 115), "b": (10, 75)}


def test_a_train_waits_for_room_in_a_station():
    trains = [job(key, task(f"{key}1", 10, "west"), task(f"{key}2", 10, "east")) for key in "ab"]
    runs = [("a1", 0, "west"), ("a2", 10, "east"), ("b1", 10, "west"), ("b2", 30, "east")]
    given = plan(
        track("west"),
        track("east"),
        *trains,
        job("works", task("w", 10, "east")),
        placed("w", 0, 10, "east"),
        *(placed(key, start, start + 10, block) for key, start, block in runs),
        line=Line((Station("A"), Station("B", capacity=1), Station("C")), ("west", "east")),
    )
    assert not check(given)
    assert played(given, w=30)["b1"] == (10, 41)


def test_a_negative_lag_passes_delay_on_even_against_the_order_of_time():
    jobs = job("j", task("a", 100)), job("k", task("b", 10))
    given = plan(*jobs, Link("a", "b", -30), placed("a", 0, 100), placed("b", 70, 80))
    assert played(given, a=5)["b"] == (75, 85)


def test_a_sample_of_the_tasks_estimates_robustness(monkeypatch):
    chain = Chain(workshop(0))
    exact = robustness.robustness(chain)
    monkeypatch.setattr(robustness, "_MOST_PAIRS", 12 * 8)
    assert exact != robustness.robustness(chain) == pytest.approx(exact, rel=0.15)


def test_robustness_of_two_tasks_by_hand():
    # a may start from 0 to 60 and b up to 450, 100 or more after a: their distance has a range of 350, counted twice.
    assert robustness.robustness(Chain(queue(due=500))) == 2 * 350 / 4


@pytest.mark.parametrize("seed", range(3))
def test_robustness_equals_floyd_warshall(seed):
    given = workshop(seed)
    lag = given.schedule["j3.2"].start - given.schedule["j0.0"].end
    given = replace(given, links=(*given.links, Link("j0.0", "j3.2", min(0, lag), lag + 30)))
    chain = Chain(given)
    count, spans = len(given.task), [p.end - p.start for p in chain.placements]
    most = np.full((count + 1, count + 1), np.inf)  # by which the column's start may follow the row's
    np.fill_diagonal(most, 0)
    for index, placement in enumerate(chain.placements):
        most[index, count], most[count, index] = 0, chain.deadline(given.job_of[placement.task]) - spans[index]
    for arc in chain.arcs:
        first, second = arc.before // 2, arc.after // 2
        most[second, first] = min(most[second, first], -spans[first] - arc.lag)
    most[0, count - 1] = spans[0] + lag + 30
    for via in range(count + 1):
        most = np.minimum(most, most[:, [via]] + most[[via]])
    assert robustness.robustness(chain) == pytest.approx(2 * most[:count, :count].mean())


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda p: replace(p, jobs=(), schedule={}), "no tasks"),
        (lambda p: p.with_schedule({}), "no schedule"),
        (lambda p: p.with_schedule({"a": p.schedule["a"]}), "1 task unplaced"),
        (lambda p: p.with_placements([placed("b", 50, 100, "t")]), "1 conflict"),
    ],
)
def test_a_schedule_that_cannot_be_carried_out_gets_no_number(spoil, words):
    with pytest.raises(NoForecastError, match=words):
        assess(spoil(queue()))


@pytest.mark.parametrize("spread", [-1, 101, "10", True, float("nan")])
def test_a_spread_is_a_percentage(spread):
    with pytest.raises(InvalidPlanError, match="spread"):
        validate(with_spread(queue(), ["a"], spread))


def test_rounding_makes_no_certainties():
    assert [percent(share) for share in (0, 0.001, 0.5, 0.999, 1)] == ["0%", "<1%", "50%", ">99%", "100%"]


def complete(facts):
    """The plan, scheduled afresh and less what found no place, with some of it started and some pinned."""
    try:
        given = scheduled(facts.with_schedule({}))
    except NoPlanError:
        assume(False)
    jobs = tuple(replace(j, tasks=tuple(t for t in j.tasks if t.id in given.schedule)) for j in given.jobs)
    links = tuple(link for link in given.links if {link.before, link.after} <= given.schedule.keys())
    assume(given.schedule)
    now = min(placement.start for placement in given.schedule.values()) + len(links) % 2
    return edits.pin(replace(given, jobs=jobs, links=links, now=now), list(given.schedule)[2::3])


@settings(max_examples=80, deadline=None, suppress_health_check=list(HealthCheck))
@given(strategies.plans())
def test_any_valid_plan_is_reproduced_without_spread_and_stays_valid_when_postponed(facts):
    given = complete(facts)
    simulation = Simulation(given)
    certain = draw(with_spread(given, given.task, 0), 2, np.random.default_rng(0))
    assert simulation.play(certain).times.T.tolist() == [simulation.chain.planned] * 2
    found = assess(given, runs=20)
    assert found.forecast.culprits.keys() <= found.slack.keys()
    assert min(found.slack.values(), default=0) >= 0 and found.robustness >= 0
    wishes = [5 * (7 * index % 23 + 1) for index in range(len(given.task))]
    for later in filter(None, (held_back(simulation.chain, wishes), pushed_on(simulation.chain, wishes))):
        assert_protects(given, later)


def assert_protects(given, later):
    assert not check_result(given, later)
    assert figures(later).unplaced == 0 and figures(later).lateness <= figures(given).lateness
    for key, old in given.schedule.items():
        assert later.schedule[key].start >= old.start if given.is_loose(old) else later.schedule[key] == old


@pytest.mark.parametrize("seed", range(4))
def test_every_option_is_valid_and_leaves_started_and_pinned_work_alone(seed):
    given = replace(workshop(seed, handover=True), now=6 * HOUR + 1)
    given = edits.pin(edits.pin(given, ["j3.2"], resources=False), ["j2.1"], time=False)
    found = list(protection.options(given))
    assert len(found) > 1
    for option in found:
        assert_protects(given, given.with_placements(option.moves))


def test_protection_leaves_frozen_work_alone():
    tasks = [job(key, task(key, 60, "ada")) for key in "abc"]
    given = plan(mechanic("ada"), *tasks, *(placed(key, 60 * n, 60 * n + 60, "ada") for n, key in enumerate("abc")))

    def moved_tasks(of):
        return {move.task for option in protection.options(of) for move in option.moves}

    assert (moved_tasks(given), moved_tasks(replace(given, frozen_until=90))) == ({"b", "c"}, {"c"})


def test_protection_plans_a_start_at_a_quantile_of_the_wait():
    given = plan(job("j", task("a", 1000), task("b", 10)), placed("a", 0, 1000), placed("b", 1000, 1010))
    _, wish = protection.wishes(Simulation(given), draw(given, 20_000, np.random.default_rng(0)), 0.85)
    assert beta_cdf((0.25 + wish / 1000) / 0.875) == pytest.approx(0.85, abs=0.015)


def test_a_careful_start_stops_short_of_losing_a_shift():
    """`b` must end before 14:00 for `c` to start that day."""
    chain = [task("a", 240), task("b", 60, spread=100), task("c", 60, Need("fit", handover=False))]
    given = scheduled(plan(*SHIFTS, mechanic("ann", "fit", calendar="early"), job("j", *chain, release=420)))
    simulation, durations = Simulation(given), protection.fitting_draws(given, 0)
    brink = protection.brinks(simulation, durations)
    assert (brink[1] == 839 - durations[1]).all()
    careful, bold = (protection.wishes(simulation, durations, 0.95, limit)[1] for limit in (brink, None))
    assert 0 <= careful < bold


def test_a_later_start_is_restaffed_across_a_shift_or_held_back():
    later = held_back(Chain(afternoon("fit")), [0, 30, 0]).schedule["b"]
    assert (later.start, later.resources) == (750, {"ann", "bob", "t"})
    alone = afternoon("fit", relief=False)
    assert held_back(Chain(alone), [0, 30, 0]) == alone
    assert held_back(Chain(queue(due=180)), [0, 60]).schedule["b"].end == 180


def test_the_gain_is_measured_on_fresh_draws():
    given = plan(
        job("j", *(task(key, 100) for key in "abcd")),
        *(placed(key, 100 * index, 100 * index + 100) for index, key in enumerate("abcd")),
    )
    first, *rest = protection.worthwhile(list(protection.options(given)))
    assert first.forecast == assess(given).forecast and len(rest) > 2
    assert rest[-1].forecast == assess(given.with_placements(rest[-1].moves)).forecast
    assert (
        rest[-1].forecast.start_delay < first.forecast.start_delay / 4
        and rest[-1].forecast.value > first.forecast.value
    )
    fitted = protection.fitting_draws(given, 0)
    assert np.mean(fitted[0] == draw(given, forecast.RUNS, np.random.default_rng(0))[0, : fitted.shape[1]]) < 0.1


def test_a_certain_plan_needs_no_protection_and_stop_ends_the_search():
    given = workshop(0)
    assert len(list(protection.options(with_spread(given, given.task, 0)))) == 1
    assert len(list(protection.options(given, stopped=lambda: True))) == 1
