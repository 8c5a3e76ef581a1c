"""Stretches that a question can be about: a week, a month, a quarter, a year, a decade."""

import datetime as dt
from contextlib import suppress
from typing import NamedTuple

from core.calendars import Date, add_months
from core.days.amounts import WEEK, Amount, Which
from core.days.scope import Scope, check_year
from core.methods import weekday_of
from core.reading.grammar.months import MonthOrYear
from core.reading.grammar.parts import Period
from core.reading.grammar.patterns import row
from core.reading.grammar.span import Span
from core.reading.grammar.years import Year, two_digit_year


class Week(NamedTuple):
    ahead: int  # of this one
    is_numbered: bool = False


class Decade(NamedTuple):
    first: int
    last: int  # a century, for "the 1900s"


class Quarter(NamedTuple):
    year: int
    number: int

    @classmethod
    def of(cls, date: Date, ahead: int = 0) -> "Quarter":
        year, month = add_months(date.year, date.month, 3 * ahead)
        return cls(year, (month + 2) // 3)


Stretch = MonthOrYear | Week | Quarter | Decade


@row("Stretch", "within=MonthOrYear", example=("what day is the 4th next month", "2027-01-04"))
def month_or_year(span: Span, within: MonthOrYear) -> MonthOrYear:
    return within


@row("Stretch", "Period", "unit", example=("how many days next week", "2026-12-28"))
def week(span: Span, period: Period | None = None, unit: Amount | None = None) -> Week | None:
    if period and period.unit == WEEK:
        return Week(period.ahead)
    return Week(0) if unit == WEEK else None


@row("Stretch", "unit +number during? Year?", example=("what dates are week 9", "2027-03-01"))
def numbered_week(span: Span, unit: Amount, number: int, year: Year | None = None) -> Week | None:
    """An ISO week. Without its year, it is the next that has not ended."""
    today = span.line.context.today
    is_a_code = len(span.words[0].text) == 1 and not span.words[0].is_spaceless  # a W2 form
    if unit != WEEK or is_a_code or span.preceding.means("number"):
        return None
    if year and not year.is_unmistakable:
        return None
    for value in [year.value] if year else [today.year, today.year + 1]:
        with suppress(ValueError):
            monday = Date.of(dt.date.fromisocalendar(value, number, 1))
            ahead = (monday.day_number - today.day_number + 6) // 7
            if year or ahead >= 0:
                return Week(ahead, is_numbered=True)
    return None


@row(
    "Stretch", "number +tens", example=("which years in the 80s was 4 July a Monday", "1983-07-04")
)
def decade(span: Span, number: int) -> Decade | None:
    if number % 10 or span.words[0].digits not in (2, 4):
        return None
    first = number if number >= 1000 else two_digit_year(span, number).value
    is_century = first % 100 == 0 and first < 2000
    return Decade(first, first + 99 if is_century else first + 9)


@row(
    "Stretch",
    "place=Position|which? quarter during? Year?",
    example=("how many days in Q1", "2027-01-01"),
)
def quarter(
    span: Span, quarter: int | bool, place: int | Which = Which.THIS, year: Year | None = None
) -> Quarter | None:
    """Of the calendar year. Without its year, it is the next that has not ended."""
    today = span.line.context.today
    number = place if quarter is True else quarter
    if isinstance(number, Which):
        return None if year else Quarter.of(today, number.step)
    if not 1 <= number <= 4 or (year and not year.is_unmistakable):
        return None
    if year:
        return Quarter(year.value, number)
    has_ended = number < Quarter.of(today).number
    return Quarter(today.year + 1 if has_ended else today.year, number)


def year_of(within: MonthOrYear, scope: Scope) -> int:
    """A month without its year is this one or the next to come; in the past tense, the last."""
    if within.year:
        if within.year.error:
            raise within.year.error
        scope.note(within.year.note)
        return within.year.value
    today = scope.today()
    step = within.which.step if within.which else scope.tense or 1
    months_away = ((within.number or 0) - today.month) * step
    is_this_year = months_away > 0 or (months_away == 0 and within.which is None) or step == 0
    return today.year if is_this_year else today.year + step


def days_of(stretch: Stretch, scope: Scope) -> list[Date]:
    """Every day of it, as the place lived it."""
    if isinstance(stretch, Week):
        today = scope.today()
        monday = today.plus_days(7 * stretch.ahead - weekday_of(today).days_since_monday)
        check_year(monday.year)
        check_year(monday.plus_days(6).year)
        return [monday.plus_days(number) for number in range(7)]
    if isinstance(stretch, Quarter):
        months = range(3 * stretch.number - 2, 3 * stretch.number + 1)
        return [day for month in months for day in scope.spans(stretch.year, month)[0]]
    if isinstance(stretch, Decade):
        years = range(stretch.first, stretch.last + 1)
        return [day for year in years for day in scope.spans(year, None)[0]]
    return scope.spans(year_of(stretch, scope), stretch.number)[0]


def years_of(stretch: Stretch, scope: Scope) -> range | None:
    """None unless it is made of whole years."""
    if isinstance(stretch, Decade):
        return range(stretch.first, stretch.last + 1)
    if isinstance(stretch, MonthOrYear) and stretch.number is None:
        year = year_of(stretch, scope)
        check_year(year)
        return range(year, year + 1)
    return None
