"""From JSON text to lists and objects, within the limits, with errors that give the line."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from planner.domain import limits
from planner.domain.values import InvalidPlanError, check_count, shown
from planner.persistence.errors import FileError
from planner.persistence.reading import plain_number, read_text

_SURVEYED_FROM = 2**22  # characters; any shorter text is parsed quickly, whatever it holds


def parse(text: str) -> Any:
    if len(text) > _SURVEYED_FROM:
        from planner.persistence.json_survey import survey  # NumPy is slow to import

        survey(text, check_length)
    return json.loads(text, object_pairs_hook=_object, parse_float=lambda digits: plain_number(float(digits)))


def parse_file(path: Path) -> object:
    try:
        return parse(read_text(path).rstrip())
    except json.JSONDecodeError as error:
        raise FileError(path, _syntax_fault(error), f"line {error.lineno}, column {error.colno}") from None
    except RecursionError:
        raise FileError(path, f"the file is nested more than {limits.NESTING} levels deep") from None
    except ValueError:
        raise FileError(path, "a number in it has thousands of digits") from None


def _syntax_fault(error: json.JSONDecodeError) -> str:
    text, rest = error.doc.lstrip(), error.doc[error.pos :]
    cause = error.msg[:1].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")
    if rest.startswith(("//", "/*", "#")):
        cause = "comments are not allowed"
    elif rest.startswith(("}", "]")) and error.doc[: error.pos].rstrip().endswith(","):
        cause = "a trailing comma is not allowed"
    elif text.startswith("{") and error.msg != "Extra data" and not (rest and text.endswith("}")):
        return f"the file is cut off, or a bracket is not closed: {cause}"
    return f"this is not valid JSON: {cause}"


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """`json` alone would keep the last of two equal fields and silently lose the first."""
    data = dict(pairs)
    if len(data) < len(pairs):
        [(field, _)] = Counter(field for field, _ in pairs).most_common(1)
        owner = f"the object with id {shown(data['id'])}" if "id" in data else "one object"
        raise InvalidPlanError(f"the field {shown(field)} occurs twice in {owner}")
    return data


def check_length(field: str, length: int) -> None:
    """Of a list at the top of a plan."""
    most = {
        "calendars": limits.CALENDARS,
        "resources": limits.RESOURCES,
        "jobs": limits.JOBS,
        "schedule": limits.TASKS,
        "templates": limits.TEMPLATES,
    }
    check_count(f"entries in {field}", length, most.get(field, limits.LINKS))
