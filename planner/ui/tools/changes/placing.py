"""Putting a task from the backlog on the schedule."""

from collections.abc import Collection
from functools import cached_property

from planner.domain import slots, wording
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, merge, subtract
from planner.ui.tools.changes.change import Change, Fit, Sketch, fit_of, with_whom


class Place(Change):
    """The hand chooses the time and perhaps one resource. Free ones are found for the other needs."""

    verb = "Place"
    changes_row = True

    def __init__(self, plan: Plan, task: TaskId) -> None:
        super().__init__(plan, frozenset([task]), wording.task_name(plan, task))
        self.task = task
        self.anchor = max(plan.free_from, plan.job_of[task].release)
        modes = plan.task[task].modes
        mode = min(range(len(modes)), key=lambda index: modes[index].duration)
        self._quickest = Placement(task, 0, modes[mode].duration, mode=mode)
        self.lead_length = self._quickest.end

    @cached_property
    def eligible(self) -> Collection[ResourceId]:
        return set(slots.eligible(self.plan, self.task))

    def reach(self) -> tuple[int, ...]:
        return 0, self._quickest.end

    def sketch(self, minute: Minute, resource: ResourceId | None, within: Span | None = None) -> Sketch:
        plan = self.plan
        placement = slots.place_at(plan, self.task, max(minute, plan.now), resource)
        remarks = with_whom(plan, placement)
        if resource is not None and resource not in placement.resources:
            remarks.append(f"It has no use for {plan.resource[resource].label}.")
        return Sketch([placement], remarks + ["Work cannot start before now."] * (minute < plan.now))

    def fit(self, resource: ResourceId | None, span: Span) -> Fit:
        """A mechanic may only begin the work and hand it over, so the room is cut to the row's own free time."""
        plan = self.plan
        fit = fit_of(plan, slots.open_starts(plan, self.task, span, resource), self._quickest)
        if resource is None:
            return fit
        away = subtract([span], plan.available(plan.resource[resource], *span))
        taken = [hold[:2] for hold in Occupancy.of(plan).holding(resource, *span)]
        return fit._replace(room=subtract(merge(fit.room), merge(away + taken)))
