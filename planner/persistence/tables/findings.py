"""What an import has to say, as data: problems and notes by cell, and questions with their choices."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from planner.domain.refusal import RefusedError


class Place(NamedTuple):
    """Rows and columns count from 0, as in `Sheet.rows`. None stands for all of them."""

    sheet: str = ""
    row: int | None = None
    column: int | None = None
    heading: str = ""

    def __str__(self) -> str:
        parts = [f"sheet “{self.sheet}”"] * bool(self.sheet)
        if self.row is not None:
            parts.append(f"row {self.row + 1}")
        if self.column is not None:
            parts.append(f"column {column_letters(self.column)}" + f" ({self.heading})" * bool(self.heading))
        return ", ".join(parts)


class Remark(NamedTuple):
    place: Place
    text: str

    def __str__(self) -> str:
        return f"{place}: {self.text}" if (place := str(self.place)) else self.text


class Topic(StrEnum):
    """What a file can leave open. The value is the name of the flag that settles it."""

    ENCODING = "encoding"
    DATE_ORDER = "date-order"
    SWAPPED_DATES = "swapped-dates"
    DURATION_UNIT = "duration-unit"
    REPEATED_TIME = "repeated-time"
    SKIPPED_TIME = "skipped-time"
    VISITS = "visits"
    SPELLING = "spelling"
    UNLISTED = "unlisted"
    RESOURCE_KIND = "resource-kind"
    SHIFT_DAYS = "shift-days"


Answers = Mapping[Topic, str]
Meaning = Callable[[str], str]  # what an answer makes of the cell in question, in words

# For each topic, the answers and their words.
CHOICES: Mapping[Topic, Mapping[str, str]] = {
    Topic.ENCODING: {
        "cp1252": "Western European",
        "cp1250": "Central European",
        "cp1251": "Cyrillic",
        "cp1254": "Turkish",
        "cp1257": "Baltic",
        "cp1253": "Greek",
        "cp850": "Western European (MS-DOS)",
        "mac-roman": "Western European (Mac)",
        "gbk": "Simplified Chinese",
        "cp950": "Traditional Chinese",
        "cp932": "Japanese",
        "cp949": "Korean",
    },
    Topic.DATE_ORDER: {"day-first": "The day comes first", "month-first": "The month comes first"},
    Topic.SWAPPED_DATES: {"swap": "Swap day and month back", "keep": "Keep the dates as they are"},
    Topic.DURATION_UNIT: {
        "hours": "Hours",
        "minutes": "Minutes",
        "days": "Days of 24 hours",
        "hours.minutes": "Hours and minutes: 2.30 is two and a half hours",
    },
    Topic.REPEATED_TIME: {"first": "The first, in summer time", "second": "The second, in winter time"},
    Topic.SKIPPED_TIME: {"earlier": "An hour earlier on the clock", "later": "An hour later on the clock"},
    Topic.VISITS: {"separate": "Separate visits", "merge": "One visit, from the first arrival to the last due time"},
    Topic.SPELLING: {"correct": "Take the workshop’s skill", "keep": "Keep it as a new skill"},
    Topic.UNLISTED: {
        "remove-tasks": "Remove tasks that a listed job no longer has",
        "remove-jobs": "Remove such tasks, and the jobs that are not listed",
        "keep": "Keep everything",
    },
    Topic.RESOURCE_KIND: {"mechanic": "Mechanics", "track": "Tracks", "machine": "Machines"},
    Topic.SHIFT_DAYS: {"weekdays": "Monday to Friday", "daily": "Every day"},
}


@dataclass(frozen=True)
class Question:
    """One answer holds for the whole import. `place` is the first cell that raises it."""

    topic: Topic
    place: Place
    text: str
    choices: Mapping[str, str]
    answer: str | None = None  # None while it is open
    assumed: bool = False  # the answer is the likely one, and nobody has given it
    meanings: Mapping[str, str] = field(default_factory=dict)  # by answer


class Findings:
    def __init__(self, answers: Answers) -> None:
        self.answers = answers
        self.problems: list[Remark] = []
        self.notes: list[Remark] = []
        self.questions: dict[Topic, Question] = {}
        self.changes: list[str] = []

    @property
    def blocked(self) -> bool:
        return bool(self.problems) or any(question.answer is None for question in self.questions.values())

    def ask(
        self, topic: Topic, place: Place, text: str, likely: str | None = None, meaning: Meaning | None = None
    ) -> str | None:
        """The answer that was given, or else the likely one. With neither, nothing is imported."""
        answer = self.answers.get(topic, likely)
        if topic not in self.questions or (answer is None and self.questions[topic].answer):
            assumed = answer is not None and topic not in self.answers
            meanings = {}
            for choice in CHOICES[topic]:
                with suppress(RefusedError):
                    meanings[choice] = meaning(choice) if meaning else ""
            self.questions[topic] = Question(topic, place, text, CHOICES[topic], answer, assumed, meanings)
        return answer


def column_letters(column: int) -> str:
    """`A` for 0, `AA` for 26."""
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)
