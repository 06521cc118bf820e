"""The dynamic program of Harbering, Ranade and Schmidt: a shortest path through the states of a uniform line."""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import accumulate, product
from typing import NamedTuple

from planner.solvers.schedule.line.uniform import Timetable, Uniform

MOST_BLOCKS = 9  # a state has up to three successors for each block, multiplied together
_MOST_STATES = 400_000


class Block(NamedTuple):
    """How many trains have entered it in each direction, and how long the last one, going `way`, still needs."""

    up: int = 0
    down: int = 0
    way: int = 0
    left: int = 0


State = tuple[Block, ...]


class Answer(NamedTuple):
    bound: int  # no timetable has a smaller makespan
    timetable: Timetable | None = None  # one that has this makespan


def shortest(line: Uniform, to_beat: int, over: Callable[[], bool]) -> Answer:
    """Best first by a lower bound, so that few of the states are seen, and stopping early still proves a bound."""
    states = _States(line)
    start = (Block(),) * len(line.times)
    reached: dict[State, tuple[int, State | None]] = {start: (0, None)}
    queue = [(states.still_needed(start), 0, start)]
    while queue:
        bound, minus_time, state = heappop(queue)
        if bound >= to_beat:
            break
        if -minus_time > reached[state][0]:
            continue
        if bound == -minus_time:
            return Answer(bound, states.timetable(state, reached))
        if over() or len(reached) > _MOST_STATES:
            return Answer(bound)
        for step, following in states.after(state):
            time = step - minus_time
            if following not in reached or time < reached[following][0]:
                reached[following] = time, state
                if (least := time + states.still_needed(following)) < to_beat:
                    heappush(queue, (max(bound, least), -time, following))
    return Answer(to_beat)


class _States:
    def __init__(self, line: Uniform) -> None:
        self._line, self._trains = line, (line.up, line.down)
        count, ends = len(line.times), list(accumulate(line.times))
        self._routes = range(count), range(count - 1, -1, -1)
        self._beyond = [ends[-1] - end for end in ends], [end - t for end, t in zip(ends, line.times, strict=True)]
        self._limited = [(at, capacity) for at, capacity in enumerate(line.capacities) if capacity is not None]

    def after(self, state: State) -> Iterator[tuple[int, State]]:
        """Each choice of trains to send off, and the minutes until the next choice.

        With room everywhere a train only ever starts when another run ends. Otherwise any minute may be the best.
        """
        if any(self._standing(state, at) > capacity for at, capacity in self._limited):
            return
        for chosen in product(*(self._choices(state, at) for at in range(len(state)))):
            if running := [block.left for block in chosen if block.left]:
                step = 1 if self._limited else min(running)
                yield step, tuple(Block(u, d, way, t - step) if t > step else Block(u, d) for u, d, way, t in chosen)

    def still_needed(self, state: State) -> int:
        """For each block: until a train can enter it, for the trains still to pass, and for the last to get away."""
        times, most = self._line.times, 0
        work: list[list[tuple[int, int, int]]] = [[] for _ in state]
        for way, route in enumerate(self._routes):
            ready, entered, arrives = 0, self._trains[way], 0
            for at in route:
                block = state[at]
                if entered > block[way]:  # a train is in the block before, or has left it
                    ready = arrives if entered == block[way] + 1 else 0
                ready = max(ready, block.left)
                if to_come := self._trains[way] - block[way]:
                    work[at].append((ready, to_come * times[at], self._beyond[way][at]))
                    most = max(most, sum(work[at][-1]))
                arrives = block.left if block.way == way else 0
                most = max(most, arrives and arrives + self._beyond[way][at])
                ready, entered = ready + times[at], block[way]
        for up, down in (both for both in work if len(both) == 2):
            most = max(most, min(up[0], down[0]) + up[1] + down[1] + min(up[2], down[2]))
        return most

    def timetable(self, state: State, reached: dict[State, tuple[int, State | None]]) -> Timetable:
        starts = [[[0] * len(state) for _ in range(count)] for count in self._trains]
        while (before := reached[state][1]) is not None:
            for way, route in enumerate(self._routes):
                for leg, at in enumerate(route):
                    if state[at][way] > before[at][way]:
                        starts[way][before[at][way]][leg] = reached[before][0]
            state = before
        return [tuple(path) for path in starts[0]], [tuple(path) for path in starts[1]]

    def _choices(self, state: State, at: int) -> list[Block]:
        block, time = state[at], self._line.times[at]
        choices = [block]
        if not block.left:
            if block.up < (_through(state[at - 1], 0) if at else self._line.up):
                choices.append(Block(block.up + 1, block.down, 0, time))
            if block.down < (_through(state[at + 1], 1) if at + 1 < len(state) else self._line.down):
                choices.append(Block(block.up, block.down + 1, 1, time))
        return choices

    @staticmethod
    def _standing(state: State, at: int) -> int:
        """The trains in the station after a block, with those that arrive or leave this minute."""
        return _through(state[at], 0) - state[at + 1].up + _through(state[at + 1], 1) - state[at].down


def _through(block: Block, way: int) -> int:
    return block[way] - (block.left > 0 and block.way == way)
