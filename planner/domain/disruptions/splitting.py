"""Breaking off started work, so that what is done stays and the rest can be planned."""

import re
from dataclasses import replace

from planner.domain import limits
from planner.domain.edits import moved
from planner.domain.model import Link, Placement, TaskId
from planner.domain.parts import fresh_id, with_task
from planner.domain.plan import Plan
from planner.domain.resizing import refitted, resized
from planner.domain.spans import Minute, clip, length
from planner.domain.wording import task_label

REST = re.compile(r" \(rest( \d+)?\)$")


def put_back(plan: Plan, task: TaskId) -> Plan:
    """The task has not started after all. It waits at now, and a pin to a time that has passed is void."""
    return plan.with_placements([replace(moved(plan, plan.schedule[task], plan.now), pinned_time=False)])


def work_done(plan: Plan, placement: Placement, by: Minute) -> int:
    return length(clip(plan.working(placement), placement.start, by))


def split(plan: Plan, task: TaskId, minute: Minute) -> tuple[Plan, TaskId]:
    """Break off a task that is partly done at a minute. Also returns the id of the rest, which has not started."""
    whole, old = plan.task[task], plan.schedule[task]
    mode, done = plan.mode_of(old), work_done(plan, old, minute)
    rest = replace(
        resized(whole, old.mode, mode.duration - done),
        id=fresh_id(f"{task}-rest", plan.task),
        name=_name_of_rest(plan, task),
    )
    parted = with_task(plan, replace(whole, shape=replace(mode, duration=done)), rest)
    first = refitted(parted, replace(old, mode=0))
    uses = tuple(use._replace(start=max(use.start, minute)) for use in old.uses if use.end > minute)
    second = moved(parted, Placement(rest.id, minute, old.end, uses, old.mode, old.calendar), max(minute, plan.now))
    links = (_relinked(plan, link, first, rest.id) if link.before == task else link for link in plan.links)
    return replace(parted, links=(*links, Link(task, rest.id))).with_placements([first, second]), rest.id


def _relinked(plan: Plan, link: Link, done: Placement, rest: TaskId) -> Link:
    """What waited for the task waits for its rest, unless a negative lag has let it begin alongside the part done."""
    after, end = plan.schedule.get(link.after), plan.schedule[link.before].end
    if after and end + link.min_lag <= after.start < min(done.end, plan.now):
        return Link(link.before, link.after, end + link.min_lag - done.end)
    return replace(link, before=rest)


def _name_of_rest(plan: Plan, task: TaskId) -> str:
    stem = REST.sub("", task_label(plan, task))[: limits.NAME_LENGTH - 20]
    earlier = sum(other.name.startswith(f"{stem} (rest") for other in plan.job_of[task].tasks)
    return f"{stem} (rest {earlier + 1})" if earlier else f"{stem} (rest)"
