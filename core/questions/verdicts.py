"""Yes or no: whether a date is a Friday, a weekend or another date, and leap years."""

from collections.abc import Callable, Sequence
from itertools import count, islice

from core.calendars import (
    Calendar,
    Date,
    DateError,
    ErrorCode,
    Weekday,
    days_in_month,
    is_leap,
    names,
    year_name,
)
from core.days.amounts import Which
from core.days.expressions import Annual, Monthly, Today, Weekly
from core.days.phrases import answer, with_weekday
from core.days.places import reform_in
from core.days.scope import Scope, check_year
from core.locales.messages import _, later, plural
from core.methods import weekday_of
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, found_days, listing, resting_on
from core.questions.parts import LINKS
from core.questions.question import Question, without_weekday
from core.questions.stretches import Stretch, days_of, years_of
from core.reading.grammar.months import MonthOrYear
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve
from core.reading.sentence.results import FoundDate

_VERDICTS = {True: later("**Yes**"), False: later("**No**"), None: later("**It depends**")}


def _agreed(verdicts: set[bool]) -> bool | None:
    return verdicts.pop() if len(verdicts) == 1 else None


def subject_of(question: Question, date: Match | None, period: Stretch | None) -> FoundDate | None:
    """The day that a yes or no is about. With none named, it is today, if nothing else could be."""
    if not question.is_yes_or_no:
        return None
    if date is None:
        own = (
            "weekday",
            "weekend",
            "midweek",
            "day-off",
            "Amount",
            "unit",
            "and",
            "place",
            "again",
            "Date",
        )
        is_bare = question.has_only(*own)
        is_now = is_bare and period is None and question.tense > 0
        has_subject = (
            question.has("it", "whether", "now") or "it" not in question.line.language.traits
        )
        return question.today()._replace(text=question.typed()) if is_now and has_subject else None
    placed = question.placed(without_weekday(date), period)
    return question.one_occurrence(placed) if placed else None


def verdict(
    question: Question, found: FoundDate, is_so: Callable[[Date], bool], reasons: Sequence[str] = ()
) -> Outcome:
    dates = [reading.date for reading in found.readings]
    yes = _agreed(set(map(is_so, dates)))
    lines = (_(_VERDICTS[yes]), *reasons, *(answer(date, question.context.today) for date in dates))
    return resting_on(found, answer=Answer(lines, yes=yes))


def _is_choice(question: Question) -> bool:
    """Polish "czy" is both "whether" and "or": only the first opens a question."""
    return any(part.means("and") for part in question.parts[1:])


@frame(
    "weekday other=weekday Date? Period?",
    may_take="weekday",
    example=("is the 30th a Tuesday or a Friday", "30 December 2026 will be a Wednesday"),
)
def which_of_two(
    question: Question, date: Match | None = None, period: Stretch | None = None
) -> Outcome | None:
    """A choice of weekdays gets the true one."""
    found = subject_of(question, date, period) if _is_choice(question) else None
    return resting_on(found) if found else None


@frame(
    "weekend|midweek Date? Period?", may_take="unit", example=("is the 27th on a weekend", "Yes")
)
def is_it_a_weekend(
    question: Question, date: Match | None = None, period: Stretch | None = None
) -> Outcome | None:
    if not (found := subject_of(question, date, period)):
        return None
    wanted = range(5) if question.has("midweek") else range(5, 7)
    return verdict(question, found, lambda day: weekday_of(day).days_since_monday in wanted)


