"""The best plan by trying every time, mode and resource, a step at a time. It shares no code with the solvers.

It stops at a horizon and leaves fixed work alone wherever it can, so the true optimum may be better but never worse.
"""

from functools import reduce
from itertools import combinations, product
from operator import or_

from planner.domain.checker import check, check_result, kept_resources
from planner.domain.figures import figures
from planner.domain.model import Kind, Objective, Placement, Use

STEPS = 16


def rank(plan):
    """What "optimal" is about: not the tie-breaks."""
    return tuple(round(figure, 6) for figure in figures(plan).rank(plan.objective)[:3])


def best_plan(plan, selection=None, step=1):
    """None if the fixed work allows no plan."""
    choices = {task: _Choices(plan, task, selection, step) for task in plan.linked_order}
    order = sorted(choices, key=lambda task: not choices[task].keeps_time)
    best, best_rank = None, (len(order) + 1,)

    def extend(schedule, taken, depth):
        nonlocal best, best_rank
        task = order[depth] if depth < len(order) else None
        if (least := _at_best(plan, schedule, order[depth:], choices)) >= best_rank:
            return
        if task is None:
            if not (plan.line and check(plan.with_schedule(schedule))):
                best, best_rank = plan.with_schedule(schedule), least
            return
        for staffings in choices[task].by_time:
            if _keeps_links(plan, schedule | {task: next(iter(staffings.values()))}, order[depth + 1 :]):
                for held, placement in staffings.items():
                    if not held & taken:
                        extend(schedule | {task: placement}, taken | held, depth + 1)
        if not choices[task].keeps_time and _keeps_links(plan, schedule, order[depth + 1 :]):
            extend(schedule, taken, depth + 1)

    extend({}, 0, 0)
    assert best is None or not check_result(plan, best)
    return best


def _at_best(plan, schedule, rest, choices):
    """The rank if the remaining tasks all ended as early as they could on their own."""
    ends = {task: placement.end for task, placement in schedule.items()}
    for task in rest:
        may_follow = choices[task].keeps_time or all(link.before in ends for link in plan.links_into[task])
        if choices[task].by_time and may_follow:
            ends[task] = choices[task].first_end
    finishes = [(job, max(done)) for job in plan.jobs if (done := [ends[t.id] for t in job.tasks if t.id in ends])]
    lateness = sum(job.weight * max(0, finish - job.due) for job, finish in finishes if job.due is not None)
    turnaround = sum(job.weight * (finish - job.release) for job, finish in finishes)
    value = max(ends.values(), default=0) if plan.objective is Objective.MAKESPAN else turnaround
    return len(plan.task) - len(ends), round(lateness, 6), round(value, 6)


def _keeps_links(plan, schedule, undecided):
    for link in (link for link in plan.links if link.after in schedule and link.before not in undecided):
        if link.before not in schedule:
            return False
        lag = schedule[link.after].start - schedule[link.before].end
        if lag < link.min_lag or (link.max_lag is not None and lag > link.max_lag):
            return False
    return True


