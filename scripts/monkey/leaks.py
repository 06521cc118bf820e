"""Counts what may leak, each time in a like state of the window."""

import gc
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import psutil
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication

from planner.domain.plan import Plan

Census = Counter[str]

# What may come and stay without being a leak, as caches fill and the pages that are out of sight keep their last plan.
TOTALS = {"widgets": None, "QObjects": None, "plans": 25, "threads": 4, "handles": 8, "processes": 2, "MB": 150}
_OF_ONE_KIND = 10
_RISES = 3


def census() -> Census:
    gc.collect()
    process, widgets = psutil.Process(), QApplication.allWidgets()
    roots = [QApplication.instance(), *(widget for widget in widgets if widget.parent() is None)]
    objects = [each for root in roots if root for each in (root, *root.findChildren(QObject))]
    totals = {
        "widgets": len(widgets),
        "QObjects": len(objects),
        "plans": sum(type(each) is Plan for each in gc.get_objects()),
        "threads": process.num_threads(),
        "handles": getattr(process, "num_handles" if psutil.WINDOWS else "num_fds")(),
        "processes": len(process.children()),
        "MB": process.memory_info().rss >> 20,
    }
    return Counter(totals) + Counter(f"{type(each).__name__} in {type(each.parent()).__name__}" for each in objects)


def leaks(counts: Sequence[Census]) -> list[str]:
    """A page that is built on first use adds its objects once. A leak rises to a new height again and again."""
    found = []
    for kind in counts[-1]:
        series, allowed = [count[kind] for count in counts], TOTALS.get(kind, _OF_ONE_KIND)
        heights = [max(series[: end + 1]) for end in range(len(series))]
        rises = sum(before < after for before, after in pairwise(heights))
        if allowed is not None and rises >= _RISES and series[-1] - series[0] > allowed:
            found.append(f"{kind}: {' '.join(map(str, series))}")
    return found


def growth(counts: Sequence[Census]) -> str:
    """The totals, and the kinds that grew most, as a slow leak stays below what is allowed."""
    first, last = counts[0], counts[-1]
    most = [kind for kind, _ in (last - first).most_common() if kind not in TOTALS][:8]
    return ", ".join(f"{kind} {first[kind]} → {last[kind]}" for kind in (*TOTALS, *most))


def enough(counts: Sequence[Census]) -> bool:
    return len(counts) > _RISES
