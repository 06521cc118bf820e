"""Moving placed tasks in time, and from row to row."""

from collections.abc import Collection, Sequence
from functools import cached_property

from planner.domain import edits, slots, wording
from planner.domain.checker import check_alone
from planner.domain.model import Kind, Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, clip
from planner.ui.tools.changes.change import NO_FIT, Change, Fit, Proposal, Sketch, fit_of, with_whom

_MOST_FITTED = 25  # tasks for which the times that suit them all are worked out
_MOST_RESTAFFED = 12  # tasks that take free mechanics when moved together
_MOST_NAMED = 2


class Move(Change):
    """`lead` is the task in the hand, taken from the row of `resource` in a chart whose rows are `rows`.

    The others keep their distance from it, in time and in rows.
    """

    verb = "Move"

    def __init__(
        self,
        plan: Plan,
        tasks: frozenset[TaskId],
        name: str,
        lead: TaskId,
        resource: ResourceId | None = None,
        rows: Sequence[ResourceId] = (),
    ) -> None:
        super().__init__(plan, tasks, name)
        self._resource, self._rows = resource, rows
        self._row_of = {row: index for index, row in enumerate(rows)}
        placements = [plan.schedule[task] for task in sorted(tasks)]
        self._free = [p for p in placements if not p.pinned_time and not plan.has_started(p)]
        held = self._free or placements
        self._lead = next((placement for placement in held if placement.task == lead), held[0])
        self.anchor, self._end = min(p.start for p in held), max(p.end for p in held)
        self.lead_offset, self.lead_length = self._lead.start - self.anchor, self._lead.end - self._lead.start
        self.changes_row, self.changes_time = resource is not None, bool(self._free)

    @cached_property
    def eligible(self) -> Collection[ResourceId]:
        lead = self._lead
        if self._resource is None or self.plan.has_started(lead):
            return ()
        if lead.pinned_resources or self._resource not in lead.resources:
            return {self._resource}
        return set(slots.eligible(self.plan, lead.task, self._resource)) - (lead.resources - {self._resource})

    def reach(self) -> tuple[int, ...]:
        return 0, self._end - self.anchor

    def sketch(self, minute: Minute, resource: ResourceId | None, within: Span | None = None) -> Sketch:
        """Nothing goes before now, where it would count as started."""
        minutes = max(minute, self.plan.now) - self.anchor
        sketch = self._one(minutes, resource) if len(self.tasks) == 1 else self._several(minutes, resource, within)
        if minute < self.plan.now and self._free:
            sketch.remarks.append("Work cannot start before now.")
        return sketch

    def mended(self, sketch: Sketch, resource: ResourceId | None) -> Sketch:
        """One task that is taken into another shift gets the people of that shift, even if they are busy."""
        plan, (placements, remarks) = self.plan, sketch
        if len(self.tasks) > 1 or not placements or self._lead.pinned_resources or not check_alone(plan, placements[0]):
            return sketch
        new = slots.place_at(plan, self._lead.task, placements[0].start, resource)
        if check_alone(plan, new) or resource not in (None, *new.resources):
            return sketch
        return Sketch([new], [*with_whom(plan, new), *remarks])

    def propose(self, sketch: Sketch, effort: int) -> Proposal:
        """On a chart of jobs or tracks, say why a task has kept mechanics who cannot do it."""
        proposal, resources = super().propose(sketch, effort), self.plan.resource
        by_mechanic = self._resource is not None and resources[self._resource].kind is Kind.MECHANIC
        if len(self.tasks) > 1 or effort or by_mechanic:
            return proposal
        kinds = {resources[conflict.resource].kind for conflict in proposal.conflicts if conflict.resource}
        if kinds != {Kind.MECHANIC}:
            return proposal
        why = "Its resources are pinned." if self._lead.pinned_resources else "Too few others are free then."
        return proposal._replace(lines=[*proposal.lines, why])

    def fit(self, resource: ResourceId | None, span: Span) -> Fit:
        if not 0 < len(self._free) <= _MOST_FITTED:
            return NO_FIT
        if len(self.tasks) == 1:
            return self._fit_one(resource, span)
        placements = {p.task: p for p in self.sketch(self.anchor, resource).placements}
        lead = placements[self._lead.task]
        starts = [span]
        for old in self._free:
            gap = old.start - self._lead.start
            own = slots.fitting_starts(self.plan, placements[old.task], (span[0] + gap, span[1] + gap), placements)
            starts = [part for first, last in own for part in clip(starts, first - gap, last - gap)]
            if not starts:
                break
        return fit_of(self.plan, starts, lead, self.lead_offset)

    def _fit_one(self, resource: ResourceId | None, span: Span) -> Fit:
        """Where its own shift would pause it, other mechanics may not: the room then ends where a drop would."""
        lead = self._in_hand(resource)
        aims, room = fit_of(self.plan, slots.starts_with_free_mechanics(self.plan, lead, span, resource), lead)
        duration = self.plan.mode_of(lead).duration
        for index, (first, last) in enumerate(aims):
            if room[index][1] >= last + duration:
                room[index] = first, max((p.end for p in self.sketch(last - 1, resource).placements), default=last)
        return Fit(aims, room)

    def _one(self, minutes: int, resource: ResourceId | None) -> Sketch:
        plan, old = self.plan, self._lead
        if plan.has_started(old):
            return Sketch([], [f"{self.name} has started, so it cannot move."])
        if old.pinned_time and (old.pinned_resources or self._resource is None):
            return Sketch([], [f"{self.name} is pinned. Unpin it (U) to move it."])
        new, remarks = self._in_hand(resource), []
        if old.pinned_resources and self._resource is not None and resource not in (None, self._resource):
            remarks.append("Its resources are pinned. Unpin them (R) to change them.")
        if old.pinned_time and (minutes or new.start != old.start):
            remarks.append("Its time is pinned. Unpin it (T) to change that.")
            new = new if new.start == old.start else old
        elif minutes:
            new = edits.moved(plan, new, old.start + minutes)
        start = old.start if old.pinned_time else old.start + minutes
        if new != old or start != old.start:
            before, new = new, slots.with_free_mechanics(plan, new, start, resource)
            remarks = [*_exchange(plan, before, new), *remarks]
        if not old.pinned_time and new.start != old.start + minutes:
            remarks.append("It follows a shift, so it starts when that shift does.")
        return Sketch([new], remarks)

    def _in_hand(self, resource: ResourceId | None) -> Placement:
        """The lead in a row, at its old time."""
        if self._resource is None or resource is None or self._lead.pinned_resources:
            return self._lead
        return edits.reassigned(self.plan, self._lead, self._resource, resource)

    def _several(self, minutes: int, resource: ResourceId | None, within: Span | None) -> Sketch:
        plan, free = self.plan, self._free
        if not free:
            return Sketch([], ["All of these tasks are pinned or have started, so none can move."])
        fixed = len(self.tasks) - len(free)
        remarks = [f"Leaves {wording.counted(fixed, 'pinned or started task')} in place."] if fixed else []
        few = len(free) <= _MOST_RESTAFFED
        if within is not None and not few:
            free = [p for p in free if p.start + minutes <= within[1] and p.end + minutes >= within[0]] or free[:1]
        placements = free
        if rows := self._rows_down(resource):
            placements = [self._in_row(placement, rows) for placement in free]
            if kept := sum(placement.pinned_resources for placement in self._free):
                remarks.append(f"Leaves {wording.counted(kept, 'task')} on pinned resources.")
        if minutes:
            placements = [
                edits.moved(plan, new, old.start + minutes) for old, new in zip(free, placements, strict=True)
            ]
        if minutes and few:
            before, placements = placements, self._with_free_mechanics(placements, minutes, rows)
            if count := sum(old.resources != new.resources for old, new in zip(before, placements, strict=True)):
                remarks.append(f"Takes other mechanics, who are free then, for {wording.counted(count, 'task')}.")
        if waiting := sum(new.start != old.start + minutes for old, new in zip(free, placements, strict=True)):
            remarks.append(f"{wording.counted(waiting, 'task')} will wait for a shift to begin.")
        return Sketch(list(placements), remarks)

    def _with_free_mechanics(self, moved: list[Placement], minutes: int, rows: int) -> list[Placement]:
        """Each in turn, with the others in their new places. It keeps the resource of the row that it lands in."""
        plan = self.plan.with_placements(moved)
        for old in sorted(self._free, key=lambda placement: placement.start):
            home = self._homes.get(old.task) if self._resource is not None else None
            kept = None if home is None else self._rows[home + rows]
            new = slots.with_free_mechanics(plan, plan.schedule[old.task], old.start + minutes, kept)
            if new != plan.schedule[old.task]:
                plan = plan.with_placements([new])
        return [plan.schedule[placement.task] for placement in moved]

    @cached_property
    def _homes(self) -> dict[TaskId, int]:
        """The one row that each task leaves: the row in the hand if it is in that, and otherwise its first."""
        homes = {}
        for placement in self._free:
            rows = [self._row_of[use.resource] for use in placement.uses if use.resource in self._row_of]
            if rows and not placement.pinned_resources:
                held = self._row_of[self._resource or ""]
                homes[placement.task] = held if held in rows else min(rows)
        return homes

    def _rows_down(self, resource: ResourceId | None) -> int:
        """As far as the hand has gone, while all stay on the chart."""
        if self._resource is None or resource is None or resource == self._resource or not self._homes:
            return 0
        wanted, homes = self._row_of[resource] - self._row_of[self._resource], self._homes.values()
        return min(max(wanted, -min(homes)), len(self._rows) - 1 - max(homes))

    def _in_row(self, placement: Placement, rows: int) -> Placement:
        if (home := self._homes.get(placement.task)) is None:
            return placement
        return edits.reassigned(self.plan, placement, self._rows[home], self._rows[home + rows])


def _exchange(plan: Plan, old: Placement, new: Placement) -> list[str]:
    come, go = (
        sorted(plan.resource[key].label for key in one.resources - other.resources)
        for one, other in ((new, old), (old, new))
    )
    if len(come) > _MOST_NAMED:
        return [f"Takes {len(come)} other mechanics, who are free then."]
    instead = " as well" if not go else f" instead of {wording.listed(go)}" * (len(go) <= _MOST_NAMED)
    return [f"Takes {wording.listed(come)}{instead}."] if come else []
