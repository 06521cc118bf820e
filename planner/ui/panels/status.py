"""The line at the foot of the window: what just happened, what is selected, and what is being worked on."""

from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar

from planner.domain import wording
from planner.ui import phrases, text
from planner.ui.charts.comparison import place
from planner.ui.stage import Stage
from planner.ui.threads.background import Background
from planner.ui.threads.worker import Worker

_MESSAGE_MILLISECONDS = 12_000
_STEPS = 120
_HINT = "Drag a task to move it, or its job with Shift. Ctrl and the wheel zoom. F1 lists the keys."
_LINE_HINT = "Drag a train, or click it and drag one departure. Right-click a block to close it. F1 lists the keys."
_UNPLANNED_HINT = "Optimise plans the work, or drag a task from the backlog. F1 lists the keys."
_READING_HINT = "Click a task to see its details. Ctrl and the wheel zoom. F1 lists the keys."
_PREVIEW_HINT = "A preview cannot be edited. Click a task to see where it was."


class StatusLine(QStatusBar):
    def __init__(self, stage: Stage, solver: Worker, *workers: Background) -> None:
        super().__init__(sizeGripEnabled=False)
        self._stage, self._solver, self._workers = stage, solver, workers
        self._on_board, self._awaited = False, ""
        self._selection, self._doing = text.label(role="muted"), text.label()
        self._selection.setContentsMargins(4, 0, 0, 0)
        self._selection.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._bar = text.named(QProgressBar(textVisible=False), "Progress")
        self._bar.setFixedWidth(120)
        self.addWidget(self._selection, 1)
        self.addPermanentWidget(self._doing)
        self.addPermanentWidget(self._bar)
        stage.changed.connect(self._show_selection)
        stage.document.selection_changed.connect(self._show_selection)
        solver.changed.connect(self._show_work)
        solver.ticked.connect(self._show_time_used)
        for worker in workers:
            worker.changed.connect(self._show_work)
            worker.progressed.connect(self._show_progress)
        self._show_work()

    def say(self, message: str) -> None:
        self.showMessage(message, _MESSAGE_MILLISECONDS)

    def wait_for(self, what: str) -> None:
        """Show that something is being worked out, until this is called with nothing."""
        self._awaited = what
        self._show_work()

    def follow_page(self, on_board: bool) -> None:
        """The selection and the hints are about the charts."""
        self._on_board = on_board
        self._show_selection()

    def _show_selection(self) -> None:
        plan, tasks = self._stage.plan, list(self._stage.document.selection)
        self.clearMessage()
        if not self._on_board:
            self._selection.clear()
        elif len(tasks) == 1 and tasks[0] in plan.schedule:
            lines, preview = phrases.task_lines(plan, tasks[0]), self._stage.preview
            other = preview.ghosts_of if preview else None
            if other and place(other.schedule.get(tasks[0])) != place(plan.schedule[tasks[0]]):
                lines.insert(2, phrases.old_place(other, tasks[0]))  # early, as a long line is cut off
            self._selection.setText("  ·  ".join(lines))
        else:
            usual = _LINE_HINT if plan.has_line else _HINT
            hint = _READING_HINT if self._stage.document.refusal else usual if plan.schedule else _UNPLANNED_HINT
            hint = _PREVIEW_HINT if self._stage.preview else hint
            job = plan.job_of.get(tasks[0]) if tasks else None
            whose = f" on {job.label}" if job and all(plan.job_of.get(task) is job for task in tasks) else ""
            self._selection.setText(
                f"{wording.counted(len(tasks), 'task')}{whose} selected" if tasks else hint if plan.task else ""
            )

    def _show_work(self) -> None:
        solving = "Stopping…" if self._solver.busy and self._solver.stopped else self._solver.doing
        doing = self._awaited or solving or next((worker.doing for worker in self._workers if worker.doing), "")
        self._doing.setText(doing)
        self._bar.setRange(0, 0)
        self._bar.setVisible(bool(doing))
        self._show_time_used()

    def _show_time_used(self) -> None:
        if (share := self._solver.time_used) is not None:
            self._show_progress(round(share * _STEPS), _STEPS)

    def _show_progress(self, done: int, total: int) -> None:
        self._bar.setRange(0, total)
        self._bar.setValue(done)
