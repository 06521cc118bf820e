"""The Help menu: the keys, the manual and the version. Each is imported when it is asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMessageBox

import planner
from planner.ui.actions import Action, Entries

if TYPE_CHECKING:
    from planner.ui.window import Window


def _show_keys(w: Window) -> None:
    from planner.ui.help.keys import KeysDialog

    dialog = w.findChild(KeysDialog) or KeysDialog(w.commands, w)
    dialog.show()
    dialog.raise_()


def _show_manual(w: Window) -> None:
    from planner.ui.help.manual import CONTENTS, Manual

    manual, page = w.findChild(Manual) or Manual(w), w.pages.current
    manual.turn_to(page.manual if page else CONTENTS)
    manual.show()
    manual.raise_()


def _show_about(w: Window) -> None:
    about = "A planning board for maintenance work in a train depot, a garage or a plant, or on a railway line."
    QMessageBox.about(w, "About Depot Planner", f"<h3>Depot Planner {planner.__version__}</h3><p>{about}</p>")


ACTIONS: Entries = [
    Action("help", "&Keys and mouse", _show_keys, ("F1",)),
    Action("manual", "&Manual", _show_manual, ("Shift+F1",), tip="Open the manual at the page in sight"),
    None,
    Action("about", "&About Depot Planner", _show_about),
]
