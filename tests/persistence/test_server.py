import socket
import sys
import traceback
from contextlib import closing
from dataclasses import replace

import pytest

from planner.domain.scenarios import Plans
from planner.persistence.errors import BusyError, DisconnectedError, FileError, LoginError, ReadOnlyError
from planner.persistence.files import load, save, save_from
from planner.persistence.places import Address, place_of
from planner.persistence.store import server as backend
from planner.persistence.store.store import shared_plans
from tests.builders import job, plan
from tests.postgres import HOST, PASSWORD, Relay


def with_jobs(*keys):
    return Plans(plan(*map(job, keys)))


@pytest.fixture
def relay(address):
    with closing(Relay(address)) as relay:
        yield relay


def test_a_database_holds_several_plans(address, opened):
    assert shared_plans(address) == []
    with pytest.raises(FileError, match="holds no plans yet"):
        load(address)
    save(plan(name="north"), replace(address, plan="North"))
    only = opened(address)
    only.read()
    save(plan(name="south"), replace(address, plan="Süd & '; --"))
    assert [load(replace(address, plan=name)).plan.name for name in shared_plans(address)] == ["north", "south"]
    assert only.read().plans.live.name == "north"
    with pytest.raises(FileError, match=r"holds “North”, “Süd.*Add \?plan=NAME"):
        load(address)
    with pytest.raises(FileError, match="did you mean “North”"):
        load(replace(address, plan="Nort"))


def test_a_plan_written_back_by_another_route_keeps_what_others_saved(relay, address):
    save(with_jobs("a").live, address)
    source = load(relay.address)
    save(with_jobs("a", "theirs").live, address)
    notices = save_from(relay.address, source, with_jobs("a", "mine").live, replace(address, plan="Plan"))
    assert load(address).plan.job.keys() == {"a", "mine", "theirs"}
    assert "merged in" in notices[0]


def test_a_copy_in_another_database_is_replaced(server, address, opened):
    save(with_jobs("a").live, address)
    opened(copy := server.new_database()).create(with_jobs("a", "theirs"), opened(address))
    save_from(address, load(address), with_jobs("a", "mine").live, copy)
    assert load(copy).plan.job.keys() == {"a", "mine"}


@pytest.mark.parametrize("fault", ["request", "answer", "silent"])
def test_after_a_dropped_connection_a_save_is_made_exactly_once(relay, opened, monkeypatch, fault):
    store, base = opened(relay.address), with_jobs()
    store.save(base, None)
    relay.fault = fault
    with monkeypatch.context() as patch, pytest.raises(DisconnectedError):
        patch.setattr(backend, "TRANSACTION_TIMEOUT", 0.5 if fault == "silent" else 30)
        store.save(with_jobs("a"), base)
    assert store.save(with_jobs("a"), base).plans == with_jobs("a")
    assert len(store.history()) == 2


@pytest.mark.parametrize("fault", ["request", "answer"])
def test_edits_made_while_the_outcome_of_a_save_is_unknown_are_kept(relay, address, opened, fault):
    store, base = opened(relay.address), with_jobs()
    store.save(base, None)
    relay.fault = fault
    with pytest.raises(DisconnectedError):
        store.save(with_jobs("undone", "kept"), base)
    opened(address).update(lambda plans: with_jobs(*plans.live.job, "theirs"))
    assert set(store.pull(with_jobs("kept"), base).merge.result().live.job) == {"kept", "theirs"}
    assert set(store.save(with_jobs("kept"), base).plans.live.job) == {"kept", "theirs"}


def test_a_lock_held_too_long_is_reported_and_hinders_no_reader(address, opened, monkeypatch):
    def meanwhile(plans):
        assert opened(address).read().plans == plans
        with pytest.raises(BusyError):
            opened(address).save(with_jobs("b"), plans)
        return plans

    monkeypatch.setattr(backend, "LOCK_TIMEOUT", 0.05)
    save(plan(), address)
    assert opened(address).update(meanwhile).save.number == 1


def test_a_read_only_role_reads_and_cannot_save(server, address, opened):
    save(plan(), address)
    server.execute(
        address, "CREATE ROLE viewer LOGIN PASSWORD 'look'; GRANT SELECT ON ALL TABLES IN SCHEMA public TO viewer"
    )
    viewer = opened(replace(address, user="viewer", password="look"))
    assert (viewer.is_read_only(), opened(address).is_read_only()) == (True, False)
    base = viewer.read().plans
    for write in (lambda: viewer.save(with_jobs("a"), base), lambda: viewer.name_version(1, "Mine")):
        with pytest.raises(ReadOnlyError, match="may read but not save"):
            write()
    assert viewer.pull(base, base).theirs.save == viewer.history()[0]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("UPDATE alembic_version SET version_num = '99'", "from a newer Depot Planner"),
        ("DROP TABLE chunks", "another program uses this database"),
        ("DELETE FROM chunks", "the shared plan is damaged"),
    ],
)
def test_an_altered_database_is_refused(server, address, statement, message):
    save(plan(), address)
    server.execute(address, statement)
    for use in (load, lambda place: save(plan(job("a")), place)):
        with pytest.raises(FileError, match=message):
            use(address)


def test_no_failure_shows_the_password(address):
    with socket.socket() as deaf:
        deaf.bind((HOST, 0))
        failures = [
            (replace(address, password=f"{PASSWORD}!"), LoginError, "refused the login"),
            (replace(address, database="gone"), FileError, 'database "gone" does not exist'),
            (replace(address, port=deaf.getsockname()[1]), DisconnectedError, "cannot be reached: connection refused"),
        ]
        for place, kind, message in failures:
            with pytest.raises(kind, match=message) as caught:
                load(place)
            shown = "".join(traceback.format_exception(caught.value)) + repr(caught.value) + repr(place)
            assert "s3cr" not in shown


def test_without_psycopg_the_package_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(FileError, match=r"pip install .psycopg\[binary\]"):
        load(Address(HOST))


@pytest.mark.parametrize("password", ["plain", "a@b", "a/b?c=d#e", "12/x:y", "x y"])
def test_a_password_needs_no_escapes(password):
    address = place_of(f"postgresql://ann:{password}@[::1]:5433/depot?sslmode=require&plan=Week 5 @ north%26south")
    assert address == Address("::1", 5433, "depot", "ann", "Week 5 @ north&south", (("sslmode", "require"),))
    assert address.password == password
    assert (place_of(str(address)), place_of(str(address)).password) == (address, "")


def test_an_at_sign_in_a_setting_or_a_file_name_is_no_login():
    address = place_of("postgresql://ann:secret@db/depot?sslkey=/home/ann@works/key")
    assert (address.host, address.password, address.options) == ("db", "secret", (("sslkey", "/home/ann@works/key"),))
    assert place_of(r"C:\ann@works\week.planner").suffix == ".planner"


@pytest.mark.parametrize(
    "text",
    [
        "postgresql://ann:secret",
        "postgres:/ann:secret@db",
        "postgresql://db/x?pasword=secret",
        "host=db password=secret",
        "postgresql//ann:secret@db/depot",
        "ann:secret@db/depot",
        "postgresql://ann@db/depot&password=secret",
        "postgresql://ann@db/depot?plan=North?password=secret",
    ],
)
def test_a_faulty_url_is_not_quoted(text):
    with pytest.raises(FileError, match=r"^the URL") as caught:
        place_of(text)
    assert "secret" not in repr(caught.value)
