"""Values as people and spreadsheets write them. What could mean two things is refused, with a sentence."""

from planner.domain.typed.amounts import duration, duration_text, number, number_text, whole
from planner.domain.typed.dates import (
    ClockChangeError,
    DateOrderError,
    day,
    day_text,
    minutes_showing,
    moment,
    moment_text,
    puts_day_first,
    time_of_day,
    time_text,
)
from planner.domain.typed.words import choice, flag, folded, listed, unaccented, weekday, weekdays, weekdays_text

__all__ = [
    "ClockChangeError",
    "DateOrderError",
    "choice",
    "day",
    "day_text",
    "duration",
    "duration_text",
    "flag",
    "folded",
    "listed",
    "minutes_showing",
    "moment",
    "moment_text",
    "number",
    "number_text",
    "puts_day_first",
    "time_of_day",
    "time_text",
    "unaccented",
    "weekday",
    "weekdays",
    "weekdays_text",
    "whole",
]
