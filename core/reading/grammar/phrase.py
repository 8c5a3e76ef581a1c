"""What the rows of a date build."""

from typing import NamedTuple

from core.calendars import Calendar, Weekday
from core.calendars.reforms import Reform
from core.days.expressions import Expression


class Phrase(NamedTuple):
    """What some words say about a date."""

    expression: Expression
    notes: tuple[str, ...] = ()
    claimed: Weekday | None = None  # a weekday written beside the date
    rule: Calendar | Reform | None = None
    is_complete: bool = False  # has a year that nothing nearby could change
