"""What the Upkeep page says."""

from planner.domain import dates
from planner.domain.plan import Plan
from planner.domain.upkeep.possessions import cost_of
from planner.domain.upkeep.weeks import Weeks, first_day
from planner.domain.upkeep.wording import amount, clash_sentence, upkeep_sentence, week_name
from planner.domain.wording import counted, listed
from planner.solvers.result import Status
from planner.ui.upkeep.planner import Run

_MOST_NAMED = 5


def cell_lines(plan: Plan, weeks: Weeks, row: int | None, week: int) -> list[str]:
    """About a week, and the work of a row."""
    upkeep, works, cost = weeks.upkeep, weeks.works[week], weeks.costs[week]
    lines = [f"Plan {week_name(plan, week)}, ISO {dates.week_text(first_day(plan, week)).lower()}."]
    if works:
        named = listed([work.label for work in works]) if len(works) <= _MOST_NAMED else counted(len(works), "work")
        extra = f", and {amount(cost.overload)} for overload" * (len(works) > upkeep.crews)
        lines += [f"Closed for {named}.", f"Costs {amount(cost.closures)}{extra}."]
    else:
        lines.append(f"Open. A closure would cost {amount(upkeep.closure_cost[week])}.")
    if row is not None and upkeep.works:
        work = upkeep.works[row]
        start = "has no week yet" if work.first_week is None else f"starts in {week_name(plan, work.first_week)}"
        lines.append(f"{work.label} {start}{', pinned' * work.pinned}.")
        lines += [upkeep_sentence(plan, upkeep, c) for c in weeks.conflicts if work.id in c.works][:1]
    return lines


def cost_text(weeks: Weeks, before: Weeks | None) -> str:
    """With the difference from `before`, during a move."""
    cost = cost_of(weeks.upkeep).total
    change = round(cost - cost_of(before.upkeep).total, 2) if before else 0
    return f"Cost {amount(cost)}" + f" ({'+' if change > 0 else '−'}{amount(abs(change))})" * bool(change)


def cost_parts(plan: Plan, weeks: Weeks) -> str:
    cost = cost_of(weeks.upkeep)
    parts = [f"{amount(cost.closures)} for {counted(weeks.closures, 'closure')}", f"{amount(cost.overload)} overload"]
    others = sum(cost_of(upkeep).total for upkeep in plan.upkeep if upkeep.block != weeks.upkeep.block)
    return ", ".join(parts) + f". All blocks: {amount(others + cost.total)}" * (len(plan.upkeep) > 1)


def progress(run: Run) -> str:
    best = f" The cheapest so far costs {amount(run.best.cost)} in all." if run.best and run.best.blocks else ""
    return f"Looking for cheaper weeks.{best}"


def outcome(run: Run) -> str:
    best = run.best
    if best is None or not run.applied:
        return ""
    proof = "No plan is cheaper." if best.status is Status.OPTIMAL else "That is the cheapest found."
    return f"Upkeep of {counted(len(best.blocks), 'block')} planned at a cost of {amount(best.cost)}. {proof}"


def trouble(run: Run) -> str:
    clashes = run.best.clashes if run.best else ()
    lines = [clash_sentence(run.given, clash.upkeep, clash.works, clash.proved) for clash in clashes]
    if clashes:
        lines.append("Such a block is left as it was. Unpin or change one of those works, or let two share a week.")
    if run.died:
        lines.append("The solver stopped unexpectedly. You can optimise again.")
    return "\n".join(lines)
