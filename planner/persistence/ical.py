"""Mechanics' work as iCalendar events."""

import re
from collections.abc import Collection, Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any
from uuid import NAMESPACE_OID, uuid5

from planner.domain import wording
from planner.domain.model import Kind, Placement, Resource, ResourceId
from planner.domain.occupancy import stints
from planner.domain.parts import fresh_name
from planner.domain.plan import Plan
from planner.domain.spans import Span
from planner.persistence.atomic import replacing
from planner.persistence.tables.sheet import Progress, unwatched
from planner.persistence.tables.views import labels

_REVISIONS_FROM = datetime(2026, 1, 1, tzinfo=UTC)
_NOT_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*\0-\x1f]')


def mechanics(plan: Plan) -> list[Resource]:
    return [resource for resource in plan.resources if resource.kind is Kind.MECHANIC]


def write_calendar(plan: Plan, path: Path, mechanic: ResourceId | None = None, progress: Progress = unwatched) -> None:
    """An event for each stretch of a mechanic's work. Without one it has everyone's, each under their name."""
    from icalendar import Calendar, Event

    who = [plan.resource[mechanic]] if mechanic else mechanics(plan)
    title = " – ".join(filter(None, (who[0].label if mechanic else "", plan.name))) or "Work"
    calendar, now = Calendar(), datetime.now(UTC)
    for name, value in {"version": "2.0", "prodid": "-//Depot Planner//EN", "x-wr-calname": _text(title)}.items():
        calendar.add(name, value)
    # A calendar takes an event with a known id for an update only if its sequence is higher.
    revision = {"dtstamp": now, "sequence": max(0, (now - _REVISIONS_FROM) // timedelta(seconds=1))}
    duties = list(_duties(plan, {resource.id for resource in who}))
    for done, (key, placement, part, span) in enumerate(duties):
        progress(done, len(duties))
        event = Event()
        for detail in (_details(plan, key, placement, part, span, named=not mechanic) | revision).items():
            event.add(*detail)
        calendar.add_component(event)
    with replacing(path) as draft:
        draft.write_bytes(calendar.to_ical())


def write_calendars(plan: Plan, path: Path, progress: Progress = unwatched) -> list[Path]:
    """`week.ics` gives `week Ann.ics` and so on, also for one with no work, whose old file would otherwise stay."""
    paths: list[Path] = []
    taken: set[str] = set()
    for resource in mechanics(plan):
        progress(len(paths), len(mechanics(plan)))
        label = _NOT_IN_FILE_NAMES.sub("-", resource.label)[:50]
        unique = fresh_name(label.lower(), taken)  # some systems take no notice of case
        taken.add(unique)
        paths.append(path.with_stem(f"{path.stem} {label}{unique.removeprefix(label.lower())}"))
        write_calendar(plan, paths[-1], resource.id)
    return paths


def _duties(plan: Plan, who: Collection[ResourceId]) -> Iterator[tuple[ResourceId, Placement, int, Span]]:
    for placement in sorted(plan.schedule.values(), key=lambda placement: placement.start):
        for key in dict.fromkeys(use.resource for use in placement.uses if use.resource in who):
            yield from ((key, placement, part, span) for part, span in enumerate(stints(plan, placement, key)))


def _details(plan: Plan, key: ResourceId, placement: Placement, part: int, span: Span, named: bool) -> dict[str, Any]:
    """The id depends on who does which task, and not on when."""
    start, end = (plan.clock.local(minute).astimezone(UTC) for minute in span)
    name = wording.task_name(plan, placement.task)
    lines = (f"{kind.capitalize()}s: {names}" for kind in Kind if (names := labels(plan, placement, kind)))
    details = {
        "uid": str(uuid5(NAMESPACE_OID, f"depot-planner\0{key}\0{placement.task}\0{part}")),
        "dtstart": start,
        "dtend": end,
        "summary": _text(f"{plan.resource[key].label}: {name}" if named else name),
        "location": _text(labels(plan, placement, Kind.TRACK)),
        "description": "\n".join(map(_text, lines)),
    }
    return {name: value for name, value in details.items() if value}


def _text(text: str) -> str:
    return re.sub(r"[\0-\x1f\x7f]", " ", text)
