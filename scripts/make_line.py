"""Writes the example of a single-track line: a morning and afternoon of mixed traffic, and a year of upkeep."""

from dataclasses import replace
from datetime import datetime

from make_example import EXAMPLE

from planner.domain.checker import check
from planner.domain.figures import figures
from planner.domain.model import (
    Job,
    Kind,
    Mode,
    Need,
    Project,
    Repeat,
    Resource,
    Routine,
    Station,
    Step,
    Task,
    Upkeep,
)
from planner.domain.plan import Plan
from planner.domain.setup.jobs import change_jobs
from planner.domain.setup.stations import add_station
from planner.domain.setup.trains import Service, add_trains
from planner.domain.spans import HOUR
from planner.persistence.files import save
from planner.solvers.result import Request
from planner.solvers.schedule import solve
from planner.solvers.upkeep import plan_possessions

STATIONS = (
    Station("WEX", 0, None, "Wexmouth"),
    Station("SAL", 9, 2, "Saltby"),
    Station("ORR", 20, 2, "Orrin Bridge"),
    Station("KEL", 31, 3, "Kelder"),
    Station("FEN", 39, 1, "Fenny Halt"),
    Station("THO", 46, 2, "Thornsike"),
    Station("HIG", 58, None, "Highcairn"),
)
SERVICES = (
    Service("Express 11", "WEX", "HIG", 7 * HOUR, 4 * HOUR, 15 * HOUR, 110, stops=["KEL"], stop=2, weight=3),
    Service("Express 12", "HIG", "WEX", 9 * HOUR, 4 * HOUR, 17 * HOUR, 110, stops=["KEL"], stop=2, weight=3),
    Service("Local 201", "WEX", "HIG", 6 * HOUR + 10, 2 * HOUR, 17 * HOUR, 70, stops=None, stop=2, weight=2),
    Service("Local 202", "HIG", "WEX", 6 * HOUR + 12, 2 * HOUR, 17 * HOUR, 70, stops=None, stop=2, weight=2),
    Service("Timber 71", "WEX", "HIG", 8 * HOUR + 50, speed=45, stops=["KEL"], stop=15),
    Service("Stone 72", "HIG", "WEX", 10 * HOUR + 45, speed=45),
    Service("Stone 73", "WEX", "THO", 12 * HOUR + 50, speed=45),
    Service("Timber 74", "KEL", "WEX", 15 * HOUR + 20, speed=45),
)
SPARE = {3: 5, 2: 10, 1: 30}  # minutes between the planned arrival and the due time, by weight
WEEKS = 52


def upkeep(block: str, works: tuple[Routine | Project, ...], *apart: tuple[str, str]) -> Upkeep:
    """Closures cost most in the summer season, and around Christmas."""
    closure = tuple(14 if 8 <= week < 18 else 12 if 32 <= week < 35 else 8 for week in range(WEEKS))
    return Upkeep(block, WEEKS, closure, 3, (5,) * WEEKS, works, apart)


def line() -> Plan:
    plan = Plan(datetime(2027, 5, 3), "Wexmouth to Highcairn, Monday", "Europe/London", now=6 * HOUR)
    for station in STATIONS:
        plan = add_station(plan, station)
    for service in SERVICES:
        plan = add_trains(plan, service)
    assert plan.line
    blocks = plan.line.blocks
    steps = Step("Take possession", 10), Step("Renew the fastenings", 35), Step("Hand back", 5)
    task = Task("fastenings", Mode(50, (Need(blocks[0]), Need("track work"))), name="Renew fastenings", checklist=steps)
    repair = Job("track-repair", (task,), 7 * HOUR + 15, 12 * HOUR, name="Track repair", repeat=Repeat(1))
    bridge = (
        Routine("walk", 4, "Track inspection", first_week=0, pinned=True),
        Routine("points", 8, "Points servicing"),
        Routine("signals", 12, "Signal testing"),
        Routine("ultrasound", 13, "Ultrasonic rail test"),
        Routine("drains", 16, "Drain clearing"),
        Routine("tamping", 24, "Tamping"),
        Routine("grinding", 26, "Rail grinding"),
        Project("bridge", 3, 16, 30, "Bridge painting"),
        Project("sleepers", 2, 34, 46, "Sleeper renewal"),
    )
    moor = (
        Routine("walk", 6, "Track inspection"),
        Routine("crossing", 12, "Level crossing check"),
        Routine("trees", 26, "Tree cutting"),
        Project("cutting", 2, 4, 24, "Rock netting"),
    )
    plan = replace(
        plan,
        resources=(*plan.resources, Resource("gang", Kind.MECHANIC, ("track work",), name="Track gang")),
        jobs=(*plan.jobs, repair),
        upkeep=(
            upkeep(blocks[2], bridge, ("tamping", "signals"), ("grinding", "ultrasound"), ("tamping", "sleepers")),
            upkeep(blocks[5], moor, ("trees", "cutting")),
        ),
    )
    plan = solve(plan, Request(seconds=5)).plan
    trains = [job for job in plan.jobs if job.due is None]
    plan = change_jobs(plan, [replace(j, due=plan.schedule[j.tasks[-1].id].end + SPARE[int(j.weight)]) for j in trains])
    return plan_possessions(plan, "search", 2).applied_to(plan)


if __name__ == "__main__":
    day = line()
    assert not check(day) and len(day.schedule) == len(day.task)
    save(day, EXAMPLE.with_name("single-track-line.json"))
    print(figures(day))
