"""From a loading to what the charts show."""

from collections.abc import Collection
from datetime import date

from planner.domain import dates
from planner.domain.outlook.loading.result import Loading
from planner.domain.plan import Plan
from planner.domain.wording import capitalised, skill_name
from planner.ui.outlook.load_chart import LoadSeries, Period
from planner.ui.outlook.orders.picture import Backdrop
from planner.ui.outlook.orders.ruler import DAYS, Ruler
from planner.ui.outlook.orders.words import figure


def load_series(plan: Plan, loading: Loading, ruler: Ruler, skill: str | None) -> LoadSeries:
    """With no skill it is about all mechanics."""
    unit = "workers a day" if ruler.step == DAYS else "worker-days a week"

    def period(column: int) -> Period:
        days = ruler.days_of(column)
        if not loading.book.days or days[0] > loading.book.days[-1]:
            return Period("", 0, None)
        load = sum(loading.load(day, skill) for day in days)
        capacity = sum(loading.book.capacity(day, skill) for day in days)
        extra = sum(n for day in days for hired, n in loading.extra.get(day, {}).items() if skill in (None, hired))
        title = dates.date_text(days[0])
        tip = [
            title if ruler.step == DAYS else f"{dates.week_text(days[0])}, from {title}",
            f"Work for {figure(load)} {unit}, and a capacity of {figure(capacity)}.",
            *[f"It takes {extra:,} extra."] * bool(extra),
        ]
        return Period("", load, capacity, min(extra, load), tip)

    whose = "All mechanics" if skill is None else capitalised(skill_name(plan, skill))
    return LoadSeries(f"{whose}, {unit}", [period(column) for column in range(ruler.columns)], lacking="Extra workers")


def backdrop_of(loading: Loading | None, ruler: Ruler, marked: Collection[date] = ()) -> Backdrop:
    if loading is None or not loading.book.days:
        return Backdrop()
    worked, last = set(loading.book.days), loading.book.days[-1]
    shaded = (day for day in ruler.days() if ruler.step == DAYS or day.weekday() < 5)  # weekends would be stripes
    closed = frozenset(day for day in shaded if day < last and day not in worked)
    return Backdrop(closed, frozenset(loading.extra), frozenset(marked))
