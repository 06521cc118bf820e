"""The changes on paper, for the floor: by train or job with their causes, then for each person."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from operator import itemgetter

from PySide6.QtGui import QPageLayout

from planner.domain import wording
from planner.domain.diff import Change, cause_clause, people_affected
from planner.domain.figures import figures, finish_of
from planner.domain.line.retiming import Retimed, arrival_words, by_train, place_on_line, reason
from planner.domain.model import Job, Kind, Placement, ResourceId
from planner.domain.plan import Plan
from planner.domain.spans import Minute, merge
from planner.ui.phrases import terms
from planner.ui.printing.booklet import Booklet, Head, joined
from planner.ui.printing.order import Order
from planner.ui.printing.paper import layout_of, room_on, start_qt
from planner.ui.printing.paper_ink import PaperInk
from planner.ui.printing.tables import table_pages
from planner.ui.printing.typesetting import Bold, Cell, Group, Row, Table
from planner.ui.threads.errand import Progress, quietly

BY_JOB, BY_PERSON = "By job", "By person"
_JOB_COLUMNS = {"Task": 0.24, "Now (bold is new)": 0.4, "Was": 0.36}
_TRAIN_COLUMNS = {"Run": 0.34, "Now": 0.42, "Change": 0.24}
_PERSON_COLUMNS = {"When": 0.31, "Task": 0.3, "Where": 0.19, "What is new": 0.2}


def compose_handout(
    before: Plan,
    after: Plan,
    changes: Sequence[Change],
    order: Order,
    progress: Progress = quietly,
    layout: QPageLayout | None = None,
    *,
    applied: bool,
    parts: Collection[str] = (BY_JOB, BY_PERSON),
) -> Booklet:
    """Changes that are not applied say so on every page, so that nobody acts on them. A line's trains count as jobs."""
    people = len(people_affected(before, after))
    in_order = sorted(changes, key=lambda change: next(p.start for p in (change.new, change.old) if p))
    trains, others = by_train(after, in_order)
    tables = []
    if BY_JOB in parts:
        tables.append(Table("By train", _TRAIN_COLUMNS, [_train_group(after, train) for train in trains]))
        tables.append(Table(BY_JOB, _JOB_COLUMNS, list(_job_groups(before, after, others))))
    if BY_PERSON in parts:
        tables.append(Table(BY_PERSON, _PERSON_COLUMNS, list(_person_groups(after, in_order))))
    counts = (
        f"{wording.counted(len(trains), 'train')} retimed" * bool(trains),
        f"{wording.counted(len(others), 'task')} changed" * bool(others or not trains),
        f"{people:,} {'person' if people == 1 else 'people'} affected" * bool(people or not trains),
        wording.counted(figures(after).late_jobs, f"late {terms(after).job}"),
    )
    today = f"{wording.day(after, after.now)} {after.clock.local(after.now).year}"
    head = Head(
        "Changes to the plan" if applied else "Proposed changes, not yet decided",
        f"From {today}, {wording.clock_time(after, after.now)}",
        (after.name, joined(*counts)),
    )
    start_qt()
    size = room_on(layout := layout or layout_of(order.paper, upright=True))
    return Booklet(after.name, order, layout, size, list(table_pages(PaperInk(), head, tables, size)))


def _train_group(plan: Plan, train: Retimed) -> Group:
    rows: list[Row] = []
    for (placement, origin, destination), shift in train.runs:
        cells = (
            f"{place_on_line(plan, origin)} to {place_on_line(plan, destination)}",
            Bold(wording.period(plan, (placement.start, placement.end))),
            f"{wording.duration(abs(shift))} {'later' if shift > 0 else 'earlier'}",
        )
        rows.append(Row([[cell] for cell in cells], "" if rows else f"{wording.capitalised(reason(plan, train))}."))
    return Group(train.job.label, wording.capitalised(arrival_words(plan, train)), rows)


def _job_groups(before: Plan, after: Plan, changes: Sequence[Change]) -> Iterator[Group]:
    rows: dict[str, list[Row]] = defaultdict(list)
    for change in changes:
        new, old = _place(after, change.new), _place(after, change.old)
        now = [line if line == other else Bold(line) for line, other in zip(new, old, strict=True)]
        was = [line for line, other in zip(old, new, strict=True) if line != other]
        task, why = wording.task_label(after, change.task), wording.capitalised(cause_clause(after, change))
        rows[after.job_of[change.task].id].append(Row(([task], now, was), f"{why}."))
    for job, listed in rows.items():
        yield Group(after.job[job].label, _readiness(before, after, after.job[job]), listed)


def _readiness(before: Plan, after: Plan, job: Job) -> str:
    was, finish = finish_of(before, job), finish_of(after, job)
    if finish is None or any(task.id not in after.schedule for task in job.tasks):
        return "Not all of its work is planned"
    change = "" if was is None else ", as before" if was == finish else f" (was {wording.when(after, was)})"
    late = f", {wording.duration(job.lateness(finish))} late" if job.lateness(finish) else ""
    return f"Ready {wording.when(after, finish)}{change}{late}"


def _person_groups(plan: Plan, changes: Sequence[Change]) -> Iterator[Group]:
    duties: dict[ResourceId, list[tuple[Minute, Sequence[Cell]]]] = defaultdict(list)
    for change in changes:
        for person in {resource for p in (change.old, change.new) if p for resource in p.resources}:
            if plan.resource[person].kind is Kind.MECHANIC and (duty := _duty(plan, change, person)):
                duties[person].append(duty)
    for resource in plan.resources:
        if resource.id in duties:
            yield Group(resource.label, "", [Row(cells) for _, cells in sorted(duties[resource.id], key=itemgetter(0))])


def _duty(plan: Plan, change: Change, person: ResourceId) -> tuple[Minute, Sequence[Cell]] | None:
    """A person's own hours on a task and its place, if either has changed."""
    old, new = (
        merge((use.start, use.end) for use in p.uses if use.resource == person) if p else []
        for p in (change.old, change.new)
    )
    was, where = (_place(plan, placement)[1] for placement in (change.old, change.new))
    task, hours = [wording.task_name(plan, change.task)], [wording.period(plan, stint) for stint in new or old]
    if not new:
        return (old[0][0], (hours, task, [], [Bold("You are off this task")])) if old else None
    if (old, was) == (new, where):
        return None
    if not old:
        news = "New for you"
    elif old[0][0] != new[0][0]:
        news = f"Was {wording.when(plan, old[0][0])}"
    else:
        news = f"Was at {was}" if old == new else f"Was until {wording.when(plan, old[-1][1])}"
    places = [place if where == was else Bold(place) for place in where.split(", ")]
    return new[0][0], (list(map(Bold, hours)), task, places, [news])


def _place(plan: Plan, placement: Placement | None) -> tuple[str, str, str]:
    """When, where and by whom."""
    if placement is None:
        return "Not planned", "", ""
    used = sorted((plan.resource[id] for id in placement.resources), key=lambda resource: resource.label)
    track, machine, crew = (
        [r.label for r in used if r.kind is kind] for kind in (Kind.TRACK, Kind.MACHINE, Kind.MECHANIC)
    )
    return wording.period(plan, (placement.start, placement.end)), ", ".join(track + machine), ", ".join(crew)
