"""How long 30,000 rows take to import, beside the time that the usual library takes just to read their cells."""

import csv
import subprocess
import sys
import time
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import timedelta
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import openpyxl
from generated import depot_week
from report import Report

from planner.domain.model import Placement, Use
from planner.domain.plan import Plan
from planner.persistence import files, tables
from planner.persistence.tables.views import Row
from planner.persistence.tables.writing.text import write_rows
from planner.persistence.tables.writing.workbook import write_workbook

TARGET_SECONDS = 3
TASKS_PER_JOB = 10


def work_list(depot: Plan, count: int) -> Iterator[Row]:
    random = Random(1)
    yield ["Job", "Task", "Arrives", "Due", "Duration", "Needs", "After"]
    for number in range(count):
        job, step = divmod(number, TASKS_PER_JOB)
        arrives, duration = depot.start + timedelta(minutes=45 * job), timedelta(minutes=5 * random.randint(1, 60))
        needs = f"pit + {random.randint(1, 3)} {random.choice(('fitter', 'electrician'))}"
        after = f"Révision {job % 97}-{step - 1}" if step else ""
        yield [f"{job:05}", f"Révision {job % 97}-{step}", arrives, arrives + timedelta(days=2), duration, needs, after]


def scheduled(plan: Plan) -> Plan:
    """Each job's tasks one after another. That resources clash makes no difference to a table."""
    placements = []
    for job in plan.jobs:
        end = job.release
        for task in job.tasks:
            start, end = end, end + task.modes[0].duration
            needs = enumerate(task.modes[0].needs)
            uses = (Use(r.id, at, start, end) for at, need in needs for r in plan.with_skill(need.skill)[: need.count])
            placements.append(Placement(task.id, start, end, tuple(uses)))
    return plan.with_placements(placements)


def imported(path: Path, plan: Plan) -> Plan:
    (sheet,) = tables.read_sheets(path)
    outcome = tables.import_sheets(plan, [(sheet, tables.guess_layout(sheet, plan))])
    if outcome.plan is None:
        raise SystemExit(f"{path.name} was refused: {[*outcome.problems, *outcome.open_questions][0]}")
    return outcome.plan


def baseline(path: Path) -> object:
    if path.suffix == ".xlsx":
        return list(openpyxl.load_workbook(path, read_only=True, data_only=True).worksheets[0].values)
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measured(what: str, path: Path, plan: Plan) -> dict[str, object]:
    """The command also starts Python, reads the plan and writes the new one."""
    files.save(plan, into := path.with_name("into.json"))
    command = [sys.executable, "-m", "planner", "import", path, "--into", into, "-o", path.with_name("out.json")]
    own = seconds(partial(imported, path, replace(plan)))
    return {
        "table": what,
        "format": path.suffix,
        "import, s": own,
        "whole command, s": seconds(partial(subprocess.run, command, check=True, capture_output=True)),
        "cells only (csv, openpyxl), s": seconds(partial(baseline, path)),
        "met": own <= TARGET_SECONDS,
    }


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=30_000)
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    report, depot = Report(options.json), depot_week(trains=0, shifts=True)
    title = f"{options.rows:,} rows import in {TARGET_SECONDS} s"
    with TemporaryDirectory() as name:
        lists, rows = [Path(name, "list.csv"), Path(name, "list.xlsx")], list(work_list(depot, options.rows))
        write_rows(rows, lists[0])
        write_workbook({"Work": rows}, lists[1])
        for path in lists:
            report.add(title, measured("new work list", path, depot))
        plan = scheduled(imported(lists[0], depot))
        for path in lists:
            report.add(title, measured("the list again", path, plan))
        for path in (path.with_stem("schedule") for path in lists):
            tables.export_schedule(plan, path, "jobs")
            report.add(title, measured("schedule", path, plan))
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
