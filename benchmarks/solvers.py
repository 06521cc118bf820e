"""Compare a solver with a plain CP-SAT model and PyJobShop, one run after another. Exit status 1: a target is missed.

Plans are sorted into tables by what is in them. Figures are minutes of turnaround or makespan.
"""

import sys
from argparse import Namespace
from collections import defaultdict
from importlib.util import find_spec
from statistics import mean

import plain_cp_sat
import py_job_shop
from cases import Case, Score, find_cases
from options import parser_for
from report import Report
from running import CORES, Outcome, run_peer, run_product

from planner.domain.model import Objective
from planner.solvers import schedule


class Comparison:
    """Each table is one target."""

    def __init__(self, options: Namespace, report: Report) -> None:
        self._options, self._report = options, report
        self._long, self._short = (f"{options.solver}, {seconds:g} s" for seconds in (options.seconds, options.short))
        self._plain = f"{plain_cp_sat.NAME}, {options.seconds:g} s"

    def depot(self, cases: list[Case]) -> None:
        options, peers = self._options, {}
        for case in cases:
            ours = self._run(case, options.seconds)
            peer = peers[case.name] = run_peer(case.plan, plain_cp_sat, options.seconds, options.seed)
            distance = _distance(ours, case.best)
            near_best = case.best is None or (distance is not None and distance <= 0.5)
            row = {"case": case.name, self._long: ours, **_times(ours), self._plain: peer, "best known": case.best}
            row |= {"distance, %": distance, "met": _no_worse(ours, peer) and near_best}
            self._report.add("Depots: no worse than plain CP-SAT, and within 0.5% of the best known", row)
        for case in (case for case in cases if case.plan.calendars):
            ours, peer = self._run(case, options.short), peers[case.name]
            row = {
                "case": case.name,
                self._short: ours,
                **_times(ours),
                self._plain: peer,
                "met": _no_worse(ours, peer),
            }
            self._report.add("Depots with shifts: a short run is as good as a long one of plain CP-SAT", row)

    def beyond_peers(self, cases: list[Case]) -> None:
        for case in cases:
            ours = self._run(case, self._options.seconds)
            met = ours.score is not None and (
                case.greedy is None or (not ours.score.lateness and ours.score < case.greedy)
            )
            row = {"case": case.name, self._long: ours, **_times(ours), "greedy": case.greedy, "met": met}
            self._report.add("Plans that the peers do not model: nothing late, and better than the greedy plan", row)

    def against_py_job_shop(self, cases: list[Case]) -> None:
        """Without a reference, distances are from the better of the two."""
        options, rows = self._options, []
        title = f"{cases[0].family or 'Makespan'}: at most half of PyJobShop's mean distance from the best known"
        for case in cases:
            ours, peer = (
                self._run(case, options.seconds),
                run_peer(case.plan, py_job_shop, options.seconds, options.seed),
            )
            best = case.best or min((outcome.score for outcome in (ours, peer) if outcome.score), default=None)
            row = {"case": case.name, self._long: ours, **_times(ours), py_job_shop.NAME: peer, "best known": best}
            rows.append(row | {"distance, %": _distance(ours, best), "peer's, %": _distance(peer, best), "met": None})
            self._report.add(title, rows[-1])
        distance, peers = (_mean([row[key] for row in rows]) for key in ("distance, %", "peer's, %"))
        met = distance is not None and (peers is None or distance <= peers / 2)
        summary = {"case": "mean", "distance, %": distance, "peer's, %": peers, "met": met}
        self._report.add(title, dict.fromkeys(rows[0]) | summary)

    def against_best_known(self, cases: list[Case]) -> None:
        title, rows = f"{cases[0].family or 'Makespan'}: a mean distance of at most 1% from the best known", []
        for case in cases:
            ours = self._run(case, self._options.seconds)
            row = {"case": case.name, self._long: ours, **_times(ours), "best known": case.best}
            rows.append(row | {"distance, %": _distance(ours, case.best or ours.score), "met": None})
            self._report.add(title, rows[-1])
        distance = _mean([row["distance, %"] for row in rows])
        summary = {"case": "mean", "distance, %": distance, "met": distance is not None and distance <= 1}
        self._report.add(title, dict.fromkeys(rows[0]) | summary)

    def _run(self, case: Case, seconds: float) -> Outcome:
        return run_product(case.plan, self._options.solver, seconds, self._options.seed)


def _times(outcome: Outcome) -> dict[str, float | None]:
    return {"own s": outcome.own_seconds, "wall s": outcome.wall_seconds}


def _no_worse(ours: Outcome, peer: Outcome) -> bool:
    return ours.score is not None and (peer.score is None or ours.score <= peer.score)


def _distance(outcome: Outcome, best: Score | None) -> float | None:
    """In percent. None without a valid plan, or with more lateness than the best."""
    if outcome.score is None or best is None or outcome.score.lateness > best.lateness:
        return None
    return 100 * (outcome.score.value - best.value) / max(1, best.value)


def _mean(distances: list[float | None]) -> float | None:
    return None if None in distances else mean(distances)


def main() -> int:
    parser = parser_for(__doc__)
    add = parser.add_argument
    add("--solver", choices=list(schedule.SOLVERS), default="auto")
    add("--seconds", type=float, default=10, help="the limit for the solver and the peers (%(default)s)")
    add("--short", type=float, default=1, help="the limit of the short runs (%(default)s)")
    add("--seed", type=int, default=0)
    options = parser.parse_args()

    tables = defaultdict(list)
    for case in find_cases(options.folder, options.only):
        if case.plan.objective is Objective.TURNAROUND:
            tables[Comparison.depot if plain_cp_sat.accepts(case.plan) else Comparison.beyond_peers, ""].append(case)
        elif not py_job_shop.accepts(case.plan):
            tables[Comparison.against_best_known, case.family].append(case)
        elif find_spec("pyjobshop"):
            tables[Comparison.against_py_job_shop, case.family].append(case)
        else:
            parser.error(f"{case.name} needs PyJobShop: pip install '.[benchmarks]'")
    if not tables:
        parser.error("no plans found")

    print(f"{sum(map(len, tables.values()))} cases on {CORES} cores", file=sys.stderr)
    schedule.prepare()  # first use is measured by limits.py
    report = Report(options.json)
    comparison = Comparison(options, report)
    for (table, _), cases in tables.items():
        table(comparison, cases)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
