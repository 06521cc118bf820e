"""Advice on an order book: what saves extra workers, or lets the workshop take more orders."""

from collections.abc import Callable
from dataclasses import replace
from threading import Event

from planner.domain.outlook.advice import Advice, Extend, Remedy, Tip, wording
from planner.domain.outlook.advice.tips import ranked
from planner.domain.outlook.loading.result import Goal, Loading
from planner.domain.plan import Plan
from planner.domain.wording import counted
from planner.solvers.budget import Budget
from planner.solvers.outlook.advice.order_ideas import ideas_for
from planner.solvers.outlook.loading import load_orders


def advise_on_orders(
    plan: Plan,
    loading: Loading,
    seconds: float = 30,
    report: Callable[[Advice], object] | None = None,
    stop: Event | None = None,
) -> Advice:
    """For the question that `loading` answers. Reports after each idea."""
    budget = Budget(seconds, stop or Event())
    if loading.refusal or not (loading.extra_days or loading.declined or loading.book.unfit):
        return Advice(summary=loading.refusal or wording.ALL_FITS)
    ideas, given = ideas_for(plan, loading), loading
    ask = replace(loading.ask, seconds=seconds / (len(ideas) + 1), explain=False)
    tips: list[Tip] = []

    def advice(tried: int) -> Advice:
        summary = wording.summary(len(tips), tried, len(ideas))
        if loading.value != given.value:
            extra = ask.goal is Goal.EXTRA
            reached = counted(loading.extra_days, "extra worker-day") if extra else f"{loading.revenue:,.0f}"
            summary += wording.searched_longer(reached)
        return Advice(ranked(tips), tried, len(ideas), summary, None if loading is given else loading)

    if ideas and not loading.proved:
        loading = min(loading, load_orders(plan, replace(ask, explain=given.ask.explain), stop=budget.stop), key=_cost)
    told = advice(0)
    for remedy in ideas:
        if report:
            report(told)
        if budget.over():
            break
        found = load_orders(remedy.applied_to(plan), ask, stop=budget.stop)
        if budget.stop.is_set():
            break
        if tip := _tip(plan, remedy, loading, found):
            tips.append(tip)
        told = advice(told.tried + 1)
    return told


def _cost(loading: Loading) -> tuple[float, ...]:
    return bool(loading.refusal), loading.extra_days, -loading.revenue


def _tip(plan: Plan, remedy: Remedy, before: Loading, after: Loading) -> Tip | None:
    """If `before` is not proved best, luck could explain a gain that does not pass its bound."""
    was_unfit, unfit = ({one.job for one in loading.book.unfit} for loading in (before, after))
    if after.refusal or not unfit <= was_unfit:
        return None
    for_revenue = before.ask.goal is Goal.REVENUE
    if isinstance(remedy, Extend) and remedy.job in was_unfit - unfit and not for_revenue:
        return wording.fits_with_extra_days(plan, remedy, before.extra_days, after.extra_days)
    if after.extra_days < before.extra_days:
        certain = before.proved or (not for_revenue and after.extra_days < before.bound)
        tip = wording.fewer_extra_days(plan, remedy, before.extra_days, after.extra_days, urgent=for_revenue)
    elif for_revenue and _cost(after) < _cost(before):
        certain = before.proved or after.revenue > before.bound
        tip = wording.more_revenue(plan, remedy, before, after)
    else:
        return None
    return tip if certain else replace(tip, sentence=f"{tip.sentence} {wording.MAY_BE_LUCK}")
