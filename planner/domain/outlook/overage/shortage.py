"""What a set of starts asks of each skill in each week, and how much of that is lacking. All in minutes."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from planner.domain.model import ResourceId, TaskId
from planner.domain.outlook.overage.plant import Plant, Starts
from planner.domain.outlook.overage.sharing import Sharing


class Cell(NamedTuple):
    load: int
    capacity: int  # what the skill is given, and if that is enough, the idle time of those who have it too
    lacking: int
    tasks: tuple[tuple[TaskId, int], ...]  # with the load of each, greatest first


class Row(NamedTuple):
    skill: str
    facility: bool
    cells: tuple[Cell, ...]  # by week

    @property
    def lacking(self) -> int:
        return sum(cell.lacking for cell in self.cells)

    @property
    def load(self) -> int:
        return sum(cell.load for cell in self.cells)


@dataclass(frozen=True)
class Shortage:
    """The total is the least possible. Where skills share people, it could be split between them in other ways."""

    mondays: tuple[date, ...]
    rows: tuple[Row, ...]  # worst first
    idle: Mapping[ResourceId, tuple[int, ...]]  # by week, for the resources that have a skill in demand

    @property
    def lacking(self) -> int:
        return sum(row.lacking for row in self.rows)


def share_weeks(plant: Plant, starts: Starts) -> list[Sharing]:
    load = [[0] * len(plant.skills) for _ in plant.mondays]
    running = [[0] * len(plant.skills) for _ in plant.mondays]
    for activity, start in zip(plant.activities, starts, strict=True):
        for week, minutes in activity.options[start].work:
            for skill, count in activity.needs:
                load[week][skill] += count * minutes
                running[week][skill] += minutes
    return [Sharing(plant, week, load[week], running[week]) for week in range(plant.weeks)]


def overage_of(plant: Plant, starts: Starts) -> int:
    """The minutes lacking in all."""
    return sum(sum(week.lacking) for week in share_weeks(plant, starts))


def shortage_of(plant: Plant, starts: Starts) -> Shortage:
    weeks = share_weeks(plant, starts)
    behind: list[list[list[tuple[TaskId, int]]]] = [[[] for _ in weeks] for _ in plant.skills]
    for activity, start in zip(plant.activities, starts, strict=True):
        for week, minutes in activity.options[start].work:
            for skill, count in activity.needs:
                behind[skill][week].append((activity.task, count * minutes))
    rows = [
        Row(*skill, tuple(_cell(index, week, tasks) for week, tasks in zip(weeks, behind[index], strict=True)))
        for index, skill in enumerate(plant.skills)
    ]
    idle = {
        resource: tuple(week.idle[index] // len(group.resources) for week in weeks)
        for index, group in enumerate(plant.groups)
        for resource in group.resources
    }
    return Shortage(plant.mondays, tuple(sorted(rows, key=lambda row: (-row.lacking, -row.load))), idle)


def _cell(skill: int, week: Sharing, tasks: list[tuple[TaskId, int]]) -> Cell:
    load, lacking = sum(minutes for _, minutes in tasks), week.lacking[skill]
    spare = 0 if lacking else sum(week.idle[group] for group in week.given[skill])
    return Cell(load, load - lacking + spare, lacking, tuple(sorted(tasks, key=lambda task: -task[1])))
