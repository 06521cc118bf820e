"""The unplaced tasks, in the order in which they would be taken on."""

from PySide6.QtCore import QAbstractListModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from planner.domain import wording
from planner.domain.model import TaskId, by_arrival
from planner.domain.plan import Plan
from planner.ui import text

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_NO_PARENT = QModelIndex()


class Waiting(QAbstractListModel):
    """Job by job as they arrive. Only the tasks in sight are ever put into words."""

    def __init__(self, plan: Plan, parent: QObject) -> None:
        super().__init__(parent)
        self.plan, self.total = plan, 0
        self.tasks: list[TaskId] = []
        self.row_of: dict[TaskId, int] = {}

    def show(self, plan: Plan, search: str) -> None:
        """Those that have every word of the search in their own name, their job's or their needs."""
        self.plan, self.total = plan, len(plan.task) - len(plan.schedule)
        jobs = by_arrival(plan.jobs) if self.total else ()
        tasks = [task.id for job in jobs for task in job.tasks if task.id not in plan.schedule]
        if words := search.casefold().split():
            tasks = [task for task in tasks if all(map(self._searched(task).__contains__, words))]
        if tasks != self.tasks:
            self.beginResetModel()
            self.tasks, self.row_of = tasks, {task: row for row, task in enumerate(tasks)}
            self.endResetModel()

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.tasks)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> str | None:
        task = self.tasks[index.row()]
        if role in (_Role.DisplayRole, _Role.AccessibleTextRole):
            return f"{wording.task_name(self.plan, task)}, {self.takes(task)}"
        return text.tooltip(self._lines(task)) if role == _Role.ToolTipRole else None

    def takes(self, task: TaskId) -> str:
        return wording.duration(min(mode.duration for mode in self.plan.task[task].modes))

    def _needs(self, task: TaskId) -> list[str]:
        needs = self.plan.task[task].modes[0].needs
        return [f"{need.count} × " * (need.count > 1) + wording.skill_name(self.plan, need.skill) for need in needs]

    def _searched(self, task: TaskId) -> str:
        return " ".join(
            [wording.task_label(self.plan, task), self.plan.job_of[task].label, *self._needs(task)]
        ).casefold()

    def _lines(self, task: TaskId) -> list[str]:
        plan, job, needs = self.plan, self.plan.job_of[task], self._needs(task)
        lines = [wording.task_name(plan, task), self.takes(task) + f", needs {', '.join(needs)}" * bool(needs)]
        lines.append(f"Arrives {wording.when(plan, job.release)}")
        lines += [] if job.due is None else [f"Due {wording.when(plan, job.due)}"]
        return lines + [f"Waits for {wording.task_name(plan, link.before)}" for link in plan.links_into[task][:3]]
