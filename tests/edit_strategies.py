"""Hypothesis strategies for every kind of edit. Each draws a function of no arguments, which gives the new plan."""

from dataclasses import replace
from datetime import timedelta
from functools import partial

from hypothesis import strategies as st

from planner.domain import checklists, edits, slots, templates
from planner.domain.edits import frozen_until
from planner.domain.model import Job, Kind, Link, Repeat, Resource, Task
from planner.domain.pushing import MOST
from planner.domain.setup import (
    holidays,
    jobs,
    links,
    resources,
    rolling,
    settings,
    shifts,
    skills,
    stations,
    tasks,
    upkeep,
)
from planner.ui.tools import pinning
from planner.ui.tools.changes.moving import Move
from planner.ui.tools.changes.placing import Place
from planner.ui.tools.changes.resizing import Resize
from tests import strategies
from tests.disruption_strategies import disruptions
from tests.strategies import SKILLS, minutes, optional

_NAMES = st.sampled_from(("Extra", "Zoë <b>", "007"))
_STEPS = st.sampled_from((-1, 1))


def _one(options):
    return st.sampled_from(list(options)) if options else st.nothing()


def _some(options):
    return st.lists(_one(options), min_size=1, max_size=3, unique=True) if options else st.nothing()


def _any_of(plan, *kinds):
    """A kind is an edit, and a strategy for each argument after the plan."""
    possible = [kind for kind in kinds if not any(argument.is_empty for argument in kind[1:])]
    return _one(possible).flatmap(lambda kind: st.builds(partial, st.just(kind[0]), st.just(plan), *kind[1:]))


def _times(plan):
    return minutes(-60, 480).map(lambda offset: plan.now + offset)


def _dropped(change, minute, resource, pushing):
    sketch = change.sketch(minute, resource)
    proposal = change.propose(change.mended(sketch, resource) if pushing else sketch, MOST * pushing)
    plan = change.result(proposal.placements)
    assert all(plan.schedule[ghost.task] == ghost for ghost in proposal.placements)
    return plan


def _move(plan, held, minute, resource, pushing):
    row = min(plan.schedule[held[0]].resources, default=None)
    move = Move(plan, frozenset(held), "", held[0], row, list(plan.resource))
    return _dropped(move, minute, row and resource, pushing)


def _resize(plan, task, at_start, minute, pushing):
    return _dropped(Resize(plan, task, at_start=at_start), minute, None, pushing)


def _place(plan, task, minute, resource, pushing):
    return _dropped(Place(plan, task), minute, resource, pushing)


def by_hand(plan):
    placed, times, row, either = plan.schedule, _times(plan), optional(_one(plan.resource)), st.booleans()
    pins = _one((pinning.pin, pinning.pin_time, pinning.pin_resources, pinning.unpin))
    return _any_of(
        plan,
        (_move, _some(placed), times, row, either),
        (_resize, _one(placed), either, times, either),
        (_place, _one([task for task in plan.task if task not in placed]), times, row, either),
        (edits.unplaced, _some(placed)),
        (lambda plan, chosen: plan.with_placements(slots.earliest_slots(plan, chosen)), _some(plan.task)),
        (lambda plan, how, chosen: how(plan, chosen).plan, pins, _some(placed)),
        (frozen_until, optional(times)),
    )


