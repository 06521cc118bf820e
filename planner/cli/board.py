"""Open the planning board on a plan, or on the example week."""

from argparse import ArgumentParser, Namespace

from planner.cli import display, qt_libraries
from planner.cli.errors import SetupError
from planner.cli.options import add_plan
from planner.cli.report import Exit, Report
from planner.persistence.files import load


def configure(parser: ArgumentParser) -> None:
    add_plan(parser, optional=True)


def run(arguments: Namespace) -> Report:
    if arguments.plan is not None:
        load(arguments.plan)  # a bad file is reported here, where a script can see it
    platform = display.platform()
    if platform is None and arguments.plan is not None:
        raise SetupError("there is no display to open the board on; check, solve, import and export need none")
    if platform is None:
        from planner.cli.demo import optimise_example

        return optimise_example()
    qt_libraries.require(qt_libraries.for_platform(platform))
    from planner.ui.app import run as run_board

    return Report(exit=Exit.FAILED if run_board(arguments.plan) else Exit.DONE)
