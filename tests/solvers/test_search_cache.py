"""The search before it is compiled, and with a cache that cannot be trusted. No test waits for the compiler."""

import shutil

import psutil
import pytest

from planner.solvers.engines.native import cache, calling
from planner.solvers.schedule.search.compiled import SEARCH
from tests.solvers.solving import crowded_week, eventually, has_ended, solve


@pytest.fixture
def compiled_file(tmp_path, monkeypatch):
    """Points the cache at an empty folder, and gives the file that was compiled before."""
    compiled = cache.code_file(SEARCH)
    monkeypatch.setenv("PLANNER_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "code_file", cache.code_file.__wrapped__)
    monkeypatch.setattr(calling, "code_file", cache.code_file)
    monkeypatch.setattr(calling, "_engine", calling._engine.__wrapped__)
    return compiled


@pytest.mark.usefixtures("compiled_file")
@pytest.mark.parametrize("solver", ["search", "auto"])
def test_a_run_does_not_wait_for_the_compiler(solver):
    before, compiled_by_then = set(psutil.Process().children()), []
    week = crowded_week(20)
    result = solve(
        week, solver, lambda _: compiled_by_then.append(cache.is_compiled(SEARCH)), iterations=None, seconds=0.5
    )
    assert result.figures.unplaced == 0
    assert compiled_by_then and not any(compiled_by_then)
    assert eventually(lambda: all(map(has_ended, set(psutil.Process().children()) - before)))
    assert not cache.is_compiled(SEARCH)


def test_a_whole_file_loads(compiled_file):
    assert not calling.load(SEARCH)
    shutil.copy(compiled_file, cache.code_file(SEARCH))
    assert calling.load(SEARCH)


@pytest.mark.parametrize("damage", [lambda code: b"", lambda code: code[:-100], lambda code: code[:-9] + b"scribbled"])
def test_a_damaged_file_is_removed_rather_than_run(compiled_file, damage):
    cache.code_file(SEARCH).write_bytes(damage(compiled_file.read_bytes()))
    assert not calling.load(SEARCH)
    assert not cache.is_compiled(SEARCH)


def test_a_cache_folder_that_cannot_be_made_is_replaced_by_a_temporary_one(compiled_file, tmp_path):
    (tmp_path / "cache").write_text("a file is in the way")
    file = cache.code_file(SEARCH)
    assert tmp_path not in file.parents
    shutil.copy(compiled_file, file)
    assert calling.load(SEARCH)
    file.unlink()
