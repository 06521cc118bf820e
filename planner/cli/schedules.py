"""Exporting the schedule as a table or a calendar."""

from argparse import ArgumentParser, Namespace

from planner.cli.errors import UsageError, blaming
from planner.cli.options import add_separator, ending
from planner.cli.report import Report
from planner.domain.model import ResourceId
from planner.domain.plan import Plan
from planner.persistence import ical
from planner.persistence.reading import Loaded
from planner.persistence.tables import export_schedule
from planner.persistence.tables.importing.lookup import Lookup

FORMATS = (".csv", ".xlsx", ".ics")


def add_options(parser: ArgumentParser) -> None:
    add_separator(parser)
    whose = parser.add_mutually_exclusive_group()
    whose.add_argument("--mechanic", metavar="NAME", help="only this mechanic's work in an .ics")
    whose.add_argument("--each-mechanic", action="store_true", help="an .ics for each mechanic, named after OUT")


def check_options(given: Namespace) -> None:
    suffix = ending(given.output)
    misplaced = {
        "--separator is for .csv": given.separator and suffix != ".csv",
        "--mechanic and --each-mechanic are for .ics": (given.mechanic or given.each_mechanic) and suffix != ".ics",
        "--view assignments is for .csv and .xlsx": given.view == "assignments" and suffix not in (".csv", ".xlsx"),
        "--view space-time is a chart, for .pdf and .png": given.view == "space-time" and suffix in FORMATS,
        "an .ics has only the view of the mechanics": given.view not in (None, "mechanics") and suffix == ".ics",
    }
    if wrong := [text for text, applies in misplaced.items() if applies]:
        raise UsageError(wrong[0])


def write(source: Loaded, given: Namespace) -> Report:
    plan, paths, notices = source.plan, [given.output], list(source.notices)
    if ending(given.output) != ".ics":
        export_schedule(plan, given.output, given.view, separator=given.separator or "comma")
    elif given.each_mechanic:
        paths = ical.write_calendars(plan, given.output)
    else:
        ical.write_calendar(plan, given.output, given.mechanic and _mechanic(plan, given.mechanic))
    people = {resource.id for resource in ical.mechanics(plan)}
    if ending(given.output) == ".ics" and not any(p.resources & people for p in plan.schedule.values()):
        notices.append("No mechanic has any work planned.")
    data = {"output": str(given.output), "files": [str(path) for path in paths]}
    return Report([f"Wrote {path}." for path in paths], data, notices)


def _mechanic(plan: Plan, name: str) -> ResourceId:
    with blaming("--mechanic"):
        return Lookup("mechanic", ical.mechanics(plan)).one(name).id
