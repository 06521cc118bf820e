import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import create_engine, create_mock_engine, func, select
from sqlalchemy.exc import IntegrityError

from planner.domain.scenarios import Plans
from planner.persistence.document import schema, tables
from planner.persistence.document.insert import insert_plan, insert_plans
from planner.persistence.document.select import live_keys, select_plan, select_plans
from planner.persistence.errors import FileError
from planner.persistence.examples import example_plan
from planner.persistence.files import load
from tests.builders import plan_with_everything, scenarios_with_everything

FIXTURES = Path(__file__).with_name("fixtures")


@pytest.fixture
def document(tmp_path):
    path = tmp_path / "week.planner"
    path.write_bytes((FIXTURES / "format-2.planner").read_bytes())
    return path


@pytest.fixture
def database():
    engine = create_engine("sqlite://")
    with engine.connect() as connection:
        yield connection
    engine.dispose()


def alter(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(statement)


def refusal(path):
    before = path.read_bytes()
    with pytest.raises(FileError) as caught:
        load(path)
    assert path.read_bytes() == before
    return str(caught.value)


def definitions(connection):
    """The clauses that define each table and index, in any order."""
    rows = connection.exec_driver_sql("SELECT name, sql FROM sqlite_master WHERE tbl_name != 'alembic_version'")
    return {name: set(re.split(r",?\s*\n\s*|, (?=\w+ [A-Z])", sql)) for name, sql in rows if sql}


@pytest.mark.parametrize("version", sorted(schema.known_versions()))
def test_a_document_of_every_format_version_opens(version):
    expected = plan_with_everything(int(version)), (), scenarios_with_everything(int(version))
    assert load(FIXTURES / f"format-{version}.planner") == expected


def test_the_migrations_build_exactly_the_tables_of_the_code(database):
    tables.metadata.create_all(database)
    expected = definitions(database)
    tables.metadata.drop_all(database)
    schema.upgrade(database)
    assert definitions(database) == expected


def test_every_constraint_has_a_name_short_enough_for_postgresql():
    longest = create_mock_engine("postgresql://", print).dialect.max_identifier_length
    assert all(0 < len(c.name) <= longest for table in tables.metadata.sorted_tables for c in table.constraints)


def test_a_database_holds_several_plans_and_each_is_deleted_whole(database):
    database.exec_driver_sql("PRAGMA foreign_keys = ON")
    schema.upgrade(database)
    plans = {insert_plan(database, plan): plan for plan in (example_plan(), plan_with_everything())}
    assert {key: select_plan(database, key) for key in plans} == plans
    database.execute(tables.plans.delete())
    assert not any(database.scalar(select(func.count()).select_from(table)) for table in tables.metadata.sorted_tables)


def test_each_plan_of_a_database_has_scenarios_of_its_own(database):
    database.exec_driver_sql("PRAGMA foreign_keys = ON")
    schema.upgrade(database)
    both = [Plans(live, scenarios_with_everything()) for live in (example_plan(), plan_with_everything())]
    keys = [insert_plans(database, plans) for plans in both]
    assert live_keys(database) == keys
    assert [select_plans(database, key) for key in keys] == both
    with pytest.raises(IntegrityError):
        database.execute(tables.plans.delete().where(tables.plans.c.plan_key == keys[0]))


@pytest.mark.parametrize("journal", ["DELETE", "WAL"])
def test_opening_changes_nothing(document, journal):
    alter(document, f"PRAGMA journal_mode = {journal}")
    before = document.read_bytes(), document.stat().st_mtime_ns
    assert load(document).plan == plan_with_everything()
    assert (document.read_bytes(), document.stat().st_mtime_ns) == before
    assert list(document.parent.iterdir()) == [document]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("UPDATE alembic_version SET version_num = '999'", "from a newer Depot Planner"),
        ("PRAGMA application_id = 0", "another program’s SQLite database"),
        ("DROP TABLE alembic_version", "damaged: it has no format version"),
        ("DROP TABLE uses", "damaged: no such table: uses"),
        ("DELETE FROM jobs", "refers to something that is not in jobs"),
        ("DELETE FROM scenarios", "damaged: it holds 3 live plans instead of one"),
        ("UPDATE scenarios SET live_key = plan_key", "damaged: a scenario does not belong to the live plan"),
        ("UPDATE scenarios SET name = ' ' WHERE position = 1", "a scenario needs a name"),
        ("UPDATE tasks SET spread = -1 WHERE plan_key = 2", "scenario “Zoë’s <b>day</b> off”, job “007”, task “look”"),
        ("UPDATE plans SET start = 'soon'", "damaged"),
        ("UPDATE modes SET minutes = -1", "task “look”: duration must not be negative"),
        ("UPDATE jobs SET due_minute = 'Friday'", "due must be a whole number of minutes"),
    ],
)
def test_an_altered_document_is_refused(document, statement, message):
    alter(document, statement)
    assert message in refusal(document)


@pytest.mark.parametrize("kept", [10, 50, 4096, -1])
def test_a_cut_off_document_is_refused(document, kept):
    document.write_bytes(document.read_bytes()[:kept])
    assert "cut off" in refusal(document)


def test_a_document_with_a_lost_page_is_refused(document):
    document.write_bytes(document.read_bytes()[:-4096] + bytes(4096))
    assert "damaged" in refusal(document)


def test_a_file_with_the_wrong_extension_is_recognised(document):
    disguised = document.rename(document.with_suffix(".json"))
    document.write_text("{}")
    assert "end its name in .planner" in refusal(disguised)
    assert "end its name in .json" in refusal(document)
