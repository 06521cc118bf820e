"""The views of capacity as tables for people, shared by the window, the command line and the exports."""

from collections.abc import Sequence
from datetime import date
from enum import IntEnum
from typing import NamedTuple

from planner.domain import dates, wording
from planner.domain.booking.views import DayPart, DayView, Room, Totals
from planner.domain.plan import Plan


class Sense(IntEnum):
    LACKING = -1
    PLAIN = 0
    SPARE = 1


class Figure(NamedTuple):
    amount: float
    sense: Sense
    meaning: str  # a sentence, with `{}` for the amount

    @property
    def minutes(self) -> int:
        """A shortage is never rounded away."""
        return max(round(self.amount), int(self.sense is Sense.LACKING and self.amount > 0))

    @property
    def sentence(self) -> str:
        if self.sense is Sense.LACKING and not self.minutes:
            return "Nothing is short here."
        return self.meaning.format(wording.duration(self.minutes))


class Grid(NamedTuple):
    title: str
    rows: Sequence[str]
    columns: Sequence[str]  # of one line or two
    cells: Sequence[Sequence[Figure | str]]


def week_grid(week: Sequence[Totals]) -> Grid:
    rows = ["Booked", "Available", "Short of hours", "Does not fit"]
    columns = [f"{dates.weekday_name(t.day.weekday())}\n{dates.date_text(t.day, weekday=False)}" for t in week]
    return Grid(dates.week_text(week[0].day, year=True), rows, columns, [*zip(*map(_totals, week), strict=True)])


def day_grid(plan: Plan, view: DayView) -> Grid:
    cells = [
        [Figure(view.booked.get(skill, 0), Sense.PLAIN, "{} of this work is booked."), *_room(room)]
        for skill, room in view.parts[DayPart.WHOLE].items()
    ]
    return Grid(_title("Capacity", view), _skills(plan, view), ["Booked", "Available", "Short"], cells)


def parts_grid(plan: Plan, view: DayView) -> Grid:
    parts = [part for part in DayPart if part is not DayPart.WHOLE]
    columns = [f"{part.name.title()}\n{figure}" for part in parts for figure in ("available", "short")]
    cells = [
        [figure for part in parts for figure in _room(view.parts[part][skill])] for skill in view.parts[DayPart.WHOLE]
    ]
    return Grid(_title("Parts of the day", view), _skills(plan, view), columns, cells)


def foreman_grid(plan: Plan, view: DayView) -> Grid:
    jobs = [plan.job[share.job] for share in view.shares]
    cells: list[list[Figure | str]] = [
        [
            wording.skill_name(plan, share.skill),
            Figure(share.least, Sense.PLAIN, "{} cannot wait for a later day."),
            Figure(share.left - share.least, Sense.SPARE, "{} can wait for a later day."),
            "" if job.due is None else wording.when(plan, job.due),
        ]
        for job, share in zip(jobs, view.shares, strict=True)
    ]
    columns = ["Skill", "At least", "Can wait", "Due"]
    return Grid(_title("Foreman's list", view), [job.label for job in jobs], columns, cells)


def day_sentence(plan: Plan, view: DayView) -> str:
    totals = view.totals
    start, end = DayPart.WHOLE.on(plan, totals.day)
    if end <= plan.now:
        return "This day is over."
    since = f"From {wording.clock_time(plan, plan.now)}: " * (start < plan.now)
    if not totals.work and not totals.capacity:
        return f"{since}No mechanic is at work, and nothing is booked."
    unfitted = Figure(totals.unfitted, Sense.LACKING, "{} does not fit.")
    verdict = unfitted.sentence if unfitted.minutes else "It all fits." * bool(totals.work)
    return f"{since}{wording.duration(totals.work)} booked, of {wording.duration(totals.capacity)}. {verdict}".strip()


def parts_sentence(plan: Plan, day: date) -> str:
    noon, evening = (wording.clock_time(plan, minute) for minute in DayPart.AFTERNOON.on(plan, day))
    return f"The afternoon is from {noon} to {evening}."


def _title(what: str, view: DayView) -> str:
    return f"{what}, {dates.date_text(view.totals.day, year=True)}"


def _skills(plan: Plan, view: DayView) -> list[str]:
    return [wording.skill_name(plan, skill) for skill in view.parts[DayPart.WHOLE]]


def _totals(totals: Totals) -> list[Figure]:
    return [
        Figure(totals.assigned, Sense.PLAIN, "{} of the mechanics' hours is taken by booked work."),
        Figure(totals.available, Sense.SPARE, "{} is left over besides the buffer, of all skills together."),
        Figure(totals.shortage, Sense.LACKING, "{} more is booked than there are hours, whatever the skills."),
        Figure(totals.unfitted, Sense.LACKING, "{} cannot be done by a mechanic with the skill, in time."),
    ]


def _room(room: Room) -> list[Figure]:
    return [
        Figure(room.available, Sense.SPARE, "{} more of this work would fit, if other work makes way."),
        Figure(room.shortage, Sense.LACKING, "The shortage would be {} less without this work."),
    ]
