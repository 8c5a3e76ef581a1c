"""The parts of dates: days, years, amounts of time, periods and positions."""

from typing import NamedTuple

from core.calendars import Calendar, DateError, ErrorCode, add_months
from core.calendars.other import ERAS, Era
from core.days.amounts import DAY, MONTH, WEEK, WORKDAY, YEAR, Amount, Which
from core.days.expressions import Annual, Refused
from core.days.rules import InEra, MonthDay, Rule
from core.locales.messages import _, quote
from core.reading.grammar.patterns import Span, row
from core.reading.grammar.phrase import Phrase
from core.reading.words.line import Line
from core.reading.words.tokens import TIME

_YEARS_AHEAD = 10
_FIRST_BUDDHIST = 2400


class Day(NamedTuple):
    number: int
    is_marked: bool  # "20th" or "20日", not a bare 20
    is_figure: bool
    start: int


class Year(NamedTuple):
    value: int
    is_plain: bool  # four digits, an era or a mark: it could hardly be another number
    start: int = 0
    note: str = ""
    error: DateError | None = None
    era: Era | None = None
    is_double: bool = False  # 1688/9


class Period(NamedTuple):
    """A week, month or year, counted from this one."""

    unit: Amount
    ahead: int


class Month(NamedTuple):
    """A named month, or with no number a whole year."""

    number: int | None
    year: Year | None = None
    which: Which | None = None


def annual(rules: list[Rule], year: Year | None, *notes: str, which: Which | None = None) -> Phrase:
    if year is None:
        return Phrase(Annual(rules, which=which), notes)
    if year.era:
        rules = [InEra(year.era, rule) for rule in rules]
    expression = Refused(year.error) if year.error else Annual(rules, year.value)
    return Phrase(expression, (*notes, year.note), is_complete=year.is_plain)


def in_double_year(phrase: Phrase) -> Phrase | None:
    """Only days before 25 March have one."""
    expression = phrase.expression
    rules = expression.rules if isinstance(expression, Annual) else ()
    early: list[Rule] = [r for r in rules if isinstance(r, MonthDay) and (r.month, r.day) < (3, 25)]
    if not isinstance(expression, Annual) or not early:
        return None
    return phrase._replace(expression=Annual(early, expression.year), rule=Calendar.JULIAN)


def _digits(span: Span) -> int:
    """Of its figure; 0 if its number is in words."""
    for word in span.words:
        if word.digits:
            return word.digits
    return 0


def has_ordinal_dot(span: Span) -> bool:
    following, has_dots = span.following, "ordinal-dot" in span.line.language.traits
    return has_dots and following.gap[:1] == "." and not following.digits


@row("Day", "mark=day.pre? number +mark=nth|day.post?", example=("20th July 1969", "1969-07-20"))
def day_by_number(span: Span, number: int, mark: bool = False) -> Day | None:
    digits = _digits(span)
    if number > 99 or digits > 2 or (span.words[-1].means("year.pre") and span.following.digits):
        return None
    return Day(number, mark or has_ordinal_dot(span), digits > 0, span.start)


@row(
    "Day",
    "day.pre? ordinal +day.post?",
    "day.pre? ordinal=number +nth +day.post",
    example=("ninth of May 2003", "2003-05-09"),
)
def day_by_ordinal(span: Span, ordinal: int) -> Day | None:
    return Day(ordinal, True, _digits(span) > 0, span.start) if ordinal < 100 else None


def two_digit_year(line: Line, number: int, start: int = 0, is_plain: bool = False) -> Year:
    latest = line.context.today.year + _YEARS_AHEAD
    year = latest - (latest - number) % 100
    note = _("Read the year {typed} as {year}.", typed=f"{number:02}", year=year)
    return Year(year, is_plain, start, note)


def era_year(era: Era, number: int, start: int = 0) -> Year:
    if era is ERAS["buddhist"] and number < 100:
        number += 2500
    note = _("Read as the {era} year {year}.", era=_(era.name), year=number)
    return Year(era.year_zero + number, True, start, note, era=era)


def is_buddhist(line: Line, number: int) -> bool:
    """Thai writes 2024 as 2567, or 67."""
    if "buddhist-years" in line.language.traits:
        return number >= _FIRST_BUDDHIST or number < 100
    return number >= _FIRST_BUDDHIST and line.context.locale == "th"


