"""Whether a plan makes sense at all. Every reader and writer asks here, so the rest of the code need not.

Readers pass on single values as they find them, so types are checked as well as ranges.
A schedule that merely breaks rules is valid: that is the checker's business.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from operator import is_
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from planner.domain import limits
from planner.domain.calendars import Calendar, Shift
from planner.domain.model import (
    AnyNamed,
    Booking,
    CrewWork,
    Job,
    Kind,
    Line,
    Link,
    Mode,
    Named,
    Need,
    Placement,
    Resource,
    Routine,
    Station,
    Step,
    Substitute,
    Task,
    TaskId,
    Template,
    Upkeep,
    Use,
    Work,
)
from planner.domain.plan import Plan, Schedule
from planner.domain.scenarios import Plans, check_scenarios
from planner.domain.spans import DAY
from planner.domain.values import (
    InvalidPlanError,
    check_count,
    check_each,
    check_flag,
    check_id,
    check_known,
    check_minutes,
    check_number,
    check_span,
    check_text,
    check_whole,
    place_name,
    shown,
    suggestion,
)

_MOST_NAMED_ON_CYCLE = 20


def validate(plan: Plan) -> None:
    """Raise `InvalidPlanError` at the first fault. The order matters: a look-up is used once its ids have passed."""
    _settings(plan)
    _each_named("calendar", plan.calendars, limits.CALENDARS, _calendar)
    _each_named("resource", plan.resources, limits.RESOURCES, partial(check_resource, plan))
    check_count("tasks", sum(len(job.tasks) for job in plan.jobs), limits.TASKS)
    check_count("tasks in templates", sum(len(template.tasks) for template in plan.templates), limits.TASKS)
    _each_named("template", plan.templates, limits.TEMPLATES, partial(check_template, plan))
    _each_named("substitute", plan.substitutes, limits.RESOURCES, _substitute)
    _each_named("job", plan.jobs, limits.JOBS, partial(check_job, plan))
    _distinct("task", (task for job in plan.jobs for task in job.tasks))
    check_each("link", plan.links, limits.LINKS, partial(_link, plan))
    _no_cycle(plan)
    check_each("placement", list(plan.schedule.values()), limits.TASKS, partial(_placement, plan), key="task")
    if plan.line is not None:
        try:
            _line(plan, plan.line)
        except InvalidPlanError as error:
            raise error.within("line") from None
    check_each("upkeep", plan.upkeep, limits.RESOURCES, partial(_upkeep, plan), key="block")
    _once_each("upkeep of block", (upkeep.block for upkeep in plan.upkeep))


def validate_all(plans: Plans, valid: Plans | None = None) -> None:
    """A live plan and its scenarios. What they share with each other or with `valid` plans is checked once."""
    known = [valid.live, *(scenario.plan for scenario in valid.scenarios)] if valid else []
    _validate_beside(plans.live, known)
    check_scenarios(plans.scenarios)
    for index, scenario in enumerate(plans.scenarios):
        try:
            _validate_beside(scenario.plan, known)
        except InvalidPlanError as error:
            raise error.within(place_name("scenario", index, scenario.name)) from None


def _validate_beside(plan: Plan, known: list[Plan]) -> None:
    if any(plan is other for other in known):
        return
    like = next((other for other in known if _same_facts(plan, other)), None)
    if like is None:
        validate(plan)
    else:
        _settings(plan)
        new = [placement for task, placement in plan.schedule.items() if placement is not like.schedule.get(task)]
        check_each("placement", new, limits.TASKS, partial(_placement, like), key="task")
    known.append(plan)


def _same_facts(plan: Plan, other: Plan) -> bool:
    """The long lists must hold the very same entries: 60.0 equals 60, but is no valid duration."""
    lists = ((getattr(plan, name), getattr(other, name)) for name in ("resources", "jobs", "links"))
    shared = all(len(one) == len(two) and all(map(is_, one, two)) for one, two in lists)
    return shared and replace(plan, schedule={}) == replace(other, schedule={})


def schedule_of(placements: Sequence[Placement]) -> Schedule:
    """The placements by task, of which each may have only one."""
    check_each("placement", placements, limits.TASKS, lambda placement: check_id("task", placement.task))
    schedule: dict[TaskId, Placement] = {}
    for placement in placements:
        if schedule.setdefault(placement.task, placement) is not placement:
            raise InvalidPlanError(f"task {shown(placement.task)} is placed twice").within("schedule")
    return schedule


def _each_named(noun: str, parts: Sequence[AnyNamed], most: int, check: Callable[[AnyNamed], None]) -> None:
    check_each(noun, parts, most, _id_and_name)
    _distinct(noun, parts)
    check_each(noun, parts, most, check)


def _id_and_name(part: Named) -> None:
    check_id("id", part.id)
    check_text("name", part.name)


def _distinct(noun: str, parts: Iterable[Named]) -> None:
    seen: set[str] = set()
    for part in parts:
        if part.id in seen:
            raise InvalidPlanError(f"duplicate {noun} id {shown(part.id)}", part)
        seen.add(part.id)


def _once_each(noun: str, ids: Iterable[str]) -> None:
    seen: set[str] = set()
    for key in ids:
        if key in seen:
            raise InvalidPlanError(f"{noun} {shown(key)} is listed twice")
        seen.add(key)


def _settings(plan: Plan) -> None:
    check_text("name", plan.name)
    check_whole("the year of start", plan.start.year, limits.FIRST_YEAR, limits.LAST_YEAR)
    if plan.start.tzinfo is not None:
        raise InvalidPlanError("start must be a local time without an offset: name the zone in timezone")
    if plan.start.second or plan.start.microsecond:
        raise InvalidPlanError("start must be on a whole minute")
    check_id("timezone", plan.timezone)
    try:
        ZoneInfo(plan.timezone)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        hint = suggestion(plan.timezone, available_timezones()) or " (use a name such as “Europe/Amsterdam”)"
        raise InvalidPlanError(f"unknown timezone {shown(plan.timezone)}{hint}") from None
    check_minutes("now", plan.now)
    if plan.frozen_until is not None:
        check_minutes("frozen_until", plan.frozen_until)
    if plan.buffer_percent is not None:
        check_number("the buffer's percent", plan.buffer_percent, 0, 100)


def _calendar(calendar: Calendar) -> None:
    check_each("shift", calendar.weekly, limits.ENTRIES, _shift)
    check_count("closed days", len(calendar.closed), limits.ENTRIES)


def _shift(shift: Shift) -> None:
    check_each("day", shift.days, limits.ENTRIES, lambda day: check_whole("the weekday", day, 0, 6))
    check_whole("from, in minutes after midnight,", shift.start, 0, DAY - 1)
    check_whole("to, in minutes after midnight,", shift.end, 0, DAY)


def check_resource(plan: Plan, resource: Resource) -> None:
    check_each("skill", resource.skills, limits.ENTRIES, partial(check_id, "the skill"))
    if resource.calendar is not None:
        check_known("calendar", resource.calendar, plan.hours, "calendar")
    check_each("down", resource.down, limits.ENTRIES, lambda span: check_span(*span))
    check_number("efficiency", resource.efficiency, 0, limits.AMOUNT)


def check_template(plan: Plan, template: Template) -> None:
    if template.turnaround is not None:
        check_minutes("turnaround", template.turnaround, least=0)
    _terms_and_tasks(template)
    _distinct("task", template.tasks)
    alone = Plan(plan.start, jobs=(Job(template.id, template.tasks),), links=template.links)
    check_each("link", template.links, limits.LINKS, partial(_link, alone))
    _no_cycle(alone)


def check_job(plan: Plan, job: Job) -> None:
    check_minutes("release", job.release)
    if job.due is not None:
        check_minutes("due", job.due)
    if job.repeat is not None:
        check_whole("the weeks between visits", job.repeat.weeks, 1, limits.WEEKS)
        if job.repeat.template is not None:
            check_known("the template to repeat", job.repeat.template, plan.template, "template")
    if job.booking is not None:
        _booking(plan, job.booking)
    _terms_and_tasks(job)


def _booking(plan: Plan, booking: Booking) -> None:
    check_flag("forced", booking.forced)
    check_number("the booking's shortage", booking.shortage, 0, limits.AMOUNT)
    check_flag("waiting", booking.waiting)
    if booking.substitute is not None:
        check_known("the booking's substitute", booking.substitute, plan.substitute, "substitute vehicle")


def _substitute(vehicle: Substitute) -> None:
    check_id("class", vehicle.category)


def _terms_and_tasks(job: Job | Template) -> None:
    check_number("weight", job.weight, 0, limits.WEIGHT)
    check_flag("parallel", job.parallel)
    if job.revenue is not None:
        check_number("revenue", job.revenue, -limits.AMOUNT, limits.AMOUNT)
    check_each("task", job.tasks, limits.TASKS, check_task)


def check_task(task: Task) -> None:
    _id_and_name(task)
    check_flag("pausable", task.pausable)
    if task.spread is not None:
        check_number("spread", task.spread, 0, limits.SPREAD)
    check_text("part_of", task.part_of)
    if task.checklist:
        check_each("step", task.checklist, limits.STEPS, _step, key="name")
    if isinstance(task.shape, Mode):
        _mode(task.shape)
    elif isinstance(task.shape, CrewWork):
        _crew_work(task.shape)
    elif task.shape:
        check_each("mode", task.shape, limits.MODES, _mode)
    else:
        raise InvalidPlanError("modes is empty, so there is no way to do the task")


def _step(step: Step) -> None:
    check_text("name", step.name)
    _mode(step)


def _mode(mode: Mode | Step) -> None:
    check_minutes("duration", mode.duration, least=0)
    check_each("need", mode.needs, limits.NEEDS, _need)


def _crew_work(crew: CrewWork) -> None:
    check_minutes("work", crew.work, least=0)
    check_id("the crew's skill", crew.skill)
    check_whole("the crew's min", crew.min, 1, limits.CREW)
    check_whole("the crew's max", crew.max, crew.min, limits.CREW)
    check_each("need", crew.needs, limits.NEEDS, _need)


def _need(need: Need) -> None:
    check_id("skill", need.skill)
    check_whole("count", need.count, 1, limits.CREW)
    check_flag("handover", need.handover)


def _link(plan: Plan, link: Link) -> None:
    check_known("before", link.before, plan.task, "task")
    check_known("after", link.after, plan.task, "task")
    check_minutes("min_lag", link.min_lag)
    if link.max_lag is not None:
        check_minutes("max_lag", link.max_lag)
        if link.max_lag < link.min_lag:
            raise InvalidPlanError(f"max_lag ({link.max_lag}) is less than min_lag ({link.min_lag})")


def _no_cycle(plan: Plan) -> None:
    stuck = plan.task.keys() - set(plan.linked_order)
    if not stuck:
        return
    # Every stuck task waits for another, so a walk backwards must come round.
    task = next(task for task in plan.task if task in stuck)
    walked: dict[TaskId, Link] = {}
    while task not in walked:
        walked[task] = next(link for link in plan.links_into[task] if link.before in stuck)
        task = walked[task].before
    path = list(walked)
    names = [shown(member) for member in (task, *reversed(path[path.index(task) :]))]
    if len(names) > _MOST_NAMED_ON_CYCLE:
        names[_MOST_NAMED_ON_CYCLE - 1 : -1] = ["…"]
    raise InvalidPlanError(f"the links form a cycle: {' → '.join(names)}", walked[task])


def _placement(plan: Plan, placement: Placement) -> None:
    check_known("task", placement.task, plan.task, "task")
    check_span(placement.start, placement.end)
    _index("mode", placement.mode, len(plan.task[placement.task].modes))
    if placement.calendar is not None:
        check_known("calendar", placement.calendar, plan.hours, "calendar")
    check_flag("pinned_time", placement.pinned_time)
    check_flag("pinned_resources", placement.pinned_resources)
    check_each("use", placement.uses, limits.ENTRIES, partial(_use, plan, len(plan.mode_of(placement).needs)))


def _use(plan: Plan, needs: int, use: Use) -> None:
    check_known("resource", use.resource, plan.resource, "resource")
    _index("need", use.need, needs)
    check_span(use.start, use.end)


def _index(field: str, value: object, count: int) -> None:
    if type(value) is not int or not 0 <= value < count:
        raise InvalidPlanError(f"there is no {field} {shown(value)}: the task has {count}, and they count from 0")


def _line(plan: Plan, line: Line) -> None:
    _each_named("station", line.stations, limits.ENTRIES, _station)
    if len(line.stations) != len(line.blocks) + 1:
        counts = f"{len(line.stations)} stations and {len(line.blocks)} blocks"
        raise InvalidPlanError(f"there must be one more station than blocks, but there are {counts}")
    for block in line.blocks:
        check_known("a block", block, plan.resource, "resource")
        if plan.resource[block].kind is not Kind.TRACK:
            raise InvalidPlanError(f"block {shown(block)} must be a track, not a {plan.resource[block].kind}")
    _once_each("block", line.blocks)


def _station(station: Station) -> None:
    check_number("km", station.km, -limits.AMOUNT, limits.AMOUNT)
    if station.capacity is not None:
        check_whole("capacity", station.capacity, 0, limits.JOBS)


def _upkeep(plan: Plan, upkeep: Upkeep) -> None:
    check_known("block", upkeep.block, plan.resource, "resource")
    check_whole("weeks", upkeep.weeks, 1, limits.WEEKS)
    check_whole("crews", upkeep.crews, 0, limits.CREW)
    for field, costs in (("closure_cost", upkeep.closure_cost), ("overload_cost", upkeep.overload_cost)):
        if len(costs) != upkeep.weeks:
            raise InvalidPlanError(f"{field} has {len(costs)} entries, and needs one for each of {upkeep.weeks} weeks")
        check_each(field, costs, limits.WEEKS, lambda cost: check_number("the cost", cost, 0, limits.AMOUNT))
    _each_named("work", upkeep.works, limits.ENTRIES, _work)
    works = {work.id for work in upkeep.works}
    check_count("incompatible pairs", len(upkeep.incompatible), limits.ENTRIES)
    for pair in upkeep.incompatible:
        for work in pair:
            check_known("an incompatible work", work, works, "work")


def _work(work: Work) -> None:
    check_flag("pinned", work.pinned)
    if work.first_week is not None:
        check_whole("first_week", work.first_week, 0, limits.WEEKS)
    elif work.pinned:
        raise InvalidPlanError("a pinned work needs a first_week")
    if isinstance(work, Routine):
        check_whole("every", work.every, 1, limits.WEEKS)
    else:
        check_whole("weeks", work.weeks, 1, limits.WEEKS)
        check_whole("earliest", work.earliest, 0, limits.WEEKS)
        check_whole("latest", work.latest, work.earliest, limits.WEEKS)
