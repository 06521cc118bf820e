"""Write the schedule as a table (.csv, .xlsx), a calendar (.ics) or pages (.pdf, .png), or the whole plan."""

from argparse import ArgumentParser, Namespace

from planner.cli import paper, schedules
from planner.cli.errors import UsageError
from planner.cli.options import add_output, add_plan, ending
from planner.cli.report import Report
from planner.persistence.files import SAVED_FORMATS, load, save_from
from planner.persistence.places import Address


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add_output(parser, (*schedules.FORMATS, *paper.FORMATS, *SAVED_FORMATS))
    parser.add_argument(
        "--view",
        choices=("mechanics", "tracks", "machines", "jobs", "space-time", "assignments"),
        help="only this chart in a PDF or PNG; in a table, a row for each assignment of this kind or of all",
    )
    schedules.add_options(parser)
    paper.add_options(parser)


def run(arguments: Namespace) -> Report:
    whole = isinstance(arguments.output, Address) or ending(arguments.output) in SAVED_FORMATS
    if arguments.view and whole:
        raise UsageError(f"--view is for .csv, .xlsx, .pdf and .png, as {arguments.output} would hold the whole plan")
    schedules.check_options(arguments)
    paper.check_options(arguments)
    if not whole and ending(arguments.output) not in schedules.FORMATS:
        return paper.write(arguments)
    source = load(arguments.plan)
    if not whole:
        return schedules.write(source, arguments)
    notices = save_from(arguments.plan, source, source.plan, arguments.output)
    return Report([f"Wrote {arguments.output}."], {"output": str(arguments.output)}, notices)
