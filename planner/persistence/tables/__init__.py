"""Spreadsheets in and out. `docs/spreadsheets.md` says what is read and written.

An import takes three steps, each of which can be done again with other choices:

    sheets = read_sheets(path, answers.get(Topic.ENCODING))  # `sheet.rows` is the preview
    layout = guess_layout(sheet, plan, remembered)  # change it with `with_column`; keep it with `memory_of`
    outcome = import_sheets(plan, [(sheet, layout)], answers)  # problems, questions, the plan and its changes

Nothing here changes a plan or touches Qt, so any step may run on another thread. To cancel one, raise from `progress`.
"""

from planner.persistence.tables.blanks import BLANKS, sample_for, write_blank, write_sample
from planner.persistence.tables.export import export_schedule
from planner.persistence.tables.fields import FIELDS, TableKind
from planner.persistence.tables.findings import CHOICES, Answers, Place, Question, Remark, Topic, column_letters
from planner.persistence.tables.importing import Outcome, import_sheets, plan_for
from planner.persistence.tables.layout import Layout, guess_layout, headings, likely_sheets, memory_of
from planner.persistence.tables.reading import TABLE_FORMATS, read_sheets
from planner.persistence.tables.sheet import Progress, Sheet
from planner.persistence.tables.writing.text import SEPARATORS

__all__ = [
    "BLANKS",
    "CHOICES",
    "FIELDS",
    "SEPARATORS",
    "TABLE_FORMATS",
    "Answers",
    "Layout",
    "Outcome",
    "Place",
    "Progress",
    "Question",
    "Remark",
    "Sheet",
    "TableKind",
    "Topic",
    "column_letters",
    "export_schedule",
    "guess_layout",
    "headings",
    "import_sheets",
    "likely_sheets",
    "memory_of",
    "plan_for",
    "read_sheets",
    "sample_for",
    "write_blank",
    "write_sample",
]
