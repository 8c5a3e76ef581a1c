"""The date type and its errors, national reforms, and other calendars."""

from core.calendars.dates import (
    LONGEST_MONTHS,
    MAX_YEAR,
    MIN_YEAR,
    MONTH_NAMES,
    WEEKDAYS,
    Calendar,
    Date,
    DateError,
    ErrorCode,
    Weekday,
    add_months,
    days_in_month,
    is_leap,
    year_name,
)

__all__ = [
    "LONGEST_MONTHS",
    "MAX_YEAR",
    "MIN_YEAR",
    "MONTH_NAMES",
    "WEEKDAYS",
    "Calendar",
    "Date",
    "DateError",
    "ErrorCode",
    "Weekday",
    "add_months",
    "days_in_month",
    "is_leap",
    "year_name",
]
