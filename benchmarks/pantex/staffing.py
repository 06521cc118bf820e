"""Named technicians and facilities on tasks, with ghosts where there are none: what GREEDY and LOCALIMPROVE work on."""

from collections.abc import Iterable
from typing import NamedTuple

from planner.domain.outlook.overage.plant import Plant
from planner.domain.spans import Minute


class Post(NamedTuple):
    """One place in a task's crew, or its facility."""

    task: int
    skill: int
    start: Minute
    end: Minute
    work: tuple[tuple[int, int], ...]  # minutes by week

    @property
    def minutes(self) -> int:
        return sum(minutes for _, minutes in self.work)


class Holder:
    """A technician or facility. It holds one post at a time, from start to end, within its hours for each week."""

    def __init__(self, minutes: Iterable[int]) -> None:
        self.posts: list[Post] = []
        self._left = list(minutes)

    def clashes(self, post: Post) -> list[Post]:
        """The longest first."""
        clashing = [held for held in self.posts if held.start < post.end and post.start < held.end]
        return sorted(clashing, key=lambda held: -held.minutes)

    def has_hours(self, post: Post, without: Iterable[Post] = ()) -> bool:
        freed = [part for held in without for part in held.work]
        return all(minutes <= self._left[week] + sum(m for w, m in freed if w == week) for week, minutes in post.work)

    def is_free(self, post: Post) -> bool:
        return not self.clashes(post) and self.has_hours(post)

    def take(self, post: Post) -> None:
        self.posts.append(post)
        for week, minutes in post.work:
            self._left[week] -= minutes

    def leave(self, post: Post) -> None:
        self.posts.remove(post)
        for week, minutes in post.work:
            self._left[week] += minutes


class Staffing:
    def __init__(self, plant: Plant) -> None:
        self.starts = [0] * len(plant.activities)
        self.ghosts: list[Post] = []
        self.able: list[list[Holder]] = [[] for _ in plant.skills]  # those with fewest other skills first
        for group in sorted(plant.groups, key=lambda group: len(group.skills)):
            holders = [Holder(group.minutes) for _ in group.resources]
            for skill in group.skills:
                self.able[skill] += holders

    @property
    def ghost_minutes(self) -> int:
        """At least the overage of the starts, which lets people change over during a task."""
        return sum(post.minutes for post in self.ghosts)

    def fill(self, post: Post) -> None:
        """By someone who is free, or else by a ghost."""
        if holder := next((holder for holder in self.able[post.skill] if holder.is_free(post)), None):
            holder.take(post)
        else:
            self.ghosts.append(post)
