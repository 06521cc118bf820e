"""Open the planning board on a plan, on the example week, or on the welcome view."""

import gc
from argparse import ArgumentParser, Namespace

from planner import __version__
from planner.cli import display, qt_libraries
from planner.cli.errors import SetupError, UsageError
from planner.cli.options import add_plan
from planner.cli.report import Exit, Report, failure
from planner.persistence.errors import FileError, LoginError
from planner.persistence.home import open_home


def configure(parser: ArgumentParser) -> None:
    add_plan(parser, optional=True)
    parser.add_argument("--example", action="store_true", help="open the example week")
    text = "show a plan's error in the window as well; for menus and shortcuts, which have no terminal"
    parser.add_argument("--windowed", action="store_true", help=text)
    parser.add_argument("--version", action="store_true", help="print the version")


def run(arguments: Namespace) -> Report:
    if arguments.version:
        return Report([f"Depot Planner {__version__}"], {"version": __version__})
    if arguments.example and arguments.plan is not None:
        raise UsageError("give either a plan or --example. See `planner --help`.")
    platform = display.platform()
    loaded, home, log_in, fault = None, None, None, ""
    try:
        if arguments.plan is not None:
            loaded, home = open_home(arguments.plan)  # a bad file is reported here, where a script can see it
    except FileError as error:
        if platform and isinstance(error, LoginError) and not arguments.plan.password:
            log_in = arguments.plan
        elif platform and arguments.windowed:
            fault = str(error)
        else:
            raise
    if platform is None and arguments.plan is not None:
        raise SetupError("there is no display to open the board on; check, solve, import and export need none")
    if platform is None:
        from planner.cli.demo import optimise_example

        return optimise_example()
    qt_libraries.require(qt_libraries.for_platform(platform))
    gc.disable()  # importing makes many objects and next to no garbage
    from planner.ui.app import run as run_board

    gc.freeze()  # and no later collection need go through them
    gc.enable()
    if run_board(loaded, home, log_in, failure=fault, example=arguments.example):
        return Report(exit=Exit.FAILED)
    return failure(Exit.BAD_INPUT, fault) if fault else Report()
