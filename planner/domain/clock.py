"""Between a plan's elapsed minutes and the clock on the wall."""

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from planner.domain.spans import Minute

_MINUTE = timedelta(minutes=1)


def occurs_twice(moment: datetime) -> bool:
    """Whether a local time is in the hour that is repeated when the clocks go back."""
    return moment.replace(fold=0).utcoffset() != moment.replace(fold=1).utcoffset()


class Clock:
    """All sums go through UTC: Python adds wall-clock time within one zone, which is an hour off when clocks change."""

    def __init__(self, start: datetime, timezone: str) -> None:
        self.zone = ZoneInfo(timezone)
        self._origin = start.replace(tzinfo=self.zone).astimezone(UTC)

    def local(self, minute: Minute) -> datetime:
        """The local date and time of a minute, with its zone."""
        return (self._origin + minute * _MINUTE).astimezone(self.zone)

    def minute(self, moment: datetime) -> Minute:
        """The minute of a moment. One without a zone is local; if it occurs twice, its `fold` says which."""
        if moment.tzinfo is None:
            moment = moment.replace(tzinfo=self.zone)
        return (moment.astimezone(UTC) - self._origin) // _MINUTE

    def at(self, day: date, after_midnight: int = 0) -> Minute:
        """The minute at which the wall clock shows this many minutes after the start of a day."""
        return self.minute(datetime.combine(day, time()) + after_midnight * _MINUTE)
