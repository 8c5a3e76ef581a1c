"""Dates in figures: 20/7/1969, 1969-07-20, 19690720, 1969-W29-7, 19.06., timestamps."""

from dateutil.parser import isoparse

from core.calendars import Date, DateError, ErrorCode, Weekday
from core.calendars.other import ERAS
from core.days.amounts import WEEK, YEAR, Amount
from core.days.context import Context, Order
from core.days.expressions import Either, Instant, Known, Refused
from core.days.rules import MonthDay, Nth, Rule
from core.locales import code_of
from core.locales.messages import _, later, quote
from core.reading.grammar.parts import (
    Period,
    Year,
    annual,
    era_year,
    in_double_year,
    is_buddhist,
    two_digit_year,
)
from core.reading.grammar.patterns import Span, row
from core.reading.grammar.phrase import Phrase
from core.reading.grammar.written import iso_month_and_day, month_and_day
from core.reading.words.tokens import TIME, Word

_SEPARATORS = frozenset(("", "/", "-", ".", "_", "\\", ",", ":"))
_YEAR_FIRST_LANGUAGES = ("ja", "ko", "zh", "hu", "lt", "sv")
_READ = {Order.DMY: later("Read day first."), Order.MDY: later("Read month first.")}
_ONLY_WAY = {
    Order.DMY: later("Read day first, the only way it works."),
    Order.MDY: later("Read month first, the only way it works."),
}
_YEAR_FIRST = later("Read year first.")


def _in_either_order(
    context: Context, first: int, second: int, year: Year | None, dotted: bool = False
) -> Phrase:
    """What two figures can mean as a day and a month."""
    order, value = context.order, year and year.value
    dmy = month_and_day(first, second, value, day_first=True)
    if dmy is None:  # impossible; pick the reading whose reason will make sense
        month_first = first <= 12 and (second > 12 or order is Order.MDY)
        return annual([MonthDay(first, second) if month_first else MonthDay(second, first)], year)
    mdy = (dmy[1], dmy[0]) if dmy[1] <= 12 else dmy
    if mdy == dmy:
        used = Order.DMY if first == dmy[1] else Order.MDY
        differs = (order or (Order.DMY if dotted else used)) is not used and first != second
        return annual([MonthDay(*dmy)], year, _(_ONLY_WAY[used]) if differs else "")
    if order is Order.MDY:
        return annual([MonthDay(*mdy)], year, _(_READ[order]))
    if order is Order.DMY or dotted:
        return annual([MonthDay(*dmy)], year, _(_READ[Order.DMY]))
    both: list[Rule] = [MonthDay(*dmy, Order.DMY), MonthDay(*mdy, Order.MDY)]
    return annual(both[::-1] if context.locale == "en-US" else both, year)


def _are_figures(words: list[Word], *most_digits: int) -> bool:
    if len(words) < len(most_digits):
        return False
    for index, most in enumerate(most_digits):
        word = words[index]
        if not 0 < word.digits <= most or (index and word.separator not in _SEPARATORS):
            return False
    return True


def _year_month_day(year: Year, month: int, day: int, *notes: str) -> Phrase:
    return annual(
        [MonthDay(*iso_month_and_day(year.value, month, day) or (month, day))], year, *notes
    )


@row("Date", "era? value=number month=number day=number era?", example=("1969/7/20", "1969-07-20"))
def year_month_day(span: Span, value: int, month: int, day: int, era: int = 0) -> Phrase | None:
    """Always in this order. With a minus sign the year is astronomical."""
    words = span.words[span.words[0].means("era") :]
    first = words[0]
    has_apostrophe = first.digits == 2 and first.gap.endswith("'")
    if not (first.digits >= 4 or has_apostrophe) or not _are_figures(words, 99, 2, 2):
        return None
    second, third = words[1:3]
    if (second.separator != third.separator or first.digits > 4) and not span.is_whole:
        return None
    if has_apostrophe:
        return _year_month_day(two_digit_year(span.line, value, is_plain=True), month, day)
    if not era and is_buddhist(span.line, value):
        return annual([MonthDay(month, day)], era_year(ERAS["buddhist"], value))
    sign = " -" if span.start else "-"
    is_signed = first.gap.endswith(sign) and not span.following.gap.startswith("-")
    if is_signed and span.line.words[span.start - 1].number is None:
        value = -value
    elif era < 0:
        value = 1 - value
    return _year_month_day(Year(value, True), month, day)


