"""Sets of minutes as the bits of an integer, so that one operation looks at a whole day."""

Minutes = int


def between(start: int, end: int) -> Minutes:
    """From `start` up to `end`. There are no minutes before 0."""
    start = max(start, 0)
    return ((1 << end - start) - 1) << start if end > start else 0


def first(minutes: Minutes) -> int:
    return (minutes & -minutes).bit_length() - 1


def last(minutes: Minutes) -> int:
    return minutes.bit_length() - 1


def nearest(minutes: Minutes, wish: int) -> int:
    """Of two that are equally near, the earlier."""
    if wish <= 0:
        return first(minutes)
    later = minutes >> wish
    before = last(minutes ^ later << wish)
    return wish + first(later) if later and (before < 0 or first(later) < wish - before) else before


def fitting(free: Minutes, length: int) -> Minutes:
    """Where `length` free minutes in a row begin."""
    covered = 1
    while covered + covered < length:
        free &= free >> covered
        covered += covered
    return free & free >> length - covered


def waiting(since: Minutes, free: Minutes, longest: int | None) -> Minutes:
    """The minutes that can be reached from `since` by waiting through free ones."""
    since &= free
    if longest is None:
        return (free + since ^ free) & free | since  # a carry runs to the end of each free stretch
    waited = 0
    while waited < longest and since:
        step = min(waited + 1, longest - waited)
        since |= (since & fitting(free, step + 1)) << step
        waited += step
    return since


class Crowd:
    """How many trains are in a station at each minute."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._at_least: list[Minutes] = [-1]  # by number of trains

    @property
    def full(self) -> Minutes:
        return self._at_least[self._capacity] if self._capacity < len(self._at_least) else 0

    def add(self, stay: Minutes) -> None:
        layers = self._at_least
        for count in range(1, len(layers)):
            layers[count], stay = layers[count] | stay, layers[count] & stay
            if not stay:
                return
        layers.append(stay)

    def remove(self, stay: Minutes) -> None:
        layers = self._at_least
        for count in range(len(layers) - 1, 0, -1):
            topmost = layers[count] & stay
            layers[count] ^= topmost
            stay ^= topmost
