"""The dialog that fits a closure between the trains of a line."""

from planner.domain import disruptions, wording
from planner.domain.line.gaps import longest_gap, quietest
from planner.domain.model import ResourceId
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.spans import HOUR, Minute
from planner.ui.recording.fields import Choice, Duration, Moment
from planner.ui.recording.form import Edit, Form
from planner.ui.recording.spot import Spot

USUAL_CLOSURE = 2 * HOUR
_USUAL_LEEWAY = 6 * HOUR


def fitted_closure(form: Form, spot: Spot) -> None:
    def suggest_latest(since: Minute) -> None:
        if not latest.touched:
            latest.set(spot.until if spot.until is not None and spot.until >= since else since + _USUAL_LEEWAY)

    plan = form.plan
    # A track that is on no line may have upkeep too.
    blocks = dict.fromkeys([*(plan.line.blocks if plan.line else ()), *filter(None, [spot.resource])])
    form.add("block", "Block", Choice(((plan.resource[key].label, key) for key in blocks), spot.resource))
    form.add("minutes", "Closed for", Duration()).set(USUAL_CLOSURE)
    earliest = form.add("earliest", "Earliest start", Moment(plan.clock))
    latest = form.add("latest", "Latest start", Moment(plan.clock))
    earliest.set(max(spot.minute, plan.now))
    form.follow(earliest, suggest_latest)
    form.ask("Fit a closure between trains", "minutes" if spot.resource else "block", _edit, "Close the block")


def _edit(plan: Plan, block: ResourceId, minutes: int, earliest: Minute, latest: Minute) -> Edit:
    require(minutes > 0, "Say for how long it is closed.", "minutes")
    require(earliest >= plan.now, f"That is in the past: it is now {wording.when(plan, plan.now)}.", "earliest")
    require(latest >= earliest, "That is before the earliest start.", "latest")
    span = quietest(plan, block, minutes, earliest, latest)
    period, note = wording.period(plan, span), ""
    gap = longest_gap(plan, block, (earliest, latest + minutes))
    if gap and gap[1] - gap[0] < minutes:
        note = f"The longest gap is {wording.duration(gap[1] - gap[0])}, from {wording.when(plan, gap[0])}. "
    step = f"{plan.resource[block].label} is closed {period}"
    return Edit(disruptions.add_outage(plan, block, *span), step, (block, span), f"{note}Best fit: {period}.")
