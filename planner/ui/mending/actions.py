"""The commands for mending, and for handing out the changes."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial
from typing import TYPE_CHECKING

from planner.persistence.tables.reports.changes import write_changes_csv
from planner.ui.actions import Action, Entries, Submenu
from planner.ui.printing.booklet import Composer
from planner.ui.printing.handout import BY_JOB, BY_PERSON, compose_handout

if TYPE_CHECKING:
    from planner.ui.window import Window


def can_hand_out(w: Window) -> bool:
    return w.mender.chosen is not None and not w.filing.background.doing


def _affects_people(w: Window) -> bool:
    return w.mender.chosen is not None and w.mender.chosen.people > 0


def _handout(w: Window, parts: Collection[str] = (BY_JOB, BY_PERSON)) -> Composer:
    option, mending = w.mender.chosen, w.mender.mending
    assert option and mending
    plans = mending.given, w.document.for_print(option.plan)
    return partial(compose_handout, *plans, option.repair.changes, applied=option is w.mender.applied, parts=parts)


def _export_pdf(w: Window, parts: Collection[str] = (BY_JOB, BY_PERSON)) -> None:
    w.printing.save_pdf("changes", _handout(w, parts))


def _export_csv(w: Window) -> None:
    if option := w.mender.chosen:
        scenario = w.document.scenario.name if w.document.scenario else ""
        write = partial(write_changes_csv, option.plan, option.repair.changes, scenario=scenario)
        w.filing.export("changes", ".csv", {"Table of changes": write})


# fmt: off
EXPORTS = [
    Action("changes-pdf", "&PDF document…", _export_pdf, enabled=can_hand_out),
    Action("changes-by-job", "PDF, by &job only…", partial(_export_pdf, parts=[BY_JOB]),
           enabled=can_hand_out, offered=_affects_people),
    Action("changes-by-person", "PDF, by p&erson only…", partial(_export_pdf, parts=[BY_PERSON]),
           enabled=can_hand_out, offered=_affects_people),
    Action("changes-csv", "&CSV file…", _export_csv, enabled=can_hand_out),
]
ACTIONS: Entries = [
    Action("mend", "&Mend", lambda w: w.mend(), ("M", "F6"), "mend",
           "Compare ways out of the conflicts and the unplaced work", lambda w: w.mender.can_mend),
    Action("apply-option", "&Apply the option", lambda w: w.stage.take(), ("Ctrl+Return", "Ctrl+Enter"),
           enabled=lambda w: bool(w.stage.preview and w.stage.preview.button)),
    Action("print-changes", "Print the c&hanges…", lambda w: w.printing.print_out(_handout(w), upright=True),
           ("Ctrl+Shift+P",), enabled=can_hand_out),
    Submenu("Export the &changes", EXPORTS),
]
# fmt: on