@frame("weekday Date? Period?", example=("was 20 July 1969 a Sunday?", "Yes"))
def is_it_a_weekday(
    question: Question, weekday: Weekday, date: Match | None = None, period: Stretch | None = None
) -> Outcome | None:
    if date and isinstance(date.phrase.expression, Weekly) and question.has("claimed"):
        return None  # "did it rain last Tuesday"
    if question.unknown and not question.has("claimed") and date and date.floats:
        return None  # "is Friday or 5 May better for you"
    if date and question.has("it") and date.words[0].means("weekday") and date.floats:
        return None  # "is it Friday the 13th"
    if date and _is_choice(question) and not question.has("claimed"):
        return None  # "Friday or tomorrow?"
    if not (found := subject_of(question, date, period)):
        return None
    return verdict(question, found, lambda day: weekday_of(day) == weekday)


@frame("first=Date second=Date? third=Date?", example=("is it the 23rd today?", "No"))
def is_it_that_date(
    question: Question, first: Match, second: Match | None = None, third: Match | None = None
) -> Outcome | None:
    """Whether two dates are one day. The one that is not today or the like is the claim."""
    is_bare = question.has_only("Date", "claimed", "and", "again")
    if not question.is_yes_or_no or not is_bare:
        return None
    dates = [date for date in (first, second, third) if date]
    dates.sort(key=lambda date: not isinstance(date.base, Today))
    if len(dates) == 1 or (len(dates) == 2 and _is_choice(question)):
        if not question.has("it") or question.tense < 0 or isinstance(first.base, Today):
            return None
        found, claims = question.today()._replace(text=question.typed()), dates
    else:
        found, claims = question.one_occurrence(dates[0]), dates[1:]
    if len(claims) > 1:
        return resting_on(found) if _is_choice(question) else None
    return verdict(question, found, lambda day: _fits(question, claims[0], day))


@frame("Date number", example=("is today 23?", "No"))
def is_it_that_number(question: Question, date: Match, number: int) -> Outcome | None:
    """Many languages ask for the 23rd with a bare figure."""
    is_bare = question.has_only("Date", "number")
    if not (question.is_yes_or_no and is_bare and isinstance(date.base, Today)):
        return None
    if not 1 <= number <= 31:
        return None
    return verdict(question, question.one_occurrence(date), lambda day: day.day == number)


@frame("Stretch it", example=("is it still December", "Yes"))
def is_it_that_month(question: Question, stretch: Stretch) -> Outcome | None:
    is_bare = question.has_only("Stretch")
    if not (question.is_yes_or_no and is_bare) or question.tense < 0 or question.has("unit"):
        return None
    days = days_of(stretch, question.scope())
    return verdict(question, question.today(), days.__contains__)


@frame(
    "Date first=Period second=Period?",
    may_take="which which.post",
    example=("is Easter in March", "Yes"),
)
def is_it_within(
    question: Question, date: Match, first: Stretch, second: Stretch | None = None
) -> Outcome | None:
    """With a choice of months or weeks, it gives the day."""
    if not question.is_yes_or_no or question.unknown or not date.floats:
        return None
    if question.has("direction", "direction.post", *LINKS):
        return None
    last, scope = second or first, question.scope()
    if isinstance(last, MonthOrYear) and last.year and isinstance(date.phrase.expression, Annual):
        if last.number is None:
            return None
        found = resolve(date.meaning(Annual(date.phrase.expression.rules, last.year.value)))
    else:
        found = question.one_occurrence(date)
    if _is_choice(question):
        return resting_on(found)
    if second is not None:
        return None
    if isinstance(first, MonthOrYear) and not first.year:
        return verdict(question, found, lambda day: day.month == first.number)
    return verdict(question, found, days_of(first, scope).__contains__)


@frame("Position Stretch", example=("is there a 31st in April", "No"))
def has_that_day(question: Question, position: int, stretch: Stretch) -> Outcome | None:
    is_a_month = isinstance(stretch, MonthOrYear) and stretch.number is not None
    if not (question.is_yes_or_no and is_a_month and 28 <= position <= 31) or question.unknown:
        return None
    days = days_of(stretch, question.scope())
    month = names.month_of_year(days[0].month, days[0].year)
    reason, yes = (
        _("{month} has {days} days.", month=month, days=len(days)),
        position <= days[-1].day,
    )
    return resting_on(answer=Answer((_(_VERDICTS[yes]), reason), yes=yes))


