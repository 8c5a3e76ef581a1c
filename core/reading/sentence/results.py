"""What the reader returns."""

from typing import NamedTuple

from core.calendars import Date, DateError
from core.days.context import Reading

MAX_DATES = 10


class FoundDate(NamedTuple):
    """One stretch of the text, with each day it can mean and what was assumed."""

    text: str
    readings: list[Reading]
    notes: list[str]
    used_zone: bool  # whether another time zone could have given another day
    country: str | None = None  # the code of the one whose calendar applied
    counted_from: tuple[Date, ...] = ()  # the written date of "3 weeks after 5 May 2020"


class Result(NamedTuple):
    dates: list[FoundDate]
    problems: list[DateError]  # other stretches, which look like dates but were refused
    truncated: bool  # there were more than MAX_DATES
