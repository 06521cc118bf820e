"""The skills that the work needs and the workshop lacks, and a quick way to add who or what has them."""

import re
from collections import Counter
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QScrollArea,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from planner.domain import limits, wording
from planner.domain.model import Kind, Resource
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.setup import resources
from planner.ui import text
from planner.ui.document import Document
from planner.ui.editors.workshop.resources import filled, usual_calendar

_MOST_ROWS = 40
_SOUNDS_LIKE = {
    Kind.MACHINE: {"machine", "lathe", "crane", "press", "drop", "jack", "jacks", "rig", "bench"},
    Kind.TRACK: {"track", "road", "pit", "bay", "lift", "roof", "shed", "siding", "platform", "wash"},
}
_ABOUT = (
    "The work needs these, and the workshop has too few. Say how many more you have of each. "
    "Their names, shifts and other skills can be changed afterwards."
)


def lacking(plan: Plan) -> dict[str, int]:
    """For each skill, how many more must have it for every unplaced task to have enough in one of its ways."""
    found: Counter[str] = Counter()
    for ways in dict.fromkeys(task.modes for task in plan.task.values() if task.id not in plan.schedule):
        short: list[Counter[str]] = []
        for way in ways:
            asked: Counter[str] = Counter()
            for need in way.needs:
                asked[need.skill] += need.count
            short.append(asked - Counter({skill: len(plan.with_skill(skill)) for skill in asked}))
        nearest = min(short, key=lambda one: one.total())
        found |= nearest
    return {skill: count for skill, count in found.items() if skill not in plan.resource}


def _likely_kind(plan: Plan, skill: str) -> Kind:
    if holders := [resource for resource in plan.resources if resource.has(skill)]:
        return holders[0].kind
    words = re.findall(r"\w+", skill.casefold())
    return next((kind for kind, telling in _SOUNDS_LIKE.items() if not telling.isdisjoint(words)), Kind.MECHANIC)


class LackingDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self._document = document
        self.setWindowTitle("Add what is missing")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.rows: dict[str, tuple[QSpinBox, QComboBox]] = {}
        grid = QGridLayout(table := QWidget())
        for place, heading in enumerate(("Skill", "How many", "Kind")):
            grid.addWidget(text.label(heading, role="muted"), 0, place)
        for skill, count in list(lacking(document.plan).items())[:_MOST_ROWS]:
            self._add_row(grid, skill, count)
        grid.setColumnStretch(0, 1)
        grid.setRowStretch(grid.rowCount(), 1)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        scroll.setWidget(table)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.mistake = text.label(role="mistake", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Add", QDialogButtonBox.ButtonRole.AcceptRole).setProperty("role", "primary")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (text.label(_ABOUT, wrap=True), scroll, self.mistake, buttons):
            column.addWidget(widget)
        self.mistake.hide()
        self.resize(460, min(table.sizeHint().height(), 420) + 130)

    def accept(self) -> None:
        plan = before = self._document.plan
        try:
            for skill, (count, kind) in self.rows.items():
                plan = _with_holders(plan, skill, Kind(kind.currentData()), count.value())
        except RefusedError as refusal:
            self.mistake.setText(str(refusal))
            return self.mistake.show()
        self._document.apply(f"Add {wording.counted(len(plan.resources) - len(before.resources), 'resource')}", plan)
        super().accept()

    def _add_row(self, grid: QGridLayout, skill: str, count: int) -> None:
        number = text.named(QSpinBox(maximum=max(limits.CREW, count), value=count), f"How many with {skill}")
        kinds = text.named(QComboBox(), f"Kind with {skill}")
        for kind in Kind:
            kinds.addItem(kind.title(), kind.value)
        kinds.setCurrentText(_likely_kind(self._document.plan, skill).title())
        self.rows[skill] = number, kinds
        for place, widget in enumerate((text.label(skill), number, kinds)):
            grid.addWidget(widget, len(self.rows), place)


def _with_holders(plan: Plan, skill: str, kind: Kind, count: int) -> Plan:
    if not count:
        return plan
    plan, like = filled(plan, Resource("", kind), {"calendar": usual_calendar(plan, kind)})
    return resources.add_several(plan, replace(like, name=wording.capitalised(skill), skills=(skill,)), count)
