"""A loading in a planner's words."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import groupby

from planner.domain import wording
from planner.domain.dates import date_text
from planner.domain.model import JobId
from planner.domain.outlook.loading.book import Book, UnfitOrder, Why
from planner.domain.outlook.loading.result import Bottleneck, Goal, Loading
from planner.domain.plan import Plan
from planner.domain.upkeep.wording import amount

_MOST_NAMES = 6


def headline(loading: Loading) -> str:
    """`2 extra worker-days make all 40 orders fit.`"""
    book, count = loading.book, len(loading.book.orders)
    if loading.refusal:
        return loading.refusal
    if not count:
        return "No order can be done within its window." if book.unfit else "The plan has no open orders."
    other = "other " * bool(book.unfit)
    every = f"the {other or 'one '}order" if count == 1 else f"all {count:,} {other}orders"
    extra = wording.counted(loading.extra_days, "extra worker-day")
    if loading.ask.goal is Goal.EXTRA and loading.extra:
        return f"{extra} {'makes' if loading.extra_days == 1 else 'make'} {every} fit."
    worth = f", worth {amount(loading.revenue)}" if loading.revenue and loading.ask.goal is Goal.REVENUE else ""
    if not loading.declined and not loading.extra:
        return f"The people you have can do {every}{worth}."
    taken = f"{len(loading.accepted):,} of {count:,} {other}order{'s' * (count > 1)}{worth}"
    if loading.extra:
        return f"The orders that are accepted or started need {extra}. With those you can take {taken}."
    return f"The people you have can do {taken}."


def proof_sentence(loading: Loading) -> str:
    """How good the answer is known to be. Empty if nothing could be better."""
    if loading.refusal or not (loading.extra or loading.declined):
        return ""
    if loading.ask.goal is Goal.REVENUE:
        if loading.proved:
            return "No other choice brings more." if loading.revenue else "No other choice takes more orders."
        if loading.bound > loading.revenue:
            return f"Another choice may bring more, but not more than {amount(loading.bound)}."
        return "There may be a better choice."
    if loading.proved:
        return "It cannot be done with fewer."
    return f"Fewer may do, but at least {loading.bound:,.0f}." if loading.bound else "Fewer may do, or even none."


def cause_sentence(plan: Plan, book: Book, cause: Bottleneck) -> str:
    orders, days = order_names(plan, cause.orders), days_text(book, cause.days)
    skills = wording.listed((wording.skill_name(plan, skill) for skill in cause.skills), _MOST_NAMES)
    alone = len(cause.orders) == 1
    if cause.needed:
        needed = f"{amount(cause.needed)} worker-day{'s' * (cause.needed != 1)}"
        needs = f"{'needs' if alone else 'need'} at least {needed} ({skills})"
        there = "there is 1" if cause.available == 1 else f"there are {amount(cause.available)}"
        return f"{days}: {orders} {needs}, and {there if cause.available else 'there are none'}."
    if alone:
        return f"{days}: the crews of {orders} do not fit the people there are ({skills}), even with no other order."
    hint = " Without any one of them, the rest of these fit." * cause.minimal
    return f"{days}: there are enough hours ({skills}), but the crews of {orders} do not fit together.{hint}"


def unfit_sentence(plan: Plan, unfit: UnfitOrder) -> str:
    job = plan.job[unfit.job]
    by = "" if job.due is None else f" by {wording.when(plan, job.due)}"
    reasons = {
        Why.OVERDUE: "work on it cannot start before then",
        Why.CLOSED: "no mechanic has a shift in its window",
        Why.TOO_SHORT: "its work takes longer than its window, even with the largest crews",
        Why.WAITS: "its links leave too little time, even with the largest crews",
    }
    return f"{job.label} cannot be done{by}: {reasons[unfit.why]}."


def extra_sentences(plan: Plan, loading: Loading) -> list[str]:
    """`2 more (fitter) on Mon 8 Feb – Wed 10 Feb`, one for each skill and number."""
    days: dict[tuple[str, int], list[date]] = {}
    for day, hired in sorted(loading.extra.items()):
        for skill, count in hired.items():
            days.setdefault((skill, count), []).append(day)
    return [
        f"{count:,} more ({wording.skill_name(plan, skill)}) on {days_text(loading.book, when, most=None)}"
        for (skill, count), when in days.items()
    ]


def order_names(plan: Plan, jobs: Iterable[JobId], most: int | None = _MOST_NAMES) -> str:
    return wording.listed((plan.job[job].label for job in jobs), most)


def days_text(book: Book, days: Sequence[date], most: int | None = 3) -> str:
    """`Mon 1 Feb – Wed 3 Feb and Fri 5 Feb`. A closed day does not end a range."""
    place = {day: index for index, day in enumerate(book.days)}
    runs = [[day for _, day in run] for _, run in groupby(enumerate(days), lambda pair: place[pair[1]] - pair[0])]
    texts = (date_text(run[0]) if len(run) == 1 else f"{date_text(run[0])} – {date_text(run[-1])}" for run in runs)
    return wording.listed(texts, most)
