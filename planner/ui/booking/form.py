"""What the customer asks for."""

from dataclasses import replace
from datetime import date
from itertools import pairwise

from PySide6.QtCore import QDate, QEvent, QObject, QSignalBlocker, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QFormLayout, QWidget

from planner.domain import templates, wording
from planner.domain.booking import substitutes
from planner.domain.booking.orders import Order, last_order
from planner.domain.booking.request import Question
from planner.domain.booking.views import DayPart
from planner.domain.booking.wording import QUESTIONS
from planner.domain.copying import adopted, with_copy
from planner.domain.model import Job, Kind
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require_times
from planner.domain.spans import DAY, WEEK, Minute, Span, merge
from planner.ui import text
from planner.ui.booking.work_rows import WorkRows
from planner.ui.document import Document
from planner.ui.recording.fields import Choice, Field, Moment, Text

_NONE = "None", None
_WITH_PICK_UP = Question.FITS, Question.DAYS
_ARRIVAL = {Question.WAITER: "Here from", Question.LARGE: "First day"}


class RequestForm(QWidget):
    changed = Signal()  # anything but the name, on which no answer depends

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._plan = document, document.plan
        self._offered: dict[Choice, object] = {}
        self.name, self.like, self.rows = Text("Name or number plate"), Choice([_NONE], letters=8), WorkRows()
        self.question = Choice(((words, question) for question, words in QUESTIONS.items()), letters=8)
        self.release, self.due = Moment(self._plan.clock), Moment(self._plan.clock)
        self.substitute, self._contents = Choice([_NONE], letters=8), text.label(role="muted", wrap=True)
        self._arrival = text.label("Drop-off")
        self._first_day = self.release.day.date()
        self._lay_out()
        for field in (self.like, self.rows, self.question, self.release, self.due, self.substitute):
            field.changed.connect(self._edited)
        self.release.day.dateChanged.connect(self._carry_pick_up)
        self.name.box.installEventFilter(self)
        self.setFocusProxy(self.name.box)
        self.start_afresh()

    def start_afresh(self) -> None:
        """For the next customer, over the next working day or what is left of this one."""
        self.follow_plan()
        with QSignalBlocker(self):
            self.name.box.setText("")
            self.rows.clear()
            self.like.set(None)
            self.substitute.set(None)
        self.ask_between(_working_day(self._plan))

    def follow_plan(self) -> None:
        self._plan = plan = self._document.plan
        self.release.clock = self.due.clock = plan.clock
        likes = [(template.label, (True, template.id)) for template in plan.templates]
        likes = likes or [(f"As on {job.label}", (False, job.id)) for job in plan.jobs if job.tasks]
        classes = [(category, category) for category in substitutes.classes(plan)]
        with QSignalBlocker(self):
            for choice, options in ((self.like, likes), (self.substitute, classes)):
                if self._offered.get(choice) != options:
                    choice.offer([_NONE, *options], choice.value())
                    self._offered[choice] = options
            self.rows.follow(plan)
            self._edited()

    def ask_between(self, span: Span) -> None:
        with QSignalBlocker(self):
            self.release.set(span[0])
            self.due.set(span[1])
        self.question.set(Question.FITS)

    def ask_instead(self, drop_off: Minute, start: Minute, end: Minute) -> None:
        """For work from `start` to `end`: a customer who waits comes then, and any other picks up afterwards."""
        if self.question.value() is Question.WAITER:
            self.release.set(start)
        else:
            self.ask_between((drop_off, end))

    def move_to(self, day: date) -> None:
        self.release.day.setDate(QDate(day.year, day.month, day.day))

    def suggest(self, day: date, skill: str, part: DayPart) -> None:
        """A part of the day gives the times, and the skill begins a request that has no work yet."""
        self.move_to(day)
        if part is not DayPart.WHOLE and (shifts := _shifts(self._plan, *part.on(self._plan, day))):
            self.release.set(shifts[0][0])
            self.due.set(shifts[-1][1])
        if self.like.value() is None and not any(row.skill.value() for row in self.rows.rows):
            self.rows.rows[0].skill.set(skill)

    def order(self) -> Order:
        """Raises `RefusedError` for a field that cannot be read. A job with no tasks has yet to be typed."""
        plan, question = self._plan, self.question.value()
        start = plan.clock.at(self.release.day.value())
        release = start if question is Question.LARGE else _read(self.release, self._arrival.text())
        due = _read(self.due, "Pick-up") if question in _WITH_PICK_UP else None
        require_times(release=release, due=due)
        blank = replace(plan, jobs=(Job("booking"),), links=(), schedule={})
        if model := self._model():
            source, job = model
            fresh = replace(job, id="booking", tasks=(), repeat=None, booking=None, decision=None)
            blank = with_copy(blank, source, job.id, fresh)
        order = last_order(blank)
        tasks = (*order.job.tasks, *adopted(blank, order.job, self.rows.value()))
        job = replace(order.job, name=self.name.value().strip() or "this job", release=release, due=due, tasks=tasks)
        return replace(order, job=job, substitute=self.substitute.value(), waiting=question is Question.WAITER)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """With no name typed, as after booking, Undo is the plan's."""
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        keys = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo
        return self.name.blank and any(map(event.matches, keys))

    def _model(self) -> tuple[Plan, Job] | None:
        """The job whose work is copied, and the plan that has its links."""
        if self.like.value() is None:
            return None
        is_template, key = self.like.value()
        source = templates.opened(self._plan, key) if is_template else self._plan
        return source, source.job[key]

    def _lay_out(self) -> None:
        self._form = form = QFormLayout(self)
        form.setContentsMargins(10, 10, 10, 4)
        form.setVerticalSpacing(5)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.release.name_as("Drop-off")
        self.question.name_as("Question")
        for caption, field in (("Customer", self.name), ("Template", self.like)):
            field.name_as(caption)
            form.addRow(caption, field)
        for wide in (self._contents, self.rows, self.question):
            form.addRow(wide)
        form.addRow(self._arrival, self.release)
        for caption, other in (("Pick-up", self.due), ("Substitute", self.substitute)):
            other.name_as(caption)
            form.addRow(caption, other)
        times = [part for moment in (self.release, self.due) for part in (moment.day, moment.time, moment.which)]
        entries = [self.name.box, self.like.box, *self.rows.entries, self.question.box, *times, self.substitute.box]
        for first, second in pairwise(entries):
            self.setTabOrder(first, second)

    def _carry_pick_up(self, day: QDate) -> None:
        """The pick-up keeps its distance in days."""
        days, self._first_day = self._first_day.daysTo(day), day
        self.due.day.setDate(self.due.day.date().addDays(days))

    def _edited(self) -> None:
        question, model = self.question.value(), self._model()
        self._arrival.setText(_ARRIVAL.get(question, "Drop-off"))
        self.release.time.setVisible(question is not Question.LARGE)
        tasks = (wording.task_label(model[0], task.id) for task in model[1].tasks) if model else ()
        self._contents.setText(wording.listed(tasks, 4))
        self._form.setRowVisible(self._contents, model is not None)
        self._form.setRowVisible(self.due, question in _WITH_PICK_UP)
        self._form.setRowVisible(self.substitute, bool(self._plan.substitutes))
        self.changed.emit()


def _read(field: Field, caption: str) -> Minute:
    try:
        minute: Minute = field.value()
    except RefusedError as refusal:
        raise RefusedError(f"{caption}: {refusal}") from None
    return minute


def _shifts(plan: Plan, start: Minute, end: Minute) -> list[Span]:
    """When any mechanic is at work, from now on."""
    mechanics = [resource for resource in plan.resources if resource.kind is Kind.MECHANIC]
    return merge(span for one in mechanics for span in plan.available(one, max(start, plan.now), end))


def _working_day(plan: Plan) -> Span:
    shifts = _shifts(plan, plan.now, plan.now + WEEK)
    start = min((first for first, _ in shifts), default=plan.now)
    midnight = plan.clock.at(plan.clock.local(start).date(), DAY)
    return start, min(max((last for first, last in shifts if first < midnight), default=midnight), start + DAY)
