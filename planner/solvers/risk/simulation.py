"""Plays a chained schedule with other durations: event by event, and all runs at once."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from planner.domain.plan import Plan
from planner.domain.spans import Minute
from planner.solvers.risk.chain import Chain
from planner.solvers.risk.hours import FAR, Minutes, task_hours

Promise = Callable[[int, Minutes], Minute]  # from a task's possible starts, the time it is to wait for


class Runs(NamedTuple):
    """A row for each event and a column for each run."""

    times: Minutes
    blame: Minutes  # the largest overrun among those that made the event late, times the task count, plus its task


class Simulation:
    def __init__(self, plan: Plan) -> None:
        self.chain = Chain(plan)
        self.hours = task_hours(plan, self.chain.placements)
        self.durations = [plan.mode_of(placement).duration for placement in self.chain.placements]

    def play(self, durations: Minutes, promise: Promise | None = None) -> Runs:
        """No task starts before its planned start, so with the planned durations every run is the plan."""
        chain, (tasks, runs) = self.chain, durations.shape
        times, blame = np.empty((2 * tasks, runs), np.int64), np.zeros((2 * tasks, runs), np.int64)
        for event in chain.order:
            task, is_end = divmod(event, 2)
            time, cause, planned = times[event], blame[event], chain.planned[event]
            if is_end:
                time[:] = self.hours[task].works.after(times[event - 1], durations[task])
                np.maximum(blame[event - 1], (durations[task] - self.durations[task]) * tasks + task, out=cause)
            else:
                time[:] = planned
            for before, _, lag, until in chain.waits[event]:
                bound = np.minimum(times[before] + lag, until)
                np.copyto(cause, blame[before], where=bound > time)
                np.maximum(time, bound, out=time)
            if not is_end:
                np.copyto(time, self.hours[task].starts.next(time), where=time > planned)
                if promise is not None:
                    np.maximum(time, promise(task, time), out=time)
        return Runs(times, blame)

    def latest(self, durations: Minutes, limits: Sequence[Minute]) -> Minutes:
        """`play` backwards: how late each event of each run may be, so that no event passes its limit."""
        latest = np.repeat(np.array(limits)[:, None], durations.shape[1], axis=1)
        for event in reversed(self.chain.order):
            task, time = event // 2, latest[event]
            if event % 2 == 0:
                starts, works = self.hours[task]
                time[:] = starts.previous(np.minimum(time, works.before(latest[event + 1], durations[task])))
            for before, _, lag, until in self.chain.waits[event]:
                np.minimum(latest[before], time - lag, out=latest[before], where=until > time)
        return latest

    def slack(self) -> list[int]:
        """By how many working minutes each task alone may overrun before a job is late or a pin or lag breaks.

        A job with no due time has until the end of the plan.
        """
        chain, plan = self.chain, self.chain.plan
        limits, end_of_plan = [], max(chain.planned)
        deadlines = {job.id: chain.deadline(job) for job in plan.jobs}
        for placement in chain.placements:
            links, deadline = plan.links_into[placement.task], deadlines[plan.job_of[placement.task].id]
            lags = (plan.schedule[link.before].end + link.max_lag for link in links if link.max_lag is not None)
            limits.append(placement.start if placement.pinned_time else min(lags, default=FAR))
            limits.append(end_of_plan if deadline is None else deadline)
        latest = self.latest(np.array(self.durations)[:, None], limits)
        ends = zip(self.hours, chain.planned[1::2], latest[1::2, 0], strict=True)
        return [hours.works.between(planned, last) for hours, planned, last in ends]
