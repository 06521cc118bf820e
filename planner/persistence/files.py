"""Opening and saving plans, in the format that the file's extension names."""

from pathlib import Path

from planner.domain import limits
from planner.domain.plan import Plan
from planner.persistence.atomic import replacing
from planner.persistence.errors import FileError
from planner.persistence.json_reader import read_json
from planner.persistence.json_writer import json_text
from planner.persistence.nedtrain import read_instance
from planner.persistence.reading import Loaded, check_size, checked

__all__ = ["SAVED_FORMATS", "Loaded", "load", "save"]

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

            return Loaded(read_document(path))
    raise FileError(path, "cannot be opened: the name of a plan ends in .json, .planner or .instance")


def save(plan: Plan, path: Path) -> None:
    """Write the whole plan, or raise `FileError` and leave the old file. What would not open again is not written."""
    match path.suffix.lower():
        case ".json":
            content, most = json_text(checked(plan, path)).encode(), limits.TEXT_FILE_BYTES
        case ".planner":
            from planner.persistence.document.file import document_bytes

            content, most = document_bytes(checked(plan, path)), limits.DOCUMENT_BYTES
        case _:
            raise FileError(path, f"cannot be written: the name must end in {' or '.join(SAVED_FORMATS)}")
    check_size(path, len(content), most)
    with replacing(path) as draft:
        draft.write_bytes(content)
