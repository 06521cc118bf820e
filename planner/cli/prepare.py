"""Compile the search for this machine. It takes about half a minute, once; otherwise the first runs do it."""

from argparse import ArgumentParser, Namespace

from planner.cli.report import Report
from planner.solvers import schedule
from planner.solvers.outlook import overage


def configure(parser: ArgumentParser) -> None:
    """It takes no options."""


def run(arguments: Namespace) -> Report:
    schedule.prepare()
    compiled = overage.prepare() and schedule.is_prepared()
    said = "The search is compiled." if compiled else "The search could not be compiled. The other solvers still work."
    return Report([said], {"compiled": compiled})
