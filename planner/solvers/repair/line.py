"""Repairs for the trains of a line, a whole path at a time."""

from collections.abc import Callable, Iterator

from planner.domain.plan import Schedule
from planner.solvers.budget import Budget
from planner.solvers.repair.first import Draft, checked
from planner.solvers.repair.measures import Level, Measure
from planner.solvers.schedule.line.drafts import Drafts
from planner.solvers.schedule.line.graph import TrainGraph
from planner.solvers.schedule.line.reordering import Reordering
from planner.solvers.schedule.line.traffic import Path, Paths, Traffic, Train
from planner.solvers.schedule.line.yardstick import Cost, Total, Yardstick, yardstick_for

_PATIENCE = 100  # steps for each train without a gain
_QUIET = 6  # times as long as it took to check and report a repair, until the next


def reordered(
    traffic: Traffic, repair: Draft, measure: Measure | None, budget: Budget, tell: Callable[[Draft], None]
) -> Draft:
    """A repair that is no worse by the measure, or with none by the ranking of plans."""
    for schedule in _ever_better(traffic, repair.plan.schedule, measure, budget):
        if found := checked(traffic.brief, schedule, dict(repair.unplaced)):
            tell(repair := found)
    return repair


def _ever_better(traffic: Traffic, current: Schedule, measure: Measure | None, budget: Budget) -> Iterator[Schedule]:
    graph, trains = TrainGraph(traffic), traffic.trains
    yardstick = _yardstick(traffic, measure) if measure else yardstick_for(traffic.brief.plan.objective)
    drafts, first = Drafts(graph, budget.over), traffic.paths_in(current)
    if None in first:
        return
    starts: list[Paths] = [first]
    others = drafts.others()
    while not budget.over() and (draft := next(others, None)):
        starts.append(draft)
    search = Reordering(graph, min(starts, key=lambda paths: yardstick.of(trains, paths)), yardstick, 0)
    told, next_report = starts[0], budget.spent() + 0.2
    while not budget.over() and search.fruitless < _PATIENCE * len(trains):
        search.step()
        if search.best is not told and (began := budget.spent()) > next_report and budget.left() > 1:
            yield traffic.schedule(told := search.best)
            next_report = budget.spent() + max(0.1, _QUIET * (budget.spent() - began))
    if search.best is not told:
        yield traffic.schedule(search.best)


def _yardstick(traffic: Traffic, measure: Measure) -> Yardstick:
    plan = traffic.brief.plan
    levels = [level for level in measure if level is not Level.REASSIGNED]  # a run has only its block
    olds = {
        train: [old.start if (old := plan.schedule.get(leg.task)) else None for leg in train.legs]
        for train in traffic.trains
    }

    def cost(train: Train, path: Path) -> Cost:
        pairs = list(zip(olds[train], path, strict=True))
        shifts = [abs(new - old) for old, new in pairs if old is not None and old != new]
        scores = {
            Level.LATENESS: train.job.weight * train.job.lateness(train.finish(path)),
            Level.LARGEST_SHIFT: max(shifts, default=0),
            Level.MOVED: len(shifts),
            Level.DRIFT: sum(shifts) + sum(new - plan.now for old, new in pairs if old is None),
        }
        return tuple(scores[level] for level in levels)

    totals: list[Total] = [max if lv is Level.LARGEST_SHIFT else sum for lv in levels]
    return Yardstick(cost, totals, loyal=True)
