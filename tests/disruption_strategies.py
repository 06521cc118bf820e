"""Hypothesis strategies for things that happen to a plan."""

from typing import NamedTuple

from hypothesis import strategies as st

from planner.domain import disruptions as happens
from planner.domain.model import Mode, Need, Task
from planner.domain.spans import merge
from tests.strategies import minutes, optional


class Disruption(NamedTuple):
    """Call it with the plan that it was drawn for. One that is refused leaves the plan as it is."""

    edit: str
    arguments: tuple

    def __call__(self, plan):
        try:
            return getattr(happens, self.edit)(plan, *self.arguments)
        except happens.RefusedError:
            return plan


def disruptions(plan):
    """One disruption of any kind, mostly close to now and to the work that is placed."""
    edges = sorted({plan.now, *(minute for p in plan.schedule.values() for minute in (p.start, p.end))})
    near_now = minutes(-120, 240).map(lambda offset: plan.now + offset)
    times = near_now | st.builds(int.__add__, st.sampled_from(edges), minutes(-60, 60))
    periods = st.tuples(times, minutes(30, 600)).map(lambda pair: (pair[0], sum(pair)))

    def any_of(options):
        return st.sampled_from(options) if options else st.nothing()

    def edit(name, *arguments, period=False):
        drawn = st.tuples(*arguments)
        if period:
            drawn = st.builds(tuple.__add__, drawn, periods)
        return drawn.map(lambda values: Disruption(name, values))

    resources, jobs, tasks = any_of(list(plan.resource)), any_of(list(plan.job)), any_of(list(plan.task))
    placed = any_of(list(plan.schedule))
    started = any_of([task for task, p in plan.schedule.items() if plan.has_started(p)])
    at_work = any_of(sorted({r for p in plan.schedule.values() if p.start < plan.now < p.end for r in p.resources}))
    names = st.sampled_from(("Extra", "Other", "Spare"))
    needs = st.lists(resources.map(Need), max_size=1).map(tuple) if plan.resources else st.just(())
    new_tasks = st.builds(Task, st.just(""), st.builds(Mode, minutes(0, 150), needs), st.booleans(), names)
    kinds = [
        edit("add_outage", resources, period=True),
        edit("add_outage", at_work, period=True),
        edit("add_resource_like", resources, names, st.sampled_from((None, *plan.hours))),
        edit("set_now", times),
        edit("set_now", minutes(30, 360).map(lambda step: plan.now + step)),
        edit("set_duration", tasks, minutes(30, 300)),
        edit("end_at", started | placed, times),
        edit("mark_started", placed, times),
        edit("mark_not_started", started),
        edit("mark_done", started | placed, times),
        edit("arrive_at", jobs, period=True),
        edit("cancel_job", jobs),
        edit("exchange_job", jobs, names, jobs, period=True),
        edit("swap_visits", jobs, jobs),
        edit("add_job", names, times, st.none(), st.lists(new_tasks, min_size=1, max_size=2)),
        edit("add_job_like", jobs, names, period=True),
        edit("add_task", jobs, new_tasks, optional(tasks), optional(tasks)),
    ]

    def on_outage(pair):
        resource, outage = map(st.just, pair)
        return edit("remove_outage", resource, outage) | edit("change_outage", resource, outage, period=True)

    def on_leftover(job):
        some = st.lists(st.sampled_from(happens.leftover(plan, job)), min_size=1, unique=True)
        return edit("carry_over", st.just(job), some, jobs) | edit(
            "carry_to_new_visit", st.just(job), some, period=True
        )

    kinds.append(any_of([(r.id, outage) for r in plan.resources for outage in merge(r.down)]).flatmap(on_outage))
    kinds.append(any_of([job for job in plan.job if happens.leftover(plan, job)]).flatmap(on_leftover))
    return st.sampled_from([kind for kind in kinds if not kind.is_empty]).flatmap(lambda kind: kind)


@st.composite
def disrupted(draw, plan, most=4):
    """The plan after some disruptions in a row."""
    for _ in range(draw(st.integers(1, most))):
        plan = draw(disruptions(plan))(plan)
    return plan
