"""What a chart says about the place under the pointer."""

from planner.domain import wording
from planner.domain.model import Job
from planner.ui import phrases
from planner.ui.charts.frame import Frame, Hit, troubled
from planner.ui.charts.layout import Group
from planner.ui.charts.rows import Bar


def of_hit(frame: Frame, hit: Hit, x: int | None) -> list[str]:
    """`x` is None on the name of the row."""
    plan, subject = frame.plan, hit.row.subject
    if hit.bar is not None:
        conflicts = dict.fromkeys(conflict for task in hit.bar.tasks for conflict in frame.marks.trouble.get(task, ()))
        return [*_of_bar(frame, hit.bar), *phrases.conflict_lines(plan, list(conflicts))]
    minute, until = None if x is None else round(frame.scale.minute(x)), plan.frozen_until
    lines = (
        phrases.job_lines(plan, subject) if isinstance(subject, Job) else phrases.resource_lines(plan, subject, minute)
    )
    if minute is not None and until is not None and plan.now <= minute < until:
        lines.append(f"The plan is frozen until {wording.when(plan, until)}")
    return lines


def of_group(frame: Frame, group: Group) -> list[str]:
    rows = group.members
    tasks = {placement.task for row in rows for placement in row.placements}
    clashing = {row.bars[i].task for row in rows for i in troubled(frame.marks.trouble, row).nonzero()[0]}
    lines = [group.title.label, f"{wording.counted(len(rows), 'row')}, {wording.counted(len(tasks), 'placed task')}"]
    if clashing:
        lines.append(f"{wording.counted(len(clashing), 'task')} in conflict")
    if late := sum(row.lateness > 0 for row in rows):
        lines.append(wording.counted(late, "late job"))
    return [
        *lines,
        "The height shows how many of the rows are at work. Click to unfold." if group.folded else "Click to fold.",
    ]


def _of_bar(frame: Frame, bar: Bar) -> list[str]:
    plan = frame.plan
    if bar.parts:
        name = f"{plan.task[bar.task].part_of} on {plan.job_of[bar.task].label}"
        steps = f"{wording.counted(len(bar.parts), 'step')}. Select it and press C to unfold them."
        return [name, wording.period(plan, (bar.start, bar.end)), steps]
    lines = phrases.task_lines(plan, bar.task)
    if (comparison := frame.marks.comparison) and bar.task in comparison.differing:
        lines.append(phrases.old_place(comparison.other, bar.task))
    return lines
