"""What the Details tab says about the selection."""

from collections.abc import Callable, Iterator, Sequence

from planner.domain import wording
from planner.domain.booking.wording import booking_note
from planner.domain.conflicts import Conflict
from planner.domain.figures import finish_of, lateness_of
from planner.domain.line.runs import block_numbers, runs_of
from planner.domain.model import Job, Link, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Span
from planner.domain.why.telling import a_few
from planner.ui.panels.findings import Finding, Section, conflict_findings, section


def is_train(plan: Plan, job: Job) -> bool:
    return plan.has_line and bool(runs_of(plan, plan.schedule, job, block_numbers(plan)))


def job_state(plan: Plan, job: Job) -> str:
    return _progress(plan, job) + (f"\n{booking_note(plan, job)}." if job.booking else "")


def _progress(plan: Plan, job: Job) -> str:
    finish, unplaced = finish_of(plan, job), sum(task.id not in plan.schedule for task in job.tasks)
    if finish is None:
        due = "" if job.due is None else f" and is due {wording.when(plan, job.due)}"
        return f"{job.label} arrives {wording.when(plan, job.release)}{due}."
    margin = ""
    if job.due is not None:
        margin = f", {wording.duration(abs(finish - job.due))} {'late' if finish > job.due else 'before it is due'}"
        margin = ", just in time" if finish == job.due else margin
    verb = "arrives" if is_train(plan, job) else "is ready"
    rest = f", but has {wording.counted(unplaced, 'task')} to place" * bool(unplaced)
    return f"{job.label} {verb} {wording.when(plan, finish)}{margin}{rest}."


def task_summary(plan: Plan, task: TaskId) -> str:
    placement, job = plan.schedule.get(task), job_state(plan, plan.job_of[task])
    if placement is None:
        ways = (
            a_few(f"{f'{need.count} × ' * (need.count > 1)}“{wording.skill_name(plan, need.skill)}”" for need in needs)
            for needs in dict.fromkeys(mode.needs for mode in plan.task[task].modes)
        )
        return f"Not placed. It needs {', or '.join(way or 'no resources' for way in ways)}.\n{job}"
    paused = placement.end - placement.start - plan.mode_of(placement).duration if placement.calendar else 0
    state = "Done" if plan.is_done(placement) else "Started" if plan.has_started(placement) else ""
    notes = [state, "Frozen" * plan.is_frozen(placement), f"Pauses for {wording.duration(paused)}" * (paused > 0)]
    return ". ".join(filter(None, [wording.period(plan, (placement.start, placement.end)), *notes])) + f".\n{job}"


def group_summary(plan: Plan, tasks: Sequence[TaskId], jobs: Sequence[Job]) -> str:
    placed = [plan.schedule[task] for task in tasks if task in plan.schedule]
    work = sum(plan.mode_of(placement).duration for placement in placed)
    lines = []
    if placed:
        span = min(p.start for p in placed), max(p.end for p in placed)
        doing = "running" if len(jobs) == 1 and is_train(plan, jobs[0]) else "work"
        lines.append(f"{wording.duration(work)} of {doing}, {wording.period(plan, span)}.")
    if len(jobs) == 1:
        return "\n".join([*lines, job_state(plan, jobs[0])])
    late, unplaced = sum(lateness_of(plan, job) > 0 for job in jobs), len(tasks) - len(placed)
    counts = [wording.counted(late, "late job")] * bool(late) + [wording.counted(unplaced, "unplaced task")] * bool(
        unplaced
    )
    return "\n".join([*lines, *[f"Among them: {' and '.join(counts)}."] * bool(counts)])


def sections(plan: Plan, tasks: Sequence[TaskId], conflicts: Sequence[Conflict]) -> Iterator[Section]:
    chosen = set(tasks)
    if own := [conflict for conflict in conflicts if not chosen.isdisjoint(conflict.tasks)]:
        yield section("conflict", wording.counted(len(own), "conflict"), conflict_findings(plan, own))
    if len(tasks) > 1:
        name = wording.task_name if len({plan.job_of[task].id for task in tasks}) > 1 else wording.task_label
        in_order = sorted(tasks, key=lambda task: (task not in plan.schedule, _span(plan, task)))
        yield section("change", wording.counted(len(tasks), "task"), (_task(plan, task, name) for task in in_order))
        return
    (task,) = tasks
    if links := [*plan.links_into[task], *plan.links_from[task]]:
        yield section("change", wording.counted(len(links), "link"), (_link(plan, task, link) for link in links))
    if steps := plan.task[task].checklist:
        lines = (
            Finding(f"{step.name}, {wording.duration(step.duration)}", (task,), _span(plan, task)) for step in steps
        )
        yield section("fine", f"Checklist of {wording.counted(len(steps), 'step')}", lines)


def _span(plan: Plan, task: TaskId) -> Span:
    placement, release = plan.schedule.get(task), plan.job_of[task].release
    return (placement.start, placement.end) if placement else (release, release)


def _time(plan: Plan, task: TaskId) -> str:
    return wording.period(plan, _span(plan, task)) if task in plan.schedule else "not placed"


def _task(plan: Plan, task: TaskId, naming: Callable[[Plan, TaskId], str]) -> Finding:
    name = naming(plan, task)
    return Finding(f"{name}  {_time(plan, task)}", (task,), _span(plan, task), lead=len(name))


def _link(plan: Plan, task: TaskId, link: Link) -> Finding:
    lead, other = ("After", link.before) if link.after == task else ("Before", link.after)
    name = (wording.task_label if plan.job_of[other] is plan.job_of[task] else wording.task_name)(plan, other)
    least = "at least {} apart" if link.min_lag > 0 else "overlapping by up to {}"
    lags = [least.format(wording.duration(abs(link.min_lag)))] * bool(link.min_lag)
    lags += [] if link.max_lag is None else [f"at most {wording.duration(link.max_lag)} apart"]
    sentence = ", ".join([f"{lead} {name}", _time(plan, other), *lags])
    return Finding(sentence, (other,), _span(plan, other), lead=len(lead))
