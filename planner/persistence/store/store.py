"""One plan with its scenarios and its history, in a document or on a server."""

import getpass
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime
from typing import NamedTuple, Self
from uuid import uuid4

from planner.domain import limits, wording
from planner.domain.collector import seldom_collecting
from planner.domain.merging.merge import Merge
from planner.domain.merging.words import summary
from planner.domain.scenarios import Plans
from planner.domain.validation import validate_all
from planner.domain.values import check_text
from planner.persistence.chunks import DamagedError, NewerError, Packer
from planner.persistence.errors import FileError, ReadOnlyError
from planner.persistence.places import Address, Place
from planner.persistence.reading import naming
from planner.persistence.store.backend import Access, Backend
from planner.persistence.store.document import DocumentFile
from planner.persistence.store.ledger import Ledger, Save
from planner.persistence.store.server import Server
from planner.persistence.store.tables import saves


class Version(NamedTuple):
    save: Save
    plans: Plans


class Incoming(NamedTuple):
    """The newest version, and its merge with the caller's plans. The base of the merged plans is `theirs.plans`."""

    theirs: Version
    merge: Merge
    replaced: bool = False  # by a file that never held the base, so a merge also drops work that was saved


class ChangedError(FileError):
    """Someone else has saved meanwhile, and nothing was written."""

    def __init__(self, place: Place, incoming: Incoming) -> None:
        who, disputes = incoming.theirs.save.author or "someone else", incoming.merge.disputes
        both = f", and you both changed: {'; '.join(dispute.subject for dispute in disputes[:3])}" if disputes else ""
        what = "another file has taken its place" if incoming.replaced else f"{who} has saved it"
        super().__init__(place, f"not saved, because {what} since it was opened{both}")
        self.incoming = incoming


class _Attempt(NamedTuple):
    """A save that is not known to have arrived."""

    token: str
    base: Plans
    sent: Plans


