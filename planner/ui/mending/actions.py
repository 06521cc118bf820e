"""The commands for mending, and for exporting the changes."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from planner.persistence.tables.reports.changes import write_changes_csv
from planner.ui.actions import Action
from planner.ui.printing.glyphs import font_warnings
from planner.ui.printing.handout import BY_JOB, BY_PERSON, export_handout
from planner.ui.printing.order import Order

if TYPE_CHECKING:
    from planner.ui.window import Window

_HANDOUTS = {"By job and by person": (BY_JOB, BY_PERSON), "By job only": (BY_JOB,), "By person only": (BY_PERSON,)}


def _can_export(w: Window) -> bool:
    return w.mender.chosen is not None and not w.filing.background.doing


def _export_handout(w: Window) -> None:
    if (option := w.mender.chosen) and (mending := w.mender.mending):
        plans, applied = (mending.given, w.document.for_print(option.plan)), option is w.mender.applied
        progress = w.filing.background.progressed.emit
        order = Order(paper=w.printing.paper, version=w.printing.version)
        write = partial(export_handout, *plans, option.repair.changes, applied=applied, order=order, progress=progress)
        if warnings := font_warnings(plans[1]):
            w.messages.trouble.say(" ".join(warnings))
        w.filing.export("changes", ".pdf", {kind: partial(write, parts=parts) for kind, parts in _HANDOUTS.items()})


def _export_csv(w: Window) -> None:
    if option := w.mender.chosen:
        scenario = w.document.scenario.name if w.document.scenario else ""
        write = partial(write_changes_csv, option.plan, option.repair.changes, scenario=scenario)
        w.filing.export("changes", ".csv", {"Table of changes": write})


# fmt: off
ACTIONS: list[Action | None] = [
    Action("mend", "&Mend", lambda w: w.mend(), ("M", "F6"), "mend",
           "Compare ways out of the conflicts and the unplaced work", lambda w: w.mender.can_mend),
    Action("apply-option", "&Apply the option", lambda w: w.stage.take(), ("Ctrl+Return", "Ctrl+Enter"),
           enabled=lambda w: bool(w.stage.preview and w.stage.preview.button)),
    Action("changes-pdf", "Export the changes as a &handout…", _export_handout, ("Ctrl+Shift+P",), enabled=_can_export),
    Action("changes-csv", "Export the changes as &CSV…", _export_csv, enabled=_can_export),
]
# fmt: on
