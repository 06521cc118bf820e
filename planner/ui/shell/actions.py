"""The commands that belong to the window as a whole."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from planner.ui.actions import Action, Entries, Submenu
from planner.ui.charts.layout import View
from planner.ui.tools import pinning
from planner.ui.welcome import recent, stories

if TYPE_CHECKING:
    from planner.ui.window import Window

_Key = QKeySequence.StandardKey


def _files_idle(w: Window) -> bool:
    return w.filing.idle


def _can_export(w: Window) -> bool:
    """Not during a preview, which is not what would be exported."""
    own = w.pages.own
    something = own.can_export() if own.export else bool(w.document.plan.task or w.document.plan.resources)
    return _files_idle(w) and w.board.previewed is None and something


def _can_show_history(w: Window) -> bool:
    return w.history.exists or bool(w.document.plan.jobs or w.document.plan.resources)


def _export(w: Window) -> None:
    (w.pages.own.export or w.spreadsheets.export)()


def _print(w: Window) -> None:
    (w.pages.own.print or w.printing.open)()


def _can_pin(w: Window) -> bool:
    return w.board.previewed is None and any(task in w.document.plan.schedule for task in w.document.selection)


def _can_unpin(w: Window) -> bool:
    placements = (w.document.plan.schedule.get(task) for task in w.document.selection)
    return _can_pin(w) and any(p is not None and p.pinned for p in placements)


def _select_jobs(w: Window) -> None:
    plan = w.document.plan
    jobs = {plan.job_of[task].id for task in w.document.selection}
    w.document.select(task.id for job in jobs for task in plan.job[job].tasks)


def _chart(view: View, number: int) -> Action:
    return Action(
        view.value,
        view.capitalize(),
        lambda w: w.board.arrangement.toggle(view),
        (f"Ctrl+{number}",),
        tip=f"Show or hide the chart of {'trains in space and time' if view is View.SPACE_TIME else view}",
        offered=lambda w: bool(w.board.panes[view].plot.chart.every_row),
        enabled=lambda w: w.board.arrangement.can_toggle(view),
        checked=lambda w: view in w.board.arrangement.shown,
    )


# fmt: off
FILE: Entries = [
    Action("new", "&New…", lambda w: w.filing.new(), (_Key.New,), "new", enabled=_files_idle),
    Action("open", "&Open…", lambda w: w.filing.choose_and_open(), (_Key.Open,), "open", enabled=_files_idle),
    Submenu("Open &recent", fill=recent.fill_menu),
    Submenu("Open an &example", stories.ACTIONS),
    Action("connect", "Connec&t…", lambda w: w.filing.connect_to(), tip="Open or share a plan in a PostgreSQL database",
           enabled=_files_idle),
    Action("close", "C&lose the plan", lambda w: w.filing.close(), ("Ctrl+W",), enabled=_files_idle),
    None,
    Action("save", "&Save", lambda w: w.filing.save(), (_Key.Save,), "save", enabled=_files_idle),
    Action("save-as", "Save &as…", lambda w: w.filing.save_as(), ("Ctrl+Shift+S",), enabled=_files_idle),
    Action("save-named", "Save a named &version…", lambda w: w.history.save_named(), enabled=_files_idle),
    Action("history", "&History", lambda w: w.history.bring_up(), ("Ctrl+H",),
           tip="Look at, compare and restore earlier saves", enabled=_can_show_history),
    None,
    Action("import", "&Import…", lambda w: w.spreadsheets.begin_import(), ("Ctrl+I",), "table",
           "Work, resources, absences or an edited schedule, from Excel or CSV", _files_idle),
    Action("export", "E&xport…", _export, ("Ctrl+E",), "export",
           "What this page shows, as a file for Excel or other programs", _can_export),
    Action("pdf", "&Print…", _print, ("Ctrl+P",), "print",
           "What this page shows, on paper or as a PDF", _can_export),
    None,
    Action("quit", "&Quit", lambda w: w.close(), ("Ctrl+Q",)),
]
EDIT: Entries = [
    Action("undo", "&Undo", lambda w: w.document.history.undo(), (_Key.Undo,), "undo",
           enabled=lambda w: w.document.history.canUndo()),
    Action("redo", "&Redo", lambda w: w.document.history.redo(), (_Key.Redo, "Ctrl+Shift+Z", "Ctrl+Y"), "redo",
           enabled=lambda w: w.document.history.canRedo()),
    None,
    Action("select-all", "Select &all", lambda w: w.document.select(w.document.plan.task), (_Key.SelectAll,)),
    Action("select-job", "Select the whole &job", _select_jobs, ("J",),
           enabled=lambda w: bool(w.document.selection)),
    Action("escape", "Select &nothing", lambda w: w.board.escape(), ("Esc",)),
]
PINS: Entries = [
    Action("pin", "&Pin", lambda w: w.pin(pinning.pin), ("P",), "pin",
           "Keep the time and resources of the selection when optimising", _can_pin),
    Action("pin-time", "Pin the &time", lambda w: w.pin(pinning.pin_time), ("T",), enabled=_can_pin,
           checked=lambda w: pinning.time_is_pinned(w.document.plan, w.document.selection)),
    Action("pin-resources", "Pin the &resources", lambda w: w.pin(pinning.pin_resources), ("R",), enabled=_can_pin,
           checked=lambda w: pinning.resources_are_pinned(w.document.plan, w.document.selection)),
    Action("unpin", "&Unpin", lambda w: w.pin(pinning.unpin), ("U",), "unpin", enabled=_can_unpin),
]
LINE: Entries = [
    Action("trains", "Ra&ilway line and trains…", lambda w: w.workshop.open_trains()),
]
CHARTS: Entries = [_chart(view, number) for number, view in zip((1, 2, 3, 4, 6), View, strict=True)]  # 5 is the load
ARRANGING: Entries = [
    Action("side-by-side", "&Side by side", lambda w: w.board.arrangement.toggle_side_by_side(), ("Ctrl+L",),
           "columns", enabled=lambda w: len(w.board.arrangement.shown) > 1,
           checked=lambda w: w.board.arrangement.side_by_side),
]
LOOKING: Entries = [
    Action("panel", "Side &panel", lambda w: w.side.setVisible(w.side.isHidden()), ("F9",), "panel",
           checked=lambda w: not w.side.isHidden()),
    None,
    Action("zoom-in", "Zoom &in", lambda w: w.board.axis.zoom_by(1.5), ("+", "=", _Key.ZoomIn), "zoom-in"),
    Action("zoom-out", "Zoom &out", lambda w: w.board.axis.zoom_by(1 / 1.5), ("-", _Key.ZoomOut), "zoom-out"),
    Action("fit", "Show the &whole plan", lambda w: w.board.axis.fit(), ("F", "Ctrl+0"), "fit"),
    Action("now", "Go to &now", lambda w: w.board.go_home(), ("N",), "now"),
]
# fmt: on