def _with_short_year(span: Span, first: int, second: int, year: Year) -> Phrase:
    """10/11/12 may also start with its year."""
    context, words = span.line.context, span.words
    usual = _in_either_order(context, first, second, year, words[1].separator == ".")
    third = words[2].number or 0
    if words[0].digits != 2 or second > 12 or not month_and_day(second, third):
        return usual
    own_year = two_digit_year(span.line, first)
    if context.order is Order.YMD or not 1 <= first <= 31:
        return _year_month_day(own_year, second, third, _(_YEAR_FIRST))
    if not context.order and code_of(context.locale) in _YEAR_FIRST_LANGUAGES:
        either = Either([_year_month_day(own_year, second, third).expression, usual.expression])
        return Phrase(either, (_("Either end could be the year."),))
    return usual


def _is_clear_with_short_year(span: Span) -> bool:
    first, second, third = span.words[:3]
    if second.separator != third.separator or second.separator == ":":
        return False
    if span.is_whole or span.is_cued:
        return True
    is_a_time = span.line.words[span.start - 1].means("at") and second.gap == "."
    is_padded = first.digits == second.digits == 2 and second.is_tight
    is_dashed = second.gap == "-" and not span.line.noun_follows(span.end)
    return (
        third.digits != 3 and not is_a_time and (is_padded or is_dashed or second.separator == "/")
    )


def _looks_like_a_date(span: Span, year: Year) -> bool:
    """In a sentence, "3-1 2020" is a score, "1.5 2000" two amounts and "3.11.7" a version."""
    if not year.is_plain:
        return _is_clear_with_short_year(span)
    if span.is_whole or span.is_cued:
        return True
    second, third = span.words[1:3]
    is_alike = second.separator == third.separator != ","
    return (is_alike or second.separator == "/") and third.digits < 5


@row("Date", "first=number second=number Year", example=("20 7 1969", "1969-07-20"))
def day_month_year(span: Span, first: int, second: int, year: Year) -> Phrase | None:
    words = span.words
    if not _are_figures(words, 2, 2, 99) or not _looks_like_a_date(span, year):
        return None
    if year.is_double:
        return in_double_year(_in_either_order(span.line.context, first, second, year))
    if words[2].digits == 2 and not year.is_plain and not year.era:
        return _with_short_year(span, first, second, year)
    return _in_either_order(span.line.context, first, second, year, words[1].separator == ".")


@row("Date", "value=number month=number day=number", example=("69. 7. 5.", "1969-07-05"))
def short_year_first(span: Span, value: int, month: int, day: int) -> Phrase | None:
    is_year = span.line.context.order is Order.YMD or value > 31
    if not (is_year and span.is_whole and _are_figures(span.words, 2, 2, 1)):
        return None
    year = two_digit_year(span.line, value)
    return _year_month_day(year, month, day, _(_YEAR_FIRST)) if month <= 12 else None


def _is_no_fraction(first: Word, second: Word) -> bool:
    """Nobody pads one, and few reach past 12 unless they are marks out of 10 or 20, or 24/7."""
    pair = first.number or 0, second.number or 0
    is_padded = first.digits == second.digits == 2 and min(pair) < 10
    return is_padded or (max(pair) > 12 and pair[1] not in (10, 20) and pair != (24, 7))


def _is_announced_pair(span: Span) -> bool:
    """20/7 is as likely a fraction or a score, so something must say that it is a date."""
    line, (first, second), following = span.line, span.words[-2:], span.following
    is_padded, is_cued = first.digits == second.digits == 2, span.is_cued or len(span.words) > 2
    if line.noun_follows(span.end) and not is_padded:
        return False
    if second.gap == "." and following.gap.startswith("."):
        return is_cued or (is_padded and following.gap.startswith(". "))
    if second.gap != "/":
        return is_padded and second.gap == "." and is_cued and not line.runs_on(span.end)
    starts_range = following.means("to") and line.words[span.end + 2].gap == "/"
    is_event = any(word.means("event") for word in line.lead(span.start))
    is_event = is_event or starts_range or TIME in following.gap
    return is_cued or ((is_event or _is_no_fraction(first, second)) and not following.means("of"))


@row(
    "Date",
    "day.pre? first=number second=number",
    "first=number second=number during? Year",
    example=("due 31/12", "2026-12-31"),
)
def day_month(span: Span, first: int, second: int, year: Year | None = None) -> Phrase | None:
    words = span.words[span.words[0].means("day.pre") and not year :]
    if not _are_figures(words, 2, 2) or words[1].separator in (",", ":"):
        return None
    if year:
        if len(words) < 4 or words[2].digits or not year.is_plain or not words[1].is_tight:
            return None
    elif span.following.digits and span.following.is_tight and span.following.gap == words[1].gap:
        return None
    else:
        is_decimal = words[1].gap == "." != span.following.gap[:1] and words[1].digits == 1
        is_alone = span.is_whole and not (is_decimal and first < 13)
        if not is_alone and not (_is_announced_pair(span) and month_and_day(first, second)):
            return None
    return _in_either_order(span.line.context, first, second, year, words[1].separator == ".")


