"""Which tasks the outlook holds, what each waits for, and how early it can start."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count, pairwise

from planner.domain.model import Decision, Job, JobId, Placement, TaskId
from planner.domain.outlook.overage.pace import NEVER, Pace
from planner.domain.outlook.overage.paces import Paces
from planner.domain.outlook.overage.plant import UnfitJob
from planner.domain.plan import Plan
from planner.domain.spans import Minute

_CAREFUL_ROUNDS = 8  # after these, a long row of late jobs that wait for each other is left out at once


@dataclass(eq=False)
class Window:
    task: TaskId
    job: Job
    mode: int
    pace: Pace
    hurried: Pace
    release: Minute
    deadline: Minute
    fixed: Placement | None = None
    waits: dict["Window", int] = field(default_factory=dict)  # with the lag
    start: Minute = 0  # the earliest
    end: Minute = 0
    held: bool = False  # it stays at its earliest, as its job only fits if it is hurried


def jobs_in(plan: Plan) -> list[Job]:
    return [job for job in plan.jobs if job.decision is not Decision.REFUSED]


def fixed_placement(plan: Plan, task: TaskId) -> Placement | None:
    placement = plan.schedule.get(task)
    return placement if placement and plan.keeps_its_time(placement) else None


def windows_of(plan: Plan, paces: Paces) -> tuple[list[Window], list[UnfitJob]]:
    """Each after those it waits for, and the jobs that had to be left out. Their fixed work stays."""
    windows: dict[TaskId, Window] = {}
    unfit: dict[JobId, UnfitJob] = {}
    for job in jobs_in(plan):
        own = sorted(_of_job(plan, job, paces), key=lambda window: plan.linked_rank.get(window.task, -1))
        free = [window for window in own if not window.fixed]
        if free and free[0].task not in plan.linked_rank:
            unfit[job.id] = UnfitJob(job.id, free[0].task, None, None)
            own = [window for window in own if window.fixed]
        elif not job.parallel:
            for before, after in pairwise(free):
                after.waits[before] = 0
        windows.update((window.task, window) for window in own)
    _link(plan, windows)
    kept = sorted(windows.values(), key=lambda window: plan.linked_rank.get(window.task, -1))
    rounds = count()
    while late := _late(kept, only_first=next(rounds) < _CAREFUL_ROUNDS):
        for window in kept:
            if (culprit := late.get(window.job.id)) and not window.fixed and not culprit.by_the_hour:
                unfit[window.job.id] = culprit.unfit
            elif culprit and not window.fixed:
                window.pace, window.held = window.hurried, True
        kept = [window for window in kept if window.fixed or window.job.id not in unfit]
        for window in kept:
            window.waits = {before: lag for before, lag in window.waits.items() if before.job.id not in unfit}
    for window in kept:
        for before, lag in window.waits.items() if window.held else ():
            before.deadline = min(before.deadline, window.start - lag)
    return kept, list(unfit.values())


def _of_job(plan: Plan, job: Job, paces: Paces) -> Iterator[Window]:
    fixed = [fixed_placement(plan, task.id) for task in job.tasks]
    busy = (placement.end for placement in fixed if placement and plan.has_started(placement) and not job.parallel)
    release = max(job.release, plan.free_from, *busy)
    for task, placement in zip(job.tasks, fixed, strict=True):
        if placement:
            pace = Pace(placement.end - placement.start)
            yield Window(task.id, job, placement.mode, pace, pace, placement.start, NEVER, placement)
        else:
            mode = paces.mode(task)
            deadline = NEVER if job.due is None else job.due
            pace, hurried = paces.pace(task, task.modes[mode]), paces.hurried(task.modes[mode])
            yield Window(task.id, job, mode, pace, hurried, release, deadline)


def _link(plan: Plan, windows: dict[TaskId, Window]) -> None:
    """A link with fixed work only narrows the other task's window."""
    for link in plan.links:
        before, after = windows.get(link.before), windows.get(link.after)
        if before is None or after is None:
            continue
        if after.fixed:
            if not (before.fixed or plan.has_started(after.fixed)):
                before.deadline = min(before.deadline, after.fixed.start - link.min_lag)
        elif before.fixed:
            after.release = max(after.release, before.fixed.end + link.min_lag)
        else:
            after.waits[before] = max(link.min_lag, after.waits.get(before, link.min_lag))


@dataclass(frozen=True)
class _Late:
    unfit: UnfitJob
    by_the_hour: bool  # its window is set by the hour, or there are other shifts: it may fit if it is hurried


def _late(windows: list[Window], only_first: bool) -> dict[JobId, _Late]:
    """Work out the earliest times. The jobs that then end too late; the first are those that no other holds up."""
    late: dict[JobId, Window] = {}
    for window in windows:
        ready = max([window.release, *(before.end + lag for before, lag in window.waits.items())])
        window.start = int(window.pace.start(ready))
        window.end = int(window.pace.end(window.start))
        if window.end > window.deadline and window.end >= late.get(window.job.id, window).end:
            late[window.job.id] = window
    behind: set[Window] = set()
    for window in windows:
        others = (before.job.id for before in window.waits if before.job is not window.job)
        if not behind.isdisjoint(window.waits) or any(job in late for job in others):
            behind.add(window)
    first = {job: window for job, window in late.items() if not (only_first and window in behind)} or late
    hourly = {window.job.id for window in windows if window.job.id in first and _is_hourly(window)}
    return {job: _Late(UnfitJob(job, last.task, last.end, last.deadline), job in hourly) for job, last in first.items()}


def _is_hourly(window: Window) -> bool:
    time = window.pace.time
    edges = (edge for edge in (window.release, window.deadline) if edge < NEVER)
    return not window.held and time is not None and (time is not window.hurried.time or any(map(time.is_inside, edges)))
