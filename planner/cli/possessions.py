"""Choose the weeks of each block's upkeep, so that works share closures. Ctrl-C stops early and keeps the best.

The exit status is 1 if works cannot be kept apart.
"""

from argparse import ArgumentParser, Namespace
from typing import Any

from planner.cli.interrupt import stop_on_interrupt
from planner.cli.options import add_choice, add_output, add_plan, add_seconds, add_seed
from planner.cli.report import Exit, Report, failure, listed, verdict
from planner.domain import wording
from planner.domain.model import Routine, Upkeep, Work
from planner.domain.plan import Plan
from planner.domain.upkeep.possessions import cost_of, works_by_week
from planner.domain.upkeep.wording import amount, clash_sentence, week_name
from planner.persistence.files import SAVED_FORMATS, check_writable, load, save_from
from planner.solvers.result import Status
from planner.solvers.upkeep import METHODS, Possessions, plan_possessions


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add_output(parser, SAVED_FORMATS, required=False)
    add_choice(parser, "--solver", {name: method.summary for name, method in METHODS.items()}, "auto")
    add_seconds(parser, 10)
    add_seed(parser)


def run(arguments: Namespace) -> Report:
    source = load(arguments.plan)
    plan, notices = source.plan, source.notices
    if arguments.output:
        check_writable(arguments.output)
    with stop_on_interrupt() as stop:
        found = plan_possessions(plan, arguments.solver, arguments.seconds, arguments.seed, stop=stop)
    if found.clashes:
        sentences = [clash_sentence(plan, clash.upkeep, clash.works, clash.proved) for clash in found.clashes]
        clashes = [
            {"block": clash.upkeep.block, "works": clash.works, "proved": clash.proved, "minimal": clash.minimal}
            for clash in found.clashes
        ]
        message = "\n  ".join([f"{arguments.plan}: there is no plan for the upkeep.", *sentences])
        return failure(Exit.NO, message, clashes=clashes)
    lines, data = _lines(plan, found), _data(found)
    if arguments.output:
        notices = save_from(arguments.plan, source, found.applied_to(plan), arguments.output, "Planned the upkeep")
        lines.append(f"Wrote {arguments.output}.")
        data["output"] = str(arguments.output)
    return Report(lines, data, notices)


def _lines(plan: Plan, found: Possessions) -> list[str]:
    if not found.blocks:
        return ["The plan has no upkeep."]
    blocks = (line for block in found.blocks for line in _block_lines(plan, block.upkeep))
    proved = found.status is Status.OPTIMAL
    return [*blocks, f"Cost {amount(found.cost)} after {found.seconds:.1f} s: {verdict(proved)}."]


def _block_lines(plan: Plan, upkeep: Upkeep) -> list[str]:
    cost, closed = cost_of(upkeep), sum(map(bool, works_by_week(upkeep)))
    heading = (
        f"{plan.resource[upkeep.block].label} is closed in {closed} of {wording.counted(upkeep.weeks, 'week')}. "
        f"Closures cost {amount(cost.closures)}, and extra crews {amount(cost.overload)}."
    )
    return listed(heading, [_work_line(plan, work) for work in upkeep.works])


def _work_line(plan: Plan, work: Work) -> str:
    pattern, weeks = ("every", work.every) if isinstance(work, Routine) else ("for", work.weeks)
    since = week_name(plan, work.first_week or 0)
    return f"{work.label}: {pattern} {wording.counted(weeks, 'week')} from {since}{', pinned' * work.pinned}"


def _data(found: Possessions) -> dict[str, Any]:
    upkeep = {block.upkeep.block: block.upkeep for block in found.blocks}
    return {
        "cost": found.cost,
        "first_weeks": {block: {work.id: work.first_week for work in own.works} for block, own in upkeep.items()},
        "closed_weeks": {
            block: [week for week, works in enumerate(works_by_week(own)) if works] for block, own in upkeep.items()
        },
        "status": found.status,
        "bound": found.bound,
        "seconds": round(found.seconds, 3),
    }
