"""What a planner can do about a shortage. Each is an edit from plan to plan, with its own words."""

from dataclasses import dataclass, replace
from datetime import date

from planner.domain import limits, wording
from planner.domain.dates import date_text
from planner.domain.model import Decision, JobId, Kind, Resource, ResourceId
from planner.domain.outlook.orders import days_later
from planner.domain.parts import fresh_name, with_job
from planner.domain.plan import Plan
from planner.domain.setup.resources import add_resource, change_resource
from planner.domain.spans import DAY, Span


@dataclass(frozen=True)
class Train:
    mechanic: ResourceId
    skill: str

    def applied_to(self, plan: Plan) -> Plan:
        pupil = plan.resource[self.mechanic]
        return change_resource(plan, pupil.id, replace(pupil, skills=(*pupil.skills, self.skill)))

    def title(self, plan: Plan) -> str:
        return f"Train {self._object(plan)}"

    def subject(self, plan: Plan) -> str:
        return f"Training {self._object(plan)}"

    def _object(self, plan: Plan) -> str:
        return f"{plan.resource[self.mechanic].label} in “{self.skill}”"


@dataclass(frozen=True)
class Add:
    """Further mechanics, tracks or machines with one skill: for good, or from a first to a last day."""

    kind: Kind
    skill: str
    calendar: str | None
    count: int = 1
    days: tuple[date, date] | None = None

    def applied_to(self, plan: Plan) -> Plan:
        for _ in range(self.count):
            name = fresh_name(f"Extra {self.skill}", {resource.label for resource in plan.resources})
            newcomer = Resource("", self.kind, (self.skill,), self.calendar, self._away(plan), name=name)
            plan = add_resource(plan, newcomer)
        return plan

    def on_working_days(self, plan: Plan, days: tuple[date, date]) -> "Add":
        """From the first to the last of these days that has a shift."""
        start, end = plan.clock.at(days[0]), plan.clock.at(days[1], DAY)
        if self.calendar is not None and (shifts := plan.hours[self.calendar].between(start, end)):
            days = plan.clock.local(shifts[0][0]).date(), plan.clock.local(shifts[-1][1] - 1).date()
        return replace(self, days=days)

    def title(self, plan: Plan) -> str:
        return f"{'Hire' if self.kind is Kind.MECHANIC else 'Add'} {self._object()}"

    def subject(self, plan: Plan) -> str:
        return f"{'Hiring' if self.kind is Kind.MECHANIC else 'Adding'} {self._object()}"

    def _object(self) -> str:
        number = "one" if self.count == 1 else f"{self.count:,}"
        sort = f"mechanic{'s' * (self.count > 1)} for" if self.kind is Kind.MECHANIC else "more"
        what = f"{number} {sort} “{self.skill}”"
        if self.days is None:
            return what
        first, last = (date_text(day, weekday=False) for day in self.days)
        return f"{what} {f'on {first}' if first == last else f'from {first} to {last}'}"

    def _away(self, plan: Plan) -> tuple[Span, ...]:
        """Absent before the first day, and after the last until all work is due."""
        if self.days is None:
            return ()
        comes, leaves = plan.clock.at(self.days[0]), plan.clock.at(self.days[1], DAY)
        horizon = max((job.release if job.due is None else job.due for job in plan.jobs), default=leaves)
        spans = (min(0, plan.now), comes), (leaves, min(max(horizon, leaves) + DAY, limits.MINUTES))
        return tuple((start, end) for start, end in spans if start < end)


@dataclass(frozen=True)
class Extend:
    """A job is due at the same time of day, so many days later."""

    job: JobId
    days: int

    def applied_to(self, plan: Plan) -> Plan:
        return with_job(plan, replace(plan.job[self.job], due=self._due(plan)))

    def title(self, plan: Plan) -> str:
        return f"Give {self._object(plan)}"

    def subject(self, plan: Plan) -> str:
        # Work that is due at midnight has to be ready on the day before.
        return f"Giving {self._object(plan)}, until {wording.day(plan, self._due(plan) - 1)},"

    def _object(self, plan: Plan) -> str:
        weeks, odd = divmod(self.days, 7)
        more = wording.counted(self.days, "more day") if odd else wording.counted(weeks, "more week")
        return f"{plan.job[self.job].label} {more}"

    def _due(self, plan: Plan) -> int:
        due = plan.job[self.job].due
        return min(days_later(plan, plan.now if due is None else due, self.days), limits.MINUTES)


@dataclass(frozen=True)
class Refuse:
    job: JobId

    def applied_to(self, plan: Plan) -> Plan:
        return with_job(plan, replace(plan.job[self.job], decision=Decision.REFUSED))

    def title(self, plan: Plan) -> str:
        return f"Refuse {plan.job[self.job].label}"

    def subject(self, plan: Plan) -> str:
        job = plan.job[self.job]
        return f"Refusing {job.label}" + (f", worth {job.revenue:,.0f}," if job.revenue else "")


Remedy = Train | Add | Extend | Refuse
