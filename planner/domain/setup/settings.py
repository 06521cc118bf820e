"""A plan's start and time zone. Its times count from the start, so changing either recounts them all."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta

from planner.domain import limits
from planner.domain.model import Placement
from planner.domain.plan import Plan
from planner.domain.refusal import require, validated
from planner.domain.resizing import refitted
from planner.domain.setup.naming import sound
from planner.domain.spans import Minute

Recount = Callable[[Minute], Minute]


def set_start(plan: Plan, start: datetime, *, with_work: bool = False) -> Plan:
    """Everything keeps its date and time, or the work moves `with_work`; absences and holidays never do."""
    require(limits.FIRST_YEAR <= start.year <= limits.LAST_YEAR, f"A plan cannot start in {start.year}.")
    new = replace(plan, start=start.replace(fold=0))
    lead = plan.clock.minute(new.start)

    def same_moment(minute: Minute) -> Minute:
        return minute - lead

    new = recounted(new, _by_the_wall(plan, new, start - plan.start) if with_work else same_moment, same_moment)
    # Now goes along with the start, unless it has moved on or work would count as started.
    follows = (plan.now == 0 or new.now < 0) and all(placement.start >= 0 for placement in new.schedule.values())
    return replace(new, now=0) if follows else new


def set_timezone(plan: Plan, timezone: str) -> Plan:
    """Everything keeps its date and its time on the clock, as the shifts do."""
    new = sound(replace(plan, timezone=timezone))
    recount = _by_the_wall(plan, new, timedelta())
    return recounted(new, recount, recount)


def _by_the_wall(old: Plan, new: Plan, later: timedelta) -> Recount:
    return lambda minute: new.clock.minute(old.clock.local(minute).replace(tzinfo=None) + later)


def recounted(plan: Plan, work: Recount, absence: Recount) -> Plan:
    """A plan that has its new start or zone, with all of its times counted anew."""

    def optional(minute: Minute | None) -> Minute | None:
        return None if minute is None else work(minute)

    def placed(old: Placement) -> Placement:
        step = work(old.start) - old.start
        uses = tuple(use._replace(start=use.start + step, end=use.end + step) for use in old.uses)
        new = replace(old, start=old.start + step, end=old.end + step, uses=uses)
        return new if work(old.end) == new.end or old.calendar is None else refitted(plan, new)

    def away(start: Minute, end: Minute) -> tuple[Minute, Minute]:
        return absence(start), max(absence(start), absence(end))

    return validated(
        replace(
            plan,
            now=work(plan.now),
            frozen_until=optional(plan.frozen_until),
            resources=tuple(replace(r, down=tuple(away(*span) for span in r.down)) for r in plan.resources),
            jobs=tuple(replace(job, release=work(job.release), due=optional(job.due)) for job in plan.jobs),
            schedule={task: placed(placement) for task, placement in plan.schedule.items()},
        )
    )
