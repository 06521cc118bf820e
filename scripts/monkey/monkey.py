"""What the monkey does next. It prefers what it has tried least, and so finds its way into the corners."""

from collections import Counter
from collections.abc import Callable, Sequence
from random import Random
from time import monotonic
from typing import TypeVar

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractScrollArea,
    QAbstractSlider,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QScrollArea,
    QSplitterHandle,
    QTabBar,
    QWidget,
)
from shiboken6 import isValid

from planner.ui.charts.canvas import Canvas
from planner.ui.window import Window
from scripts.monkey import hand
from scripts.monkey.hand import PLAIN, Button, Events, Modifier
from scripts.monkey.outing import STEP, tell

T = TypeVar("T")

# fmt: off
TEXTS = (
    "1", "2", "3", "8", "30", "45", "90", "2h", "1:30", "3d", "08:00", "17:00", "Mon", "yes", "A", "Lathe", "Fitter",
    "", " ", "0", "-1", "0.5", "1,5", "100%", "24:00", "999999", "99999999999999999999", "1e999", "nan", "inf", "²",
    "2026-03-29 02:30", "0001-01-01", "9999-12-31", "31/02", "<b>bold</b>", "<img src=x>", "&amp; &&", "[*]",
    "=1+1", "'\";--", "../..", "\\", "(", "車輪旋盤", "Ремонт", "صيانة", "🚂", "İß", "\u202eabc", "a\0b", "a\nb",
    "٣", "%s {0} %1", "A\t1\t2h\nB\t\t-3\n", "long " * 400, "9" * 5000,
)
KEYS = (
    "Tab", "Shift+Tab", "Return", "Esc", "Space", "Del", "Backspace", "Ins", "F2", "Home", "End", "PgUp", "PgDown",
    "Up", "Down", "Left", "Right", "Shift+Down", "Shift+Right", "Ctrl+Left", "Ctrl+Right", "Ctrl+Up", "Ctrl+Down",
    "Alt+Left", "Alt+Right", "Alt+Down", "Ctrl+Return", "Ctrl+A", "Ctrl+C", "Ctrl+X", "Ctrl+V", "Ctrl+D", "Ctrl+Z",
)
# fmt: on
_HELD = (*[PLAIN] * 6, Modifier.ShiftModifier, Modifier.ControlModifier, Modifier.AltModifier)
_FIELDS = (QLineEdit, QAbstractSpinBox, QPlainTextEdit)
_CONTROLS = (QAbstractButton, QComboBox, QTabBar, QAbstractSlider, QSplitterHandle, QAbstractScrollArea, *_FIELDS)
_PATIENCE = 4  # seconds


