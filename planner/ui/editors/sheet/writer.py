"""Puts what is typed, pasted or deleted in a sheet into the document, one undo step each."""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from planner.domain.plan import Plan
from planner.domain.wording import counted
from planner.ui.document import Document
from planner.ui.editors.sheet.entering import Entry, entered, missing, read
from planner.ui.editors.sheet.model import SheetModel
from planner.ui.editors.sheet.pasting import Paste
from planner.ui.editors.sheet.table import MistakesError
from planner.ui.threads.waiting import awaited

_AT_ONCE = 50  # rows


class Writer:
    def __init__(self, document: Document, model: SheetModel) -> None:
        self._document, self._model = document, model

    def enter(self, key: Hashable, column: str, text: str) -> None:
        """What cannot go into the plan stays in its cell, and is tried again with the next entry in that row."""
        model, plan = self._model, self._document.plan
        row = model.rows[model.keys.index(key)]
        texts = {**model.typed.get(key, {}), column: text}
        model.forget(key)
        values, wrong = read(plan, {column.key: column for column in model.columns}, Entry(row, texts))
        good = {name: texts[name] for name in values}
        waiting = {name: texts[name] for name in (*values, *wrong)}
        model.guessed = set() if row is None else model.guessed - {column}
        if good and not (row is None and (wrong or missing(model.columns, good))):
            guesses = model.table.guesses(plan, row, values)
            model.guessed |= guesses.keys() - values.keys()
            # A cell that is still refused must not hold up the one just typed.
            for attempt in [good, *([{column: text}] if row is not None and column in good and len(good) > 1 else [])]:
                try:
                    plan = entered(model.table, plan, model.columns, [Entry(row, attempt)], guesses)
                except MistakesError as error:
                    wrong |= {(m.column if m.column in attempt else column): m.message for m in error.mistakes}
                else:
                    waiting = {name: text for name, text in waiting.items() if name not in attempt}
                    break
        if waiting:
            model.typed[key] = waiting
            model.mistakes |= {(key, name): message for name, message in wrong.items() if name in waiting}
        self._apply("Add" if row is None else "Change", 1, plan)

    def paste(self, verb: str, paste: Paste, parent: QWidget) -> bool:
        """Not if it is cancelled or the plan changes meanwhile. Raises `MistakesError`, and then changes nothing."""
        model, given = self._model, self._document.plan
        work, count = partial(entered, model.table, given, paste.columns, paste.entries), len(paste.entries)
        plan = work() if count <= _AT_ONCE else awaited(parent, f"Entering {counted(count, 'row')}…", work)
        if plan is None or self._document.plan is not given:
            return False
        for row, texts in paste.entries if model.typed else ():
            for column in texts:
                model.forget(model.keys[-1] if row is None else model.table.key(row), column)
        self._apply(verb, count, plan)
        return True

    def remove(self, rows: Sequence[Any]) -> None:
        self._apply("Delete", len(rows), self._model.table.remove(self._document.plan, rows))

    def _apply(self, verb: str, count: int, plan: Plan) -> None:
        noun = self._model.table.noun
        if plan is not self._document.plan:
            self._document.apply(f"{verb} {noun if count == 1 else counted(count, noun)}", plan)
