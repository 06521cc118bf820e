"""Paper to hand out: a sheet for each day of a mechanic or a track, and a card for each job."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from PySide6.QtCore import QSizeF

from planner.domain import dates, wording
from planner.domain.booking.wording import booking_note
from planner.domain.checker import check
from planner.domain.duties import Duty, WorkDay, work_days
from planner.domain.figures import finish_of
from planner.domain.model import Job, Kind, Placement, Resource, Task
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, clip, length, merge
from planner.ui.charts.frame import Trouble, trouble_in
from planner.ui.printing.booklet import Head, Page, joined
from planner.ui.printing.order import VIEW_OF_SHEET, Order
from planner.ui.printing.paper_ink import PaperInk
from planner.ui.printing.rows import chart_for
from planner.ui.printing.tables import table_pages
from planner.ui.printing.typesetting import Bold, Group, Row, Table

_MECHANIC_COLUMNS = {"Time": 0.21, "Work": 0.28, "Where": 0.17, "With": 0.23, "Time taken": 0.11}
_TRACK_COLUMNS = {"Time": 0.21, "Work": 0.28, "Mechanics": 0.26, "Machines": 0.17, "Initials": 0.08}
_CARD_COLUMNS = {"Task": 0.29, "When": 0.23, "Where": 0.16, "Who": 0.24, "Initials": 0.08}
_MOST_CONFLICTS = 2  # told under one task


def day_sheets(plan: Plan, order: Order, size: QSizeF) -> Iterator[Page]:
    """Day by day, so that each morning's pile comes off the printer together."""
    ink, trouble = PaperInk(), trouble_in(check(plan))
    days = [
        (work.day, row.subject, work)
        for row in chart_for(plan, VIEW_OF_SHEET[order.sheet], order).rows
        if isinstance(row.subject, Resource)
        for work in work_days(plan, row.subject, row.placements, order.period)
    ]
    for _, resource, work in sorted(days, key=itemgetter(0)):
        columns = _MECHANIC_COLUMNS if resource.kind is Kind.MECHANIC else _TRACK_COLUMNS
        table = Table("", columns, _Day(plan, resource, work, trouble).groups(), to_fill_in=True)
        yield from table_pages(ink, _day_head(plan, resource, work), [table], size, ("Signed", "Seen by the foreman"))


def job_cards(plan: Plan, order: Order, size: QSizeF) -> Iterator[Page]:
    """For the jobs that are in during the period. A card always has all of its job's work."""
    ink, trouble = PaperInk(), trouble_in(check(plan))
    for row in chart_for(plan, VIEW_OF_SHEET[order.sheet], order).rows:
        if isinstance(job := row.subject, Job) and job.tasks and (not order.period or row.busy_during(order.period)):
            table = Table("", _CARD_COLUMNS, list(_card_groups(plan, job, trouble)), to_fill_in=True)
            yield from table_pages(ink, _card_head(plan, job), [table], size, ("Released by", "Date and time"))


def _day_head(plan: Plan, resource: Resource, work: WorkDay) -> Head:
    shifts = ", ".join(_hours(plan, span) for span in plan.on_shift(resource, *work.span) if span != work.span)
    busy = length(merge(clip((duty.span for duty in work.duties), *work.span)))
    hours = shifts and f"{'Shift' if resource.kind is Kind.MECHANIC else 'Open'} {shifts}"
    tasks = wording.counted(len({duty.placement.task for duty in work.duties}), "task")
    summary = joined("Day sheet", dates.week_text(work.day), hours, tasks, f"{wording.duration(busy)} planned")
    return Head(resource.label, dates.date_text(work.day, year=True), [summary])


