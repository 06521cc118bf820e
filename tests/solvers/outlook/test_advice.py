from dataclasses import replace
from datetime import date
from threading import Event

import pytest

from planner.domain.merging.words import edits
from planner.domain.model import CrewWork, Decision, Kind, Task
from planner.domain.outlook.advice import Add, Extend, Refuse, Train
from planner.domain.outlook.loading import result as orders
from planner.domain.outlook.overage.ordering import Ordering
from planner.domain.outlook.overage.result import Ask
from planner.domain.setup.jobs import duplicate_jobs
from planner.domain.spans import DAY, HOUR, WEEK
from planner.domain.validation import validate
from planner.solvers.outlook.advice import advise, advise_on_orders
from planner.solvers.outlook.loading import load_orders
from planner.solvers.outlook.overage import look_ahead
from tests.builders import calendar, job, mechanic, plan, task, track

SHIFT, FRIDAY, MOVES = 8 * HOUR, 5 * DAY, 300
WORKSHOP = (
    calendar("day", (8, 16), days=tuple(range(5))),
    mechanic("wim", "weld", calendar="day"),
    mechanic("bo", "paint", calendar="day", down=((0, WEEK),)),
    mechanic("anna", "paint", calendar="day", name="Anna"),
)


def week_of(key, *needs, due=FRIDAY, **fields):
    return job(key.upper(), task(key, 5 * SHIFT, *needs, pausable=True), due=due, **fields)


def order(key, days, revenue, due=FRIDAY, **fields):
    work = Task(key, CrewWork(days * SHIFT, "weld", 1, 2), pausable=True)
    return job(key.upper(), work, due=due, revenue=revenue, **fields)


def outlook_of(given, moves=MOVES):
    return look_ahead(given, Ask(bound=False, moves=moves))


def advice_for(given, **options):
    return advise(given, outlook_of(given), 600, moves=MOVES, **options)


def test_each_kind_of_remedy_is_told_with_what_solving_again_finds():
    given = plan(*WORKSHOP, week_of("a", "weld", decision=Decision.ACCEPTED), week_of("b", "weld", revenue=900))
    seen = []
    advice = advice_for(given, report=seen.append)
    assert [tip.sentence for tip in advice.tips] == [
        "Giving A 1 more week, until Fri 12 Feb, removes all of the 40 hours lacking.",
        "Giving B 1 more week, until Fri 12 Feb, removes all of the 40 hours lacking.",
        "Training Anna in “weld” removes all of the 40 hours lacking.",
        "Hiring one mechanic for “weld” removes all of the 40 hours lacking.",
        "Refusing B, worth 900, removes all of the 40 hours lacking.",
    ]
    assert [each.tried for each in seen] == list(range(6))
    for tip in advice.tips:
        validate(changed := tip.applied_to(given))
        assert outlook_of(changed).overage_hours == tip.after


def test_a_facility_is_added_and_never_trained_for():
    given = plan(*WORKSHOP, track("bay-1", "bay", calendar="day"), *(week_of(key, "bay") for key in "abc"))
    tips = [tip for tip in advice_for(given).tips if isinstance(tip.remedy, Add | Train)]
    assert [tip.sentence for tip in tips] == ["Adding one more “bay” removes 40 of the 80 hours lacking."]


