"""Choose start days for the coming months, so that the fewest hours are lacking in skills and facilities.

Ctrl-C stops early and keeps the best. The exit status is 1 if a job cannot fit its dates; the rest is still answered.
"""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from pathlib import Path
from typing import Any

from planner.cli import qt_libraries
from planner.cli.interrupt import stop_on_interrupt
from planner.cli.options import add_output, add_plan, add_seconds, add_seed, ending
from planner.cli.report import Exit, Report, aligned, failure, listed
from planner.domain import wording
from planner.domain.dates import date_text
from planner.domain.outlook.advice import Advice, Tip
from planner.domain.outlook.limits import TooLargeError
from planner.domain.outlook.overage.result import Ask, Outlook
from planner.domain.outlook.overage.shortage import Row
from planner.domain.outlook.overage.wording import bound_sentence, headline, hours, unfit_sentence
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.persistence.atomic import check_writable
from planner.persistence.files import load
from planner.solvers.outlook.overage import look_ahead

_MOST_ROWS = 10


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add_output(parser, (".csv", ".xlsx", ".pdf"), required=False)
    add_seconds(parser, 60)
    add_seed(parser)
    text = "then check remedies by solving again, for at most as long again"
    parser.add_argument("--advice", action="store_true", help=text)


def run(arguments: Namespace) -> Report:
    source, output = load(arguments.plan), arguments.output
    plan, advice = source.plan, None
    if output:
        check_writable(output)
        if ending(output) == ".pdf":
            qt_libraries.require(qt_libraries.DRAWING)
    with stop_on_interrupt() as stop:
        try:
            outlook = look_ahead(plan, Ask(arguments.seconds, arguments.seed), stop=stop)
        except TooLargeError as refusal:
            return failure(Exit.BAD_INPUT, f"{arguments.plan}: {refusal}")
        if arguments.advice:
            from planner.solvers.outlook.advice import advise

            advice = advise(plan, outlook, arguments.seconds, stop=stop)
    lines, data = _lines(plan, outlook), _data(plan, outlook)
    if advice:
        lines += ["", advice.summary, *(f"  {tip.sentence}" for tip in advice.tips)]
        data["advice"] = [_tip(tip) for tip in advice.tips]
    if output:
        _write(plan, outlook, advice, output)
        lines.append(f"Wrote {output}.")
        data["output"] = str(output)
    heading = f"{arguments.plan}: the outlook leaves out {wording.counted(len(outlook.unfit), 'job')}."
    error = "\n".join(listed(heading, list(data["unfit"].values())))
    return Report(lines, data, source.notices, Exit.NO if error else Exit.DONE, error)


def _lines(plan: Plan, outlook: Outlook) -> list[str]:
    lines = [f"{headline(plan, outlook)} {bound_sentence(outlook)}".strip()]
    if short := [row for row in outlook.shortage.rows if row.lacking]:
        rows = [_row(plan, outlook, row) for row in short[:_MOST_ROWS]]
        lines += ["", *aligned([("Skill or facility", "Lacking", "Worst in the week of", "Jobs in that week"), *rows])]
        lines += [f"and {len(short) - _MOST_ROWS:,} more"] * (len(short) > _MOST_ROWS)
    return lines


def _row(plan: Plan, outlook: Outlook, row: Row) -> tuple[str, ...]:
    monday, worst = max(zip(outlook.shortage.mondays, row.cells, strict=True), key=lambda week: week[1].lacking)
    jobs = dict.fromkeys(plan.job_of[task].label for task, _ in worst.tasks)
    week = date_text(monday, weekday=False, year=True)
    return wording.skill_name(plan, row.skill), hours(row.lacking), week, wording.listed(jobs, 2)


def _data(plan: Plan, outlook: Outlook) -> dict[str, Any]:
    mondays = outlook.shortage.mondays
    return {
        "overage_hours": outlook.overage_hours,
        "bound_hours": outlook.bound_hours,
        "status": "optimal" if outlook.proved else "feasible",
        "seconds": round(outlook.seconds, 3),
        "starts": dict(outlook.starts),
        "lacking_hours": {
            row.skill: {str(day): c.lacking / HOUR for day, c in zip(mondays, row.cells, strict=True) if c.lacking}
            for row in outlook.shortage.rows
            if row.lacking
        },
        "unfit": {one.job: unfit_sentence(plan, one) for one in outlook.unfit},
    }


def _tip(tip: Tip) -> dict[str, Any]:
    remedy = asdict(tip.remedy)
    if isinstance(days := remedy.get("days"), tuple):
        remedy["days"] = list(map(str, days))
    change = {"remedy": type(tip.remedy).__name__.lower(), **remedy}
    return change | {"before_hours": tip.before, "after_hours": tip.after, "sentence": tip.sentence}


def _write(plan: Plan, outlook: Outlook, advice: Advice | None, path: Path) -> None:
    if ending(path) == ".pdf":
        from planner.ui.outlook.shortage.paper import write_outlook_pdf

        write_outlook_pdf(plan, outlook, path, advice)
    else:
        from planner.persistence.tables.reports.outlook import export_outlook

        export_outlook(plan, outlook, path, advice)
