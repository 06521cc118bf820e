"""Rounds of annealing, each longer than the last. What a round starts from changes when one finds nothing better."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import cycle
from statistics import fmean

from planner.domain.outlook.overage.plant import Activity, Plant, Starts
from planner.domain.outlook.overage.result import Ask
from planner.solvers.budget import Budget
from planner.solvers.outlook.overage.annealer import Annealer

_HOT, _WARM, _COLD = 0.45, 0.08, 0.014  # temperatures, as shares of the load that a task has in a day
_FIRST_EFFORT, _MOST_EFFORT, _GROWTH = 30, 4000, 3  # moves in a round, for each task
_PATIENCE = 9  # rounds of the most effort that find nothing better
_STAGES = 50  # temperatures in a round, at least
_MOVES_A_STEP = {True: 4000, False: 100}  # by whether the kernel is compiled


class _Source(Enum):
    BEST = auto()  # the best starts, warmed a little
    GUIDE = auto()  # alpha points of the relaxation
    MELT = auto()  # so hot that the starts are forgotten


class Search:
    """`best` may be read, and `guide` called, from another thread."""

    def __init__(self, plant: Plant, starts: Starts, ask: Ask, budget: Budget) -> None:
        self._annealer, self._budget, self._moves = Annealer(plant, ask.seed), budget, ask.moves
        self._annealer.go_to(starts)
        self.best, self.least = starts, self._annealer.least
        self._day_load = fmean([load for activity in plant.activities if (load := _day_load(activity))] or [1])
        self._most_effort = min(_MOST_EFFORT, 2 * sum(len(activity.options) for activity in plant.activities))
        self._guides: Iterator[Starts] | None = None
        self._steps = self._rounds(warm=bool(ask.starts))

    @property
    def compiled(self) -> bool:
        return self._annealer.compiled

    def guide(self, starts: Sequence[Starts]) -> None:
        """Rounds will start from each of these in turn. Later ones hardly differ, and are not worth a new round."""
        self._guides = self._guides or cycle(starts)

    def step(self) -> bool:
        """Search for a few hundredths of a second. False once the search has given up."""
        self._annealer.speed_up()
        went_on = next(self._steps, False)
        if self._annealer.least < self.least:
            self.best, self.least = self._annealer.best, self._annealer.least
        return went_on

    def _rounds(self, warm: bool) -> Iterator[bool]:
        if self._moves is not None:
            yield from self._cool(_WARM if warm else _HOT, self._moves)
            return
        sources = cycle(_Source)
        source, effort, fruitless = next(sources), _FIRST_EFFORT, 0
        while fruitless < _PATIENCE:
            before, guides = self.least, self._guides
            self._annealer.go_to(next(guides) if guides and source is _Source.GUIDE else self.best)
            for _ in self._cool(_HOT if source is _Source.MELT else _WARM, effort * self._annealer.movable):
                yield True
                if self._guides is not guides:
                    sources = cycle((_Source.GUIDE, _Source.BEST, _Source.MELT))
                    source = next(sources)
                    break
            else:
                fruitless = 0 if self.least < before else fruitless + (effort == self._most_effort)
                effort = min(self._most_effort, effort * _GROWTH)
                if self.least == before or not (warm or guides or source is _Source.MELT):
                    source = next(one for one in sources if guides or one is not _Source.GUIDE)

    def _cool(self, heat: float, moves: int) -> Iterator[bool]:
        """Faster than planned if time would run out first. With no limit, the steps do not depend on the speed."""
        began, seconds, done = self._budget.spent(), self._budget.left(), 0
        while done < moves and seconds:
            stage = done * _STAGES // moves
            progress = max(stage / _STAGES, (self._budget.spent() - began) / seconds)
            count = min(_MOVES_A_STEP[self.compiled], -(-(stage + 1) * moves // _STAGES) - done)
            self._annealer.step(count, self._day_load * heat * (_COLD / heat) ** progress)
            done += count
            yield True


def _day_load(activity: Activity) -> int:
    pace = activity.pace
    return sum(count for _, count in activity.needs) * min(pace.minutes, pace.time.usual_day) if pace.time else 0
