import os
import re
import shutil
import sqlite3
import tempfile
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

import pytest

from planner.domain import limits
from planner.domain.scenarios import Plans
from planner.persistence import chunks, json_writer
from planner.persistence.errors import BusyError, FileError, ReadOnlyError
from planner.persistence.files import load, open_store, save
from planner.persistence.store import document as backend
from planner.persistence.store import schema
from planner.persistence.store.store import ChangedError
from tests.builders import plan, plan_with_everything, scenarios_with_everything

FIXTURES = Path(__file__).with_name("fixtures")


def fixture(folder, version=schema.CURRENT):
    return Path(shutil.copyfile(FIXTURES / f"format-{version}.planner", folder / "week.planner"))


def everything(version=schema.CURRENT):
    return Plans(plan_with_everything(int(version)), scenarios_with_everything(int(version)))


@pytest.fixture
def document(tmp_path):
    return fixture(tmp_path)


def alter(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(statement)


def refusal(path):
    """It can neither be opened nor saved over, and it stays as it was."""
    before = path.read_bytes()
    with pytest.raises(FileError) as caught:
        load(path)
    with pytest.raises(FileError), open_store(path) as store:
        store.save(Plans(plan()), everything())
    assert (path.read_bytes(), list(path.parent.iterdir())) == (before, [path])
    return str(caught.value)


def definitions(path):
    """The clauses that define each table and index, in any order."""
    with closing(sqlite3.connect(path)) as connection:
        rows = connection.execute("SELECT name, sql FROM sqlite_master").fetchall()
    return {name: set(re.split(r",?\s*\n\s*", sql)) for name, sql in rows if sql}


@contextmanager
def unprivileged():
    """Modes do not bind root."""
    if root := os.geteuid() == 0:
        os.setresuid(65534, 65534, 0)
    try:
        yield
    finally:
        if root:
            os.setresuid(0, 0, 0)


@pytest.mark.parametrize("version", schema.VERSIONS)
def test_a_document_of_every_format_version_opens_and_is_not_changed(tmp_path, version):
    path = fixture(tmp_path, version)
    assert load(path).plans == everything(version)
    assert (path.read_bytes(), os.listdir(tmp_path)) == (
        (FIXTURES / f"format-{version}.planner").read_bytes(),
        [path.name],
    )


def test_every_migration_is_a_known_version():
    scripts = Path(schema.__file__).with_name("migrations").glob("versions/v*.py")
    assert {script.name[1:].partition("_")[0] for script in scripts} == set(schema.VERSIONS)


@pytest.mark.parametrize("version", schema.VERSIONS[:-1])
def test_an_older_format_is_backed_up_when_first_overwritten(tmp_path, opened, version):
    path = fixture(tmp_path, version)
    old, other = path.read_bytes(), tmp_path / f"week.format-{version}-backup.planner"
    other.write_text("an earlier backup")
    store = opened(path)
    base = store.read().plans
    for now in (1, 2):
        base = store.save(Plans(plan(now=now)), base).plans
    backup = tmp_path / f"week.format-{version}-backup-2.planner"
    assert (set(tmp_path.iterdir()), backup.read_bytes()) == ({path, other, backup}, old)
    assert opened(path).read(1).plans == everything(version)
    save(plan(), tmp_path / "new.planner")
    assert definitions(path) == definitions(tmp_path / "new.planner")


def test_a_document_left_in_wal_mode_opens(document):
    alter(document, "PRAGMA journal_mode = WAL")
    assert load(document).plans == everything()
    assert list(document.parent.iterdir()) == [document]


@pytest.mark.parametrize(
    ("version", "statement", "message"),
    [
        (3, "UPDATE alembic_version SET version_num = '999'", "from a newer Depot Planner (format 999)"),
        (3, "PRAGMA application_id = 0", "another program’s SQLite database"),
        (3, "DROP TABLE alembic_version", "damaged: it has no format version"),
        (3, "DROP TABLE chunks", "damaged: no such table: chunks"),
        (3, "DELETE FROM plans", "damaged: it holds 0 plans"),
        (3, "UPDATE saves SET saved_at = 'soon'", "damaged"),
        (3, "UPDATE saves SET number = 'x' || number", "damaged"),
        (3, "UPDATE chunks SET content = (SELECT min(content) FROM chunks)", "damaged: a part of the plan is missing"),
        (3, "UPDATE chunks SET content = 'text'", "damaged"),
        (2, "DROP TABLE uses", "damaged: no such table: uses"),
        (2, "DELETE FROM jobs", "refers to something that is not in jobs"),
        (2, "DELETE FROM scenarios", "damaged: it holds 3 live plans instead of one"),
        (2, "UPDATE scenarios SET live_key = plan_key", "damaged: a scenario does not belong to the live plan"),
        (2, "UPDATE scenarios SET name = ' ' WHERE position = 1", "a scenario needs a name"),
        (2, "UPDATE tasks SET spread = -1 WHERE plan_key = 2", "scenario “Zoë’s <b>day</b> off”, job “007”"),
        (2, "UPDATE plans SET start = 'soon'", "damaged"),
        (2, "UPDATE jobs SET due_minute = 'Friday'", "due must be a whole number of minutes"),
    ],
)
def test_an_altered_document_is_refused(tmp_path, version, statement, message):
    alter(path := fixture(tmp_path, version), statement)
    assert message in refusal(path)


@pytest.mark.parametrize("content", [b"", b"notes", (FIXTURES / "format-3.planner").read_bytes()[:9000]], ids=len)
def test_any_file_can_be_replaced_and_one_that_does_not_open_is_kept(tmp_path, content):
    (path := tmp_path / "week.planner").write_bytes(content)
    notices = save(plan(), path)
    backups = [other for other in tmp_path.iterdir() if other != path]
    assert load(path).plan == plan()
    assert [backup.read_bytes() for backup in backups] == [content] * bool(content)
    assert [backup.name in notice for backup, notice in zip(backups, notices, strict=True)] == [True] * bool(content)


@pytest.mark.parametrize("mark", ["live", "outdated", "settings", "format"])
def test_an_unknown_field_at_any_level_means_a_newer_release(tmp_path, monkeypatch, mark):
    add = chunks._add

    def widened(value):
        if isinstance(value, list):
            return list(map(widened, value))
        return (
            {key: widened(part) for key, part in value.items()} | ({"new": 1} if mark in value else {})
            if isinstance(value, dict)
            else value
        )

    with monkeypatch.context() as patch:
        patch.setattr(chunks, "_add", lambda found, value: add(found, widened(value)))
        save(everything().live, path := tmp_path / "week.planner", everything().scenarios)
    assert "from a newer Depot Planner" in refusal(path)


def test_a_document_with_a_field_from_a_newer_release_is_refused(tmp_path, monkeypatch):
    write = json_writer.ENTRIES["jobs"]
    monkeypatch.setitem(json_writer.ENTRIES, "jobs", lambda job: {**write(job), "colour": "red"})
    save(plan_with_everything(), path := tmp_path / "week.planner")
    assert "from a newer Depot Planner" in refusal(path)


@pytest.mark.parametrize("version", schema.VERSIONS)
@pytest.mark.parametrize("limit", ["TASKS", "RESOURCES"])
def test_a_document_past_a_limit_is_refused(tmp_path, monkeypatch, version, limit):
    monkeypatch.setattr(limits, limit, 2)
    assert "and the limit is 2" in refusal(fixture(tmp_path, version))


@pytest.mark.parametrize("kept", [10, 50, 4096, -1])
def test_a_cut_off_document_is_refused(document, kept):
    document.write_bytes(document.read_bytes()[:kept])
    assert "cut off" in refusal(document)


@pytest.mark.parametrize("version", schema.VERSIONS[1:])
def test_a_document_with_a_lost_page_is_refused(tmp_path, version):
    path = fixture(tmp_path, version)
    path.write_bytes(path.read_bytes()[:-4096] + bytes(4096))
    assert "damaged" in refusal(path)


def test_a_file_with_the_wrong_extension_is_recognised(document):
    with pytest.raises(FileError, match=r"end its name in \.planner"):
        load(disguised := document.rename(document.with_suffix(".json")))
    disguised.unlink()
    document.write_text("{}")
    assert "end its name in .json" in refusal(document)


def test_a_file_replaced_by_another_is_not_overwritten(document, opened):
    store = opened(document)
    base = store.read().plans
    fixture(document.parent, 1)
    with pytest.raises(ChangedError):
        store.save(Plans(plan()), base)
    assert load(document).plans == everything(1)


def test_a_deleted_file_is_written_again_with_its_history(document, opened):
    store = opened(document)
    save, base = store.read()
    document.unlink()
    store.save(Plans(replace(base.live, now=0)), base)
    assert opened(document).history()[1] == save


def test_a_lock_held_too_long_is_reported(document, opened, monkeypatch):
    def meanwhile(plans):
        with pytest.raises(BusyError):
            opened(document).save(Plans(plan()), plans)
        return plans

    monkeypatch.setattr(backend, "PATIENCE", 0.02)
    assert opened(document).update(meanwhile).plans == everything()


@pytest.mark.skipif(not hasattr(os, "setresuid"), reason="needs POSIX modes and users")
@pytest.mark.parametrize(("modes", "message"), [((0o555, 0o666), "its folder is"), ((0o777, 0o444), "it is")])
def test_a_read_only_folder_or_file_opens_and_is_not_written(opened, modes, message):
    with tempfile.TemporaryDirectory() as name:
        store = opened(path := fixture(Path(name)))
        base = store.read().plans
        for each, mode in zip((path.parent, path), modes, strict=True):
            each.chmod(mode)
        with unprivileged():
            assert store.is_read_only()
            with pytest.raises(ReadOnlyError, match=f"cannot be written: {message} read-only"):
                store.save(Plans(plan()), base)
            assert (store.read().plans, os.listdir(name)) == (base, [path.name])
