"""What the solver tests share."""

from random import Random
from time import monotonic, sleep

import psutil

from planner.domain.checker import check_result
from planner.domain.figures import figures
from planner.domain.model import Link
from planner.solvers import schedule
from planner.solvers.result import Request
from tests.builders import job, mechanic, plan, task, track

PATIENCE = 60  # seconds; only a failing test waits this long
_ITERATIONS = {"auto": 2000, "search": 2000, "list": 60, "esta": 60}  # the others take whole steps


def request_for(solver, **fields):
    """A little work, and the same on any machine."""
    return Request(solver, **{"iterations": _ITERATIONS.get(solver, 2)} | fields)


def solve(given, solver, watch=None, stop=None, **fields):
    """The result, having checked what every result promises."""
    result = schedule.solve(given, request_for(solver, **fields), watch, stop)
    assert check_result(given, result.plan) == []
    assert result.figures == figures(result.plan)
    assert result.unplaced.keys() == given.task.keys() - result.plan.schedule.keys()
    assert result.lateness_bound <= result.figures.lateness
    assert result.bound <= result.figures.value(given.objective)
    return result


def starts(result):
    return {key: placement.start for key, placement in result.plan.schedule.items()}


def crowded_week(trains):
    """Trains that all want the same few pits and mechanics, so that the first plan is poor and proofs are hard."""
    random = Random(trains)
    parts = [track("p1", "pit"), track("p2", "pit"), mechanic("ada", "fit"), mechanic("bo", "fit", "weld")]
    for train in range(trains):
        needs = (("fit", "pit"), ("weld",), ("pit",))
        tasks = [task(f"{train}.{n}", 30 * random.randint(1, 6), *need) for n, need in enumerate(needs)]
        parts.append(job(str(train), *tasks, release=30 * random.randint(0, trains), weight=random.randint(1, 5)))
        parts.append(Link(tasks[0].id, tasks[2].id))
    return plan(*parts)


def eventually(condition):
    give_up_at = monotonic() + PATIENCE
    while not (outcome := condition()) and monotonic() < give_up_at:
        sleep(0.01)
    return outcome


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
