"""Sakamoto's method: a table of month offsets and a count of leap days."""

from typing import NamedTuple

from core.calendars import Calendar, Date, Weekday
from core.locales.messages import _
from core.methods.working import Step, Term, operand, preparation, signed, sum_steps

_MONTH_OFFSETS = (0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4)


class Sakamoto(NamedTuple):
    asked: Date
    date: Date
    terms: tuple[int, ...]
    weekday: Weekday

    def steps(self) -> list[Step]:
        year, fourths, hundredths, four_hundredths, offset, day = self.terms

        def share(by: int, part: int) -> str:
            return f"⌊{operand(year)} / {by}⌋ = {signed(part)}"

        terms = [
            Term(year, _("years, 1 each")),
            Term(fourths, _("leap days"), share(4, fourths)),
            Term(hundredths, _("none in 00 years"), share(100, -hundredths)),
            Term(four_hundredths, _("400-year leaps"), share(400, four_hundredths)),
            Term(offset, _("month's offset")),
            Term(day, _("day of the month")),
        ]
        lines = [
            _("Year **{year}**, month's offset **{offset}**", year=signed(year), offset=offset)
        ]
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