def _year(span: Span, number: int, digits: int, era: int, is_marked: bool) -> Year | None:
    line, first = span.line, span.words[0]
    if number == 0 and (era or digits > 2):
        message = _("There is no year 0: 1 BC is followed by AD 1.")
        return Year(0, True, span.start, error=DateError(ErrorCode.IMPOSSIBLE, message))
    if era:
        return Year(number if era > 0 else 1 - number, True, span.start)
    if digits in (2, 4) and is_buddhist(line, number):
        return era_year(ERAS["buddhist"], number, span.start)._replace(
            is_plain=digits == 4 or is_marked
        )
    if first.gap.endswith(" -") and span.start and line.words[span.start - 1].gap != " -":
        typed = quote("-" + line.typed(span.start, span.end))
        message = _("I can't tell if {typed} is BC. Write it as 44 BC.", typed=typed)
        return Year(number, True, span.start, error=DateError(ErrorCode.INCOMPLETE, message))
    if digits == 2:
        has_apostrophe = first.gap.endswith("'") and not span.following.gap.startswith("'")
        return two_digit_year(line, number, span.start, is_marked or has_apostrophe)
    return Year(number, digits >= 4 or is_marked, span.start) if digits > 2 else None


@row(
    "Year",
    "mark=year.pre? era? number +mark=year.post? era?",
    example=("15 March 44 BC", "-0043-03-15"),
)
def year_by_number(span: Span, number: int, era: int = 0, mark: bool = False) -> Year | None:
    digits = _digits(span) or len(str(number))
    if digits < 4 and not era and span.line.runs_on(span.end):
        if span.following.surely_means("unit", "shift.post", "direction.post"):
            return None
    return _year(span, number, digits, era, mark)


@row(
    "Year",
    "number=ordinal +year.post era?",
    "number +nth +year.post era?",
    "number=ordinal",
    example=("12 апреля 1961-го года", "1961-04-12"),
)
def year_by_ordinal(span: Span, number: int, era: int = 0) -> Year | None:
    is_year = number >= 1000 or len(span.words) > 1
    return _year(span, number, len(str(number)), era, True) if is_year else None


@row(
    "Year",
    "century=number +zero=number? +number",
    example=("3 March nineteen oh five", "1905-03-03"),
)
def year_in_two_halves(span: Span, century: int, number: int, zero: int = -1) -> Year | None:
    if _digits(span) or zero > 0:
        return None
    could_be_a_time = century <= 12 and number < 60
    fits = 10 <= century <= 29 and (number < 10 if zero == 0 else 10 <= number < 100)
    return Year(century * 100 + number, True, span.start) if fits and not could_be_a_time else None


@row("Year", "Period", example=("4 July next year", "2027-07-04"))
def year_from_this_one(span: Span, period: Period) -> Year | None:
    year = span.line.context.today.year + period.ahead
    return Year(year, True, span.start) if period.unit == YEAR else None


def _is_a_count(span: Span, year: Year) -> bool:
    """As in "by 5 March, 1200 cases": a round or far-off number, and then a noun."""
    is_round = year.value % 100 == 0 and year.value != 2000
    is_unlikely = span.following.means("counted") or is_round or year.value > 2100
    return (
        is_unlikely
        and not year.era
        and span.words[-1].number is not None
        and span.line.noun_follows(span.end)
    )


def _starts_something_else(span: Span) -> bool:
    """A short number may be the next day of a list, or of another month, or count something."""
    line, following = span.line, span.following
    is_linked = following.means("and", "to") or following.separator in (",", "&", "-")
    ahead = line.words[span.end : span.end + 2]
    if is_linked and any(0 < (word.number or 0) <= 31 for word in ahead):
        return True
    is_day = line.words[line.after(span.end)].means("month", "nth") and line.joins(span.end)
    return is_day or line.noun_follows(span.end) or following.means("of")


def completes_date(span: Span, year: Year) -> bool:
    """Whether the number that ends this span is its year, and not a count, an hour or a day."""
    if year.is_plain:
        return not _is_a_count(span, year)
    first, before = span.line.words[year.start], span.line.words[year.start - 1]
    if first.is_tight and first.gap == before.gap:
        return True
    is_apart = TIME in first.gap or "-" in first.gap or before.means("at")
    return not is_apart and not _starts_something_else(span)


