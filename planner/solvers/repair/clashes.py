"""Finding the pins, lags and frozen work that leave no repair."""

from collections.abc import Collection

from planner.domain.checker import check_result
from planner.domain.conflicts import Conflict, Rule
from planner.domain.plan import Plan
from planner.domain.releasing import Restraint, Tie, release, restraints
from planner.solvers.budget import Budget
from planner.solvers.repair.damage import Damage, LaterOnly
from planner.solvers.repair.first import shifted
from planner.solvers.repair.result import NoRepairError
from planner.solvers.result import NoPlanError

_TIES = {
    Rule.MOVED: Tie.TIME,
    Rule.REASSIGNED: Tie.RESOURCES,
    Rule.FROZEN: Tie.FROZEN,
    Rule.MAX_LAG: Tie.MAX_LAG,
    Rule.MIN_LAG: Tie.LINK,
    Rule.UNPLACED_BEFORE: Tie.LINK,
}


def refusal(damage: Damage, clashes: tuple[Conflict, ...], budget: Budget) -> NoRepairError:
    """Mend with everything released, then put back one by one what that did not need, while there is time."""
    plan = damage.plan
    released = restraints(plan)
    witness = _mended(plan, released, budget) if released else None
    if witness is None:
        return NoRepairError(clashes or tuple(damage.conflicts))
    broken = {_restraint(conflict) for conflict in check_result(plan, witness)}
    fewer = [restraint for restraint in released if restraint in broken]
    # A pin on resources also holds a task's mode and its end, which the checker does not hold against the witness.
    # And frozen work may have to make room for what it waits for, which the witness put in the frozen period.
    hit = [r for r in released if r in broken or (r.kind in (Tie.RESOURCES, Tie.FROZEN) and r.task in damage.hit)]
    for smaller in (fewer, hit):
        if found := _mended(plan, smaller, budget):
            released, witness = smaller, found
            break
    frozen = sorted((r for r in released if r.kind is Tie.FROZEN), key=lambda r: plan.schedule[r.task].start)
    thawed_with_it = set(frozen[1:])
    released = [restraint for restraint in released if restraint not in thawed_with_it]
    for restraint in list(released):
        others = [other for other in released if other != restraint]
        if others and not budget.over() and (found := _mended(plan, others, budget)):
            released, witness = others, found
    tasks = {restraint.task for restraint in released}
    given = (conflict for conflict in damage.conflicts if not tasks.isdisjoint(conflict.tasks))
    conflicts = clashes or tuple(dict.fromkeys([*given, *check_result(plan, witness)]))
    return NoRepairError(conflicts, tuple(released))


def _mended(plan: Plan, released: Collection[Restraint], budget: Budget) -> Plan | None:
    """The plan with the schedule that mends it once these are released."""
    freed = release(plan, released)
    try:
        draft = shifted(LaterOnly.of(freed), Damage(freed), budget)
    except NoPlanError:
        return None
    return plan.with_schedule(draft.plan.schedule) if draft and not draft.drops_work_of(freed) else None


def _restraint(conflict: Conflict) -> Restraint | None:
    if conflict.rule not in _TIES:
        return None
    return Restraint(_TIES[conflict.rule], conflict.tasks[-1], conflict.tasks[0] if len(conflict.tasks) > 1 else None)
