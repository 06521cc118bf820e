"""What the window says about a solver's result. It claims no more than was proved."""

from math import ceil

from planner.domain import wording
from planner.domain.figures import changes
from planner.solvers.result import Result, Status
from planner.ui.phrases import hours, terms
from planner.ui.review import Review


def quality(result: Result, *, selection: bool) -> str:
    scope = " for the selection" if selection else ""
    if result.unplaced and not result.plan.schedule:
        return "None of the work could be placed."
    if result.status is Status.OPTIMAL:
        return f"Optimal{scope}."
    if result.gap is not None:
        percent = max(ceil(round(result.gap * 1000, 6)), 1) / 10
        return f"At most {percent:,.1f}% from the best possible{scope}."
    if 0 < result.figures.lateness <= result.lateness_bound:
        return f"No plan has less lateness{scope}."
    if result.lateness_bound >= 1:
        return f"At least {wording.duration(int(result.lateness_bound))} of lateness cannot be avoided{scope}."
    return f"The best found{scope}; a better plan may exist."


def standing(result: Result) -> str:
    """The figures so far."""
    figures, objective, words = result.figures, result.plan.objective, terms(result.plan)
    value = f"{hours(figures.value(objective))} {words.objective(objective)}"
    parts = [value, wording.counted(figures.late_jobs, f"late {words.job}")]
    return ", ".join(parts + [f"{figures.unplaced:,} unplaced"] * (figures.unplaced > 0))


def differences(review: Review, result: Result) -> list[str]:
    """How a result differs from the plan that was reviewed."""
    given, before = review.plan, review.figures
    plan, after, objective = result.plan, result.figures, result.plan.objective
    if plan.schedule == given.schedule:
        return ["Nothing changed."]
    changed = changes(given, plan)
    counts = {
        "placed": len(plan.schedule.keys() - given.schedule.keys()),
        "moved": changed.moved,
        "reassigned": changed.reassigned,
        "unplaced": len(given.schedule.keys() - plan.schedule.keys()),
    }
    done = ", ".join(f"{wording.counted(count, 'task')} {what}" for what, count in counts.items() if count)
    lines = [f"{done}."] if done else []
    if review.conflicts:
        lines.append(f"{wording.counted(len(review.conflicts), 'conflict')} resolved.")
    if not given.schedule:
        return [*lines, f"{standing(result)}."]
    for name, old, new in (
        (terms(plan).objective(objective).capitalize(), hours(before.value(objective)), hours(after.value(objective))),
        ("Lateness", *(hours(f.lateness) if f.lateness else "none" for f in (before, after))),
        (f"Late {terms(plan).job}s", before.late_jobs, after.late_jobs),
        ("Track changes", before.track_changes, after.track_changes),
        ("Handovers", before.handovers, after.handovers),
    ):
        if old != new:
            lines.append(f"{name} from {old} to {new}.")
    return lines
