"""A repair from start to end."""

from collections.abc import Callable
from threading import Event

from planner.domain.diff import differences
from planner.domain.figures import figures
from planner.domain.plan import Plan
from planner.solvers import schedule
from planner.solvers.budget import Budget
from planner.solvers.repair.clashes import refusal
from planner.solvers.repair.damage import Damage, LaterOnly
from planner.solvers.repair.first import Draft, rescued, shifted
from planner.solvers.repair.line import reordered
from planner.solvers.repair.measures import MEASURES, Measure
from planner.solvers.repair.result import Repair
from planner.solvers.result import NoPlanError, Request, Result, Status
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.line.traffic import traffic_around

_POLISH_SECONDS = 1


def mend(plan: Plan, strategy: str, seconds: float, report: Callable[[Repair], None] | None, stop: Event) -> Repair:
    budget, damage = Budget(seconds, stop), Damage(plan)
    answers = _Answers(plan, budget, report)
    intact = not damage.conflicts and len(plan.schedule) == len(plan.task)
    first = Draft(plan, {}) if intact else _first(damage, budget, later_only=strategy == "keep-order")
    if strategy == "keep-order":
        return answers.of(first)
    if strategy != "best" and not damage.conflicts and len(first.plan.schedule) == len(plan.schedule):
        return answers.of(Draft(plan, first.unplaced), intact and not figures(plan).lateness)
    answers.tell(first)
    # Tracing the causes in the last plan takes time, the more on a line, where a delay reaches most of the trains.
    took = budget.spent()
    budget.set_aside(took if plan.line else min(took, 0.4 if strategy == "best" else 0.2))
    if budget.left() <= (took / 2 if plan.line else 0):
        return answers.of(first)
    if plan.line and (traffic := traffic_around(Brief.of(plan), first.plan.schedule)):
        share = 1 if traffic.is_large else 0.2
        first = reordered(traffic, first, MEASURES.get(strategy), budget.part(share), answers.tell)
        if traffic.is_large:
            return answers.of(first)
    if strategy == "best":
        return answers.of(*_optimised(plan, first, budget, answers.tell))
    return answers.of(*_improved(Brief.of(plan), damage, first, MEASURES[strategy], budget, answers.tell))


class _Answers:
    """Tracing the causes takes a while on a large plan, so reports are spaced out."""

    def __init__(self, given: Plan, budget: Budget, report: Callable[[Repair], None] | None) -> None:
        self._given, self._budget, self._report = given, budget, report
        self._next_report = 0.0

    def of(self, draft: Draft, proved: bool = False) -> Repair:
        changes = tuple(differences(self._given, draft.plan))
        return Repair(draft.plan, figures(draft.plan), changes, proved, draft.unplaced, self._budget.spent())

    def tell(self, draft: Draft) -> None:
        began = self._budget.spent()
        if self._report and began >= self._next_report and not self._budget.over():
            self._report(self.of(draft))
            self._next_report = began + max(0.1, 8 * (self._budget.spent() - began))


def _first(damage: Damage, budget: Budget, later_only: bool) -> Draft:
    """By shifting right. Where pins and lags defeat that, CP-SAT has a go before the repair is refused."""
    plan = damage.plan
    try:
        later = LaterOnly.of(plan)
    except NoPlanError as error:
        raise refusal(damage, error.conflicts, budget) from None
    draft = shifted(later, damage, budget.part(0.5))
    if draft is None or draft.squeezed_out:
        found = rescued(later if later_only else Brief.of(plan), draft, budget.part(0.5))
        if found and later_only:  # its times are arbitrary
            polish = budget.part(most=_POLISH_SECONDS)
            found, _ = _improved(later, damage, found, MEASURES["fewest-changes"], polish, lambda _: None)
        draft = found or draft
    if draft is None or draft.drops_work_of(plan):
        refused = refusal(damage, (), budget)
        if draft is None or refused.restraints:
            raise refused
    return draft


def _improved(
    brief: Brief, damage: Damage, first: Draft, measure: Measure, budget: Budget, tell: Callable[[Draft], None]
) -> tuple[Draft, bool]:
    from planner.solvers.repair.improving import Search  # OR-Tools is slow to import

    search = Search(brief, damage, first, measure, tell)
    proved = search.run(budget)
    return search.best, proved


def _optimised(given: Plan, first: Draft, budget: Budget, tell: Callable[[Draft], None]) -> tuple[Draft, bool]:
    to_beat = figures(first.plan).rank(given.objective)

    def will_do(result: Result) -> bool:
        keeps_work = all(task in result.plan.schedule for task in first.plan.schedule if task in given.schedule)
        return keeps_work and result.figures.rank(given.objective) <= to_beat

    def watch(result: Result) -> None:
        if will_do(result):
            tell(Draft(result.plan, result.unplaced))

    try:
        result = schedule.solve(given, Request("auto", budget.left()), watch, budget.stop)
    except NoPlanError:  # it has not found the way past the pins that the first repair has
        return first, False
    if will_do(result):
        return Draft(result.plan, result.unplaced), result.status is Status.OPTIMAL
    as_good = result.figures.rank(given.objective)[:3] == to_beat[:3]
    return first, as_good and result.status is Status.OPTIMAL
