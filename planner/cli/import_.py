"""Read any plan, and write it as .json or .planner, or to a shared database."""

from argparse import ArgumentParser, Namespace

from planner.cli.options import add_output, add_plan
from planner.cli.report import Report
from planner.domain import wording
from planner.persistence.files import SAVED_FORMATS, load, save_from


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add_output(parser, SAVED_FORMATS)


def run(arguments: Namespace) -> Report:
    source = load(arguments.plan)
    plan = source.plan
    notices = save_from(arguments.plan, source, plan, arguments.output, f"Imported {arguments.plan.name}")
    counts = {"job": len(plan.jobs), "task": len(plan.task), "resource": len(plan.resources)}
    contents = ", ".join(wording.counted(count, noun) for noun, count in counts.items())
    data = {"output": str(arguments.output), **{f"{noun}s": count for noun, count in counts.items()}}
    return Report([f"Wrote {arguments.output}: {contents}."], data, notices)
