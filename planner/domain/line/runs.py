"""A train's way along a line: which of its tasks are runs, from where to where, and how one departure moves."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from planner.domain import edits
from planner.domain.model import Job, Placement, ResourceId, Task, TaskId
from planner.domain.plan import Plan, Schedule
from planner.domain.spans import HOUR, Minute

_SLOWEST_TRAIN = 15  # kilometres an hour


class Run(NamedTuple):
    """Places are indexes of stations. One that is not whole lies in a block, where a run was interrupted."""

    placement: Placement
    origin: float
    destination: float


def block_numbers(plan: Plan) -> Mapping[ResourceId, int]:
    return {block: number for number, block in enumerate(plan.line.blocks if plan.line else ())}


def runs_of(plan: Plan, schedule: Schedule, job: Job, blocks: Mapping[ResourceId, int]) -> list[Run]:
    """A train's placed runs, in the order of its journey.

    A run needs one block, and a train has runs in two blocks or more, or names its stations.
    The rest is work on the line.
    """
    route = [(task, block) for task in job.tasks if (block := _block_of(plan, task, schedule, blocks)) is not None]
    if len({block for _, block in route}) < 2:
        return _in_one_block(plan, schedule, route[0][1], [task for task, _ in route]) if route else []
    if any(plan.links_into[task.id] for task, _ in route):
        route.sort(key=lambda stop: plan.linked_rank.get(stop[0].id, 0))
    elif all(task.id in schedule for task, _ in route):
        route.sort(key=lambda stop: schedule[stop[0].id].start)
    visits = [(block, [task for task, _ in stops]) for block, stops in groupby(route, key=lambda stop: stop[1])]
    runs: list[Run] = []
    for index, (block, tasks) in enumerate(visits):
        comes_up = visits[index - 1][0] < block if index else visits[1][0] > block
        goes_up = visits[index + 1][0] > block if index + 1 < len(visits) else comes_up
        turn = len(tasks) if comes_up == goes_up else (len(tasks) + 1) // 2
        runs += _through(schedule, block, tasks[:turn], up=comes_up)
        if tasks[turn:]:
            runs += _through(schedule, block, tasks[turn:], up=goes_up)
    return runs


def departing(plan: Plan, runs: list[Run], task: TaskId, start: Minute) -> list[Placement]:
    """One run at another time, and then those before and after it that have to follow. Fixed ones never do."""
    journey = [run.placement for run in runs]
    at = next(index for index, placement in enumerate(journey) if placement.task == task)
    moved = [edits.moved(plan, journey[at], start)]
    for ahead, others in ((True, journey[at + 1 :]), (False, journey[:at][::-1])):
        leader = moved[0]
        for old in others:
            before, after = (leader, old) if ahead else (old, leader)
            missing = _missing_wait(plan, before, after)
            wanted = max(old.start + (missing if ahead else -missing), plan.now)
            if wanted == old.start or plan.keeps_its_time(old):
                break
            moved.append(leader := edits.moved(plan, old, wanted))
    return moved


def _missing_wait(plan: Plan, before: Placement, after: Placement) -> int:
    """By how much the stop between two runs is too short; negative if it is too long."""
    wait = wanted = after.start - before.end
    links = [link for link in plan.links_into[after.task] if link.before == before.task]
    for link in links:
        wanted = wanted if link.max_lag is None else min(wanted, link.max_lag)
    return max([0, wanted, *(link.min_lag for link in links)]) - wait


def _block_of(plan: Plan, task: Task, schedule: Schedule, blocks: Mapping[ResourceId, int]) -> int | None:
    """A driver and a track gang are both people, so a task that needs more than its block goes by its speed."""
    placement, mode = schedule.get(task.id), task.modes[0]
    needed = [use.resource for use in placement.uses] if placement else [need.skill for need in mode.needs]
    if len(needed) == 1:
        return blocks.get(needed[0])
    own = [blocks[name] for name in needed if name in blocks]
    if len(own) != 1 or plan.line is None:
        return None
    first, last = plan.line.stations[own[0] : own[0] + 2]
    return own[0] if abs(last.km - first.km) * HOUR >= _SLOWEST_TRAIN * mode.duration else None


def _in_one_block(plan: Plan, schedule: Schedule, block: int, tasks: list[Task]) -> list[Run]:
    """Only a name such as `Kelder to Saltby` says which way it goes, as for a train cancelled after its first run."""
    assert plan.line
    first, last = (station.label for station in plan.line.stations[block : block + 2])
    for name, up in ((f"{first} to {last}", True), (f"{last} to {first}", False)):
        if all(task.name.partition(" (rest")[0] == name for task in tasks):
            return list(_through(schedule, block, tasks, up=up))
    return []


def _through(schedule: Schedule, block: int, tasks: list[Task], *, up: bool) -> Iterator[Run]:
    """The pieces of one passage, each as far as its share of the time takes it."""
    times = [max(task.modes[0].duration, 1) for task in tasks]
    entry, way, whole, done = block + (not up), 1 if up else -1, sum(times), 0
    for task, time in zip(tasks, times, strict=True):
        if task.id in schedule:
            yield Run(schedule[task.id], entry + way * done / whole, entry + way * (done + time) / whole)
        done += time