@row(
    "Date", "Period upon? first=number second=number", example=("last year on 24/12", "2025-12-24")
)
def day_month_of_year(span: Span, period: Period, first: int, second: int) -> Phrase | None:
    context, figures = span.line.context, span.words[-2:]
    if period.unit != YEAR or not _are_figures(figures, 2, 2) or figures[1].gap not in ("/", "."):
        return None
    year = Year(context.today.year + period.ahead, True)
    return _in_either_order(context, first, second, year, figures[1].gap == ".")


@row("Date", "number", example=("19690720", "1969-07-20"))
def compact(span: Span) -> Phrase | None:
    """With or without a time after it; failing that, 20071969."""
    word = span.words[0]
    if word.digits not in (8, 12, 14):
        return None
    figure = span.line.text.folded[word.start : word.end].replace(",", "")
    year, month, day = int(figure[:4]), int(figure[4:6]), int(figure[6:8])
    is_valid = month_and_day(month, day) == (month, day)
    if is_valid and (1900 <= year <= 2099 or (span.is_whole and year >= 1000)):
        return _year_month_day(Year(year, True), month, day)
    if not span.is_whole or word.digits != 8:
        return None
    first, second, last = int(figure[:2]), int(figure[2:4]), int(figure[4:])
    if 1300 <= last <= 2999 and month_and_day(first, second):
        return _in_either_order(span.line.context, first, second, Year(last, True))
    return annual([MonthDay(month, day)], Year(year, True)) if 1000 <= year <= 2999 else None


@row("Date", "year=number +day=number", example=("1969-201", "1969-07-20"))
def iso_day_of_year(span: Span, year: int, day: int) -> Phrase | None:
    first, second = span.words
    is_iso = (first.digits, second.gap, second.digits) == (4, "-", 3) and day <= 366
    return annual([Nth(day, None, None)], Year(year, True)) if is_iso and span.is_whole else None


def _day_of_week(span: Span, year: int, week: int, day: int) -> Phrase:
    try:
        date = isoparse(f"{year:04}W{week:02}{day}")
        if date.isocalendar()[:2] == (year, week):  # dateutil lets week 53 run over
            return Phrase(Known(Date.of(date)), is_complete=True)
    except (ValueError, OverflowError):
        pass
    typed = quote(span.line.typed(span.start, span.end))
    message = _("{typed} names a week or day that its year lacks.", typed=typed)
    return Phrase(Refused(DateError(ErrorCode.IMPOSSIBLE, message)))


@row("Date", "iso-week", example=("1969-W29-7", "1969-07-20"))
def iso_week(span: Span) -> Phrase:
    digits = "".join(filter(str.isdigit, span.words[0].text))
    if len(digits) == 7:
        return _day_of_week(span, int(digits[:4]), int(digits[4:6]), int(digits[6]))
    typed = quote(span.line.typed(span.start, span.end))
    message = _("{typed} is a whole week. Add a day, 1 to 7.", typed=typed)
    return Phrase(Refused(DateError(ErrorCode.INCOMPLETE, message)))


@row(
    "Date",
    "weekday during? unit +number during? Year?",
    "unit +number Year? upon? weekday",
    example=("Tuesday of week 12, 2027", "2027-03-23"),
)
def numbered_week(
    span: Span, weekday: Weekday, unit: Amount, number: int, year: Year | None = None
) -> Phrase | None:
    if unit != WEEK or not 1 <= number <= 53 or (year and not year.is_plain):
        return None
    value = year.value if year else span.line.context.today.year
    note = _("Taken as ISO week {week} of {year}.", week=number, year=value)
    return _day_of_week(span, value, number, weekday.days_since_monday + 1)._replace(notes=(note,))


@row("Date", "stamp", "unix stamp=number", example=("unix 1700000000", "2023-11-14"))
def timestamp(span: Span, stamp: int) -> Phrase:
    figure = span.words[-1]
    if figure.digits:
        stamp //= 1000 if figure.digits >= 13 else 1  # JavaScript counts milliseconds
        stamp *= -1 if figure.gap.endswith(" -") else 1
    return Phrase(Instant(stamp), is_complete=True)
