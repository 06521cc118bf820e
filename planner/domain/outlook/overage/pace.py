"""When a task can start and when it then ends, for one moment or for an array of them at once."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from planner.domain.spans import Minute, Span

Moments = Any  # a minute, or an array of them
NEVER = 1 << 40


class WorkingTime:
    """Open spans, and a count of the open minutes. After the last midnight it is always open."""

    def __init__(self, spans: Sequence[Span], midnights: Sequence[Minute]) -> None:
        self._opens, self._closes = np.array([*spans, (midnights[-1], NEVER)], np.int64).T
        self._after = np.cumsum(self._closes - self._opens)
        self.by_midnight = self.count(np.array([*midnights, NEVER], np.int64))
        self._day_lengths = np.diff(self.by_midnight)
        self._mornings: dict[int, Moments] = {}
        self.usual_day = int(np.bincount(self._day_lengths[:-1], minlength=2)[1:].argmax()) + 1

    def count(self, moment: Moments) -> Moments:
        """The open minutes before a moment."""
        span = np.minimum(self._closes.searchsorted(moment), len(self._closes) - 1)
        return self._after[span] - (self._closes[span] - np.maximum(moment, self._opens[span]))

    def moment(self, count: Moments, *, ending: bool = False) -> Moments:
        """When work goes on after so many open minutes, or when it ends after them."""
        span = self._after.searchsorted(count, "left" if ending else "right")
        return self._closes[span] - (self._after[span] - count)

    def next_mornings(self, minutes: int) -> Moments:
        """For each day, the count at which the next day begins that is open for so long."""
        if minutes not in self._mornings:
            days = np.flatnonzero(self._day_lengths >= minutes)
            following = days.searchsorted(np.arange(len(self._day_lengths)), "right")
            self._mornings[minutes] = self.by_midnight[days[np.minimum(following, len(days) - 1)]]
        return self._mornings[minutes]

    def is_inside(self, moment: Minute) -> bool:
        """Whether it is open just before a moment and just after."""
        return bool(self.count(moment + 1) - self.count(moment - 1) == 2)


class Rule(Enum):
    MORNING = auto()  # a long task starts when a day does
    WITHIN_A_DAY = auto()  # a short one starts at any time, and ends that day
    AT_ONCE = auto()


class Pace(NamedTuple):
    """How a task runs. With no working time, it runs by the clock."""

    minutes: int
    time: WorkingTime | None = None
    rule: Rule = Rule.AT_ONCE

    def start(self, ready: Moments) -> Moments:
        """The first start from a moment on."""
        time = self.time
        if time is None:
            return ready
        count = time.count(ready)
        if self.rule is Rule.AT_ONCE:
            return time.moment(count)
        day = time.by_midnight.searchsorted(count, "right") - 1
        another_day = time.next_mornings(1 if self.rule is Rule.MORNING else self.minutes)[day]
        if self.rule is Rule.MORNING:
            today = count == time.by_midnight[day]
        else:
            today = count + self.minutes <= time.by_midnight[day + 1]
        return time.moment(np.where(today, count, np.maximum(count, another_day)))

    def end(self, start: Moments) -> Moments:
        if self.time is None:
            return start + self.minutes
        return self.time.moment(self.time.count(start) + self.minutes, ending=True)
