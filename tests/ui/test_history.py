"""Random edits, undos and redos on the real document, against a list of plans."""

from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from planner.domain.disruptions import RefusedError
from planner.domain.validation import validate
from planner.persistence.json_reader import read_json
from planner.persistence.json_writer import json_text
from planner.ui.document import Document
from tests import edit_strategies
from tests.strategies import stored_plans


def editing(kind):
    @rule(data=st.data())
    def edit(self, data):
        self.apply(data.draw(kind(self.document.plan)))

    edit.__name__ = f"edit_{kind.__name__}"
    return edit


class History(RuleBasedStateMachine):
    """The model keeps each plan's text too, so an edit that changes an old plan in place is found out."""

    def __init__(self):
        super().__init__()
        self.document, self.folder = Document(), TemporaryDirectory()

    @initialize(plan=stored_plans())
    def open(self, plan):
        self.document.open(plan, None)
        self.plans, self.at, self.saved = [(plan, json_text(plan))], 0, 0

    edit_by_hand = editing(edit_strategies.by_hand)
    edit_of_work = editing(edit_strategies.of_work)
    edit_of_routines = editing(edit_strategies.of_routines)
    edit_of_workshop = editing(edit_strategies.of_workshop)
    edit_by_events = editing(edit_strategies.by_events)

    def apply(self, edit):
        self.document.select(self.document.plan.task)
        try:
            plan = edit()
        except RefusedError:
            return
        self.document.apply("Edit", plan)
        if plan != self.plans[self.at][0]:
            self.saved = None if self.saved is None or self.saved > self.at else self.saved
            self.at += 1
            self.plans[self.at :] = [(plan, json_text(plan))]

    @rule(times=st.integers(1, 3))
    def undo(self, times):
        for _ in range(times):
            self.document.history.undo()
        self.at = max(self.at - times, 0)

    @rule(times=st.integers(1, 3))
    def redo(self, times):
        for _ in range(times):
            self.document.history.redo()
        self.at = min(self.at + times, len(self.plans) - 1)

    @rule()
    def save(self):
        self.document.mark_saved(self.document.plans)
        self.saved = self.at

    @invariant()
    def follows_the_model(self):
        document = self.document
        assert (document.plan, json_text(document.plan)) == self.plans[self.at]
        assert (document.history.index(), document.history.count()) == (self.at, len(self.plans) - 1)
        assert document.modified == (self.saved != self.at)
        assert document.selection <= document.plan.task.keys()

    @invariant()
    def is_valid_and_survives_json(self):
        validate(self.document.plan)
        path = Path(self.folder.name, "plan.json")
        path.write_text(json_text(self.document.plan), encoding="utf-8")
        assert read_json(path).plan == self.document.plan

    def teardown(self):
        self.document.history.clear()  # its steps refer to the document
        self.folder.cleanup()


TestHistory = History.TestCase
TestHistory.settings = settings(max_examples=settings().max_examples // 3, stateful_step_count=25)
