"""The outlook from start to end."""

from collections.abc import Callable
from threading import Event

from planner.domain.outlook.overage.checker import check_times
from planner.domain.outlook.overage.reading import plant_of
from planner.domain.outlook.overage.result import Ask, Outlook
from planner.domain.outlook.overage.shortage import overage_of, shortage_of
from planner.domain.outlook.overage.timing import starts_near, times_of
from planner.domain.plan import Plan


class Looking:
    def __init__(self, plan: Plan, ask: Ask, report: Callable[[Outlook], None] | None, stop: Event) -> None:
        self._plan, self._ask = plan, ask

    def run(self) -> Outlook:
        plant = plant_of(self._plan)
        starts = starts_near(plant, self._ask.starts or {})
        times, shortage = times_of(plant, starts), shortage_of(plant, starts)
        if faults := check_times(self._plan, times, plant.unfit):
            raise AssertionError(faults)
        return Outlook(
            {task: span[0] for task, span in times.items()},
            {task: span[1] for task, span in times.items()},
            {activity.task: activity.mode for activity in plant.activities},
            shortage,
            shortage.lacking,
            0,
            overage_of(plant, plant.earliest),
            plant.unfit,
            0,
        )
