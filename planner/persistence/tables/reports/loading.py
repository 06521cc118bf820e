"""A loading as a table for people: a row for each order and a column for each working day, with the sums below."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path

from planner.domain.outlook.loading.result import Loading
from planner.domain.outlook.orders import order_lines
from planner.domain.plan import Plan
from planner.domain.wording import skill_name
from planner.persistence.tables.views import Row, marked
from planner.persistence.tables.writing.text import write_rows


def write_loading_csv(plan: Plan, loading: Loading, path: Path, *, scenario: str = "") -> None:
    write_rows(marked(_rows(plan, loading), scenario), path)


def _rows(plan: Plan, loading: Loading) -> Iterator[Row]:
    book = loading.book
    last = max((day for crew in loading.crews.values() for day in crew), default=date.min)
    days = [day for day in book.days if day <= last]
    yield ["Order", "Standing", "Revenue", "First day", "Last day", "Worker-days", *map(str, days)]
    for job, first, due, standing, workers in order_lines(plan, loading):
        about: Row = [job.label, standing.value, "" if job.revenue is None else job.revenue, first, due or ""]
        yield [*about, *_figures([workers.get(day, 0) for day in days])]
    for skill in book.skills:
        sums: dict[str, list[float]] = {
            "Work": [loading.load(day, skill) for day in days],
            "Capacity": [book.capacity(day, skill) for day in days],
            "Extra workers": [loading.extra.get(day, {}).get(skill, 0) for day in days],
        }
        for title, figures in sums.items():
            yield [f"{title}: {skill_name(plan, skill)}", "", "", "", "", *_figures(figures)]


def _figures(by_day: list[float]) -> Row:
    return [round(sum(by_day), 2), *(round(figure, 2) or "" for figure in by_day)]
