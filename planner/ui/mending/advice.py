"""What the Mend page says. It claims no more than was proved."""

from planner.domain import wording
from planner.domain.plan import Plan
from planner.solvers.repair import STRATEGIES
from planner.ui.mending.mender import Mender, Mending
from planner.ui.mending.options import Option

_PURPOSE = (
    "Mend finds ways out for you to compare. Started, pinned and frozen work stays, "
    "and nothing changes until you apply one."
)
_NOTHING_WRONG = (
    "When a track, machine or mechanic is out, a task overruns or a job comes late, right-click it on the board to "
    "record that. Then come here to compare the ways out."
)
_NOTHING_WRONG_ON_A_LINE = (
    "When a block is closed or a train is late, right-click it on the graph to record that. "
    "Then come here to compare the ways to retime the trains."
)


def standing(mender: Mender, plan: Plan) -> tuple[str, str]:
    """A heading, and what to know or do."""
    mending, chosen = mender.mending, mender.chosen
    if chosen and mender.applied:
        return f"Mended with “{chosen.name}”", "Print the changes, or undo to choose another."
    if mending is None or not (mender.current or mending.options):
        if mender.stranded and not mender.damage:
            return "Nothing that Mend can do", f"{lacking(mender)} Give someone the skill, or change the task’s needs."
        if mender.damage:
            return mender.damage, _PURPOSE
        return "Nothing to mend", _NOTHING_WRONG_ON_A_LINE if plan.has_line else _NOTHING_WRONG
    if not mender.current:
        advice = f"It has {mender.damage}: mend it again." if mender.damage else "It has nothing to mend now."
        return "These options are out of date", f"The plan has changed since they were found. {advice}"
    if mending.trying:
        return f"Trying “{STRATEGIES[mending.trying].label}”…", _about(chosen) if chosen else ""
    if not mending.options:
        return _why_none(mending)
    notes = [_about(chosen) if chosen else "Click an option to see it on the board."]
    if chosen and (quick := mending.options.get("keep-order")) and _moves_more_to_be_less_late(chosen, quick):
        notes.append(f"It moves more than “{quick.name}” in order to be less late.")
    if mending.died:
        notes.append("The solver stopped unexpectedly before it had tried them all.")
    elif len(mending.options) < len(STRATEGIES):
        notes.append("The others were stopped, or found no way.")
    return f"{wording.counted(len(mending.options), 'way')} to mend the plan", " ".join(notes)


def lacking(mender: Mender) -> str:
    return f"{wording.counted(len(mender.stranded), 'task')} cannot be placed for want of a skill."


def _moves_more_to_be_less_late(option: Option, quick: Option) -> bool:
    """Which its name would not lead anyone to expect."""
    more = option.counts.moved > quick.counts.moved
    less_late = option.repair.figures.lateness < quick.repair.figures.lateness
    return option.strategy == "fewest-changes" and more and less_late


def _about(option: Option) -> str:
    # The proof for fewest changes does not reach the last of its aims.
    proof = "The first two are proved." if option.strategy == "fewest-changes" else "Proved optimal."
    return STRATEGIES[option.strategy].summary + f" {proof}" * option.repair.proved


def _why_none(mending: Mending) -> tuple[str, str]:
    if mending.died:
        return "The solver stopped unexpectedly", "The plan is as it was. You can mend again."
    if mending.deadlock is None:
        return "Stopped before the first option", "The plan is as it was."
    if mending.deadlock.released is not None:
        return "No way out as things stand", "Work that may not move is in the way. Releasing it can be undone."
    advice = "Work that has started clashes, or leaves no room. Right-click it to record what really happened."
    return "No way out was found", advice
