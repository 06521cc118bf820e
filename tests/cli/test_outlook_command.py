import json
from pathlib import Path

import pytest

from planner.domain.model import Decision
from planner.domain.spans import DAY, HOUR, WEEK
from planner.persistence.files import load, save
from tests.builders import calendar, job, mechanic, plan, task


def write(**third):
    jobs = [{"due": 5 * DAY}, {"due": 5 * DAY}, *[third] * bool(third)]
    work = (job(f"J{n}", task(f"t{n}", 40 * HOUR, "weld", pausable=True), **each) for n, each in enumerate(jobs))
    days = calendar("day", (8, 16), days=tuple(range(5)))
    save(plan(days, mechanic("wim", "weld", calendar="day"), *work), Path("in.json"))


def test_outlook_gives_the_overage_its_bound_and_the_starts(planner):
    write(due=5 * DAY, decision=Decision.REFUSED)
    outcome = planner("outlook in.json --json")
    data = outcome.data
    assert (outcome.status, data["overage_hours"], data["bound_hours"], data["status"]) == (0, 40, 40, "optimal")
    assert data["starts"] == {"t0": 8 * HOUR, "t1": 8 * HOUR}
    assert data["lacking_hours"] == {"weld": {"2027-02-01": 40}}


def test_advice_is_listed_for_people_and_for_scripts(planner):
    write()
    assert "Hiring one mechanic for “weld” removes all of the 40 hours" in planner("outlook in.json --advice").out
    advice = planner("outlook in.json --advice --json").data["advice"]
    assert [(tip["job"], tip["after_hours"]) for tip in advice if tip["remedy"] == "refuse"] == [("J0", 0), ("J1", 0)]


def test_a_job_that_cannot_fit_is_named_and_the_rest_answered(planner):
    write(due=2 * DAY, name="Rush")
    outcome = planner("outlook in.json --json")
    assert (outcome.status, outcome.data["overage_hours"], list(outcome.data["unfit"])) == (1, 40, ["J2"])
    assert "Rush is left out" in outcome.err


@pytest.mark.parametrize(
    ("name", "begins"), [("out.csv", b"Hours lacking in"), ("out.xlsx", b"PK"), ("out.pdf", b"%PDF")]
)
def test_the_outlook_is_written(planner, qapp, name, begins):
    write()
    assert planner(f"outlook in.json -o {name}").status == 0
    assert begins in Path(name).read_bytes()[:24]


def test_a_plan_past_the_limits_is_refused(planner):
    write(due=500 * WEEK)
    outcome = planner("outlook in.json")
    assert outcome.status == 2 and "in.json" in outcome.err and "weeks" in outcome.err


def test_a_decision_is_stored_and_a_wrong_one_named(planner):
    write(decision=Decision.ACCEPTED)
    planner("import in.json -o out.planner")
    assert [one.decision for one in load(Path("out.planner")).plan.jobs] == [None, None, Decision.ACCEPTED]
    data = json.loads(Path("in.json").read_text())
    data["jobs"][2]["decision"] = "maybe"
    Path("in.json").write_text(json.dumps(data))
    assert "job “J2”: decision must be accepted or refused" in planner("outlook in.json").err
