"""What opens over a cell: a line to type in, a list to pick from, and the word about a mistake."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QStringListModel, Qt, Signal
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QCompleter, QLabel, QLineEdit, QListView, QWidget

Key = Qt.Key
_LEAVING = (Key.Key_Tab, Key.Key_Backtab, Key.Key_Return, Key.Key_Enter, Key.Key_Up, Key.Key_Down)
_MOST_LISTED = 14


class CellEditor(QLineEdit):
    finished = Signal(object)  # with the key event that moves on, or None
    cancelled = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._replacing = False
        self.offers: OfferList | None = None
        self.hide()

    def open(self, rect: QRect, text: str, completions: Sequence[str], *, replacing: bool) -> None:
        """While `replacing` the cell's text, Left and Right move on to the next cell, as in a spreadsheet."""
        self._replacing = replacing
        completer = QCompleter(completions, self)
        completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setCompleter(completer)
        self.setText(text)
        self.setGeometry(rect)
        self.show()
        self.setFocus()
        if window := self.window().windowHandle():
            window.installEventFilter(self)

    def list_offers(self, offers: Sequence[str], picked: Callable[[str, str], str]) -> None:
        """A click on one completes the word that is being typed, or else gives the text that `picked` makes."""

        def pick(offer: str) -> None:
            text = self.text()
            begun = [at for at in range(len(text)) if offer.casefold().startswith(text[at:].casefold())]
            at = next((at for at in begun if not text[:at][-1:].isalnum()), None)
            self.setText(picked(text, offer) if at is None or text[at:] == offer else text[:at] + offer)

        self.offers = OfferList(self, offers, pick)

    def hideEvent(self, event: QHideEvent) -> None:
        if self.offers:
            self.offers.close()
            self.offers = None
        if window := self.window().windowHandle():
            window.removeEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Save, Optimise and closing take no focus, and must still get what is on the screen."""
        if isinstance(event, QMouseEvent) and event.type() == QEvent.Type.MouseButtonPress:
            at = event.globalPosition().toPoint()
            if not any(part and part.rect().contains(part.mapFromGlobal(at)) for part in (self, self.offers)):
                self.finished.emit(None)
        elif event.type() == QEvent.Type.Close:
            self.finished.emit(None)
        return False

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent):
            key = event.key()
            if event.type() == QEvent.Type.ShortcutOverride:
                if key == Key.Key_Escape or key in _LEAVING:
                    event.accept()
                    return True
                super().event(event)
                if not event.isAccepted() and _is_command(event):
                    self.finished.emit(None)
                return event.isAccepted()
            if event.type() == QEvent.Type.KeyPress:
                if key == Key.Key_Escape:
                    self.cancelled.emit()
                    return True
                if key in _LEAVING or (self._replacing and key in (Key.Key_Left, Key.Key_Right)):
                    self.finished.emit(event)
                    return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        event.accept()  # or the grid beneath would act on it

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.ActiveWindowFocusReason and not self.findChild(QWidget):
            self.finished.emit(None)  # but not for another window, or for its own right-click menu


class _Choices(QListView):
    def __init__(self, parent: QWidget, offers: Sequence[str]) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAccessibleName("Choices")
        self.setUniformItemSizes(True)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setModel(QStringListModel(offers, self))

    def _show_at(self, cell: QRect, floor: int) -> None:
        height = min(self.model().rowCount(), _MOST_LISTED) * self.sizeHintForRow(0) + 2 * self.frameWidth()
        top = cell.bottom() if cell.bottom() + height < floor else cell.top() - height
        self.setGeometry(cell.left(), top, max(cell.width(), 200), height)
        self.show()


class OfferList(_Choices):
    """Beside an open editor, which keeps the keys."""

    def __init__(self, editor: QWidget, offers: Sequence[str], pick: Callable[[str], object]) -> None:
        super().__init__(window := editor.window(), offers)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFocusProxy(editor)
        self.clicked.connect(lambda index: pick(index.data()))
        self._show_at(QRect(editor.mapTo(window, QPoint()), editor.size()), window.height())


class DropList(_Choices):
    def __init__(self, parent: QWidget, offers: Sequence[str], current: str, pick: Callable[[str], object]) -> None:
        super().__init__(parent, offers)
        self._pick = pick
        self.setWindowFlags(Qt.WindowType.Popup)
        self.setCurrentIndex(self.model().index(offers.index(current) if current in offers else 0, 0))
        self.clicked.connect(self._chosen)

    def drop_from(self, cell: QRect) -> None:
        """`cell` is on the screen."""
        self._show_at(cell, self.screen().availableGeometry().bottom())
        self.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Key.Key_Return, Key.Key_Enter):
            self._chosen()
        elif event.key() == Key.Key_Escape:
            self.close()
        else:
            super().keyPressEvent(event)
        event.accept()

    def _chosen(self) -> None:
        self.close()
        self._pick(self.currentIndex().data())


class MistakeBubble(QLabel):
    """Above its cell, where it hides neither the cell to the right nor the one below."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def say(self, message: str, corner: QPoint, room: int) -> None:
        self.setText(message)
        self.setWordWrap(self.fontMetrics().horizontalAdvance(message) + 30 > room)
        width = room if self.wordWrap() else self.sizeHint().width()
        height = self.heightForWidth(width) if self.wordWrap() else self.sizeHint().height()
        self.setGeometry(max(0, min(corner.x(), room - width)), max(0, corner.y() - height), width, height)
        self.show()
        self.raise_()


def _is_command(event: QKeyEvent) -> bool:
    with_control = event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier == Qt.KeyboardModifier.ControlModifier
    return Key.Key_F3 <= event.key() <= Key.Key_F12 or (with_control and Key.Key_A <= event.key() <= Key.Key_Z)
