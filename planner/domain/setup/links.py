"""Which tasks wait for which."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from planner.domain import limits, wording
from planner.domain.disruptions.settling import settled_if_started
from planner.domain.model import Link, TaskId
from planner.domain.plan import Plan
from planner.domain.refusal import require, require_room, require_times


def add_link(plan: Plan, link: Link) -> Plan:
    return add_links(plan, [link])


def add_links(plan: Plan, links: Sequence[Link]) -> Plan:
    return _with_links(plan, (*plan.links, *links), links)


def change_link(plan: Plan, old: Link, new: Link) -> Plan:
    return _with_links(plan, tuple(new if link == old else link for link in plan.links), [new])


def remove_links(plan: Plan, gone: Iterable[Link]) -> Plan:
    going = set(gone)
    return replace(plan, links=tuple(link for link in plan.links if link not in going))


def chain(plan: Plan, tasks: Sequence[TaskId]) -> Plan:
    """Each waits for the one before it. Links among them that run the other way go."""
    rank = {task: number for number, task in enumerate(tasks)}
    plan = remove_links(plan, (k for k in links_among(plan, rank) if rank[k.before] > rank[k.after]))
    linked = {(link.before, link.after) for link in links_among(plan, rank)}
    return add_links(plan, [Link(*pair) for pair in pairwise(tasks) if pair not in linked])


def wait_for(plan: Plan, waits: Mapping[TaskId, Collection[TaskId]]) -> Plan:
    """Each of these tasks waits for exactly those given. Links that stay keep their lags."""
    kept = [link for link in plan.links if link.after not in waits or link.before in waits[link.after]]
    linked = {(link.before, link.after) for link in kept}
    pairs = dict.fromkeys((before, task) for task, befores in waits.items() for before in befores)
    new = [Link(*pair) for pair in pairs if pair not in linked]
    return _with_links(plan, (*kept, *new), new)


def links_among(plan: Plan, tasks: Collection[TaskId]) -> list[Link]:
    return [link for task in tasks for link in plan.links_into[task] if link.before in tasks]


def _with_links(plan: Plan, links: tuple[Link, ...], new: Sequence[Link]) -> Plan:
    require_room("links", len(links), limits.LINKS)
    result = replace(plan, links=links)
    for link in new:
        require(link.before != link.after, "A task cannot wait for itself.", "after")
        require_times(min_lag=link.min_lag, max_lag=link.max_lag)
        in_order = link.max_lag is None or link.min_lag <= link.max_lag
        require(in_order, "The longest wait cannot be less than the shortest.", "max_lag")
        twins = sum(other.before == link.before for other in result.links_into[link.after])
        were = sum(other.before == link.before for other in plan.links_into[link.after])  # a file may hold twins
        before, after = (wording.task_name(plan, task) for task in (link.before, link.after))
        require(twins <= max(1, were), f"{after} already waits for {before}.", "after")
    stuck = result.task.keys() - set(result.linked_order) if new else set()
    for link in (link for link in new if link.before in stuck):
        before, after = (wording.task_name(plan, task) for task in (link.before, link.after))
        require(not stuck, f"{after} cannot wait for {before}: they would wait for each other.", "after")
    return settled_if_started(result, (link.after for link in new))
