"""The links into and out of the selection, as arrows."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from planner.domain.conflicts import Rule
from planner.domain.model import Link, TaskId
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.charts.rows import LANE_HEIGHT

_MOST_TASKS = 300
_MOST_ARROWS = 40  # more are a thicket
_FAR = 400  # pixels outside the frame, at which an arrow is cut short
_HOP = 9


class Arrow(NamedTuple):
    link: Link
    tail: tuple[float, float]
    head: tuple[float, float]


def links(ink: Ink, frame: Frame) -> None:
    for link, (x1, y1), (x2, y2) in arrows(frame):
        conflicts = frame.marks.trouble.get(link.after, ())
        broken = any(c.rule in (Rule.MIN_LAG, Rule.MAX_LAG) and c.tasks == (link.before, link.after) for c in conflicts)
        colour = ink.theme.conflict if broken else ink.theme.accent
        if y1 == y2:  # along one lane it hops, so that it shows between bars that touch and strikes out no label
            x1, x2, y1, y2 = x1 - 4, x2 + 4, y1 + 5, y2 + 3
            path = [(x1, y1), (x1, y1 + _HOP), (x2, y2 + _HOP + 2), (x2, y2 + 4)]
            head = [(x2, y2 - 1), (x2 - 3.5, y2 + 5), (x2 + 3.5, y2 + 5)]
        else:
            bend = min(max(abs(x2 - x1) / 2, 22), 60)
            path = [(x1, y1), (x1 + bend, y1), (x2 - bend, y2), (x2 - 4, y2)]
            head = [(x2, y2), (x2 - 6, y2 - 3.5), (x2 - 6, y2 + 3.5)]
        ink.curve(path, colour, 1.3, dashed=broken)
        ink.disc(x1, y1, 1.8, colour, None)
        ink.polygon(head, colour)


def arrows(frame: Frame) -> list[Arrow]:
    """On the chart of jobs only, where each task has one bar."""
    if frame.chart.view is not View.JOBS or len(frame.marks.selected) > _MOST_TASKS:
        return []
    return list(islice(_in_view(frame), _MOST_ARROWS))


def _in_view(frame: Frame) -> Iterator[Arrow]:
    plan, (start, end), drawn = frame.plan, frame.span, set()
    tasks = sorted(frame.marks.selected & plan.schedule.keys())
    for link in (link for task in tasks for link in (*plan.links_into[task], *plan.links_from[task])):
        before, after = plan.schedule.get(link.before), plan.schedule.get(link.after)
        if (
            before is None
            or after is None
            or max(before.end, after.start) < start
            or min(before.end, after.start) > end
        ):
            continue
        tail, head = _end_of(frame, link.before, last=True), _end_of(frame, link.after, last=False)
        if tail and head and (tail, head) not in drawn and not _within_one_bar(frame, link):
            drawn.add((tail, head))
            yield Arrow(link, tail, head)


def _end_of(frame: Frame, task: TaskId, *, last: bool) -> tuple[float, float] | None:
    chart = frame.chart
    for index in chart.rows_of(frame.plan.schedule[task])[:1]:
        lane, bar = chart.rows[index].bars_of[task][-1 if last else 0]
        x = min(max(round(frame.scale.x(bar.end if last else bar.start)), -_FAR), frame.width + _FAR)
        return x, chart.lane_extent(index, lane)[0] - frame.scroll + LANE_HEIGHT // 2
    return None


def _within_one_bar(frame: Frame, link: Link) -> bool:
    chart = frame.chart
    row = chart.rows[chart.rows_of(frame.plan.schedule[link.before])[0]]
    return link.after in row.bars_of[link.before][0][1].parts
