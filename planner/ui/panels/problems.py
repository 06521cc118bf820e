"""The list of conflicts, late jobs and unplaced tasks."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QItemSelectionModel, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from planner.domain.plan import Plan
from planner.ui.optimising.optimiser import Optimiser
from planner.ui.panels.findings import CONCERNS, Finding, Section, sections
from planner.ui.panels.sentences import NESTED, SentenceList
from planner.ui.review import Reviewer
from planner.ui.theme import Theme

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_FINE = Section("fine", "No problems", [], "Every task is placed, nothing is late and nothing conflicts.")


class ProblemList(SentenceList):
    """One finding at a time has offers listed under it."""

    offer_chosen = Signal(object)  # a `Finding`, like `chosen`
    offer_taken = Signal(object)

    def __init__(self, reviewer: Reviewer, optimiser: Optimiser, theme: Theme) -> None:
        super().__init__("Problems", theme)
        self._reviewer, self._optimiser = reviewer, optimiser
        self.plan: Plan | None = None  # that the list is about
        self.held = False  # while an offer is previewed, the list goes on showing the plan that it would change
        self._under: tuple[Finding | None, list[Finding], str] = (None, [], "")
        self._pressed = self._postponed = False
        reviewer.changed.connect(self._follow_review)
        optimiser.ended.connect(self._refresh)
        self.itemDoubleClicked.connect(self._take)

    @property
    def findings(self) -> list[Finding]:
        return [finding for section in self._sections for finding in section.findings]

    def choose(self, finding: Finding) -> None:
        """Go to a finding, though its section be folded, or too long to have listed it."""
        finding = next((listed for listed in self.findings if listed.problem == finding.problem), finding)
        if finding not in self._rows:
            concern = CONCERNS[type(finding.problem)]
            self._folded.discard(concern)
            self.show_sections(
                s._replace(findings=[finding, *s.findings]) if s.concern == concern and finding not in s.findings else s
                for s in self._sections
            )
        self.setFocus()
        self.setCurrentRow(self._rows.index(finding), QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._choose()

    def show_under(self, finding: Finding | None, offers: list[Finding], remark: str = "") -> None:
        """Rows do not shift under a mouse button that is down, as that would choose another."""
        self._under, self._postponed = (finding, offers, remark), self._pressed
        if self._postponed:
            return
        with QSignalBlocker(self):
            for row in reversed([row for row in range(self.count()) if self.item(row).data(NESTED)]):
                self.takeItem(row)
                del self._rows[row]
            if finding is not None and finding in self._rows:
                at = self._rows.index(finding)
                entries: list[Finding | str] = [*offers, remark]
                for row, entry in enumerate(entries, at + 1):
                    self._insert(row, entry, nested=True)
                self.scrollToItem(self.item(at + len(entries)))
                self.scrollToItem(self.item(at))

    def leave_offer(self) -> None:
        """Back to the finding that the selected offer is for."""
        if self._on_offer() and self._under[0] in self._rows:
            with QSignalBlocker(self):
                self.setCurrentRow(self._rows.index(self._under[0]))

    def show_sections(self, sections: Iterable[Section]) -> None:
        super().show_sections(sections)
        self.show_under(*self._under)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() in _ENTER and self._on_offer():
            event.accept()  # before any shortcut has it
            if event.type() == QEvent.Type.KeyPress:
                self._take()
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = True
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._pressed = False
        if self._postponed:
            self.show_under(*self._under)

    def _on_offer(self) -> bool:
        return self._selected() is not None and any(item.data(NESTED) for item in self.selectedItems())

    def _choose(self) -> None:
        if finding := self._selected():
            (self.offer_chosen if self._on_offer() else self.chosen).emit(finding)

    def _take(self) -> None:
        if self._on_offer():
            self.offer_taken.emit(self._selected())

    def _follow_review(self) -> None:
        review = self._reviewer.latest
        if review is None or review.plan is not self.plan:
            self._refresh()

    def _refresh(self) -> None:
        if not self.held:
            review = self._reviewer.latest
            self.plan = review.plan if review else None
            found = (list(sections(review, self._optimiser.reasons(review.plan))) or [_FINE]) if review else []
            self.show_sections(found)
