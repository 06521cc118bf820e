"""Bipartite matching of places to resources, one place at a time."""

from collections import deque
from collections.abc import Callable, Iterable

from planner.domain.model import ResourceId


def match(place: int, candidates: Callable[[int], Iterable[ResourceId]], holders: dict[ResourceId, int]) -> bool:
    """Give a place its first idle candidate, or else free one by moving as few holders as possible."""
    wanted_by: dict[ResourceId, int] = {}
    gives_up: dict[int, ResourceId | None] = {place: None}
    queue = deque([place])
    while queue:
        asking = queue.popleft()
        for resource in candidates(asking):
            if resource in wanted_by:
                continue
            wanted_by[resource] = asking
            if resource not in holders:
                passed: ResourceId | None = resource
                while passed is not None:
                    holders[passed] = wanted_by[passed]
                    passed = gives_up[wanted_by[passed]]
                return True
            gives_up[holders[resource]] = resource
            queue.append(holders[resource])
    return False
