"""Importing a spreadsheet: the flags that settle what it leaves open, and what to say when they do not."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from planner.cli.errors import UsageError
from planner.cli.report import Exit, Report, failure, listed
from planner.domain import typed, wording
from planner.domain.plan import Plan
from planner.domain.values import shown
from planner.persistence import tables
from planner.persistence.errors import FileError
from planner.persistence.reading import checked
from planner.persistence.tables import Layout, Outcome, Place, Question, Sheet, TableKind, Topic

_MOST_LINES = 40  # for people; `--json` has them all
_HELP = {
    Topic.ENCODING: "the code page of a file that is not Unicode",
    Topic.DATE_ORDER: "how to read 3/2/2027",
    Topic.SWAPPED_DATES: "for dates that Excel seems to have read the wrong way round",
    Topic.DURATION_UNIT: "of a duration that is a bare number",
    Topic.REPEATED_TIME: "for a clock time that comes twice",
    Topic.SKIPPED_TIME: "for a clock time that never comes",
    Topic.VISITS: "for a job with more than one arrival",
    Topic.SPELLING: "for a skill that is nearly one of the workshop's",
    Topic.UNLISTED: "for work in the plan that the list does not have (default: remove-tasks)",
    Topic.RESOURCE_KIND: "of new resources with none",
    Topic.SHIFT_DAYS: "for hours that come with no days",
}


def add_table_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("for a table, where it leaves something open")
    group.add_argument("--sheet", action="append", metavar="NAME", help="read this sheet; may be repeated")
    group.add_argument("--kind", choices=[kind.value for kind in TableKind], help="what the table holds")
    group.add_argument("--header-row", type=int, metavar="N", help="the row with the headings; 0 if there is none")
    column = "a column's heading or letter, and what it holds or `ignore`; may be repeated"
    group.add_argument("--column", action="append", metavar="COLUMN=FIELD", help=column)
    group.add_argument("--timezone", help="of the new plan, without --into (default: UTC)")
    for topic, text in _HELP.items():
        group.add_argument(f"--{topic}", dest=topic, choices=list(tables.CHOICES[topic]), help=text)


def import_table(path: Path, plan: Plan | None, arguments: Namespace) -> Outcome:
    answers = {topic: answer for topic in Topic if (answer := getattr(arguments, topic))}
    if plan and arguments.timezone:
        raise UsageError("--timezone is for a new plan: with --into, times are in that plan's zone")
    sheets = tables.read_sheets(path, answers.get(Topic.ENCODING))
    zone = arguments.timezone or "UTC"
    base = plan or checked(replace(tables.plan_for([], "", "UTC"), timezone=zone), path)
    chosen, skipped = _chosen(path, sheets, base, arguments)
    outcome = tables.import_sheets(plan or tables.plan_for(chosen, path.stem, zone, answers), chosen, answers)
    return replace(outcome, notes=[*(tables.Remark(Place(s.name), "Left out.") for s in skipped), *outcome.notes])


def refusal(path: Path, outcome: Outcome) -> Report:
    lines = [f"{path}: {_asked(question)}" for question in outcome.open_questions]
    lines += _at_most([f"{path}: {problem}" for problem in outcome.problems])
    if any("column" in problem.text and "headings" in problem.text for problem in outcome.problems):
        lines.append("Name a column with --column HEADING=FIELD, the row with --header-row, or the table with --kind.")
    return failure(Exit.BAD_INPUT, "\n".join([*lines, "Nothing was imported."]), **_data(outcome))


def with_outcome(report: Report, path: Path, outcome: Outcome) -> Report:
    assumed = (q for q in outcome.questions if q.assumed and q.topic is not Topic.UNLISTED)
    notes = [
        *(f"{path}: {_asked(question)}" for question in assumed),
        *_at_most([f"{path}: {n}" for n in outcome.notes]),
    ]
    lines = listed("Changes:", _at_most(list(outcome.changes))) or ["Nothing changed."]
    data = {**report.data, "changes": list(outcome.changes)}
    return Report([*lines, *report.lines], data, [*notes, *report.notices])


def _chosen(
    path: Path, sheets: list[Sheet], plan: Plan, given: Namespace
) -> tuple[list[tuple[Sheet, Layout]], list[Sheet]]:
    """The sheets to import, and those passed over. One of each kind needs no asking, nor do the views of a schedule."""
    if given.sheet:
        named = {typed.folded(sheet.name): sheet for sheet in sheets}
        for name in (name for name in given.sheet if typed.folded(name) not in named):
            raise FileError(path, f"there is no sheet {shown(name)}. {_sheet_list(sheets)}")
        wanted = dict.fromkeys(named[typed.folded(name)] for name in given.sheet)
        return [(sheet, _layout(path, sheet, plan, given)) for sheet in wanted], []
    visible = [sheet for sheet in sheets if not sheet.hidden] or sheets
    if given.column and len(visible) > 1:
        raise FileError(path, f"--column needs --sheet to say which. {_sheet_list(visible)}")
    layouts = {sheet: _layout(path, sheet, plan, given) for sheet in visible}
    chosen = [(sheet, layouts[sheet]) for sheet in tables.likely_sheets(layouts)]
    same = [sheet for sheet, layout in chosen if layout.kind is TableKind.WORK]
    if len(same) > 1:
        raise FileError(
            path, f"there is more than one work list: choose with --sheet, once for each. {_sheet_list(same)}"
        )
    return chosen, [sheet for sheet in sheets if sheet not in dict(chosen)]


def _layout(path: Path, sheet: Sheet, plan: Plan, given: Namespace) -> Layout:
    if given.header_row is not None and not 0 <= given.header_row <= len(sheet.rows):
        raise FileError(path, f"there is no row {given.header_row}")
    header = None if given.header_row is None else given.header_row - 1
    layout = tables.guess_layout(sheet, plan, kind=given.kind and TableKind(given.kind), header=header)
    names = [typed.folded(name) for name in tables.headings(sheet, layout.header)]
    names += [tables.column_letters(column).lower() for column in range(len(names))]
    keys = [field.key for field in tables.FIELDS[layout.kind]]
    for column, _, key in (text.rpartition("=") for text in given.column or ()):
        if typed.folded(column) not in names:
            raise FileError(path, f"there is no column {shown(column)}", f"row {layout.header + 1}")
        if key not in (*keys, "ignore"):
            raise UsageError(f"--column: for --kind {layout.kind}, choose from {', '.join(keys)} and ignore")
        layout = layout.with_column(names.index(typed.folded(column)) % (len(names) // 2), key if key in keys else None)
    return layout


def _asked(question: Question) -> str:
    cause = tables.Remark(question.place, question.text)
    if question.answer:
        return f"{cause} Assumed --{question.topic} {question.answer} ({question.choices[question.answer]})."
    choices = (f"\n  --{question.topic} {answer:<14} {words}" for answer, words in question.choices.items())
    return f"{cause} Settle it with one of:{''.join(choices)}"


def _data(outcome: Outcome) -> dict[str, Any]:
    def cell(place: Place) -> dict[str, Any]:
        row, column = (None if index is None else index + 1 for index in (place.row, place.column))
        return {"sheet": place.sheet, "row": row, "column": column, "heading": place.heading}

    return {
        "problems": [cell(problem.place) | {"text": problem.text} for problem in outcome.problems],
        "questions": [
            cell(q.place) | {"text": q.text, "flag": f"--{q.topic}", "choices": list(q.choices)}
            for q in outcome.open_questions
        ],
    }


def _sheet_list(sheets: list[Sheet]) -> str:
    return (
        f"The sheets are: {', '.join(shown(sheet.name) for sheet in sheets)}" if sheets[0].name else "It is a CSV file"
    )


def _at_most(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LINES
    return [*lines[:_MOST_LINES], f"… and {wording.counted(more, 'other')}."] if more > 1 else lines
