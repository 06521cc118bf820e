"""The jobs behind a cell and those that are left out, in words."""

from collections import Counter
from typing import NamedTuple

from planner.domain import wording
from planner.domain.model import Decision, Job, JobId
from planner.domain.outlook.overage.result import Outlook
from planner.domain.outlook.overage.shortage import Cell
from planner.domain.outlook.overage.wording import bound_sentence, hours, unfit_sentence
from planner.domain.plan import Plan

_MOST_NAMES = 4


class Entry(NamedTuple):
    job: JobId
    detail: str


def behind(plan: Plan, outlook: Outlook, cell: Cell) -> list[Entry]:
    """The job with the most hours in the cell comes first."""
    load: Counter[JobId] = Counter()
    lines: dict[JobId, list[str]] = {}
    for task, minutes in cell.tasks:
        job, start = plan.job_of[task].id, outlook.starts[task]
        days = dict.fromkeys(wording.day(plan, minute) for minute in (start, max(start, outlook.ends[task] - 1)))
        load[job] += minutes
        lines.setdefault(job, []).append(f"{wording.task_label(plan, task)}, {' – '.join(days)}")
    return [
        Entry(job, "\n".join([hours(minutes), *lines[job], _window_text(plan, plan.job[job])]))
        for job, minutes in load.most_common()
    ]


def left_out(plan: Plan, outlook: Outlook) -> list[Entry]:
    unfit = [Entry(one.job, unfit_sentence(plan, one).partition(" is left out: ")[2]) for one in outlook.unfit]
    refused = [Entry(job.id, "it is refused.") for job in plan.jobs if job.decision is Decision.REFUSED]
    return unfit + refused


def _window_text(plan: Plan, job: Job) -> str:
    due = "no due date" if job.due is None else f"due {wording.day(plan, job.due)}"
    return f"Arrives {wording.day(plan, job.release)}, {due}" + f", worth {job.revenue or 0:,.0f}" * bool(job.revenue)


def unfit_notice(plan: Plan, outlook: Outlook) -> str:
    if len(outlook.unfit) < 2:
        return "".join(unfit_sentence(plan, one) for one in outlook.unfit)
    names = wording.listed((plan.job[one.job].label for one in outlook.unfit), _MOST_NAMES)
    return f"{names} are left out: they cannot fit their dates, however many people there are."


def tone(outlook: Outlook) -> str:
    """The look of the headline."""
    return "conflict" if outlook.overage or outlook.unfit else "good" if outlook.shortage.rows else "figure"


def standing(outlook: Outlook, live: Outlook | None) -> str:
    """How good the start days are, and how a scenario compares."""
    if live:
        return f"The live plan lacks {hours(live.overage) if live.overage else 'nothing'}. {bound_sentence(outlook)}"
    naive = f"Starting everything at its earliest would lack {hours(outlook.earliest_overage)}."
    proof = bound_sentence(outlook) or "Hours are counted by the week, so a single day may still be too full."
    longer = "Optimise looks for longer." * (not outlook.proved)
    return " ".join(filter(None, [proof, longer, naive * (outlook.earliest_overage > outlook.overage)]))
