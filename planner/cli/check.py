"""List a plan's conflicts and figures. The exit status is 1 if there is a conflict."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import planner
from planner.cli.options import add_plan
from planner.cli.report import Exit, Report, figure_lines, listed
from planner.domain import wording
from planner.domain.figures import Changes, figures


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)


def run(arguments: Namespace) -> Report:
    plan = planner.load(arguments.plan)
    problems, totals = planner.check(plan), figures(plan._plan)
    found = conflict_data(problems)
    lent_twice = [problem.text for problem in problems if problem._conflict is None]
    said = listed(f"{wording.counted(len(found['faults']), 'conflict')}:", found["faults"])
    said += listed("Reserved twice:", lent_twice)
    data = {**asdict(totals), **asdict(Changes(0, 0, 0)), **found, "reserved_twice": lent_twice}
    lines = [*(said or ["No conflicts."]), "", *figure_lines(totals)]
    return Report(lines, data, plan.notices, Exit.NO if problems else Exit.DONE)


def conflict_data(problems: Sequence[planner.Problem]) -> dict[str, list[Any]]:
    """Conflicts as sentences and, in the same order, as data."""
    return {
        "faults": [problem.text for problem in problems if problem._conflict],
        "conflicts": [asdict(problem._conflict) for problem in problems if problem._conflict],
    }
