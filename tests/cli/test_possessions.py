from pathlib import Path

import pytest

from planner.domain.model import Project, Routine, Upkeep
from planner.persistence.files import load, save
from tests.builders import plan, track


def write(*works, apart=()):
    upkeep = Upkeep("north", 4, (9, 1, 9, 2), 2, (5,) * 4, works, apart)
    save(plan(track("north", name="North block"), upkeep=(upkeep,)), Path("in.json"))


def test_possessions_gives_the_cost_and_the_first_weeks(planner):
    write(Routine("tamp", 2, "Tamping"), Project("renew", 1, 2, 3))
    data = planner("possessions in.json --json").data
    assert (data["cost"], data["first_weeks"], data["status"]) == (3, {"north": {"tamp": 1, "renew": 3}}, "optimal")
    assert "Tamping: every 2 weeks from week 2 (8 Feb 2027)" in planner("possessions in.json").out


@pytest.mark.parametrize("name", ["out.json", "out.planner"])
def test_the_weeks_and_pins_are_written(planner, name):
    write(Routine("tamp", 2, first_week=0, pinned=True), Project("renew", 1, 1, 3))
    assert planner(f"possessions in.json -o {name}").status == 0
    works = load(Path(name)).plan.upkeep[0].works
    assert [(work.first_week, work.pinned) for work in works] == [(0, True), (2, False)]


def test_works_that_cannot_be_kept_apart_are_named(planner):
    write(Routine("tamp", 2, "Tamping"), Project("renew", 2, 0, 2, "Renewal"), apart=(("tamp", "renew"),))
    outcome = planner("possessions in.json -o out.json --json")
    assert (outcome.status, outcome.data["clashes"][0]["works"]) == (1, ["tamp", "renew"])
    assert "On North block, Tamping and Renewal cannot be kept apart." in outcome.err
    assert not Path("out.json").exists()


@pytest.mark.parametrize(("fields", "cause"), [('"pinned": true', "needs a first_week"), ('"first_week": -1', "-1")])
def test_a_bad_week_or_pin_is_refused(planner, fields, cause):
    write(Routine("tamp", 2))
    Path("in.json").write_text(Path("in.json").read_text().replace('"every": 2', f'"every": 2, {fields}'))
    outcome = planner("possessions in.json")
    assert outcome.status == 2
    assert all(part in outcome.err for part in ("in.json", "tamp", cause))
