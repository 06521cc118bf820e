"""Where an open plan is kept, and what was there when it was last seen."""

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from planner.domain.merging.merge import Merge
from planner.domain.scenarios import Plans
from planner.persistence import files
from planner.persistence.errors import FileError
from planner.persistence.places import Address, Place, has_history
from planner.persistence.reading import Loaded

if TYPE_CHECKING:
    from planner.persistence.store.ledger import Save
    from planner.persistence.store.store import Store


class Base(NamedTuple):
    """The plans that the open ones are an edit of. `root` is that of their save, or empty if that is not known.

    While a dispute waits for a choice the base cannot move on, but others' undisputed edits are shown already.
    `lent` then has the open plans with and without those.
    """

    plans: Plans
    root: str = ""
    lent: tuple[Plans, Plans] | None = None

    def own(self, plans: Plans) -> Plans:
        """The open plans with only the planner's own edits."""
        return Merge(self.lent[0], plans, self.lent[1]).result() if self.lent else plans


class Home:
    def __init__(self, place: Place, base: Base, store: "Store | None" = None, version: "Save | None" = None) -> None:
        self.place, self.base, self._store = place, base, store
        self.version = version  # the save that the open plans were last brought level with
        self.last_save = 0  # the number of the last one made from here
        self.read_only = False  # of a role. A read-only file may be edited, and saved elsewhere

    @property
    def shared(self) -> bool:
        return isinstance(self.place, Address)

    @property
    def store(self) -> "Store":
        if self._store is None:
            self._store = files.open_store(self.place)
        return self._store

    def hear_of(self, save: "Save") -> None:
        """A save may have been named, or a later one may hold the same plans."""
        known = self.version
        if known and save.root == known.root and save.number >= known.number:
            self.version = save

    def log_in(self, password: str) -> None:
        assert isinstance(self.place, Address)
        self.place, self._store = replace(self.place, password=password), None

    def close(self) -> None:
        if self._store is not None:
            self._store.close()


def open_home(place: Place) -> tuple[Loaded, Home]:
    if not has_history(place):
        loaded = files.load(place)
        return loaded, Home(place, Base(loaded.plans))
    store = files.open_store(place)
    try:
        save, plans = store.read()
        home = Home(store.place, Base(plans, save.root), store, save)
        home.read_only = home.shared and store.is_read_only()
    except FileError:
        store.close()
        raise
    return Loaded(plans.live, scenarios=plans.scenarios), home


def make_home(place: Place, plans: Plans, former: Home | None) -> tuple[Home, tuple[str, ...]]:
    """Save under a new name, with the former history if it can be read. A file is replaced, and a shared plan is not.

    Also returns notices of what was set aside.
    """
    history = former.store if former and has_history(former.place) else None
    try:
        if history:
            history.latest()
    except FileError:
        history = None
    with files.open_store(place) as store:
        notices = store.make_room()
        taken = not isinstance(place, Address) and not notices and place.is_file() and place.stat().st_size
        version = store.save(plans, None) if taken else store.create(plans, history)
    home = Home(store.place, Base(plans, version.save.root), store, version.save)
    home.last_save = version.save.number
    return home, notices
