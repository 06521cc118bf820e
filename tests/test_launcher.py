import sys
from pathlib import Path

import pytest

import run

PYTEST = "pytest -n auto --dist worksteal"


class Machine:
    """Stands in for the commands that the launcher runs, and records them in short."""

    def __init__(self, root):
        self.python = Path(run.Environment(root).python)
        self.failing = None
        self._ran = []

    def call(self, command, **_):
        step = " ".join(command[2:])
        if step.startswith("venv"):
            step = "venv"
            self.python.parent.mkdir(parents=True, exist_ok=True)
            self.python.touch()
        elif step.startswith("pip install"):
            step = f"install {command[-1]}"
        if "--version" not in command and "planner.cli.qt_libraries" not in command:
            self._ran.append(step)
        return int(step == self.failing)

    def steps(self, *words):
        self._ran = []
        assert run.main(list(words)) == 0
        return self._ran


@pytest.fixture
def machine(tmp_path, monkeypatch):
    (tmp_path / "pyproject.toml").write_text("one")
    machine = Machine(tmp_path)
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "call", machine.call)
    return machine


def test_the_environment_is_made_once(machine):
    assert machine.steps() == ["venv", "install .", "planner prepare", "planner --example"]
    assert machine.steps("check", "week.json") == ["planner check week.json"]


def test_the_tests_add_their_tools_once(machine):
    machine.steps()
    assert machine.steps("test") == ["install .[dev]", "planner prepare", PYTEST]
    assert machine.steps() == ["planner --example"]
    assert machine.steps("test", "-x") == [f"{PYTEST} -x"]


def test_changed_dependencies_are_installed(machine, tmp_path):
    machine.steps()
    (tmp_path / "pyproject.toml").write_text("two")
    assert "install ." in machine.steps()


def test_an_environment_whose_python_has_gone_is_made_again(machine):
    machine.steps()
    machine.python.unlink()
    assert machine.steps()[0] == "venv"


def test_a_failed_installation_is_tried_again(machine):
    machine.failing = "install ."
    with pytest.raises(SystemExit, match="network"):
        machine.steps()
    machine.failing = None
    assert machine.steps() == ["install .", "planner prepare", "planner --example"]


def test_failing_tests_fail_the_launcher(machine):
    machine.failing = PYTEST
    assert run.main(["test"]) == 1


def test_an_old_python_is_told_so(monkeypatch):
    monkeypatch.setattr(run, "OLDEST_PYTHON", (9, 0))
    with pytest.raises(SystemExit, match=r"needs Python 9\.0 or later"):
        run.main([])


def test_a_commands_status_is_passed_on():
    assert run.call([sys.executable, "-c", "raise SystemExit(2)"]) == 2
