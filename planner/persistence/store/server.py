"""Plans on a PostgreSQL server. The password goes to the driver and nowhere else, and its errors are never chained."""

import socket
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from typing import Any

from sqlalchemy import Connection, create_engine, func, inspect, select, text
from sqlalchemy.exc import DBAPIError

from planner.domain import limits
from planner.domain.values import check_text, shown, suggestion
from planner.persistence.errors import BusyError, DisconnectedError, FileError, LoginError, ReadOnlyError
from planner.persistence.places import Address
from planner.persistence.store import schema, tables
from planner.persistence.store.backend import Access
from planner.persistence.store.ledger import Ledger

# In seconds. A client that vanishes loses its lock before those who wait for it give up.
CONNECT_TIMEOUT, IDLE_TIMEOUT, LOCK_TIMEOUT, TRANSACTION_TIMEOUT = 5, 15, 20, 30.0

FIRST_NAME = "Plan"

_CREATION_LOCK = int.from_bytes(b"DPln")
_MOST_NAMED = 20


class Server:
    """`address` gains the plan's name once that is known, so that a second plan in the database changes nothing."""

    def __init__(self, address: Address) -> None:
        self.address = address
        try:
            import psycopg
        except ImportError:
            raise FileError(address, "shared plans need psycopg: pip install 'psycopg[binary]'") from None
        self._driver = psycopg
        self._engine = create_engine("postgresql+psycopg://", creator=self._connect, hide_parameters=True)
        self._prepared = False

    @contextmanager
    def ledger(self, access: Access) -> Iterator[Ledger]:
        with self._transaction(access) as connection:
            yield Ledger(connection, self._key(connection, access))

    def plans(self) -> dict[str, int]:
        """The key of each plan, by name."""
        with self._transaction() as connection:
            return self._plans(connection)

    def identity(self) -> tuple[object, ...]:
        """What tells this plan from any other, whatever name, port or role it is reached by.

        The server is known by the microsecond at which it started: all that it stores, a restored backup has too.
        """
        with self._transaction() as connection:
            where = "SELECT pg_postmaster_start_time(), current_database(), to_regclass('plans')::oid"
            return *connection.execute(text(where)).one(), self._name(self._plans(connection))

    def check_writable(self) -> None:
        with self._transaction() as connection:
            allowed = "has_table_privilege('saves', 'INSERT')"
            if not self._has_tables(connection):
                allowed = "has_schema_privilege(current_schema(), 'CREATE')"
            if not connection.scalar(text(f"SELECT {allowed} AND current_setting('transaction_read_only') = 'off'")):
                raise self._read_only()

    def close(self) -> None:
        self._engine.dispose()

    def _connect(self) -> Any:
        at = self.address
        given = {"host": at.host, "port": at.port, "dbname": at.database, "user": at.user, "password": at.password}
        settings: dict[str, Any] = {key: value for key, value in given.items() if value}
        settings |= {"connect_timeout": CONNECT_TIMEOUT, "client_encoding": "utf8", **dict(at.options)}
        try:
            return self._driver.connect(**settings, application_name="Depot Planner")
        except (self._driver.Error, UnicodeError) as error:
            cause = str(error).partition("\n")[0].rpartition("failed: ")[2].removeprefix("FATAL:").strip()
        if any(word in cause for word in ("password", "authentication", "pg_hba", "role ")):
            raise LoginError(at, f"the server refused the login: {cause}")
        if any(word in cause for word in ("does not exist", "permission denied", "invalid ")):
            raise FileError(at, cause)
        raise DisconnectedError(at, f"the server cannot be reached: {cause[:1].lower()}{cause[1:]}")

    @contextmanager
    def _transaction(self, access: Access = Access.READ) -> Iterator[Connection]:
        try:
            with self._engine.connect() as connection, _deadline(connection), connection.begin():
                limit = f"SET LOCAL lock_timeout = '{LOCK_TIMEOUT}s'"
                connection.exec_driver_sql(
                    f"{limit}; SET LOCAL idle_in_transaction_session_timeout = '{IDLE_TIMEOUT}s'"
                )
                yield connection
        except DBAPIError as error:
            self._prepared = False
            raise self._explained(error, access) from None

    def _explained(self, error: DBAPIError, access: Access) -> FileError:
        state, cause = getattr(error.orig, "sqlstate", None) or "", str(error.orig).partition("\n")[0]
        if error.connection_invalidated or state.startswith(("08", "57P")):
            return DisconnectedError(self.address, "the connection to the server was lost")
        if state in ("55P03", "40P01", "40001", "57014"):
            return BusyError(self.address, "someone else has been saving it for too long: try again")
        if state in ("42501", "25006") and access is not Access.READ:
            return self._read_only()
        return FileError(self.address, f"the server says: {cause}")

    def _read_only(self) -> ReadOnlyError:
        return ReadOnlyError(self.address, "this role may read but not save")

    def _has_tables(self, connection: Connection) -> bool:
        if not self._prepared:
            ours = set(tables.metadata.tables)
            there = ours & set(inspect(connection).get_table_names())
            if there and there != ours:
                raise FileError(self.address, "another program uses this database: give the plans one of their own")
            self._prepared = bool(there)
        if self._prepared:
            schema.check_current(connection)  # each time, as a newer release may migrate it under us
        return self._prepared

    def _plans(self, connection: Connection) -> dict[str, int]:
        query = select(tables.plans.c.name, tables.plans.c.plan_key).order_by(tables.plans.c.name)
        return {row.name: row.plan_key for row in connection.execute(query)} if self._has_tables(connection) else {}

    def _key(self, connection: Connection, access: Access) -> int:
        plans = self._plans(connection)
        if access is Access.CREATE and self._name(plans) not in plans:
            connection.execute(select(func.pg_advisory_xact_lock(_CREATION_LOCK)))
            plans = self._with_mine(connection)
        name = self._name(plans)
        if name not in plans:
            if not plans:
                raise FileError(self.address, "the database holds no plans yet")
            raise FileError(self.address, f"there is no plan {shown(name)}{suggestion(name, plans)}: {_listed(plans)}")
        self.address = replace(self.address, plan=name)
        if access is not Access.READ:
            connection.execute(tables.plans.select().where(tables.plans.c.plan_key == plans[name]).with_for_update())
        return plans[name]

    def _with_mine(self, connection: Connection) -> dict[str, int]:
        if not self._has_tables(connection):
            schema.create(connection)
        plans = self._plans(connection)
        self._prepared = False  # the tables go again if this transaction fails
        if (name := self._name(plans)) not in plans:
            check_text("the plan’s name", name, limits.ID_LENGTH)
            added = tables.plans.insert().values(name=name).returning(tables.plans.c.plan_key)
            plans[name] = connection.execute(added).scalar_one()
        return plans

    def _name(self, plans: dict[str, int]) -> str:
        if not self.address.plan and len(plans) > 1:
            raise FileError(self.address, f"{_listed(plans)}. Add ?plan=NAME to the URL to say which")
        return self.address.plan or next(iter(plans), FIRST_NAME)


def is_same_plan(one: Address, other: Address) -> bool:
    if one == other or (one.plan and other.plan and one.plan != other.plan):
        return one == other
    with closing(Server(one)) as first, closing(Server(other)) as second:
        return first.identity() == second.identity()


def _listed(plans: dict[str, int]) -> str:
    names = ", ".join(map(shown, list(plans)[:_MOST_NAMED]))
    return f"the database holds {names}{' and more' * (len(plans) > _MOST_NAMED)}"


@contextmanager
def _deadline(connection: Connection) -> Iterator[None]:
    """Cut the line if the server falls silent. The driver would wait for ever."""
    driver: Any = connection.connection.driver_connection

    def cut() -> None:
        with suppress(OSError):
            line.shutdown(socket.SHUT_RDWR)

    with closing(socket.socket(fileno=socket.dup(driver.fileno()))) as line:
        timer = threading.Timer(TRANSACTION_TIMEOUT, cut)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
