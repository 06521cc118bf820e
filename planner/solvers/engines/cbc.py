"""Running CBC on a PuLP model so that it can be stopped, and so that its answer can be believed."""

import logging
import re
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic
from typing import NamedTuple

import pulp

from planner.solvers.engines.limit import Limit
from planner.solvers.processes import start

_log = logging.getLogger(__name__)

_NUMBER = r"(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)"
_NODES_PER_EFFORT = 50


class Model:
    """A PuLP model in which every variable has a value to start from."""

    def __init__(self, name: str) -> None:
        self.problem = pulp.LpProblem(name, pulp.LpMinimize)
        self._count = 0

    def variable(self, value: int, most: int | None = 1, *, whole: bool = True) -> pulp.LpVariable:
        self._count += 1
        created = self.problem.add_variable(f"v{self._count}", 0, most, pulp.LpInteger if whole else pulp.LpContinuous)
        created.setInitialValue(value)
        return created

    def require(self, constraint: pulp.LpConstraint) -> None:
        self.problem.addConstraint(constraint)


class Answer(NamedTuple):
    values: dict[str, float] | None = None
    optimal: bool = False
    bound: float | None = None


def run_cbc(model: Model, limit: Limit) -> Answer:
    """Minimise from the variables' initial values. PuLP's own `solve` cannot be cancelled and tells no bound."""
    deadline = monotonic() + limit.seconds
    problem, files = model.problem, pulp.COIN_CMD(path=pulp.PULP_CBC_CMD.pulp_cbc_path)
    with TemporaryDirectory(prefix="planner-cbc-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        variables, variable_names, row_names, _ = problem.writeMPS(folder / "model.mps", rename=1)
        files.writesol(folder / "start.txt", problem, variables, variable_names, row_names)
        command = [files.path, "model.mps", "-mipStart", "start.txt", *_options(limit, deadline - monotonic())]
        command += ["-solve", "-solution", "answer.txt"]
        with (folder / "log.txt").open("wb") as log:
            try:
                process = start(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
            except OSError as error:  # PuLP has no CBC for some processors
                _warn_once(error.strerror)
                return Answer()
            finished = _wait(process, deadline, limit)
        text = (folder / "log.txt").read_text(errors="replace")
        optimal = finished and "Result - Optimal solution found" in text
        values = None
        if optimal or (finished and re.search(r"^Objective value:", text, re.MULTILINE)):
            values = files.readsol_MPS(folder / "answer.txt", problem, variables, variable_names, row_names)[1]
        return Answer(values, optimal, _bound(text))


@cache
def _warn_once(cause: str) -> None:
    _log.warning("CBC does not run on this machine (%s), so it finds and proves nothing.", cause)


def _options(limit: Limit, seconds: float) -> list[str]:
    options: dict[str, object] = {
        "randomCbcSeed": limit.seed % 2**30 + 1,
        "preprocess": "off",  # this version's preprocessing mishandles warm starts
        "ratioGap": 0,
        "allowableGap": 0.99,  # the goal is a whole number
    }
    if limit.effort is None:
        # CBC looks at its clock only now and then, and writes its answer last.
        options |= {"timeMode": "elapsed", "seconds": f"{max(0.01, 0.85 * seconds - 0.05):.2f}"}
    else:
        # Counting nodes only limits the work if little is done at each.
        options |= {
            "maxNodes": round(limit.effort * _NODES_PER_EFFORT),
            "cuts": "off",
            "heuristics": "off",
            "strong": 0,
        }
    return [word for option, value in options.items() for word in (f"-{option}", str(value))]


def _wait(process: "subprocess.Popen[bytes]", deadline: float, limit: Limit) -> bool:
    try:
        while monotonic() < deadline and not limit.over():
            try:
                return process.wait(0.02) == 0
            except subprocess.TimeoutExpired:
                continue
        return False
    finally:
        process.kill()
        process.wait()


def _bound(log: str) -> float | None:
    """The best bound in CBC's log, less what its six or so digits may have been rounded up by."""
    found = re.findall(rf"(?:Continuous objective value is|best possible) {_NUMBER}", log)
    bounds = [float(number) for number in found if abs(float(number)) < 1e30]
    return max(bounds) - 1e-5 * abs(max(bounds)) if bounds else None
