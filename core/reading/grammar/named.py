"""Dates with the month as a name or a Roman numeral, and days known by name."""

from core.calendars import Weekday
from core.days.amounts import DAY, Amount, Which
from core.days.expressions import Annual, Fixed
from core.days.rules import MonthDay, Nth
from core.locales.messages import _
from core.reading.grammar.parts import Day, Month, Year, annual, completes_date, in_double_year
from core.reading.grammar.patterns import Span, row
from core.reading.grammar.phrase import Phrase
from core.reading.grammar.written import month_and_day


def written_date(
    span: Span, day: Day, month: int, year: Year | None, *, year_first: bool = False
) -> Phrase:
    words = span.words
    index = 0
    while words[index].meanings.get("month", words[index].meanings.get("roman")) != month:
        index += 1
    name, is_day_first = (words[index].text, month), day.start < span.start + index
    first, second = (day.number, name) if is_day_first else (name, day.number)
    read = month_and_day(first, second, year.value if year else None, year_first=year_first)
    # "Twenty" alone is weak evidence of a day; "5th of" and a capital show that "may" is a month.
    if not (day.is_figure or day.is_marked):
        span.is_weak = True
    elif span.is_weak and not words[index].note:
        place = span.start + index
        is_capitalised = place > 0 and span.line.typed(place, place + 1).istitle()
        is_marked = day.is_marked and day.is_figure
        span.is_weak = not (is_capitalised or is_marked or words[index - 1].means("of"))
    return annual([MonthDay(*read or (month, day.number))], year)


@row(
    "Date",
    "Day month @during? @Year?",
    "month Day @during? @Year?",
    example=("July 20th, 1969", "1969-07-20"),
)
def day_and_month(
    span: Span, day: Day, month: int, year: Year | None = None, during: bool = False
) -> Phrase | None:
    if year is None:
        return None if during else written_date(span, day, month, None)
    is_clear = year.is_plain or day.is_figure or day.is_marked  # "May twenty twenty" is a month
    if not is_clear or not completes_date(span, year):
        return None
    phrase = written_date(span, day, month, year)
    return in_double_year(phrase) if year.is_double else phrase


@row("Date", "era Day month number", example=("MÖ 15 Mart 44", "-0043-03-15"))
def era_first(span: Span, era: int, day: Day, month: int, number: int) -> Phrase | None:
    if "era-first" not in span.line.language.traits or not number:
        return None
    return written_date(span, day, month, Year(number if era > 0 else 1 - number, True))


@row(
    "Date",
    "Year upon? month Day",
    "Year upon? Day month",
    example=("1969. július 20.", "1969-07-20"),
)
def year_first(span: Span, year: Year, month: int, day: Day) -> Phrase | None:
    """In "room 1204, March 5" the first number is no year."""
    line, first, second = span.line, *span.words[:2]
    is_bare = first.digits == 4 and second.gap == ", "
    is_announced = span.start <= line.subject[0] or line.words[span.start - 1].means("on", "during")
    if not year.is_plain or (is_bare and not is_announced):
        return None
    return written_date(span, day, month, year, year_first=True)


@row("Date", "Day roman Year", example=("20 VII 1969", "1969-07-20"))
def roman_month(span: Span, day: Day, roman: int, year: Year) -> Phrase | None:
    name = span.words[1]
    is_a_word = len(name.text) == 1 and name.gap == " "
    if is_a_word and span.line.typed(span.start + 1, span.start + 2).islower():
        return None
    is_clear = day.is_figure and name.means("roman") and (year.is_plain or span.is_whole)
    return written_date(span, day, roman, year) if is_clear else None


