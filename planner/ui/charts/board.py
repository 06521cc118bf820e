"""The charts together: on one time axis, with one selection, stacked or side by side."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint, QRect, Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from planner.domain.model import ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Span
from planner.ui import text
from planner.ui.charts import scrolling
from planner.ui.charts.arrangement import Arrangement
from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.colours import ColourBy, colours_of
from planner.ui.charts.comparison import compare
from planner.ui.charts.frame import Marks, trouble_in
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import Group, View
from planner.ui.charts.lens import Lens
from planner.ui.charts.note import Note
from planner.ui.charts.pane import Pane
from planner.ui.charts.plot import Plot
from planner.ui.charts.stack import Stack
from planner.ui.review import Reviewer
from planner.ui.spacetime.plot import GraphPlot
from planner.ui.stage import Preview, Stage
from planner.ui.theme import Theme
from planner.ui.tools.changes.change import Proposal


class Board(QWidget):
    menu_wanted = Signal(object, int, QPoint)
    preview_changed = Signal()  # a preview began, ended or gave way to another

    axis: TimeAxis
    lens: Lens
    arrangement: Arrangement

    def __init__(self, stage: Stage, reviewer: Reviewer, theme: Theme) -> None:
        super().__init__()
        document, ink = stage.document, Ink(theme)
        self._stage, self._document, self._reviewer = stage, document, reviewer
        self._shown_preview: Preview | None = None
        self.marks = Marks()
        self._homed_on_a_schedule = self._settled = False
        self._coloured: object = None  # the jobs that the colours were worked out for
        self.axis = TimeAxis(self)
        self.lens: Lens = Lens(self)
        kinds = {view: GraphPlot if view is View.SPACE_TIME else Plot for view in View}
        self.panes = {view: Pane(view, stage, self.axis, ink, self, kind) for view, kind in kinds.items()}
        self.arrangement = Arrangement(self.panes)
        self._nothing = text.label("This plan has no jobs and no resources.", role="muted")
        self._nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._time_bar = scrolling.TimeBar(self.axis)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        self._stack = Stack()
        self._stack.addWidget(self.arrangement)
        self._stack.addWidget(self._nothing)
        self._stack.setStretchFactor(0, 1)
        self._stack.setStretchFactor(1, 1)
        column.addWidget(self._stack, 1)
        column.addWidget(self._time_bar)
        self.note = Note(self)
        self._settling = QTimer(
            self, singleShot=True, interval=0
        )  # sizes are final only once banners have come or gone
        self._settling.timeout.connect(self._settle)

        for view, pane in self.panes.items():
            pane.menu_wanted.connect(self.menu_wanted)
            pane.group_clicked.connect(partial(self._toggle_group, view))
            pane.plot.proposed.connect(self._show_proposal)
            pane.plot.reframed.connect(self._measure)
        self.axis.panned.connect(partial(scrolling.follow_time, self.panes[View.JOBS].plot))
        self.lens.outlined.connect(self._show_outline)
        self.lens.recoloured.connect(self._show_colours)
        self.lens.searched.connect(lambda: self._mark(replace(self.marks, matches=self.lens.matches)))
        document.opened.connect(self._start_afresh)
        stage.changed.connect(self._show_plan)
        document.selection_changed.connect(self._show_selection)
        reviewer.changed.connect(self._show_conflicts)

    @property
    def previewed(self) -> Plan | None:
        return self._stage.preview.plan if self._stage.preview else None

    def preview(
        self,
        plan: Plan,
        ghosts_of: Plan | None = None,
        *,
        title: str = "another plan",
        button: tuple[str, Callable[[], object]] | None = None,
    ) -> None:
        """Show a plan read-only, until the next edit or Esc. The banner says "Preview of `title`", and has `button`."""
        self._stage.show(Preview(plan, ghosts_of, title, button))

    def end_preview(self) -> None:
        self._stage.show(None)

    def add_lane(self, lane: QWidget) -> None:
        """Put a pane under the charts. Its `contentsRect()` is kept in line with their plotting area.

        So a minute is at `contentsRect().left() + axis.scale.x(minute)`, and the margin to the left is for its names.
        """
        self._stack.add_lane(lane)
        self._measure()

    def highlight(self, tasks: Iterable[TaskId] = (), resources: Iterable[ResourceId] = ()) -> None:
        """Make a chain of causes stand out, until the next call. With nothing, clear it."""
        self._mark(replace(self.marks, highlighted=frozenset(tasks), highlighted_resources=frozenset(resources)))

    def escape(self) -> None:
        """Give up the drag; or, if there is none, the preview and the selection."""
        if not any(pane.plot.abort() for pane in self.panes.values()):
            self.end_preview()
            self._document.select(())

    def go_home(self) -> None:
        """Show the time around now, and the jobs that are in then."""
        self.axis.go_home(self._stage.plan)
        scrolling.to_busy_jobs(self.panes[View.JOBS].plot)

    def reveal_now(self) -> None:
        """If now is out of view, scroll to it, with the room given to the time and the jobs ahead."""
        now, axis = self._stage.plan.now, self.axis
        if not 0 <= now - axis.scale.left <= axis.minutes:
            self._time_bar.scroll_to(round(now - axis.minutes / 8))
            scrolling.to_busy_jobs(self.panes[View.JOBS].plot)

    def reveal(self, tasks: Iterable[TaskId], span: Span, resource: ResourceId | None = None) -> None:
        """Select tasks, and scroll to a time and to their rows: to that of `resource` where there is a choice."""
        self._document.select(task for task in tasks if task in self._document.plan.task)
        self.axis.reveal(span)
        charts = [self.panes[view].plot.chart for view in self.arrangement.shown]
        self.lens.fold_groups(scrolling.groups_to_open(charts, self._document.selection, resource), False)
        self._reveal_selection(anywhere=True)
        for view, pane in self.panes.items():
            if view is not View.JOBS and resource in pane.plot.chart.row_index:
                pane.plot.reveal([pane.plot.chart.row_index[resource or ""]])

    def showEvent(self, event: QShowEvent) -> None:
        if not self._settled:  # coming back from another page keeps the view
            self._settling.start()

    def _settle(self) -> None:
        self._settled = self.isVisible()
        self.arrangement.share_height()
        self.go_home()

    def _start_afresh(self) -> None:
        self._homed_on_a_schedule = False
        self.lens.forget_plan()
        self.highlight()
        for pane in self.panes.values():
            pane.plot.rows_bar.setValue(0)
        self._show_plan()
        self.arrangement.rearrange()
        self._settling.start()

    def _show_plan(self) -> None:
        plan = self._stage.plan
        self._lay_out()
        if plan.jobs is not self._coloured or self.lens.colour_by is ColourBy.LATENESS:
            self._show_colours()
        self.axis.cover(plan)
        self.arrangement.follow_plan()
        self.arrangement.setVisible(bool(self.arrangement.shown))
        self._nothing.setVisible(not self.arrangement.shown)
        if plan.schedule and not self._homed_on_a_schedule:
            self._homed_on_a_schedule = True
            if len(plan.schedule) > 1:  # a first task that is dropped by hand stays under the hand
                self._settling.start()
        if (preview := self._stage.preview) is not self._shown_preview:
            self._shown_preview, other = preview, preview.ghosts_of if preview else None
            self._mark(replace(self.marks, comparison=compare(plan, other) if other else None))
            self.preview_changed.emit()

    def _lay_out(self) -> None:
        for pane in self.panes.values():
            pane.plot.outline = self.lens.outline
            pane.plot.show_plan()

    def _show_outline(self) -> None:
        self._lay_out()
        self.arrangement.follow_rows()

    def _show_colours(self) -> None:
        self._coloured = self._stage.plan.jobs
        self._mark(replace(self.marks, colours=colours_of(self._stage.plan, self.lens.colour_by)))

    def _toggle_group(self, view: View, group: Group) -> None:
        self.lens.fold_groups([(view, group)], not group.folded)

    def _measure(self) -> None:
        if not self.arrangement.shown:
            return
        plot = self.panes[self.arrangement.shown[0]].plot
        if plot.width() != self.axis.width:
            self.axis.resize(plot.width())
        for lane in self._stack.lanes:
            lane.setContentsMargins(plot.x(), 0, max(self.width() - plot.x() - plot.width(), 0), 0)

    def _mark(self, marks: Marks) -> None:
        self.marks = marks
        for pane in self.panes.values():
            pane.plot.show_marks(marks)

    def _show_selection(self) -> None:
        self._mark(replace(self.marks, selected=self._document.selection))
        if len(self._document.selection) == 1:
            self._reveal_selection(anywhere=False)

    def _reveal_selection(self, *, anywhere: bool) -> None:
        """The chart under the pointer stays still, unless `anywhere`."""
        for pane in self.panes.values():
            if anywhere or not (pane.plot.hasFocus() or pane.underMouse()):
                pane.plot.reveal(scrolling.rows_with(pane.plot.chart, self._document.selection))

    def _show_conflicts(self) -> None:
        review = self._reviewer.latest
        self._mark(replace(self.marks, trouble=trouble_in(review.conflicts if review else [])))

    def _show_proposal(self, proposal: Proposal | None, around: QRect) -> None:
        ghosts, conflicts = (proposal.placements, proposal.conflicts) if proposal else ((), [])
        if ghosts is not self.marks.ghosts:
            self._mark(replace(self.marks, ghosts=ghosts, ghost_trouble=trouble_in(conflicts)))
        if proposal:
            self.note.say(proposal.lines, around, warning=bool(conflicts))
        else:
            self.note.hide()
