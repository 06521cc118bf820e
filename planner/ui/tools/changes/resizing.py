"""Making a task longer or shorter, from either end."""

from collections.abc import Collection
from dataclasses import replace

from planner.domain import edits, wording
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.resizing import refitted, resized
from planner.domain.setup.tasks import change_task
from planner.domain.spans import Minute, Span, length
from planner.ui.tools.changes.change import NO_FIT, Change, Fit, Sketch

_SHORTEST = 5  # minutes, unless the task was shorter to begin with


class Resize(Change):
    """The other end stays where it is. `plan` is a draft, in which the task has the duration last sketched."""

    verb = "Resize"

    def __init__(self, plan: Plan, task: TaskId, *, at_start: bool) -> None:
        self._draft = edits.Draft(plan)
        super().__init__(self._draft.plan, frozenset([task]), wording.task_name(plan, task))
        self._given, self._old, self._at_start = plan, plan.schedule[task], at_start
        self._was = plan.mode_of(self._old).duration
        self.anchor = self._old.start if at_start else self._old.end
        self._refusal = self._why_not()
        self.changes_time = self._refusal is None

    def sketch(self, minute: Minute, resource: ResourceId | None, within: Span | None = None) -> Sketch:
        if self._refusal:
            return Sketch([], [self._refusal])
        given, old, least = self._given, self._old, min(_SHORTEST, self._was)
        if minute == self.anchor:
            self._draft.swap(given.task[old.task])
            return Sketch([old], [])
        if self._at_start:
            start = min(max(minute, given.now), old.end - least)
            if not (working := given.working(replace(old, start=start))):
                return Sketch([], ["No work would be left."])
            self._take(length(working))
            new = edits.started_at(old, working[0][0])
            return Sketch([new], ["Work cannot start before now."] * (minute < given.now))
        self._take(max(length(given.working(replace(old, end=max(minute, old.start)))), least))
        return Sketch([refitted(self.plan, old)], [])

    def fit(self, resource: ResourceId | None, span: Span) -> Fit:
        return NO_FIT

    def heading(self, placements: list[Placement]) -> str:
        duration = self.plan.mode_of(placements[0]).duration
        was = f", was {wording.duration(self._was)}" * (duration != self._was)
        return f"{super().heading(placements)} · {wording.duration(duration)}{was}"

    def result(self, placements: Collection[Placement]) -> Plan:
        return change_task(self._given, self.plan.task[self._old.task]).with_placements(placements)

    def _take(self, duration: int) -> None:
        self._draft.swap(resized(self._given.task[self._old.task], self._old.mode, duration))

    def _why_not(self) -> str | None:
        if self._given.has_started(self._old):
            return f"{self.name} has started. Record an overrun or an early end (O) instead."
        if self._was == 0:
            return f"{self.name} is a milestone, which takes no time."
        if self._at_start and self._old.pinned_time:
            return f"The time of {self.name} is pinned. Unpin it (T) to change its start."
        return None