class Monkey:
    def __init__(self, window: Window, random: Random) -> None:
        self._window, self._random = window, random
        self.steps = 0
        self.tried: Counter[str] = Counter()

    def step(self) -> Events:
        self.steps += 1
        chance, popup, top = self._random.random(), QApplication.activePopupWidget(), self._top()
        if not popup and not top.isActiveWindow():
            yield top.activateWindow
            yield QApplication.processEvents
            if not isValid(top):
                return
        if isinstance(popup, QMenu) and chance < 0.9:
            yield from self._choose_from(popup)
        elif popup:
            yield from self._use(self._target(popup)) if chance < 0.8 else self._press("Esc")
        elif top is not self._window and chance < 0.2:
            yield from self._press("Esc" if chance < 0.06 else "Return")
        elif top is self._window and chance < 0.05 and self._window.worker.busy:
            yield from self._watch()
        elif top is self._window and chance < 0.25:
            yield from self._command()
        elif top is self._window and chance < 0.45 and (charts := self._charts()):
            yield from self._use(self._random.choice(charts))
        elif chance > 0.92:
            yield from self._press(self._random.choice(KEYS))
        else:
            yield from self._use(self._target(top))

    def _top(self) -> QWidget:
        dialogs = sorted(open_dialogs(), key=name_of)
        if modal := QApplication.activeModalWidget():
            return modal
        return self._random.choice(dialogs) if dialogs and self._random.random() < 0.8 else self._window

    def _charts(self) -> list[Canvas]:
        return [chart for chart in self._window.findChildren(Canvas) if chart.isVisible()]

    def _rarest(self, options: Sequence[T], name: Callable[[T], str], appeal: Callable[[T], float]) -> T:
        names = [name(option) for option in options]
        alike = Counter(names)
        weights = [(appeal(it) / (1 + self.tried[n])) ** 2 / alike[n] for it, n in zip(options, names, strict=True)]
        chosen = self._random.choices(options, weights)[0]
        self.tried[name(chosen)] += 1
        return chosen

    def _say(self, words: str) -> None:
        tell(STEP, f"{self.steps}. {words}")

    def _watch(self) -> Events:
        """Or few solvers would get to the end."""
        self._say("wait for the solver")
        until = monotonic() + _PATIENCE
        while self._window.worker.busy and monotonic() < until:
            yield hand.rest

    def _command(self) -> Events:
        """By its keys, or down through the menus. Many need a selection."""
        if (charts := self._charts()) and self._random.random() < 0.4:
            chart = self._random.choice(charts)
            at, held = self._spot(chart, chart.viewport()), self._random.choice(_HELD)
            self._say(f"click {name_of(chart)} at {at.x()},{at.y()} {held.name}")
            yield from hand.click(chart.viewport(), at, held=held)
        commands, bar = self._window.commands, self._window.menuBar()
        usable = [id for id in commands.table if commands[id].isEnabled()]
        id = self._rarest(usable, str, _worth)
        if (keys := commands[id].shortcut().toString()) and self._random.random() < 0.4:
            self._say(f"command {id}, by {keys}")
            yield from hand.press(keys)
            return
        self._say(f"command {id}, by the menu")
        holders = {action: menu for menu in bar.findChildren(QMenu) for action in menu.actions()}
        path = [commands[id]]
        while path[0] in holders:
            path.insert(0, holders[path[0]].menuAction())
        yield from hand.click(bar, bar.actionGeometry(path[0]).center())
        stray = self._random.random() < 0.15  # stay in a menu, for the entries that are no commands
        for action in path[1 : -1 if stray else None]:
            if (menu := holders[action]).isVisible():
                yield from hand.click(menu, menu.actionGeometry(action).center())

    def _choose_from(self, menu: QMenu) -> Events:
        def name(action: QAction) -> str:
            return "entry " + " ".join(action.iconText().split()[:2])

        entries = [it for it in menu.actions() if it.isEnabled() and it.isVisible() and not it.isSeparator()]
        if not entries:
            yield from self._press("Esc")
            return
        entry = self._rarest(entries, name, lambda _: 1)
        self._say(f"choose {entry.iconText()!r}")
        yield from hand.click(menu, menu.actionGeometry(entry).center())

    def _press(self, keys: str) -> Events:
        self._say(f"press {keys}")
        yield from hand.press(keys)

    def _target(self, top: QWidget) -> QWidget:
        targets = [it for it in top.findChildren(QWidget) if it.isVisible() and it.window() is top and _usable(it)]
        return self._rarest(targets or [top], name_of, _appeal)

    def _use(self, widget: QWidget) -> Events:
        name, random = name_of(widget), self._random
        surface = widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget
        at = self._spot(widget, surface)
        if isinstance(widget, QAbstractButton | QTabBar) or (isinstance(widget, QComboBox) and not widget.isEditable()):
            deed = "click"
        elif isinstance(widget, (*_FIELDS, QComboBox)):
            deed = random.choice(("type", "type", "type", "type", "click", "keys", "wheel"))
        elif isinstance(widget, QAbstractItemView) and not isinstance(widget, QHeaderView):
            deed = random.choice(("click", "click", "double", "right", "drag", "keys", "wheel", *["edit"] * 4))
        else:
            deed = random.choice(
                ("click", "click", "double", "right", "right", "keys", "wheel", "hover", *["drag"] * 4)
            )
        held, text, keys = random.choice(_HELD), random.choice(TEXTS), random.choices(KEYS, k=3)
        with_what = {"type": repr(text[:30]), "edit": repr(text[:30]), "keys": " ".join(keys)}.get(deed, "")
        self._say(f"{deed} {name} at {at.x()},{at.y()} {with_what or ('' if held is PLAIN else held.name)}")
        match deed:
            case "click":
                yield from hand.click(surface, at, held=held)
            case "double":
                yield from hand.double_click(surface, at)
            case "right":
                yield from hand.click(surface, at, Button.RightButton)
            case "hover":
                yield from hand.hover(surface, at)
            case "wheel":
                yield from hand.wheel(surface, at, random.choice((-20, -3, -1, 1, 3, 20)), held)
            case "drag":
                yield from self._drag(surface, at, held)
            case "keys":
                yield from hand.click(surface, at)
                for key in keys:
                    yield from hand.press(key)
            case _:
                yield from hand.click(surface, at) if deed == "type" else hand.double_click(surface, at)
                yield from self._type(text)

    def _type(self, text: str) -> Events:
        if isinstance(QApplication.focusWidget(), (*_FIELDS, QComboBox)):
            yield from hand.press("Ctrl+A")
        yield from hand.write(text) if text else hand.press("Del")
        if ending := self._random.choice(("Return", "Tab", "Tab", "")):
            yield from hand.press(ending)

    def _drag(self, surface: QWidget, at: QPoint, held: Modifier) -> Events:
        random, reach = self._random, self._random.choice((30, 150, 600))
        way = QPoint(random.randint(-reach, reach), random.randint(-reach, reach) // 2)
        button = Button.MiddleButton if random.random() < 0.1 else Button.LeftButton
        meanwhile = random.choice(("Esc", "Ctrl+Z", "Del", "F5", "Alt+2")) if random.random() < 0.15 else ""
        if meanwhile:
            self._say(f"and press {meanwhile} before letting go")
        yield from hand.drag(surface, [at + way * (part / 3) for part in range(4)], button, held, meanwhile)

    def _spot(self, widget: QWidget, surface: QWidget) -> QPoint:
        """Mostly on a bar or a cell, where there are any."""
        random, area = self._random, surface.visibleRegion().boundingRect()
        if isinstance(widget, QAbstractButton):
            return QPoint(area.left() + min(8, area.width() // 2), area.center().y())  # a tick box may be mostly margin
        for _ in range(1 if random.random() < 0.25 else 30):
            at = area.topLeft() + QPoint(int(random.random() * area.width()), int(random.random() * area.height()))
            if _something_at(widget, at):
                break
        return at


def open_dialogs() -> list[QDialog]:
    return [it for it in QApplication.topLevelWidgets() if isinstance(it, QDialog) and it.isVisible()]


def kind_of(thing: QObject) -> str:
    """Its class, after that of the nearest of the planner's own that holds it."""
    holder = thing.parent()
    while holder and not _is_ours(holder):
        holder = holder.parent()
    return f"{type(holder).__name__}/{type(thing).__name__}" if holder else type(thing).__name__


def name_of(widget: QWidget) -> str:
    words = widget.accessibleName() or (widget.text() if isinstance(widget, QAbstractButton) else "")
    return " ".join([kind_of(widget), *words.split()[:3]])


def _is_ours(thing: QObject) -> bool:
    return type(thing).__module__.startswith("planner.")


def _usable(widget: QWidget) -> bool:
    if isinstance(widget, QLabel):
        listens = "<a " in widget.text() and widget.textFormat() != Qt.TextFormat.PlainText
    else:
        painted = _is_ours(widget) and widget.layout() is None
        listens = painted or (isinstance(widget, _CONTROLS) and not isinstance(widget, QScrollArea))
    return listens and widget.isEnabled() and not widget.visibleRegion().isEmpty()


def _worth(command: str) -> float:
    """Those that leave the plan cut its turn short."""
    if command in ("new", "open", "close", "quit") or command.startswith("example"):
        return 0.4
    return 4 if command.startswith("page-") or command in ("mend", "undo") else 1


def _appeal(widget: QWidget) -> float:
    """There is more to try on a table than on a button, unless that leads on."""
    if isinstance(widget, QHeaderView | QAbstractSlider | QSplitterHandle):
        return 0.5
    if widget.property("role") == "primary":
        return 6
    return 5 if isinstance(widget, QAbstractScrollArea | QTabBar) else 1


def _something_at(widget: QWidget, at: QPoint) -> bool:
    if isinstance(widget, Canvas):
        return bool((hit := widget.frame.hit(at.x(), at.y())) and hit.bar)
    if isinstance(widget, QTabBar):
        return widget.tabAt(at) not in (-1, widget.currentIndex())
    return not isinstance(widget, QAbstractItemView) or widget.indexAt(at).isValid()
