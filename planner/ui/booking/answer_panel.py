"""The answer, the times to choose from, the try on the board, and the buttons that book."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from planner.domain.booking import placing as placings
from planner.domain.booking.placing import Placing
from planner.domain.booking.wording import Slot
from planner.ui import text
from planner.ui.panels.banner import Banner
from planner.ui.panels.sentences import CONCERN, WrappingList, sentence_row
from planner.ui.style import restyle
from planner.ui.theme import Theme


class AnswerPanel(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._slots: Sequence[Slot] = ()
        self._role = ""  # of the verdict
        self.notice = Banner(theme)
        self.verdict, self.reasons = text.label(wrap=True), text.label(wrap=True)
        self.offers, self.trial = WrappingList("Times to choose from", theme), WrappingList("On the board", theme)
        self._caption = text.label("If it is booked", role="muted")
        self.along = QCheckBox("Put it on the &board too")
        self.along.setChecked(True)
        self.see, self.adjust = QPushButton("&See it"), QPushButton("A&djust the times")
        self.instead = QPushButton("Ask for the board’s &times")
        self.book, self.force = QPushButton("Book"), QPushButton("Book &anyway")
        self.book.setProperty("role", "primary")
        self.book.setToolTip("Check the chosen times again, and book them (Ctrl+Enter)")
        self.force.setToolTip("Book it although it does not fit. It is marked as forced")
        self.adjust.setToolTip("Ask about the chosen times, to change them: for a later pick-up, say")
        self.instead.setToolTip("Change the request to the times at which the board has room for it")
        self.see.setToolTip("Preview the board with this job on it")
        self._lay_out()
        self.say("")

    @property
    def slot(self) -> Slot | None:
        return self._slots[row] if (row := self.offers.currentRow()) >= 0 else None

    def say(self, words: str, role: str = "muted", slots: Sequence[Slot] = (), chosen: Slot | None = None) -> None:
        self._role = role
        self._put(self.verdict, words, role)
        self.explain([])
        self._slots = slots
        with QSignalBlocker(self.offers):
            self.offers.clear()
            for slot in slots:
                sign = "\N{CHECK MARK}" if slot.fits else "\N{BALLOT X}"
                lead = f"{sign} {slot.times}"
                self.offers.addItem(sentence_row(f"{lead}  {slot.remark}", len(lead) * slot.fits))
            self.offers.setCurrentRow(slots.index(chosen) if chosen else -1)
        self.offers.setVisible(bool(slots))
        self._fit_offers()
        self.show_trial("")

    def explain(self, sentences: Sequence[str]) -> None:
        self._put(self.reasons, "\n".join(sentences), "")

    def show_trial(self, outcome: Placing | str) -> None:
        """Words are for while there is no outcome."""
        doubtful = self._role == "good" and isinstance(outcome, Placing) and not outcome.placed
        restyle(self.verdict, "unplaced" if doubtful else self._role)
        self.trial.clear()
        if isinstance(outcome, Placing):
            heading = sentence_row(placings.headline(outcome))
            heading.setData(CONCERN, "fine" if outcome.placed else "late")
            self.trial.addItem(heading)
            self.trial.addItems([*placings.remarks(outcome), *placings.duties(outcome)])
        elif outcome:
            self.trial.addItem(outcome)
        for part in (self._caption, self.trial, self.along, self.see):
            part.setVisible(bool(outcome))
        self.instead.setVisible(isinstance(outcome, Placing) and not outcome.placed and outcome.ready is not None)

    def notify(self, words: str, *, warning: bool = False) -> None:
        restyle(self.notice, "warning" if warning else "")
        self.notice.say(words)

    def resizeEvent(self, event: object) -> None:
        self._fit_offers()

    def _fit_offers(self) -> None:
        """As high as its rows, which wrap."""
        self.offers.resize(self.width() - 20, self.offers.height())
        rows = sum(map(self.offers.sizeHintForRow, range(self.offers.count())))
        self.offers.setMaximumHeight(rows + 2 * self.offers.frameWidth())

    @staticmethod
    def _put(label: QLabel, words: str, role: str) -> None:
        label.setText(words)
        label.setVisible(bool(words))
        restyle(label, role)

    def _lay_out(self) -> None:
        outer, column = QVBoxLayout(self), QVBoxLayout()
        outer.setContentsMargins(0, 0, 0, 0)
        outer.setSpacing(0)
        outer.addWidget(self.notice)
        outer.addLayout(column, 1)
        column.setContentsMargins(10, 10, 10, 8)
        column.setSpacing(6)
        for label in (self.verdict, self.reasons):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            column.addWidget(label)
        for rows in (self.offers, self.trial):
            rows.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for widget, stretch in ((self.offers, 100), (self._caption, 0), (self.trial, 40), (self.instead, 0)):
            column.addWidget(widget, stretch)
        self.trial.setSelectionMode(WrappingList.SelectionMode.NoSelection)
        column.addStretch()
        for parts in ((self.along, self.see), (self.book, self.force, self.adjust)):
            column.addLayout(row := QHBoxLayout())
            for part in parts:
                row.addWidget(part, part is parts[0])
