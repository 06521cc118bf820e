"""Advice against hours lacking. A search is noisy, so the unchanged plan gets the same chances as every idea."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from threading import Event

from planner.domain.outlook.advice import Advice, Extend, Remedy, Tip, wording
from planner.domain.outlook.advice.tips import ranked
from planner.domain.outlook.limits import TooLargeError
from planner.domain.outlook.overage.plant import Plant
from planner.domain.outlook.overage.reading import plant_of
from planner.domain.outlook.overage.result import Ask, Outlook
from planner.domain.outlook.overage.shortage import overage_of
from planner.domain.outlook.overage.timing import starts_near
from planner.domain.outlook.overage.wording import hours
from planner.domain.plan import Plan
from planner.solvers.budget import Budget
from planner.solvers.outlook.advice.shortage_ideas import ideas_for, time_to_fit
from planner.solvers.outlook.overage import look_ahead

_CONTROLS = 3  # runs on the unchanged plan: one to settle it, and two to see how much runs differ
_LEAST_SECONDS, _SECONDS_A_TASK = 0.3, 0.003  # what a run can use


def advise(
    plan: Plan,
    outlook: Outlook,
    seconds: float = 30,
    report: Callable[[Advice], object] | None = None,
    stop: Event | None = None,
    *,
    moves: int | None = None,
) -> Advice:
    """Reports after each idea. With `moves`, every run makes that many, so that the advice can be repeated."""
    budget = Budget(seconds, stop or Event())
    if not (outlook.overage or outlook.unfit):
        return Advice(summary=wording.NOTHING_LACKS)
    ideas = [*time_to_fit(plan, outlook), *ideas_for(plan, outlook)]
    each = min(seconds / (len(ideas) + _CONTROLS + 1), _LEAST_SECONDS + _SECONDS_A_TASK * len(outlook.starts))

    def solve(changed: Plan, start: Outlook, seed: int) -> Outlook:
        ask = Ask(each, seed, start.starts, bound=False, moves=moves)
        return look_ahead(changed, ask, stop=budget.stop, disposable=True)

    trials, settled = _Trials(plan, outlook, len(ideas)), outlook
    if report:
        report(trials.advice())
    if ideas and not (outlook.proved or budget.stop.is_set()):
        settled = solve(plan, outlook, 0)
        trials.control([solve(plan, settled, seed) for seed in range(1, _CONTROLS) if not budget.over()])
    for remedy in ideas:
        if budget.left() <= each:
            break
        try:
            found = solve(remedy.applied_to(plan), settled, 1)
        except TooLargeError:
            found = None
        if not budget.stop.is_set():  # or it had less time than the others
            trials.add(remedy, found)
            if report:
                report(trials.advice())
    return trials.advice()


class _Trials:
    """Gains count from the least overage seen on the unchanged plan, and must exceed what chance alone does."""

    def __init__(self, plan: Plan, outlook: Outlook, ideas: int) -> None:
        self._plan, self._outlook, self._ideas = plan, outlook, ideas
        self._unfit = {one.job for one in outlook.unfit}
        self._base, self._noise = outlook, 0
        self._found: dict[Remedy, Outlook | None] = {}

    @cached_property
    def _plant(self) -> Plant:
        return plant_of(self._plan)

    @property
    def _least(self) -> int:
        return self._base.overage

    def control(self, runs: list[Outlook]) -> None:
        overages = [run.overage for run in runs]
        self._noise = max(overages, default=0) - min(overages, default=0)
        for run in runs:
            self._keep(run)

    def add(self, remedy: Remedy, found: Outlook | None) -> None:
        """A lucky run may have found start days that would do as well without the remedy."""
        self._found[remedy] = found
        if found and not self._outlook.proved:
            starts = {**self._outlook.starts, **found.starts}
            if overage_of(self._plant, starts_near(self._plant, starts)) < self._least:
                self._keep(look_ahead(self._plan, Ask(starts=starts, bound=False, moves=0)))

    def advice(self) -> Advice:
        tips = ranked(tip for remedy, found in self._found.items() if found and (tip := self._tip(remedy, found)))
        summary = wording.summary(len(tips), len(self._found), self._ideas)
        if hours(self._least) != hours(self._outlook.overage):
            summary += wording.searched_longer(hours(self._least))
        return Advice(tips, len(self._found), self._ideas, summary, None if self._base is self._outlook else self._base)

    def _keep(self, found: Outlook) -> None:
        if found.overage < self._least:
            self._base = replace(found, bound=self._outlook.bound)

    def _tip(self, remedy: Remedy, found: Outlook) -> Tip | None:
        unfit = {one.job for one in found.unfit}
        if not unfit <= self._unfit:  # its hours are fewer because work is missing
            return None
        if isinstance(remedy, Extend) and remedy.job in self._unfit:
            fits = remedy.job not in unfit
            return wording.fits_its_dates(self._plan, remedy, self._least, found.overage) if fits else None
        helps = self._least - found.overage > self._noise
        return wording.fewer_hours(self._plan, remedy, self._least, found.overage) if helps else None
