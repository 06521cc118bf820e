"""From sheets to a plan: all of it, or else every reason why not."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, time

from planner.domain.collector import seldom_collecting
from planner.domain.dates import monday_of
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.setup.starting import new_plan
from planner.persistence.tables.fields import TableKind
from planner.persistence.tables.findings import Answers, Findings, Place, Question, Remark
from planner.persistence.tables.importing.absences import import_absences
from planner.persistence.tables.importing.resources import import_resources
from planner.persistence.tables.importing.schedule import import_schedule
from planner.persistence.tables.importing.table import Table
from planner.persistence.tables.importing.times import first_moment
from planner.persistence.tables.importing.work import import_work
from planner.persistence.tables.layout import Layout
from planner.persistence.tables.sheet import Progress, Sheet, unwatched

Chosen = Sequence[tuple[Sheet, Layout]]

_IMPORTERS = {
    TableKind.RESOURCES: import_resources,
    TableKind.ABSENCES: import_absences,
    TableKind.WORK: import_work,
    TableKind.SCHEDULE: import_schedule,
}


@dataclass(frozen=True)
class Outcome:
    plan: Plan | None  # None while there is a problem or an open question
    problems: Sequence[Remark]
    questions: Sequence[Question]  # also those that have an answer, so that it can be changed
    notes: Sequence[Remark]  # worth knowing, and no obstacle
    changes: Sequence[str]  # a sentence for each

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if question.answer is None]


@seldom_collecting()
def import_sheets(
    plan: Plan, chosen: Chosen, answers: Answers | None = None, progress: Progress = unwatched
) -> Outcome:
    """Resources go in before the work that needs them, and work before its schedule."""
    found = Findings(answers or {})
    for sheet, _ in chosen:
        if sheet.encoding:
            found.questions[sheet.encoding.topic] = sheet.encoding
    for kind, importer in _IMPORTERS.items():
        tables = [Table(plan, sheet, layout, found, progress) for sheet, layout in chosen if layout.kind is kind]
        try:
            if tables and all(table.usable for table in tables):
                plan = importer(plan, tables, found)
        except RefusedError as refusal:
            found.problems.append(Remark(Place(tables[0].sheet.name), str(refusal)))
    progress(1, 1)
    problems, notes = (sorted(set(remarks), key=_position) for remarks in (found.problems, found.notes))
    changes = () if found.blocked else found.changes
    return Outcome(None if found.blocked else plan, problems, list(found.questions.values()), notes, changes)


def plan_for(chosen: Chosen, name: str, timezone: str, answers: Answers | None = None) -> Plan:
    """An empty plan to import into, which starts on the Monday before the first date in the sheets, or before today."""
    today = new_plan(name, datetime.now().date(), timezone)
    tables = (Table(today, sheet, layout, Findings(answers or {}), unwatched) for sheet, layout in chosen)
    first = min((minute for table in tables if (minute := first_moment(table)) is not None), default=0)
    day = today.clock.local(first).date()
    return replace(today, start=datetime.combine(monday_of(day), time()))


def _position(remark: Remark) -> tuple[str, int, int, str]:
    sheet, row, column, _ = remark.place
    return sheet, -1 if row is None else row, -1 if column is None else column, remark.text
