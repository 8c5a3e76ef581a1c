"""dateutil says which part of a written date is the day, the month and the year.

Alone it is unsafe, so it gets only the stretch, with hyphens for its separators and its year in
full, and its answer stands only if it accounts for every part.
"""

import datetime as dt
from functools import lru_cache

from dateutil.parser import isoparse, parser, parserinfo

from core.calendars import MONTH_NAMES

_LEAP_YEAR = 2000
_DEFAULT = dt.datetime(_LEAP_YEAR, 1, 1)  # noqa: DTZ001  (else it would fill gaps from today)


class _OneMonth(parserinfo):
    """Knows the month's name as it was typed, in whatever language, and no other word."""

    def __init__(self, name: str, number: int) -> None:
        super().__init__()
        self._name, self._number = name, number

    def month(self, name: str) -> int | None:
        return self._number if name == self._name else None

    def weekday(self, name: str) -> None:
        return None


def _whole(name: str, number: int) -> str:
    """Its lexer would split a name at a space, a figure or a vowel sign."""
    return name if name.isalpha() else MONTH_NAMES[number]


@lru_cache(maxsize=256)
def _parser(name: str, number: int) -> parser:
    return parser(_OneMonth(_whole(name, number), number))


def month_and_day(
    first: int | tuple[str, int],
    second: int | tuple[str, int],
    year: int | None = None,
    *,
    year_first: bool = False,
    day_first: bool = False,
) -> tuple[int, int] | None:
    """Of two figures, or a figure and a month's name with its number. None if there is no such day.

    >>> month_and_day(20, ("juillet", 7), 1969), month_and_day(7, 20, 1969, day_first=True)
    ((7, 20), (7, 20))
    """
    name, number = "", 0
    if isinstance(first, tuple):
        name, number = first
        parts, values = f"{_whole(*first)}-{second}", {number, second}
    elif isinstance(second, tuple):
        name, number = second
        parts, values = f"{first}-{_whole(*second)}", {first, number}
    else:
        parts, values = f"{first}-{second}", {first, second}
    # It has no eras or Julian leap days, and takes 0079 for 1979: a leap year stands in for those.
    if year is None or not 1000 <= year <= 9999 or 29 in values:
        year = _LEAP_YEAR
    stretch = f"{year}-{parts}" if year_first else f"{parts}-{year}"
    try:
        read = _parser(name, number).parse(
            stretch, _DEFAULT, ignoretz=True, dayfirst=day_first and not year_first
        )
    except (ValueError, ArithmeticError):
        return None
    is_all_used = read.year == year and {read.month, read.day} == values
    return (read.month, read.day) if is_all_used else None


def iso_month_and_day(year: int, month: int, day: int) -> tuple[int, int] | None:
    """For figures that begin with the year, which `parse` would swap under `dayfirst`."""
    try:
        read = isoparse(f"{year if 1 <= year <= 9999 else _LEAP_YEAR:04}-{month:02}-{day:02}")
    except ValueError:
        return None
    return read.month, read.day
