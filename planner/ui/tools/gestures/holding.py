"""A change on the screen, from the first ghost to the undo step."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QPoint, QRect

from planner.domain import wording
from planner.domain.model import ResourceId
from planner.domain.pushing import MOST, PREVIEW
from planner.domain.spans import Minute
from planner.ui.charts.layout import View
from planner.ui.tools.changes.change import Change, Proposal
from planner.ui.tools.changes.placing import Place
from planner.ui.tools.gestures.guide import Guide
from planner.ui.tools.orders import Outcome

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot
    from planner.ui.tools.toolbox import Toolbox

_FEW = 40  # tasks that are checked at every step; more wait until the hand rests
_MANY = 1200  # and more than these are only checked after the drop
_GAP = 10  # pixels between the ghost and the note
_NOTE_HEIGHT = 120
_RESTING = 3  # calls of `linger`
_EFFORT_IN_MOTION, _EFFORT_AT_REST = PREVIEW // 3, 8 * PREVIEW


class Aim(NamedTuple):
    minute: Minute
    resource: ResourceId | None
    pushing: bool


class Holding:
    """What is dropped is what the ghosts show, with those added that were out of view or too many to preview."""

    def __init__(self, tools: Toolbox, change: Change, hint: str = "") -> None:
        self.change, self.guide = change, Guide(change)
        self.aim: Aim | None = None
        self.proposal = Proposal((), [], [])
        self._tools, self._hint = tools, [hint] * bool(hint)
        self._still, self._around = 0, QRect()
        self._unseen = False  # the guide has found times that may not be painted yet

    def aim_at(self, plot: Plot, minute: Minute, resource: ResourceId | None) -> None:
        if (aim := Aim(minute, resource, self._tools.pushing)) == self.aim:
            return
        self.aim, self._still, change = aim, 0, self.change
        if len(change.tasks) <= _FEW:
            self.proposal = self._examined(aim, _EFFORT_IN_MOTION)
            return
        placements, remarks = change.sketch(minute, resource, plot.frame.span)
        by = max(minute, change.plan.now) - change.anchor
        heading = f"{wording.counted(len(change.tasks), 'task')}, {wording.duration(abs(by))} "
        lines = [heading + ("earlier" if by < 0 else "later")] * bool(placements) + remarks
        self.proposal = Proposal(tuple(placements), [], lines, whole=False)

    def let_go_of_aim(self, lines: list[str]) -> None:
        """The hand is somewhere that takes no work."""
        self.aim, self.proposal = None, Proposal((), [], lines)

    def show(self, plot: Plot, around: QRect) -> None:
        self._around, plot.document.mid_gesture = around, True
        plot.proposed.emit(self.proposal._replace(lines=self.proposal.lines + self._hint), self._widened(plot, around))

    def linger(self, plot: Plot) -> None:
        tools, self._still = self._tools, self._still + 1
        others = [other for other in tools.plots if other is not plot] if isinstance(self.change, Place) else []
        self._unseen |= self.guide.work_out(chart.frame for chart in (plot, *others))
        if self._unseen and self._still > 1:  # while the hand moves, its next step paints them anyway
            self._unseen = False
            tools.repaint()
        if self.aim and self._still == _RESTING and not self.proposal.whole and len(self.change.tasks) <= _MANY:
            self.proposal = self._examined(self.aim, _EFFORT_AT_REST)
            self.show(plot, self._around)

    def drop(self) -> None:
        if (aim := self.aim) is None or not self.proposal.placements:
            return
        change = self.change
        if self.proposal.whole:
            self._tools.orders.attempt(lambda: self._outcome(self.proposal))
        elif not aim.pushing:
            placements = change.sketch(aim.minute, aim.resource).placements
            self._tools.orders.apply(self._outcome(Proposal(tuple(placements), [], [])))
        else:
            self._tools.orders.work_out(lambda _: self._outcome(self._examined(aim, MOST)))

    def clear(self, plot: Plot) -> None:
        plot.document.mid_gesture = False
        plot.proposed.emit(None, None)

    def _widened(self, plot: Plot, around: QRect) -> QRect:
        """To the width of the ghost in the hand: it shows in the other charts too, straight above and below.

        On a train graph, to that of the runs which the note would otherwise cover, with their clashes.
        """
        ghosts, chart = list(self.proposal.placements), plot.chart
        if chart.view is View.SPACE_TIME and chart.plan.has_line:
            top = plot.mapFromGlobal(around.bottomLeft()).y() + plot.frame.scroll
            covered = range(chart.index_at(top), chart.index_at(top + _NOTE_HEIGHT) + 1)
            few = ghosts if len(ghosts) <= _FEW else []
            ghosts = [ghost for ghost in few if any(row in covered for row in chart.rows_of(ghost))]
        else:
            ghosts = ghosts[:1] if len(self.change.tasks) == 1 else []
        if not ghosts:
            return around
        span = min(ghost.start for ghost in ghosts), max(ghost.end for ghost in ghosts)
        left, right = (min(max(round(x), 0), plot.width()) for x in plot.frame.across(*span))
        return QRect(plot.mapToGlobal(QPoint(left - _GAP, 0)).x(), around.y(), right - left + 2 * _GAP, around.height())

    def _examined(self, aim: Aim, effort: int) -> Proposal:
        change, sketch = self.change, self.change.sketch(aim.minute, aim.resource)
        return change.propose(change.mended(sketch, aim.resource), effort) if aim.pushing else change.propose(sketch, 0)

    def _outcome(self, proposal: Proposal) -> Outcome:
        change = self.change
        step, plan = f"{change.verb} {change.name}", change.result(proposal.placements)
        if not (followers := sum(placement.task not in change.tasks for placement in proposal.placements)):
            return Outcome(step, plan, self._tools.orders.advise_pinning() if change.verb == "Move" else "")
        others = wording.counted(followers, "other task")
        rest = "" if proposal.whole else " Still more is in the way: Mend (M) can sort that out."
        return Outcome(f"{step} and push {others}", plan, f"Pushed {others}.{rest}")
