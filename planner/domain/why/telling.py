"""The steps of an explanation in plain words, each with the place on the board that it is about."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from planner.domain import wording
from planner.domain.model import Kind, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Span
from planner.domain.why.steps import Because, Explanation, Question, Spell

_DOING = (Because.WORK, Because.PAUSE)
_MOST_NAMED = 3


class Passage(NamedTuple):
    lead: str
    detail: str
    tasks: tuple[TaskId, ...]
    span: Span
    culprits: tuple[TaskId, ...] = ()
    resources: tuple[ResourceId, ...] = ()


def a_few(names: Iterable[str]) -> str:
    """`a, b, c and 4 more`."""
    return wording.listed(dict.fromkeys(names), _MOST_NAMED)


class Teller:
    def __init__(self, plan: Plan, explanation: Explanation) -> None:
        self.plan, self.answer, self.job = plan, explanation, plan.job_of[explanation.task]

    def name(self, task: TaskId) -> str:
        """The job goes without saying for its own tasks."""
        own = self.plan.job_of[task] is self.job
        return wording.task_label(self.plan, task) if own else wording.task_name(self.plan, task)

    def skill(self, skill: str | None) -> str:
        return f"“{wording.skill_name(self.plan, skill or '')}”"

    def lines(self) -> list[Passage]:
        """Tasks back to back are told as one, and so are the waits of a task for one cause."""
        found: list[Passage] = []
        for index, (busy, run) in enumerate(groupby(self.answer.steps, self._runs_on)):
            steps = list(run)
            if not busy:
                found += self._waits(steps)
                continue
            if index == 0 and steps[0].cause not in _DOING:
                found += self._waits(steps[:1])
            if work := [step for step in steps if step.cause in _DOING]:
                found.append(self._work(work))
        return found

    def reason(self, step: Spell) -> str:
        """A whole sentence."""
        return wording.capitalised(self._reason(step))

    def _runs_on(self, step: Spell) -> bool:
        if step.cause in (Because.LINK, Because.JOB) and not step.minutes:
            return self.plan.job_of[step.others[0]] is self.plan.job_of[step.task]
        return step.cause in _DOING

    def _work(self, steps: Sequence[Spell]) -> Passage:
        tasks = tuple(dict.fromkeys(step.task for step in reversed(steps)))
        span = steps[-1].span[0], steps[0].span[1]
        paused = sum(step.minutes for step in steps if step.cause is Because.PAUSE)
        lead = f"{wording.duration(span[1] - span[0] - paused)} of work"
        lead += f", paused for {wording.duration(paused)}" * bool(paused)
        names = a_few(map(self.name, tasks))
        return Passage(lead, f"{wording.period(self.plan, span)}: {names}.", tasks, span)

    def _waits(self, steps: Sequence[Spell]) -> Iterator[Passage]:
        by_matter: dict[object, list[Spell]] = {}
        for step in steps:
            by_matter.setdefault(step.matter, []).append(step)
        for same in by_matter.values():
            whole, minutes = same[-1], sum(step.minutes for step in same)
            for step in reversed(same[:-1]):
                whole = whole.joined(step)
            time = f" {'In parts, ' * (len(same) > 1)}{wording.period(self.plan, whole.span)}." if minutes else ""
            lead, detail = wording.capitalised(self._lead(whole, minutes)), self.reason(whole) + time
            yield Passage(lead, detail, (whole.task,), whole.span, whole.others, whole.resources)

    def _lead(self, step: Spell, minutes: int) -> str:
        waiting, heading = {
            Because.ARRIVAL: ("before another job arrives", "arrival"),
            Because.LINK: ("of lag", "link"),
            Because.LEASH: ("for a longest wait", "longest wait"),
            Because.JOB: ("for its own job", "one task at a time"),
            Because.STARTED: ("", "started"),
            Because.PAST: ("that have passed", "now"),
            Because.FROZEN: ("frozen", "frozen period"),
            Because.PIN: ("for a pin", "pin"),
            Because.NO_SKILL: (f"for {self.skill(step.skill)}", "a skill is lacking"),
            Because.SHIFT: (f"for a shift of {self.skill(step.skill)}", "shifts"),
            Because.ABSENT: (f"for {self.skill(step.skill)} to be back", "absence"),
            Because.BUSY: (f"for {self.skill(step.skill)}", "other work"),
            Because.TEAM: ("for a whole team", "team"),
            Because.STATION: ("for room in a station", "stations"),
            Because.UNPLACED: ("", "link"),
            Because.NO_ROOM: ("for its links", "links"),
            Because.NOTHING: ("with nothing in the way", ""),
        }[step.cause]
        return f"{wording.duration(minutes)} {waiting}" if minutes else heading

    def _reason(self, step: Spell) -> str:
        plan, name, others = self.plan, self.name(step.task), a_few(map(self.name, step.others))
        job, start = plan.job_of[step.task], wording.when(plan, step.span[0])
        match step.cause:
            case Because.ARRIVAL:
                return f"{job.label} arrives {wording.when(plan, job.release)}, and nothing starts before that."
            case Because.LINK:
                lag = max(link.min_lag for link in plan.links_into[step.task] if link.before == step.others[0])
                gap = f", with {'a lag' if lag > 0 else 'an overlap'} of {wording.duration(abs(lag))}" * bool(lag)
                ends = wording.when(plan, plan.schedule[step.others[0]].end)
                return f"{name} must follow {others}, which ends {ends}{gap}."
            case Because.LEASH:
                return f"if {name} ended sooner, {others} would wait longer after it than their link allows."
            case Because.JOB if step.minutes:
                return f"{job.label} does one task at a time, and has {others} then."
            case Because.JOB:
                return f"{name} comes straight after {others}, as {job.label} does one task at a time."
            case Because.STARTED:
                return f"{name} has started already, {start}."
            case Because.PAST if step.minutes:
                return f"{name} was not started, though no skill was short."
            case Because.PAST:
                return f"it is now {start}, and nothing can be planned in the past."
            case Because.FROZEN:
                return f"the plan is frozen until {wording.when(plan, plan.free_from)}, and nothing moves before that."
            case Because.PIN:
                return f"the time of {name} is pinned. Without the pin it could start {start}."
            case Because.TEAM if step.minutes:
                return f"no one skill is short, but those who are free cannot cover all of {name} between them."
            case Because.TEAM:
                return f"{name} needs more different resources at once than are ever there together."
            case Because.STATION:
                stations = (s.label for s in (plan.line.stations if plan.line else ()) if s.id == step.station)
                trains = a_few(plan.job_of[other].label for other in step.others if plan.job_of[other] is not job)
                return f"{next(stations, 'a station')} has no room for {job.label}{f' beside {trains}' * bool(trains)}."
            case Because.UNPLACED:
                return f"{name} must follow {others}, which {'is' if len(step.others) == 1 else 'are'} not placed."
            case Because.NO_ROOM:
                return (
                    f"{name} finds no free time that keeps its {'link' + 's' * (len(step.others) > 1)} with {others}."
                )
            case Because.NOTHING:
                return f"{name} could start {start}."
        return self._shortage(step)

    def _shortage(self, step: Spell) -> str:
        plan, name, able = self.plan, self.name(step.task), self.plan.with_skill(step.skill or "")
        placement, task = plan.schedule.get(step.task), plan.task[step.task]
        takes = wording.duration(plan.mode_of(placement).duration if placement else task.modes[0].duration)
        if step.skill is None:
            return f"what {name} needs is never on shift together for the {takes} that it takes."
        wanted = f"{name} needs {f'{step.count} × ' * (step.count > 1)}{self.skill(step.skill)}"
        pinned = " Its resources are pinned." * bool(placement and placement.pinned_resources)
        who, one = a_few(plan.resource[key].label for key in step.resources), len(step.resources) == 1
        people = any(resource.kind is Kind.MECHANIC for resource in able)
        match step.cause:
            case Because.NO_SKILL:
                return f"{wanted}, " + (f"and there are only {len(able)}." if able[1:] else _lacking(len(able)))
            case Because.SHIFT if self.answer.question is Question.UNPLACED and not step.minutes:
                return f"{wanted} for {takes}{' without a pause' * (not task.pausable)}, and no shift covers that."
            case Because.SHIFT:
                few = f"{'too few are' if step.count > 1 else 'none is'} {'on shift' if people else 'open'}"
                return f"{wanted}, and {few}{f' for the {takes} it takes' * (not task.pausable)}.{pinned}"
            case Because.ABSENT:
                return f"{wanted}, and {who} {'is' if one else 'are'} {'absent' if people else 'down'}.{pinned}"
        tasks = step.others
        jobs = a_few(plan.job_of[other].label for other in tasks)
        if step.resources == (step.skill,):  # asked for by name, as a block of a line is
            return f"{who} is needed for {takes}, and is {'busy with' if people else 'taken by'} {jobs}."
        by = self.name(tasks[0]) if len(tasks) == 1 else jobs
        taken = f"{'busy with' if people else 'taken by'} {by}.{pinned}"
        if one:
            return f"{wanted} for {takes}, and {who} is {taken}"
        few = "too few are" if step.count > 1 else "none is"
        return f"{wanted} for {takes}, and {few} free that long: they are {taken}"


def _lacking(able: int) -> str:
    return "and there is only one." if able else "which no mechanic, track or machine has."
