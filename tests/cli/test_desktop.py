import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="desktop entries are for Linux")

ENTRY = Path("data/applications/depot-planner.desktop")


@pytest.fixture(autouse=True)
def _own_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))


def test_the_entry_is_installed_and_removed(planner):
    written = planner("desktop --json").data["files"]
    assert sorted(Path(name).suffix for name in written if Path(name).is_file()) == [".desktop", ".svg", ".xml"]
    assert planner("desktop --remove --json").data["files"] == written
    assert not list(Path("data").rglob("depot-planner.*"))
    assert "was not in" in planner("desktop --remove").out


def test_the_entry_quotes_the_path_of_its_python(planner, monkeypatch):
    monkeypatch.setattr(sys, "executable", r'/my "own" $tools/100%\bin/python')
    planner("desktop")
    line = r'Exec="/my \\"own\\" \\$tools/100%%\\\\bin/python" -P -m planner --windowed %f'
    assert line in ENTRY.read_text(encoding="utf-8").splitlines()


@pytest.mark.skipif(not shutil.which("desktop-file-validate"), reason="desktop-file-utils is not installed")
def test_the_entry_is_valid(planner, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/my tools/bin/python")
    planner("desktop")
    assert subprocess.check_output(["desktop-file-validate", ENTRY]) == b""


def test_a_folder_that_cannot_be_made_is_named(planner):
    Path("data").touch()
    outcome = planner("desktop")
    assert outcome.status == 2 and "cannot be written" in outcome.err


def test_other_systems_are_told_what_to_do(planner, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    outcome = planner("desktop")
    assert outcome.status == 3 and "make a shortcut" in outcome.err and not Path("data").exists()
