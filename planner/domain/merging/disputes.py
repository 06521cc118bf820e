"""Edits to the same thing, as the planner is asked about them."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from planner.domain.merging.parts import PartKey
from planner.domain.model import TaskId
from planner.domain.scenarios import Key


class Side(StrEnum):
    MINE = "mine"
    THEIRS = "theirs"
    BOTH = "both"  # two new jobs or tasks got one id, and mine takes another


@dataclass(frozen=True)
class Dispute:
    """`subject` is a heading, and `mine` and `theirs` say what each side did."""

    subject: str
    mine: str
    theirs: str
    scenario: Key = None
    part: PartKey | None = None  # None if it is about a whole plan or scenario
    tasks: tuple[TaskId, ...] = ()
    sides: tuple[Side, ...] = (Side.MINE, Side.THEIRS)


Choices = Mapping[Dispute, Side]
