"""How quick the window is: frames during pan, zoom and drag, start-up, moving 1,000 bars, and memory.

Each case opens the real window in a process of its own, on the present display, or off screen if there is none.
"""

import json
import os
import subprocess
import sys
import time
from argparse import Namespace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from cases import plan_named
from generated import repeated
from options import parser_for
from railways import railway_day
from report import Report

from planner.cli import display
from planner.persistence.files import save
from planner.solvers import schedule
from planner.solvers.result import Request

CASES = ("week", "production", "production_x10", "production_solving", "line")


def as_installed(scratch: Path) -> dict[str, str]:
    """An environment in which the modules are compiled already, as pip leaves them. A checkout may have no bytecode."""
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(scratch / "bytecode"), "PYTHONDONTWRITEBYTECODE": ""}
    environment |= {} if display.platform() else {"QT_QPA_PLATFORM": "offscreen"}
    importing = f"import sys; sys.path.append({str(Path(__file__).parent)!r}); import board_driving, planner.cli.board"
    subprocess.run([sys.executable, "-c", importing], env=environment, check=True)
    return environment


def measure(case: str, arguments: Namespace, scratch: Path, environment: dict[str, str]) -> dict[str, Any]:
    if case == "line":
        plan = schedule.solve(railway_day(), Request("auto", 2)).plan
    else:
        plan = plan_named(arguments.folder, case.partition("_")[0])
    if case.endswith("x10"):
        plan = repeated(plan, 10)
    path = scratch / f"{case}.json"
    save(plan if plan.schedule else schedule.solve(plan, Request("list", 0)).plan, path)

    def run(script: str, *options: str) -> dict[str, Any]:
        command = [
            sys.executable,
            str(Path(__file__).with_name(script)),
            str(path),
            arguments.size,
            str(arguments.frames),
        ]
        done = subprocess.run([*command, *options], env=environment, stdout=subprocess.PIPE, check=True)
        return json.loads(done.stdout.splitlines()[-1])

    solving, began = case.endswith("solving"), time.time()
    found = run("board_driving.py", *["solving"] * solving)
    found["start_up_s"] = found.pop("painted_at") - began
    baseline = None if solving else run("board_baseline.py")["frame_p95_ms"]
    return {"tasks": len(plan.task), **found, "baseline_frame_p95_ms": baseline}


def targets(found: dict[str, dict[str, Any]]) -> list[dict[str, Any]]:
    def frames(case: str) -> float:
        return found[case]["frame_p95_ms"]

    wanted = (
        ("frame on production, ms", ["production"], lambda: frames("production"), 16),
        ("frame on a line with 200 trains, ms", ["line"], lambda: frames("line"), 16),
        ("ten times the tasks, ratio", CASES[1:3], lambda: frames("production_x10") / frames("production"), 2),
        ("while solving, ratio", CASES[1:4:2], lambda: frames("production_solving") / frames("production"), 1.5),
        ("start-up on week, s", ["week"], lambda: found["week"]["start_up_s"], 1.5),
        ("start-up on production, s", ["production"], lambda: found["production"]["start_up_s"], 1.5),
        ("selecting and moving 1,000 bars, ms", ["production"], lambda: found["production"]["move_1000_ms"], 100),
        ("memory on production_x10, MB", ["production_x10"], lambda: found["production_x10"]["peak_mb"], 600),
    )
    return [
        {"target": name, "measured": value(), "at most": limit, "met": value() <= limit}
        for name, cases, value, limit in wanted
        if found.keys() >= set(cases) and value() is not None
    ]


def main() -> int:
    parser = parser_for(__doc__, parts=list(CASES))
    parser.add_argument("--frames", type=int, default=120, help="for each of pan, zoom and drag")
    parser.add_argument("--size", default="1920x1080", help="of the window")
    arguments = parser.parse_args()

    with TemporaryDirectory() as scratch:
        environment = as_installed(Path(scratch))
        found = {case: measure(case, arguments, Path(scratch), environment) for case in arguments.only}
    if arguments.json:
        figures = {name: {case: row[name] for case, row in found.items()} for name in found[arguments.only[0]]}
        print(json.dumps(figures | {"targets": targets(found)}, indent=1))
        return 0
    report = Report(as_json=False)
    for name in found[arguments.only[0]]:
        report.add(f"The board at {arguments.size}", {"figure": name, **{case: found[case][name] for case in found}})
    for row in targets(found):
        report.add("Targets", row)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
