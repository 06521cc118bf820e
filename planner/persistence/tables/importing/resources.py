"""A list of mechanics, tracks and machines. Those that the plan has are updated, and none is removed."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from planner.domain import limits, typed
from planner.domain.disruptions.settling import settled_if_started
from planner.domain.model import Kind, Resource
from planner.domain.parts import fresh_id
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require_room
from planner.domain.setup.naming import sound
from planner.domain.setup.resources import require_kind
from planner.domain.values import shown
from planner.persistence.tables.fields import words_of
from planner.persistence.tables.findings import Findings, Topic
from planner.persistence.tables.importing.changes import resource_changes
from planner.persistence.tables.importing.lookup import Lookup
from planner.persistence.tables.importing.shifts import rotas, with_calendar, with_named_shifts
from planner.persistence.tables.importing.skills import Skills
from planner.persistence.tables.importing.table import Table

_KINDS = {
    Kind.MECHANIC: r"mechani|monteur|person|people|staff|employee|technici|techniker|worker|medewerker|mitarbeiter",
    Kind.TRACK: r"track|road|bay|spoor|sporen|gleis",
    Kind.MACHINE: r"machine|maschine|equipment|tool|gereedschap|gerat",
}


def import_resources(plan: Plan, tables: Sequence[Table], found: Findings) -> Plan:
    result = plan
    for table in tables:
        table.plan = result
        result = _with_table(result, table)
    found.changes += resource_changes(plan, result)
    changed = {resource.id for resource in plan.resources if result.resource[resource.id] != resource}
    hit = (p.task for p in plan.schedule.values() if result.calendars != plan.calendars or p.resources & changed)
    return settled_if_started(sound(result), hit)


def _with_table(plan: Plan, table: Table) -> Plan:
    names, ids = table.full_names(), table.names("resource-id", limits.ID_LENGTH)
    kinds, skills, shifts = table.values("kind", _kind), _skills(table), rotas(table)
    efficiencies = table.numbers("efficiency", 0, limits.AMOUNT)
    lookup, resources = Lookup("resource", plan.resources), dict(plan.resource)
    reserved = {skill for held in (*skills, *(r.skills for r in plan.resources)) for skill in held}
    plan = with_named_shifts(plan, shifts)
    for rows in _rows_of_each(table, names, ids):
        at, field = rows[0], "resource"
        try:
            if (resource := _existing(lookup, names[at], ids[at])) is None:
                # An id counts as a skill, so one that is made up must be none that others have.
                key = ids[at] or fresh_id(names[at], reserved | resources.keys())
                resource = Resource(key, kinds[at] or _default_kind(table, at))
            name = names[at] if ids[at] == resource.id or resource.id not in resources else ""
            resource = replace(resource, name=name if name not in ("", resource.label) else resource.name)
            resource, field = replace(resource, kind=kinds[at] or resource.kind), "kind"
            require_kind(plan, resource.id, resource.kind)
            held = tuple(dict.fromkeys(skill for row in rows for skill in skills[row]))
            if (table.has("skills") or table.has("skill")) and set(held) != set(resource.skills):
                resource = replace(resource, skills=held)
            if any(map(table.has, ("shift", "hours", "from", "weekday"))):
                field = "shift"
                plan, calendar = with_calendar(plan, [shifts[row] for row in rows], resource.calendar)
                resource = replace(resource, calendar=calendar)
            efficiency = efficiencies[at]
            resources[resource.id] = resource if efficiency is None else replace(resource, efficiency=efficiency)
        except RefusedError as refusal:
            table.fault(at, field, str(refusal))
    return replace(plan, resources=tuple(resources.values()))


def _rows_of_each(table: Table, names: list[str], ids: list[str]) -> list[list[int]]:
    """More rows for one resource give it more skills or more hours."""
    rows: dict[str, list[int]] = defaultdict(list)
    key = ""
    for at in table.indexes():
        if key := ids[at] or typed.folded(names[at]) or key:
            rows[key].append(at)
        else:
            table.fault(at, "resource", "It has no name.")
    require_room("resources", len(rows), limits.RESOURCES)
    return list(rows.values())


def _existing(lookup: Lookup[Resource], name: str, key: str) -> Resource | None:
    """With an id that is new, one whose id was only ever its name is still the same."""
    if key:
        same = [*lookup.all_called(key), *(r for r in lookup.all_called(name) if r.id == r.label)]
        return lookup.by_id.get(key) or next(iter(same), None)
    return lookup.one(name) if lookup.all_called(name) else None


def _skills(table: Table) -> list[list[str]]:
    skills = Skills(table)
    known = skills.names

    def listed(text: str) -> list[str]:
        items = typed.listed(text, known)
        return [
            skills.held(p.strip())
            for item in items
            for p in ([item] if item in known else re.split(r"[+|]| / ", item))
            if p.strip()
        ]

    columns = [table.values(column, listed) for column in table.columns.get("skills", ())]
    for column in table.columns.get("skill", ()):
        held = [skills.held(table.headings[column])]
        columns.append([held if ticked else None for ticked in table.values(column, typed.flag)])
    return [[skill for column in columns for skill in column[at] or ()] for at in range(len(table))]


def _kind(text: str) -> Kind:
    kind = _kind_in(text)
    if kind is None:
        raise RefusedError("Give mechanic, track or machine.")
    return kind


def _kind_in(text: str) -> Kind | None:
    return next((kind for kind, pattern in _KINDS.items() if re.search(rf"\b(?:{pattern})", words_of(text))), None)


def _default_kind(table: Table, at: int) -> Kind:
    """As the heading or the sheet's name says, or else the answer."""
    place = table.place(at, "kind" if table.has("kind") else "resource")
    if kind := _kind_in(table.place(at, "resource").heading) or _kind_in(table.sheet.name):
        return kind
    if table.texts("kind")[at]:  # it has been refused already
        return Kind.MECHANIC
    question = f"Is {shown(table.texts('resource')[at])} a mechanic, a track or a machine?"
    return Kind(table.found.ask(Topic.RESOURCE_KIND, place, question) or Kind.MECHANIC)
