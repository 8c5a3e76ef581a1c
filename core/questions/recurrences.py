"""When a day of the year falls on a weekday, and the weekdays of a month or year."""

from collections.abc import Iterator
from itertools import islice

from core.calendars import MAX_YEAR, MIN_YEAR, Date, DateError, ErrorCode, Weekday
from core.days.amounts import Which
from core.days.context import Reading
from core.days.expressions import Annual
from core.days.phrases import with_weekday
from core.days.rules import Rule
from core.days.scope import Scope
from core.locales.messages import _, plural
from core.methods import weekday_of
from core.questions.model import Answer, Outcome
from core.questions.subjects import find, result_of, subjects_if_any
from core.reading.grammar import GRAMMAR
from core.reading.grammar.months import MonthOrYear
from core.reading.grammar.span import Span
from core.reading.sentence.resolving import country_in
from core.reading.sentence.results import MAX_DATES, FoundDate
from core.reading.words.line import ASIDES, Line

_CYCLE = 400  # years, after which the Gregorian calendar repeats
_SETTLED = 12  # so many on one weekday, and a day is tied to it
_FEW = 3


def _listed(text: str, dates: list[Date], scope: Scope, heading: str, among: list[Date]) -> Outcome:
    """That a day is left out of the list tells of its weekday too, so `among` holds them all."""
    dates, is_cut = dates[:MAX_DATES], len(dates) > MAX_DATES
    lines = (heading, *map(with_weekday, dates))
    notes = [*scope.notes, *[_("Only the first {count} are listed.", count=MAX_DATES)] * is_cut]
    found = (
        [
            FoundDate(
                text, list(map(Reading, dates)), notes, scope.used_zone, counted_from=tuple(among)
            )
        ]
        if dates
        else []
    )
    return Outcome(result_of(*found), Answer(lines, dates=tuple(dates)))


def _years_on(
    rule: Rule, weekday: Weekday, step: int, scope: Scope, tried: list[Date]
) -> Iterator[Date]:
    today = scope.today()
    seen: list[Weekday] = []
    last = min(max(today.year + step * _CYCLE, MIN_YEAR), MAX_YEAR)
    for year in range(today.year, last + step, step):
        try:
            dates = rule.dates(year, scope)[:1]
        except DateError as error:
            if error.code is ErrorCode.IMPOSSIBLE and (seen or abs(year - today.year) < 40):
                continue  # 29 February, or a fifth Monday
            if weekday in seen:
                return
            raise
        tried += dates
        seen += map(weekday_of, dates)
        if len(seen) == _SETTLED and set(seen) == {seen[0]} != {weekday}:
            message = _("That never happens: it is always a {weekday}.", weekday=seen[0])
            raise DateError(ErrorCode.IMPOSSIBLE, message)
        yield from (
            date
            for date in dates
            if weekday_of(date) == weekday and (date.day_number - today.day_number) * step > 0
        )


def _falls_on(line: Line) -> Outcome | None:
    """ "When is 14 March next on a Saturday", "which years is Christmas a Sunday"."""
    words, opener = line.words, find(line, "when", "which-years")
    places = [i for i in range(line.length) if words[i].means("weekday", "weekdays")]
    place = next((i for i in places if words[i - 1].means("a", "upon", "does")), None)
    if opener is None or place is None:
        return None
    asking = [i for i in range(line.length) if words[i].means("which", "which-years", "when")]
    matches = subjects_if_any(line, [*asking, place, place - 1])
    annual = matches[0].phrase.expression if len(matches) == 1 else None
    if not isinstance(annual, Annual) or annual.year is not None:
        return None
    if len(annual.rules) > 1:
        raise DateError(ErrorCode.INCOMPLETE, _("That reads both ways. Spell the month out."))
    weekday = words[place].meanings.get("weekday", words[place].meanings.get("weekdays"))
    is_past = any(
        word.meanings.get("which") is Which.LAST or word.meanings.get("tense") == -1
        for word in words
    )  # fmt: skip
    annual.resolve(Scope(line.context, country=country_in(line)))  # refuses 30 February
    scope = Scope(line.context, country=country_in(line))
    is_list = words[opener].means("which-years")
    tried: list[Date] = []
    search = _years_on(annual.rules[0], weekday, -1 if is_past else 1, scope, tried)
    dates = list(islice(search, MAX_DATES + 1 if is_list else _FEW))
    if not dates:
        message = _("It never falls on a {weekday} in the years that I can see.", weekday=weekday)
        raise DateError(ErrorCode.IMPOSSIBLE, message)
    heading = _("Next in **{year}**", year=dates[0].year)
    if is_past:
        heading = _("Last in **{year}**", year=dates[0].year)
    return _listed(matches[0].typed, dates, scope, heading, tried)


def days_of(season: MonthOrYear, scope: Scope) -> list[Date]:
    today = scope.context.today
    if season.year and season.year.error:
        raise season.year.error
    if season.year:
        return scope.spans(season.year.value, season.number)[0]
    step = season.which.step if season.which else 1
    is_other_year = ((season.number or 0) - today.month) * step < (season.which is not None)
    return scope.spans(scope.today().year + step * is_other_year, season.number)[0]


def season_after(line: Line, index: int) -> Span | None:
    """A month or year that ends the text."""
    words = line.words
    while words[index].means("during", "other", *ASIDES) and not words[index].means(
        "month", "which"
    ):
        index += 1
    season = GRAMMAR.parse("MonthOrYear", line, index)
    rest = words[season.end : line.length] if season else []
    return season if all(word.means(*ASIDES, "other", "clause") for word in rest) else None


def _weekdays_of(line: Line) -> Outcome | None:
    """ "All Fridays in March 2027", "every Friday the 13th in 2026"."""
    words, start = line.words, find(line, "weekday", "weekdays")
    if start is None or words[start - 1].means("number", "ordinal", "final", "nth", "which"):
        return None
    day = GRAMMAR.parse("Figure", line, line.after(start + 1))
    number, end = (day.value.number, day.end) if day else (None, start + 1)
    if (season := season_after(line, end)) is None:
        return None
    is_plural = words[start].means("weekdays") or words[end - 1].means("every")
    asks = any(word.means("every", "how-many", "when", "which-years") for word in words[:start])
    if not is_plural and (not asks or (day and season.value.number)):  # when is Friday 13 March
        return None
    weekday = words[start].meanings.get("weekday", words[start].meanings.get("weekdays"))
    scope = Scope(line.context)
    days = days_of(season.value, scope)
    dates = [date for date in days if weekday_of(date) == weekday and number in (None, date.day)]
    heading = "**{}**".format(plural("{count:,} date", "{count:,} dates", len(dates)))
    typed = line.typed(start, season.end)
    return _listed(typed, dates, scope, heading, [day for day in days if number in (None, day.day)])


FORMS = (_falls_on, _weekdays_of)
