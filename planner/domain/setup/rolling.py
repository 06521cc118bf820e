"""Starting the next week's plan from this one."""

import re
from dataclasses import dataclass, replace
from datetime import timedelta
from itertools import count

from planner.domain import limits, wording
from planner.domain.booking.substitutes import stay, vehicle_of
from planner.domain.checker import check_move
from planner.domain.copying import new_job, with_copy
from planner.domain.disruptions.progress import set_now
from planner.domain.disruptions.splitting import split
from planner.domain.edits import moved
from planner.domain.model import Job, JobId, Placement, Project, Repeat, Routine, TaskId, Upkeep
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.setup.settings import recounted
from planner.domain.spans import Minute
from planner.domain.templates import opened


@dataclass(frozen=True)
class Rolled:
    """The new plan, and what a planner should know before taking it."""

    plan: Plan
    finished_jobs: int
    finished_tasks: int
    visits: tuple[JobId, ...]  # the repeating visits that were made
    held_up: int  # tasks planned before the new start that are still to do
    past_projects: tuple[str, ...]


def weeks_later(plan: Plan, minute: Minute, weeks: int) -> Minute:
    """The same weekday and time on the clock, which is an hour more or less across a clock change."""
    return plan.clock.minute(plan.clock.local(minute).replace(tzinfo=None, fold=0) + timedelta(weeks=weeks))


def next_name(plan: Plan, weeks: int) -> str:
    """The plan's name, with the week's number moved on if it has one."""
    week = (plan.start + timedelta(weeks=weeks)).isocalendar().week
    name, found = re.subn(r"(?i)\b(week|wk|kw|w)(\s?)\d{1,2}\b", rf"\g<1>\g<2>{week}", plan.name, count=1)
    return name if found else f"{plan.name[: limits.NAME_LENGTH - 10]}, week {week}" if plan.name else f"Week {week}"


def roll_forward(plan: Plan, weeks: int = 1, *, as_planned: bool = True) -> Rolled:
    """The plan starts so many weeks later, without the work that is finished by then. All else keeps its clock time.

    With `as_planned`, what is planned from now until the new start is taken to happen. Without, only what is done by
    now is done, and the remainder is left unplaced.
    """
    require(1 <= weeks <= limits.WEEKS, f"Roll forward by 1 to {limits.WEEKS} weeks.", "weeks")
    cut = weeks_later(plan, 0, weeks)
    reached = set_now(plan if as_planned else _stopped_at_now(plan, cut), max(plan.now, cut))
    left = _without_finished(reached, cut)
    result, visits = _with_next_visits(left, plan, cut)
    upkeep = tuple(_later_upkeep(each, weeks) for each in plan.upkeep)
    ahead = {(each.block, work.id) for each in upkeep for work in each.works}
    was_planned = (task for task in left.task if task not in plan.task or _starts_before(plan, task, cut))
    return Rolled(
        _rebased(replace(result, start=plan.start + timedelta(weeks=weeks), upkeep=upkeep), cut),
        finished_jobs=len(plan.jobs) - len(left.jobs),
        finished_tasks=len(plan.task.keys() - left.task.keys()),
        visits=visits,
        held_up=sum(not _starts_before(left, task, left.now) for task in was_planned),
        past_projects=tuple(w.label for each in plan.upkeep for w in each.works if (each.block, w.id) not in ahead),
    )


def _starts_before(plan: Plan, task: TaskId, minute: Minute) -> bool:
    return task in plan.schedule and plan.schedule[task].start < minute


def _stopped_at_now(plan: Plan, cut: Minute) -> Plan:
    if plan.now >= cut:
        return plan
    plan = set_now(plan, plan.now)
    rests = set()
    for task in [p.task for p in plan.schedule.values() if plan.is_under_way(p)]:
        plan, rest = split(plan, task, plan.now)
        rests.add(rest)
    return plan.with_schedule(
        {k: p for k, p in plan.schedule.items() if k not in rests and not plan.now <= p.start < cut}
    )


def _without_finished(plan: Plan, cut: Minute) -> Plan:
    """A finished task stays for as long as a wait after it binds another, such as paint that is still drying."""
    done = {p.task for p in plan.schedule.values() if p.start < cut and p.end <= cut}
    gone = done - {
        link.before
        for link in plan.links
        if link.before in done
        and not _starts_before(plan, link.after, plan.now)
        and (link.max_lag is not None or plan.schedule[link.before].end + link.min_lag > plan.now)
    }
    jobs = []
    for job in plan.jobs:
        tasks = tuple(task for task in job.tasks if task.id not in gone)
        lent = (
            vehicle_of(job) is not None and stay(plan, job)[1] > cut
        )  # the work is done, but the vehicle is still out
        if tasks or lent or (not job.tasks and max(job.release, job.due or job.release) >= cut):
            jobs.append(replace(job, tasks=tasks, repeat=job.repeat if job.release >= cut else None))
    return replace(
        plan,
        jobs=tuple(jobs),
        links=tuple(link for link in plan.links if link.before not in gone and link.after not in gone),
        schedule={task: placement for task, placement in plan.schedule.items() if task not in gone},
    )


