"""What a file leaves open, with what each answer would make of it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QGroupBox, QRadioButton, QScrollArea, QVBoxLayout, QWidget

from planner.domain.wording import capitalised
from planner.persistence.tables import Answers, Question, Remark, Topic
from planner.ui import text
from planner.ui.style import restyle

_MOST_BUTTONS = 4


class QuestionList(QScrollArea):
    answered = Signal(object, str)  # the topic and the answer

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName("Questions")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(sheet := QWidget())
        self._column = QVBoxLayout(sheet)
        self._column.addStretch()
        self.cards: dict[Topic, QuestionCard] = {}
        self.hide()

    def ask(self, questions: Sequence[Question], answers: Answers) -> None:
        """One that was answered stays as it was, so that the answer can be changed."""
        asked = {question.topic: question for question in questions if question.topic not in answers}
        for topic, card in list(self.cards.items()):
            if topic not in answers and asked.get(topic) != card.question:
                card.hide()
                self.cards.pop(topic).deleteLater()
        for topic, question in asked.items():
            if topic not in self.cards:
                self.cards[topic] = card = QuestionCard(question)
                card.answered.connect(partial(self.answered.emit, topic))
                open_ones = sum(other.question.answer is None for other in self.cards.values())
                self._column.insertWidget(len(self.cards) - 1 if question.answer else open_ones - 1, card)
                card.show()
        self.setVisible(bool(self.cards))
        if waiting := next((self.cards[topic] for topic in asked if asked[topic].answer is None), None):
            self._column.activate()
            self.ensureWidgetVisible(waiting, 0, 0)


class QuestionCard(QGroupBox):
    answered = Signal(str)

    def __init__(self, question: Question) -> None:
        super().__init__()
        self.question = question
        self.setAccessibleName(question.text)
        self.setProperty("role", "" if question.answer else "open")
        self.answered.connect(self._settle)
        column = QVBoxLayout(self)
        column.setSpacing(3)
        column.addWidget(text.label(capitalised(str(Remark(question.place, question.text))), role="strong", wrap=True))
        words = {
            answer: "  →  ".join(filter(None, (choice, question.meanings.get(answer))))
            for answer, choice in question.choices.items()
        }
        if len(words) > _MOST_BUTTONS:
            column.addWidget(self._box(words))
            return
        for answer, line in words.items():
            column.addWidget(button := QRadioButton(text.menu_text(line)))
            button.setMinimumWidth(1)  # a long example must not widen the card beyond its pane
            button.setToolTip(text.tooltip([line]))
            button.setChecked(answer == question.answer)
            button.clicked.connect(lambda _=False, answer=answer: self.answered.emit(answer))

    def _box(self, words: dict[str, str]) -> QComboBox:
        box = text.named(QComboBox(placeholderText="Choose the spelling that is right"), self.question.text)
        box.setMinimumWidth(1)
        for answer, line in words.items():
            box.addItem(line, answer)
        box.setCurrentIndex(box.findData(self.question.answer))
        box.activated.connect(lambda: self.answered.emit(box.currentData()))
        return box

    def _settle(self, answer: str) -> None:
        self.question = replace(self.question, answer=answer)
        restyle(self, "")
