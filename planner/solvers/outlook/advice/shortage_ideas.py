"""Remedies worth checking against hours lacking, by what each would remove if no task moved."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta

from planner.domain.model import JobId, Kind, Resource
from planner.domain.outlook.advice import Extend, Refuse, Remedy, Train
from planner.domain.outlook.overage.result import Outlook
from planner.domain.outlook.overage.shortage import Row, Shortage
from planner.domain.plan import Plan
from planner.domain.spans import DAY, WEEK, length
from planner.solvers.outlook.advice.choosing import OF_A_KIND, addition, in_turn, may_refuse, pupils, varied

_WORST_ROWS = 12
_LONG_STAY = 8 * WEEK  # a week more would hardly show


def ideas_for(plan: Plan, outlook: Outlook) -> list[Remedy]:
    shortage = outlook.shortage
    short = [row for row in shortage.rows if row.lacking]
    people = [row for row in short if not row.facility][:_WORST_ROWS]
    places = [row for row in short if row.facility][:_WORST_ROWS]
    unfit = {one.job for one in outlook.unfit}
    blamed = {plan.job[job]: minutes for job, minutes in _blame(plan, short).items() if job not in unfit}
    return in_turn(
        dict(training for row in people for training in _training(plan, shortage, row)),
        dict(more for row in people for more in _more(plan, shortage, row)),
        dict(more for row in places for more in _more(plan, shortage, row)),
        {
            Extend(job.id, 14 if job.due - job.release > _LONG_STAY else 7): minutes
            for job, minutes in blamed.items()
            if job.due is not None
        },
        {
            Refuse(job.id): minutes / max(1, job.revenue or 1)
            for job, minutes in blamed.items()
            if may_refuse(plan, job)
        },
    )


def time_to_fit(plan: Plan, outlook: Outlook) -> list[Extend]:
    """For jobs that are left out as they are due too soon."""
    return [
        Extend(job, -((deadline - finish) // DAY))
        for job, _, finish, deadline in outlook.unfit
        if finish is not None and deadline is not None and deadline == plan.job[job].due
    ][:OF_A_KIND]


def _training(plan: Plan, shortage: Shortage, row: Row) -> Iterator[tuple[Remedy, float]]:
    """The one with most time to spare when it lacks; failing that, at any time, as other work may move."""

    def spare(pupil: Resource) -> tuple[int, int]:
        idle = shortage.idle.get(pupil.id) or _weekly(plan, shortage, pupil)
        return _covered(row, idle), sum(idle)

    spares = {pupil.id: spare(pupil) for pupil in pupils(plan, row.skill)}
    if best := max(spares, key=spares.__getitem__, default=None):
        covered, idle = spares[best]
        yield Train(best, row.skill), covered + min(idle, row.lacking) / 10


def _more(plan: Plan, shortage: Shortage, row: Row) -> Iterator[tuple[Remedy, float]]:
    """A mechanic comes only for the weeks that are short, if those lie close together."""
    weeks = [monday for monday, cell in zip(shortage.mondays, row.cells, strict=True) if cell.lacking]
    if more := addition(plan, row.skill):
        covered = _covered(row, _weekly(plan, shortage, Resource("", more.kind, calendar=more.calendar)))
        if more.kind is Kind.MECHANIC and 2 * ((weeks[-1] - weeks[0]).days // 7 + 1) <= len(shortage.mondays):
            days = max(weeks[0], plan.clock.local(plan.now).date()), weeks[-1] + timedelta(6)
            more = more.on_working_days(plan, days)
        yield more, covered


def _blame(plan: Plan, rows: Sequence[Row]) -> dict[JobId, float]:
    """The minutes lacking that each job's own load could account for."""
    blame: dict[JobId, Counter[str]] = defaultdict(Counter)
    for skill, cell in ((row.skill, cell) for row in rows for cell in row.cells if cell.lacking):
        load: Counter[JobId] = Counter()
        for task, minutes in cell.tasks:
            load[plan.job_of[task].id] += minutes
        for job, minutes in load.items():
            blame[job][skill] += min(minutes, cell.lacking)
    return varied(blame)


def _weekly(plan: Plan, shortage: Shortage, resource: Resource) -> tuple[int, ...]:
    weeks = ((max(plan.now, plan.clock.at(monday)), plan.clock.at(monday, WEEK)) for monday in shortage.mondays)
    return tuple(length(plan.available(resource, *week)) for week in weeks)


def _covered(row: Row, minutes: Sequence[int]) -> int:
    return sum(min(cell.lacking, spare) for cell, spare in zip(row.cells, minutes, strict=True))