def _with_next_visits(plan: Plan, old: Plan, cut: Minute) -> tuple[Plan, tuple[JobId, ...]]:
    """Each repeating job that came before the cut hands its repeat to its next visit, however far ahead that is."""
    visits, places = [], []
    for job in old.jobs:
        if job.repeat and job.release < cut:
            plan, weeks = _with_next_visit(plan, old, job, job.repeat, cut)
            visits.append(plan.jobs[-1].id)
            places += _usual_places(plan, old, job, weeks)
    usual = {place.task: place for place in places if place.start >= plan.now}
    while conflicts := check_move(plan, usual.values()):
        for conflict in conflicts:
            # A train can crowd a station between two runs that are not among these.
            jobs = (plan.job_of[task] for task in conflict.tasks)
            runs = (task.id for job in jobs for task in job.tasks)
            for task in conflict.tasks if usual.keys() & conflict.tasks else runs:
                usual.pop(task, None)
    return plan.with_placements(usual.values()), tuple(visits)


def _with_next_visit(plan: Plan, old: Plan, job: Job, repeat: Repeat, cut: Minute) -> tuple[Plan, int]:
    weeks = next(weeks for weeks in count(repeat.weeks, repeat.weeks) if weeks_later(old, job.release, weeks) >= cut)
    visit = new_job(plan, job, job.label, weeks_later(old, job.release, weeks), None)
    visit = replace(visit, due=None if job.due is None else weeks_later(old, job.due, weeks))
    if repeat.template is None:
        return with_copy(plan, old, job.id, visit), weeks
    return with_copy(plan, opened(old, repeat.template), repeat.template, visit), weeks


def _usual_places(plan: Plan, old: Plan, job: Job, weeks: int) -> list[Placement]:
    """The tasks of the plan's last job at the clock times and on the resources of their likes in the visit before."""
    before = [task for task in job.tasks if task.id in old.schedule]
    places = []
    for task in plan.jobs[-1].tasks:
        like = next((t for t in before if (wording.task_label(old, t.id), t.shape) == (task.name, task.shape)), None)
        if like is not None:
            before.remove(like)
            place = old.schedule[like.id]
            places.append(replace(moved(old, place, weeks_later(old, place.start, weeks)), task=task.id))
    return places


def _rebased(plan: Plan, cut: Minute) -> Plan:
    """Every time counted from the cut, without the absences and the frozen period that are over by then."""

    def from_cut(minute: Minute) -> Minute:
        return minute - cut

    frozen = plan.frozen_until if plan.frozen_until is not None and plan.frozen_until > cut else None
    resources = tuple(replace(r, down=tuple(span for span in r.down if span[1] > cut)) for r in plan.resources)
    return recounted(replace(plan, frozen_until=frozen, resources=resources), from_cut, from_cut)


def _later_upkeep(upkeep: Upkeep, weeks: int) -> Upkeep:
    """It looks as far ahead as before, and the new weeks cost what its last one did."""

    def costs(old: tuple[float, ...]) -> tuple[float, ...]:
        return (*old, *old[-1:] * weeks)[weeks:]

    later = (
        _later_project(work, weeks) if isinstance(work, Project) else _later_routine(work, weeks)
        for work in upkeep.works
    )
    works = tuple(work for work in later if work is not None)
    ids = {work.id for work in works}
    return replace(
        upkeep,
        closure_cost=costs(upkeep.closure_cost),
        overload_cost=costs(upkeep.overload_cost),
        works=works,
        incompatible=tuple(pair for pair in upkeep.incompatible if ids.issuperset(pair)),
    )


def _later_routine(routine: Routine, weeks: int) -> Routine:
    first = routine.first_week
    return routine if first is None else replace(routine, first_week=(first - weeks) % routine.every)


def _later_project(project: Project, weeks: int) -> Project | None:
    """One whose planned week has passed, or with none its latest start, is taken to have started then."""
    first = project.first_week
    gone = weeks - (project.latest if first is None else first)
    earliest, latest = (0, 0) if gone > 0 else (max(0, project.earliest - weeks), max(0, project.latest - weeks))
    later = replace(project, earliest=earliest, latest=latest, first_week=first and max(0, first - weeks))
    return replace(later, weeks=project.weeks - max(0, gone)) if gone < project.weeks else None
