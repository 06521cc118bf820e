"""Dialogs about tracks, machines and mechanics."""

from itertools import count

from planner.domain import disruptions, wording
from planner.domain.model import Kind, Resource, ResourceId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, WEEK, Minute, Span, merge
from planner.ui.recording.fields import Choice, Moment, Text
from planner.ui.recording.form import Edit, Form
from planner.ui.recording.spot import Spot

_USUAL_OUTAGE = 4 * HOUR


def out(plan: Plan, resource: Resource) -> str:
    return "absent" if resource.kind is Kind.MECHANIC else "closed" if plan.is_block(resource.id) else "down"


def outage(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, resource: ResourceId, start: Minute, end: Minute) -> Edit:
        after, span = disruptions.add_outage(plan, resource, start, end), (start, end)
        return Edit(after, _is_out(plan, resource, span), (resource, span), _next_use(plan, resource, span))

    def suggest_end(_: object) -> None:
        if not end.touched and (since := start.value()) is not None:
            end.set(_usual_return(plan, plan.resource[resource.value()], since))

    plan = form.plan
    resource = _add_resource_choice(form, spot, "resource", "Resource")
    start, end = form.add("start", "Out from", Moment(plan.clock)), form.add("end", "Back at", Moment(plan.clock))
    start.set(spot.minute)
    form.follow(resource, suggest_end)
    form.follow(start, suggest_end)
    form.ask("Breakdown or absence", "end" if spot.resource else "resource", edit)


def changed_outage(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, outage: tuple[ResourceId, Span], start: Minute, end: Minute) -> Edit:
        return Edit(disruptions.change_outage(plan, *outage, start, end), _is_out(plan, outage[0], (start, end)))

    clock, chosen = form.plan.clock, _add_outage_choice(form, spot)
    start, end = form.add("start", "Out from", Moment(clock)), form.add("end", "Back at", Moment(clock))
    form.follow(chosen, lambda outage: start.set(outage[1][0]))
    form.follow(chosen, lambda outage: end.set(outage[1][1]))
    form.ask("Back earlier or later", "end" if spot.resource else "outage", edit)


def removed_outage(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, outage: tuple[ResourceId, Span]) -> Edit:
        resource, period = plan.resource[outage[0]], wording.period(plan, outage[1])
        return Edit(disruptions.remove_outage(plan, *outage), f"{resource.label} is not {out(plan, resource)} {period}")

    _add_outage_choice(form, spot)
    form.ask("Remove an outage", "outage", edit, "Remove")


def extra_resource(form: Form, spot: Spot) -> None:
    def edit(plan: Plan, like: ResourceId, name: str, calendar: str | None) -> Edit:
        return Edit(disruptions.add_resource_like(plan, like, name, calendar), f"{name.strip()} is added")

    def suggest(like: ResourceId) -> None:
        calendar.set(plan.resource[like].calendar)
        if not name.box.isModified():
            name.box.setText(_spare_name(plan, plan.resource[like]))

    plan = form.plan
    like, name = _add_resource_choice(form, spot, "like", "Like"), form.add("name", "Name", Text())
    shifts = [*((calendar.label, calendar.id) for calendar in plan.calendars), ("Round the clock", None)]
    calendar = form.add("calendar", "Shift", Choice(shifts))
    form.follow(like, suggest)
    form.ask("Extra resource", "calendar" if spot.resource else "like", edit, "Add")


def _add_resource_choice(form: Form, spot: Spot, key: str, caption: str) -> Choice:
    options = ((f"{r.label}  ·  {', '.join(r.skills) or r.kind}", r.id) for r in form.plan.resources)
    return form.add(key, caption, Choice(options, spot.resource))


def _add_outage_choice(form: Form, spot: Spot) -> Choice:
    """Starts on the outage at the spot, or else the next."""
    plan = form.plan
    outages = sorted(((r.id, span) for r in plan.resources for span in merge(r.down)), key=lambda outage: outage[1])
    own = [outage for outage in outages if outage[0] == spot.resource] or outages
    chosen = next((outage for outage in own if outage[1][1] > spot.minute), own[-1])
    options = ((f"{plan.resource[key].label}  ·  {wording.period(plan, span)}", (key, span)) for key, span in outages)
    return form.add("outage", "Outage", Choice(options, chosen, letters=36))


def _is_out(plan: Plan, key: ResourceId, span: Span) -> str:
    return f"{plan.resource[key].label} is {out(plan, plan.resource[key])} {wording.period(plan, span)}"


def _next_use(plan: Plan, key: ResourceId, span: Span) -> str:
    """Only if the outage ends before it: that is how long a repair may take."""
    first = min((hold[0] for hold in Occupancy.of(plan).holding(key, span[0], span[1] + WEEK)), default=span[0])
    return (
        f"{plan.resource[key].label} is next needed {wording.when(plan, first)}." if first >= span[1] > span[0] else ""
    )


def _usual_return(plan: Plan, resource: Resource, since: Minute) -> Minute:
    """A mechanic misses the rest of the shift, breaks and all; anything else is down for some hours."""
    shifts = plan.on_shift(resource, since, since + WEEK)
    if resource.kind is not Kind.MECHANIC or resource.calendar is None or not shifts:
        return since + _USUAL_OUTAGE
    whole = merge((start, end + 2 * HOUR) for start, end in shifts)[0]
    return min(whole[1] - 2 * HOUR, whole[0] + DAY)


def _spare_name(plan: Plan, like: Resource) -> str:
    stem = f"Extra {like.skills[0] if like.skills and like.kind is Kind.MECHANIC else like.label}"
    taken = {resource.label for resource in plan.resources}
    return next(name for number in count(1) if (name := f"{stem} {number}" if number > 1 else stem) not in taken)
