"""The column `As exported`: a whole placement in one cell.

The other columns are for people, and leave things out. This one brings back the mode, the pauses, the pins and the
handovers, and shows which of the other cells have been changed since.

    task=0412.2 2027-02-01T14:00+01:00/2027-02-01T16:00+01:00 mode=2 pauses=early pin=time 1=pit-1 2=Ann@0:00/1:00
"""

import re
from datetime import datetime
from functools import lru_cache
from typing import Any
from urllib.parse import unquote

from planner.domain import limits, typed
from planner.domain.model import Placement, TaskId, Use
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.spans import HOUR, Minute

_RESERVED = re.compile(r"[^\w.()#-]|_(?=x)")


def exported_text(plan: Plan, task: TaskId) -> str:
    words, placement = [f"task={_quoted(task)}"], plan.schedule.get(task)
    if placement is None:
        return words[0]
    start, end = placement.start, placement.end
    words.append("/".join(plan.clock.local(minute).isoformat("T", "minutes") for minute in (start, end)))
    words += [f"mode={placement.mode + 1}"] * (placement.mode > 0)
    words += [] if placement.calendar is None else [f"pauses={_quoted(placement.calendar)}"]
    words += ["pin=time"] * placement.pinned_time + ["pin=resources"] * placement.pinned_resources
    for use in placement.uses:
        stint = "" if use[2:] == (start, end) else f"@{hours_text(use.start - start)}/{hours_text(use.end - start)}"
        words.append(f"{use.need + 1}={_quoted(use.resource)}{stint}")
    return " ".join(words)


def read_exported(plan: Plan, text: str) -> tuple[TaskId, Placement | None]:
    """The plan may no longer have the task, or what the placement refers to."""
    try:
        name, *words = text.split()
        task = unquote(name.split("task=", 1)[1])
        return task, _placement(plan, task, words) if words else None
    except (ValueError, IndexError, KeyError, OverflowError, RefusedError):
        raise RefusedError("This cell has been changed. Clear it, and edit the other columns instead.") from None


def hours_text(minutes: int) -> str:
    """`26:00`."""
    return f"{'-' * (minutes < 0)}{abs(minutes) // HOUR}:{abs(minutes) % HOUR:02}"


def _placement(plan: Plan, task: TaskId, words: list[str]) -> Placement:
    start, end = (plan.clock.minute(datetime.fromisoformat(text)) for text in words[0].split("/"))
    fields: dict[str, Any] = {}
    uses = []
    for word in words[1:]:
        key, value = word.split("=")
        if key == "mode":
            fields["mode"] = int(value) - 1
        elif key == "pauses":
            fields["calendar"] = unquote(value)
        elif key == "pin":
            fields[{"time": "pinned_time", "resources": "pinned_resources"}[value]] = True
        else:
            resource, _, stint = value.partition("@")
            first, last = (start + _minutes(text) for text in stint.split("/")) if stint else (start, end)
            uses.append(Use(unquote(resource), int(key) - 1, first, last))
            _check(first, last)
    _check(start, end)
    return Placement(task, start, end, tuple(uses), **fields)


def _check(start: Minute, end: Minute) -> None:
    if not -limits.MINUTES <= start <= end <= limits.MINUTES:
        raise ValueError(end)


@lru_cache(maxsize=1024)
def _minutes(text: str) -> int:
    return typed.duration(text, signed=True)


def _quoted(key: str) -> str:
    """Only ASCII for what is not a letter or a digit, so that it survives any separator and any tidying of spaces."""
    return _RESERVED.sub(lambda match: "".join(f"%{byte:02X}" for byte in match[0].encode()), key)
