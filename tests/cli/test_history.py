from dataclasses import replace
from pathlib import Path

import pytest

from planner.persistence.files import load, save
from planner.persistence.places import place_of
from planner.solvers import schedule
from tests.builders import job, plan, task, track
from tests.postgres import url

WEEK = plan(track("pit"), job("a", task("x", 60, "pit", name="Brakes")))
SOLVE = "--solver esta --seconds 0.2"


@pytest.fixture(params=["document", "server"])
def stored(request, planner, monkeypatch):
    """What to type for a plan that has been imported."""
    monkeypatch.setenv("PLANNER_AUTHOR", "ann")
    text = "week.planner" if request.param == "document" else url(replace(request.getfixturevalue("address"), plan="N"))
    save(WEEK, Path("week.json"))
    assert planner(f"import week.json -o {text}").status == 0
    return text


def test_every_command_works_in_place_and_adds_to_the_history(planner, stored):
    commands = [f"solve {SOLVE} -o {stored}", f"repair --strategy keep-order -o {stored}", "check", "risk --runs 5"]
    for command in [*commands, "export -o out.csv", f"export -o {stored}", "history"]:
        outcome = planner(f"{command} {stored} --json")
        assert outcome.status == 0 and "s3cr" not in outcome.out + outcome.err
    assert [(save["author"], save["summary"]) for save in outcome.data["saves"]] == [
        ("ann", "Optimised. Placed Brakes on a at Mon 1 Feb 00:00 with pit."),
        ("ann", "Imported week.json. First saved, with 1 job and 1 task."),
    ]


def test_a_save_is_named_compared_written_out_and_restored(planner, stored):
    save(replace(WEEK, name="Busy"), place_of(stored))
    planner(f"history {stored} --save 1 --name Agreed")
    assert planner(f"history {stored} --named").out.splitlines()[0].endswith("ann  “Agreed”")
    assert planner(f"history {stored} --since 1 --json").data["edits"] == ["Changed the plan’s name to “Busy”."]
    planner(f"history {stored} --save 1 -o first.json")
    assert planner(f"history {stored} --save 1 --restore --json").data["save"]["number"] == 3
    assert load(Path("first.json")).plan == load(place_of(stored)).plan == WEEK
    assert planner(f"history {stored} --save 9").status == 2


def test_a_save_made_while_solving_is_not_overwritten(planner, stored, monkeypatch):
    def meanwhile(*arguments, real=schedule.solve, **options):
        save(replace(WEEK, name="Theirs"), place_of(stored))
        return real(*arguments, **options)

    monkeypatch.setattr(schedule, "solve", meanwhile)
    outcome, after = planner(f"solve {stored} {SOLVE} -o {stored}"), load(place_of(stored)).plan
    assert after.name == "Theirs"
    if stored == "week.planner":
        assert outcome.status == 2 and "ann has saved it since it was opened" in outcome.err
    else:
        assert "x" in after.schedule and "their edits were merged in" in outcome.err


@pytest.mark.parametrize(
    "line",
    ["check a.json URL", "check a.json --db=URL", "risk a.json --runs URL", "URL x", "solve a.json --solver=URL"],
)
def test_a_mistyped_command_does_not_echo_the_password(planner, line):
    outcome = planner(f"{line} --json".replace("URL", "postgresql://ann:secret@127.0.0.1/depot"))
    assert outcome.status == 2 and "secret" not in outcome.out + outcome.err


def test_json_has_no_history(planner):
    assert "only a .planner document or a shared plan has a history" in planner("history week.json").err
