"""Spread the orders over the days of their windows, with so many workers a day. Ctrl-C stops early and keeps the best.

The exit status is 1 if an order that must be taken cannot fit its window, or for revenue, needs extra workers.
"""

from argparse import ArgumentParser, Namespace
from typing import Any

from planner.cli.interrupt import stop_on_interrupt
from planner.cli.options import add_choice, add_plan, add_seconds
from planner.cli.report import Exit, Report, aligned, failure, listed
from planner.domain.dates import date_text
from planner.domain.outlook.loading import wording
from planner.domain.outlook.loading.crews import sizes
from planner.domain.outlook.loading.open_work import OpenWork
from planner.domain.outlook.loading.result import Ask, Goal, Loading
from planner.domain.plan import Plan
from planner.domain.wording import task_name
from planner.persistence.files import load
from planner.solvers.outlook.loading import load_orders
from planner.solvers.result import Status

_GOALS = {
    Goal.EXTRA.value: "Takes every order, with the fewest extra worker-days.",
    Goal.REVENUE.value: "Takes the orders that bring the most.",
}


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add = parser.add_argument
    add_choice(parser, "--goal", _GOALS, Goal.EXTRA.value)
    add("--no-pauses", action="store_true", help="once begun, a task is worked on every working day")
    add("--monotone", action="store_true", help="a task's crew only grows or only shrinks, and never pauses")
    add_seconds(parser, Ask.seconds)


def run(arguments: Namespace) -> Report:
    source = load(arguments.plan)
    plan, ask = source.plan, Ask(Goal(arguments.goal), not arguments.no_pauses, arguments.monotone, arguments.seconds)
    with stop_on_interrupt() as stop:
        found = load_orders(plan, ask, stop=stop)
    if found.refusal:
        return failure(Exit.BAD_INPUT, f"{arguments.plan}: {found.refusal}")
    error = _error(plan, found)
    status = Exit.NO if error else Exit.DONE
    return Report(
        _lines(plan, found), _data(plan, found), source.notices, status, error and f"{arguments.plan}: {error}"
    )


def _error(plan: Plan, found: Loading) -> str:
    """Why the question as asked has no answer. The rest is answered all the same."""
    work, every = OpenWork(plan), found.ask.goal is Goal.EXTRA
    if unfit := [order.job for order in found.book.unfit if every or work.is_promised(plan.job[order.job])]:
        return f"no number of workers gets {wording.order_names(plan, unfit)} done in time."
    return "" if every or not found.extra else "the orders that are accepted or started need extra workers."


def _lines(plan: Plan, found: Loading) -> list[str]:
    book = found.book
    rows = [
        (
            task_name(plan, task) if len(plan.job_of[task].tasks) > 1 else plan.job_of[task].label,
            date_text(min(crew)),
            " ".join(str(size or "-") for size in sizes(book.part[task], crew)),
        )
        for task, crew in found.crews.items()
    ]
    return [
        *listed("Workers on each working day, from the first:", aligned(rows)),
        *listed("Left out:", [wording.unfit_sentence(plan, unfit) for unfit in book.unfit]),
        *listed("Why not everything fits:", [wording.cause_sentence(plan, book, cause) for cause in found.causes]),
        *listed("Extra workers:", wording.extra_sentences(plan, found)),
        *listed("Not taken:", [wording.order_names(plan, found.declined, None)] if found.declined else []),
        f"{wording.headline(found)} {wording.proof_sentence(found)}".strip(),
    ]


def _data(plan: Plan, found: Loading) -> dict[str, Any]:
    book = found.book
    causes = [
        {
            "jobs": cause.orders,
            "days": [str(day) for day in cause.days],
            "skills": cause.skills,
            "message": wording.cause_sentence(plan, book, cause),
        }
        for cause in found.causes
    ]
    return {
        "value": found.value,
        "crews": {task: {str(day): size for day, size in sorted(crew.items())} for task, crew in found.crews.items()},
        "extra": {str(day): hired for day, hired in found.extra.items()},
        "accepted": found.accepted,
        "declined": found.declined,
        "unfit": {unfit.job: wording.unfit_sentence(plan, unfit) for unfit in book.unfit},
        "fits": False if book.unfit else found.fits,
        "causes": causes,
        "status": Status.OPTIMAL if found.proved else Status.FEASIBLE,
        "bound": found.bound,
        "seconds": round(found.seconds, 3),
    }
