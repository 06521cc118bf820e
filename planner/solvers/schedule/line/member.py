"""The line's part in a run: a first timetable, a proof where the line is uniform, and reordering."""

from collections.abc import Iterator
from itertools import count
from time import monotonic

from planner.solvers.schedule.bounds import Bounds
from planner.solvers.schedule.line import dynamic
from planner.solvers.schedule.line.drafts import Drafts
from planner.solvers.schedule.line.graph import TrainGraph
from planner.solvers.schedule.line.reordering import Reordering
from planner.solvers.schedule.line.traffic import Paths, Traffic, traffic_around, traffic_of
from planner.solvers.schedule.line.uniform import Setting, setting_of
from planner.solvers.schedule.line.yardstick import yardstick_for
from planner.solvers.schedule.named.listing import first_board
from planner.solvers.schedule.run import Run

NAME = "line"
_PATIENCE = 40  # steps for each train without a gain, before other methods get their turn
_WITHOUT_NAMING = 0.4  # of the time that it takes to hand in a plan
_STATES_UNTIMED = 5000


class LineMember:
    def __init__(self, run: Run, traffic: Traffic) -> None:
        self._run, self.traffic, self._graph = run, traffic, TrainGraph(traffic)
        self._yardstick = yardstick_for(run.brief.plan.objective)

    @classmethod
    def of(cls, run: Run) -> "LineMember | None":
        traffic = traffic_of(run.brief, lambda rest: first_board(rest)[0].schedule)
        return cls(run, traffic) if traffic else None

    def offer_first_plan(self) -> bool:
        """Returns whether the run now has a plan with every train in it."""
        run, traffic = self._run, self.traffic
        if run.brief.plan.schedule.keys() >= run.brief.ways.keys():
            run.offer(run.brief.plan.schedule, "given", doubtful=True)
        paths = min(self._drafts(), key=lambda paths: self._yardstick.of(traffic.trains, paths))
        run.reasons = {**traffic.left_out(paths), **run.reasons}
        run.offer(traffic.schedule(paths), NAME, doubtful=True)
        if traffic.is_large:
            run.offer_seconds *= _WITHOUT_NAMING
        return not run.left_out_too_much()

    def prove(self) -> None:
        """On a uniform line: the bound, then a closed form, or else the dynamic program for part of the time."""
        run, setting = self._run, setting_of(self.traffic)
        if setting is None or run.left_out_too_much():
            return
        line, least = setting.line, setting.line.closed_form()
        run.prove(Bounds(0, setting.start + (least or line.lower_bound())))
        for paths in self._by_formula(setting):
            if not run.over():
                run.offer(self.traffic.schedule(paths), NAME, doubtful=True)
        if least is None and len(line.times) <= dynamic.MOST_BLOCKS:
            self.improve(0.1)
            until, states = monotonic() + run.left() / 3, count()
            answer = dynamic.shortest(
                line,
                run.result.figures.makespan - setting.start,
                lambda: run.over() or (monotonic() > until if run.timed else next(states) > _STATES_UNTIMED),
            )
            if answer.timetable:
                run.offer(self.traffic.schedule(setting.paths(answer.timetable)), NAME)
            run.prove(Bounds(0, setting.start + answer.bound))

    def improve(self, share: float = 1) -> None:
        """Reorder trains for a share of the time that is left. Given less than all, it ends once it gets nowhere."""
        run, traffic = self._run, self.traffic
        best = run.result.plan.schedule
        if run.over():
            return
        if any(best.get(task) != placement for task, placement in traffic.held.items()):
            if not (around_best := traffic_around(run.brief, best)):
                return
            self.traffic = traffic = around_best
            self._graph = TrainGraph(traffic)
        search = Reordering(self._graph, traffic.paths_in(best), self._yardstick, run.request.seed)
        until, improved = monotonic() + share * run.left(), False
        for _ in run.steps():
            improved |= search.step()
            if improved and run.ready_for_offer():
                run.offer(traffic.schedule(search.best), NAME)
                improved = False
            if share < 1 and (monotonic() > until or search.fruitless > _PATIENCE * len(traffic.trains)):
                break
        if improved:
            run.offer(traffic.schedule(search.best), NAME)

    def _drafts(self) -> Iterator[Paths]:
        """Of equally good drafts the first is taken, so those closest to the given plan go first."""
        drafts = Drafts(self._graph, self._run.over)
        if any(train.home for train in self.traffic.trains):
            yield drafts.in_same_order()
        for paths in drafts.others():
            yield paths
            if self._run.over():
                return

    def _by_formula(self, setting: Setting) -> Iterator[Paths]:
        yield from map(setting.paths, setting.line.timetables())
        if len(set(setting.line.times)) == 1:
            yield from setting.stacked(self._graph)
