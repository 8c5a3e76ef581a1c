"""Dates in other calendars and eras, and the double dates of old records."""

from core.calendars import Calendar, Date, DateError
from core.calendars.other import CALENDARS, ERAS
from core.days.expressions import Converted, Either, Fixed
from core.days.rules import InOtherCalendar, MonthDay
from core.locales import code_of
from core.locales.messages import _
from core.reading.grammar.parts import Day, Year, annual, era_year
from core.reading.grammar.patterns import Span, row
from core.reading.grammar.phrase import Phrase
from core.reading.words.lexicon import language, language_codes
from core.reading.words.meanings import senses

_GREGORIAN_YEARS = range(1900, 2201)  # no year of these calendars, so "1 Ramadan 2027" is ours
_LAST_DOUBLE_YEAR = 1927


@row(
    "Year",
    "reign number|ordinal +year.post?",
    "number year.post? +reign",
    example=("令和6年3月15日", "2024-03-15"),
)
def year_of_an_era(span: Span, reign: str, number: int) -> Year | None:
    """A letter counts only as a capital: R6, 2567 BE."""
    if span.is_weak:
        index = span.start if span.words[0].means("reign") else span.end - 1
        if not span.line.typed(index, index + 1).isupper():
            return None
    if span.words[0].number is not None and reign != "buddhist":
        return None
    if len(span.words[0].text) == 1 and span.words[1].gap:
        return None
    return era_year(ERAS[reign], number, span.start)


@row("Date", "Year month=number day=number", example=("R6.3.15", "2024-03-15"))
def era_in_figures(span: Span, year: Year, month: int, day: int) -> Phrase | None:
    is_date = span.words[-1].is_tight and span.words[-1].gap == span.words[-2].gap
    return annual([MonthDay(month, day)], year) if year.era and is_date else None


def _is_own_month(span: Span) -> bool:
    """Whether the name is a Gregorian month in the user's language."""
    code = code_of(span.line.context.locale)
    phrases = language(code).phrases if code in language_codes() else {}
    return any(
        "month" in sense.meanings
        for word in span.words
        for sense in senses(phrases.get(word.text, ""))
    )


@row(
    "Date",
    "tag? @Day name=other-month year=number? +mark=other-era?",
    "name=other-month Day year=number? +mark=other-era?",
    "year=number name=other-month Day",
    example=("15 Nisan 5784", "2024-04-23"),
)
def other_calendar(span: Span, day: Day, name: str, year: int | None = None) -> Phrase | None:
    """A name with another life needs a year that fits: 15 Nisan 1984 is Turkish for 15 April."""
    key, _, month = name.partition(":")
    calendar, months = CALENDARS[key], list(map(int, month.split("+")))
    if year is None or (year in _GREGORIAN_YEARS and not span.words[-1].means("other-era")):
        if span.is_weak:
            return None
        rule = InOtherCalendar(calendar, months[0], day.number, is_quoted=True)
        return annual([rule], Year(year, True) if year else None)
    if (year < 1000 and not span.words[-1].means("other-era")) or (
        span.is_weak and (year not in calendar.years or _is_own_month(span))
    ):
        return None
    return Phrase(Converted(calendar, year, months, day.number), is_complete=True)


@row("Year", "first=number second=number", example=("14 February 1688/9", "1689-02-14"))
def double_year(span: Span, first: int, second: int) -> Year | None:
    """Where the year began on 25 March, the weeks before it belonged to two."""
    early, late = span.words[0], span.words[-1]
    is_next = late.digits and str(first + 1).endswith(f"{second:0{late.digits}}")
    if early.digits != 4 or late.gap != "/" or not is_next or first > _LAST_DOUBLE_YEAR:
        return None
    if span.following.gap == "/":
        return None
    note = _("A double year: {year} as we count, in the Julian calendar.", year=first + 1)
    return Year(first + 1, True, span.start, note, is_double=True)


@row(
    "Date",
    "old=Day new=Day month Year",
    "month old=Day new=Day Year",
    "old=Day old_month=month new=Day month Year",
    example=("11/22 February 1732", "1732-02-11"),
)
def double_day(
    span: Span, old: Day, new: Day, month: int, year: Year, old_month: int | None = None
) -> Phrase | None:
    if span.line.words[new.start].separator != "/" or not year.is_plain or year.era:
        return None
    try:
        gregorian = Date(year.value, month, new.number)
    except DateError:
        return None
    julian = gregorian.in_calendar(Calendar.JULIAN)
    if (julian.month, julian.day) != (old_month or month, old.number):
        return None
    note = _("One day, in the Julian and the Gregorian calendar.")
    return Phrase(Either([Fixed(julian), Fixed(gregorian)]), (note,), is_complete=True)
