"""List a plan's conflicts and figures. The exit status is 1 if there is a conflict."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from planner.cli.options import add_plan
from planner.cli.report import Exit, Report, figure_lines, listed
from planner.domain import wording
from planner.domain.booking.substitutes import clash_sentence, clashes
from planner.domain.checker import check
from planner.domain.conflicts import Conflict
from planner.domain.figures import Changes, figures
from planner.domain.plan import Plan
from planner.persistence.files import load


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)


def run(arguments: Namespace) -> Report:
    plan, notices, _ = load(arguments.plan)
    found, totals = conflict_data(plan, check(plan)), figures(plan)
    faults, lent_twice = found["faults"], [clash_sentence(plan, clash) for clash in clashes(plan)]
    conflicts = listed(f"{wording.counted(len(faults), 'conflict')}:", faults)
    conflicts += listed("Reserved twice:", lent_twice)
    data = {**asdict(totals), **asdict(Changes(0, 0, 0)), **found, "reserved_twice": lent_twice}
    lines = [*(conflicts or ["No conflicts."]), "", *figure_lines(totals)]
    return Report(lines, data, notices, Exit.NO if conflicts else Exit.DONE)


def conflict_data(plan: Plan, conflicts: Sequence[Conflict]) -> dict[str, list[Any]]:
    """Conflicts as sentences and, in the same order, as data."""
    return {
        "faults": [wording.conflict_sentence(plan, conflict) for conflict in conflicts],
        "conflicts": [asdict(conflict) for conflict in conflicts],
    }
