"""In which years a day of the year falls on a weekday, or a movable feast on a date."""

from collections.abc import Callable, Iterator
from itertools import islice

from core.calendars import MAX_YEAR, MIN_YEAR, Date, DateError, ErrorCode, Weekday, year_name
from core.days.amounts import Which
from core.days.expressions import Annual, Monthly
from core.days.rules import MonthDay, Rule
from core.days.scope import Scope
from core.locales.messages import _, plural
from core.methods import weekday_of
from core.methods.doomsday import easy_dates
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, found_days, listing, resting_on
from core.questions.question import Question
from core.questions.stretches import Stretch, years_of
from core.reading.sentence.match import Match
from core.reading.sentence.results import MAX_DATES

_CYCLE = 400  # years, after which the Gregorian calendar repeats
_SETTLED = 12  # so many years on one weekday, and a day is tied to it
_FEW = 3
_SPAN = "first=Stretch? last=Stretch?"
_MAY_TAKE = "which which.post final which-years every unit how-many Counted"


def _yearly_rule(question: Question, date: Match) -> Rule | None:
    """None unless the date comes every year."""
    expression = date.phrase.expression
    if not isinstance(expression, Annual):
        return None
    if expression.year is not None and not question.has("birthday", "anniversary", "again"):
        return None
    if len(expression.rules) > 1:
        raise DateError(ErrorCode.INCOMPLETE, _("That reads both ways. Spell the month out."))
    Annual(expression.rules).resolve(question.scope())  # refuses 30 February
    return expression.rules[0]


def _each_year(rule: Rule, years: range, scope: Scope) -> Iterator[Date]:
    """It stops where the day's data ends."""
    has_begun = False
    for year in years:
        try:
            yield from rule.dates(year, scope)[:1]
            has_begun = True
        except DateError as error:
            if error.code is ErrorCode.IMPOSSIBLE:
                continue  # 29 February, or a fifth Monday
            if not has_begun or len(years) < _CYCLE:
                raise
            return


def _is_past(question: Question, date: Match) -> bool:
    said = question.which
    if isinstance(date.base, Annual) and date.base.which is not None:
        said.append(date.base.which)
    return Which.LAST in said or (question.tense < 0 and Which.NEXT not in said)


def _years_when(
    question: Question,
    date: Match,
    rule: Rule,
    is_wanted: Callable[[Date], bool],
    first: Stretch | None,
    last: Stretch | None,
) -> Outcome | None:
    """Those in a span of years or, with none given, the next or the last few."""
    scope = question.scope()
    if first is not None:
        opening, closing = years_of(first, scope), years_of(last or first, scope)
        if not opening or not closing:
            return None
        bounds = [opening[0], closing[-1]]
        if len(opening) == 1 and last is None:  # "since 1990", "until 2050"
            if not question.has("since", "until", "between"):
                return None
            bounds[1] = scope.today().year
        tried = list(_each_year(rule, range(min(bounds), max(bounds) + 1), scope))
        dates = list(filter(is_wanted, tried))
        heading = "**{}**".format(plural("{count:,} year", "{count:,} years", len(dates)))
        return listing(heading, date.typed, dates, scope, tried)
    today, step = scope.today(), -1 if _is_past(question, date) else 1
    end = min(max(today.year + step * _CYCLE, MIN_YEAR), MAX_YEAR)
    wanted = MAX_DATES + 1 if question.has("which-years", "every") else _FEW
    tried, dates = [], []
    for day in _each_year(rule, range(today.year, end + step, step), scope):
        tried.append(day)
        if is_wanted(day) and (day.day_number - today.day_number) * step > 0:
            dates.append(day)
        if len(dates) == wanted:
            break
    if not dates:
        raise DateError(ErrorCode.IMPOSSIBLE, _("That never happens in the years that I can see."))
    heading = _("Next in **{year}**", year=dates[0].year)
    if step < 0:
        heading = _("Last in **{year}**", year=dates[0].year)
    return listing(heading, date.typed, dates, scope, tried)


def _asks_for_years(question: Question, first: Stretch | None) -> bool:
    if question.has("Counted", "how-many"):
        return first is not None
    return question.has("when", "which-years", "again")


@frame(
    f"weekday=weekday|weekdays Date {_SPAN}",
    may_take=_MAY_TAKE,
    example=("when is 14 March next on a Saturday", "Next in 2037"),
)
def falls_on_a_weekday(
    question: Question,
    weekday: Weekday,
    date: Match,
    first: Stretch | None = None,
    last: Stretch | None = None,
) -> Outcome | None:
    """But "when is Friday 13 March" only names a date with its weekday."""
    if first and question.has("direction"):
        return None  # "the last time before this year"
    is_one_date = date.words[0].means("weekday") and not question.has("which-years", "which")
    if is_one_date or not _asks_for_years(question, first):
        return None
    if not (rule := _yearly_rule(question, date)):
        return None
    year = question.context.today.year
    sample = islice(_each_year(rule, range(year, year + _CYCLE), question.scope()), _SETTLED)
    weekdays = list(map(weekday_of, sample))
    if len(weekdays) == _SETTLED and set(weekdays) == {weekdays[0]} != {weekday}:
        message = _("That never happens: it is always a {weekday}.", weekday=weekdays[0])
        raise DateError(ErrorCode.IMPOSSIBLE, message)
    return _years_when(question, date, rule, lambda day: weekday_of(day) == weekday, first, last)


@frame(
    f"one=Date other=Date {_SPAN}",
    may_take=_MAY_TAKE,
    example=("when is Easter next on April 4", "Next in 2083"),
)
def falls_on_a_date(
    question: Question,
    one: Match,
    other: Match,
    first: Stretch | None = None,
    last: Stretch | None = None,
) -> Outcome | None:
    """But "when are Easter and 4 April" asks for both."""
    if question.has("and") and last is None:
        return None
    if not _asks_for_years(question, first) or not (one.floats and other.floats):
        return None
    feast, date = (one, other) if one.words[0].means("holiday", "nation") else (other, one)
    if not feast.words[0].means("holiday", "nation", "which"):
        return None
    if not (rule := _yearly_rule(question, feast)):
        return None
    expression = date.phrase.expression
    if isinstance(expression, Monthly):
        number = expression.rule.day
        return _years_when(question, feast, rule, lambda day: day.day == number, first, last)
    if not isinstance(written := _yearly_rule(question, date), MonthDay):
        return None
    wanted = written.month, written.day
    return _years_when(
        question, feast, rule, lambda day: (day.month, day.day) == wanted, first, last
    )


@frame("doomsday Period?", example=("doomsday 1987", "The doomsday of 1987 is Saturday"))
def doomsday_of(question: Question, period: Stretch | None = None) -> Outcome | None:
    scope, this_year = question.scope(), question.context.today.year
    years = years_of(period, scope) if period else range(this_year, this_year + 1)
    if not years or len(years) > 1 or question.unknown:
        return None
    april = scope.dates(years[0], 4, 4)[0]
    heading = _(
        "The doomsday of {year} is {weekday}", year=year_name(april.year), weekday=weekday_of(april)
    )
    shared = _("So are {days} and the other easy dates.", days=easy_dates(4, 6, 8))
    if april.is_julian:
        scope.note(_("The Julian calendar."))
    months = [Date(april.year, month, 1, april.calendar) for month in range(1, 13)]
    found = found_days(question.typed(), [april], scope, told_of=months)
    return resting_on(found, answer=Answer((f"**{heading}**", shared)))
