"""What there is to choose for one block: a first week for each work."""

from collections.abc import Sequence

from planner.domain.model import Upkeep, Work
from planner.domain.upkeep.possessions import allowed_first_weeks, pairs_apart, weeks_from, with_first_weeks

Picks = Sequence[int]  # for each work, the position of its first week among its choices


class Choices:
    def __init__(self, upkeep: Upkeep) -> None:
        self.upkeep = upkeep
        self.firsts = [self._open_to(work) for work in upkeep.works]
        self.pairs = pairs_apart(upkeep)

    def weeks(self, work: int) -> list[range]:
        """The weeks that a work would take, for each of its choices."""
        return [weeks_from(self.upkeep, self.upkeep.works[work], first) for first in self.firsts[work]]

    def covering(self, work: int) -> dict[int, list[int]]:
        """For each week, the choices with which a work takes it."""
        picks: dict[int, list[int]] = {}
        for pick, weeks in enumerate(self.weeks(work)):
            for week in weeks:
                picks.setdefault(week, []).append(pick)
        return picks

    def given(self) -> list[int | None]:
        pairs = zip(self.upkeep.works, self.firsts, strict=True)
        return [
            None if (w := work.first_week) is None or w not in firsts else firsts.index(w) for work, firsts in pairs
        ]

    def planned(self, picks: Picks) -> Upkeep:
        chosen = zip(self.upkeep.works, self.firsts, picks, strict=True)
        return with_first_weeks(self.upkeep, {work.id: firsts[pick] for work, firsts, pick in chosen})

    def _open_to(self, work: Work) -> range:
        if work.pinned and work.first_week is not None:
            return range(work.first_week, work.first_week + 1)
        return allowed_first_weeks(self.upkeep, work)
