"""Sakamoto's method: a table of month offsets and a count of leap days."""

from typing import NamedTuple

from core.calendars import Calendar, Date, Weekday
from core.locales.messages import _
from core.methods.working import Step, Term, letters, operand, preparation, sum_steps

_MONTH_OFFSETS = (0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4)


class Sakamoto(NamedTuple):
    asked: Date
    date: Date
    terms: tuple[int, ...]
    weekday: Weekday

    @property
    def formula(self) -> str:
        return "(y + ⌊y/4⌋ − ⌊y/100⌋ + ⌊y/400⌋ + t + d) mod 7"

    def steps(self) -> list[Step]:
        year, fourths, hundredths, four_hundredths, offset, day = self.terms
        terms = [
            Term(year, "y", _("years, 1 each")),
            Term(fourths, "⌊y/4⌋", _("leap days"), f"⌊{operand(year)}/4⌋"),
            Term(hundredths, "⌊y/100⌋", _("none in 00 years"), f"⌊{operand(year)}/100⌋"),
            Term(four_hundredths, "⌊y/400⌋", _("leap centuries"), f"⌊{operand(year)}/400⌋"),
            Term(offset, "t", _("month's offset")),
            Term(day, "d", _("day of the month")),
        ]
        lines = letters(y=(_("Year"), year), t=(_("Month's offset"), offset), d=(_("Day"), day))
        aside = _("The offsets from January: {table}.", table=" ".join(map(str, _MONTH_OFFSETS)))
        if year != self.date.year:
            lines.insert(0, _("January and February count with the year before."))
        return [
            *preparation(self.asked, self.date),
            Step(_("Look up the month"), lines, aside),
            *sum_steps(terms, Weekday.SUNDAY),
        ]


def about() -> tuple[str, str, str]:
    return (
        _("Sakamoto's method"),
        _("Count how far all the years and leap days so far have shifted the weekday."),
        _(
            "A year is 52 weeks and 1 day, so each year since year 0 shifts the weekday by 1.\n"
            "Each leap day adds 1: every 4th year, but not every 100th, except every 400th.\n"
            "The table holds the shift of the months before this one.\n"
            "January and February count with the year before, as their year's leap day is still "
            "to come."
        ),
    )


def sakamoto(asked: Date) -> Sakamoto:
    date = asked.in_calendar(Calendar.GREGORIAN)
    year = date.year - 1 if date.month < 3 else date.year
    terms = (year, year // 4, -(year // 100), year // 400, _MONTH_OFFSETS[date.month - 1], date.day)
    return Sakamoto(asked, date, terms, Weekday.SUNDAY.plus(sum(terms)))
