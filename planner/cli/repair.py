"""Mend a schedule after a disruption, and list what changed and why. Ctrl-C stops early and keeps the best repair."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from typing import Any

import planner
from planner.api import limits
from planner.cli.check import conflict_data
from planner.cli.interrupt import stop_on_interrupt
from planner.cli.options import add_choice, add_output, add_plan, add_seconds
from planner.cli.report import Exit, Report, failure, figure_lines, listed, moves_line
from planner.domain import wording
from planner.domain.diff import people_affected
from planner.domain.figures import Changes, changes
from planner.domain.model import Placement
from planner.domain.plan import Plan
from planner.domain.releasing import restraint_words
from planner.persistence.files import SAVED_FORMATS, check_writable
from planner.solvers.repair import STRATEGIES

_PROOFS = {
    "fewest-changes": ": proved least late, with the fewest moves",
    "smallest-shifts": ": proved least late, with the smallest largest shift",
    "best": ": proved optimal",
}


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add_output(parser, SAVED_FORMATS)
    add_choice(parser, "--strategy", {name: one.summary for name, one in STRATEGIES.items()}, limits.REPAIR_STRATEGY)
    add_seconds(parser, limits.REPAIR_SECONDS)


def run(arguments: Namespace) -> Report:
    plan = planner.load(arguments.plan)
    check_writable(arguments.output)
    try:
        with stop_on_interrupt() as stop:
            mended = planner.repair(plan, strategy=arguments.strategy, seconds=arguments.seconds, stop=stop)
    except planner.PlannerError as error:
        release = [{**asdict(one), "words": restraint_words(plan._plan, one)} for one in error._restraints]
        return failure(Exit.NO, f"{arguments.plan}: {error}", **conflict_data(error.problems), release=release)
    notices = plan.notices + planner.save(mended.plan, arguments.output)
    changed = changes(plan._plan, mended.plan._plan)
    return Report(_lines(mended, changed, arguments), _data(plan._plan, mended, changed, arguments), notices)


def _data(given: Plan, mended: planner.Repair, changed: Changes, arguments: Namespace) -> dict[str, Any]:
    found = mended._found
    return {
        **asdict(found.figures),
        **asdict(changed),
        "largest_shift": found.largest_shift,
        "people_affected": people_affected(given, found.plan),
        "strategy": arguments.strategy,
        "proved": mended.proved,
        "seconds": round(found.seconds, 3),
        "changes": [
            {
                "task": change.task,
                "old": _place(change.old),
                "new": _place(change.new),
                "causes": [asdict(why) for why in change.causes],
                "sentence": mended.changes[change.task],
            }
            for change in found.changes
        ],
        "reasons": mended.unplaced,
        "output": str(arguments.output),
    }


def _place(placement: Placement | None) -> dict[str, Any] | None:
    if placement is None:
        return None
    return {"start": placement.start, "end": placement.end, "resources": sorted(placement.resources)}


def _lines(mended: planner.Repair, changed: Changes, arguments: Namespace) -> list[str]:
    sentences, found = list(mended.changes.values()), mended._found
    proof = _PROOFS[arguments.strategy] if mended.proved else ""
    return [
        *(listed(f"{wording.counted(len(sentences), 'change')}:", sentences) or ["Nothing has changed."]),
        *listed("Left unplaced:", list(mended.unplaced.values())),
        "",
        *figure_lines(found.figures),
        moves_line(changed),
        f"Wrote {arguments.output} after {found.seconds:.1f} s{proof}.",
    ]
