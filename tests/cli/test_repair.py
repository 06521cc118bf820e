from pathlib import Path

from planner.domain.edits import pin
from planner.persistence.files import load, save
from tests.builders import job, placed, plan, task, track

LATHE_DOWN = plan(
    track("lathe", name="Lathe 1", down=((0, 90),)),
    job("9548", task("turn", 60, "lathe", name="Wheel turning")),
    placed("turn", 0, 60, "lathe"),
)
SENTENCE = "Wheel turning on 9548 moves 1 h 30 min later: Lathe 1 is down until 01:30."


def test_repair_writes_the_plan_and_lists_the_changes(planner):
    save(LATHE_DOWN, Path("in.json"))
    assert SENTENCE in planner("repair in.json -o out.json --strategy keep-order").out
    status, data = (outcome := planner("repair in.json -o out.json --json")).status, outcome.data
    assert (status, data["moved"], data["shifted"], data["reassigned"], data["proved"]) == (0, 1, 90, 0, True)
    (change,) = data["changes"]
    assert (change["sentence"], change["causes"][0]["kind"], change["new"]["start"]) == (SENTENCE, "down", 90)
    assert load(Path("out.json")).plan.schedule["turn"].start == 90


def test_a_refusal_names_what_to_release_and_writes_nothing(planner):
    save(pin(LATHE_DOWN, ["turn"]), Path("in.json"))
    outcome = planner("repair in.json -o out.json --json")
    assert outcome.status == 1 and not Path("out.json").exists()
    assert "Lathe 1 is down" in outcome.err and "the pinned time of Wheel turning on 9548" in outcome.err
    assert [(entry["kind"], entry["task"]) for entry in outcome.data["release"]] == [("time", "turn")]


def test_an_unknown_strategy_is_bad_input(planner):
    outcome = planner("repair in.json -o out.json --strategy quickest")
    assert outcome.status == 2 and "keep-order" in outcome.err
