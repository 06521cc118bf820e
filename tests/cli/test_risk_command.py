import pytest

from planner.persistence.files import save
from tests.builders import job, placed, plan, task, track

QUEUE = plan(
    track("t"),
    job("first", task("a", 100, "t", name="Wash")),
    job("second", task("b", 50, "t", spread=0), due=160, name="4011"),
    job("empty"),
    placed("a", 0, 100, "t"),
    placed("b", 110, 160, "t"),
)


@pytest.fixture(autouse=True)
def queue_file(tmp_path):
    save(QUEUE, tmp_path / "queue.json")


def test_scripts_get_chances_culprits_and_slack(planner):
    outcome = planner("risk queue.json --json --runs 2000 --seed 5")
    jobs = outcome.data["jobs"]
    assert outcome.status == 0 and outcome == planner("risk queue.json --json --runs 2000 --seed 5")
    assert jobs["first"]["on_time"] == jobs["empty"]["on_time"] == 1
    assert jobs["second"]["on_time"] == pytest.approx(0.77, abs=0.04)
    assert outcome.data["culprits"] == [{"task": "a", "share": pytest.approx(1 - jobs["second"]["on_time"])}]
    assert outcome.data["slack"] == {"a": 10, "b": 0}


def test_without_spread_the_plan_comes_true(planner):
    data = planner("risk queue.json --json --spread 0").data
    assert data["jobs"]["second"] == {"on_time": 1, "likely_by": 160} and data["start_delay"] == 0


def test_people_get_names_and_clock_times(planner):
    out = planner("risk queue.json").out
    assert "4011" in out and "Mon 1 Feb 02:40" in out and "Wash on first (slack 10 min)" in out


def test_an_incomplete_schedule_gets_a_reason_and_no_chances(planner, tmp_path):
    save(QUEUE.with_schedule({}), tmp_path / "bare.json")
    outcome = planner("risk bare.json --json")
    assert outcome.status == 1 and "no schedule" in outcome.data["error"] and "jobs" not in outcome.data


@pytest.mark.parametrize("option", ["--runs 0", "--runs many", "--seed -1", "--spread 101", "--spread nan"])
def test_bad_numbers_are_refused(planner, option):
    outcome = planner(f"risk queue.json {option}")
    assert outcome.status == 2 and f"argument {option.split()[0]}: " in outcome.err
