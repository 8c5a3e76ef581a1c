"""How old someone is, and when they reach an age."""

from core.calendars import Calendar, Date, DateError, ErrorCode, days_in_month
from core.days.context import Reading
from core.days.phrases import whole_months
from core.days.scope import check_year
from core.locales.messages import _, plural, quote
from core.questions.counts import counted, pairs_of, span_line, today_found
from core.questions.model import Outcome
from core.questions.subjects import find, one_occurrence, subjects, subjects_if_any
from core.reading.sentence.match import Match
from core.reading.sentence.results import FoundDate
from core.reading.words.line import Line


def _birthday(birth: FoundDate, age: int) -> FoundDate:
    """29 February's is 1 March in a common year, when the years are whole."""
    readings = []
    for date, order in birth.readings:
        check_year(year := date.year + age)
        last = min(date.day, days_in_month(year, date.month, date.calendar))
        readings.append(
            Reading(Date(year, date.month, last, date.calendar).plus_days(date.day - last), order)
        )
    return FoundDate("", readings, [], used_zone=False)


def _ages(birth: FoundDate, then: FoundDate) -> Outcome:
    lines, ages = [], []
    for first, last in pairs_of(birth, then):
        calendar = first.calendar if first.calendar == last.calendar else Calendar.GREGORIAN
        ages.append(whole_months(first.in_calendar(calendar), last.in_calendar(calendar))[0] // 12)
        age = plural("{count:,} year old", "{count:,} years old", ages[-1])
        lines += [f"**{age}**", span_line(first, last)]
    ends = (birth, then) if then.text or not then.used_zone else (then, birth)
    return counted(ends, lines, years=ages[0])


def _year_beside(match: Match) -> int | None:
    """Any other number there could change the answer."""
    line = match.line
    for index, word in enumerate(line.words[: line.length]):
        if word.number is not None and not match.start <= index < match.end:
            if word.digits == 4:
                return word.number
            message = _(
                "I can't tell which day {typed} means.", typed=quote(line.typed(index, index + 1))
            )
            raise DateError(ErrorCode.INCOMPLETE, message)
    return None


def _how_old(line: Line) -> Outcome | None:
    if (start := find(line, "how-old")) is None:
        return None
    first, *others = subjects(line, [start])
    if first.floats and not others:
        raise DateError(ErrorCode.INCOMPLETE, _("An age needs the year of birth."))
    birth = one_occurrence(first, 1)
    if others:
        return _ages(birth, one_occurrence(others[0], 1))
    born, then = birth.readings[0].date, today_found(line)
    if (year := _year_beside(first)) is not None:
        then = _birthday(birth, year - born.year)
        birth.notes.append(_("That is the age from that year's birthday on."))
    if born.day_number > then.readings[0].date.day_number:
        raise DateError(ErrorCode.IMPOSSIBLE, _("That birth is still in the future."))
    return _ages(birth, then)


def _turning(line: Line) -> Outcome | None:
    """ "When do I turn 18, born 5 May 2012", "my 30th birthday, born 5 May 2000"."""
    words = line.words
    for index in range(line.length) if find(line, "born") is not None else ():
        is_nth = words[index + 1].means("nth")
        is_asked = words[index - 1].means("turns") or words[index + 1 + is_nth].means("birthday")
        if is_asked and (age := words[index].number) and age < 1000:
            matches = subjects_if_any(line, range(index, index + 1 + is_nth))
            if len(matches) == 1 and not matches[0].floats:
                birth = one_occurrence(matches[0], 1)
                return _ages(birth, _birthday(birth, age))
    return None


FORMS = (_how_old, _turning)
