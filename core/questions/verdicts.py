"""Yes or no: leap years, and whether a date fell on a weekday."""

from itertools import count

from core.calendars import Calendar, Date, DateError, ErrorCode, days_in_month, is_leap, year_name
from core.calendars.reforms import REFORMS
from core.days.context import Reading
from core.days.phrases import answer, with_weekday
from core.days.scope import Scope, check_year
from core.locales.messages import _, later
from core.methods import weekday_of
from core.questions.model import Answer, Outcome
from core.questions.subjects import find, only, result_of, subjects_if_any
from core.reading.grammar import GRAMMAR
from core.reading.sentence.resolving import country_in, resolve
from core.reading.sentence.results import FoundDate
from core.reading.words.line import Line

_VERDICTS = {True: later("**Yes**"), False: later("**No**"), None: later("**It depends**")}


def _agreed(verdicts: set[bool]) -> bool | None:
    return verdicts.pop() if len(verdicts) == 1 else None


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


def _next_leap_year(line: Line, step: int) -> Outcome:
    today = line.context.today
    years = filter(is_leap, count(today.year, step))
    date = next(
        day
        for year in years
        if ((day := Date(year, 2, 29)).day_number - today.day_number) * step > 0
    )
    check_year(date.year)
    found = FoundDate(line.typed(0, line.length), [Reading(date)], [], used_zone=False)
    return Outcome(
        result_of(found), Answer((f"**{date.year}**", with_weekday(date)), dates=(date,))
    )


def _is_leap(line: Line, year: int, *notes: str) -> Outcome:
    named = [word.meanings["calendar"] for word in line.words if word.means("calendar")]
    rule = named[0] if named else REFORMS.get(country_in(line) or "")
    februaries = Scope(line.context, rule).spans(year, 2)
    yes = _agreed({len(days) > 28 for days in februaries})
    reasons = [_why(year, days[0].calendar) for days in februaries]
    if (length := len(februaries[0])) != days_in_month(year, 2, februaries[0][0].calendar):
        reasons = [_("February {year} had {days} days there.", year=year, days=length)]
    lines = (_(_VERDICTS[yes]), *dict.fromkeys(reasons), *filter(None, notes))
    return Outcome(result_of(), Answer(lines, yes=yes))


def _leap_year(line: Line) -> Outcome | None:
    if (place := find(line, "leap")) is None or find(line, "month", "holiday") is not None:
        return None
    for index in range(line.length):
        if parse := GRAMMAR.parse("Year", line, index):
            if parse.value.error:
                raise parse.value.error
            return _is_leap(line, parse.value.value, parse.value.note)
    if find(line, "number") is not None:
        raise DateError(ErrorCode.INCOMPLETE, _("Which year? Write it in full, like 2100."))
    which = line.words[place - 1].meanings.get("which")
    if which and which.step:
        return _next_leap_year(line, 1 if which.step > 0 else -1)
    return _is_leap(line, line.context.today.year)


def _subject_of(line: Line, place: int) -> FoundDate | None:
    """The one date that the weekday at this place is said of. "It" is today."""
    matches = subjects_if_any(line, [place, *[place - 1] * line.words[place - 1].means("a")])
    if len(matches) == 1:
        found = resolve(matches[0])
        is_recurring = matches[0].floats and not found.readings[0].order
        return only(found, found.readings[:1]) if is_recurring else found
    if not matches and place > 1 and all(word.means("ask") for word in line.words[:place]):
        return FoundDate(line.typed(0, line.length), [Reading(line.context.today)], [], True)
    return None


def _was_it(line: Line) -> Outcome | None:
    """ "Was 20 July 1969 a Sunday?", "is it Friday?"."""
    words = line.words
    places = [i for i in range(line.length) if words[i].means("weekday")]
    if not words[0].means("does") or len(places) != 1:
        return None
    (place,) = places
    is_last = all(word.means("today") for word in words[place + 1 : line.length])
    is_asked = words[place - 1].means("a") or (is_last and not words[place - 1].means("which"))
    if not is_asked or (found := _subject_of(line, place)) is None:
        return None
    dates = [reading.date for reading in found.readings]
    yes = _agreed({weekday_of(date) == words[place].meanings["weekday"] for date in dates})
    lines = (_(_VERDICTS[yes]), *(answer(date, line.context.today) for date in dates))
    return Outcome(result_of(found), Answer(lines, yes=yes))


FORMS = (_leap_year, _was_it)