@row("Amount", "count=number|a unit", example=("in a week", "2026-12-28"))
def counted_unit(span: Span, count: int, unit: Amount) -> Amount | None:
    is_a_year = span.words[0].digits == 4 and span.words[-1].means("year.post")
    is_a_year = is_a_year and span.following.means("month", "number", "holiday")  # 2027年2月
    return unit.times(count) if span.words[-1].separator in ("", "-") and not is_a_year else None


@row("Amount", "Amount and? count=number|a unit", example=("in 1 year and 2 days", "2027-12-23"))
def further_unit(span: Span, amount: Amount, count: int, unit: Amount) -> Amount | None:
    is_smaller = unit < amount
    return amount.plus(unit.times(count)) if is_smaller else None


@row("Amount", "unit", example=("через неделю", "2026-12-28"))
def one_unit(span: Span, unit: Amount) -> Amount | None:
    is_counted = span.line.words[span.start - 1].means("number")
    return unit if span.words[0].means("alone") and not is_counted else None


@row(
    "Shift",
    "shift Amount +closing=shift.post?",
    "Amount shift=shift.post",
    example=("3 days ago", "2026-12-18"),
)
def shift_from_today(span: Span, shift: int, amount: Amount, closing: int = 0) -> Amount | None:
    if closing * shift < 0 or "," in span.words[-1].gap:
        return None
    if span.words[0].means("shift") and not closing and shift > 0:
        # "We finished it in 3 weeks" says how long it took.
        is_past = any(word.meanings.get("tense") == -1 for word in span.line.lead(span.start)[-2:])
        if is_past and not span.is_whole:
            return None
    return amount.times(closing or shift)


@row("Period", "which unit", "unit which=which.post", example=("Friday next week", "2027-01-01"))
def period_by_name(span: Span, which: Which, unit: Amount) -> Period | None:
    is_period = unit in (WEEK, MONTH, YEAR) and "," not in span.words[-1].gap
    return Period(unit, which.step) if is_period else None


@row("Period", "Shift", "shift=Amount direction today", example=("Friday in 2 weeks", "2027-01-08"))
def period_by_count(
    span: Span, shift: Amount, direction: int = 1, today: tuple[int, ...] = (0,)
) -> Period | None:
    units = {word.meanings["unit"] for word in span.words if word.means("unit")}
    if today != (0,) or len(units) != 1 or units & {DAY, WORKDAY}:
        return None
    months, days, _ = shift.times(direction)
    if days:
        return Period(WEEK, days // 7)
    return Period(MONTH, months) if MONTH in units else Period(YEAR, months // 12)


@row(
    "Month",
    "month during? Year?",
    "Year month",
    "which +month",
    "month +which=which.post",
    example=("end of May 2027", "2027-05-31"),
)
def month_by_name(
    span: Span, month: int, year: Year | None = None, which: Which | None = None
) -> Month | None:
    return Month(month, year, which) if year is None or year.is_plain else None


@row("Month", "Period", example=("first Monday of next month", "2027-01-04"))
def month_from_this_one(span: Span, period: Period) -> Month | None:
    if period.unit != MONTH:
        return None
    today = span.line.context.today
    year, month = add_months(today.year, today.month, period.ahead)
    return Month(month, Year(year, True))


@row("Season", "Month", "Year", "unit", example=("end of the year", "2026-12-31"))
def month_or_year(
    span: Span, month: Month | None = None, year: Year | None = None, unit: Amount | None = None
) -> Month | None:
    if unit in (MONTH, YEAR):
        today = span.line.context.today
        return Month(today.month if unit == MONTH else None, Year(today.year, True))
    return month or (Month(None, year) if year and year.is_plain else None)


@row(
    "Position",
    "number=ordinal|final",
    "mark=nth.pre +number",
    "number +mark=nth?",
    example=("2nd Sunday of May 2027", "2027-05-09"),
)
def position(span: Span, number: int, mark: bool = False) -> int | None:
    is_ordinal = mark or span.words[0].means("ordinal", "final") or has_ordinal_dot(span)
    return number if is_ordinal and number else None


@row(
    "Position",
    "Position link=to|direction? final",
    example=("second to last Friday in May 2027", "2027-05-21"),
)
def position_from_end(span: Span, position: int, final: int) -> int | None:
    return -position if position > 0 and final == -1 else None
