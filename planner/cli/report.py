"""What a command has to say, for people and for scripts."""

import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from planner.domain import wording
from planner.domain.figures import Changes, Figures


class Exit(IntEnum):
    DONE = 0
    NO = 1  # there are conflicts, or no answer exists
    BAD_INPUT = 2
    FAILED = 3  # the fault is the program's or the machine's
    INTERRUPTED = 130


@dataclass(frozen=True)
class Report:
    lines: Sequence[str] = ()
    data: Mapping[str, Any] = field(default_factory=dict)
    notices: Sequence[str] = ()
    exit: Exit = Exit.DONE
    error: str = ""

    def show(self, *, as_json: bool) -> None:
        """Notices and errors go to stderr in both forms, so that stdout holds only the answer."""
        for notice in self.notices:
            print(f"Note: {notice}", file=sys.stderr)
        if self.error:
            print(f"planner: {self.error}", file=sys.stderr)
        if as_json:
            error = {"error": self.error} if self.error else {}
            print(json.dumps({**error, **self.data, "notices": self.notices}, indent=1), flush=True)
        elif self.lines:
            print("\n".join(self.lines), flush=True)


def failure(status: Exit, message: str, **data: Any) -> Report:
    return Report(data=data, exit=status, error=message)


def figure_lines(figures: Figures) -> list[str]:
    rows = {
        "Unplaced tasks": f"{figures.unplaced:,}",
        "Late jobs": f"{figures.late_jobs:,}",
        "Lateness": wording.duration(figures.lateness),
        "Turnaround": wording.duration(figures.turnaround),
        "Makespan": wording.duration(figures.makespan),
        "Track changes": f"{figures.track_changes:,}",
        "Handovers": f"{figures.handovers:,}",
    }
    return [f"{name:<16}{value}" for name, value in rows.items()]


def moves_line(changed: Changes) -> str:
    return f"Moved {wording.counted(changed.moved, 'task')}, and reassigned {changed.reassigned:,} more."


def verdict(proved: bool) -> str:
    return "proved optimal" if proved else "not proved optimal"


def listed(heading: str, sentences: Sequence[str]) -> list[str]:
    return [heading, *(f"  {sentence}" for sentence in sentences)] if sentences else []


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
