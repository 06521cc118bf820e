"""Skills. A plan has no list of them: they are the words that resources have and tasks need."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeVar

from planner.domain import typed
from planner.domain.model import CrewWork, Job, Mode, Need, Step, Task, Template
from planner.domain.plan import Plan
from planner.domain.refusal import require, require_valid
from planner.domain.values import check_id, shown
from planner.domain.wording import counted

Needy = TypeVar("Needy", Mode, Step, CrewWork)
Owner = TypeVar("Owner", Job, Template)


def all_skills(plan: Plan) -> list[str]:
    """In order of the alphabet. A resource's id is among them only if another resource lists it."""
    held = {skill for resource in plan.resources for skill in resource.skills}
    needed = {skill for task in _tasks(plan) for skill in _needed_by(task)}
    return sorted(held | (needed - plan.resource.keys()), key=lambda skill: (skill.casefold(), skill))


def tasks_needing(plan: Plan, skills: Iterable[str]) -> int:
    """Those of templates too."""
    wanted = set(skills)
    return sum(not wanted.isdisjoint(_needed_by(task)) for task in _tasks(plan))


def checked_skill(name: str, others: Iterable[str]) -> str:
    name = name.strip()
    require(name, "Give it a name.", "name")
    require_valid(partial(check_id, "The name"), name, "name")
    require(typed.folded(name) not in map(typed.folded, others), f"There is already a skill {shown(name)}.", "name")
    return name


def rename_skill(plan: Plan, old: str, new: str) -> Plan:
    """For the resources that have it, and the tasks, checklists and templates that need it."""
    require(old not in plan.resource, "That stands for a resource. Rename the resource instead.", "name")
    new = checked_skill(new, (skill for skill in all_skills(plan) if skill != old))
    require(new not in plan.resource, f"A resource already goes by {shown(new)}.", "name")
    return respelled(plan, old, new)


def remove_skill(plan: Plan, skill: str) -> Plan:
    """From every resource. Tasks go on needing it: dropping that would plan them with nobody."""
    resources = (replace(r, skills=tuple(other for other in r.skills if other != skill)) for r in plan.resources)
    return replace(plan, resources=tuple(resources))


def loss_of_skill(plan: Plan, skill: str) -> str:
    needing = 0 if skill in plan.resource else tasks_needing(plan, [skill])
    return f"{counted(needing, 'task')} would still need it, and could not be planned." if needing else ""


def respelled(plan: Plan, old: str, new: str) -> Plan:
    def spelled(skill: str) -> str:
        return new if skill == old else skill

    def owner(part: Owner) -> Owner:
        return replace(part, tasks=tuple(_task(t, spelled) if old in _needed_by(t) else t for t in part.tasks))

    return replace(
        plan,
        resources=tuple(replace(r, skills=tuple(map(spelled, r.skills))) for r in plan.resources),
        jobs=tuple(owner(job) for job in plan.jobs),
        templates=tuple(owner(template) for template in plan.templates),
    )


def _task(task: Task, spelled: Callable[[str], str]) -> Task:
    def needy(part: Needy) -> Needy:
        return replace(part, needs=tuple(replace(need, skill=spelled(need.skill)) for need in part.needs))

    task = replace(task, checklist=tuple(needy(step) for step in task.checklist))
    if isinstance(task.shape, CrewWork):
        return replace(task, shape=replace(needy(task.shape), skill=spelled(task.shape.skill)))
    if isinstance(task.shape, Mode):
        return replace(task, shape=needy(task.shape))
    return replace(task, shape=tuple(needy(mode) for mode in task.shape))


def _tasks(plan: Plan) -> Iterator[Task]:
    yield from plan.task.values()
    for template in plan.templates:
        yield from template.tasks


def _needed_by(task: Task) -> list[str]:
    lists: list[tuple[Need, ...]] = [mode.needs for mode in task.modes] + [step.needs for step in task.checklist]
    return [need.skill for needs in lists for need in needs]
