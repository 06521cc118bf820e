import errno
import os
import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings

from planner.domain.checker import check
from planner.domain.figures import figures
from planner.domain.model import Kind
from planner.persistence.atomic import replacing
from planner.persistence.errors import FileError
from planner.persistence.examples import example_plan
from planner.persistence.files import SAVED_FORMATS, load, save
from planner.persistence.json_writer import json_text
from scripts.make_example import example
from tests.builders import plan, plan_with_everything
from tests.strategies import stored_plans

every_format = pytest.mark.parametrize("extension", SAVED_FORMATS)


@settings(max_examples=settings().max_examples // 2)
@given(stored_plans())
def test_any_plan_survives_saving(tmp_path_factory, week):
    for extension in SAVED_FORMATS:
        path = tmp_path_factory.getbasetemp() / f"any{extension}"
        save(week, path)
        assert load(path) == (week, (), ())


@every_format
@pytest.mark.parametrize("week", [plan(), plan_with_everything()], ids=["empty", "everything"])
def test_order_and_whole_numbers_survive_too(tmp_path, extension, week):
    path = tmp_path / f"100% wéék #1{extension.upper()}"
    save(week, path)
    assert load(path).plan == week
    assert json_text(load(path).plan) == json_text(week)
    assert list(tmp_path.iterdir()) == [path]


@every_format
def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch, extension):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / f"week{extension}"
    save(plan(), path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(FileError, match=r"week.*cannot be written: the disk is full"):
        save(plan_with_everything(), path)
    assert load(path).plan == plan()
    assert list(tmp_path.iterdir()) == [path]


@every_format
def test_a_plan_that_would_not_open_again_is_not_written(tmp_path, extension):
    with pytest.raises(FileError, match="beyond the limit"):
        save(replace(plan(), now=10**9), tmp_path / f"week{extension}")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "reading", "writing"),
    [
        ("gone/week.json", "cannot be read", "its folder does not exist"),
        ("folder.json", "a folder", "a folder"),
        ("week.txt", "ends in .json, .planner or .instance", "must end in .json or .planner"),
    ],
)
def test_a_bad_path_is_named(tmp_path, name, reading, writing):
    (tmp_path / "folder.json").mkdir()
    with pytest.raises(FileError, match=reading):
        load(tmp_path / name)
    with pytest.raises(FileError, match=writing):
        save(plan(), tmp_path / name)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX modes and links")
def test_replacing_keeps_a_link_and_the_files_mode(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(mode=0o600)
    link.symlink_to(target)
    with replacing(link) as draft:
        draft.write_text("new")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (True, "new", 0o600)


@pytest.mark.skipif(os.name == "nt" or os.geteuid() != 0, reason="only root can give a file away")
def test_replacing_keeps_the_owner_and_the_group(tmp_path):
    (target := tmp_path / "shared.planner").touch()
    os.chown(target, 1234, 5678)
    with replacing(target) as draft:
        draft.write_text("new")
    assert (target.stat().st_uid, target.stat().st_gid) == (1234, 5678)


def test_json_needs_no_heavy_import():
    script = "import sys, planner.cli.check, planner.persistence.examples as e; e.example_plan(); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"sqlalchemy", "alembic", "PySide6", "numba"} & set(modules)


def test_the_example_is_valid_and_can_be_improved():
    week = example_plan()
    assert week == example()
    assert check(week) == []
    assert (figures(week).unplaced, figures(week).late_jobs) == (0, 2)
    assert {week.resource[key].kind for p in week.schedule.values() for key in p.resources} == set(Kind)
    assert any(week.has_started(placement) for placement in week.schedule.values())