class Store:
    """Nothing is read until it is asked for. Calls from any thread wait their turn, and errors are `FileError`s.

    The caller keeps a `base`: the plans that its own are an edit of, which are those it last read or saved.
    """

    def __init__(self, place: Place, author: str = "") -> None:
        self._place = place
        self._backend: Backend = Server(place) if isinstance(place, Address) else DocumentFile(place)
        self._author = author or default_author(place)
        self._turn = threading.RLock()
        self._packer = Packer()
        self._newest: Version | None = None
        self._unsure: list[_Attempt] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        with self._turn:
            self._backend.close()

    @property
    def place(self) -> Place:
        return self._backend.address if isinstance(self._backend, Server) else self._place

    @property
    def shared(self) -> bool:
        return isinstance(self._place, Address)

    def check_writable(self) -> None:
        with self._explaining():
            self._backend.check_writable()

    def is_read_only(self) -> bool:
        try:
            self.check_writable()
        except ReadOnlyError:
            return True
        return False

    def read(self, number: int | None = None) -> Version:
        """The newest version, or a past one."""
        with self._ledger(Access.READ) as ledger:
            return self._version(ledger, self._find(ledger, number), newest=number is None)

    def latest(self) -> Save:
        """Cheap enough to ask every second. Others have saved if its `root` is not that of the version last seen."""
        with self._ledger(Access.READ) as ledger:
            return self._find(ledger, None)

    def history(self, limit: int | None = None, *, before: int | None = None, named: bool = False) -> list[Save]:
        """The newest first."""
        conditions = [saves.c.name != ""] * named + ([] if before is None else [saves.c.number < before])
        with self._ledger(Access.READ) as ledger:
            return ledger.saves(*conditions, limit=limit)

    def pull(self, plans: Plans, base: Plans) -> Incoming:
        """Merge others' saves with unsaved edits, and write nothing."""
        # The lock waits out a save of ours that may still be under way on the server.
        with self._ledger(Access.WRITE if self._unsure else Access.READ) as ledger:
            theirs, base = self._version(ledger, self._find(ledger, None), newest=True), self._true_base(ledger, base)
            replaced = self._was_replaced(ledger, base)
        return Incoming(theirs, Merge(base, plans, theirs.plans), replaced)

    def save(self, plans: Plans, base: Plans | None, note: str = "", *, merge: bool | None = None) -> Version:
        """Returns what is now stored. With no `base`, the plans replace whatever is there, which stays in the history.

        If others have saved since `base`, a shared plan is merged and a document is not, unless `merge` says otherwise.
        Raises `ChangedError` if there is no merging, or a dispute.
        """
        token = uuid4().hex
        with self._ledger(Access.CREATE) as ledger:
            theirs, merged = self._head(ledger), plans
            validate_all(plans, theirs and theirs.plans)
            if theirs and base and theirs.plans != (since := self._true_base(ledger, base)):
                incoming = Incoming(theirs, Merge(since, plans, theirs.plans), self._was_replaced(ledger, since))
                if incoming.merge.disputes or not (self.shared if merge is None else merge):
                    raise ChangedError(self.place, incoming)
                merged = incoming.merge.result()
            if base and self.shared:
                self._unsure.append(_Attempt(token, base, plans))
            version = self._append(ledger, theirs, merged, note, token)
        self._unsure = []
        return version

    def update(self, change: Callable[[Plans], Plans], note: str = "", token: str = "") -> Version:
        """Read, check and write under the lock. `change` must be quick, and may raise to leave all as it was.

        After a `DisconnectedError`, a call with the same `token` returns the save if it did arrive.
        """
        with self._ledger(Access.WRITE) as ledger:
            if token and (arrived := ledger.latest(saves.c.token == token)):
                return self._version(ledger, arrived)
            head = self._version(ledger, self._find(ledger, None), newest=True)
            plans = change(head.plans)
            validate_all(plans, head.plans)
            return self._append(ledger, head, plans, note, token)

    def create(self, plans: Plans, history: "Store | None" = None, note: str = "") -> Version:
        """A plan that is not there yet. With the `history` of another store, it goes on from that one's saves."""
        past: list[Save] = []
        if history is not None:
            with history._ledger(Access.READ) as ledger:
                past, contents = ledger.saves(), ledger.contents()
        with self._ledger(Access.CREATE) as ledger:
            if ledger.latest():
                raise FileError(self.place, "there is such a plan already")
            validate_all(plans)
            if past:
                ledger.add(past, contents)
            return self._append(ledger, self._head(ledger), plans, note, "")

    def make_room(self) -> tuple[str, ...]:
        """Let the next save replace a file that does not open as a document. Returns a notice of its backup."""
        if not (isinstance(self._backend, DocumentFile) and self._backend.occupied):
            return ()
        try:
            self.read()
        except FileError as error:
            with self._explaining():
                backup = self._backend.disown()
            return (f"The file that was there is kept as {backup.name}, as it did not open: {error.cause}.",)
        return ()

    def restore(self, number: int, base: Plans | None) -> Version:
        """Save a past version again. The saves since stay in the history."""
        return self.save(self.read(number).plans, base, f"Restored save {number}", merge=False)

    def name_version(self, number: int, name: str) -> Save:
        """An empty name removes it."""
        with self._ledger(Access.WRITE) as ledger:
            check_text("the name of a version", name, limits.ID_LENGTH)
            save = replace(self._find(ledger, number), name=name.strip())
            ledger.name(number, save.name)
            return save

    @contextmanager
    def _ledger(self, access: Access) -> Iterator[Ledger]:
        with self._explaining(), self._backend.ledger(access) as ledger:
            yield ledger

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        what = "the shared plan" if self.shared else "the document"
        try:
            with self._turn, naming(self._place):
                yield
        except DamagedError as error:
            raise FileError(self.place, f"{what} is damaged: {error}") from None
        except NewerError as error:
            raise FileError(self.place, f"{what} is from a newer Depot Planner{error}: update to open it") from None

    def _find(self, ledger: Ledger, number: int | None) -> Save:
        newest = ledger.latest()
        if newest is None:
            raise DamagedError("it holds no saves")
        if number is None:
            return newest
        if not (0 < number <= newest.number and (save := ledger.latest(saves.c.number == number))):
            raise FileError(self.place, f"there is no save {number}: the newest is {newest.number}")
        return save

    def _head(self, ledger: Ledger) -> Version | None:
        save = ledger.latest()
        return self._version(ledger, save, newest=True) if save else None

    def _version(self, ledger: Ledger, save: Save, *, newest: bool = False) -> Version:
        known = self._newest
        if known and known.save.root == save.root:
            return Version(save, known.plans)
        with seldom_collecting():
            version = Version(save, self._packer.unpack(save.root, ledger.contents))
            validate_all(version.plans, known and known.plans)
        self._newest = version if newest else known
        return version

    def _true_base(self, ledger: Ledger, base: Plans) -> Plans:
        """If a save arrived without our hearing so, the caller's plans are an edit of what was sent then."""
        self._unsure = [attempt for attempt in self._unsure if attempt.base is base]
        arrived = (attempt.sent for attempt in reversed(self._unsure) if ledger.latest(saves.c.token == attempt.token))
        return next(arrived, base)

    def _was_replaced(self, ledger: Ledger, base: Plans) -> bool:
        return not (self.shared or ledger.latest(saves.c.root == self._packer.pack(base).root))

    def _append(self, ledger: Ledger, head: Version | None, plans: Plans, note: str, token: str) -> Version:
        """Plans that are stored already make no new save."""
        root, contents = self._packer.pack(plans)
        if head and head.save.root == root:
            return Version(head.save, plans)
        words = summary(head.plans, plans) if head else _first_words(plans)
        number, now = head.save.number + 1 if head else 1, datetime.now(UTC).replace(microsecond=0)
        save = Save(
            number, now, _storable(self._author), _storable(f"{note}. {words}" if note else words), "", root, token
        )
        ledger.add([save], contents)
        self._newest = Version(save, plans)
        return self._newest


def shared_plans(address: Address) -> list[str]:
    """The names of the plans in a database."""
    with Store(address) as store, store._explaining():
        assert isinstance(store._backend, Server)
        return list(store._backend.plans())


def default_author(place: Place) -> str:
    with suppress(OSError, KeyError, ImportError):  # a user may have no name
        return os.environ.get("PLANNER_AUTHOR") or getpass.getuser()
    return place.user if isinstance(place, Address) else ""


def _first_words(plans: Plans) -> str:
    jobs, tasks = wording.counted(len(plans.live.jobs), "job"), wording.counted(len(plans.live.task), "task")
    return f"First saved, with {jobs} and {tasks}."


def _storable(text: str) -> str:
    """A login or a file's name may hold bytes that are no text."""
    return text.encode(errors="replace").decode()
