"""Plain words for a change and its causes."""

from collections.abc import Iterable, Sequence

from planner.domain.diff.causes import MoveCause, Why
from planner.domain.model import Kind, Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute
from planner.domain.wording import capitalised, clock_time, duration, listed, task_label, task_name, when

_MOST_NAMES = 2  # for a task that also moves


def change_words(plan: Plan, task: TaskId, old: Placement | None, new: Placement | None) -> str:
    """`Bogie change on 9548 moves 3 h later`."""
    name = capitalised(task_name(plan, task))
    if new is None:
        return f"{name} is taken off the plan"
    if old is None:
        return f"{name} is planned for {when(plan, new.start)}"
    parts = []
    if shift := new.start - old.start:
        parts.append(f"moves {duration(abs(shift))} {'later' if shift > 0 else 'earlier'}")
    elif late := new.end - old.end:
        parts.append(f"ends {duration(abs(late))} {'later' if late > 0 else 'earlier'}")
    if shift and len(new.resources - old.resources) > _MOST_NAMES:
        parts.append(f"gets {_team(plan, new, old)}")
    else:
        parts += _exchanges(plan, old, new)
    return f"{name} {listed(parts) or 'is shared out differently'}"


def cause_words(plan: Plan, task: TaskId, old: Placement | None, new: Placement | None, causes: Sequence[Why]) -> str:
    """`it waits for Wheel turning, as Lathe 1 is down until 22:00`."""
    if not causes:
        return "no place was found for it" if new is None else "that suits the rest of the plan better"
    first, root, today = causes[0], causes[-1], old.start if old else plan.now
    words = _clause(plan, task, first, "it", today)
    if root is first:
        return words
    direct = root.task == first.other
    if direct and root.kind not in (MoveCause.DOWN, MoveCause.OFF_SHIFT, MoveCause.ARRIVAL, MoveCause.LATE):
        return f"{words}, {_clause(plan, task, root, 'which', today)}"
    behind = _clause(plan, task, root, _name(plan, root.task, task), today)
    return f"{words}, as {behind}" if direct else f"{words}, which changes because {behind}"


def _clause(plan: Plan, about: TaskId, why: Why, subject: str, today: Minute) -> str:
    """Clauses that name another task end with it, so that the next one can follow on."""
    other = _name(plan, why.other, about) if why.other else ""
    resource = plan.resource.get(why.resource or "")
    who, person = resource.label if resource else "", resource is not None and resource.kind is Kind.MECHANIC
    out = "absent" if person else "closed" if plan.is_block(why.resource) else "down"
    until = "" if why.until is None else _time(plan, why.until, today)
    return {
        MoveCause.DOWN: f"{who} is {out} until {until}",
        MoveCause.OFF_SHIFT: f"{who} is {'off shift' if person else 'closed'} then",
        MoveCause.ARRIVAL: f"{plan.job_of[why.task].label} does not arrive until {until}",
        MoveCause.OVERRUN: f"{subject} now runs until {until}",
        MoveCause.SHORTER: f"{subject} takes less time than planned",
        MoveCause.NEW: f"{subject} had no place yet",
        MoveCause.UNSOUND: f"{subject} could not be done as planned",
        MoveCause.PINNED: f"{subject} is pinned",
        MoveCause.FROZEN: f"{subject} is frozen",
        MoveCause.LATE: f"{plan.job_of[why.task].label} is running late",
        MoveCause.LINK: f"{subject} waits for {other}",
        MoveCause.MAX_LAG: f"{subject} has to stay close to {other}",
        MoveCause.AHEAD: f"{subject} has to come before {other}",
        MoveCause.JOB_BUSY: f"{subject} makes way for {other}",
        MoveCause.DISPLACED: f"{who} is needed for {other}",
        MoveCause.STATION: f"the station has no room for it because of {other}",
    }[why.kind]


def _name(plan: Plan, task: TaskId, about: TaskId) -> str:
    return task_label(plan, task) if plan.job_of[task] is plan.job_of[about] else task_name(plan, task)


def _time(plan: Plan, minute: Minute, today: Minute) -> str:
    """The date is left out only if it is both today's and that of the task."""
    days = {plan.clock.local(moment).date() for moment in (minute, today, plan.now)}
    return clock_time(plan, minute) if len(days) == 1 else when(plan, minute)


def _exchanges(plan: Plan, old: Placement, new: Placement) -> list[str]:
    """Only one of its own kind takes a resource's place: `gets Pit 1 instead of Pit 3`, `loses Ann`."""

    def names(ids: Iterable[ResourceId]) -> str:
        return listed(plan.resource[key].label if key in plan.resource else key for key in ids)

    kind = {key: plan.resource[key].kind for key in old.resources | new.resources if key in plan.resource}
    gained, lost = _only_in(new, old), _only_in(old, new)
    both = {kind.get(key) for key in gained} & {kind.get(key) for key in lost}
    coming, going = ([key for key in ids if kind.get(key) in both] for ids in (gained, lost))
    added, dropped = ([key for key in ids if kind.get(key) not in both] for ids in (gained, lost))
    parts = [f"gets {names(coming)} instead of {names(going)}"] * bool(both)
    parts += [f"{'gains' if both else 'gets'} {names(added)}"] * bool(added)
    return parts + [f"loses {names(dropped)}"] * bool(dropped)


def _only_in(placement: Placement, other: Placement) -> list[ResourceId]:
    return list(dict.fromkeys(use.resource for use in placement.uses if use.resource not in other.resources))


def _team(plan: Plan, new: Placement, old: Placement) -> str:
    """`Pit 2 and 3 other mechanics`."""
    gained = [plan.resource[key] for key in _only_in(new, old)]
    things = [resource.label for resource in gained if resource.kind is not Kind.MECHANIC]
    people = len(gained) - len(things)
    return listed([*things, *["another mechanic" if people == 1 else f"{people} other mechanics"] * (people > 0)])
