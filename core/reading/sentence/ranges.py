"""Dates in a range or list lend each other what they leave out: "14-16 August 2027"."""

from dataclasses import replace
from enum import Enum, auto
from itertools import pairwise

from core.calendars import Calendar, DateError, ErrorCode
from core.days.expressions import Annual, Monthly, Refused, WeekdayFrom, Weekly
from core.days.rules import MonthDay
from core.locales.messages import _, quote
from core.reading.grammar import GRAMMAR
from core.reading.grammar.parts import Year, annual
from core.reading.sentence.match import Match
from core.reading.words.line import Line

_LONGEST_LIST = 10


class Link(Enum):
    RANGE = auto()
    LIST = auto()
    COMMA = auto()


_MARKS = {"-": Link.RANGE, ".-": Link.RANGE, "~": Link.RANGE, "&": Link.LIST, "/": Link.LIST,
          ",": Link.COMMA, ".,": Link.COMMA}  # fmt: skip


def link_between(line: Line, end: int, start: int) -> Link | None:
    """How the word before `end` is tied to the one at `start`, if it is."""
    if not 0 <= start - end <= 4:
        return None
    words = line.words[end:start]
    if not all(w.means("to", "and", "the", "weekday", "on", "on.post", "of") for w in words):
        return None
    if any(word.means("to", "and") for word in words) and line.joins(end):
        return Link.RANGE if any(word.means("to") for word in words) else Link.LIST
    return _MARKS.get(line.words[end].separator.strip("@"))


def _link(first: Match, second: Match) -> Link | None:
    return link_between(first.line, first.end, second.seen_in(first.line).start)


def _month_days(match: Match) -> list[MonthDay]:
    expression = match.phrase.expression
    rules = expression.rules if isinstance(expression, Annual) else ()
    return [rule for rule in rules if isinstance(rule, MonthDay)]


def _on_day(match: Match, start: int, end: int, day: int) -> Match:
    """The date of `match`, moved to the day written at another place."""
    assert isinstance(match.phrase.expression, Annual)
    rules = [replace(rule, day=day) for rule in _month_days(match)]
    expression = replace(match.phrase.expression, rules=rules)
    return Match(match.line, start, end, match.phrase._replace(expression=expression, claimed=None))


def _in_year(match: Match, year: Year, end: int) -> Match:
    assert isinstance(match.phrase.expression, Annual)
    phrase = annual(list(match.phrase.expression.rules), year)._replace(rule=match.phrase.rule)
    return Match(match.line, match.start, end, phrase)


def _days_before(match: Match, floor: int) -> list[Match]:
    found: list[Match] = []
    line, edge, later, is_list = match.line, match.start, _month_days(match)[0].day, False
    if not any(word.number == later for word in match.words[:2]) or match.words[0].means("month"):
        return []
    while len(found) < _LONGEST_LIST:
        days = [(i, GRAMMAR.parse("Day", line, i)) for i in range(max(floor, edge - 5), edge)]
        linked = [(i, day) for i, day in days if day and link_between(line, day.end, edge)]
        if not linked:
            break
        index, day = linked[0]
        link = link_between(line, day.end, edge)
        is_list |= link is Link.LIST or day.value.is_marked
        is_label = line.words[index - 1].means("unit")  # Day 3 - 5 March
        is_one_code = any(line.words[i].gap == match.words[1].gap != " " for i in (edge, index))
        if (link is Link.COMMA and not is_list) or is_label or is_one_code:
            break
        if not 0 < day.value.number < later:
            break
        found.insert(0, _on_day(match, index, day.end, day.value.number))
        edge, later = index, day.value.number
    return found


def _days_after(match: Match, ceiling: int) -> list[Match]:
    found: list[Match] = []
    line, edge, earlier = match.line, match.end, _month_days(match)[0].day
    ends_in_day = (
        any(word.number == earlier and not word.is_tight for word in match.words[-2:][::-1])
        and not match.words[-1].means("month")
        and not match.phrase.is_complete
    )
    while len(found) < _LONGEST_LIST:
        days = [(i, GRAMMAR.parse("Day", line, i)) for i in range(edge, min(ceiling, edge + 4))]
        linked = [(i, day) for i, day in days if day and link_between(line, edge, i)]
        if not linked:
            break
        index, day = linked[0]
        is_day = day.value.is_marked or (ends_in_day and not line.noun_follows(day.end))
        if not is_day or not earlier < day.value.number <= 31:
            break
        later = _on_day(match, index, day.end, day.value.number)
        year = GRAMMAR.parse("Year", line, day.end) if line.joins(day.end) else None
        found.append(
            _in_year(later, year.value, year.end) if year and year.value.is_plain else later
        )
        edge, earlier = found[-1].end, day.value.number
    return found


def _years_after(match: Match, ceiling: int) -> list[Match]:
    """ "3 March 2020 or 2021"."""
    found: list[Match] = []
    line, edge = match.line, match.end
    while match.phrase.is_complete and line.words[edge].means("and") and len(found) < _LONGEST_LIST:
        year = GRAMMAR.parse("Year", line, edge + 1)
        if not (year and year.value.is_plain and year.end <= ceiling) or line.noun_follows(
            year.end
        ):
            break
        found.append(_in_year(replace(match, start=edge + 1), year.value, year.end))
        edge = year.end
    return found


