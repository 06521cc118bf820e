"""The user's way of writing dates and times, put in the domain's terms."""

import re

from PySide6.QtCore import QLocale

from planner.domain.dates import DateStyle

_SHORT = QLocale.FormatType.ShortFormat


def date_style(locale: QLocale) -> DateStyle:
    """Qt has no pattern for a day and a month's name alone, so their order and marks come from the long one."""
    pattern = re.sub(r"'[^']*'|d{3,}", "", locale.dateFormat(QLocale.FormatType.LongFormat))
    day_at, month_at, year_at = (pattern.find(letter) for letter in "dMy")
    day = "{day}." if "d." in pattern else "{day}日" if "d日" in pattern else "{day}"
    short = f"{{month}} {day}" if month_at < day_at else f"{day} {{month}}"
    comma = "," if re.search(r", *y", pattern) else ""
    twelve_hours = "a" in re.sub(r"'[^']*'", "", locale.timeFormat(_SHORT)).lower()
    return DateStyle(
        weekdays=tuple(locale.dayName(number, _SHORT) for number in range(1, 8)),
        months=tuple(locale.monthName(number, _SHORT) for number in range(1, 13)),
        without_year=short,
        with_year=f"{{year}} {short}" if year_at < day_at else f"{short}{comma} {{year}}",
        half_days=(locale.amText(), locale.pmText()) if twelve_hours else None,
    )
