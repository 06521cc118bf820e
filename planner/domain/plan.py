"""The plan: the facts of a workshop and its work, and a schedule for them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import datetime
from functools import cached_property
from typing import Any

from planner.domain.calendars import Calendar, Hours
from planner.domain.clock import Clock
from planner.domain.model import (
    Job,
    JobId,
    Line,
    Link,
    Mode,
    Objective,
    Placement,
    Resource,
    ResourceId,
    Substitute,
    Task,
    TaskId,
    Template,
    Upkeep,
)
from planner.domain.spans import Minute, Span, clip, merge, subtract

Schedule = Mapping[TaskId, Placement]


@dataclass(frozen=True)
class Plan:
    """A frozen value: an edit makes a new plan. Look-ups are built on first use, and none depends on the schedule."""

    start: datetime
    name: str = ""
    timezone: str = "UTC"
    now: Minute = 0
    objective: Objective = Objective.TURNAROUND
    calendars: tuple[Calendar, ...] = ()
    resources: tuple[Resource, ...] = ()
    jobs: tuple[Job, ...] = ()
    links: tuple[Link, ...] = ()
    schedule: Schedule = field(default_factory=dict)
    buffer_percent: float | None = None
    line: Line | None = None
    upkeep: tuple[Upkeep, ...] = ()
    templates: tuple[Template, ...] = ()
    frozen_until: Minute | None = None  # solvers leave work that starts before this where it is
    substitutes: tuple[Substitute, ...] = ()

    def with_schedule(self, schedule: Schedule) -> "Plan":
        """The same facts with another schedule. The look-ups carry over, so this costs next to nothing."""
        plan = replace(self)
        plan.__dict__.update(self.__dict__, schedule=schedule)
        return plan

    def with_placements(self, placements: Iterable[Placement]) -> "Plan":
        return self.with_schedule({**self.schedule, **{placement.task: placement for placement in placements}})

    def __getstate__(self) -> dict[str, Any]:
        return {part.name: getattr(self, part.name) for part in fields(self)}  # look-ups are cheaper built than sent

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.start, self.timezone)

    @cached_property
    def hours(self) -> Mapping[str, Hours]:
        """The opening hours of each calendar, by its id."""
        return {calendar.id: Hours(calendar, self.clock) for calendar in self.calendars}

    @cached_property
    def resource(self) -> Mapping[ResourceId, Resource]:
        return {resource.id: resource for resource in self.resources}

    @cached_property
    def job(self) -> Mapping[JobId, Job]:
        return {job.id: job for job in self.jobs}

    @cached_property
    def template(self) -> Mapping[str, Template]:
        return {template.id: template for template in self.templates}

    @cached_property
    def substitute(self) -> Mapping[str, Substitute]:
        return {vehicle.id: vehicle for vehicle in self.substitutes}

    @cached_property
    def task(self) -> Mapping[TaskId, Task]:
        return {task.id: task for job in self.jobs for task in job.tasks}

    @cached_property
    def job_of(self) -> Mapping[TaskId, Job]:
        return {task.id: job for job in self.jobs for task in job.tasks}

    @cached_property
    def links_into(self) -> Mapping[TaskId, list[Link]]:
        links: dict[TaskId, list[Link]] = {task: [] for task in self.task}
        for link in self.links:
            links[link.after].append(link)
        return links

    @cached_property
    def links_from(self) -> Mapping[TaskId, list[Link]]:
        links: dict[TaskId, list[Link]] = {task: [] for task in self.task}
        for link in self.links:
            links[link.before].append(link)
        return links

    @cached_property
    def linked_order(self) -> tuple[TaskId, ...]:
        """The tasks, each after those it is linked from. Tasks on or behind a cycle are left out."""
        waiting = {task: len(links) for task, links in self.links_into.items()}
        order = [task for task, count in waiting.items() if count == 0]
        for task in order:
            for link in self.links_from[task]:
                waiting[link.after] -= 1
                if waiting[link.after] == 0:
                    order.append(link.after)
        return tuple(order)

    @cached_property
    def linked_rank(self) -> Mapping[TaskId, int]:
        """Each task's place in `linked_order`."""
        return {task: rank for rank, task in enumerate(self.linked_order)}

    @property
    def has_line(self) -> bool:
        """One with a block to run through."""
        return self.line is not None and bool(self.line.blocks)

    def is_block(self, resource: ResourceId | None) -> bool:
        return self.line is not None and resource in self.line.blocks

    @cached_property
    def _by_skill(self) -> Mapping[str, list[Resource]]:
        able = defaultdict(list)
        for resource in self.resources:
            for skill in dict.fromkeys((resource.id, *resource.skills)):
                able[skill].append(resource)
        return able

    def with_skill(self, skill: str) -> list[Resource]:
        return self._by_skill.get(skill, [])

    def mode_of(self, placement: Placement) -> Mode:
        return self.task[placement.task].modes[placement.mode]

    def has_started(self, placement: Placement) -> bool:
        return placement.start < self.now

    def task_has_started(self, task: TaskId) -> bool:
        """One that is not placed has not."""
        return task in self.schedule and self.has_started(self.schedule[task])

    def is_under_way(self, placement: Placement) -> bool:
        return placement.start < self.now < placement.end

    def is_done(self, placement: Placement) -> bool:
        """A task that takes no time is not done until it has started."""
        return self.has_started(placement) and placement.end <= self.now

    @property
    def free_from(self) -> Minute:
        """The first minute at which work may be planned to start: now, or the end of the frozen period."""
        return self.now if self.frozen_until is None else max(self.now, self.frozen_until)

    def is_frozen(self, placement: Placement) -> bool:
        """Whether a task has yet to start, and does so in the frozen period."""
        return self.now <= placement.start < self.free_from

    def keeps_its_time(self, placement: Placement) -> bool:
        """Whether a task has started, is frozen or is pinned in time."""
        return placement.pinned_time or placement.start < self.free_from

    def is_loose(self, placement: Placement) -> bool:
        """Whether a task's time and its resources are both free to change."""
        return not (placement.pinned or placement.start < self.free_from)

    def working(self, placement: Placement) -> list[Span]:
        """When a placed task is worked on: from start to end, less its pauses."""
        if placement.calendar is None:
            return [(placement.start, placement.end)] if placement.start < placement.end else []
        return self.hours[placement.calendar].between(placement.start, placement.end)

    def work_from(self, start: Minute, duration: int, calendar: str | None) -> list[Span]:
        """When work would be done that begins as soon as it can from `start`, following a calendar or none."""
        if calendar is None:
            return [(start, start + duration)] if duration else []
        return self.hours[calendar].work(start, duration)

    def on_shift(self, resource: Resource, start: Minute, end: Minute) -> list[Span]:
        if resource.calendar is None:
            return clip([(start, end)], start, end)
        return self.hours[resource.calendar].between(start, end)

    def available(self, resource: Resource, start: Minute, end: Minute) -> list[Span]:
        """When a resource is on shift and not down, between two minutes."""
        shifts = self.on_shift(resource, start, end)
        return subtract(shifts, merge(resource.down)) if resource.down else shifts
