"""Every strategy in turn, for a planner who compares them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from planner.domain.plan import Plan
from planner.solvers.process import SolverDiedError
from planner.solvers.repair.measures import rank
from planner.solvers.repair.result import NoRepairError, Repair


class Step(NamedTuple):
    strategy: str
    repair: Repair | None = None  # None as the strategy is begun


def compare(
    given: Plan, strategies: Iterable[str], mend: Callable[[str], Repair], stopped: Callable[[], bool]
) -> Iterator[Step]:
    """A strategy comes again when it is bettered: a search that ran out of time may lose at its own measure to another.

    Raises the last `NoRepairError` if no strategy finds a repair.
    """
    repairs: dict[str, Repair] = {}

    def offer(strategy: str, found: Repair) -> Iterator[Step]:
        earlier = list(repairs.values())
        for name, own in {**repairs, strategy: found}.items():
            rivals = earlier if name == strategy else [found]
            best = min([own, *rivals], key=lambda rival: rank(given, rival.plan, name))
            if best is not own or name == strategy:
                repairs[name] = replace(best, proved=own.proved)
                yield Step(name, repairs[name])

    refusals: list[NoRepairError] = []
    for strategy in strategies:
        # The quick strategy may fail for moving nothing earlier. If a second one fails too, so would the rest.
        if stopped() or len(refusals) > 1:
            break
        yield Step(strategy)
        try:
            yield from offer(strategy, mend(strategy))
        except NoRepairError as refusal:
            refusals.append(refusal)
        except SolverDiedError as death:
            if death.best is not None:
                yield from offer(strategy, death.best)
            raise
    if refusals and not repairs and not stopped():
        raise refusals[-1]
