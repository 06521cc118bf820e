"""What the Orders half says."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from planner.domain.dates import date_text
from planner.domain.model import JobId
from planner.domain.outlook.loading.result import Ask, Loading
from planner.domain.outlook.loading.wording import cause_sentence, days_text, proof_sentence, unfit_sentence
from planner.domain.outlook.orders import OrderLine, Standing
from planner.domain.plan import Plan
from planner.domain.upkeep.wording import amount
from planner.domain.wording import capitalised, counted, skill_name

_MOST_REMARKS, _MOST_RUNS = 100, 8
_MEANINGS = {
    Standing.TAKEN: "The outlook takes it. Accept it to make that a promise.",
    Standing.LEFT_OUT: "Other orders bring more with the same people. Accept it to see what has to give way.",
    Standing.UNDER_WAY: "It is started or pinned, so the outlook must take it.",
    Standing.ACCEPTED: "It is accepted, so the outlook must take it.",
    Standing.REFUSED: "It is refused, so the outlook leaves it out.",
}


class Remark(NamedTuple):
    """A sentence, and what it is about."""

    sentence: str
    jobs: tuple[JobId, ...] = ()
    days: tuple[date, ...] = ()
    skill: str | None = None


class Topic(NamedTuple):
    concern: str  # which picks its symbol
    heading: str
    remarks: list[Remark]


def figure(workers: float) -> str:
    return f"{round(workers, 1) or round(workers, 2):g}"


def window_text(line: OrderLine) -> str:
    if line.last is None:
        return f"from {date_text(line.first)}, with no due date"
    return date_text(line.first) + f" to {date_text(line.last)}" * (line.last != line.first)


def cells(line: OrderLine) -> tuple[str, str, str, str]:
    revenue = line.job.revenue
    return line.job.label, "" if revenue is None else amount(revenue), line.standing.value, window_text(line)


def tone(loading: Loading) -> str:
    """The look of the headline."""
    if loading.refusal or not (loading.book.orders or loading.book.unfit):
        return "figure"
    return "conflict" if loading.extra_days or loading.book.unfit else "late" if loading.declined else "good"


def detail(loading: Loading) -> str:
    """What follows the headline."""
    book = loading.book
    if not (book.orders or book.unfit or loading.refusal):
        return "Jobs with work and a due date show here. Add them on the Work page."
    if loading.accepted and not (loading.extra or loading.declined):
        busy, there = (sum(map(workers, book.days)) for workers in (loading.load, book.capacity))
        until = date_text(book.days[-1])
        return f"They take {busy:,.0f} of the {there:,.0f} worker-days that there are until {until}."
    lost = sum(book.order[job].revenue for job in loading.declined)
    worth = f", worth {amount(lost)}" * bool(lost)
    left_out = f"That leaves out {counted(len(loading.declined), 'order')}{worth}." * bool(loading.declined)
    proof = proof_sentence(loading)
    longer = "Optimise looks for longer." * bool(proof and not loading.proved)
    return " ".join(filter(None, [left_out, proof, longer]))


def terms(ask: Ask) -> str:
    if ask.monotone:
        return "Work may not pause, and a crew only grows or only shrinks."
    return f"Work may {'' if ask.pauses else 'not '}pause."


def topics(plan: Plan, loading: Loading) -> list[Topic]:
    unfit = [Remark(unfit_sentence(plan, one), (one.job,)) for one in loading.book.unfit]
    causes = [
        Remark(
            cause_sentence(plan, loading.book, cause),
            cause.orders,
            cause.days,
            cause.skills[0] if len(cause.skills) == 1 else None,
        )
        for cause in loading.causes
    ]
    declined = [Remark(_worth(plan, job), (job,)) for job in loading.declined]
    found = (
        Topic("conflict", f"{counted(len(unfit), 'order')} cannot fit at all", unfit),
        Topic("late", "Why they do not all fit", causes),
        Topic("change", counted(loading.extra_days, "extra worker-day"), list(_hires(plan, loading))),
        Topic("unplaced", f"{counted(len(declined), 'order')} left out", declined),
        Topic("fine", "Fully booked days", [] if loading.extra or declined else list(_full_days(plan, loading))),
    )
    return [topic._replace(remarks=_shortened(topic.remarks)) for topic in found if topic.remarks]


def order_tip(plan: Plan, loading: Loading | None, line: OrderLine, day: date | None) -> list[str]:
    lines = [_worth(plan, line.job.id), f"Window: {window_text(line)}"]
    if loading and line.workers:
        work = f"Worker-days: {figure(sum(line.workers.values()))}"
        lines.append(
            work
            + (f", of which {figure(line.workers[day])} on {date_text(day)}" if day and day in line.workers else "")
        )
    unfit = (unfit_sentence(plan, one) for one in loading.book.unfit if one.job == line.job.id) if loading else ()
    return [*lines, *unfit, *filter(None, [_MEANINGS.get(line.standing)])]


def _worth(plan: Plan, job: JobId) -> str:
    revenue = plan.job[job].revenue
    return plan.job[job].label + (f", worth {amount(revenue)}" if revenue else "")


def _hires(plan: Plan, loading: Loading) -> Iterator[Remark]:
    """A line for each skill, the one that needs most first."""
    book, by_skill = loading.book, defaultdict[str, dict[date, int]](dict)
    for day, hired in sorted(loading.extra.items()):
        for skill, count in hired.items():
            by_skill[skill][day] = count
    for skill, counts in sorted(by_skill.items(), key=lambda entry: -sum(entry[1].values())):
        days, most = tuple(counts), max(counts.values())
        parts = (book.part[task] for task, crew in loading.crews.items() if not counts.keys().isdisjoint(crew))
        jobs = tuple({part.job: None for part in parts if skill in part.least_load})
        whom = f"{'up to ' * (min(counts.values()) < most)}{most:,} more on {days_text(book, days, _MOST_RUNS)}"
        total = f", which is {sum(counts.values()):,} worker-days" * (len(days) > 1)
        yield Remark(f"{capitalised(skill_name(plan, skill))}: {whom}{total}.", jobs, days, skill)


def _full_days(plan: Plan, loading: Loading) -> Iterator[Remark]:
    book = loading.book
    for skill in book.skills:
        if days := tuple(day for day in book.days if loading.load(day, skill) >= book.capacity(day, skill) > 0):
            yield Remark(
                f"{capitalised(skill_name(plan, skill))}: {days_text(book, days, _MOST_RUNS)}", (), days, skill
            )


def _shortened(remarks: list[Remark]) -> list[Remark]:
    more = len(remarks) - _MOST_REMARKS
    return remarks[:_MOST_REMARKS] + [Remark(f"And {more:,} more.")] * (more > 0)
