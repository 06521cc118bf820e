"""What the tests of saving and sharing have in common."""

from PySide6.QtWidgets import QDialog

from planner.domain.scenarios import LIVE
from planner.domain.spans import HOUR
from planner.persistence import files
from tests.ui.workshop import placed

PATIENCE = 30_000


def save_elsewhere(place, task, hour):
    """Bram moves one of the tasks in pit 2, and saves."""
    with files.open_store(place, "Bram") as store:
        moved = placed(task, hour, hour + 1, "pit-2")
        store.update(lambda plans: plans.with_plan(LIVE, plans.live.with_placements([moved])))


def hours(plan):
    """When the brakes, the doors and the test run start."""
    return tuple(plan.schedule[task].start / HOUR for task in ("brakes", "doors", "test"))


def stored(place):
    return hours(files.load(place).plan)


def asked(qtbot, window, kind=QDialog):
    def shown():
        return [dialog for dialog in window.findChildren(kind) if dialog.isVisible()]

    qtbot.waitUntil(lambda: bool(shown()), timeout=PATIENCE)
    return shown()[0]


def settle(qtbot, window):
    qtbot.waitUntil(lambda: not (window.filing.background.doing or window.history.background.doing), timeout=PATIENCE)
