"""The one way in which the outlook does each task: its mode, and the hours in which it goes on."""

from collections import Counter
from collections.abc import Sequence

from planner.domain.model import Kind, Mode, Task
from planner.domain.outlook.overage.pace import Pace, Rule, WorkingTime
from planner.domain.plan import Plan
from planner.domain.spans import Minute, merge, subtract

Rota = frozenset[str]  # calendars, of which one or another has to be open


class Paces:
    def __init__(self, plan: Plan, midnights: Sequence[Minute]) -> None:
        self._plan, self._midnights = plan, midnights
        self._times: dict[frozenset[Rota], WorkingTime] = {}
        self._calendars: dict[str, Counter[str | None]] = {}

    def mode(self, task: Task) -> int:
        """The fastest that there are enough resources for, or else the one that lacks fewest."""

        def merit(mode: Mode) -> tuple[int, int]:
            return sum(
                max(0, need.count - len(self._plan.with_skill(need.skill))) for need in mode.needs
            ), mode.duration

        return min(range(len(task.modes)), key=lambda index: merit(task.modes[index]))

    def pace(self, task: Task, mode: Mode) -> Pace:
        if not (mode.duration and mode.needs):
            return Pace(mode.duration)
        time = self._time(self._usual_rota(mode) if task.pausable else self._every_rota(mode))
        return Pace(mode.duration, time, Rule.WITHIN_A_DAY if mode.duration <= time.usual_day else Rule.MORNING)

    def hurried(self, mode: Mode) -> Pace:
        """Starting at any time, and going from shift to shift."""
        return Pace(mode.duration, self._time(self._every_rota(mode)) if mode.duration and mode.needs else None)

    def _usual_rota(self, mode: Mode) -> frozenset[Rota]:
        """The calendar that most of the task's people have, or else its facilities."""
        skills = sorted((need.skill for need in mode.needs), key=lambda skill: is_facility(self._plan, skill))
        usual = (calendar for skill in skills for calendar, _ in self._kept_by(skill).most_common() if calendar)
        return frozenset({frozenset({first})} if (first := next(usual, None)) else ())

    def _every_rota(self, mode: Mode) -> frozenset[Rota]:
        kept = (self._kept_by(need.skill) for need in mode.needs)
        return frozenset(frozenset(filter(None, counts)) for counts in kept if counts and None not in counts)

    def _kept_by(self, skill: str) -> Counter[str | None]:
        """The calendars of those with a skill. If nobody has it, whoever is hired would keep the usual hours."""
        if skill not in self._calendars:
            plan = self._plan
            able = plan.with_skill(skill) or [one for one in plan.resources if one.kind is Kind.MECHANIC]
            calendars = (one.calendar for one in able)
            self._calendars[skill] = Counter(c for c in calendars if c is None or plan.hours[c].ever_open)
        return self._calendars[skill]

    def _time(self, rotas: frozenset[Rota]) -> WorkingTime:
        if rotas not in self._times:
            whole = spans = [(self._midnights[0], self._midnights[-1])]
            for rota in sorted(rotas, key=sorted):
                opened = merge(span for calendar in rota for span in self._plan.hours[calendar].between(*whole[0]))
                spans = subtract(spans, subtract(whole, opened)) or spans
            self._times[rotas] = WorkingTime(spans, self._midnights)
        return self._times[rotas]


def is_facility(plan: Plan, skill: str) -> bool:
    able = plan.with_skill(skill)
    return bool(able) and all(resource.kind is not Kind.MECHANIC for resource in able)
