"""Standard jobs that are kept in the plan, and the jobs made from them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import partial

from planner.domain import limits, wording
from planner.domain.copying import with_copy
from planner.domain.model import Job, JobId, Template
from planner.domain.parts import fresh_id, fresh_name, nudged
from planner.domain.plan import Plan
from planner.domain.refusal import checked_id, checked_name, require, require_room, require_times, require_valid
from planner.domain.setup.jobs import add_jobs
from planner.domain.setup.links import links_among
from planner.domain.spans import Minute
from planner.domain.validation import check_template


def opened(plan: Plan, template: str) -> Plan:
    """The workshop with the template as its only job, of the same id, so that every edit of tasks and links applies."""
    source = plan.template[template]
    job = Job(
        source.id, source.tasks, 0, source.turnaround, source.weight, source.parallel, source.revenue, source.name
    )
    return replace(plan, jobs=(job,), links=source.links, schedule={})


def closed(plan: Plan, edited: Plan) -> Plan:
    """The plan with the tasks and links of an opened template put back."""
    (job,) = edited.jobs
    return change_templates(plan, [replace(plan.template[job.id], tasks=job.tasks, links=edited.links)])


def add_from_template(plan: Plan, template: str, release: Minute, name: str = "") -> Plan:
    """The job comes last, unplaced, and is due after the usual turnaround. Without a name it takes the template's."""
    name = name or fresh_name(plan.template[template].label, {job.label for job in plan.jobs})
    plan = add_jobs(plan, [Job("", release=release, name=name)])
    return fill_from_template(plan, plan.jobs[-1].id, template)


def fill_from_template(plan: Plan, job: JobId, template: str) -> Plan:
    """Give a job that has no tasks the template's work and terms. A due time that it has stays."""
    source, old = opened(plan, template), plan.job[job]
    (model,) = source.jobs
    require(not old.tasks, f"{old.label} has tasks already.", "template")
    due = old.release + model.due if old.due is None and model.due else old.due
    require_times(due=due)
    filled = replace(old, due=due, weight=model.weight, parallel=model.parallel, revenue=model.revenue)
    return with_copy(plan, source, template, filled)


def template_from_job(plan: Plan, job: JobId) -> Plan:
    """The template comes last, with the job's tasks and the links among them, and its time from arrival to due."""
    source = plan.job[job]
    name = _free_name(plan, source.label)
    key = fresh_id(name, plan.template)
    ids = {task.id: f"{key}.{number}" for number, task in enumerate(source.tasks, 1)}
    tasks = tuple(replace(task, id=ids[task.id], name=wording.task_label(plan, task.id)) for task in source.tasks)
    links = tuple(replace(link, before=ids[link.before], after=ids[link.after]) for link in links_among(plan, ids))
    stay = source.due - source.release if source.due is not None and source.due > source.release else None
    return add_templates(
        plan, [Template(key, tasks, links, stay, source.weight, source.parallel, source.revenue, name)]
    )


def add_templates(plan: Plan, templates: Sequence[Template]) -> Plan:
    """One without an id gets one from its name."""
    require_room("templates", len(plan.templates) + len(templates), limits.TEMPLATES)
    known = dict(plan.template)
    for template in templates:
        key = checked_id(template.id, known) if template.id else fresh_id(template.name.strip() or "template", known)
        known[key] = _checked(plan, replace(template, id=key), known.values())
    return replace(plan, templates=tuple(known.values()))


def change_templates(plan: Plan, templates: Sequence[Template]) -> Plan:
    """Each takes the place of the one of its id. Jobs that were made from it stay as they are."""
    known = dict(plan.template)
    for template in templates:
        renamed = template.label != known[template.id].label
        known[template.id] = _checked(plan, template, known.values() if renamed else ())
    return replace(plan, templates=tuple(known.values()))


def change_template_id(plan: Plan, old: str, new: str) -> Plan:
    if new == old:
        return plan
    new = checked_id(new, plan.template)
    templates = tuple(replace(each, id=new) if each.id == old else each for each in plan.templates)
    return _repeating(replace(plan, templates=templates), {old}, new)


def remove_templates(plan: Plan, templates: Collection[str]) -> Plan:
    """Jobs that were to come back for one of them come back for their own work."""
    kept = tuple(template for template in plan.templates if template.id not in templates)
    return _repeating(replace(plan, templates=kept), templates, None)


def duplicate_templates(plan: Plan, templates: Iterable[str]) -> Plan:
    for source in [plan.template[key] for key in templates]:
        plan = add_templates(plan, [replace(source, id="", name=_free_name(plan, source.label))])
    return plan


def move_templates(plan: Plan, templates: Collection[str], step: int) -> Plan:
    return replace(plan, templates=nudged(plan.templates, templates, step))


def _free_name(plan: Plan, wish: str) -> str:
    return fresh_name(wish, {template.label for template in plan.templates})


def _checked(plan: Plan, template: Template, others: Iterable[Template]) -> Template:
    checked_name(template.label, others)
    require_valid(partial(check_template, plan), template)
    return template


def _repeating(plan: Plan, old: Collection[str], new: str | None) -> Plan:
    jobs = (
        replace(job, repeat=replace(job.repeat, template=new)) if job.repeat and job.repeat.template in old else job
        for job in plan.jobs
    )
    return replace(plan, jobs=tuple(jobs))
