"""Adding and changing trains. Each is drawn as if it had the line to itself, and solvers sort out who waits."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise
from math import ceil

from planner.domain import edits, limits
from planner.domain.line.trains import Stretch, Train, stretches, train_of
from planner.domain.model import Job, JobId, Link, Mode, Need, Placement, Task, TaskId, Use
from planner.domain.parts import fresh_id, with_job
from planner.domain.plan import Plan
from planner.domain.refusal import checked_name, require, require_room, require_times
from planner.domain.setup.jobs import add_jobs, change_jobs
from planner.domain.setup.stations import line_of
from planner.domain.setup.tasks import change_tasks
from planner.domain.spans import HOUR, Minute
from planner.domain.wording import counted, when

MOST_IN_A_SERIES = 500


@dataclass(frozen=True)
class Service:
    """One train, or with `every` and `until` a regular series. `due` is that of the first, and the others follow."""

    name: str
    origin: str
    destination: str
    departure: Minute
    every: int | None = None
    until: Minute | None = None
    speed: float | None = None  # km/h; it counts only without `running`
    running: tuple[int, ...] = ()  # for each block in the order of travel, or one for them all
    stops: Collection[str] | None = ()  # None is every station on the way
    stop: int = 1
    due: Minute | None = None
    weight: float = 1


def add_trains(plan: Plan, service: Service) -> Plan:
    name, way = checked_name(service.name), _route(plan, service.origin, service.destination)
    departures, running = _departures(service), _running(way, service.running, service.speed)
    stops = dict.fromkeys(_stations(plan, way, service.stops), service.stop)
    require(service.stop > 0 or not stops, "A stop takes at least a minute.", "stop")
    arrival = service.departure + sum(running) + sum(stops.values())
    require_times(departure=service.departure, running=arrival)
    if service.due is not None:
        require(service.due >= arrival, f"It cannot arrive before {when(plan, arrival)}.", "due")
    require_room("runs and other tasks", len(plan.task) + len(departures) * len(way), limits.TASKS, "until")
    names = [checked_name(name, plan.jobs)] if len(departures) == 1 else _names(name, {j.label for j in plan.jobs})
    jobs = [
        Job("", (), at, _later(service.due, at - service.departure), service.weight, name=name)
        for at, name in zip(departures, names, strict=False)
    ]
    plan = add_jobs(plan, jobs)
    return _with_runs(plan, plan.jobs[-len(jobs) :], way, running, stops)


def set_departure(plan: Plan, job: JobId, departure: Minute) -> Plan:
    """Its due time and its path move along."""
    train = train_of(plan, job)
    require_times(departure=departure)
    _require_waiting(plan, train, "departure")
    shift = departure - train.job.release
    plan = change_jobs(plan, [replace(train.job, release=departure, due=_later(train.job.due, shift))])
    return _redrawn(plan, train, train_of(plan, job), shift)


def set_route(plan: Plan, job: JobId, origin: str, destination: str) -> Plan:
    """It keeps the times and stops that are still on its way, and runs through other blocks at its usual speed."""
    train, way = train_of(plan, job), _route(plan, origin, destination)
    _require_waiting(plan, train, "destination")
    known = {leg.stretch.block: leg.running for leg in train.legs}
    usual = max(1, sum(known.values()) // len(known))
    running = [known.get(s.block) or (_minutes(s, train.speed) if train.speed else usual) for s in way]
    gone = {leg.id for leg in train.legs}
    outside = (k for k in plan.links if (k.before in gone) != (k.after in gone))
    require(not any(outside), "It is linked to other work. Remove that link first.", "destination")
    plan = replace(edits.unplaced(plan, gone), links=tuple(k for k in plan.links if k.before not in gone))
    plan = with_job(plan, replace(train.job, tasks=()))
    return _with_runs(plan, [plan.job[job]], way, running, train.stops)


def set_speed(plan: Plan, job: JobId, speed: float) -> Plan:
    """For the blocks that it has yet to enter, and any that it leaves out."""
    if (train := train_of(plan, job)).has_gap:
        train = train_of(plan := set_route(plan, job, train.origin, train.destination), job)
    times = zip(train.legs, _running([leg.stretch for leg in train.legs], (), speed), strict=True)
    return set_running(plan, job, {leg.id: time for leg, time in times if not plan.task_has_started(leg.id)})


def set_running(plan: Plan, job: JobId, minutes: Mapping[TaskId, int]) -> Plan:
    train = train_of(plan, job)
    for task, time in minutes.items():
        require(time > 0, "A run takes at least a minute.", "running")
        require(not plan.task_has_started(task), "This run has begun. Record its progress on the Board.", "running")
    tasks = [replace(plan.task[t], shape=replace(plan.task[t].modes[0], duration=m)) for t, m in minutes.items()]
    changed = change_tasks(plan, tasks)
    return _redrawn(changed, train, train_of(changed, job))


def set_stops(plan: Plan, job: JobId, stops: Mapping[str, int]) -> Plan:
    """The least length of each, by its station. It may pass the others."""
    train = train_of(plan, job)
    _stations(plan, [leg.stretch for leg in train.legs], stops)
    links = {}
    for leg in train.legs:
        if (link := leg.onward) and (least := stops.get(leg.stretch.destination.id, 0)) != leg.stop:
            require_times(stop=least)
            require(not plan.task_has_started(link.after), f"It has left {leg.stretch.destination.label}.", "stop")
            longest = None if link.max_lag is None else max(link.max_lag, least)
            links[link] = replace(link, min_lag=least, max_lag=longest)
    changed = replace(plan, links=tuple(links.get(link, link) for link in plan.links))
    return _redrawn(changed, train, train_of(changed, job))


def call_at(plan: Plan, job: JobId, stations: Collection[str] | None) -> Plan:
    """None is every station on its way. A new stop is as long as its shortest."""
    train = train_of(plan, job)
    stops, usual = train.stops, min(train.stops.values(), default=1)
    called = _stations(plan, [leg.stretch for leg in train.legs], stations)
    return set_stops(plan, job, {station: stops.get(station, usual) for station in called})


def _route(plan: Plan, origin: str, destination: str) -> list[Stretch]:
    way = stretches(line_of(plan), origin, destination)
    require(way, "It has to go to another station.", "destination")
    require(len(way) > 1, "A train has to pass a station. In one block alone it would count as work.", "destination")
    return way


def _departures(service: Service) -> range:
    first, every, until = service.departure, service.every, service.until
    if every is None:
        require(until is None, "Say how often they run, or leave Until empty for one train.", "every")
        return range(first, first + 1)
    require(every > 0, "They must be at least a minute apart.", "every")
    require(until is not None, "Say when the last one may leave.", "until")
    require_times(until=until)
    departures = range(first, (until or 0) + 1, every)
    require(departures, "That is before the first departure.", "until")
    many = f"That makes {len(departures):,} trains. A series has up to {MOST_IN_A_SERIES}."
    require(len(departures) <= MOST_IN_A_SERIES, many, "until")
    return departures


def _running(way: Sequence[Stretch], given: Sequence[int], speed: float | None) -> list[int]:
    if given:
        require(
            len(given) in (1, len(way)), f"Give one time, or one for each of {counted(len(way), 'block')}.", "running"
        )
        require(min(given) > 0, "A run takes at least a minute.", "running")
        return list(given) * (len(way) // len(given))
    require(speed and speed > 0, "Give a speed, or the running times.", "speed")
    for stretch in way:
        ends = f"{stretch.origin.label} and {stretch.destination.label}"
        require(stretch.km, f"{ends} are at the same km. Correct that under Line, or give running times.", "speed")
    running = [_minutes(stretch, speed or 1) for stretch in way]
    require_times(speed=sum(running))
    return running


def _minutes(stretch: Stretch, speed: float) -> int:
    return max(1, ceil(round(stretch.km * HOUR / speed, 6)))


def _stations(plan: Plan, way: Sequence[Stretch], wanted: Collection[str] | None) -> list[str]:
    passed = [stretch.destination.id for stretch in way[:-1]]
    for station in line_of(plan).stations:
        if wanted and station.id in wanted:
            ends = f"{way[0].origin.label} and {way[-1].destination.label}"
            require(station.id in passed, f"{station.label} is not between {ends}.", "stops")
    return [station for station in passed if wanted is None or station in wanted]


def _names(first: str, taken: Collection[str]) -> Iterator[str]:
    """A train number goes up by two, as odd and even tell the direction. Other names are numbered from 1."""
    numbered = re.fullmatch(r"(.*?)(\d{1,9})", first)
    if numbered:
        names = (f"{numbered[1]}{number:0{len(numbered[2])}}" for number in count(int(numbered[2]), 2))
    else:
        names = (f"{first} {number}" for number in count(1))
    return (name for name in names if name not in taken)


def _with_runs(
    plan: Plan, jobs: Sequence[Job], way: Sequence[Stretch], running: Sequence[int], stops: Mapping[str, int]
) -> Plan:
    taken, known, links, placements = set(plan.task), dict(plan.job), list(plan.links), []
    waits = [stops.get(stretch.destination.id, 0) for stretch in way]
    for job in jobs:
        tasks, at = [], max(job.release, plan.free_from)
        for number, (stretch, time, wait) in enumerate(zip(way, running, waits, strict=True), 1):
            taken.add(key := fresh_id(f"{job.id}.{number}", taken))
            name = f"{stretch.origin.label} to {stretch.destination.label}"[: limits.NAME_LENGTH]
            tasks.append(Task(key, Mode(time, (Need(stretch.block),)), name=name))
            placements.append(Placement(key, at, at + time, (Use(stretch.block, 0, at, at + time),)))
            at += time + wait
        require_times(departure=at)
        links += (Link(a.id, b.id, wait) for (a, b), wait in zip(pairwise(tasks), waits, strict=False))
        known[job.id] = replace(job, tasks=tuple(tasks))
    return replace(plan, jobs=tuple(known.values()), links=tuple(links)).with_placements(placements)


def _redrawn(plan: Plan, old: Train, new: Train, shift: int = 0) -> Plan:
    """Later runs follow a change, and keep the waits that they had beyond their stops. Fixed ones stay."""
    moved = []
    for was, leg in zip(old.legs, new.legs, strict=True):
        if (run := plan.schedule.get(leg.id)) is not None:
            stays = plan.keeps_its_time(run)
            shift = 0 if stays else max(shift, plan.free_from - run.start)
            require_times(departure=run.end + shift)
            moved += [edits.moved(plan, run, run.start + shift)] if shift else []
        shift += leg.running - was.running + leg.stop - was.stop
    return plan.with_placements(moved)


def _require_waiting(plan: Plan, train: Train, argument: str) -> None:
    require(not any(plan.task_has_started(leg.id) for leg in train.legs), "This train has already left.", argument)


def _later(minute: Minute | None, by: int) -> Minute | None:
    return None if minute is None else minute + by
