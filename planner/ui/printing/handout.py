"""The changes on paper, for the floor: by job with their causes, then for each person."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from planner.domain import wording
from planner.domain.diff import Change, cause_clause, people_affected
from planner.domain.figures import figures, finish_of
from planner.domain.model import Job, Kind, Placement, ResourceId
from planner.domain.plan import Plan
from planner.ui.printing.tables import Cell, Group, Table, Title, print_tables

_BY_JOB = {"Task": 0.18, "Now": 0.28, "Was": 0.26, "Why": 0.28}
_BY_PERSON = {"Task": 0.34, "Now": 0.35, "Was": 0.31}


def export_handout(
    before: Plan,
    after: Plan,
    changes: Sequence[Change],
    path: Path,
    *,
    applied: bool,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> None:
    """Changes that are not applied say so on every page, so that nobody acts on them."""
    people = people_affected(before, after)
    in_order = sorted(changes, key=lambda change: next(p.start for p in (change.new, change.old) if p))
    tables = [
        Table("By job", _BY_JOB, list(_job_groups(before, after, in_order))),
        Table("By person", _BY_PERSON, [_person_group(after, person, in_order) for person in people]),
    ]
    counts = (
        f"{wording.counted(len(changes), 'task')} changed",
        f"{len(people):,} {'person' if len(people) == 1 else 'people'} affected",
        wording.counted(figures(after).late_jobs, "late job"),
    )
    today = f"{wording.day(after, after.now)} {after.clock.local(after.now).year}"
    title = Title(
        "Changes to the plan" if applied else "Proposed changes, not yet decided",
        f"From {today}, {wording.clock_time(after, after.now)}",
        (after.name, "  ·  ".join((*counts, "All other work stays as planned"))),
    )
    print_tables(title, tables, path, progress)


def _job_groups(before: Plan, after: Plan, changes: Sequence[Change]) -> Iterator[Group]:
    rows: dict[str, list[Sequence[Cell]]] = defaultdict(list)
    for change in changes:
        task, why = Cell(wording.task_label(after, change.task)), wording.capitalised(cause_clause(after, change))
        now, was = _place(after, change.new), _place(after, change.old)
        rows[after.job_of[change.task].id].append((task, now, _plain(was), Cell("", f"{why}.")))
    for job, listed in rows.items():
        yield Group(after.job[job].label, _readiness(before, after, after.job[job]), listed)


def _readiness(before: Plan, after: Plan, job: Job) -> str:
    was, finish = finish_of(before, job), finish_of(after, job)
    if finish is None or any(task.id not in after.schedule for task in job.tasks):
        return "Not all of its work is planned"
    change = "" if was is None else ", as before" if was == finish else f" (was {wording.when(after, was)})"
    late = f", {wording.duration(job.lateness(finish))} late" if job.lateness(finish) else ""
    return f"Ready {wording.when(after, finish)}{change}{late}"


def _person_group(plan: Plan, person: ResourceId, changes: Sequence[Change]) -> Group:
    rows: list[Sequence[Cell]] = []
    for change in changes:
        now, was = _duty(plan, change.new, person), _duty(plan, change.old, person)
        if now != was:
            task = Cell("", wording.task_name(plan, change.task))
            rows.append((task, now or Cell("No longer yours"), _plain(was or Cell("Not yours"))))
    return Group(plan.resource[person].label, "", rows)


def _place(plan: Plan, placement: Placement | None) -> Cell:
    if placement is None:
        return Cell("Not planned")
    lines = (_names(plan, placement, Kind.TRACK, Kind.MACHINE), _names(plan, placement, Kind.MECHANIC))
    return Cell(wording.period(plan, (placement.start, placement.end)), "\n".join(filter(None, lines)))


def _duty(plan: Plan, placement: Placement | None, person: ResourceId) -> Cell | None:
    """A person's own hours on a task, and where."""
    if placement is None or person not in placement.resources:
        return None
    stints = sorted((use.start, use.end) for use in placement.uses if use.resource == person)
    where = _names(plan, placement, Kind.TRACK, Kind.MACHINE)
    return Cell("\n".join(wording.period(plan, stint) for stint in stints), where)


def _names(plan: Plan, placement: Placement, *kinds: Kind) -> str:
    resources = [plan.resource[use.resource] for use in sorted(placement.uses, key=lambda use: use.start)]
    return ", ".join(dict.fromkeys(r.label for kind in kinds for r in resources if r.kind is kind))


def _plain(cell: Cell) -> Cell:
    return Cell("", "\n".join(filter(None, cell)))