@row(
    "Date",
    "country|nation? holiday during? Year?",
    "holiday during? country during? Year?",
    "Year country|nation? holiday",
    example=("Easter 2027", "2027-03-28"),
)
def named_day(span: Span, holiday: str, year: Year | None = None) -> Phrase | None:
    from core.days.holidays import (
        Holiday,
        varies,  # on first use, for a quick start
    )

    if span.words[-1].means("during"):
        return None
    if year and not (completes_date(span, year) if year.start > span.start else year.is_plain):
        return None
    # An unknown word may make it another people's: Tamil New Year.
    line, before = span.line, span.start - 1
    if (
        varies(holiday)
        and span.start
        and span.words[0].gap == " "
        and not line.words[before].meanings
    ):
        if "capitals-are-names" in line.language.traits:
            return None
    return annual([Holiday(holiday, line.language.code)], year)


@row("Date", "famous", example=("the moon landing", "1969-07-20"))
def famous_event(span: Span, famous: str) -> Phrase:
    from core.days.famous import EVENTS

    date, event = next(each for each in EVENTS.items() if each[0].isoformat() == famous)
    return Phrase(Fixed(date), (_("Taken as: {event}.", event=_(event)),), is_complete=True)


@row(
    "Date",
    "which +Date",
    "Date +which=which.post",
    example=("last Christmas", "2025-12-25"),
)
def next_or_last(span: Span, which: Which, date: Phrase) -> Phrase | None:
    expression = date.expression
    if not isinstance(expression, Annual) or expression.year is not None or expression.which:
        return None
    return date._replace(expression=Annual(expression.rules, which=which))


def _nth(position: int, weekday: Weekday | None, season: Month) -> Phrase:
    return annual([Nth(position, weekday, season.number)], season.year, which=season.which)


@row(
    "Date",
    "Position +weekday|unit during? Season",
    "weekday|unit position=Position|final.post during? Season",
    "Season during|on.post? Position weekday|unit",
    example=("last Monday in May 2027", "2027-05-31"),
)
def nth_in_season(
    span: Span, position: int, weekday: Weekday | Amount, season: Month
) -> Phrase | None:
    if isinstance(weekday, Amount):
        if weekday != DAY:
            return None
        if season.number and position > 0:
            return annual([MonthDay(season.number, position)], season.year, which=season.which)
        return _nth(position, None, season)
    # "Friday 5th May" has the same parts as Indonesian's "Jumat kelima Mei".
    may_follow = "position-last" in span.line.language.traits or position < 0
    is_a_date = span.words[0].means("weekday") and not span.words[0].number and not may_follow
    has_own_day = span.following.digits in (1, 2) and span.line.joins(span.end)
    is_apart = "," in span.words[-1].gap and span.words[-1].means("weekday")
    if is_a_date or is_apart or (has_own_day and span.words[-1].means("month")):
        return None
    return _nth(position, weekday, season)


@row(
    "Date",
    "month Position +weekday Year",
    example=("toukokuun toinen sunnuntai 2028", "2028-05-14"),
)
def nth_before_year(
    span: Span, month: int, position: int, weekday: Weekday, year: Year
) -> Phrase | None:
    return (
        _nth(position, weekday, Month(month, year))
        if year.is_plain and not span.words[1].digits
        else None
    )


@row("Date", "Position Season +weekday", example=("paskutinį sausio penktadienį", "2027-01-29"))
def nth_around_season(span: Span, position: int, season: Month, weekday: Weekday) -> Phrase | None:
    """Elsewhere "3rd May Friday" is a date and its weekday."""
    is_native = "position-apart" in span.line.language.traits
    return _nth(position, weekday, season) if is_native else None


@row("Date", "unit +number during? Year", example=("day 100 of 2027", "2027-04-10"))
def day_of_year(span: Span, unit: Amount, number: int, year: Year) -> Phrase | None:
    is_clear = unit == DAY and year.is_plain and number and span.words[2].means("of", "during")
    return annual([Nth(number, None, None)], year) if is_clear else None


@row("Date", "edge Season", "Season edge", example=("end of next month", "2027-01-31"))
def start_or_end(span: Span, edge: int, season: Month) -> Phrase | None:
    if span.words[0].means("edge") and span.following.digits in (1, 2):
        return None  # "start May 5"
    return _nth(edge, None, season)
