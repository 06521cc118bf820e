"""What an idea for a fix would really do, and what it would cost."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from planner.domain import wording
from planner.domain.checker import check_move
from planner.domain.conflicts import Conflict, Rule
from planner.domain.figures import finish_of
from planner.domain.line.stations import has_station_limits
from planner.domain.model import Job, TaskId
from planner.domain.plan import Plan

_MOST_JOBS_NAMED = 2


class Idea(NamedTuple):
    words: str
    plan: Plan
    tasks: tuple[TaskId, ...]  # those that the words speak of
    changes_facts: bool = False  # a link, a skill or an arrival, rather than the schedule


@dataclass(frozen=True)
class Fix:
    words: str
    cost: str
    plan: Plan
    tasks: tuple[TaskId, ...]
    left: list[Conflict]  # around what it changes
    added: int  # how many of those are new
    rank: tuple[float, ...]


def identity(conflict: Conflict) -> tuple[object, ...]:
    """What makes a conflict the same one after an edit, though its time may have changed."""
    tasks = frozenset(conflict.tasks)
    return conflict.rule, tasks, conflict.resource, conflict.skill if conflict.rule is not Rule.SKILL else None


def tried(plan: Plan, idea: Idea, concerned: Iterable[TaskId]) -> Fix:
    new, was = idea.plan, plan.schedule
    changed = [task for task, placement in new.schedule.items() if placement is not was.get(task)]
    changed = [task for task in changed if new.schedule[task] != was.get(task)]
    lifted = was.keys() - new.schedule.keys()
    jobs = {plan.job_of[task].id: plan.job_of[task] for task in (*changed, *sorted(lifted), *idea.tasks)}.values()
    around = {*changed, *lifted, *concerned, *(link.after for task in lifted for link in plan.links_from[task])}
    if has_station_limits(plan):
        around.update(task.id for job in jobs for task in job.tasks)
    before, left = (check_move(p, (p.schedule[t] for t in around if t in p.schedule)) for p in (plan, new))
    added = len(set(map(identity, left)) - set(map(identity, before)))
    settled = len(set(map(identity, before)) - set(map(identity, left))) - bool(concerned)

    others = sum(task not in idea.tasks for task in changed)
    touched = [was[task] for task in (*changed, *lifted) if task in was]
    started, frozen = (sum(map(test, touched)) for test in (plan.has_started, plan.is_frozen))
    unpinned = sum(old.pinned for old in touched)
    shifts = sorted(filter(None, (_shift(plan, new, job) for job in jobs)), reverse=True)
    counts = (
        (added, "Brings {}.", "new conflict"),
        (len(lifted), "Leaves {} to be placed.", "task"),
        (started, "Changes {}.", "started task"),
        (frozen, "Changes {}.", "frozen task"),
        (others, "Changes {}.", "other task"),
    )
    cost = [sentence.format(wording.counted(count, noun)) for count, sentence, noun in counts if count]
    cost = [*cost, *_job_sentences(shifts)] or ["Nothing moves." if not changed else "Nothing else changes."]
    if settled > 0:
        cost.append(f"Also settles {wording.counted(settled, 'other conflict')}.")
    lateness, delay = sum(shift.lateness for shift in shifts), sum(max(0, shift.delay) for shift in shifts)
    drift = sum(abs(new.schedule[task].start - was[task].start) for task in changed if task in was)
    placed = len(new.schedule) - len(was)
    rank = added, -placed, idea.changes_facts, started + frozen + unpinned, lateness, delay, len(changed), drift
    return Fix(idea.words, " ".join(cost), new, idea.tasks, left, added, rank)


class _Shift(NamedTuple):
    lateness: float  # weighted, and both are changes
    delay: int
    sentence: str


def _shift(plan: Plan, new: Plan, job: Job) -> _Shift | None:
    """How a job's end changes, if all of it is placed afterwards."""
    was, now = finish_of(plan, job), finish_of(new, job)
    if now is None or any(task.id in plan.schedule and task.id not in new.schedule for task in job.tasks):
        return None
    late, was_late = new.job[job.id].lateness(now), 0 if was is None else job.lateness(was)
    if now == was and late == was_late:
        return None
    if was is None:
        ready = f"is ready {wording.when(plan, now)}"
    else:
        ready = f"is ready {wording.duration(abs(now - was))} {'later' if now > was else 'sooner'}"
    standing = f"{wording.duration(late)} late" if late else "on time"
    words = f"is {standing}" if now == was else ready if job.due is None else f"{ready}, {standing}"
    return _Shift(job.weight * (late - was_late), now - (now if was is None else was), f"{job.label} {words}.")


def _job_sentences(shifts: list[_Shift]) -> Iterator[str]:
    """The worst hit are named."""
    yield from (shift.sentence for shift in shifts[:_MOST_JOBS_NAMED])
    if rest := shifts[_MOST_JOBS_NAMED:]:
        yield f"{wording.counted(len(rest), 'more job')} {'ends' if len(rest) == 1 else 'end'} at another time."
