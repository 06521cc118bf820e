"""Whether a loading keeps the rules. No loading is shown before it has passed."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from planner.domain.outlook.loading.book import Crew, Order, Part
from planner.domain.outlook.loading.crews import is_monotone, sizes
from planner.domain.outlook.loading.result import Ask, Goal, Loading
from planner.domain.outlook.loading.roster import Roster


class Rule(StrEnum):
    TAKEN = "taken"  # orders that must be taken are, and just the tasks of those taken have crews
    WINDOW = "window"
    WORK = "work"
    CREW = "crew"
    PAUSE = "pause"
    MONOTONE = "monotone"
    ONE_AT_A_TIME = "one-at-a-time"
    WAIT = "wait"
    CAPACITY = "capacity"


class Fault(NamedTuple):
    rule: Rule
    where: str | date  # a job, a task or a day


def faults(loading: Loading) -> Iterator[Fault]:
    book, crews, accepted = loading.book, loading.crews, set(loading.accepted)
    for order in book.orders:
        if order.job in accepted:
            yield from _of_order(order, loading)
        elif order.promised or loading.ask.goal is Goal.EXTRA or any(part.task in crews for part in order.parts):
            yield Fault(Rule.TAKEN, order.job)
    for wait in book.waits:
        before, after = crews.get(wait.before), crews.get(wait.after)
        if before and after and (min(after) - max(before)).days < wait.days:
            yield Fault(Rule.WAIT, wait.after)
    for day, load in book.load(crews).items():
        hired = loading.extra.get(day, {})
        own = {skill: minutes - hired.get(skill, 0) * book.worker_day for skill, minutes in load.items()}
        if Roster(book, day, own).lacking:
            yield Fault(Rule.CAPACITY, day)


def _of_order(order: Order, loading: Loading) -> Iterator[Fault]:
    used: Counter[date] = Counter()
    for part in order.parts:
        crew = loading.crews.get(part.task, {})
        used.update(dict.fromkeys(crew, part.minutes))
        if rule := _broken_by(crew, part, loading.ask):
            yield Fault(rule, part.task)
    if order.daily is not None and max(used.values(), default=0) > order.daily:
        yield Fault(Rule.ONE_AT_A_TIME, order.job)


def _broken_by(crew: Crew, part: Part, ask: Ask) -> Rule | None:
    if sum(crew.values()) != part.work:
        return Rule.WORK
    if not crew.keys() <= set(part.days):
        return Rule.WINDOW
    if not all(part.least <= size <= part.most for size in crew.values()):
        return Rule.CREW
    run = sizes(part, crew)
    if (ask.unbroken or part.unbroken) and 0 in run:
        return Rule.PAUSE
    return Rule.MONOTONE if ask.monotone and not is_monotone(run) else None
