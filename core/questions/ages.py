"""How old someone is, and the milestones of a birth or a wedding."""

from dataclasses import replace

from core.calendars import Calendar, Date, DateError, ErrorCode, days_in_month, year_name
from core.days.amounts import YEAR, Amount
from core.days.context import Reading
from core.days.expressions import Shifted
from core.days.phrases import answer, whole_months
from core.days.scope import check_year
from core.locales.messages import _, plural
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, resting_on
from core.questions.question import Question
from core.questions.spans import pairs_of, span_line, with_warning
from core.questions.stretches import Stretch, years_of
from core.reading.grammar.months import MonthOrYear
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve
from core.reading.sentence.results import FoundDate

_OLDEST = 1000


def _years_old(years: int) -> str:
    return "**{}**".format(plural("{count:,} year old", "{count:,} years old", years))


def _birthday(birth: FoundDate, age: int) -> FoundDate:
    """29 February's is 1 March in a common year, when the years are whole."""
    readings = []
    for date, order in birth.readings:
        check_year(year := date.year + age)
        last = min(date.day, days_in_month(year, date.month, date.calendar))
        birthday = Date(year, date.month, last, date.calendar).plus_days(date.day - last)
        readings.append(Reading(birthday, order))
    return FoundDate("", readings, [], used_zone=False)


def _age_on(birth: FoundDate, then: FoundDate) -> Outcome:
    lines, ages = [], []
    for first, last in pairs_of(birth, then):
        calendar = first.calendar if first.calendar == last.calendar else Calendar.GREGORIAN
        ages.append(whole_months(first.in_calendar(calendar), last.in_calendar(calendar))[0] // 12)
        lines += [_years_old(ages[-1]), span_line(first, last)]
    answer = Answer(with_warning(lines), years=ages[0])
    if then.used_zone and not then.text:  # today
        return resting_on(birth._replace(used_zone=True), answer=answer)
    return resting_on(birth, then, answer=answer)


def _no_birth_year() -> DateError:
    return DateError(ErrorCode.INCOMPLETE, _("An age needs the year of birth."))


def _not_born_yet() -> DateError:
    return DateError(ErrorCode.IMPOSSIBLE, _("That birth is still in the future."))


@frame(
    "how-old one=Date other=Date|Stretch?",
    may_take="unit",
    example=("how old is someone born 14 March 1988", "38 years old"),
)
def age(question: Question, one: Match, other: Match | Stretch | None = None) -> Outcome | None:
    """Today, on another date, or in a year."""
    if isinstance(other, Match):
        if one.floats and other.floats:
            raise _no_birth_year()
        return _age_on(question.one_occurrence(one), question.one_occurrence(other))
    if one.floats:
        raise _no_birth_year()
    birth, then = resolve(one), question.today()
    born = birth.readings[0].date
    if other is not None:
        years = years_of(other, question.scope())
        if not years or len(years) > 1:
            return None
        then = _birthday(birth, years[0] - born.year)
        birth.notes.append(_("That is the age from that year's birthday on."))
    if born.day_number > then.readings[0].date.day_number:
        raise _not_born_yet()
    return _age_on(birth, then)


def _age_by_month(question: Question, year: int, month: int) -> Outcome:
    today = question.context.today
    years = (12 * (today.year - year) + today.month - month) // 12
    if years < 0:
        raise _not_born_yet()
    lines = [_years_old(years)]
    if month == today.month:
        lines.append(_("That is the age from that year's birthday on."))
    return resting_on(answer=Answer(tuple(lines), years=years))


@frame(
    "how-old one=Stretch other=Stretch?",
    "Counted born one=Stretch",
    may_take="unit",
    example=("how old is someone born in 1990", "36 years old"),
)
def age_by_year(question: Question, one: Stretch, other: Stretch | None = None) -> Outcome | None:
    if any(counted.unit != YEAR for counted in question.values("Counted")):
        return None
    scope, this_year = question.scope(), question.context.today.year
    if isinstance(one, MonthOrYear) and one.number and one.year and other is None:
        return _age_by_month(question, one.year.value, one.number)
    born = years_of(one, scope)
    then = years_of(other, scope) if other else range(this_year, this_year + 1)
    if not born or not then or len(born) > 1 or len(then) > 1 or not question.has("born"):
        return None
    if other is None and born[0] > this_year:
        raise _not_born_yet()
    years = abs(then[0] - born[0])
    caveat = _("That is the age from that year's birthday on.")
    return resting_on(answer=Answer((_years_old(years), caveat), years=years))


@frame(
    "turns years=number|Amount Date",
    "birthday years=Position|number Date",
    "born when years=number Date",
    may_take="unit which-years",
    example=("when do I turn 18, born 5 May 2012", "5 May 2030 will be a Sunday"),
)
def reaching_an_age(question: Question, years: int | Amount, date: Match) -> Outcome | None:
    if isinstance(years, Amount):
        return milestone(question, years, date)
    if date.floats or not 0 < years < _OLDEST:
        return None
    birth = resolve(date)
    if birth.readings[0].date.day_number > question.context.today.day_number:
        return None  # "I turn 40 on" that day
    then = _birthday(birth, years)
    outcome = _age_on(birth, then)
    assert outcome.answer
    days = [answer(day, question.context.today) for day, _order in then.readings]
    return outcome._replace(answer=Answer((*days, *outcome.answer.lines), years=years))


@frame(
    "turns Stretch years=number born",
    may_take="which-years",
    example=("I was born in 1961, what year do I turn 67", "2028"),
)
def year_of_an_age(question: Question, years: int, stretch: Stretch) -> Outcome | None:
    born = years_of(stretch, question.scope())
    if not born or len(born) > 1 or not 0 < years < _OLDEST:
        return None
    check_year(year := born[0] + years)
    return resting_on(answer=Answer((f"**{year_name(year)}**", _years_old(years)), years=years))


@frame(
    "born|wedding|old Amount Date",
    "anniversary amount=Position|Amount|number Date",
    "wedding whose amount=Position Date",
    may_take="unit which-years",
    example=("when will I be 10000 days old, born 14 March 2001", "30 July 2028 will be a Sunday"),
)
def milestone(question: Question, amount: Amount | int, date: Match) -> Outcome | None:
    """The day when so long has passed since a birth or a wedding."""
    if date.floats or not (question.is_open or question.has("anniversary", "old")):
        return None
    if isinstance(amount, int):
        amount = YEAR.times(amount)
    if amount <= Amount():
        return None
    moved = date.phrase._replace(expression=Shifted(date.phrase.expression, amount), claimed=None)
    found = resolve(replace(date, phrase=moved))
    found.notes.append(_("Counted from {date}.", date=found.counted_from[0]))
    return resting_on(found)
