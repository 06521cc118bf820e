"""A repair from start to end."""

from collections.abc import Callable
from threading import Event

from planner.domain.diff import differences
from planner.domain.figures import figures
from planner.domain.plan import Plan
from planner.solvers import schedule
from planner.solvers.repair.budget import Budget
from planner.solvers.repair.clashes import refusal
from planner.solvers.repair.damage import Damage, LaterOnly
from planner.solvers.repair.first import Draft, rescued, shifted
from planner.solvers.repair.result import Repair
from planner.solvers.result import NoPlanError, Request, Result, Status
from planner.solvers.schedule.brief import Brief


def mend(plan: Plan, strategy: str, seconds: float, report: Callable[[Repair], None] | None, stop: Event) -> Repair:
    budget, damage = Budget(seconds, stop), Damage(plan)
    if strategy != "best" and not damage.conflicts and len(plan.schedule) == len(plan.task):
        totals = figures(plan)
        return Repair(plan, totals, (), strategy != "keep-order" and not totals.lateness, {}, budget.spent())
    answers = _Answers(plan, budget, report)
    draft = _first(damage, budget, may_advance=strategy != "keep-order")
    if strategy == "keep-order":
        return answers.of(draft)
    answers.tell(draft)
    return _best(draft, budget, answers)


class _Answers:
    """Tracing the causes takes a while on a large plan, so reports are spaced out and time is kept for the last."""

    def __init__(self, given: Plan, budget: Budget, report: Callable[[Repair], None] | None) -> None:
        self._given, self._budget, self._report = given, budget, report
        self._next_report = 0.0

    def of(self, draft: Draft, proved: bool = False) -> Repair:
        plan = self._given.with_schedule(draft.plan.schedule)
        changes = tuple(differences(self._given, plan))
        return Repair(plan, figures(plan), changes, proved, draft.unplaced, self._budget.spent())

    def tell(self, draft: Draft) -> None:
        began = self._budget.spent()
        if self._report and began >= self._next_report and not (self._next_report and self._budget.over()):
            self._report(self.of(draft))
            self._next_report = began + max(0.2, 10 * (self._budget.spent() - began))


def _first(damage: Damage, budget: Budget, may_advance: bool) -> Draft:
    plan = damage.plan
    try:
        brief = LaterOnly(plan)
    except NoPlanError as error:
        raise refusal(damage, error.conflicts, budget) from None
    draft = shifted(brief, damage)
    if draft is None or draft.squeezed_out:
        draft = rescued(Brief(plan) if may_advance else brief, draft, budget.part(0.5)) or draft
    if draft is None or draft.drops_work_of(plan):
        refused = refusal(damage, (), budget)
        if draft is None or refused.restraints:
            raise refused
    return draft


def _best(first: Draft, budget: Budget, answers: _Answers) -> Repair:
    def watch(result: Result) -> None:
        answers.tell(Draft(result.plan, result.unplaced))

    if budget.over():
        return answers.of(first)
    result = schedule.solve(first.plan, Request("auto", budget.left()), watch, budget.stop)
    return answers.of(Draft(result.plan, result.unplaced), result.status is Status.OPTIMAL)
