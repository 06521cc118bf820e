from dataclasses import replace

import pytest

from planner.domain.search import Query, Standing, in_order, search
from tests.builders import job, mechanic, placed, plan, task

PLAN = plan(
    mechanic("m1", "fitter", name="Zoë"),
    mechanic("m2", "welder", name="Bo"),
    job("a", task("a1", 60, "fitter", name="Brakes"), task("a2", 60, "fitter", name="Doors"), due=100, name="4011"),
    job("b", replace(task("b1", 60, "fitter", name="Brakes"), part_of="Overhaul"), release=30, name="7502"),
    placed("a1", 0, 60, "m1"),
    placed("a2", 60, 120, "m1", pinned_time=True),
    now=10,
)


@pytest.mark.parametrize(
    ("query", "found"),
    [
        (Query("brak"), ["a1", "b1"]),
        (Query(" 4011  BRAKES "), ["a1"]),
        (Query("zoe"), ["a1", "a2"]),
        (Query("overhaul"), ["b1"]),
        (Query(".*"), []),
        (Query(standing=Standing.LATE), ["a1", "a2"]),
        (Query(standing=Standing.CONFLICT), ["a2"]),
        (Query(standing=Standing.PINNED), ["a2"]),
        (Query(standing=Standing.STARTED), ["a1"]),
        (Query("brakes", Standing.UNPLACED, "fitter"), ["b1"]),
        (Query(skill="fitter"), ["a1", "b1", "a2"]),
        (Query(skill="welder"), []),
    ],
)
def test_tasks_are_found_in_order_of_time(query, found):
    assert in_order(PLAN, search(PLAN, query, {"a2"}).tasks) == found


@pytest.mark.parametrize("query", [Query("bo"), Query(skill="welder")])
def test_a_resource_without_work_is_found_too(query):
    assert search(PLAN, query).resources == {"m2"}
