import subprocess
import sys
from pathlib import Path

import pytest

from planner.domain.scenarios import Plans
from planner.persistence.errors import FileError
from planner.persistence.places import place_of
from planner.persistence.recovery import Recovery
from tests.builders import plan, plan_with_everything, scenarios_with_everything

WINDOW = """
import pathlib, sys
from tests.persistence.test_recovery import EDITED, Plans, Recovery, plan
recovery = Recovery(pathlib.Path(sys.argv[1]))
recovery.write(EDITED, Plans(plan()), pathlib.Path("week.planner"))
print(flush=True)
input()
"""
EDITED = Plans(plan_with_everything(), scenarios_with_everything())
ROOT = Path(__file__).parents[2]


def test_edits_are_found_once_their_window_is_killed_and_by_one_finder(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", WINDOW, tmp_path], cwd=ROOT, **pipes) as window:
        window.stdout.readline()
        assert Recovery.abandoned(tmp_path) == []
        window.kill()
    [found] = Recovery.abandoned(tmp_path)
    assert Recovery.abandoned(tmp_path) == []
    assert found.read()[:3] == (EDITED, Plans(plan()), ROOT / "week.planner")
    found.discard()
    assert not list(tmp_path.iterdir())


def test_the_last_write_counts_and_holds_no_password(tmp_path):
    recovery, address = Recovery(tmp_path / "new"), place_of("postgresql://ann:secret@127.0.0.1/depot?plan=North")
    recovery.write(Plans(plan()), None, None)
    recovery.write(EDITED, None, address)
    recovery.release()
    [found] = Recovery.abandoned(tmp_path / "new")
    assert found.read()[:3] == (EDITED, None, address)
    assert b"secret" not in found.path.read_bytes()
    found.path.write_bytes(found.path.read_bytes()[:-30])
    with pytest.raises(FileError, match="damaged"):
        found.read()
    found.discard()
