"""The public functions."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from threading import Event

from planner.api.errors import PlannerError
from planner.api.limits import MOST_ITERATIONS, MOST_SECONDS, MOST_SEED, REPAIR_SECONDS, REPAIR_STRATEGY
from planner.api.values import Origin, Plan, Problem, Repair, Result
from planner.domain import checker, wording
from planner.domain.booking.substitutes import clash_sentence, clashes
from planner.domain.conflicts import Conflict, Reason
from planner.domain.diff import change_sentence
from planner.domain.plan import Plan as InnerPlan
from planner.domain.releasing import restraint_words
from planner.domain.scenarios import LIVE
from planner.persistence import files
from planner.persistence.errors import FileError
from planner.persistence.places import Address, Place, place_of
from planner.solvers import repair as mending
from planner.solvers import result as solving
from planner.solvers import schedule


def load(source: str | PathLike[str] | Address, /) -> Plan:
    """Read a .json, .planner or .instance file, or the shared plan at a postgresql:// URL."""
    with _explained():
        place = _place(source)
        loaded = files.load(place)
    origin = Origin(place.absolute() if isinstance(place, Path) else place, loaded._replace(notices=()))
    return Plan(loaded.plan, origin, loaded.notices)


def check(plan: Plan, /) -> tuple[Problem, ...]:
    """Every rule that the schedule breaks. An unplaced task breaks none."""
    inner = _inner(plan)
    lent_twice = (Problem(rule="reserved-twice", tasks=(), text=clash_sentence(inner, one)) for one in clashes(inner))
    return (*_problems(inner, checker.check(inner)), *lent_twice)


def solve(
    plan: Plan,
    /,
    *,
    solver: str = solving.Request.solver,
    seconds: float = solving.Request.seconds,
    seed: int = solving.Request.seed,
    iterations: int | None = None,
    stop: Event | None = None,
) -> Result:
    """Plan everything that may move. Setting `stop` ends the search early, with the best plan so far."""
    inner = _inner(plan)
    _require_choice("solver", solver, schedule.SOLVERS)
    _require_number("seconds", seconds, float, MOST_SECONDS)
    _require_number("seed", seed, int, MOST_SEED)
    if iterations is not None:
        _require_number("iterations", iterations, int, MOST_ITERATIONS)
    try:
        with _stopping(stop) as stop:
            found = schedule.solve(inner, solving.Request(solver, seconds, seed, iterations), stop=stop)
    except solving.NoPlanError as error:
        raise _clash("there is no plan, because pinned, frozen or started work clashes.", inner, error) from None
    return Result(
        plan=Plan(found.plan, plan._origin, note="Optimised"),
        proved=found.status is solving.Status.OPTIMAL,
        unplaced=_reasons(found.plan, found.unplaced),
        _found=found,
    )


def repair(
    plan: Plan, /, *, strategy: str = REPAIR_STRATEGY, seconds: float = REPAIR_SECONDS, stop: Event | None = None
) -> Repair:
    """Mend the schedule after a disruption. Setting `stop` ends the search early, with the best repair so far."""
    inner = _inner(plan)
    _require_choice("strategy", strategy, mending.STRATEGIES)
    _require_number("seconds", seconds, float, MOST_SECONDS)
    try:
        with _stopping(stop) as stop:
            found = mending.repair(inner, strategy, seconds, stop=stop)
    except mending.NoRepairError as error:
        raise _clash("no repair was found, because pins, lags or started work clash.", inner, error) from None
    return Repair(
        plan=Plan(found.plan, plan._origin, note="Mended"),
        proved=found.proved,
        unplaced=_reasons(found.plan, found.unplaced),
        changes={change.task: change_sentence(found.plan, change) for change in found.changes},
        _found=found,
    )


def save(plan: Plan, destination: str | PathLike[str] | Address, /) -> tuple[str, ...]:
    """Write a .json or .planner file or a shared plan, whole or not at all. Returns notices of what was left out.

    Written back to where it came from, it does not overwrite what others have saved there meanwhile.
    """
    inner, origin = _inner(plan), plan._origin
    with _explained():
        place = _place(destination)
        notices = files.save_from(origin.place, origin.held, inner, place, plan._note)
        if files.same_place(origin.place, place):  # or the next save would take this one for someone else's
            origin.held = files.Loaded(inner, scenarios=origin.held.plans.with_plan(LIVE, inner).scenarios)
    return notices


def _place(given: str | PathLike[str] | Address) -> Place:
    return given if isinstance(given, Address) else place_of(given) if isinstance(given, str) else Path(given)


def _inner(plan: Plan) -> InnerPlan:
    if not isinstance(plan, Plan):
        raise TypeError(f"expected a Plan, from `load` or as a result's `plan`, not a {type(plan).__name__}")
    return plan._plan


def _require_choice(name: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def _require_number(name: str, value: float, kind: type[float], most: int) -> None:
    if not isinstance(value, int | kind):
        raise TypeError(f"{name} must be a {'whole ' * (kind is int)}number, not {value!r}")
    if not 0 <= value <= most:
        raise ValueError(f"{name} must be from 0 to {most:,}, not {value!r}")


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except FileError as error:
        raise PlannerError(str(error)) from None


@contextmanager
def _stopping(stop: Event | None) -> Iterator[Event]:
    """After Ctrl-C the solver's threads would otherwise keep the program alive until their time is up."""
    stop = stop or Event()
    try:
        yield stop
    except KeyboardInterrupt:
        stop.set()
        raise


def _problems(plan: InnerPlan, conflicts: Collection[Conflict]) -> tuple[Problem, ...]:
    return tuple(
        Problem(rule=one.rule.value, tasks=one.tasks, text=wording.conflict_sentence(plan, one), _conflict=one)
        for one in conflicts
    )


def _reasons(plan: InnerPlan, unplaced: Mapping[str, Reason]) -> dict[str, str]:
    return {task: wording.reason_sentence(plan, task, reason) for task, reason in unplaced.items()}


def _clash(heading: str, plan: InnerPlan, cause: solving.NoPlanError) -> PlannerError:
    problems = _problems(plan, cause.conflicts)
    restraints = cause.restraints if isinstance(cause, mending.NoRepairError) else ()
    lines = [heading, *(f"  {problem.text}" for problem in problems)]
    if restraints:
        lines += ["It can be mended if you release:", *(f"  {restraint_words(plan, one)}" for one in restraints)]
    error = PlannerError("\n".join(lines))
    error.problems, error._restraints = problems, restraints
    return error
