"""Measure opening, saving and refusing, beside the same plan as a JSON file. Exit status 1: a target is missed."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from cases import plan_named
from generated import repeated
from options import parser_for
from report import Report

from planner.domain import limits
from planner.domain.model import Placement
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, Plans
from planner.domain.spans import WEEK
from planner.persistence.files import load, save
from planner.persistence.places import Place, place_of
from planner.persistence.recovery import Recovery
from planner.persistence.store.store import Store
from planner.solvers import schedule
from planner.solvers.result import Request

Row = dict[str, object]

_PEAK = """
import resource, sys
from planner.cli import main
print(main(["check", sys.argv[1]]), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""


def shifted(plan: Plan, task: str, minutes: int, name: str = "") -> Placement:
    old = plan.schedule[task]
    uses = tuple(use._replace(start=use.start + minutes, end=use.end + minutes) for use in old.uses)
    return replace(old, task=name or task, start=old.start + minutes, end=old.end + minutes, uses=uses)


def ten_times(plan: Plan) -> Plan:
    placements = (shifted(plan, task, week * WEEK, f"{week}/{task}") for week in range(10) for task in plan.schedule)
    return repeated(plan, 10).with_placements(placements)


class Documents:
    """Each method gives the rows of a table, and its docstring is the title."""

    def __init__(self, plan: Plan, folder: Path, runs: int, saves: int, server: Place | None) -> None:
        self._plan, self._folder, self._runs, self._saves, self._server = plan, folder, runs, saves, server
        self._numbers = count()

    def open(self) -> Iterator[Row]:
        """Opening: a week in 0.5 s, and ten weeks in at most 12 times that"""
        one_week = None
        for case, place, plans in self._cases():
            save(plans.live, text := self._folder / "baseline.json")
            seconds = self._time(lambda place=place: load(place))
            one_week = one_week or seconds
            most = 12 * one_week if case == "ten weeks" else 0.5
            row = {"case": case, "tasks": len(plans.live.task), "s": seconds, "times one week": seconds / one_week}
            row |= {"as JSON, s": self._time(lambda text=text: load(text)), "JSON, kB": text.stat().st_size // 1000}
            yield row | {
                "kB": place.stat().st_size // 1000 if isinstance(place, Path) else None,
                "met": seconds <= most,
            }

    def save(self) -> Iterator[Row]:
        """Saving one edit: under 100 ms for a week"""
        for case, place, _ in self._cases():
            with Store(place) as store:
                plans = store.read().plans
                recovery = Recovery(self._folder)
                recovery.write(plans, plans, place)
                steps = {
                    "ms": lambda: self._edit_and_save(store),
                    "recovery file, ms": lambda: recovery.write(self._edited(plans), plans, place),  # noqa: B023
                    "poll, ms": store.latest,
                    "as JSON, ms": lambda: save(plans.live, self._folder / "baseline.json"),  # noqa: B023
                }
                row = {name: 1000 * self._time(step) for name, step in steps.items()}
                recovery.discard()
            yield {"case": case, **row, "met": None if case == "ten weeks" else row["ms"] < 100}

    def refuse(self) -> Iterator[Row]:
        """Input past a limit is refused within 2 s and 500 MB, by a new process"""
        task = {"id": "t", "duration": 60, "needs": [{"skill": "fitter"}]}
        head = '{"format": "planner/1", "start": "2027-01-04T00:00", "resources": [], "jobs": '
        room = limits.TEXT_FILE_BYTES - 1000
        longest = [task | {"id": str(number), "needs": [{"skill": "fitter"}] * 20} for number in range(limits.TASKS)]
        inputs = {
            "too large.json": lambda: " " * (room + 2000),
            "tasks.json": lambda: head + json.dumps([{"id": "j", "tasks": [task] * (room // 70)}]) + "}",
            "empty lists.json": lambda: f'{head}[], "x": [{"[]," * (room // 3)}[]]}}',
            "nested.json": lambda: "[" * room,
            "due in 2207.json": lambda: head + '[{"id": "j", "due": 94672800, "tasks": []}]}',
            "last due in 2207.json": lambda: head + json.dumps([{"id": "j", "tasks": longest, "due": 94672800}]) + "}",
            "tasks.instance": lambda: 'T 0 0 9 "t"\n' + 'A 0 0 1 "a"\n' * (room // 12),
            "resources.instance": lambda: 'T 0 0 9 "t"\nR 0 999999999 "pit"\n',
        }
        for name, text in inputs.items():
            (path := self._folder / name).write_text(text())
            began = time.perf_counter()
            # Through a shell, or the child's peak would start at this process's.
            command = ["sh", "-c", '"$@"; :', "sh", sys.executable, "-c", _PEAK, str(path)]
            status, megabytes = subprocess.run(command, capture_output=True, text=True).stdout.split()[-2:]
            seconds = time.perf_counter() - began
            met = status == "2" and seconds < 2 and float(megabytes) < 500
            yield {
                "input": name,
                "MB": path.stat().st_size / 2**20,
                "s": seconds,
                "peak MB": float(megabytes),
                "met": met,
            }
            path.unlink()

    def _cases(self) -> Iterator[tuple[str, Place, Plans]]:
        week = branched = Plans(self._plan)
        for number in range(5):
            branched = self._edited(branched.branch(LIVE, f"Idea {number}"))
        cases = {"a week": week, "with 5 scenarios": branched, f"after {self._saves:,} saves": week}
        for case, plans in (cases | {"ten weeks": Plans(ten_times(self._plan))}).items():
            if not (path := self._folder / f"{case}.planner").exists():
                with Store(path) as store:
                    store.save(plans, None)
                    for _ in range(self._saves if case.startswith("after") else 0):
                        self._edit_and_save(store)
            yield case, path, plans
        if self._server:
            save(self._plan, self._server)
            yield "a week, shared", self._server, week

    def _edited(self, plans: Plans) -> Plans:
        tasks = list(plans.live.schedule)
        task = tasks[next(self._numbers) * 37 % len(tasks)]
        return plans.with_plan(LIVE, plans.live.with_placements([shifted(plans.live, task, 5)]))

    def _edit_and_save(self, store: Store) -> None:
        base = store.read().plans
        store.save(self._edited(base), base)

    def _time(self, work: Callable[[], object]) -> float:
        times = []
        for _ in range(self._runs):
            began = time.perf_counter()
            work()
            times.append(time.perf_counter() - began)
        return median(times)


def main() -> int:
    tables = [name for name in vars(Documents) if not name.startswith("_")]
    parser = parser_for(__doc__, parts=tables)
    parser.add_argument("--runs", type=int, default=5, help="the median of these counts")
    parser.add_argument("--saves", type=int, default=1000, help="the length of the long history")
    parser.add_argument("--server", type=place_of, metavar="URL", help="a shared plan to measure too; it is saved to")
    options = parser.parse_args()

    plan = plan_named(options.folder, "production")
    plan = plan if plan.schedule else schedule.solve(plan, Request("list", 0)).plan
    report = Report(options.json)
    with TemporaryDirectory() as folder:
        documents = Documents(plan, Path(folder), options.runs, options.saves, options.server)
        for table in (getattr(documents, name) for name in dict.fromkeys(options.only)):
            for row in table():
                report.add(table.__doc__, row)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
