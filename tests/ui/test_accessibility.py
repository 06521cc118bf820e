from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QKeySequence
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QDialog,
    QMenu,
    QWidget,
)

from planner.persistence.examples import example_plan
from planner.ui import recording
from planner.ui.shell.pages import PAGES


def is_control(widget):
    """What can be reached by Tab or pressed, less the parts that Qt makes inside another control."""
    holder = widget.parentWidget()
    while holder and not isinstance(holder, QComboBox | QAbstractSpinBox | QAbstractItemView):
        holder = holder.parentWidget()
    usable = isinstance(widget, QAbstractButton) or widget.focusPolicy() & Qt.FocusPolicy.TabFocus
    return usable and not holder and not widget.focusProxy() and not widget.objectName().startswith("qt_")


def spoken(widget):
    """A combo box speaks its value for want of a name, which does not count."""
    name = QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name)
    return widget.accessibleName() if isinstance(widget, QComboBox) else name


def path(widget):
    return f"{path(widget.parentWidget())}/{type(widget).__name__}" if widget.parentWidget() else ""


def nameless(holder):
    controls = [widget for widget in holder.findChildren(QWidget) if is_control(widget)]
    assert controls
    offered = (c for c in controls if not (isinstance(c, QAbstractButton) and c.isHidden()))  # named as they show
    return sorted({path(control) for control in offered if not spoken(control)})


def test_every_control_in_the_window_has_a_name(open_window):
    window = open_window(example_plan())
    window.document.select(list(window.document.plan.schedule)[-1:])
    window.commands["details"].trigger()
    for page in (*PAGES, None):
        window.pages.go_to(page)
    assert nameless(window) == []


def test_every_control_in_a_dialog_has_a_name(window):
    window.document.select(["brakes"])
    for id in (
        "new",
        "export",
        "roll",
        "freeze",
        "branch",
        "help",
        *(action.id for action in recording.ACTIONS if action),
    ):
        if window.commands[id].isEnabled():
            window.commands[id].trigger()
            dialog = next(dialog for dialog in window.findChildren(QDialog) if dialog.isVisible())
            unnamed = nameless(dialog)
            dialog.close()
            assert unnamed == [], id


def test_no_two_entries_of_a_menu_share_a_letter(window):
    clashes = []
    for menu in (window.menuBar(), *window.menuBar().findChildren(QMenu)):
        letters = {action.text(): QKeySequence.mnemonic(action.text()).toString() for action in menu.actions()}
        counts = Counter(filter(None, letters.values()))
        clashes += [entry for entry, letter in letters.items() if counts[letter] > 1]
    assert clashes == []


def test_no_two_commands_share_a_shortcut(window):
    keys = [key for id in window.commands.table for key in window.commands[id].shortcuts()]
    keys += [QKeySequence.mnemonic(menu.text()) for menu in window.menuBar().actions()]
    assert [key for key, count in Counter(key.toString() for key in keys).items() if count > 1] == []


def test_every_page_fits_a_laptop(open_window):
    window = open_window(example_plan())
    for page in (*PAGES, None):
        window.pages.go_to(page)
        window.layout().activate()
        assert window.minimumSizeHint().width() <= 1366 and window.minimumSizeHint().height() <= 700
    assert max(bar.sizeHint().width() for bar in (window.command_bar, window.figure_bar)) <= 1366
