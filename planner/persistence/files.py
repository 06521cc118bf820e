"""Opening and saving plans in one go, in the format that the extension or the URL names.

Whoever keeps a plan open, or wants its history, uses a `Store`.
"""

from pathlib import Path
from typing import TYPE_CHECKING

from planner.domain import limits, wording
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, Plans, Scenario
from planner.persistence import atomic
from planner.persistence.errors import FileError
from planner.persistence.json_reader import read_json
from planner.persistence.json_writer import json_text
from planner.persistence.nedtrain import read_instance
from planner.persistence.places import DOCUMENT_ENDING, Address, Place, has_history
from planner.persistence.reading import Loaded, check_size, checked

if TYPE_CHECKING:
    from planner.persistence.store.store import Store

__all__ = ["SAVED_FORMATS", "Loaded", "check_writable", "load", "open_store", "same_place", "save", "save_from"]

SAVED_FORMATS = (".json", DOCUMENT_ENDING)


def open_store(place: Place, author: str = "") -> "Store":
    if not has_history(place):
        raise FileError(place, "only a .planner document or a shared plan has a history")
    from planner.persistence.store.store import Store  # SQLAlchemy is slow to import

    return Store(place, author)


def load(place: Place) -> Loaded:
    """A valid plan, or a `FileError`. The file is never changed."""
    if isinstance(place, Address) or has_history(place):
        with open_store(place) as store:
            plans = store.read().plans
        return Loaded(plans.live, scenarios=plans.scenarios)
    match place.suffix.lower():
        case ".json":
            return read_json(place)
        case ".instance":
            return read_instance(place)
    raise FileError(place, "cannot be opened: the name of a plan ends in .json, .planner or .instance")


def check_writable(place: Place) -> None:
    """Raise now what saving would raise later, before long work is spent."""
    if isinstance(place, Path):
        atomic.check_writable(place)
    else:
        with open_store(place) as store:
            store.check_writable()


def save(plan: Plan, place: Place, scenarios: tuple[Scenario, ...] = (), note: str = "") -> tuple[str, ...]:
    """Write the whole plan, or raise `FileError` and leave the old file. What would not open again is not written.

    A document or shared plan keeps the history it has. Returns notices of what was left out or set aside.
    """
    if isinstance(place, Address) or has_history(place):
        with open_store(place) as store:
            notices = store.make_room()
            store.save(Plans(plan, scenarios), None, note)
        return notices
    if place.suffix.lower() != ".json":
        raise FileError(place, f"cannot be written: the name must end in {' or '.join(SAVED_FORMATS)}")
    content = json_text(checked(plan, place)).encode()
    check_size(place, len(content), limits.TEXT_FILE_BYTES)
    with atomic.replacing(place) as draft:
        draft.write_bytes(content)
    return (_left_out(scenarios, place),) if scenarios else ()


def save_from(origin: Place, source: Loaded, plan: Plan, place: Place, note: str = "") -> tuple[str, ...]:
    """Write what was read from `origin`, with `plan` as its live plan. Returns the notices of reading and writing.

    Written back to its origin, it does not overwrite what others have saved meanwhile.
    """
    plans = source.plans.with_plan(LIVE, plan)
    if not same_place(origin, place):
        return source.notices + save(plan, place, plans.scenarios, note)
    if not has_history(place):
        if load(place).plan != source.plan:
            raise FileError(place, "not saved, because someone else has changed it since it was opened")
        return source.notices + save(plan, place)
    with open_store(place) as store:
        merged = store.save(plans, source.plans, note).plans != plans
    return source.notices + ("Others saved meanwhile, and their edits were merged in. Check the plan again.",) * merged


def same_place(one: Place, other: Place) -> bool:
    if isinstance(one, Address) and isinstance(other, Address):
        from planner.persistence.store.server import is_same_plan

        return is_same_plan(one, other)
    return isinstance(one, Path) and isinstance(other, Path) and atomic.real(one) == atomic.real(other)


def _left_out(scenarios: tuple[Scenario, ...], path: Path) -> str:
    names = ", ".join(f"“{scenario.name}”" for scenario in scenarios)
    return (
        f"Left out {wording.counted(len(scenarios), 'scenario')} ({names}): {path.name} holds only the live plan. "
        "A .planner document keeps scenarios."
    )
