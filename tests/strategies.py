"""Hypothesis strategies for valid plans. Their schedules are arbitrary, and usually break rules."""

from dataclasses import replace
from datetime import datetime, timedelta
from itertools import combinations

from hypothesis import strategies as st

from planner.domain.calendars import Calendar, Shift
from planner.domain.model import (
    CrewWork,
    Decision,
    Job,
    Kind,
    Line,
    Link,
    Mode,
    Need,
    Objective,
    Placement,
    Project,
    Repeat,
    Resource,
    Routine,
    Station,
    Step,
    Task,
    Template,
    Upkeep,
    Use,
)
from planner.domain.plan import Plan

SKILLS = ("fit", "weld", "pit")

# An ordinary evening, and those before the clocks go forward and back.
STARTS = (datetime(2027, 2, 1, 22), datetime(2027, 3, 27, 22), datetime(2027, 10, 30, 22))

names = st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=4)
amounts = st.integers(0, 99) | st.floats(0, 99)


def minutes(least, most):
    """Mostly on a coarse grid, so that spans often touch exactly."""
    return st.integers(least // 30, most // 30).map(lambda steps: steps * 30) | st.integers(least, most)


def tuples(elements, most, least=0):
    return st.lists(elements, min_size=least, max_size=most).map(tuple)


def optional(values):
    return st.none() | values


spans = st.tuples(minutes(0, 480), minutes(0, 120)).map(lambda pair: (pair[0], sum(pair)))
needs = tuples(st.builds(Need, st.sampled_from(SKILLS), st.integers(1, 2), st.booleans()), 2)
modes = st.builds(Mode, minutes(0, 150), needs)
crews = st.builds(CrewWork, minutes(0, 240), st.sampled_from(SKILLS), st.integers(1, 2), st.integers(2, 3), needs)
shapes = modes | tuples(modes, 2, least=1) | crews
checklists = tuples(st.builds(Step, names, minutes(0, 90), needs), 2)

_days = st.just(tuple(range(7))) | tuples(st.integers(0, 6), 3)
_wall_times = st.sampled_from((1320, 1380, 0, 60, 150, 180, 240, 360))
_eves = st.sampled_from([start.date() + timedelta(days) for start in STARTS for days in (0, 1)])
_shifts = tuples(st.builds(Shift, _days, _wall_times, _wall_times), 2, least=1)


def calendars(key):
    return st.builds(Calendar, st.just(key), _shifts, tuples(_eves, 1), names)


@st.composite
def facts(draw):
    """A plan with no schedule: up to three jobs of three tasks, some resources, and a line of two blocks."""
    hours = tuple(draw(calendars(key)) for key in ("a", "b"))
    kinds = [Kind.TRACK, Kind.TRACK, Kind.MECHANIC, *draw(tuples(st.sampled_from(Kind), 2))]
    skills, calendar = tuples(st.sampled_from(SKILLS), 3), st.sampled_from((None, "a", "b"))
    resources = tuple(
        Resource(f"r{index}", kind, draw(skills), draw(calendar), draw(tuples(spans, 1)))
        for index, kind in enumerate(kinds)
    )
    jobs = tuple(
        Job(
            f"j{job}",
            tuple(Task(f"j{job}.{n}", draw(shapes), draw(st.booleans())) for n in range(draw(st.integers(1, 3)))),
            release=draw(minutes(0, 90)),
            due=draw(optional(minutes(0, 480))),
            weight=draw(st.integers(1, 3)),
            parallel=draw(st.booleans()),
        )
        for job in range(draw(st.integers(1, 3)))
    )
    links = []
    pairs = list(combinations((task.id for job in jobs for task in job.tasks), 2))
    for before, after in draw(tuples(st.sampled_from(pairs), 3)) if pairs else ():
        lag, slack = draw(minutes(-60, 60)), draw(optional(minutes(0, 120)))
        links.append(Link(before, after, lag, None if slack is None else lag + slack))
    stations = (Station("s0"), Station("s1", 3, draw(optional(st.integers(0, 1)))), Station("s2", 7))
    return Plan(
        start=draw(st.sampled_from(STARTS)),
        timezone=draw(st.sampled_from(("Europe/Amsterdam", "UTC"))),
        calendars=hours,
        resources=resources,
        jobs=jobs,
        links=tuple(links),
        line=draw(optional(st.just(Line(stations, ("r0", "r1"))))),
    )


@st.composite
def placements(draw, plan, task):
    """Right in most respects, so that each rule is also met and broken on its own."""

    def rarely():
        return draw(st.integers(0, 7)) == 7

    index = draw(st.integers(0, len(task.modes) - 1))
    mode, start = task.modes[index], draw(minutes(0, 360))
    calendar = draw(st.sampled_from((None, "a", "b"))) if task.pausable or rarely() else None
    end = start + mode.duration
    if (working := plan.work_from(start, mode.duration, calendar)) and working[-1][1] < 2000:
        start, end = working[0][0], working[-1][1]
    end += 30 * rarely()
    uses = []
    resources = st.sampled_from([resource.id for resource in plan.resources])
    for number, need in enumerate(mode.needs):
        for _ in range(need.count + rarely() - rarely()):
            handover = draw(st.integers(start, end)) if rarely() else None
            stints = [(start, end)] if handover is None else [(start, handover), (handover, end + 30 * rarely())]
            uses += [Use(draw(resources), number, *stint) for stint in stints]
    return Placement(task.id, start, end, tuple(uses), index, calendar, rarely(), rarely())


@st.composite
def plans(draw):
    plan = draw(facts())
    chosen = [task for task in plan.task.values() if draw(st.integers(0, 5)) < 5]
    return plan.with_placements([draw(placements(plan, task)) for task in chosen])


@st.composite
def stored_plans(draw):
    """With the fields too that no rule looks at, but that a file must keep."""
    plan = draw(plans())
    works = (Routine("routine", 2, draw(names)), Project("project", 1, 0, 1, draw(names)))
    costs = tuples(amounts, 2, least=2)
    upkeep = Upkeep("r0", 2, draw(costs), 1, draw(costs), works, draw(tuples(st.just(("project", "routine")), 1)))

    def detailed(task):
        return replace(task, spread=draw(optional(amounts)), checklist=draw(checklists), part_of=draw(names))

    tasks = tuple(map(detailed, plan.task.values()))
    template = Template("usual", tasks, plan.links, draw(optional(minutes(0, 480))), name=draw(names))
    repeats = optional(st.builds(Repeat, st.integers(1, 3), optional(st.just("usual"))))
    return replace(
        plan,
        templates=(template,),
        frozen_until=draw(optional(minutes(0, 480))),
        name=draw(names),
        now=draw(minutes(-60, 60)),
        objective=draw(st.sampled_from(Objective)),
        buffer_percent=draw(optional(amounts)),
        resources=tuple(replace(r, name=draw(names), efficiency=draw(amounts)) for r in plan.resources),
        jobs=tuple(
            replace(
                job,
                name=draw(names),
                revenue=draw(optional(amounts)),
                repeat=draw(repeats),
                decision=draw(optional(st.sampled_from(Decision))),
                tasks=tuple(task for task in tasks if plan.job_of[task.id] is job),
            )
            for job in plan.jobs
        ),
        upkeep=draw(tuples(st.just(upkeep), 1)),
    )
