"""An outlook as rows for people. Hours are plain numbers, so that a spreadsheet can add them up."""

from collections.abc import Iterator
from pathlib import Path

from planner.domain import wording
from planner.domain.outlook.advice import Advice
from planner.domain.outlook.overage.result import Outlook
from planner.domain.outlook.overage.wording import bound_sentence, headline, unfit_sentence
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.persistence.tables.views import Row, local, marked
from planner.persistence.tables.writing.text import write_rows
from planner.persistence.tables.writing.workbook import write_workbook

_TITLES = ("Hours lacking", "Load by week", "Start days", "Advice")


def table_titles(advice: Advice | None) -> tuple[str, ...]:
    return _TITLES if advice and advice.tips else _TITLES[:-1]


def export_outlook(
    plan: Plan,
    outlook: Outlook,
    path: Path,
    advice: Advice | None = None,
    *,
    table: str = _TITLES[0],
    scenario: str = "",
) -> None:
    """A workbook has every table and a summary. Any other file is CSV, with one `table`."""
    every = _shortage(plan, outlook), _weeks(plan, outlook), _starts(plan, outlook), _advice(advice or Advice())
    tables = dict(zip(table_titles(advice), every, strict=False))
    if path.suffix.lower() != ".xlsx":
        return write_rows(marked(tables[table], scenario), path)
    unfit = (unfit_sentence(plan, one) for one in outlook.unfit)
    summary = filter(None, ["Summary", headline(plan, outlook), bound_sentence(outlook), *unfit])
    tables["Summary"] = ([sentence] for sentence in summary)
    write_workbook({title: list(marked(rows, scenario)) for title, rows in tables.items()}, path, title=plan.name)


def _hours(minutes: int) -> float:
    return round(minutes / HOUR, 2)


def _kind(facility: bool) -> str:
    return "facility" if facility else "skill"


def _shortage(plan: Plan, outlook: Outlook) -> Iterator[Row]:
    """The heat map, with each week headed by its Monday."""
    yield ["Hours lacking in", "Kind", "All weeks", *(monday.isoformat() for monday in outlook.shortage.mondays)]
    for row in outlook.shortage.rows:
        weeks = (_hours(cell.lacking) for cell in row.cells)
        yield [wording.skill_name(plan, row.skill), _kind(row.facility), _hours(row.lacking), *weeks]


def _weeks(plan: Plan, outlook: Outlook) -> Iterator[Row]:
    yield ["Skill or facility", "Kind", "Week of", "Hours of work", "Hours available", "Hours lacking", "Jobs"]
    for row in outlook.shortage.rows:
        name = wording.skill_name(plan, row.skill)
        for monday, cell in zip(outlook.shortage.mondays, row.cells, strict=True):
            if cell.load:
                jobs = "; ".join(dict.fromkeys(plan.job_of[task].label for task, _ in cell.tasks))
                yield [name, _kind(row.facility), monday, *map(_hours, (cell.load, cell.capacity, cell.lacking)), jobs]


def _starts(plan: Plan, outlook: Outlook) -> Iterator[Row]:
    yield ["Job", "Task", "Start", "End", "Due", "Left out", "Job id", "Task id"]
    unfit = {one.job for one in outlook.unfit}
    for job in plan.jobs:
        due = "" if job.due is None else local(plan, job.due)
        for task in sorted((task.id for task in job.tasks), key=lambda task: outlook.starts.get(task, float("inf"))):
            rest: Row = ["", "", due, "cannot fit its dates" if job.id in unfit else "refused"]
            if task in outlook.starts:
                rest = [local(plan, outlook.starts[task]), local(plan, outlook.ends[task]), due, ""]
            yield [job.label, wording.task_label(plan, task), *rest, job.id, task]


def _advice(advice: Advice) -> Iterator[Row]:
    yield ["Change", "Hours lacking without it", "Hours lacking with it", "Hours gained", "In words"]
    for tip in advice.tips:
        yield [tip.title, *(round(hours, 2) for hours in (tip.before, tip.after, tip.gain)), tip.sentence]
