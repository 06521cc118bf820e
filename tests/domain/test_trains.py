from dataclasses import replace
from datetime import datetime

import pytest

from planner.domain import edits
from planner.domain.checker import check
from planner.domain.line.trains import trains_of
from planner.domain.model import Station
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.setup import trains
from planner.domain.setup.stations import add_station
from planner.domain.setup.trains import Service
from planner.domain.validation import validate

DOWN = Service("RE 09", "A", "D", 60, speed=60, stops=["B"], stop=2, due=120)


def line(*services):
    plan = Plan(datetime(2027, 5, 3))
    for name, km in zip("ABCD", (0, 10, 30, 35.5), strict=True):
        plan = add_station(plan, Station(name, km))
    for service in services:
        plan = trains.add_trains(plan, service)
    return plan


def path(plan, number=0):
    validate(plan)
    runs = (plan.schedule[leg.id] for leg in list(trains_of(plan))[number].legs)
    return [(run.start, run.end) for run in runs]


def test_a_series_runs_to_its_last_departure_with_due_times_that_follow():
    plan = line(replace(DOWN, every=30, until=120))
    assert [(j.label, j.release, j.due) for j in plan.jobs] == [
        ("RE 09", 60, 120),
        ("RE 11", 90, 150),
        ("RE 13", 120, 180),
    ]
    assert path(plan, 1) == [(90, 100), (102, 122), (122, 128)]
    assert not check(plan)


def test_running_times_are_in_the_order_of_travel():
    plan = line(Service("Up", "D", "A", 0, running=(3, 4, 5), stops=None))
    (train,) = trains_of(plan)
    assert (train.origin, train.destination, train.stops) == ("D", "A", {"C": 1, "B": 1})
    assert path(plan) == [(0, 3), (4, 8), (9, 14)]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"name": " "}, "name"),
        ({"destination": "A"}, "destination"),
        ({"destination": "B"}, "destination"),
        ({"every": 30}, "until"),
        ({"until": 300}, "every"),
        ({"every": 0, "until": 300}, "every"),
        ({"every": 30, "until": 59}, "until"),
        ({"every": 1, "until": 9000}, "until"),
        ({"speed": None}, "speed"),
        ({"running": (5, 5)}, "running"),
        ({"running": (0,)}, "running"),
        ({"stops": ["D"]}, "stops"),
        ({"stop": 0}, "stop"),
        ({"due": 97}, "due"),
    ],
)
def test_a_mistake_names_its_field(change, field):
    with pytest.raises(RefusedError) as refusal:
        line(replace(DOWN, **change))
    assert refusal.value.argument == field


def test_later_runs_follow_a_change_unless_they_are_pinned():
    plan = line(DOWN)
    job, (first, _, last) = plan.jobs[0].id, plan.task
    assert path(trains.set_running(plan, job, {first: 15})) == [(60, 75), (77, 97), (97, 103)]
    assert path(trains.set_stops(plan, job, {"C": 5})) == [(60, 70), (70, 90), (95, 101)]
    assert path(trains.set_speed(edits.pin(plan, [last]), job, 120)) == [(60, 65), (67, 77), (92, 95)]
    later = trains.set_departure(plan, job, 160)
    assert (path(later)[0], later.jobs[0].due) == ((160, 170), 220)


def test_another_route_keeps_the_times_and_stops_that_it_shares():
    plan = line(DOWN)
    assert path(trains.set_route(plan, "RE 09", "C", "A")) == [(60, 80), (82, 92)]


def test_a_speed_runs_a_train_through_an_inserted_station():
    plan = add_station(line(DOWN), Station("X", 20), before="C")
    assert next(trains_of(plan)).has_gap
    assert path(trains.set_speed(plan, "RE 09", 60)) == [(60, 70), (72, 82), (82, 92), (92, 98)]


def test_a_train_under_way_changes_only_ahead():
    plan = replace(line(DOWN), now=65)
    assert path(trains.set_speed(plan, "RE 09", 120)) == [(60, 70), (72, 82), (82, 85)]
    with pytest.raises(RefusedError, match="already left"):
        trains.set_departure(plan, "RE 09", 100)
