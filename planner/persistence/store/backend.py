"""What a store asks of a document or a server."""

from contextlib import AbstractContextManager
from enum import Enum
from typing import Protocol

from planner.persistence.store.ledger import Ledger


class Access(Enum):
    READ = "read"
    WRITE = "write"  # under the plan's lock
    CREATE = "create"  # the same, and the plan need not exist yet


class Backend(Protocol):
    def ledger(self, access: Access) -> AbstractContextManager[Ledger]:
        """One transaction: all of it is kept, durably, or none."""

    def check_writable(self) -> None:
        """Raise now what saving would raise."""

    def close(self) -> None: ...
