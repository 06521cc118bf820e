"""Read any plan, or a .csv or .xlsx table into a plan, and write it as .json or .planner, or to a shared database."""

from argparse import ArgumentParser, Namespace

from planner.cli import tables
from planner.cli.errors import UsageError
from planner.cli.options import add_output, ending
from planner.cli.report import Report
from planner.domain import wording
from planner.domain.collector import seldom_collecting
from planner.domain.plan import Plan
from planner.persistence.files import SAVED_FORMATS, Loaded, load, save_from
from planner.persistence.places import place_of
from planner.persistence.tables import TABLE_FORMATS


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("plan", metavar="FILE", type=place_of, help="a .csv or .xlsx table, or any plan or its URL")
    parser.add_argument("--into", metavar="PLAN", type=place_of, help="the plan that a table adds to or updates")
    add_output(parser, SAVED_FORMATS)
    tables.add_table_options(parser)


@seldom_collecting()
def run(arguments: Namespace) -> Report:
    file = arguments.plan
    if ending(file) not in TABLE_FORMATS:
        if arguments.into:
            raise UsageError("--into is for a table, whose name ends in .csv or .xlsx")
        source = load(file)
        return _written(source, source.plan, arguments)
    target = load(arguments.into) if arguments.into else None
    outcome = tables.import_table(file, target.plan if target else None, arguments)
    if outcome.plan is None:
        return tables.refusal(file, outcome)
    return tables.with_outcome(_written(target or Loaded(outcome.plan), outcome.plan, arguments), file, outcome)


def _written(source: Loaded, plan: Plan, arguments: Namespace) -> Report:
    notices = save_from(
        arguments.into or arguments.plan, source, plan, arguments.output, f"Imported {arguments.plan.name}"
    )
    counts = {"job": len(plan.jobs), "task": len(plan.task), "resource": len(plan.resources)}
    contents = ", ".join(wording.counted(count, noun) for noun, count in counts.items())
    data = {"output": str(arguments.output), **{f"{noun}s": count for noun, count in counts.items()}}
    return Report([f"Wrote {arguments.output}: {contents}."], data, notices)
