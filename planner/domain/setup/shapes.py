"""The three shapes of a task as one thing to edit: ways to do it, each a duration and what it asks for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from planner.domain.model import CrewWork, Job, Kind, Mode, Need, Task
from planner.domain.plan import Plan
from planner.domain.refusal import require


class Ask(NamedTuple):
    """A need. With `most`, it is a crew that may grow to that size and then works faster."""

    need: Need
    most: int | None = None


class Recipe(NamedTuple):
    """One way to do a task. With a crew, the duration is that of its smallest size."""

    duration: int
    asks: tuple[Ask, ...] = ()


def recipes(task: Task) -> list[Recipe]:
    shape = task.shape
    if isinstance(shape, CrewWork):
        return [Recipe(task.modes[0].duration, (Ask(Need(shape.skill, shape.min), shape.max), *map(Ask, shape.needs)))]
    return [Recipe(mode.duration, tuple(map(Ask, mode.needs))) for mode in task.modes]


def with_recipes(task: Task, ways: Sequence[Recipe]) -> Task:
    """The task in whichever shape holds these. A crew whose duration is left alone keeps its amount of work."""
    require(ways, "A task needs at least one way to do it.")
    crews = [ask for way in ways for ask in way.asks if ask.most is not None]
    if not crews:
        modes = tuple(Mode(way.duration, tuple(ask.need for ask in way.asks)) for way in ways)
        return replace(task, shape=modes if len(modes) > 1 else modes[0])
    require(len(ways) == 1, "A task has either several ways or a crew that can grow, not both.", "most")
    require(len(crews) == 1, "Only one of a task’s needs can be a crew that grows.", "most")
    (way,), (crew,) = ways, crews
    need, most = crew.need, crew.most or 0
    require(need.count <= most, f"The largest crew cannot be less than the smallest, {need.count}.", "most")
    require(need.handover, "A crew that can grow may always hand over.", "handover")
    work = way.duration * need.count
    if isinstance(task.shape, CrewWork) and way.duration == task.modes[0].duration:
        work = task.shape.work
    others = tuple(ask.need for ask in way.asks if ask.most is None)
    return replace(task, shape=CrewWork(work, need.skill, need.count, most, others))


def usual_asks(plan: Plan, job: Job) -> tuple[Ask, ...]:
    """For a job's next task: those of its last one, or else one mechanic, if they all share a skill."""
    if job.tasks and (asks := recipes(job.tasks[-1])[0].asks):
        return asks
    mechanics = [resource for resource in plan.resources if resource.kind is Kind.MECHANIC]
    shared = [skill for first in mechanics[:1] for skill in first.skills if all(m.has(skill) for m in mechanics)]
    return (Ask(Need(shared[0])),) if shared else ()
