"""Days until, since and between; working days; so many Fridays."""

from itertools import product

from core.calendars import Date, DateError, ErrorCode
from core.days.amounts import WEEK, WORKDAY, YEAR, Amount
from core.days.context import Reading
from core.days.phrases import whole_months, with_weekday
from core.days.scope import Scope
from core.days.workdays import Workdays
from core.locales.messages import _, plural
from core.methods import weekday_of
from core.questions.model import Answer, Outcome
from core.questions.subjects import find, one_occurrence, result_of, subjects
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import country_in
from core.reading.sentence.results import FoundDate
from core.reading.words.line import Line

_LINKS = ("until", "since", "between")
_MOST_FILLERS = 5  # as in "how many days are there left until"


def _asked_unit(line: Line) -> tuple[int, int, Amount] | None:
    """Where "how many days", "how long" or a bare "days" starts and ends, and its unit."""
    words = line.words
    if (start := find(line, "how-long")) is not None:
        return start, start + 1, YEAR
    if (start := find(line, "how-many")) is not None and words[start + 1].means("unit"):
        end = start + 2 + words[start + 2].means("shift.post")
        return start, end, words[start + 1].meanings["unit"]
    if start is not None and words[start + 1].means("weekdays"):
        return start, start + 2, WEEK
    # "Days until" asks; "3 days until" and "days after" do not.
    if (start := find(line, "plural")) is None or start > line.subject[0]:
        return None
    is_linked = any(word.means(*_LINKS) and word.means("on") for word in words[start + 1 :][:2])
    return (start, start + 1, words[start].meanings["unit"]) if is_linked else None


def _opening(line: Line) -> tuple[range, Amount] | None:
    """With the words up to its "until", "since" or "between"."""
    if (asked := _asked_unit(line)) is None:
        return None
    start, end, unit = asked
    for index, word in enumerate(line.words[end : end + _MOST_FILLERS + 1], end):
        if word.means(*_LINKS):
            return range(start, index + 1), unit
        if word.number or word.means("month", "holiday", "today", "weekday", "famous"):
            break
    return range(start, end), unit


def _tense(line: Line, opening: range) -> int:
    words = line.words[opening.start : opening.stop + 1]
    signs = [word.meanings.get("tense") or word.meanings.get("shift.post") for word in words]
    return -1 if -1 in signs or any(word.means("since") for word in words) else 1


def today_found(line: Line) -> FoundDate:
    return FoundDate("", [Reading(line.context.today)], [], used_zone=True)


def _ends(line: Line, matches: list[Match], tense: int) -> tuple[FoundDate, FoundDate]:
    """A date without its year takes the occurrence nearest the other."""
    if len(matches) == 1:
        return today_found(line), one_occurrence(matches[0], tense)
    if len(matches) > 2:
        message = _("I count between two dates, and that has {count}.", count=len(matches))
        raise DateError(ErrorCode.INCOMPLETE, message)
    first, second = matches
    if first.floats and not second.floats:
        end = one_occurrence(second, 1)
        return one_occurrence(first, -1, end.readings[0].date), end
    start = one_occurrence(first, 1)
    return start, one_occurrence(second, 1, start.readings[0].date if second.floats else None)


def pairs_of(start: FoundDate, end: FoundDate) -> list[tuple[Date, Date]]:
    """Each way to read the two, keeping to one date order and one calendar."""
    pairs = [
        (a.date, b.date)
        for a, b in product(start.readings, end.readings)
        if None in (a.order, b.order) or a.order is b.order
    ]
    both_twice = all(len({r.date.calendar for r in each.readings}) > 1 for each in (start, end))
    pairs = [(a, b) for a, b in pairs if a.calendar == b.calendar or not both_twice]
    return [(a, b) if a.day_number <= b.day_number else (b, a) for a, b in pairs][:4]


def _days(count: int) -> str:
    return plural("{count:,} day", "{count:,} days", count)


def _in_larger_units(first: Date, last: Date, unit: Amount) -> str:
    weeks, days = divmod(last.day_number - first.day_number, 7)
    parts = [plural("{count:,} week", "{count:,} weeks", weeks)] * bool(weeks)
    if unit.months and weeks >= 4 * unit.months:
        months, days = whole_months(first, last)
        years, months = divmod(months, 12) if unit.months > 1 else (0, months)
        parts = [plural("{count:,} year", "{count:,} years", years)] * bool(years)
        parts += [plural("{count:,} month", "{count:,} months", months)] * bool(months)
    if parts and days:
        return _("{first} and {second}", first=", ".join(parts), second=_days(days))
    return ", ".join(parts)


def span_line(first: Date, last: Date) -> str:
    return f"{with_weekday(first)} → {with_weekday(last)}"


def counted(ends: tuple[FoundDate, FoundDate], lines: list[str], **facts: int | None) -> Outcome:
    start, end = ends
    found = [start, end] if start.text else [end._replace(used_zone=True)]
    if len(lines) > 2:
        lines.insert(0, _("That reads more than one way:"))
    return Outcome(result_of(*found), Answer(tuple(lines), facts.get("days"), facts.get("years")))


def _count(line: Line) -> Outcome | None:
    if (opening := _opening(line)) is None:
        return None
    asking, unit = opening
    try:
        matches = subjects(line, asking)
    except DateError as error:
        if error.month is None:
            raise
        return None
    ends = _ends(line, matches, _tense(line, asking))
    scope, lines, counts = Scope(line.context, country=country_in(line)), [], []
    for first, last in pairs_of(*ends):
        days = last.day_number - first.day_number
        if (weekday := line.words[asking.start + 1].meanings.get("weekdays")) is not None:
            days = (days + (weekday_of(first) - weekday) % 7) // 7
            heading = f"**{days} × {weekday}**"
            scope.note(_("The first day is not counted; the last is."))
        elif unit == WORKDAY:
            days = Workdays(scope).between(first, last)
            heading = "**{}**".format(
                plural("{count:,} working day", "{count:,} working days", days)
            )
            scope.note(_("The first day is not counted; the last is."))
        else:
            larger = _in_larger_units(first, last, unit)
            heading = f"**{_days(days)}**" + f" ({larger})" * bool(larger)
        counts.append(days)
        lines += [heading, span_line(first, last)]
    ends[1].notes.extend(scope.notes)
    return counted(ends, lines, days=counts[0])


FORMS = (_count,)
