"""Mend a schedule after a disruption, and list what changed and why. Ctrl-C stops early and keeps the best repair."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from typing import Any

from planner.cli.check import conflict_data
from planner.cli.options import add_output, add_plan, up_to
from planner.cli.report import Exit, Report, failure, figure_lines, listed
from planner.cli.solve import stop_on_interrupt
from planner.domain import wording
from planner.domain.diff import change_sentence, people_affected
from planner.domain.figures import changes
from planner.domain.model import Placement
from planner.domain.plan import Plan
from planner.domain.releasing import restraint_words
from planner.domain.spans import WEEK
from planner.persistence.files import SAVED_FORMATS, check_writable, load, save_from
from planner.persistence.places import Place
from planner.solvers.repair import STRATEGIES, NoRepairError, Repair, repair

_PROOFS = {
    "fewest-changes": ": proved least late, with the fewest moves",
    "smallest-shifts": ": proved least late, with the smallest largest shift",
    "best": ": proved optimal",
}


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add_output(parser, SAVED_FORMATS)
    strategies = " ".join(f"{name}: {strategy.summary}" for name, strategy in STRATEGIES.items())
    parser.add_argument("--strategy", choices=list(STRATEGIES), default="fewest-changes", help=strategies)
    parser.add_argument("--seconds", type=up_to(float, WEEK * 60), default=5, help="the time limit (%(default)s)")


def run(arguments: Namespace) -> Report:
    source = load(arguments.plan)
    plan = source.plan
    check_writable(arguments.output)
    try:
        with stop_on_interrupt() as stop:
            mended = repair(plan, arguments.strategy, arguments.seconds, stop=stop)
    except NoRepairError as error:
        return _refusal(plan, arguments.plan, error)
    notices = save_from(arguments.plan, source, mended.plan, arguments.output, "Mended")
    data = _data(plan, mended, arguments)
    return Report(_lines(mended, data), data, notices)


def _refusal(plan: Plan, path: Place, error: NoRepairError) -> Report:
    clashes = conflict_data(plan, error.conflicts)
    release = [{**asdict(restraint), "words": restraint_words(plan, restraint)} for restraint in error.restraints]
    lines = [
        *listed(f"{path}: no repair was found, because pins, lags or started work clash.", clashes["faults"]),
        *listed("It can be mended if you release:", [entry["words"] for entry in release]),
    ]
    return failure(Exit.NO, "\n".join(lines), **clashes, release=release)


def _data(given: Plan, mended: Repair, arguments: Namespace) -> dict[str, Any]:
    plan = mended.plan
    return {
        **asdict(mended.figures),
        **asdict(changes(given, plan)),
        "largest_shift": mended.largest_shift,
        "people_affected": people_affected(given, plan),
        "strategy": arguments.strategy,
        "proved": mended.proved,
        "seconds": round(mended.seconds, 3),
        "changes": [
            {
                "task": change.task,
                "old": _place(change.old),
                "new": _place(change.new),
                "causes": [asdict(why) for why in change.causes],
                "sentence": change_sentence(plan, change),
            }
            for change in mended.changes
        ],
        "reasons": {task: wording.reason_sentence(plan, task, why) for task, why in mended.unplaced.items()},
        "output": str(arguments.output),
    }


def _place(placement: Placement | None) -> dict[str, Any] | None:
    if placement is None:
        return None
    return {"start": placement.start, "end": placement.end, "resources": sorted(placement.resources)}


def _lines(mended: Repair, data: dict[str, Any]) -> list[str]:
    sentences = [change["sentence"] for change in data["changes"]]
    return [
        *(listed(f"{wording.counted(len(sentences), 'change')}:", sentences) or ["Nothing has changed."]),
        *listed("Left unplaced:", list(data["reasons"].values())),
        "",
        *figure_lines(mended.figures),
        f"Moved {wording.counted(data['moved'], 'task')}, and reassigned {data['reassigned']:,} more.",
        f"Wrote {data['output']} after {mended.seconds:.1f} s{_PROOFS[data['strategy']] if mended.proved else ''}.",
    ]
