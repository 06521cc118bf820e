"""Plain words for times, conflicts and reasons, shared by the window, the command line and the exports.

`dates` has the words for dates, clock times and ISO weeks that belong to no plan.
"""

from collections.abc import Iterable

from planner.domain.clock import occurs_twice
from planner.domain.conflicts import Cause, Conflict, Reason, Rule
from planner.domain.dates import date_text, time_text
from planner.domain.model import Kind, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Minute, Span


def day(plan: Plan, minute: Minute) -> str:
    """`Wed 3 Feb`."""
    return date_text(plan.clock.local(minute))


def clock_time(plan: Plan, minute: Minute) -> str:
    """`10:00`, with the zone's abbreviation in the hour that occurs twice."""
    moment = plan.clock.local(minute)
    return f"{time_text(moment)} {moment:%Z}" if occurs_twice(moment) else time_text(moment)


def when(plan: Plan, minute: Minute) -> str:
    """`Wed 3 Feb 10:00`."""
    return f"{day(plan, minute)} {clock_time(plan, minute)}"


def period(plan: Plan, span: Span) -> str:
    """`Wed 3 Feb 10:00–12:30`, or both dates if it passes midnight."""
    start, end = span
    if start == end:
        return when(plan, start)
    if plan.clock.local(start).date() == plan.clock.local(end).date():
        return f"{when(plan, start)}–{clock_time(plan, end)}"
    return f"{when(plan, start)} – {when(plan, end)}"


def duration(minutes: float) -> str:
    """`45 min`, `2 h 30 min` or `1,710 h`."""
    hours, rest = divmod(round(abs(minutes)), HOUR)
    parts = [f"{hours:,} h"] * (hours > 0) + [f"{rest} min"] * (rest > 0 or hours == 0)
    return ("−" if round(minutes) < 0 else "") + " ".join(parts)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Iterable[str], most: int | None = None) -> str:
    """`Ann, Bo and Cy`, or `Ann, Bo and 4 more`."""
    every = list(names)
    if most is not None and len(every) > most + 1:
        every[most:] = [f"{len(every) - most:,} more"]
    *others, last = every or [""]
    return f"{', '.join(others)} and {last}" if others else last


def task_label(plan: Plan, task: TaskId) -> str:
    """A task's name. One that has none goes by its id, less the job's id where it starts with that."""
    name, prefix = plan.task[task].name, f"{plan.job_of[task].id}."
    short = task.removeprefix(prefix)
    return name or (f"Task {short}" if short.isdigit() else short or task)


def task_name(plan: Plan, task: TaskId) -> str:
    """`Wheel turning on 9548`."""
    return f"{task_label(plan, task)} on {plan.job_of[task].label}"


def skill_name(plan: Plan, skill: str) -> str:
    return plan.resource[skill].label if skill in plan.resource else skill


def conflict_sentence(plan: Plan, conflict: Conflict) -> str:
    return capitalised(_conflict(plan, conflict))


def reason_sentence(plan: Plan, task: TaskId, reason: Reason) -> str:
    return capitalised(_reason(plan, task, reason))


def capitalised(sentence: str) -> str:
    """An id or name such as `pit-2` or `eCrane` keeps its spelling, so that it can be looked up."""
    word = sentence.partition(" ")[0]
    return sentence[0].title() + sentence[1:] if word.isalpha() and word.islower() else sentence


