"""Send to the board: the tasks of a period get times and named resources, near their days in the outlook."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from threading import Event

from planner.domain.checker import check, check_result
from planner.domain.conflicts import Cause, Reason
from planner.domain.edits import unplaced
from planner.domain.model import CrewWork, Decision, JobId, Placement, TaskId
from planner.domain.outlook.sending import Sent, Wishes
from planner.domain.plan import Plan
from planner.domain.slots import with_unplaced_before
from planner.domain.slots.diary import NEVER
from planner.domain.slots.ways import Way
from planner.domain.spans import DAY, WEEK, Minute, Span
from planner.solvers.result import NoPlanError
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.named.board import Board

_MOST_ROUNDS, _MOST_PLACINGS = 30, 4000


def send_to_board(
    plan: Plan, wishes: Wishes, period: Span, report: Callable[[Sent], object] | None = None, stop: Event | None = None
) -> Sent:
    """Also places the unplaced tasks that those of the period wait for.

    A task that cannot start in the period, or within a week of its day, stays unplaced.
    """
    loose = _loose(plan, wishes, period)
    cleared = unplaced(plan, loose)
    due = (task for task, wish in wishes.items() if wish.start < period[1] and wish.last >= period[0])
    wanted = with_unplaced_before(cleared, (task for task in due if task in plan.task and _is_free(plan, task)))
    chosen = frozenset(task for task in wanted if not _is_refused(plan, task))
    later = [plan.schedule[task] for task in loose - chosen if not _is_refused(plan, task)]
    try:
        brief = Brief.of(cleared, chosen)
    except NoPlanError as error:
        return Sent(plan, clashes=error.conflicts)
    best: Sent | None = None
    urged: Counter[JobId] = Counter()
    for _ in range(max(2, min(_MOST_ROUNDS, _MOST_PLACINGS // (len(chosen) + 1)))):
        board, failed = _attempt(brief, wishes, period, urged)
        result = brief.result(board.schedule)
        if clashes := check_result(cleared, result):
            sent = Sent(plan, clashes=tuple(clashes))
        else:
            result = _with_those_that_fit(result, [old for old in later if old.start >= period[1]])
            sent = _outcome(plan, result, chosen, wishes, brief.impossible | failed)
        best = min(best or sent, sent, key=lambda each: _cost(each, wishes))
        troubled = {*sent.late, *(plan.job_of[task].id for task in failed)}
        if not troubled or (stop and stop.is_set()):
            break
        urged.update(troubled)
    assert best is not None
    return best


class _Near(Board):
    """Gives up on a task that cannot start by its entry in `latest`."""

    def __init__(self, brief: Brief, latest: dict[TaskId, Minute]) -> None:
        super().__init__(brief)
        self._latest = latest

    def first_fit(self, task: TaskId, start: Minute, latest: Minute = NEVER, end: Minute = -NEVER) -> Placement | None:
        return super().first_fit(task, start, min(latest, self._latest.get(task, NEVER)), end)


def _attempt(brief: Brief, wishes: Wishes, period: Span, urged: Counter[JobId]) -> tuple[Board, dict[TaskId, Reason]]:
    """List scheduling by the outlook's days. A job that was in trouble goes a day further ahead for each time it was.

    It may then also start sooner by as much, and have any crew.
    """
    plan = brief.plan
    tasks = [task for task in brief.ways if task not in brief.pinned_starts]
    days = {task: wishes[task].start if task in wishes else brief.heads[task] for task in tasks}
    ahead = {task: days[task] - urged[plan.job_of[task].id] * DAY for task in tasks}
    crewed = {
        task: ways if urged[plan.job_of[task].id] else _with_crew(plan, task, ways, wishes)
        for task, ways in brief.ways.items()
    }
    board = _Near(replace(brief, ways=crewed), {task: max(period[1] - 1, days[task] + WEEK) for task in tasks})
    board.put_pinned()

    def priority(task: TaskId) -> tuple[Minute, ...]:
        due = plan.job_of[task].due
        return brief.deadlines.get(task, NEVER), ahead[task], NEVER if due is None else due - brief.tails[task]

    # What fixed work waits for cannot keep to a day that would be too late for it.
    starts = {task: max(ahead[task], min(days[task], period[0])) for task in tasks if task not in brief.deadlines}
    return board, board.put_all(board.in_order({task: priority(task) for task in tasks}), starts)


def _with_crew(plan: Plan, task: TaskId, ways: tuple[Way, ...], wishes: Wishes) -> tuple[Way, ...]:
    shape, size = plan.task[task].shape, wishes[task].crew if task in wishes else None
    if size is None or not isinstance(shape, CrewWork):
        return ways
    return tuple(way for way in ways if way.mode == size - shape.min) or ways


def _is_refused(plan: Plan, task: TaskId) -> bool:
    return plan.job_of[task].decision is Decision.REFUSED


def _is_free(plan: Plan, task: TaskId) -> bool:
    old = plan.schedule.get(task)
    return old is None or (old.start >= plan.free_from and not (old.pinned_time and old.pinned_resources))


def _loose(plan: Plan, wishes: Wishes, period: Span) -> set[TaskId]:
    """The placed tasks that make way: those that the outlook has in the period or after it, and refused ones in it."""
    loose: set[TaskId] = set()
    for task in reversed(plan.linked_order):
        old = plan.schedule.get(task)
        if old is None or not plan.is_loose(old):
            continue
        awaited = any(link.after in plan.schedule and link.after not in loose for link in plan.links_from[task])
        if _is_refused(plan, task):
            gives_way = old.end > period[0]
        else:
            gives_way = task in wishes and wishes[task].last >= period[0]
        if gives_way and not awaited:
            loose.add(task)
    return loose


def _with_those_that_fit(plan: Plan, placements: Iterable[Placement]) -> Plan:
    """Later work goes back to where it was, if that breaks no rule."""
    back = {placement.task: placement for placement in placements}
    while back and (wrong := {t for c in check(plan.with_placements(back.values())) for t in c.tasks} & back.keys()):
        back = {task: placement for task, placement in back.items() if task not in wrong}
    return plan.with_placements(back.values())


def _outcome(given: Plan, plan: Plan, chosen: frozenset[TaskId], wishes: Wishes, failed: dict[TaskId, Reason]) -> Sent:
    placed = tuple(task for task in plan.task if task in chosen and task in plan.schedule)
    local, no_room = plan.clock.local, Reason(Cause.NO_ROOM)
    delayed = (
        t for t in placed if t in wishes and local(plan.schedule[t].start).date() > local(wishes[t].start).date()
    )
    late = (plan.job_of[task].id for task in placed if plan.job_of[task].lateness(plan.schedule[task].end))
    left = {task: failed.get(task, no_room) for task in plan.task if task in chosen and task not in plan.schedule}
    left = {task: no_room if reason.cause is Cause.NO_TIME else reason for task, reason in left.items()}
    taken_off = tuple(task for task in given.schedule if task not in plan.schedule and task not in chosen)
    return Sent(plan, placed, tuple(delayed), tuple(dict.fromkeys(late)), left, taken_off)


def _cost(sent: Sent, wishes: Wishes) -> tuple[int, ...]:
    drift = sum(abs(sent.plan.schedule[task].start - wishes[task].start) for task in sent.placed if task in wishes)
    return len(sent.clashes), len(sent.unplaced), len(sent.late), drift
