"""One call on the constraint solver: some tasks, and some levels of a measure."""

from dataclasses import replace
from typing import NamedTuple

from planner.domain.conflicts import Rule
from planner.domain.plan import Schedule
from planner.domain.spans import Minute
from planner.solvers.budget import Budget
from planner.solvers.repair.damage import Damage
from planner.solvers.repair.measures import Level, Measure
from planner.solvers.repair.naming import name_around, name_pooled
from planner.solvers.repair.part import Part
from planner.solvers.repair.program import RepairProgram
from planner.solvers.schedule.pooled.problem import Problem, Slot
from planner.solvers.schedule.pooled.timetable import timetable_of
from planner.solvers.schedule.pooled.windows import tightened

_ANY_OBJECTIVE = 1e15


class Aim(NamedTuple):
    held: Measure  # these may not get worse
    lowered: Measure
    workers: int = 1
    seed: int = 0
    least_shift: Minute = 0


class Step(NamedTuple):
    placements: Schedule  # of the part's tasks; none if the solver found nothing new
    settled: int = 0  # how many of the lowered levels, from the first on, are as low as the model goes
    exact: bool = False  # the model leaves out no better repair


def take_step(damage: Damage, part: Part, aim: Aim, budget: Budget) -> Step:
    if budget.over() or (problem := _no_later(part)) is None:
        return Step({})
    plan, diary = damage.plan, part.diary()
    homes = {task: home for task in part.ways if (home := damage.homes.get(task)) and diary.has_room(home)}
    rivals = [conflict.tasks for conflict in damage.conflicts if conflict.rule is Rule.RESOURCE_OVERLAP]
    program = RepairProgram(plan, problem, homes if part.scope.named else {})
    if not program.start_from(part.schedule, timetable_of(problem, part.schedule), rivals, budget):
        return Step({})
    program.measure(aim.least_shift)
    start = program.solution() if program.adopt_start(budget) else None
    # Work placed by hand may be staffed in a way that the model cannot express. It then starts from nothing.
    if start is None and not program.find_any(budget):
        return Step({})
    solved = []
    for level in (*aim.held, *aim.lowered):
        if start and level in aim.held:
            program.hold(level)
            continue
        solved.append(program.lower(level, budget.part(_share(level, aim)), aim.workers, aim.seed))
    settled = max(0, [*solved, False].index(False) - (0 if start else len(aim.held)))
    exact = start is not None and program.rows.exact and program.exact_weights
    timetable, at_home = found = program.solution()
    if found == start:
        return Step({}, settled, exact)
    if part.scope.named:
        schedule = name_around(plan, problem, timetable, {task: homes[task] for task in at_home})
    else:
        schedule = name_pooled(plan, problem, timetable, homes, rivals)
    return Step({task: schedule[task] for task in part.ways}, settled, exact) if schedule else Step({})


def _share(level: Level, aim: Aim) -> float:
    """Of the time that is left. Drift is slow to prove and matters least."""
    if level is Level.DRIFT and len(aim.lowered) > 1:
        return 0.1
    return 1 if level is aim.lowered[-1] else 0.7


def _no_later(part: Part) -> Problem | None:
    """The part's problem, with windows that only admit repairs which are no later than the current one."""
    if (problem := part.problem()) is None:
        return None
    ends = (-(-(part.schedule[a.task].end - problem.origin) // problem.unit) for a in problem.activities)
    lateness, _ = problem.cost(problem.finishes([Slot(0, end, end) for end in ends]))
    narrowed = tightened(problem, (lateness, _ANY_OBJECTIVE))
    return replace(narrowed, exact=problem.exact) if part.scope.roomy else narrowed
