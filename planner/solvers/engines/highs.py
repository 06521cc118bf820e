"""Setting up and running HiGHS, which keeps its model and basis between solves."""

from collections.abc import Mapping
from typing import Any

import highspy

from planner.solvers.budget import Budget

ENDLESS = highspy.kHighsInf


def new_highs(options: Mapping[str, object] | None = None) -> highspy.Highs:
    highs = highspy.Highs()
    _set(highs, {"output_flag": False, **(options or {})})
    return highs


def optimum(highs: highspy.Highs) -> float:
    """Solve a linear program that is known to have one, however long it takes."""
    highs.run()
    status = highs.getModelStatus()
    if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kModelEmpty):
        raise RuntimeError(f"HiGHS found no optimum: {status.name}")
    return float(highs.getObjectiveValue())


def run_within(highs: highspy.Highs, budget: Budget, options: Mapping[str, object]) -> Any:
    """The solution, which may be unfinished or not valid."""

    def poll(event: Any) -> None:
        if budget.over():
            event.interrupt()

    _set(highs, {**options, "time_limit": float(budget.left())})
    for callback in (highs.cbIpmInterrupt, highs.cbPdlpInterrupt, highs.cbMipInterrupt):
        callback.subscribe(poll)
    highs.run()
    highs.clearCallbacks()
    return highs.getSolution()


def _set(highs: highspy.Highs, options: Mapping[str, object]) -> None:
    for name, value in options.items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise RuntimeError(f"HiGHS does not take {value} for {name}.")
