"""Sharing one week's hours among the skills, by a maximum flow."""

from collections.abc import Sequence

from planner.domain.outlook.overage.plant import Plant


class Sharing:
    """`load` is the work of each skill. Nobody gives a skill more than `running`, the time that its tasks take."""

    def __init__(self, plant: Plant, week: int, load: Sequence[int], running: Sequence[int]) -> None:
        self.lacking = list(load)  # by skill
        self.idle = [len(group.resources) * group.minutes[week] for group in plant.groups]
        self._groups, self._running = plant.groups, running
        self.given: list[dict[int, int]] = [{} for _ in load]  # by skill and group
        for index, group in sorted(enumerate(plant.groups), key=lambda entry: len(entry[1].skills)):
            for skill in group.skills:
                self.given[skill][index] = 0
        self._exhausted: set[int] = set()  # skills from which no path leads to idle hours, now or later
        for skill in range(len(load)):
            while self.lacking[skill] and skill not in self._exhausted:
                self._augment(skill)

    def _room(self, skill: int, group: int) -> int:
        return len(self._groups[group].resources) * self._running[skill] - self.given[skill][group]

    def _augment(self, first: int) -> None:
        """Find idle hours for a skill, if need be by moving others from one skill to the next."""
        came_from: dict[int, tuple[int, int] | None] = {first: None}
        queue = [first]
        for skill in queue:
            for group in self.given[skill]:
                if not self._room(skill, group):
                    continue
                if self.idle[group]:
                    self._shift(skill, group, came_from)
                    return
                for other in self._groups[group].skills:
                    if self.given[other][group] and other not in came_from and other not in self._exhausted:
                        came_from[other] = (skill, group)
                        queue.append(other)
        self._exhausted.update(queue)

    def _shift(self, skill: int, group: int, came_from: dict[int, tuple[int, int] | None]) -> None:
        more, less = [(skill, group)], []
        while step := came_from[skill]:
            more.append(step)
            less.append((skill, step[1]))
            skill = step[0]
        rooms = (*(self._room(*arc) for arc in more), *(self.given[one][giver] for one, giver in less))
        minutes = min(self.lacking[skill], self.idle[group], *rooms)
        self.lacking[skill] -= minutes
        self.idle[group] -= minutes
        for arcs, change in ((more, minutes), (less, -minutes)):
            for one, giver in arcs:
                self.given[one][giver] += change
