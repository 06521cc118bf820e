"""What a remedy does, in words."""

from planner.domain.outlook.advice.remedies import Extend, Remedy
from planner.domain.outlook.advice.tips import Tip
from planner.domain.outlook.loading.result import Loading
from planner.domain.outlook.overage.wording import hours
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.domain.wording import counted, listed

NOTHING_LACKS = "No hours are lacking, so there is nothing to advise."
ALL_FITS = "The orders fit with the people you have, so there is nothing to advise."
MAY_BE_LUCK = "A longer search might gain some of this without it."
_MOST_NAMES = 2


def fewer_hours(plan: Plan, remedy: Remedy, before: int, after: int) -> Tip:
    """From minutes lacking."""
    gain, whole = hours(before - after), hours(before)
    if after and gain != whole:
        effect = f"removes {gain.partition(' ')[0]} of the {whole} lacking"
    else:
        effect = f"removes {'nearly all of ' if after else 'all of ' * (before > HOUR)}the {whole} lacking"
    return _tip(plan, remedy, effect, before / HOUR, after / HOUR, (before - after) / HOUR)


def fits_its_dates(plan: Plan, remedy: Remedy, before: int, after: int) -> Tip:
    cost = f", with {hours(after - before)} more lacking" if after > before else ", with no more hours lacking"
    return _tip(plan, remedy, f"lets it fit its dates{cost}", before / HOUR, after / HOUR, 0, urgent=True)


def fits_with_extra_days(plan: Plan, remedy: Remedy, before: int, after: int) -> Tip:
    cost = counted(after - before, "more extra worker-day") if after > before else "no more extra workers"
    return _tip(plan, remedy, f"lets it fit its dates, with {cost}", before, after, 0, urgent=True)


def fewer_extra_days(plan: Plan, remedy: Remedy, before: int, after: int, *, urgent: bool) -> Tip:
    needed = counted(before, "extra worker-day")
    if after:
        effect = f"saves {before - after:,} of the {needed}"
    else:
        effect = {1: "saves the extra worker-day", 2: "saves both extra worker-days"}.get(before, f"saves all {needed}")
    return _tip(plan, remedy, effect + " that accepted orders need" * urgent, before, after, before - after, urgent)


def more_revenue(plan: Plan, remedy: Remedy, before: Loading, after: Loading) -> Tip:
    gain = round(after.revenue - before.revenue, 2)
    amount = f"{gain:,.2f}".removesuffix(".00")
    had = set(before.accepted)
    own = remedy.job if isinstance(remedy, Extend) else None
    won = ["it" if job == own else plan.job[job].label for job in after.accepted if job not in had]
    more = len(after.accepted) - len(had)
    if more == len(won) <= _MOST_NAMES:
        effect = f"lets you take {listed(won)} as well, worth {amount}"
    elif more > 0:
        effect = f"lets you take {counted(more, 'more order')}, and brings {amount} more"
    else:
        effect = f"lets you take other orders, which bring {amount} more"
    return _tip(plan, remedy, effect, before.revenue, after.revenue, gain)


def summary(helped: int, tried: int, ideas: int) -> str:
    if not ideas:
        return "Training, hiring, later dates and refusing orders offer nothing to try here."
    if not tried:
        return "No idea has been checked yet."
    checked = counted(tried, "idea") if tried == ideas else f"{tried} of {ideas} ideas"
    if not helped:
        return f"Checked {checked} by solving again, and found no gain."
    return f"Checked {checked} by solving again." + " Each gain holds alone; they do not add up." * (helped > 1)


def searched_longer(reached: str) -> str:
    return f" Searching longer reaches {reached} with no change, and gains count from there."


def _tip(
    plan: Plan, remedy: Remedy, effect: str, before: float, after: float, gain: float, urgent: bool = False
) -> Tip:
    return Tip(remedy, remedy.title(plan), f"{remedy.subject(plan)} {effect}.", before, after, gain, urgent)
