"""Sentences about the upkeep of a block. People count its weeks from 1."""

from collections.abc import Collection

from planner.domain import dates
from planner.domain.model import Upkeep
from planner.domain.plan import Plan
from planner.domain.upkeep.possessions import Fault, UpkeepConflict, allowed_first_weeks, week_span
from planner.domain.wording import listed


def week_name(plan: Plan, week: int) -> str:
    """`week 3 (15 Feb 2027)`."""
    day = plan.clock.local(week_span(plan, week)[0]).date()
    return f"week {week + 1} ({dates.date_text(day, weekday=False, year=True)})"


def amount(cost: float) -> str:
    return f"{cost:,.2f}".removesuffix(".00")


def upkeep_sentence(plan: Plan, upkeep: Upkeep, conflict: UpkeepConflict) -> str:
    works = [work for work in upkeep.works if work.id in conflict.works]
    names = listed([work.label for work in works])
    match conflict.fault:
        case Fault.UNPLANNED:
            return f"{names} has no week yet."
        case Fault.OUTSIDE:
            allowed = allowed_first_weeks(upkeep, works[0])
            window = f"week {allowed[0] + 1}" + (f" to {allowed[-1] + 1}" if len(allowed) > 1 else "")
            return f"{names} starts in {week_name(plan, conflict.weeks[0])}, and has to start in {window}."
        case Fault.TOGETHER:
            more = f" and {len(conflict.weeks) - 1} more" if len(conflict.weeks) > 1 else ""
            return f"{names} must be kept apart, and share {week_name(plan, conflict.weeks[0])}{more}."


def clash_sentence(plan: Plan, upkeep: Upkeep, clashing: Collection[str], proved: bool) -> str:
    """Why a block's upkeep has no plan."""
    works = [work for work in upkeep.works if work.id in clashing]
    block, names = plan.resource[upkeep.block].label, listed([work.label for work in works])
    if not proved:
        return f"On {block}, no way to keep {names} apart was found in the time given."
    if len(works) == 1:
        outside = UpkeepConflict(Fault.OUTSIDE, (works[0].id,), (works[0].first_week or 0,))
        return f"On {block}, {upkeep_sentence(plan, upkeep, outside)} It is pinned there."
    pinned = [work.label for work in works if work.pinned]
    pins = f" while {listed(pinned)} {'is' if len(pinned) == 1 else 'are'} pinned" if pinned else ""
    return f"On {block}, {names} cannot be kept apart{pins}."
