"""What the colour of a bar says: its job, its type of task, or how late its job is."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from functools import lru_cache

from planner.domain import wording
from planner.domain.figures import finish_of
from planner.domain.model import Job, JobId, TaskId, by_arrival
from planner.domain.plan import Plan
from planner.ui.theme import LIGHT, Theme

_HUES = len(LIGHT.jobs)
_NEUTRAL = -1  # the last of every palette
_TIGHT = 0.1  # the share of a job's time from arrival to due that should be to spare
_NUMBERING = re.compile(r"[\s\d#.:/_-]+$")


class ColourBy(StrEnum):
    JOB = "job"
    TYPE = "task type"
    LATENESS = "lateness"


class Punctuality(IntEnum):
    ON_TIME = 0
    TIGHT = 1
    LATE = 2


_PUNCTUALITY = {"On time": 0, "Little to spare": 1, "Late job": 2, "No due time": _NEUTRAL}


@dataclass(frozen=True, eq=False)
class Colours:
    """Colours are places in a `palette`, so they hold for any theme."""

    by: ColourBy = ColourBy.JOB
    of_task: Mapping[TaskId, int] = field(default_factory=dict)
    of_job: Mapping[JobId, int] = field(default_factory=dict)
    meanings: Mapping[str, int] = field(default_factory=dict)  # for a legend; jobs have theirs beside their names

    def palette(self, theme: Theme) -> tuple[str, ...]:
        return *(theme.punctuality if self.by is ColourBy.LATENESS else theme.jobs), theme.neutral

    def task(self, theme: Theme, task: TaskId) -> str:
        return self.palette(theme)[self.of_task.get(task, _NEUTRAL)]

    def job(self, theme: Theme, job: JobId) -> str:
        return self.palette(theme)[self.of_job.get(job, _NEUTRAL)]


def colours_of(plan: Plan, by: ColourBy) -> Colours:
    if by is ColourBy.TYPE:
        return _by_type(plan)
    if by is ColourBy.JOB:
        of_job = {job: number % _HUES for job, number in _job_numbers(plan).items()}
    else:
        of_job = {job.id: _punctuality(plan, job) for job in plan.jobs}
    of_task = {task.id: of_job[job.id] for job in plan.jobs for task in job.tasks}
    return Colours(by, of_task, of_job, _PUNCTUALITY if by is ColourBy.LATENESS else {})


def _job_numbers(plan: Plan) -> Mapping[JobId, int]:
    """Jobs take their colours in order of arrival, so those that are in together differ."""
    return {job.id: number for number, job in enumerate(by_arrival(plan.jobs))}


def _punctuality(plan: Plan, job: Job) -> int:
    finish = finish_of(plan, job)
    if job.due is None or finish is None:
        return _NEUTRAL
    if finish > job.due:
        return Punctuality.LATE
    return Punctuality.TIGHT if job.due - finish < _TIGHT * (job.due - job.release) else Punctuality.ON_TIME


def _by_type(plan: Plan) -> Colours:
    """The commonest types get the colours that can be told apart, and the rest share grey."""
    types = {id: _type_of(task.part_of or wording.task_label(plan, id)) for id, task in plan.task.items()}
    counts = Counter(types.values())
    meanings = {name: number for number, name in enumerate(sorted(dict(counts.most_common(_HUES))))}
    of_task = {task: meanings.get(name, _NEUTRAL) for task, name in types.items()}
    return Colours(
        ColourBy.TYPE, of_task, {}, meanings | ({"All other types": _NEUTRAL} if len(counts) > _HUES else {})
    )


@lru_cache(4096)
def _type_of(name: str) -> str:
    """`Check 12` and `check-13` are of one type."""
    stem = _NUMBERING.sub("", name) or name
    return stem[:1].upper() + stem[1:]
