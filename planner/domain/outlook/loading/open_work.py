"""The tasks of a plan that are still to be loaded, and the times between which each must be done."""

from collections import Counter
from functools import cached_property

from planner.domain.model import CrewWork, Decision, Job, Kind, Mode, Resource, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import DAY, WEEK, Minute, Span


class OpenWork:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.fixed = {task: at for task, at in plan.schedule.items() if plan.keeps_its_time(at)}
        self.jobs = [job for job in plan.jobs if job.decision is not Decision.REFUSED and not self._is_done(job)]
        listed = {task.id for job in self.jobs for task in job.tasks} - self.fixed.keys()
        self.tasks = [plan.task[task] for task in plan.linked_order if task in listed]
        self._crewed = {task.shape.skill for task in self.tasks if isinstance(task.shape, CrewWork)}

    @cached_property
    def skills(self) -> frozenset[str]:
        """Those that count: of mechanics, of crews, and those that nobody has."""
        asked = {need.skill for task in self.tasks for mode in _distinct_modes(task) for need in mode.needs}
        kinds = {skill: {resource.kind for resource in self.plan.with_skill(skill)} for skill in asked}
        return frozenset(self._crewed | {skill for skill in asked if Kind.MECHANIC in (kinds[skill] or Kind)})

    @cached_property
    def workers(self) -> list[Resource]:
        return [
            resource
            for resource in self.plan.resources
            if resource.kind is Kind.MECHANIC or not self.skills.isdisjoint((resource.id, *resource.skills))
        ]

    def is_promised(self, job: Job) -> bool:
        return job.decision is Decision.ACCEPTED or any(task.id in self.fixed for task in job.tasks)

    def people(self, mode: Mode) -> Counter[str]:
        people: Counter[str] = Counter()
        for need in mode.needs:
            if need.skill in self.skills and mode.duration and need.count:
                people[need.skill] += need.count
        return people

    def leanest(self, task: Task) -> Mode:
        """The mode that takes the fewest working hours; for a crew, the smallest."""
        modes = task.modes[:1] if isinstance(task.shape, CrewWork) else self._possible(task)
        return min(modes, key=lambda mode: (self.people(mode).total() * mode.duration, mode.duration))

    def fastest(self, task: Task) -> Mode:
        return min(self._possible(task), key=lambda mode: mode.duration)

    def span(self, task: TaskId) -> Span:
        """Its job's window, less what its links with fixed work rule out."""
        plan, job = self.plan, self.plan.job_of[task]
        starts = [
            self.fixed[link.before].end + link.min_lag for link in plan.links_into[task] if link.before in self.fixed
        ]
        ends = [
            self.fixed[link.after].start - link.min_lag for link in plan.links_from[task] if link.after in self.fixed
        ]
        return max([plan.free_from, job.release, *starts]), min([self.end if job.due is None else job.due, *ends])

    @cached_property
    def end(self) -> Minute:
        """The last due time. If a job has none, time enough for twice all the work."""
        last = max([self.plan.free_from, *(job.due for job in self.jobs if job.due is not None)])
        if all(job.due is not None for job in self.jobs):
            return last
        plan, weekly = self.plan, {worker.id: self._weekly(worker) for worker in self.workers}
        slowness = WEEK / (max(weekly.values(), default=0) or WEEK)
        finish: dict[TaskId, float] = {task: placement.end for task, placement in self.fixed.items()}
        busy: dict[str, float] = {}
        work: Counter[str] = Counter()
        for task in self.tasks:
            job, mode = plan.job_of[task.id], self.leanest(task)
            waits = (finish[link.before] + link.min_lag for link in plan.links_into[task.id] if link.before in finish)
            start = max([plan.free_from, job.release, 0 if job.parallel else busy.get(job.id, 0), *waits])
            finish[task.id] = busy[job.id] = start + slowness * self.fastest(task).duration
            work.update({skill: count * mode.duration for skill, count in self.people(mode).items()})
        supply = {skill: sum(weekly[worker.id] for worker in plan.with_skill(skill)) for skill in work}
        weeks = max((work[skill] / supply[skill] for skill in work if supply[skill]), default=0)
        return max(last, round(max(finish.values(), default=last) + (2 * weeks + 2) * WEEK))

    def _weekly(self, worker: Resource) -> int:
        if worker.calendar is None:
            return WEEK
        weekly = next(calendar.weekly for calendar in self.plan.calendars if calendar.id == worker.calendar)
        return min(WEEK, sum(len(shift.days) * ((shift.end - shift.start) % DAY or DAY) for shift in weekly))

    def _possible(self, task: Task) -> list[Mode]:
        modes = _distinct_modes(task)
        return [mode for mode in modes if all(self.plan.with_skill(need.skill) for need in mode.needs)] or list(modes)

    def _is_done(self, job: Job) -> bool:
        return all(task.id in self.fixed and self.fixed[task.id].end <= self.plan.now for task in job.tasks)


def _distinct_modes(task: Task) -> tuple[Mode, ...]:
    """Of a crew's modes only the largest matters here."""
    return task.modes[-1:] if isinstance(task.shape, CrewWork) else task.modes