def _share_week(first: Match, second: Match, link: Link) -> None:
    """ "Monday to Wednesday next week", "today to Friday"."""
    early, late = first.phrase.expression, second.phrase.expression
    if link is Link.RANGE and is_bare_weekday(second):
        assert isinstance(late, Weekly)
        expression = WeekdayFrom(early, late.weekday, 1)
        second.phrase = second.phrase._replace(expression=expression, rule=first.phrase.rule)
    elif isinstance(early, Weekly) and isinstance(late, Weekly):
        is_wrapping = early.weekday.days_since_monday > late.weekday.days_since_monday
        for bare, other in ((early, late), (late, early)):
            if not bare.which and bare.weeks_ahead is None:
                bare.weeks_ahead = None if is_wrapping and link is Link.RANGE else other.weeks_ahead
                bare.which = other.which if bare is late else None


def _share_month(first: Match, second: Match) -> None:
    """ "The 5th to the 9th of next month"."""
    early, late = first.phrase.expression, second.phrase.expression
    if isinstance(early, Monthly) and isinstance(late, Monthly):
        if isinstance(early.rule, MonthDay) and isinstance(late.rule, MonthDay):
            if early.rule.day < late.rule.day and None in (early.months_ahead, late.months_ahead):
                ahead = late.months_ahead if early.months_ahead is None else early.months_ahead
                early.months_ahead = late.months_ahead = ahead


def _is_restated(first: Match, second: Match) -> bool:
    """One day in both calendars: "7 November 1917 (25 October O.S.)"."""
    is_aside = first.end == second.start and second.words[0].separator in ("(", "[")
    return is_aside and isinstance(second.phrase.rule, Calendar)


def _lend_year(first: Match, second: Match, link: Link | None) -> None:
    early, late = first.phrase.expression, second.phrase.expression
    assert isinstance(early, Annual)
    assert isinstance(late, Annual)
    borrower, lender = (first, second) if early.year is None else (second, first)
    days = [(rule.month, rule.day) for match in (first, second) for rule in _month_days(match)[:1]]
    wraps = len(days) == 2 and (days[0] > days[1] if link else abs(days[0][0] - days[1][0]) > 1)
    is_span = link is Link.RANGE or first.line.words[first.start - 1].means("on")
    if wraps and not is_span:
        message = _("Which year is {date} in?", date=quote(borrower.typed))
        refusal = Refused(DateError(ErrorCode.INCOMPLETE, message))
        borrower.phrase = borrower.phrase._replace(expression=refusal)
        return
    if late.year is not None:
        early.year = late.year - wraps
    elif early.year is not None:
        late.year = early.year + wraps
    own, lent = borrower.phrase, lender.phrase
    borrower.phrase = own._replace(
        is_complete=lent.is_complete, rule=own.rule or lent.rule, notes=own.notes + lent.notes
    )


def _share(first: Match, second: Match) -> None:
    early, late, link = first.phrase.expression, second.phrase.expression, _link(first, second)
    if link:
        _share_week(first, second, link)
        _share_month(first, second)
    if not isinstance(early, Annual) or not isinstance(late, Annual):
        return
    if is_restated := _is_restated(first, second):
        other = next(other for other in Calendar if other != second.phrase.rule)
        first.phrase = first.phrase._replace(rule=first.phrase.rule or other)
    lacks_one = (early.year is None) != (late.year is None) and not early.which and not late.which
    if lacks_one and (link or is_restated):
        _lend_year(first, second, link)


def complete_ranges(matches: list[Match]) -> list[Match]:
    completed: list[Match] = []
    # A bare "the 14th" gives way if a neighbour turns out to lend it a month.
    firm = [match for match in matches if not _is_bare_day(match)]
    for position, match in enumerate(firm):
        if not _month_days(match):
            completed.append(match)
            continue
        line, rest = match.line, firm[position + 1 :]
        floor = completed[-1].seen_in(line).end if completed else 0
        ceiling = rest[0].seen_in(line).start if rest else line.length
        later = _days_after(match, ceiling) or _years_after(match, ceiling)
        completed += [*_days_before(match, floor), match, *later]
    taken = {position for match in completed for position in range(*match.place)}
    completed += [m for m in matches if _is_bare_day(m) and taken.isdisjoint(range(*m.place))]
    completed.sort(key=lambda match: match.place)
    pairs = list(pairwise(completed))
    for first, second in (*reversed(pairs), *pairs):
        _share(first, second)
    return completed


def is_bare_weekday(match: Match) -> bool:
    return isinstance(match.phrase.expression, Weekly) and match.end - match.start == 1


def without_remarks(matches: list[Match]) -> list[Match]:
    """Beside a full date a lone weekday is a remark on it: "was 20 July 1969 a Monday?"."""
    dated = [match for match in matches if isinstance(match.phrase.expression, Annual)]

    def is_remark(match: Match) -> bool:
        before = match.line.words[match.start - 1]
        ends_range = before.means("to") and any(_link(other, match) for other in dated)
        is_own_date = before.means("on") and not ends_range
        is_old = any(other.phrase.is_complete for other in dated)
        return before.means("a") or (bool(dated) and not ends_range and (is_old or not is_own_date))

    kept = [m for m in matches if not (is_bare_weekday(m) and is_remark(m))]
    return kept or matches


def _is_bare_day(match: Match) -> bool:
    expression = match.phrase.expression
    return isinstance(expression, Monthly) and expression.months_ahead is None
