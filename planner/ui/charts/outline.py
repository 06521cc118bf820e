"""Which rows a chart has: how they are grouped, what is folded, and what a search leaves."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from planner.domain import dates, wording
from planner.domain.model import Job, JobId, Resource
from planner.domain.plan import Plan
from planner.domain.search import Matches

Part = tuple[JobId, str]  # the steps of one coarse task: their job, and their `part_of`


class ResourceGroups(StrEnum):
    NONE = "nothing"
    SKILL = "skill"
    SHIFT = "shift"


class JobGroups(StrEnum):
    NONE = "nothing"
    ARRIVAL = "day of arrival"
    WEEK = "week of arrival"
    DUE = "day due"


class Title(NamedTuple):
    """Of a group. Groups stand in the order of their titles."""

    key: str
    label: str


_LAST = chr(0x10FFFF)


@dataclass(frozen=True)
class Outline:
    resources_by: ResourceGroups = ResourceGroups.NONE
    jobs_by: JobGroups = JobGroups.NONE
    folded: frozenset[tuple[str, str]] = frozenset()  # groups, by their chart and their key
    parts_folded: bool = False
    parts_otherwise: frozenset[Part] = frozenset()  # the exceptions to `parts_folded`
    only: Matches | None = None

    def folds(self, part: Part) -> bool:
        return self.parts_folded != (part in self.parts_otherwise)

    def folded_parts(self, job: Job) -> frozenset[str]:
        if not (self.parts_folded or self.parts_otherwise):
            return frozenset()
        return frozenset(name for name in {task.part_of for task in job.tasks} if name and self.folds((job.id, name)))

    def title(self, plan: Plan, subject: Job | Resource) -> Title | None:
        """The group that a row belongs in, if its chart has groups."""
        if isinstance(subject, Job):
            return None if self.jobs_by is JobGroups.NONE else _of_job(plan, subject, self.jobs_by)
        return None if self.resources_by is ResourceGroups.NONE else _of_resource(plan, subject, self.resources_by)


def _of_resource(plan: Plan, resource: Resource, by: ResourceGroups) -> Title:
    """Nobody has two rows, so those with several skills make a group of their own."""
    if by is ResourceGroups.SKILL:
        skills = " + ".join(sorted({wording.skill_name(plan, skill) for skill in resource.skills}))
        return Title(f"{skills.casefold()} {skills}", skills) if skills else Title(_LAST, "No skills")
    for number, calendar in enumerate(plan.calendars):
        if calendar.id == resource.calendar:
            return Title(f"{number:06}", calendar.label)
    return Title(_LAST, "Around the clock")


def _of_job(plan: Plan, job: Job, by: JobGroups) -> Title:
    minute = job.due if by is JobGroups.DUE else job.release
    if minute is None:
        return Title(_LAST, "No due time")
    day = plan.clock.local(minute).date()
    if by is JobGroups.WEEK:
        return Title(str(dates.monday_of(day)), dates.week_text(day, year=True))
    return Title(str(day), f"{'Due' if by is JobGroups.DUE else 'Arrives'} {dates.date_text(day)}")
