"""A text that is only a date in full, which most are. It needs no evidence and no other row."""

from core.calendars import Weekday
from core.reading.grammar.figures import day_month_year, year_month_day
from core.reading.grammar.named import written_date
from core.reading.grammar.parts import Day, Year, is_buddhist
from core.reading.grammar.patterns import Span, row
from core.reading.grammar.phrase import Phrase


@row("Plain", "first=number second=number third=number", example=("20/7/1969", "1969-07-20"))
def only_figures(span: Span, first: int, second: int, third: int) -> Phrase | None:
    if span.end < span.line.length:
        return None
    if span.words[2].gap == " -" or is_buddhist(span.line, max(first, third)):
        return None
    if span.words[2].digits == 4 and third:
        return day_month_year(span, first, second, Year(third, True))
    return year_month_day(span, first, second, third)


@row(
    "Plain",
    "weekday? day=number month year=number",
    "weekday? month day=number year=number",
    example=("Sunday, July 20, 1969", "1969-07-20"),
)
def only_a_named_date(
    span: Span, day: int, month: int, year: int, weekday: Weekday | None = None
) -> Phrase | None:
    if span.end < span.line.length or len(span.words) != 3 + (weekday is not None):
        return None
    first, second, last = span.words[-3:]
    figure = first if first.digits else second
    if not 0 < figure.digits < 3 or last.digits != 4 or not year or last.gap.endswith(" -"):
        return None
    if is_buddhist(span.line, year):
        return None
    place = span.end - 2 - (figure is first)
    phrase = written_date(span, Day(day, False, True, place), month, Year(year, True))
    return phrase if weekday is None else phrase._replace(claimed=weekday)
