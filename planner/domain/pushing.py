"""Push: the work that depends on moved tasks, or is displaced by them, gives way."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush

from planner.domain import wording
from planner.domain.checker import check_on, crowding, in_order
from planner.domain.conflicts import Conflict
from planner.domain.model import Placement, TaskId
from planner.domain.occupancy import Occupancy, Trial
from planner.domain.plan import Plan
from planner.domain.slots.giving_way import GivingWay
from planner.domain.slots.leeway import leeway
from planner.domain.spans import Minute

# Effort, counted in tasks that just slide along. One that has to look for other mechanics counts for more.
PREVIEW = 30  # little enough for every step of a drag
MOST = 4000  # past this it is no local repair
_READS_PER_TASK = 7
_MOST_TURNS = 12  # of one task: lags that cannot hold would pass it back and forth for ever


@dataclass(frozen=True)
class Push:
    """`followers` are the new placements of other tasks, and `conflicts` what the moved work still runs into.

    An unfinished push was cut short by its limit. With a higher one it begins in the same way, and goes on.
    """

    followers: tuple[Placement, ...]
    conflicts: list[Conflict]
    blockers: tuple[TaskId, ...]  # would have had to give way, and could not
    finished: bool


def push(plan: Plan, placements: Iterable[Placement], most: int = MOST) -> Push:
    """What else must move for these placements to stand. Started, pinned and frozen work never does.

    Tasks go later, in their old order and on their own tracks and machines, with other mechanics if that is sooner.
    They only go earlier when a link leaves no other way.
    """
    return _Pusher(plan, list(placements)).run(most)


def why_fixed(plan: Plan, task: TaskId) -> str | None:
    """`has started`, `is frozen` or `is pinned`; None if the task may move in time."""
    placement = plan.schedule.get(task)
    if placement is None:
        return None
    if placement.start < plan.free_from:
        return "has started" if plan.has_started(placement) else "is frozen"
    return "is pinned" if placement.pinned_time else None


def push_sentences(plan: Plan, pushed: Push) -> list[str]:
    """How much follows, and what blocks it."""
    tasks = wording.counted(len(pushed.followers), "other task")
    lines = [f"Pushes {tasks}." if pushed.finished else f"Pushes more than {tasks}."] if pushed.followers else []
    for task in pushed.blockers:
        why = why_fixed(plan, task)
        name = wording.capitalised(wording.task_name(plan, task))
        lines.append(f"{name} {why}, so it cannot give way." if why else f"{name} has no room to give way.")
    return lines


class _Pusher:
    def __init__(self, plan: Plan, in_hand: list[Placement]) -> None:
        self._given, self._in_hand = plan, {placement.task: placement for placement in in_hand}
        self._index = Occupancy.of(plan)
        self._trial = Trial(self._index)
        self._trial.change(in_hand)
        self._schedule = self._trial.plan.schedule
        self._way = GivingWay(self._trial)
        self._moved: dict[TaskId, Placement] = {}
        self._blockers: dict[TaskId, None] = {}
        self._clear_of: dict[TaskId, Minute] = {}  # a train may not reach its next station before this
        self._queue: list[tuple[bool, Minute, TaskId]] = []
        self._queued: set[TaskId] = set()
        self._turns: Counter[TaskId] = Counter()

    def run(self, most: int) -> Push:
        for placement in self._in_hand.values():
            self._disturb(placement)
        turns = 0
        while self._queue and turns + self._way.reads / _READS_PER_TASK < most:
            later, _, task = heappop(self._queue)
            self._queued.remove(task)
            turns += self._give_way(task, later)
        followers = tuple(new for task, new in self._moved.items() if new != self._given.schedule[task])
        every = self._in_hand | {placement.task: placement for placement in followers}
        conflicts = in_order([*check_on(self._trial, every.values()), *crowding(self._index, every)])
        conflicts = [conflict for conflict in conflicts if self._queued.isdisjoint(conflict.tasks)]
        involved = {task for conflict in conflicts for task in conflict.tasks}
        involved |= {link.after for task in involved for link in self._given.links_from[task] if task in self._blockers}
        blockers = sorted(filter(involved.__contains__, self._blockers), key=self._may_move)
        return Push(followers, conflicts, tuple(blockers), not self._queue)

    def _may_move(self, task: TaskId) -> bool:
        return task not in self._in_hand and why_fixed(self._given, task) is None

    def _disturb(self, placement: Placement) -> None:
        for task, later in self._in_the_way(placement):
            if task in self._in_hand or task in self._queued:
                continue
            if not self._may_move(task) or self._turns[task] >= _MOST_TURNS:
                self._blockers[task] = None
                continue
            start = self._given.schedule[task].start
            self._queued.add(task)
            heappush(self._queue, (later, start if later else -start, task))

    def _in_the_way(self, placement: Placement) -> Iterator[tuple[TaskId, bool]]:
        """The tasks that a placement clashes with, and whether each has to go later rather than earlier."""
        trial, plan = self._trial, self._given
        for link in plan.links_from[placement.task]:
            if after := self._schedule.get(link.after):
                lag = after.start - placement.end
                if lag < link.min_lag or (link.max_lag is not None and lag > link.max_lag):
                    yield link.after, lag < link.min_lag
        for link in plan.links_into[placement.task]:
            if before := self._schedule.get(link.before):
                lag = placement.start - before.end
                if lag < link.min_lag or (link.max_lag is not None and lag > link.max_lag):
                    yield link.before, lag >= link.min_lag
        yield from ((task, True) for task in trial.in_job(placement))
        yield from ((task, True) for task, _ in trial.on_resources(placement))
        for full in crowding(trial, {placement.task: placement}):
            inbound = full.tasks[::2]
            last = next(filter(self._may_move, reversed(inbound)), inbound[-1])
            self._clear_of[last] = max(full.span[1], self._clear_of.get(last, full.span[1]))
            yield last, True

    def _give_way(self, task: TaskId, later: bool) -> bool:
        """Whether the task had to be looked at: what was in its way may have gone."""
        old = self._schedule[task]
        if not any(self._in_the_way(old)):
            return False
        self._turns[task] += 1
        new = (self._later(old) if later else None) or self._earlier(old)
        if new is None:
            self._blockers[task] = None
            fixed = (link.after for link in self._given.links_from[task] if why_fixed(self._given, link.after))
            self._blockers |= dict.fromkeys(fixed)
        elif new != old:
            self._trial.change([new])
            self._moved[task] = new
        if new is not None:
            self._disturb(new)
        return True

    def _later(self, old: Placement) -> Placement | None:
        task, plan, was = old.task, self._trial.plan, self._given.schedule
        rank = was[task].start, task

        def behind(other: TaskId) -> bool:
            """Whether a task will give way to this one in its turn."""
            if other in self._queued:
                return True
            if other in self._moved:
                return any(link.after == other for link in plan.links_from[task])
            return self._may_move(other) and other not in self._blockers and (was[other].start, other) > rank

        every, firm = leeway(plan, task), leeway(plan, task, self._may_move)
        links = firm._replace(
            first_start=max(old.start, every.first_start),
            first_end=max(every.first_end, self._clear_of.get(task, every.first_end)),
        )
        return self._way.later(old, links, behind, self._queued)

    def _earlier(self, old: Placement) -> Placement | None:
        """What it waits for is drawn along."""
        plan, ahead = self._trial.plan, [old.task]
        seen = set(ahead)
        for task in ahead:
            for link in plan.links_into[task] if len(ahead) < MOST else ():
                if link.before not in seen and link.before in self._schedule and self._may_move(link.before):
                    seen.add(link.before)
                    ahead.append(link.before)
        return self._way.earlier(old, seen.__contains__)