def of_work(plan):
    task, job, times = _one(plan.task), _one(plan.job), _times(plan)
    new_task = st.builds(Task, st.just(""), strategies.shapes, name=_NAMES, checklist=strategies.checklists)
    reshaped = st.builds(replace, _one(plan.task.values()), shape=strategies.shapes, pausable=st.booleans())
    repeat = optional(st.builds(Repeat, st.integers(1, 2)))
    changed_job = st.builds(replace, _one(plan.jobs), release=times, parallel=st.booleans(), repeat=repeat)
    link = st.builds(Link, task, task, minutes(-30, 60), optional(minutes(0, 120)))

    def with_its_job(edit):
        return lambda plan, task, *rest: edit(plan, plan.job_of[task].id, [task], *rest)

    return _any_of(
        plan,
        (jobs.add_jobs, st.builds(Job, st.just(""), release=times, name=_NAMES).map(lambda job: [job])),
        (jobs.change_jobs, changed_job.map(lambda job: [job])),
        (jobs.change_job_id, job, _NAMES),
        (jobs.remove_jobs, job.map(lambda key: [key])),
        (jobs.duplicate_jobs, _some(plan.job)),
        (jobs.move_jobs, _some(plan.job), _STEPS),
        (tasks.add_tasks, job, new_task.map(lambda task: [task])),
        (tasks.change_task, reshaped),
        (tasks.resize_task, task, minutes(0, 240)),
        (tasks.change_task_id, task, _NAMES),
        (tasks.remove_tasks, _some(plan.task)),
        (with_its_job(tasks.duplicate_tasks), task),
        (with_its_job(tasks.move_tasks), task, _STEPS),
        (links.add_link, link),
        (links.change_link, _one(plan.links), link),
        (links.remove_links, _some(plan.links)),
        (links.chain, _some(plan.task)),
    )


def of_routines(plan):
    template = _one(plan.template)
    return _any_of(
        plan,
        (templates.add_from_template, template, _times(plan)),
        (templates.template_from_job, _one(plan.job)),
        (templates.change_template_id, template, _NAMES),
        (templates.duplicate_templates, _some(plan.template)),
        (templates.remove_templates, _some(plan.template)),
        (checklists.expand, _some([task for task in plan.task if checklists.can_expand(plan, task)])),
        (lambda plan, done: rolling.roll_forward(plan, as_planned=done).plan, st.booleans()),
    )


def of_workshop(plan):
    resource, calendar, skill = _one(plan.resource), _one(plan.hours), _one(skills.all_skills(plan))
    held = st.lists(_one(SKILLS), unique=True).map(tuple)
    new = st.builds(Resource, st.just(""), _one(Kind), held, optional(calendar), name=_NAMES)
    absence = st.builds(resources.Absence, resource, _times(plan), _times(plan))
    day = st.just(plan.start.date())
    holiday = st.builds(holidays.Holiday, day, day, _some(plan.hours).map(tuple))
    stops = _one([station.id for station in stations.line_of(plan).stations])
    return _any_of(
        plan,
        (resources.add_several, new, st.integers(1, 2)),
        (lambda plan, old, new, key: resources.change_resource(plan, old, replace(new, id=key or old)),
         resource, new, optional(_NAMES)),
        (resources.move_resources, _some(plan.resource), _STEPS),
        (resources.remove_resources, resource.map(lambda key: [key])),
        (resources.replace_absences, st.just(resources.absences(plan)[:1]), absence.map(lambda one: [one])),
        (skills.rename_skill, skill, _NAMES),
        (skills.remove_skill, skill),
        (shifts.add_calendar, strategies.calendars("").map(lambda made: replace(made, name="Shift"))),
        (shifts.set_shifts, calendar, strategies.calendars("").map(lambda made: made.weekly)),
        (shifts.add_break, calendar, st.just(range(7)), st.just(120), st.just(150)),
        (shifts.remove_calendars, _some(plan.hours)),
        (holidays.replace_holidays, st.just(holidays.holidays(plan)[:1]), holiday.map(lambda one: [one])),
        (settings.set_start, _STEPS.map(lambda days: plan.start + timedelta(days))),
        (settings.set_timezone, _one(("UTC", "Europe/Amsterdam", "America/New_York"))),
        (stations.set_block, stops, resource),
        (stations.remove_stations, stops.map(lambda key: [key])),
        (upkeep.remove_upkeep, _some([works.block for works in plan.upkeep])),
    )  # fmt: skip


def by_events(plan):
    return disruptions(plan).map(lambda event: partial(event, plan))
