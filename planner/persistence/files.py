"""Opening and saving plans, in the format that the file's extension names."""

from pathlib import Path

from planner.domain import limits, wording
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, Plans, Scenario
from planner.persistence.atomic import replacing
from planner.persistence.errors import FileError
from planner.persistence.json_reader import read_json
from planner.persistence.json_writer import json_text
from planner.persistence.nedtrain import read_instance
from planner.persistence.reading import Loaded, all_checked, check_size, checked

__all__ = ["SAVED_FORMATS", "Loaded", "load", "save", "save_from"]

SAVED_FORMATS = (".json", ".planner")


def load(path: Path) -> Loaded:
    """A valid plan, or a `FileError`. The file is never changed."""
    match path.suffix.lower():
        case ".json":
            return read_json(path)
        case ".instance":
            return read_instance(path)
        case ".planner":
            from planner.persistence.document.file import read_document  # SQLAlchemy is slow to import

            plans = read_document(path)
            return Loaded(plans.live, scenarios=plans.scenarios)
    raise FileError(path, "cannot be opened: the name of a plan ends in .json, .planner or .instance")


def save(plan: Plan, path: Path, scenarios: tuple[Scenario, ...] = ()) -> tuple[str, ...]:
    """Write the whole plan, or raise `FileError` and leave the old file. What would not open again is not written.

    Returns notices of what the format has no room for.
    """
    notices: tuple[str, ...] = ()
    match path.suffix.lower():
        case ".json":
            content, most = json_text(checked(plan, path)).encode(), limits.TEXT_FILE_BYTES
            notices = (_left_out(scenarios, path),) if scenarios else ()
        case ".planner":
            from planner.persistence.document.file import document_bytes

            content, most = document_bytes(all_checked(Plans(plan, scenarios), path)), limits.DOCUMENT_BYTES
        case _:
            raise FileError(path, f"cannot be written: the name must end in {' or '.join(SAVED_FORMATS)}")
    check_size(path, len(content), most)
    with replacing(path) as draft:
        draft.write_bytes(content)
    return notices


def save_from(source: Loaded, plan: Plan, path: Path) -> tuple[str, ...]:
    """Write what was read, with `plan` as its live plan. Returns the notices of both reading and writing."""
    plans = Plans(source.plan, source.scenarios).with_plan(LIVE, plan)
    return source.notices + save(plan, path, plans.scenarios)


def _left_out(scenarios: tuple[Scenario, ...], path: Path) -> str:
    names = ", ".join(f"“{scenario.name}”" for scenario in scenarios)
    return (
        f"Left out {wording.counted(len(scenarios), 'scenario')} ({names}): {path.name} holds only the live plan. "
        "A .planner document keeps scenarios."
    )
