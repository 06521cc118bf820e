"""What might put a problem right. Whether it does is for the checker to say."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from planner.domain import edits, slots, wording
from planner.domain.conflicts import Conflict, Rule
from planner.domain.figures import finish_of
from planner.domain.fixes.facts import changed_facts
from planner.domain.fixes.trying import Idea
from planner.domain.model import Job, Kind, Placement, ResourceId, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.parts import with_job
from planner.domain.plan import Plan
from planner.domain.pushing import push, why_fixed
from planner.domain.wording import task_name, when

_MOST_TASKS = 4  # of a crowd in a station, the last to come


def for_conflict(plan: Plan, conflict: Conflict) -> Iterator[Idea]:
    if conflict.rule is Rule.UNPLACED_BEFORE:
        yield from for_unplaced(plan, conflict.tasks[:1])
    placed = [plan.schedule[task] for task in dict.fromkeys(conflict.tasks) if task in plan.schedule][-_MOST_TASKS:]
    for old in placed:
        if plan.has_started(old):
            yield from _relieved(plan, old, conflict)
        else:
            yield from _restaffed(plan, old)
            yield from _moved(plan, old)
        yield from _kept(plan, old)
    yield from changed_facts(plan, conflict)
    if waiting := [old for old in placed if not plan.has_started(old)]:
        yield _taken_off(plan, max(waiting, key=lambda old: (not why_fixed(plan, old.task), old.start)).task)


def last_resorts(plan: Plan, conflict: Conflict) -> Iterator[Idea]:
    """Started work that nothing else puts right was perhaps recorded wrongly."""
    return (_taken_off(plan, task) for task in dict.fromkeys(conflict.tasks) if task in plan.schedule)


def for_unplaced(plan: Plan, wanted: tuple[TaskId, ...]) -> Iterator[Idea]:
    tasks = slots.with_unplaced_before(plan, wanted)
    for gone, how in (
        ((), ""),
        (_following(plan, tasks), " and push what follows"),
        (_loose(plan), " and push other work"),
    ):
        if found := slots.earliest_slots(edits.unplaced(plan, gone), tasks):
            what = task_name(plan, found[0].task) if len(found) == 1 else wording.counted(len(found), "task")
            first = when(plan, min(placement.start for placement in found))
            yield _pushed(plan, f"Place {what} {'at' if len(found) == 1 else 'from'} {first}{how}", found)


def for_late(plan: Plan, job: Job) -> Iterator[Idea]:
    own = [task.id for task in job.tasks if task.id in plan.schedule and not why_fixed(plan, task.id)]
    found = slots.earliest_slots(plan, own)
    yield Idea(f"Move the tasks of {job.label} to their earliest slots", plan.with_placements(found), tuple(own))
    found = slots.earliest_slots(edits.unplaced(plan, set(_loose(plan)) - set(own)), own)
    yield _pushed(plan, f"Do {job.label} first and push other work", found)
    if (finish := finish_of(plan, job)) is not None:
        due_then = with_job(plan, replace(job, due=finish))
        tasks = tuple(task.id for task in job.tasks)
        yield Idea(f"Make {job.label} due {when(plan, finish)}", due_then, tasks, changes_facts=True)


def _restaffed(plan: Plan, old: Placement) -> Iterator[Idea]:
    """At the same time, with whatever is free."""
    free = edits.pin(plan, [old.task], time=None, resources=False) if old.pinned_resources else plan
    new = slots.place_at(free, old.task, old.start)
    name = task_name(plan, old.task)
    come, go = _names(plan, new.resources - old.resources), _names(plan, old.resources - new.resources)
    if come:
        people = any(plan.resource[key].kind is Kind.MECHANIC for key in new.resources - old.resources)
        words = f"Give {name} to {come}" if people else f"Do {name} on {come}"
        words += f" instead of {go}" if go and not old.resources <= new.resources else ""
    elif go:
        words = f"Take {go} off {name}"
    elif new.end != old.end:
        words = f"Let {name} end {when(plan, new.end)}"
    else:
        words = f"Share out {name} afresh among {_names(plan, new.resources)}" if new.uses else f"Do {name} in one go"
    yield Idea(_unpinning(words, old.pinned_resources), plan.with_placements([new]), (old.task,))


def _relieved(plan: Plan, old: Placement, conflict: Conflict) -> Iterator[Idea]:
    """Someone else takes over started work. What has been done stays as it was done."""
    since, index = max(plan.now, conflict.span[0]), Occupancy.of(plan)
    for use in (use for use in old.uses if use.resource == conflict.resource and use.end > since):
        span = max(since, use.start), use.end
        able = (r for r in plan.with_skill(plan.mode_of(old).needs[use.need].skill) if r.kind is Kind.MECHANIC)
        for relief in islice((r for r in able if plan.available(r, *span) and not index.holding(r.id, *span)), 2):
            stints = [
                *[use._replace(end=span[0])] * (use.start < span[0]),
                use._replace(resource=relief.id, start=span[0]),
            ]
            new = replace(old, uses=tuple(part for other in old.uses for part in (stints if other is use else [other])))
            words = f"Let {relief.label} take over {task_name(plan, old.task)} at {when(plan, span[0])}"
            yield Idea(words, plan.with_placements([new]), (old.task,))


def _moved(plan: Plan, old: Placement) -> Iterator[Idea]:
    task, name = old.task, task_name(plan, old.task)
    free = edits.pin(plan, [task], time=False, resources=None) if old.pinned_time else plan
    following = _following(plan, [task])

    def behind(other: TaskId) -> bool:
        return other in following or (plan.schedule[other].start > old.start and not why_fixed(plan, other))

    options = (
        (slots.earliest_slot(free, task, old.start), ", the next free slot"),
        (slots.earliest_slot(free, task), ", the earliest free slot"),
        (slots.earliest_slot(free, task, old.start, ignored=following.__contains__), " and push what follows"),
        (slots.earliest_slot(free, task, old.start, ignored=behind), " and push later work"),
    )
    seen = {old.start}
    for new, how in options:
        if new is not None and new.start not in seen:
            seen.add(new.start)
            yield _pushed(plan, _unpinning(f"Move {name} to {when(plan, new.start)}{how}", old.pinned_time), [new])


def _kept(plan: Plan, old: Placement) -> Iterator[Idea]:
    """The task stays, with the end that its duration gives it, and the others give way."""
    new, name = edits.moved(plan, old, old.start), task_name(plan, old.task)
    if new.start == old.start:
        words = f"Keep {name}" if new.end == old.end else f"Let {name} end {when(plan, new.end)}"
        idea = _pushed(plan, f"{words} and push what is in its way", [old if new.end == old.end else new])
        alone = plan.with_placements([new])
        yield idea._replace(words=words) if idea.plan.schedule == alone.schedule else idea


def _taken_off(plan: Plan, task: TaskId) -> Idea:
    following = _following(plan, [task])
    words = f"Send {task_name(plan, task)}{' and what waits for it' if following else ''} to the backlog"
    return Idea(words, edits.unplaced(plan, {task, *following}), (task,))


def _pushed(plan: Plan, words: str, placements: list[Placement]) -> Idea:
    pushed = push(plan, placements)
    return Idea(words, plan.with_placements([*placements, *pushed.followers]), tuple(p.task for p in placements))


def _following(plan: Plan, tasks: Iterable[TaskId]) -> set[TaskId]:
    """The placed tasks that wait for these, directly or not, as far as they may move."""
    reached, found = list(tasks), set[TaskId]()
    for task in reached:
        for link in plan.links_from[task]:
            if link.after not in found and link.after in plan.schedule and not why_fixed(plan, link.after):
                found.add(link.after)
                reached.append(link.after)
    return found


def _loose(plan: Plan) -> list[TaskId]:
    return [task for task in plan.schedule if not why_fixed(plan, task)]


def _names(plan: Plan, resources: Iterable[ResourceId]) -> str:
    return " and ".join(sorted(plan.resource[key].label for key in resources))


def _unpinning(words: str, pinned: bool) -> str:
    return f"Unpin and {words[0].lower()}{words[1:]}" if pinned else words
