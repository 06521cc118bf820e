"""One day's work shared out among the teams, so that nobody counts for two skills at once."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from datetime import date

from planner.domain.outlook.loading.book import Book, Crews
from planner.domain.outlook.loading.result import Extra


class Roster:
    """A maximum flow from skills to teams, kept up as work is added."""

    def __init__(self, book: Book, day: date, load: Mapping[str, int]) -> None:
        self._teams_with, self._worker_day = book.teams_with, book.worker_day
        self._free = [team.minutes.get(day, 0) for team in book.teams]
        self._given: dict[int, Counter[str]] = defaultdict(Counter)
        self.lacking: Counter[str] = Counter()  # minutes
        for skill, minutes in load.items():
            self.add(skill, minutes)

    def add(self, skill: str, minutes: int) -> None:
        while minutes > 0 and (moved := self._augment(skill, minutes)):
            minutes -= moved
        if minutes > 0:
            self.lacking[skill] += minutes

    def spare(self, skill: str) -> int:
        """At least so many more minutes can be added without hiring another worker."""
        return sum(self._free[team] for team in self._teams_with[skill]) + -self.lacking[skill] % self._worker_day

    def hired(self) -> dict[str, int]:
        return {skill: -(-minutes // self._worker_day) for skill, minutes in sorted(self.lacking.items())}

    def _augment(self, wanted: str, most: int) -> int:
        """Find time along a chain of teams that each pass some work on to the next."""
        # For each skill reached, the team that would give it up and the skill it would do instead.
        reached: dict[str, tuple[int, str] | None] = {wanted: None}
        queue = [wanted]
        for skill in queue:
            for team in self._teams_with[skill]:
                if self._free[team]:
                    return self._pass_on(team, skill, reached, min(most, self._free[team]))
            for team in self._teams_with[skill]:
                for other, minutes in self._given[team].items():
                    if minutes and other not in reached:
                        reached[other] = team, skill
                        queue.append(other)
        return 0

    def _pass_on(self, team: int, skill: str, reached: Mapping[str, tuple[int, str] | None], most: int) -> int:
        swaps, dropped = [], skill
        while step := reached[dropped]:
            swaps.append((step[0], dropped, step[1]))
            dropped = step[1]
        moved = min([most, *(self._given[giver][old] for giver, old, _ in swaps)])
        self._free[team] -= moved
        self._given[team][skill] += moved
        for giver, old, new in swaps:
            self._given[giver][old] -= moved
            self._given[giver][new] += moved
        return moved


def extra_for(book: Book, crews: Crews) -> Extra:
    """Enough extra workers for some crews. They are the fewest if all work and shifts are whole days."""
    rosters = ((day, Roster(book, day, load)) for day, load in sorted(book.load(crews).items()))
    return {day: roster.hired() for day, roster in rosters if roster.lacking}
