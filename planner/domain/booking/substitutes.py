"""Substitute vehicles: who has which, and when.

A reservation is no part of the schedule. One that clashes is a problem for the planner, and never stops a solver.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from planner.domain import limits, wording
from planner.domain.figures import finish_of
from planner.domain.model import Booking, Job, JobId, Substitute, by_arrival
from planner.domain.parts import with_job
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.setup.naming import sound, with_part
from planner.domain.spans import Minute, Span
from planner.domain.typed import folded
from planner.domain.values import shown


class Clash(NamedTuple):
    vehicle: Substitute
    jobs: tuple[Job, Job]
    span: Span


def classes(plan: Plan) -> list[str]:
    """Each once, however it is capitalised."""
    return list({folded(vehicle.category): vehicle.category for vehicle in plan.substitutes}.values())


def vehicle_of(job: Job) -> str | None:
    return job.booking.substitute if job.booking else None


def stay(plan: Plan, job: Job) -> Span:
    """Until it is due, or ready if that is later. With no due time, it has no end until all its work is placed."""
    ends = [end for end in (job.due, finish_of(plan, job)) if end is not None]
    if job.due is None and any(task.id not in plan.schedule for task in job.tasks):
        ends.append(limits.MINUTES)
    return job.release, max(ends, default=job.release)


def reservations(plan: Plan) -> dict[str, list[Job]]:
    """The jobs that have each vehicle, by arrival."""
    jobs: dict[str, list[Job]] = {vehicle.id: [] for vehicle in plan.substitutes}
    for job in plan.jobs if jobs else ():
        if vehicle := vehicle_of(job):
            jobs[vehicle].append(job)
    return {vehicle: by_arrival(some) for vehicle, some in jobs.items()}


def free_substitutes(plan: Plan, category: str, start: Minute, end: Minute) -> list[Substitute]:
    """The vehicles of a class that nobody has in that time. A class that the plan lacks is refused."""
    vehicles = [vehicle for vehicle in plan.substitutes if folded(vehicle.category) == folded(category)]
    known = f"The classes are {wording.listed(classes(plan), 8)}." if plan.substitutes else "The plan has none at all."
    require(vehicles, f"There is no substitute vehicle of the class {shown(category)}. {known}", "substitute")
    taken = reservations(plan)
    stays = {vehicle: [stay(plan, job) for job in taken[vehicle.id]] for vehicle in vehicles}
    return [vehicle for vehicle in vehicles if all(max(start, a) >= min(end, b) for a, b in stays[vehicle])]


def free_substitute(plan: Plan, category: str, start: Minute, end: Minute) -> Substitute | None:
    return next(iter(free_substitutes(plan, category, start, end)), None)


def clashes(plan: Plan) -> Iterator[Clash]:
    """Each job whose vehicle another still has when it arrives, unless that is over by now."""
    for vehicle, jobs in reservations(plan).items():
        holder, back = None, -limits.MINUTES
        for job in jobs:
            start, end = stay(plan, job)
            if holder and max(start, plan.now) < min(end, back):
                yield Clash(plan.substitute[vehicle], (holder, job), (start, min(end, back)))
            if end > back:
                holder, back = job, end


def clash_sentence(plan: Plan, clash: Clash) -> str:
    (start, end), (first, second) = clash.span, clash.jobs
    when = f"from {wording.when(plan, start)}" if end == limits.MINUTES else wording.period(plan, clash.span)
    return f"Substitute vehicle {clash.vehicle.label} is reserved for both {first.label} and {second.label}, {when}."


def reserve(plan: Plan, job: JobId, vehicle: str | None) -> Plan:
    """Give a job another vehicle, which must be free, or none."""
    old = plan.job[job]
    if vehicle_of(old) == vehicle:
        return plan
    if vehicle is not None:
        wanted = plan.substitute[vehicle]
        free = wanted in free_substitutes(plan, wanted.category, *stay(plan, old))
        require(free, f"{wanted.label} is not free for the whole stay of {old.label}.", "substitute")
    return with_job(plan, _lent(old, vehicle))


def put_substitute(plan: Plan, old: str | None, vehicle: Substitute) -> Plan:
    """In the place of the one of id `old`, whose reservations it keeps, or else last."""
    require(vehicle.category.strip(), "Give it a class.", "category")
    plan = sound(replace(plan, substitutes=with_part(plan.substitutes, old, vehicle)))
    if old is None or old in plan.substitute:
        return plan
    return _reassigned(plan, {old}, vehicle.id)


def remove_substitutes(plan: Plan, gone: Collection[str]) -> Plan:
    """Their jobs stay booked, without a vehicle."""
    kept = tuple(vehicle for vehicle in plan.substitutes if vehicle.id not in gone)
    return _reassigned(replace(plan, substitutes=kept), gone, None)


def _reassigned(plan: Plan, old: Collection[str], new: str | None) -> Plan:
    return replace(plan, jobs=tuple(_lent(job, new) if vehicle_of(job) in old else job for job in plan.jobs))


def _lent(job: Job, vehicle: str | None) -> Job:
    return replace(job, booking=replace(job.booking or Booking(), substitute=vehicle))
