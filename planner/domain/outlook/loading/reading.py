"""The order book of a plan."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from datetime import date

from planner.domain.model import JobId, TaskId
from planner.domain.outlook import limits
from planner.domain.outlook.loading.book import Book, Crew, Order, Part, Wait
from planner.domain.outlook.loading.crews import even, open_days
from planner.domain.outlook.loading.open_work import OpenWork
from planner.domain.outlook.loading.parts import narrowed, part_of, rushed_part, spans_and_lags, wait_between
from planner.domain.outlook.loading.rush import rush
from planner.domain.outlook.loading.workdays import Workdays
from planner.domain.plan import Plan
from planner.domain.spans import DAY


def read_book(plan: Plan) -> Book:
    """Raises `TooLargeError` past a limit."""
    work = OpenWork(plan)
    _limit(len(work.tasks), limits.OPEN_TASKS, "open tasks")
    _limit((work.end - plan.free_from) // DAY, limits.DAYS, "days from now to the end of the last window")
    workdays = Workdays(plan, work.workers, work.end)
    soonest, unfit = rush(work, workdays)
    spans, lags = spans_and_lags(work, [task for task in work.tasks if task.id in soonest])
    parts = {task: part_of(work, workdays, plan.task[task], span) for task, span in spans.items()}
    _limit(
        sum(len(part.days) for part in parts.values()), limits.WINDOW_DAYS, "days in all the tasks' windows together"
    )
    left_out = {order.job for order in unfit}
    jobs = [job for job in work.jobs if job.id not in left_out]
    rushed: set[JobId] = set()

    def orders() -> dict[JobId, Order]:
        own = defaultdict(list)
        for part in parts.values():
            own[part.job].append(part)
        serial = {job.id for job in jobs if not job.parallel and len(own[job.id]) > 1} - rushed
        return {
            job.id: Order(
                job.id,
                tuple(own[job.id]),
                job.revenue or 0,
                work.is_promised(job),
                workdays.open_day if job.id in serial else None,
            )
            for job in jobs
        }

    # A job that fits to the minute but not in whole days keeps the days of the rush, as do those that it waits for.
    while True:
        waits = {
            task: [wait_between(parts[before], part, lag, workdays.open_day) for before, lag in lags[task].items()]
            for task, part in parts.items()
            if part.job not in rushed
        }
        earliest, tight = _earliest(parts, waits, orders())
        if not tight:
            break
        while tight:
            rushed |= tight
            tasks = [task for task, part in parts.items() if part.job in tight]
            parts |= {task: rushed_part(work, workdays, plan.task[task], soonest[task]) for task in tasks}
            tight = {parts[before].job for task in tasks for before in lags[task]} - rushed
    every = tuple(wait for own in waits.values() for wait in own)
    parts = narrowed(parts, every)
    teams = workdays.teams(work.skills, work.fixed.values())
    return Book(workdays.days, workdays.worker_day, teams, tuple(orders().values()), every, unfit, earliest)


def _limit(count: int, most: int, what: str) -> None:
    if count > most:
        raise limits.TooLargeError(f"The plan has {count:,} {what}; the orders can be loaded with up to {most:,}.")


def _earliest(
    parts: Mapping[TaskId, Part], waits: Mapping[TaskId, Sequence[Wait]], orders: Mapping[JobId, Order]
) -> tuple[dict[TaskId, Crew], set[JobId]]:
    """Level crews on the first days that will do, and the orders for which there are none."""
    crews: dict[TaskId, Crew] = {}
    used: dict[JobId, Counter[date]] = defaultdict(Counter)
    tight = set()
    for task, part in parts.items():
        run: list[date] = []
        for day in open_days(part, waits.get(task, ()), crews, used[part.job], orders[part.job]):
            run = [] if day is None else [*run, day]
            if len(run) == part.fewest_days:
                crews[task] = dict(zip(run, even(part.work, len(run)), strict=True))
                used[part.job].update(dict.fromkeys(run, part.minutes))
                break
        else:
            tight.add(part.job)
    return crews, tight
