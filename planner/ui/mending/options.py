"""The ways out of a broken plan, made ready to show. They are found in the worker's thread."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from planner.domain import diff, wording
from planner.domain.diff import Change
from planner.domain.figures import Changes, changes
from planner.domain.line.retiming import Retimed, by_train, train_sentence
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.releasing import Restraint, Tie, release, restraint_words
from planner.domain.spans import DAY, Span
from planner.solvers.process import SolverProcess
from planner.solvers.repair import STRATEGIES, NoRepairError, Repair, compare, repair
from planner.ui.charts.comparison import place
from planner.ui.panels.findings import Finding, Section, conflict_findings, late_jobs, section, unplaced
from planner.ui.phrases import terms
from planner.ui.threads.worker import Report

_MOST_CHANGES_LISTED = 300


@dataclass(frozen=True)
class Option:
    strategy: str
    repair: Repair
    counts: Changes
    people: int
    trains: int  # that are retimed, on a line
    sections: list[Section]

    @property
    def name(self) -> str:
        return STRATEGIES[self.strategy].label

    @property
    def plan(self) -> Plan:
        return self.repair.plan

    def holds_in(self, plan: Plan) -> bool:
        return all(place(plan.schedule.get(change.task)) == place(change.new) for change in self.repair.changes)


class Deadlock(NamedTuple):
    """Why there is no repair, and the plan with the obstacles released, if that would help."""

    sections: list[Section]
    released: Plan | None
    step: str


def find_options(
    given: Plan, seconds: float, stopped: Callable[[], bool], process: SolverProcess, report: Report
) -> Deadlock | None:
    """Reports each strategy as it is begun, and each `Option` as it is found, and again if it is bettered."""
    try:
        for strategy, found in compare(
            given, STRATEGIES, lambda way: process.ask(repair, given, way, seconds), stopped
        ):
            report(_option(given, strategy, found) if found else strategy)
    except NoRepairError as refusal:
        return _deadlock(given, refusal)
    return None


def _option(given: Plan, strategy: str, found: Repair) -> Option:
    plan, figures = given.with_schedule(found.plan.schedule), found.figures
    trains, others = by_train(plan, found.changes)
    retimed, listed = (_train_finding(plan, train) for train in trains), (_finding(plan, change) for change in others)
    late = wording.counted(figures.late_jobs, f"late {terms(plan).job}")
    sections = [
        section("unplaced", wording.counted(figures.unplaced, "unplaced task"), unplaced(plan, found.unplaced)),
        section("change", f"{wording.counted(len(trains), 'train')} retimed", retimed, _MOST_CHANGES_LISTED),
        section("change", wording.counted(len(others), "change"), listed, _MOST_CHANGES_LISTED),
        section("late", late, late_jobs(plan)),
    ]
    people, sections = len(diff.people_affected(given, plan)), [s for s in sections if s.findings]
    return Option(strategy, replace(found, plan=plan), changes(given, plan), people, len(trains), sections)


def _train_finding(plan: Plan, train: Retimed) -> Finding:
    tasks = tuple(run.placement.task for run, _ in train.runs)
    return Finding(train_sentence(plan, train), tasks, _span(train.first_change), lead=len(train.job.label))


def _finding(plan: Plan, change: Change) -> Finding:
    name = wording.task_name(plan, change.task)
    return Finding(diff.change_sentence(plan, change), (change.task,), _span(change), lead=len(name))


def _span(change: Change) -> Span:
    """Both places if they are near enough to see at once, or else the one that counts."""
    places = [p for p in (change.new, change.old) if p]
    start, end = min(p.start for p in places), max(p.end for p in places)
    return (start, end) if end - start <= DAY else (places[0].start, places[0].end)


def _deadlock(plan: Plan, refusal: NoRepairError) -> Deadlock:
    restraints, conflicts = refusal.restraints, refusal.conflicts
    pins = sum(restraint.kind in (Tie.TIME, Tie.RESOURCES) for restraint in restraints)
    frozen = sum(restraint.kind is Tie.FROZEN for restraint in restraints)
    counts = {"pin": pins, "link": len(restraints) - pins - frozen}
    parts = [wording.counted(count, noun) for noun, count in counts.items() if count]
    what = " and ".join([*parts, *["frozen work"] * frozen])
    sections = [
        section("pin", wording.capitalised(f"{what} in the way"), _restraint_findings(plan, restraints)),
        section("conflict", "What clashes", conflict_findings(plan, conflicts)),
    ]
    released = release(plan, restraints) if restraints else None
    return Deadlock([s for s in sections if s.findings], released, f"Release {what}")


def _restraint_findings(plan: Plan, restraints: tuple[Restraint, ...]) -> Iterator[Finding]:
    for restraint in restraints:
        words = restraint_words(plan, restraint)
        tasks = tuple(filter(None, (restraint.before, restraint.task)))
        yield Finding(f"{words[0].upper()}{words[1:]}.", tasks, _whereabouts(plan, restraint.task))


def _whereabouts(plan: Plan, task: TaskId) -> Span:
    placement = plan.schedule.get(task)
    return (placement.start, placement.end) if placement else (plan.now, plan.now)