def _fits(question: Question, claim: Match, day: Date) -> bool:
    """Whether the claim can mean that day. "The 23rd" and "Christmas" are looked for from it."""
    is_named_from_today = claim.words[0].means("which") and not isinstance(claim.base, Monthly)
    if claim.floats and not is_named_from_today:
        found = question.one_occurrence(claim, 1, day)
    else:
        found = resolve(claim)
    return any(reading.date.day_number == day.day_number for reading in found.readings)


def _why(year: int, calendar: Calendar) -> str:
    name = year_name(year)
    if year % 100 or year % 400 == 0:
        if is_leap(year):
            return _("{year} is a leap year: February has 29 days.", year=name)
        return _("{year} is not a leap year: February has 28 days.", year=name)
    if calendar is Calendar.JULIAN:
        return _("{year} is a leap year in the Julian calendar.", year=name)
    return _(
        "{year} is not a Gregorian leap year: one that ends in 00 must divide by 400.", year=name
    )


@frame(
    "leap which=which|which.post",
    may_take="which-years",
    example=("when is the next leap year", "2028"),
)
def next_leap_year(question: Question, which: Which) -> Outcome | None:
    if which is Which.THIS:
        return is_it_a_leap_year(question)
    today, step = question.context.today, 1 if which.step > 0 else -1
    leap_days = (Date(year, 2, 29) for year in count(today.year, step) if is_leap(year))
    beyond = (day for day in leap_days if (day.day_number - today.day_number) * step > 0)
    date = next(islice(beyond, abs(which.step) - 1, None))
    check_year(date.year)
    found = found_days(question.typed(), [date], question.scope())
    return resting_on(found, answer=Answer((f"**{date.year}**", with_weekday(date)), dates=(date,)))


@frame(
    "leap Stretch? last=Stretch? calendar? number?",
    may_take="Counted how-many which-years every",
    example=("is 2100 a leap year", "No"),
)
def is_it_a_leap_year(
    question: Question,
    stretch: Stretch | None = None,
    last: Stretch | None = None,
    calendar: Calendar | None = None,
    number: int | None = None,
) -> Outcome | None:
    """For a span of years, it lists the leap days."""
    if number is not None:
        raise DateError(ErrorCode.INCOMPLETE, _("Which year? Write it in full, like 2100."))
    if stretch is None and question.is_open:
        is_when = question.has("when", "which-years") and not question.has("Counted", "how-many")
        which = Which.NEXT if question.tense > 0 else Which.LAST
        return next_leap_year(question, which) if is_when else None
    if stretch is None and question.unknown:
        return None
    scope = Scope(question.context, calendar or reform_in(question.scope().named_place))
    this_year = range(question.context.today.year, question.context.today.year + 1)
    years = years_of(stretch, scope) if stretch else this_year
    ending = years_of(last, scope) if last else years
    if not years or not ending:
        return None
    if len(years) > 1 or last:
        days = [Date(year, 2, 29) for year in range(years[0], ending[-1] + 1) if is_leap(year)]
        heading = "**{}**".format(plural("{count:,} year", "{count:,} years", len(days)))
        return listing(heading, question.typed(), days, scope, among=())
    if question.has("Counted", "how-many"):
        return None
    februaries = scope.spans(years[0], 2)
    yes = _agreed({len(days) > 28 for days in februaries})
    reasons = [_why(years[0], days[0].calendar) for days in februaries]
    if (length := len(februaries[0])) != days_in_month(years[0], 2, februaries[0][0].calendar):
        reasons = [_("February {year} had {days} days there.", year=years[0], days=length)]
    lines = (_(_VERDICTS[yes]), *dict.fromkeys(reasons), *scope.notes)
    return resting_on(answer=Answer(lines, yes=yes))
