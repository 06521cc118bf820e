"""Running the product or a peer on a plan, and checking what comes back."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic
from types import ModuleType
from typing import NamedTuple

from cases import Score
from pooling import named

from planner.domain.checker import check_result
from planner.domain.figures import figures
from planner.domain.plan import Plan
from planner.persistence.files import load, save

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Outcome(NamedTuple):
    score: Score | None  # only for a plan that places every task and breaks no rule
    wall_seconds: float
    own_seconds: float | None = None
    proved: bool = False
    found_by: str = ""
    fault: str = ""

    def __str__(self) -> str:
        return self.fault or f"{self.score}{', proved' if self.proved else ''}"


def run_product(
    plan: Plan, solver: str, seconds: float, seed: int = 0, environment: Mapping[str, str] | None = None
) -> Outcome:
    """Through the command line in a fresh process, so the wall time includes starting, reading and writing."""
    with TemporaryDirectory() as folder:
        given, solved = Path(folder, "given.json"), Path(folder, "solved.json")
        save(plan, given)
        options = ["--solver", solver, "--seconds", str(seconds), "--seed", str(seed), "--json"]
        command = [sys.executable, "-m", "planner", "solve", str(given), "-o", str(solved), *options]
        began = monotonic()
        done = subprocess.run(command, stdout=subprocess.PIPE, env={**os.environ, **(environment or {})}, check=False)
        wall = monotonic() - began
        if not solved.exists():
            return Outcome(None, wall, fault=f"exit status {done.returncode}")
        report, outcome = json.loads(done.stdout), checked(plan, load(solved).plan, wall)
    return outcome._replace(
        own_seconds=report["seconds"], proved=report["status"] == "optimal", found_by=report["found_by"]
    )


def run_peer(plan: Plan, peer: ModuleType, seconds: float, seed: int = 0) -> Outcome:
    began = monotonic()
    starts = peer.solve(plan, seconds, seed, CORES)
    wall = monotonic() - began
    return checked(plan, named(plan, starts), wall) if starts else Outcome(None, wall, fault="no plan")


def checked(given: Plan, result: Plan, wall_seconds: float) -> Outcome:
    counted = figures(result)
    if conflicts := check_result(given, result):
        return Outcome(None, wall_seconds, fault=f"INVALID: {conflicts[0].rule}")
    if counted.unplaced:
        return Outcome(None, wall_seconds, fault=f"{counted.unplaced} unplaced")
    return Outcome(Score(counted.lateness, counted.value(given.objective)), wall_seconds)
