"""Lists the fixes under the chosen problem, previews one and applies it."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from planner.domain.fixes import Fix, fixes_for
from planner.domain.plan import Plan
from planner.ui.panels.findings import Finding, finding_about
from planner.ui.threads.latest import Latest

if TYPE_CHECKING:
    from planner.ui.window import Window


class Fixer(QObject):
    """Fixes hold for the very plan they were found for, so any edit drops them."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._document, self._list = window, window.document, window.problems
        self._open: Finding | None = None
        self._fixes: dict[Finding, Fix] = {}
        self._previewed: Fix | None = None
        self._search = Latest[list[Fix]](self, "Trying fixes…", self._offer)
        self._list.chosen.connect(self._choose)
        self._list.offer_chosen.connect(self._preview)
        self._list.offer_taken.connect(self._take)
        self._document.changed.connect(self._close)
        window.stage.changed.connect(self._follow_stage)

    @property
    def has_problems(self) -> bool:
        return bool(self._list.findings)

    def selected_problem(self) -> Finding | None:
        review = self._window.reviewer.latest
        current = review is not None and review.plan is self._document.plan
        return finding_about(review, self._document.selection) if review and current else None

    def open_selected(self) -> None:
        if finding := self.selected_problem():
            self._go_to(finding)

    def step(self, by: int) -> None:
        findings = self._list.findings
        at = findings.index(self._open) + by if self._open in findings else min(by, 0)
        self._go_to(findings[at % len(findings)])

    def shut_down(self) -> None:
        self._close()
        self._search.background.abandon()

    def _go_to(self, finding: Finding) -> None:
        self._window.show_problems()
        self._list.choose(finding)

    def _choose(self, finding: Finding) -> None:
        if self._previewed:
            self._window.board.end_preview()
        if finding == self._open:
            return
        self._close()
        if finding.problem is None or self._list.plan is not self._document.plan:
            return
        self._open, problem = finding, finding.problem
        self._list.show_under(finding, [], "Trying fixes…")
        self._search.ask(lambda plan: fixes_for(plan, problem, lambda: self._open is not finding), self._document.plan)

    def _offer(self, fixes: list[Fix]) -> None:
        if self._open is not None:
            self._fixes = {_row(self._open, self._document.plan, fix): fix for fix in fixes}
            remark = "Click a fix to see it. Enter applies it." if fixes else "No fix was found for this one alone."
            self._list.show_under(self._open, list(self._fixes), remark)

    def _preview(self, row: Finding) -> None:
        if (fix := self._fixes.get(row)) is None:
            return
        self._previewed, self._list.held = fix, True
        board, button = self._window.board, ("Apply", partial(self._take, row))
        board.preview(fix.plan, self._document.plan, title=f"“{fix.words}”", button=button)
        board.reveal(row.tasks, row.span, row.resource)

    def _take(self, row: Finding) -> None:
        if fix := self._fixes.get(row):
            self._list.held = False
            self._document.apply(fix.words, fix.plan)
            self._window.status.say(f"{fix.words}. {fix.cost}")

    def _follow_stage(self) -> None:
        """The list stays as it is while one of its fixes is on the board, and no other preview has fixes."""
        preview = self._window.stage.preview
        if self._previewed and (preview is None or preview.plan is not self._previewed.plan):
            self._previewed, self._list.held = None, False
            self._list.leave_offer()
        if preview is not None and self._previewed is None:
            self._close()

    def _close(self) -> None:
        self._open, self._fixes = None, {}
        self._search.forget()
        self._list.show_under(None, [])


def _row(problem: Finding, plan: Plan, fix: Fix) -> Finding:
    """It is about the place to which the fix takes its first task, or else about that of the problem."""
    moved = [new for task in fix.tasks if (new := fix.plan.schedule.get(task)) and new != plan.schedule.get(task)]
    first = min(moved, key=lambda placement: placement.start, default=None)
    span = (first.start, first.end) if first else problem.span
    old = plan.schedule.get(first.task) if first else None
    taken = sorted(first.resources - (old.resources if old else frozenset())) if first else []
    return Finding(f"{fix.words}\n{fix.cost}", fix.tasks, span, taken[0] if taken else problem.resource, len(fix.words))