class _Choices:
    """Every placement of one task that breaks no rule by itself, with the steps it holds as bits."""

    def __init__(self, plan, task, selection, step):
        self.plan, self.task, self.step = plan, plan.task[task], step
        self.given = given = plan.schedule.get(task)
        self.started = given is not None and given.start < plan.now
        left_alone = selection is not None and task not in selection
        self.keeps_time = given is not None and (self.started or given.pinned_time or left_alone)
        frozen = self.keeps_time and (left_alone or given.pinned_resources)
        if frozen and self._is_sound(given):
            times = [[given]]
        elif left_alone and not self.started:
            times = []
        else:
            times = [list(self._staffings(*timing)) for timing in self._timings(frozen)]
        self.by_time = [{self._held(p): p for p in placements} for placements in times if placements]
        self.first_end = min((p.end for placements in times for p in placements), default=None)

    def _timings(self, frozen):
        plan, given = self.plan, self.given
        if self.started or frozen:
            yield given.start, given.mode, given.calendar
            return
        starts = [given.start] if self.keeps_time else range(max(0, plan.now), STEPS * self.step, self.step)
        modes = [given.mode] if given and given.pinned_resources else range(len(self.task.modes))
        yield from product(starts, modes, [None, *(plan.hours if self.task.pausable else ())])

    def _staffings(self, start, index, calendar):
        mode = self.task.modes[index]
        spans = self.plan.work_from(start, mode.duration, calendar)
        if (spans[0][0] != start) if spans else (calendar or mode.duration):
            return
        steps = [minute for span in spans for minute in range(*span, self.step)]
        end = spans[-1][1] if spans else start
        if start < self.plan.job_of[self.task.id].release:
            return
        for rosters in product(*(self._rosters(number, need, steps) for number, need in enumerate(mode.needs))):
            if any(sum(map(len, teams)) > len(set().union(*teams)) for teams in zip(*rosters, strict=True)):
                continue
            uses = tuple(use for number, roster in enumerate(rosters) for use in self._stints(number, roster, steps))
            if calendar is None or any(self.plan.resource[use.resource].calendar == calendar for use in uses):
                placement = Placement(self.task.id, start, end, uses, index, calendar)
                if not (self.given and kept_resources(self.plan, self.given)) or self._is_sound(placement):
                    yield placement

    def _rosters(self, number, need, steps):
        """For one need, each sequence of teams: one team for each step of work."""
        able = [resource for resource in self.plan.resources if resource.has(need.skill)]
        staying = {resource.id for resource in able if not (need.handover and resource.kind is Kind.MECHANIC)}
        teams = list(combinations((resource.id for resource in able), need.count))
        at_each_step = [[team for team in teams if self._may_work(team, number, minute)] for minute in steps]
        return [r for r in product(*at_each_step) if len({frozenset(staying.intersection(team)) for team in r}) <= 1]

    def _may_work(self, team, number, minute):
        plan, given, span = self.plan, self.given, (minute, minute + self.step)

        def present(resource):
            return plan.available(plan.resource[resource], *span) == [span]

        uses = [use for use in given.uses if use.need == number] if given else []
        if self.started or (self.keeps_time and given.pinned_resources):
            kept = [use for use in uses if use.start < plan.now or given.pinned_resources]
            stay = [u.resource for u in kept if u.start <= minute and (minute < u.end or u.end >= given.end)]
            stay = filter(present, stay)
        else:
            stay = [use.resource for use in uses if given.pinned_resources]
        return all(map(present, team)) and set(stay) <= set(team)

    def _stints(self, number, roster, steps):
        since = {}
        for minute, team, following in zip(steps, roster, [*roster[1:], ()], strict=False):
            for resource in team:
                since.setdefault(resource, minute)
                if resource not in following:
                    yield Use(resource, number, since.pop(resource), minute + self.step)

    def _is_sound(self, placement):
        alone = self.plan.with_schedule({placement.task: self.given} if self.given else {})
        broken = check_result(alone, alone.with_placements([placement]))
        return all(conflict.rule == "unplaced-before" for conflict in broken)

    def _held(self, placement):
        plan, job = self.plan, self.plan.job_of[placement.task]
        rows = [*plan.resource, *plan.job]
        whole = range(placement.start, placement.end, self.step)
        working = [minute for span in plan.working(placement) for minute in range(*span, self.step)]
        cells = [] if job.parallel else [(job.id, minute) for minute in whole]
        for use in placement.uses:
            resource = plan.resource[use.resource]
            at_work = [minute for minute in working if use.start <= minute < use.end]
            cells += [(resource.id, minute) for minute in (at_work if resource.kind is Kind.MECHANIC else whole)]
        return reduce(or_, (1 << minute // self.step * len(rows) + rows.index(row) for row, minute in cells), 0)
