"""Real processes, real kills and a real server."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from planner.domain.scenarios import Plans
from planner.persistence.files import save
from tests.builders import plan
from tests.postgres import url

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")

EDITORS, ROUNDS = 8, 6


def crowd(*words):
    command = [sys.executable, "-m", "tests.persistence.crowd", *map(str, words)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen(command, cwd=Path(__file__).parents[2], encoding="utf-8", **pipes)


def assert_no_update_lost_or_doubled(store):
    live = store.read().plans.live
    assert set(live.job) == {f"p{who}.{number}" for who in range(EDITORS) for number in range(ROUNDS)}
    assert live.now == EDITORS * ROUNDS
    assert [save.number for save in store.history()] == list(range(2 * EDITORS * ROUNDS + 1, 0, -1))


def test_200_kills_while_saving_each_leave_the_old_plan_or_the_new(tmp_path):
    path = tmp_path / "week.planner"
    with crowd("kills", path, 200) as process:
        seen = process.stdout.read()
    assert process.returncode == 0
    assert sum(json.loads(seen).values()) == 200
    save(plan(), path)
    assert list(tmp_path.iterdir()) == [path]


def test_eight_processes_lose_no_update_across_a_server_restart(server, address, opened):
    with opened(address) as store:
        store.save(Plans(plan()), None)
    with crowd("editors", EDITORS, ROUNDS) as process:
        print(url(address), file=process.stdin, flush=True)
        assert [process.stdout.readline() for _ in range(EDITORS)] == ["saved\n"] * EDITORS
        server.stop()
        server.start()
        assert "dropped" in process.stdout.read()
    assert process.returncode == 0
    assert_no_update_lost_or_doubled(opened(address))


def test_eight_processes_lose_no_update_to_one_document(tmp_path, opened):
    path = tmp_path / "week.planner"
    save(plan(), path)
    with crowd("editors", EDITORS, ROUNDS) as process:
        process.communicate(f"{path}\n")
    assert process.returncode == 0
    assert_no_update_lost_or_doubled(opened(path))