class _Day:
    def __init__(self, plan: Plan, resource: Resource, work: WorkDay, trouble: Trouble) -> None:
        self._plan, self._resource, self._work, self._trouble = plan, resource, work, trouble
        self._mechanic = resource.kind is Kind.MECHANIC

    def groups(self) -> list[Group]:
        away = Bold("Absent" if self._mechanic else "Out of use")
        downs = clip(merge(self._resource.down), *self._work.span)
        timed = [(span, Group("", "", [Row((self._time(span), [away]))])) for span in downs]
        timed += [(duty.span, self._group(duty)) for duty in self._work.duties]
        return [group for _, group in sorted(timed, key=itemgetter(0))]

    def _group(self, duty: Duty) -> Group:
        plan, (span, placement) = self._plan, duty
        task, job = plan.task[placement.task], plan.job_of[placement.task]
        tracks, machines, crew = _used(plan, placement, span if self._mechanic else None, self._resource)
        others = (tracks + machines, _team(crew)) if self._mechanic else (_team(crew), tracks + machines)
        name = ": ".join(filter(None, (task.part_of, wording.task_label(plan, task.id))))
        notes = (*self._handovers(duty), *_conflicts(plan, self._trouble, task))
        row = Row((self._time(span), [Bold(job.label), name], *others), "\n".join(notes), box=True)
        steps = _steps(task, 1) if self._mechanic else []
        return Group("", "", [row, *steps], wording.task_name(plan, task.id))

    def _time(self, span: Span) -> list[str]:
        """Dates are named only where the sheet's own would mislead."""
        plan, (start, end) = self._plan, span
        first, last = (plan.clock.local(minute).date() for minute in (start, max(start, end - 1)))
        if first != last:
            return [Bold(wording.when(plan, start)), f"to {wording.when(plan, end)}"]
        day = dates.date_text(first) if first != self._work.day else ""
        return [Bold(_hours(plan, span)), joined(day, wording.duration(end - start) if end > start else "")]

    def _handovers(self, duty: Duty) -> Iterator[str]:
        plan, ((start, end), placement) = self._plan, duty
        if not self._mechanic:
            return
        needs = {use.need for use in placement.uses if use.resource == self._resource.id}
        peers = [use for use in placement.uses if use.need in needs and use.resource != self._resource.id]
        if before := [plan.resource[use.resource].label for use in peers if use.end == start]:
            yield f"Take over from {', '.join(before)}."
        elif start > placement.start:
            yield f"Carries on from {wording.when(plan, placement.start)}."
        if after := [plan.resource[use.resource].label for use in peers if use.start == end]:
            yield f"Hand over to {', '.join(after)}."
        elif end < placement.end:
            yield f"The task goes on until {wording.when(plan, placement.end)}."


def _card_head(plan: Plan, job: Job) -> Head:
    finish, unplaced = finish_of(plan, job), sum(task.id not in plan.schedule for task in job.tasks)
    if finish is None or unplaced:
        ready = f"{wording.counted(unplaced, 'task')} not planned yet"
    else:
        late = job.lateness(finish)
        ready = f"Ready {wording.when(plan, finish)}" + f", {wording.duration(late)} late" * bool(late)
    arrives = f"{dates.date_text(plan.clock.local(job.release), year=True)} {wording.clock_time(plan, job.release)}"
    due = "" if job.due is None else f"Due {wording.when(plan, job.due)}"
    return Head(
        job.label, "Job card", [joined(f"Arrives {arrives}", due, ready), *filter(None, [booking_note(plan, job)])]
    )


def _card_groups(plan: Plan, job: Job, trouble: Trouble) -> Iterator[Group]:
    """In order of time, with what is not planned last. The steps of an expanded task stand under its name."""

    def start(task: Task) -> tuple[bool, Minute]:
        return (False, plan.schedule[task.id].start) if task.id in plan.schedule else (True, 0)

    for whole, tasks in groupby(sorted(job.tasks, key=start), lambda task: task.part_of):
        rows = [(task, [_card_row(plan, task, trouble), *_steps(task, 0)]) for task in tasks]
        if whole:
            yield Group(whole, "", [row for _, own in rows for row in own])
        else:
            yield from (Group("", "", own, wording.task_label(plan, task.id)) for task, own in rows)


def _card_row(plan: Plan, task: Task, trouble: Trouble) -> Row:
    name = wording.task_label(plan, task.id)
    title = [name if task.part_of else Bold(name)]
    if (placement := plan.schedule.get(task.id)) is None:
        return Row((title, ["Not planned yet"]), box=True)
    tracks, machines, crew = _used(plan, placement)
    when = wording.period(plan, (placement.start, placement.end)).replace(" – ", "\nto ").splitlines()
    return Row((title, when, tracks + machines, _team(crew)), "\n".join(_conflicts(plan, trouble, task)), box=True)


def _steps(task: Task, column: int) -> list[Row]:
    names = ((step.name or f"Step {number}", step.duration) for number, step in enumerate(task.checklist, 1))
    return [Row(([f"{name} ({wording.duration(minutes)})"],), box=True, under=column) for name, minutes in names]


def _conflicts(plan: Plan, trouble: Trouble, task: Task) -> list[str]:
    return [f"Conflict: {wording.conflict_sentence(plan, c)}" for c in trouble.get(task.id, [])[:_MOST_CONFLICTS]]


def _used(
    plan: Plan, placement: Placement, during: Span | None = None, but: Resource | None = None
) -> Sequence[list[str]]:
    """The names of the tracks, the machines and the mechanics."""
    uses = (use for use in placement.uses if not during or during[0] == during[1] or clip([during], use.start, use.end))
    used = [plan.resource[id] for id in dict.fromkeys(use.resource for use in uses)]
    return [
        [r.label for r in used if r.kind is kind and r is not but] for kind in (Kind.TRACK, Kind.MACHINE, Kind.MECHANIC)
    ]


def _team(names: list[str]) -> list[str]:
    """A line each would spread a job of many short checks over many pages."""
    return names if len(names) <= 2 else [", ".join(names)]


def _hours(plan: Plan, span: Span) -> str:
    return "–".join(wording.clock_time(plan, minute) for minute in dict.fromkeys(span))
