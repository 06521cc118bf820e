"""Making the past possible.

Whatever is planned before now counts as started, and no solver may move it. So started work must be free of clashes,
or the plan could never be mended: each task is believed up to the first minute at which it cannot have gone on.
"""

from collections.abc import Iterable
from dataclasses import replace

from planner.domain.checker import check
from planner.domain.conflicts import Conflict, Rule
from planner.domain.disruptions.relief import relievable
from planner.domain.disruptions.splitting import put_back, split, work_done
from planner.domain.model import Placement, TaskId
from planner.domain.occupancy import held
from planner.domain.plan import Plan
from planner.domain.refusal import validated
from planner.domain.resizing import refitted
from planner.domain.spans import Minute


def settled(plan: Plan) -> Plan:
    """The plan with its started work split or put back as far as is needed, and validated."""
    plan = plan.with_placements(refitted(plan, p) for p in _started(plan) if _is_misfit(plan, p))
    while conflicts := impossible(plan):
        changed: set[TaskId] = set()
        # A missed deadline counts only once both of its tasks are known to have started.
        for conflict in [c for c in conflicts if c.rule is not Rule.MAX_LAG] or conflicts:
            if changed.isdisjoint(conflict.tasks):  # or it may be gone: the next round will tell
                plan = _resolved(plan, conflict, changed)
    return validated(plan)


def settled_if_started(plan: Plan, changed: Iterable[TaskId]) -> Plan:
    """An edit of work that is still to come leaves the past alone, and spares looking at it."""
    placements = (plan.schedule[task] for task in changed if task in plan.schedule)
    return settled(plan) if any(map(plan.has_started, placements)) else plan


def impossible(plan: Plan) -> list[Conflict]:
    """The conflicts of started work that no solver could mend, in order of time."""
    conflicts = check(plan.with_schedule({placement.task: placement for placement in _started(plan)}))
    mendable = relievable(plan, conflicts)
    return [conflict for conflict in conflicts if conflict not in mendable and not _runs_ahead(plan, conflict)]


def _started(plan: Plan) -> list[Placement]:
    return [placement for placement in plan.schedule.values() if plan.has_started(placement)]


def _is_misfit(plan: Plan, placement: Placement) -> bool:
    """A file may give a task a new duration and leave its placement as it was."""
    return work_done(plan, placement, placement.end) != plan.mode_of(placement).duration


def _runs_ahead(plan: Plan, conflict: Conflict) -> bool:
    """A negative lag may let a task start even before the one it is linked from."""
    if conflict.rule is not Rule.UNPLACED_BEFORE or conflict.tasks[0] not in plan.schedule:
        return False
    before, after = (plan.schedule[task] for task in conflict.tasks)
    links = (link for link in plan.links_into[after.task] if link.before == before.task)
    return all(before.end + link.min_lag <= after.start for link in links)


def _resolved(plan: Plan, conflict: Conflict, changed: set[TaskId]) -> Plan:
    if conflict.rule is Rule.MAX_LAG:
        links = (replace(k, max_lag=None) if (k.before, k.after) == conflict.tasks else k for k in plan.links)
        return replace(plan, links=tuple(links))
    placement, minute = _stopped(plan, conflict)
    changed.add(placement.task)
    if 0 < work_done(plan, placement, minute) < plan.mode_of(placement).duration:
        plan, unstarted = split(plan, placement.task, minute)
    else:
        plan, unstarted = put_back(plan, placement.task), placement.task
    # Putting back what follows at once frees its resources, before other work is stopped on their account.
    waiting = [unstarted]
    for before in waiting:
        for link in plan.links_from[before]:
            after = plan.schedule.get(link.after)
            if after and plan.has_started(after) and link.min_lag >= 0:
                plan = put_back(plan, link.after)
                waiting.append(link.after)
    changed.update(waiting)
    return plan


def _stopped(plan: Plan, conflict: Conflict) -> tuple[Placement, Minute]:
    """Which task gives way, and when."""
    last, since = plan.schedule[conflict.tasks[-1]], conflict.span[0]
    match conflict.rule:
        case Rule.DOWN | Rule.OFF_SHIFT | Rule.TOO_FEW | Rule.TOO_MANY | Rule.SKILL:
            return last, since
        case Rule.RESOURCE_OVERLAP | Rule.JOB_OVERLAP:
            both = (plan.schedule[task] for task in conflict.tasks)
            return max(both, key=lambda p: (_held_since(plan, p, conflict), p.start)), since
        case Rule.STATION:
            last = max((plan.schedule[task] for task in conflict.tasks), key=lambda p: p.start)
        case Rule.PAUSE if working := plan.working(last):
            return last, working[0][1]
    return last, last.start


def _held_since(plan: Plan, placement: Placement, overlap: Conflict) -> Minute:
    uses = (use for use in placement.uses if use.resource == overlap.resource)
    holds = (span for use in uses for span in held(plan, placement, use, plan.working(placement)))
    return max((start for start, _ in holds if start <= overlap.span[0]), default=placement.start)
