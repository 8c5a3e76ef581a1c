"""Zeller's congruence, in its Gregorian and Julian forms."""

from typing import NamedTuple

from core.calendars import Date, Weekday
from core.locales.messages import _
from core.methods.working import Step, Term, letters, operand, preparation, sum_steps


class Zeller(NamedTuple):
    date: Date
    month: int
    century: int
    last_two: int
    terms: tuple[int, ...]
    weekday: Weekday

    @property
    def formula(self) -> str:
        centuries = "5 − J" if self.date.is_julian else "⌊J/4⌋ − 2J"
        return f"h = (q + ⌊13(m + 1)/5⌋ + K + ⌊K/4⌋ + {centuries}) mod 7"

    def steps(self) -> list[Step]:
        day, month_term, years, leap_days, correction, drift = self.terms
        century = operand(self.century)
        centuries = [
            Term(correction, "⌊J/4⌋", _("leap centuries"), f"⌊{century}/4⌋"),
            Term(drift, "2J", _("centuries, −2 each"), f"2 × {century}"),
        ]
        if self.date.is_julian:
            centuries = [
                Term(correction, "5", _("Julian start")),
                Term(drift, "J", _("centuries, −1 each")),
            ]
        terms = [
            Term(day, "q", _("day of the month")),
            Term(month_term, "⌊13(m + 1)/5⌋", _("month's offset"), f"⌊13 × ({self.month} + 1)/5⌋"),
            Term(years, "K", _("years, 1 each")),
            Term(leap_days, "⌊K/4⌋", _("leap days"), f"⌊{years}/4⌋"),
            *centuries,
        ]
        parts = letters(
            q=(_("Day"), day),
            m=(_("Month"), self.month),
            K=(_("Year in its century"), years),
            J=(_("Century"), self.century),
        )
        aside = _("January and February are months 13 and 14 of the year before.")
        return [
            *preparation(self.date, self.date),
            Step(_("Split the date"), parts, aside if self.month > 12 else ""),
            *sum_steps(terms, Weekday.SATURDAY),
        ]


def about() -> tuple[str, str, str]:
    return (
        _("Zeller's congruence"),
        _("Each part of a date shifts the weekday by some days. Add them up."),
        _(
            "A year is 52 weeks and 1 day, so each year shifts the weekday by 1, and each leap day "
            "by 1 more.\n"
            "A century shifts it back by 2, and every fourth century has an extra leap day.\n"
            "From March, months run 3, 2, 3, 2, 3 days over four weeks: 13 days in 5 months. So "
            "the month's offset is 13 × (month + 1) / 5.\n"
            "Starting the year in March puts the leap day last, where it disturbs nothing."
        ),
    )


def zeller(date: Date) -> Zeller:
    year, month = (date.year - 1, date.month + 12) if date.month < 3 else (date.year, date.month)
    century, last_two = divmod(year, 100)
    century_terms = (5, -century) if date.is_julian else (century // 4, -2 * century)
    terms = (date.day, 13 * (month + 1) // 5, last_two, last_two // 4, *century_terms)
    return Zeller(date, month, century, last_two, terms, Weekday.SATURDAY.plus(sum(terms)))