def _conflict(plan: Plan, conflict: Conflict) -> str:
    first, last = (task_name(plan, conflict.tasks[index]) for index in (0, -1))
    job = plan.job_of[conflict.tasks[0]]
    resource = plan.resource.get(conflict.resource or "")
    who = resource.label if resource else ""
    skill = skill_name(plan, conflict.skill or "")
    time, excess = period(plan, conflict.span), duration(conflict.span[1] - conflict.span[0])
    mechanic = resource is not None and resource.kind is Kind.MECHANIC
    match conflict.rule:
        case Rule.DURATION:
            placement = plan.schedule.get(conflict.tasks[0])
            takes = duration(plan.task[conflict.tasks[0]].modes[placement.mode if placement else 0].duration)
            return f"{first} takes {takes} of work, which does not fit {time}."
        case Rule.PAUSE:
            return f"{first} pauses, but may only do so if it is pausable and with the shift of one of its resources."
        case Rule.RELEASE:
            return f"{first} starts before {job.label} arrives, {when(plan, job.release)}."
        case Rule.SKILL:
            return f"{who} cannot do {first}, which needs “{skill}”."
        case Rule.STAY:
            return f"{who} must stay with {first} from start to end."
        case Rule.OFF_SHIFT:
            return f"{who} is {'off shift' if mechanic else 'closed'} during {first}, {time}."
        case Rule.DOWN if plan.is_block(conflict.resource):
            return f"{job.label} is in {who} while it is closed, {time}."
        case Rule.DOWN:
            return f"{who} is {'absent' if mechanic else 'down'} during {first}, {time}."
        case Rule.TOO_FEW:
            return f"{first} is short of “{skill}”, {time}."
        case Rule.TOO_MANY:
            return f"{first} has more “{skill}” than it needs, {time}."
        case Rule.RESOURCE_OVERLAP if conflict.tasks[0] == conflict.tasks[1]:
            return f"{who} fills two places at once in {first}, {time}."
        case Rule.RESOURCE_OVERLAP if plan.is_block(conflict.resource) and plan.job_of[conflict.tasks[-1]] is not job:
            return f"{job.label} and {plan.job_of[conflict.tasks[-1]].label} are both in {who}, {time}."
        case Rule.RESOURCE_OVERLAP:
            return f"{who} is booked for both {first} and {last}, {time}."
        case Rule.JOB_OVERLAP:
            both = " and ".join(task_label(plan, task) for task in conflict.tasks)
            return f"{job.label} has {both} at the same time, {time}."
        case Rule.MIN_LAG:
            return f"{last} starts {excess} too early: it must wait for {first} until {when(plan, conflict.span[1])}."
        case Rule.MAX_LAG:
            return f"{last} starts {excess} too late: it must follow {first} by {when(plan, conflict.span[0])}."
        case Rule.UNPLACED_BEFORE:
            return f"{last} must wait for {first}, which is not placed."
        case Rule.STATION:
            stations = plan.line.stations if plan.line else ()
            station = next(station for station in stations if station.id == conflict.station)
            trains = listed(dict.fromkeys(plan.job_of[task].label for task in conflict.tasks))
            room = counted(station.capacity or 0, "train")
            return f"{station.label} has room for {room}, but holds {trains} from {when(plan, conflict.span[0])}."
        case Rule.MOVED:
            return f"{first} is pinned or has started, and cannot move."
        case Rule.REASSIGNED:
            return f"{first} must keep {who}, being pinned or started."
        case Rule.FROZEN:
            frozen = conflict.tasks[0] in plan.schedule and plan.is_frozen(plan.schedule[conflict.tasks[0]])
            cannot = "cannot change" if frozen else "cannot start"
            return f"{first} {cannot} in the frozen period, which lasts until {when(plan, plan.free_from)}."
        case Rule.IN_THE_PAST:
            return f"{first} starts before now, {when(plan, plan.now)}."


def _reason(plan: Plan, task: TaskId, reason: Reason) -> str:
    name = task_name(plan, task)
    match reason.cause:
        case Cause.NO_SKILL:
            skill, able = skill_name(plan, reason.skill or ""), len(plan.with_skill(reason.skill or ""))
            if able == 0:
                return f"{name} needs “{skill}”, which no mechanic, track or machine has."
            return f"{name} needs {reason.count} with “{skill}”, and the plan has only {able}."
        case Cause.NO_TEAM:
            return f"{name} needs more different resources at once than the plan has with those skills."
        case Cause.NO_TIME:
            return f"What {name} needs is never available together for long enough."
        case Cause.WAITS:
            return f"{name} waits for {task_name(plan, reason.other or task)}, which is not placed."
        case Cause.NO_ROOM:
            return f"No time was found for {name} that keeps its links, pins and station capacities."
        case Cause.NOT_SELECTED:
            return f"{name} was not in the selection."
