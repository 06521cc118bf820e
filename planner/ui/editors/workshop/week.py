"""A picture of a calendar's week."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from planner.domain import dates, typed
from planner.domain.calendars import Calendar
from planner.domain.setup.shifts import usual_week
from planner.domain.spans import DAY, HOUR, Span, clip, length
from planner.ui.theme import Theme

_ROW, _TOP, _LEFT, _RIGHT = 24, 24, 52, 100
_MIDDLE = Qt.AlignmentFlag.AlignCenter


class WeekPicture(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self.days: list[list[Span]] = []
        self.setFixedHeight(_TOP + 7 * _ROW + 6)
        self.setAccessibleName("The week of this calendar")

    def show_week(self, calendar: Calendar | None) -> None:
        week = usual_week(calendar.weekly if calendar else ())
        self.days = [clip([(a - day * DAY, b - day * DAY) for a, b in week], 0, DAY) for day in range(7)]
        spoken = (f"{dates.weekday_name(day)} {_hours(span)}" for day, spans in enumerate(self.days) for span in spans)
        self.setAccessibleDescription(", ".join(spoken))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self._theme
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            painter.setPen(QColor(theme.border))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
            for hour in range(0, 25, 3):
                x = self._x(hour * HOUR)
                painter.fillRect(QRectF(x, _TOP, 1, 7 * _ROW), QColor(theme.grid))
                painter.setPen(QColor(theme.muted))
                painter.drawText(QRectF(x - 40, 2, 80, _TOP - 2), _MIDDLE, typed.time_text(hour * HOUR))
            for day, spans in enumerate(self.days):
                self._paint_day(painter, day, spans)

    def _paint_day(self, painter: QPainter, day: int, spans: list[Span]) -> None:
        top = _TOP + day * _ROW
        painter.setPen(QColor(self._theme.muted))
        painter.drawText(QRectF(0, top, _LEFT, _ROW), _MIDDLE, dates.weekday_name(day))
        total = typed.duration_text(length(spans)) if spans else "closed"
        painter.drawText(QRectF(self._x(DAY), top, _RIGHT, _ROW), _MIDDLE, total)
        painter.setPen(QColor(self._theme.text))
        for span in spans:
            bar = QRectF(self._x(span[0]), top + 3, self._x(span[1]) - self._x(span[0]), _ROW - 6)
            painter.fillRect(bar, QColor(self._theme.load))
            if painter.fontMetrics().horizontalAdvance(_hours(span)) < bar.width():
                painter.drawText(bar, _MIDDLE, _hours(span))

    def _x(self, minute: int) -> int:
        return _LEFT + (self.width() - _LEFT - _RIGHT) * minute // DAY


def _hours(span: Span) -> str:
    return "–".join(map(typed.time_text, span))
