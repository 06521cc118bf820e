"""LOCALIMPROVE: move technicians from other tasks to those that have ghosts. No start changes."""

from collections import Counter

from .staffing import Holder, Post, Staffing


def local_improve(staffing: Staffing) -> None:
    """Tasks with most ghost hours come first. Whoever is free takes over what the technician leaves."""
    lacking: Counter[int] = Counter()
    for post in staffing.ghosts:
        lacking[post.task] += post.minutes
    for post in sorted(staffing.ghosts, key=lambda post: -lacking[post.task]):
        holder = max(staffing.able[post.skill], key=lambda holder: _gain(staffing, holder, post), default=None)
        if holder and _gain(staffing, holder, post) > 0:
            _swap(staffing, holder, post)


def _gain(staffing: Staffing, holder: Holder, post: Post) -> int:
    """The ghost minutes that a swap saves at least."""
    left = holder.clashes(post)
    if any(held.task == post.task for held in left) or not holder.has_hours(post, left):
        return 0
    if left and any(other.is_free(left[0]) for other in staffing.able[left[0].skill]):
        left.pop(0)  # only the first is sure of a stand-in, whose hours may not stretch to another
    return post.minutes - sum(held.minutes for held in left)


def _swap(staffing: Staffing, holder: Holder, post: Post) -> None:
    left = holder.clashes(post)
    for held in left:
        holder.leave(held)
    holder.take(post)
    staffing.ghosts.remove(post)
    for held in left:
        staffing.fill(held)
