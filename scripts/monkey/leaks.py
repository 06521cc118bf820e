"""Counts what may leak, each time in a like state of the window."""

import ctypes
import gc
from collections import Counter
from collections.abc import Sequence

import psutil
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QDialog

from planner.domain.plan import Plan
from scripts.monkey.monkey import kind_of

Census = Counter[str]

# What may be added in each half of a run, as caches fill and pages are built on first use.
TOTALS = {
    "widgets": 300,
    "QObjects": 600,
    "dialogs": 2,
    "plans": 10,
    "threads": 2,
    "handles": 2,
    "processes": 1,
    "MB": 50,
}
_OF_ONE_KIND = 20


def census() -> Census:
    gc.collect()
    if psutil.LINUX and hasattr(c := ctypes.CDLL(None), "malloc_trim"):
        c.malloc_trim(0)  # or memory that is free again would still count
    process, widgets = psutil.Process(), QApplication.allWidgets()
    roots = [QApplication.instance(), *(widget for widget in widgets if widget.parent() is None)]
    objects = [each for root in roots if root for each in (root, *root.findChildren(QObject))]
    totals = {
        "widgets": len(widgets),
        "QObjects": len(objects),
        "dialogs": sum(isinstance(widget, QDialog) for widget in widgets),
        "plans": sum(type(each) is Plan for each in gc.get_objects()),
        "threads": process.num_threads(),
        "handles": getattr(process, "num_handles" if psutil.WINDOWS else "num_fds")(),
        "processes": len(process.children()),
        "MB": process.memory_info().rss >> 20,
    }
    return Counter(totals) + Counter(map(kind_of, objects))


def leaks(counts: Sequence[Census]) -> list[str]:
    """What is built on first use comes to an end. A leak grows in both halves."""
    first, middle, last = counts[0], counts[len(counts) // 2], counts[-1]
    return [
        f"{kind}: {' '.join(str(count[kind]) for count in counts)}"
        for kind in last
        if min(middle[kind] - first[kind], last[kind] - middle[kind]) > TOTALS.get(kind, _OF_ONE_KIND)
    ]


def growth(counts: Sequence[Census]) -> str:
    """The totals, and the kinds that grew most, as a slow leak stays below what is allowed."""
    first, last = counts[0], counts[-1]
    most = [kind for kind, _ in (last - first).most_common() if kind not in TOTALS][:8]
    return ", ".join(f"{kind} {first[kind]} → {last[kind]}" for kind in (*TOTALS, *most))
