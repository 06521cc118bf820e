"""What came of trying a job on the board, as data and in words."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace

from planner.domain import wording
from planner.domain.diff import Change, change_sentence
from planner.domain.figures import finish_of, lateness_of
from planner.domain.model import Job, JobId, Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute
from planner.domain.why.steps import Explanation, Question, Spell
from planner.domain.why.telling import Teller, a_few

_MOST_TOLD = 4  # moves of one job
_DESPITE = "The hours are short all the same: the board counts neither the buffer nor efficiency."


@dataclass(frozen=True)
class Placing:
    """`plan` has no conflict that the given one had not. A job that is not `placed` is late in it, or left off."""

    plan: Plan
    job: JobId
    placed: bool  # wholly, and by its due time
    changes: tuple[Change, ...] = ()  # to work that was on the board
    along: tuple[JobId, ...] = ()  # other jobs that were not on the board, and were given their room first
    paused: tuple[TaskId, ...] = ()  # the job's own tasks that were made pausable, as they run across a break
    obstacle: Spell | None = None  # what keeps it from its due time; None if its own work and the shifts do
    alone: Minute | None = None  # when it would be ready with the workshop to itself, if that is too late as well
    needs_pauses: bool = False  # with the workshop to itself it would be in time, if its tasks could pause
    cut_short: bool = False  # the search for moves was not complete

    @property
    def placements(self) -> list[Placement]:
        """Who does what when, in order of time."""
        own = (self.plan.schedule.get(task.id) for task in self.plan.job[self.job].tasks)
        return sorted(filter(None, own), key=lambda placement: (placement.start, placement.end))

    @property
    def ready(self) -> Minute | None:
        job = self.plan.job[self.job]
        return finish_of(self.plan, job) if len(self.placements) == len(job.tasks) else None


def is_waited_for(job: Job) -> bool:
    return job.booking is not None and job.booking.waiting


def pausing(plan: Plan, tasks: Collection[TaskId], allowed: bool) -> Plan:
    def changed(job: Job) -> Job:
        return replace(job, tasks=tuple(replace(t, pausable=allowed) if t.id in tasks else t for t in job.tasks))

    jobs = {plan.job_of[task].id for task in tasks}
    return replace(plan, jobs=tuple(changed(job) if job.id in jobs else job for job in plan.jobs))


def headline(placing: Placing) -> str:
    """`Placed on the board with nothing moved: ready Mon 8 Mar 11:30.`"""
    ready = "" if placing.ready is None else wording.when(placing.plan, placing.ready)
    if placing.placed:
        moves = wording.counted(len(placing.changes), "other task") if placing.changes else "nothing"
        return f"Placed on the board with {moves} moved" + f": ready {ready}" * bool(ready) + "."
    verdict = "No place was found on the board" if placing.cut_short else "It has no place on the board"
    return f"{verdict} in time. In free time it is ready {ready}." if ready else f"{verdict}."


def duties(placing: Placing) -> list[str]:
    """`Mon 8 Mar 09:00–10:30 Service: Marta Kowal and Lift 1`, for each task."""
    plan, lines = placing.plan, []
    for placement in placing.placements:
        who = wording.listed(dict.fromkeys(plan.resource[use.resource].label for use in placement.uses))
        what = f"{wording.period(plan, (placement.start, placement.end))} {wording.task_label(plan, placement.task)}"
        lines.append(f"{what}: {who}" if who else what)
    return lines


def remarks(placing: Placing) -> list[str]:
    """Whole sentences: why not, or what had to move; then what became of the other jobs that had no place yet."""
    paused = [wording.task_label(placing.plan, task) for task in placing.paused]
    pauses = [f"Work is allowed to pause over a break: {a_few(paused)}."] * bool(paused)
    booking = placing.plan.job[placing.job].booking
    despite = [_DESPITE] * bool(placing.placed and booking and booking.forced)
    return [*(_moves(placing) if placing.placed else _why_not(placing)), *pauses, *despite, *_about_others(placing)]


def _moves(placing: Placing) -> list[str]:
    """A train may have a hundred small checks that all move: past a few, they are counted."""
    plan, by_job, lines = placing.plan, defaultdict[JobId, list[Change]](list), []
    for change in placing.changes:
        by_job[plan.job_of[change.task].id].append(change)
    for key, changes in by_job.items():
        told = changes if len(changes) <= _MOST_TOLD else changes[:1]
        lines += [change_sentence(plan, change) for change in told]
        if rest := len(changes) - len(told):
            job = plan.job[key]
            ready = wording.when(plan, finish_of(plan, job) or 0)
            lines.append(f"{rest} more tasks of {job.label} move too. It is then ready {ready}.")
    return lines


def _why_not(placing: Placing) -> list[str]:
    plan, obstacle = placing.plan, placing.obstacle
    if obstacle:
        why = Teller(plan, Explanation(Question.UNPLACED, obstacle.task)).reason(obstacle)
    elif placing.alone is not None:
        why = (
            f"Even with the workshop to itself, its work and the shifts take until {wording.when(plan, placing.alone)}."
        )
    elif is_waited_for(plan.job[placing.job]):
        why = "What it needs is not free for long enough to do it in one unbroken stay."
    else:
        why = "What it needs is not free together for long enough."
    return [why, *["The shifts would allow it if the work could pause over breaks."] * placing.needs_pauses]


def _about_others(placing: Placing) -> list[str]:
    plan = placing.plan
    jobs = [plan.job[key] for key in placing.along]
    off = [job for job in jobs if any(task.id not in plan.schedule for task in job.tasks)]
    late = [job.label for job in jobs if job not in off and lateness_of(plan, job)]
    count = len(jobs) - len(off)
    return [
        *[f"{wording.counted(count, 'other job')} had no place yet, and got one first."] * bool(count),
        *[f"Late on the board even without this job: {a_few(late)}."] * bool(late),
        *[f"No place was found for {a_few(job.label for job in off)}, even without this job."] * bool(off),
    ]
