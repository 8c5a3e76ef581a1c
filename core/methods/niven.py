"""The formula of Niven, Zuckerman and Montgomery, which leaves the year unshifted."""

from typing import NamedTuple

from core.calendars import Calendar, Date, Weekday, is_leap
from core.locales.messages import _
from core.methods.working import Step, Term, letters, operand, preparation, sum_steps


class Niven(NamedTuple):
    asked: Date
    date: Date
    month: int
    century: int
    leap: int
    terms: tuple[int, ...]
    weekday: Weekday

    @property
    def formula(self) -> str:
        return "d = (N + ⌊2.6M − 0.2⌋ + Y + ⌊Y/4⌋ + ⌊C/4⌋ − 2C − (1 + L)⌊M/11⌋) mod 7"

    def steps(self) -> list[Step]:
        day, month_term, years, leap_days, correction, drift, winter = self.terms
        century, month = operand(self.century), self.month
        terms = [
            Term(day, "N", _("day of the month")),
            Term(month_term, "⌊2.6M − 0.2⌋", _("month's offset"), f"⌊2.6 × {month} − 0.2⌋"),
            Term(years, "Y", _("years, 1 each")),
            Term(leap_days, "⌊Y/4⌋", _("leap days"), f"⌊{years}/4⌋"),
            Term(correction, "⌊C/4⌋", _("leap centuries"), f"⌊{century}/4⌋"),
            Term(drift, "2C", _("centuries, −2 each"), f"2 × {century}"),
            Term(winter, "(1 + L)⌊M/11⌋", _("before March"), f"(1 + {self.leap}) × ⌊{month}/11⌋"),
        ]
        aside = _("Months count from March, which is 1.")
        parts = letters(
            N=(_("Day"), day),
            M=(_("Month"), month),
            Y=(_("Year in its century"), years),
            C=(_("Century"), self.century),
            L=(_("1 in a leap year"), self.leap),
        )
        return [
            *preparation(self.asked, self.date),
            Step(_("Split the date"), parts, aside),
            *sum_steps(terms, Weekday.SUNDAY),
        ]


def about() -> tuple[str, str, str]:
    return (
        _("Niven's formula"),
        _("Each part of a date shifts the weekday by some days. Add them up."),
        _(
            "A year is 52 weeks and 1 day, so each year shifts the weekday by 1, and each leap day "
            "by 1 more.\n"
            "A century shifts it back by 2, and every fourth century has an extra leap day.\n"
            "From March, a month runs 2.6 days over four weeks on average.\n"
            "Unlike Zeller's, this formula by Niven, Zuckerman and Montgomery keeps January and "
            "February in their own year, and corrects for that at the end."
        ),
    )


def niven(asked: Date) -> Niven:
    date = asked.in_calendar(Calendar.GREGORIAN)
    month = (date.month - 3) % 12 + 1
    century, last_two = divmod(date.year, 100)
    leap = 1 if is_leap(date.year) else 0  # the formula's L
    terms = (
        date.day,
        (26 * month - 2) // 10,  # ⌊2.6M − 0.2⌋ without floating point
        last_two,
        last_two // 4,
        century // 4,
        -2 * century,
        -(1 + leap) * (month // 11),
    )
    return Niven(asked, date, month, century, leap, terms, Weekday.SUNDAY.plus(sum(terms)))
