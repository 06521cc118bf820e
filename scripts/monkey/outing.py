"""What the window's process is told, and how it answers: in marked lines on standard error."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from planner.persistence.examples import examples

PLANS = {Path(example.file).stem: example for example in examples()} | {"new": None}
STEP, NOTE, FAULT, END = "@step ", "@note ", "@fault ", "@end "


class Outing(NamedTuple):
    seed: int = 1
    minutes: float = 10
    steps: int | None = None  # instead of the minutes
    plans: Sequence[str] = tuple(PLANS)
    show: bool = False
    round_steps: int = 120  # on one plan, between two counts of what may leak
    busy_seconds: float = 1  # of the GUI thread's own processor time, that make a freeze
    blocked_seconds: float = 5  # by the clock, which a loaded machine stretches


def tell(mark: str, words: str = "") -> None:
    os.write(2, f"{mark}{words}\n".encode(errors="backslashreplace"))
