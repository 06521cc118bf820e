"""What the ideas for both halves of the outlook have in common."""

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import date
from itertools import zip_longest
from typing import Any

from planner.domain import limits
from planner.domain.model import Job, JobId, Kind, Resource
from planner.domain.outlook.advice import Add, Remedy
from planner.domain.outlook.overage.windows import fixed_placement
from planner.domain.plan import Plan

OF_A_KIND = 3


def in_turn(*kinds: Mapping[Any, float]) -> list[Remedy]:
    """The most promising of each kind, then the next of each, so that an early Stop has seen every kind."""
    best = (sorted(filter(kind.get, kind), key=kind.__getitem__, reverse=True)[:OF_A_KIND] for kind in kinds)
    return [remedy for turn in zip_longest(*best) for remedy in turn if remedy]


def varied(blame: Mapping[JobId, Mapping[str, float]]) -> dict[JobId, float]:
    """Each job's blame, much reduced for each worse job in its main skill, so that other skills get a turn."""
    totals, seen = {job: sum(skills.values()) for job, skills in blame.items()}, Counter[str]()
    weights = {}
    for job in sorted(filter(totals.get, totals), key=totals.__getitem__, reverse=True):
        skill = max(blame[job], key=blame[job].__getitem__)
        seen[skill] += 1
        weights[job] = totals[job] / seen[skill] ** 2
    return weights


def pupils(plan: Plan, skill: str) -> list[Resource]:
    """Who could learn a skill. Nobody can learn to be another resource."""
    mechanics = () if skill in plan.resource else _mechanics(plan.resources)
    return [one for one in mechanics if not one.has(skill) and len(one.skills) < limits.ENTRIES]


def addition(plan: Plan, skill: str, count: int = 1, days: tuple[date, date] | None = None) -> Add | None:
    """More like most of those who have the skill, or else like most mechanics."""
    if skill in plan.resource or len(plan.resources) + count > limits.RESOURCES:
        return None
    peers = plan.with_skill(skill) or _mechanics(plan.resources)
    usual = Counter((peer.kind, peer.calendar) for peer in peers).most_common(1)
    kind, calendar = usual[0][0] if usual else (Kind.MECHANIC, None)
    return Add(kind, skill, calendar, count, days)


def may_refuse(plan: Plan, job: Job) -> bool:
    """Not one that has been promised, begun or pinned."""
    return job.decision is None and job.booking is None and not any(fixed_placement(plan, t.id) for t in job.tasks)


def _mechanics(resources: Iterable[Resource]) -> list[Resource]:
    return [resource for resource in resources if resource.kind is Kind.MECHANIC]