def test_a_short_peak_gets_a_mechanic_for_its_days_only():
    given = plan(*WORKSHOP, *(week_of(key, "weld", release=WEEK, due=WEEK + FRIDAY) for key in "ab"))
    given = replace(given, jobs=(*given.jobs, week_of("c", "paint", due=5 * WEEK)))
    hire = next(tip for tip in advice_for(given).tips if isinstance(tip.remedy, Add))
    changed = hire.applied_to(given)
    assert hire.title == "Hire one mechanic for “weld” from 8 Feb to 12 Feb"
    assert {start // DAY for start, _ in changed.available(changed.resources[-1], 0, 5 * WEEK)} == set(range(7, 12))


def test_what_a_longer_search_gains_is_not_sold_as_advice():
    given = plan(*WORKSHOP, *(week_of(key, "weld", due=WEEK + FRIDAY) for key in "ab"))
    rough = outlook_of(given, moves=0)
    assert rough.overage_hours == 40
    advice = advise(given, rough, 600, moves=MOVES)
    assert not advice.tips
    assert "Searching longer reaches 0 hours with no change" in advice.summary and advice.base.overage == 0


def test_a_job_that_is_due_too_soon_is_given_the_days_it_needs():
    tips = advice_for(plan(*WORKSHOP, week_of("a", "weld", due=3 * DAY))).tips
    assert [tip.sentence for tip in tips] == [
        "Giving A 2 more days, until Fri 5 Feb, lets it fit its dates, with no more hours lacking."
    ]


def test_stop_keeps_the_tips_so_far():
    stop = Event()
    given = plan(*WORKSHOP, week_of("a", "weld"), week_of("b", "weld"))
    advice = advice_for(given, stop=stop, report=lambda so_far: so_far.tried == 2 and stop.set())
    assert (len(advice.tips), advice.tried, advice.ideas) == (2, 2, 6)


def test_after_stop_no_more_start_days_are_worked_out(monkeypatch):
    given, stop, added = plan(*WORKSHOP, week_of("a", "weld"), week_of("b", "weld")), Event(), []
    outlook, add = look_ahead(given, Ask(moves=MOVES)), Ordering.add
    monkeypatch.setattr(Ordering, "add", lambda self, index: (added.append(index), stop.set(), add(self, index)))
    advice = advise(given, replace(outlook, bound=0), 600, stop=stop, moves=MOVES)
    assert (len(added), advice.tried) == (1, 0)


@pytest.mark.parametrize("given", [plan(), plan(*WORKSHOP, order("a", 5, 100))])
def test_without_a_shortage_there_is_nothing_to_advise(given):
    for advice in (advice_for(given), advise_on_orders(given, load_orders(given, orders.Ask()))):
        assert not advice.ideas and "nothing to advise" in advice.summary


def test_advice_on_revenue_names_the_order_that_is_won():
    given = plan(*WORKSHOP, order("a", 5, 2000), order("b", 4, 1500))
    advice = advise_on_orders(given, load_orders(given, orders.Ask(orders.Goal.REVENUE)), 600)
    assert [tip.sentence for tip in advice.tips] == [
        "Giving B 1 more week, until Fri 12 Feb, lets you take it as well, worth 1,500.",
        "Training Anna in “weld” lets you take B as well, worth 1,500.",
        "Hiring one mechanic for “weld” from 1 Feb to 5 Feb lets you take B as well, worth 1,500.",
    ]


def test_advice_on_extra_workers_never_refuses_an_accepted_order():
    given = plan(*WORKSHOP, order("a", 10, 2000, decision=Decision.ACCEPTED), order("b", 3, 1500))
    tips = {tip.remedy: tip for tip in advise_on_orders(given, load_orders(given, orders.Ask()), 600).tips}
    assert tips[Train("anna", "weld")].sentence == "Training Anna in “weld” saves 5 of the 8 extra worker-days."
    assert tips[Refuse("B")].after == 5
    assert Refuse("A") not in tips


def test_an_order_too_large_for_its_window_is_given_more_time():
    given = plan(*WORKSHOP, order("a", 12, 2000))
    [tip] = advise_on_orders(given, load_orders(given, orders.Ask()), 600).tips
    assert tip.sentence.endswith("until Fri 12 Feb, lets it fit its dates, with 2 more extra worker-days.")


def test_a_later_date_keeps_its_time_of_day_when_the_clocks_change():
    given = plan(job("A", due=54 * DAY + 16 * HOUR), timezone="Europe/Amsterdam")
    due = Extend("A", 7).applied_to(given).job["A"].due
    assert f"{given.clock.local(due):%m-%d %H:%M}" == "04-03 16:00"


def test_a_refusal_is_told_in_the_history_and_is_not_copied():
    given = plan(job("A"))
    refused = Refuse("A").applied_to(given)
    assert [edit.clause for edit in edits(given, refused)] == ["changed job A (decision to refused)"]
    assert [one.decision for one in duplicate_jobs(refused, ["A"]).jobs] == [Decision.REFUSED, None]


def test_those_hired_get_names_and_ids_of_their_own():
    hire = Add(Kind.MECHANIC, "weld", "day", 2, (date(2027, 2, 1), date(2027, 2, 1)))
    validate(changed := hire.applied_to(hire.applied_to(plan(*WORKSHOP))))
    assert len({one.label for one in changed.with_skill("weld")}) == 5
