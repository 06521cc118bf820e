import subprocess

from planner.solvers.processes import start_module

ECHO = """
import os, sys

def main(word):
    print(word, os.read(0, 9), sys.stdin.read())
"""


def test_a_module_hears_its_parent_but_not_on_descriptor_0(tmp_path, monkeypatch):
    (tmp_path / "echo.py").write_text(ECHO)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    child = start_module("echo", "heard", stdout=subprocess.PIPE)
    assert child.communicate(b"hello")[0].split() == [b"heard", b"b''", b"hello"]
