from dataclasses import replace
from pathlib import Path

import pytest

from planner.domain.scenarios import Scenario
from planner.persistence.files import load, save
from tests.builders import job, placed, plan, task, track

CLASHING = plan(
    track("pit"), job("a", task("x", 60, "pit")), job("b", task("y", 60, "pit")),
    placed("x", 0, 60, "pit"), placed("y", 30, 90, "pit"),
)  # fmt: skip
SCENARIOS = (Scenario("Later", replace(CLASHING, now=-60)), Scenario("Afresh", CLASHING.with_schedule({})))
COMMANDS = ["import", "export", "solve --solver esta --seconds 0.2", "repair --strategy keep-order"]


@pytest.fixture(autouse=True)
def document(tmp_path):
    save(CLASHING, tmp_path / "week.planner", SCENARIOS)


@pytest.mark.parametrize("output", ["out.planner", "week.planner"])
@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_that_writes_a_document_keeps_its_scenarios(planner, command, output):
    outcome = planner(f"{command} week.planner -o {output}")
    assert (outcome.status, outcome.err) == (0, "")
    written, solved = load(Path(output)), command not in ("import", "export")
    assert (written.plan != CLASHING) == solved
    assert written.scenarios == tuple(replace(scenario, outdated=solved) for scenario in SCENARIOS)


@pytest.mark.parametrize("command", COMMANDS)
def test_writing_json_says_that_scenarios_are_left_out(planner, command):
    outcome = planner(f"{command} week.planner -o out.json --json")
    [notice] = outcome.data["notices"]
    assert notice.startswith("Left out 2 scenarios (“Later”, “Afresh”): out.json holds only the live plan.")
    assert notice in outcome.err
    assert load(Path("out.json")).plan.task == CLASHING.task
