"""The outlook in words."""

from math import floor

from planner.domain.outlook.overage.plant import UnfitJob
from planner.domain.outlook.overage.result import Outlook
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.domain.wording import counted, listed, skill_name, task_name, when


def hours(minutes: float) -> str:
    """Whole hours, except for the first ten."""
    amount = minutes / HOUR
    text = f"{amount:,.0f}" if amount >= 10 else f"{max(amount, 0.1) if amount else 0:.1f}".removesuffix(".0")
    return f"{text} hour{'' if text == '1' else 's'}"


def headline(plan: Plan, outlook: Outlook) -> str:
    shortage = outlook.shortage
    if not shortage.rows:
        return "No work that fits its dates is left to do." if outlook.unfit else "No work lies ahead."
    weeks = counted(len(shortage.mondays), "week")
    if not outlook.overage:
        return f"No hours are lacking over {weeks}."
    worst = [row for row in shortage.rows[:3] if row.lacking]
    share = sum(row.lacking for row in worst) / outlook.overage
    names = listed(skill_name(plan, row.skill) for row in worst)
    where = "all" if share == 1 else f"{min(share, 0.99):.0%} of it"
    return f"Short of {hours(outlook.overage)} over {weeks}, {where} in {names}."


def bound_sentence(outlook: Outlook) -> str:
    """How much better other start days could do. Empty if nothing lacks."""
    if not outlook.overage:
        return ""
    if outlook.proved:
        return "No other start days do better."
    if outlook.bound < HOUR:
        return "Other start days may do better."
    return f"No start days can bring it below {hours(floor(outlook.bound / HOUR) * HOUR)}."


def unfit_sentence(plan: Plan, unfit: UnfitJob) -> str:
    job, task = plan.job[unfit.job], task_name(plan, unfit.task)
    if unfit.finish is None or unfit.deadline is None:
        return f"{job.label} is left out: {task} waits for links that go round in a circle."
    finish, deadline = when(plan, unfit.finish), when(plan, unfit.deadline)
    if unfit.deadline == job.due:
        return f"{job.label} is left out: it is due {deadline}, and cannot be ready before {finish}."
    return f"{job.label} is left out: {task} cannot end before {finish}, and pinned work needs it by {deadline}."
