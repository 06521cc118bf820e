"""Fixes that change the rule which is broken, and leave the schedule alone."""

from collections.abc import Iterator
from dataclasses import replace

from planner.domain.conflicts import Conflict, Rule
from planner.domain.fixes.trying import Idea
from planner.domain.parts import with_job
from planner.domain.plan import Plan
from planner.domain.releasing import Restraint, Tie, release, restraint_words
from planner.domain.wording import when


def changed_facts(plan: Plan, conflict: Conflict) -> Iterator[Idea]:
    return (Idea(words, new, conflict.tasks, changes_facts=True) for words, new in _changes(plan, conflict))


def _changes(plan: Plan, conflict: Conflict) -> Iterator[tuple[str, Plan]]:
    first, last = conflict.tasks[0], conflict.tasks[-1]
    job, resource = plan.job_of[first], plan.resource.get(conflict.resource or "")
    match conflict.rule:
        case Rule.MIN_LAG | Rule.UNPLACED_BEFORE | Rule.MAX_LAG:
            tie = Restraint(Tie.MAX_LAG if conflict.rule is Rule.MAX_LAG else Tie.LINK, last, first)
            yield f"Drop {restraint_words(plan, tie)}", release(plan, [tie])
        case Rule.RELEASE:
            early = replace(job, release=conflict.span[0])
            yield f"Have {job.label} arrive {when(plan, early.release)}", with_job(plan, early)
        case Rule.JOB_OVERLAP:
            yield f"Let {job.label} have several tasks at once", with_job(plan, replace(job, parallel=True))
        case Rule.SKILL if resource and conflict.skill and conflict.skill not in plan.resource:
            able = replace(resource, skills=(*resource.skills, conflict.skill))
            resources = tuple(able if other is resource else other for other in plan.resources)
            yield f"Add “{conflict.skill}” to the skills of {resource.label}", replace(plan, resources=resources)
