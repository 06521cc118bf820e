"""The commands for recording, for the one action table."""

from collections.abc import Callable
from operator import attrgetter

from planner.domain.plan import Plan
from planner.domain.spans import merge
from planner.ui.actions import Action
from planner.ui.recording import progress_forms, resource_forms, visit_forms, work_forms
from planner.ui.recording.spot import Dialog


def _action(id: str, text: str, dialog: Dialog, needs: Callable[[Plan], object], *keys: str) -> Action:
    return Action(id, text, lambda w: w.recorder.open(dialog), keys, enabled=lambda w: bool(needs(w.document.plan)))


def _has_outages(plan: Plan) -> bool:
    return any(merge(resource.down) for resource in plan.resources)


def _has_started_work(plan: Plan) -> bool:
    """Asked after every edit and selection, so without a call for each of 30,000 tasks."""
    return min(map(attrgetter("start"), plan.schedule.values()), default=plan.now) < plan.now


ACTIONS: list[Action | None] = [
    _action("move-now", "Move &now…", progress_forms.new_now, lambda plan: True, "Shift+N"),
    None,
    _action("outage", "&Breakdown or absence…", resource_forms.outage, lambda plan: plan.resources, "B"),
    _action("change-outage", "Bac&k earlier or later…", resource_forms.changed_outage, _has_outages),
    _action("remove-outage", "Re&move an outage…", resource_forms.removed_outage, _has_outages),
    None,
    _action("overrun", "&Overrun or early end…", progress_forms.overrun, lambda plan: plan.task, "O"),
    _action("started", "Work &started…", progress_forms.started, lambda plan: plan.schedule, "S"),
    _action("not-started", "&Work not started…", progress_forms.not_started, _has_started_work),
    _action("done", "Work &done…", progress_forms.done, lambda plan: plan.schedule, "D"),
    None,
    _action("arrival", "&Late or early arrival…", visit_forms.late_arrival, lambda plan: plan.jobs, "L"),
    _action("cancellation", "&Cancellation…", visit_forms.cancellation, lambda plan: plan.jobs),
    _action("exchange", "E&xchange of jobs…", visit_forms.exchange, lambda plan: plan.jobs),
    _action("leftover", "Le&ftover work…", visit_forms.leftover_work, lambda plan: plan.task),
    None,
    _action("extra-job", "Extra &job…", work_forms.extra_job, lambda plan: True),
    _action("extra-task", "Extra t&ask…", work_forms.extra_task, lambda plan: plan.jobs),
    _action("extra-resource", "Extra &resource…", resource_forms.extra_resource, lambda plan: plan.resources),
]
