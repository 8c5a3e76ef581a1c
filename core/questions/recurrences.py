"""Days that recur: all Fridays in March, every other week, the second Tuesday of each month."""

import datetime as dt
from itertools import islice
from typing import Any

from dateutil import rrule

from core.calendars import Date, DateError, ErrorCode, Weekday
from core.days.amounts import DAY, MONTH, WEEK, YEAR, Amount
from core.days.expressions import Monthly
from core.days.phrases import with_weekday
from core.days.scope import Scope
from core.locales.messages import _, plural
from core.methods import weekday_of
from core.questions.frames import frame
from core.questions.model import Outcome, listing
from core.questions.parts import Counted
from core.questions.question import Question
from core.questions.stretches import Stretch, days_of
from core.reading.grammar.months import MonthOrYear
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve
from core.reading.sentence.results import MAX_DATES

_ASKS_FOR_ALL = ("all", "weekdays", "how-many", "Counted", "what-month")
_LONGEST_INTERVAL = 1000
_HORIZON = dt.timedelta(days=100 * 366)  # bounds the search for a day that seldom comes


def _count_of_dates(dates: list[Date]) -> str:
    return "**{}**".format(plural("{count:,} date", "{count:,} dates", len(dates)))


@frame(
    "weekday=weekdays|weekday Stretch Position? Date?",
    "weekday=weekend Stretch",
    may_take="every all what-month how-many plural",
    example=("every Friday the 13th in 2026", "3 dates"),
)
def weekdays_within(
    question: Question,
    weekday: Weekday | bool,
    stretch: Stretch,
    position: int | None = None,
    date: Match | None = None,
) -> Outcome | None:
    """The Fridays, the Friday the 13ths or the weekends of a month or year."""
    is_a_list = "every" in question.line.kinds or question.has(*_ASKS_FOR_ALL)
    if not (is_a_list or question.is_open) or question.has("until", "since", "starting"):
        return None
    if question.unknown and not is_a_list:
        return None  # "when is Plough Monday 2027"
    if date is not None:
        if not isinstance(date.phrase.expression, Monthly):
            return None
        position = date.phrase.expression.rule.day
    if position is not None and (position < 6 or not (is_a_list or _is_a_year(stretch))):
        return None  # "the second Friday", "when is Friday the 13th in March"
    if position is None and question.has("unit") and not question.has("plural"):
        return None  # "Friday of every week"
    wanted = [weekday] if isinstance(weekday, Weekday) else [Weekday.SATURDAY, Weekday.SUNDAY]
    scope = question.scope()
    days = [day for day in days_of(stretch, scope) if position in (None, day.day)]
    dates = [day for day in days if weekday_of(day) in wanted]
    return listing(_count_of_dates(dates), question.typed(), dates, scope, among=days)


@frame("Counted Position Stretch", example=("how many Friday the 13ths in 2026", "3 dates"))
def count_of_numbered_weekdays(
    question: Question, counted: Counted, position: int, stretch: Stretch
) -> Outcome | None:
    if counted.weekday is None:
        return None
    return weekdays_within(question, counted.weekday, stretch, position)


def _is_a_year(stretch: Stretch) -> bool:
    return not (isinstance(stretch, MonthOrYear) and stretch.number)


def _as_datetime(date: Date) -> dt.datetime:
    if date.is_julian or date.year < dt.MINYEAR:
        message = _("I list recurring days only in the Gregorian calendar.")
        raise DateError(ErrorCode.OUT_OF_RANGE, message)
    return dt.datetime(date.year, date.month, date.day)  # noqa: DTZ001  (rrule wants one)


def _bounds(
    question: Question, start: Match | None, end: Match | Stretch | None, scope: Scope
) -> tuple[Date, Date | None]:
    """Where a recurrence starts, and where it stops if it does."""
    if start is not None and end is None and question.has("until") and not question.has("starting"):
        start, end = None, start
    first, last = scope.today(), None
    if start is not None:
        found = resolve(start, tense=0)  # the nearest: it may have begun already
        if len({reading.order for reading in found.readings}) > 1:
            raise DateError(ErrorCode.INCOMPLETE, _("That reads both ways. Spell the month out."))
        first = found.readings[0].date
    if isinstance(end, Match):
        last = question.one_occurrence(end, 1, first).readings[0].date
    elif end is not None:
        days = days_of(end, scope)
        last = days[-1]
        if start is None and not question.has("until"):
            first = days[0]
    return first, last


def _recurring(
    question: Question, start: Match | None, end: Match | Stretch | None, **rule: Any
) -> Outcome | None:
    """Lists what `rule`, the arguments of an `rrule`, gives."""
    is_only_talk = not question.is_open and (question.unknown or question.has("clause"))
    if not 0 < rule.get("interval", 1) <= _LONGEST_INTERVAL or (is_only_talk and start is None):
        return None
    scope = question.scope()
    first, last = _bounds(question, start, end, scope)
    if rule["freq"] == rrule.WEEKLY and "byweekday" in rule:  # its first is the first to come
        first = first.plus_days(
            (rule["byweekday"].weekday - weekday_of(first).days_since_monday) % 7
        )
    opening = _as_datetime(first)
    closing = _as_datetime(last) if last else min(opening, dt.datetime.max - _HORIZON) + _HORIZON  # noqa: DTZ901
    moments = rrule.rrule(dtstart=opening, until=closing, **rule)
    shown_from = opening
    if last is None and question.has("when", "which"):  # "when is the next one"
        shown_from = max(opening, _as_datetime(scope.today()))
    elif last and end is not None and not isinstance(end, Match) and not question.has("until"):
        shown_from = max(opening, _as_datetime(days_of(end, scope)[0]))
    dates = list(map(Date.of, islice(moments.xafter(shown_from, inc=True), MAX_DATES + 1)))
    if not dates:
        return None
    if start is None and rule.get("interval", 1) > 1:
        scope.note(_("Counted from {date}. Name another day to start from that.", date=dates[0]))
    if rule["freq"] == rrule.MONTHLY and "byweekday" not in rule and dates[0].day > 28:
        scope.note(_("Months without that day are skipped."))
    heading = _("First on **{date}**", date=with_weekday(dates[0]))
    if last and len(dates) <= MAX_DATES:
        heading = _count_of_dates(dates)
    return listing(heading, question.typed(), dates, scope, among=dates)


def _rrule_weekday(weekday: Weekday) -> rrule.weekday:
    return rrule.weekday(weekday.days_since_monday)


_BOUNDS = "start=Date? end=Date|Stretch?"


@frame(
    f"every|all Position weekday=weekday|weekdays unit? {_BOUNDS}",
    may_take="which plural",
    example=("second Tuesday of every month", "First on Tuesday 12 January 2027"),
)
def nth_weekday_monthly(
    question: Question,
    position: int,
    weekday: Weekday,
    unit: Amount | None = None,
    start: Match | None = None,
    end: Match | Stretch | None = None,
) -> Outcome | None:
    """With no "month", "every second Tuesday" may as well mean every other."""
    is_monthly = unit == MONTH or (unit is None and position < 0)
    if not is_monthly or not 1 <= abs(position) <= 5:
        return None
    nth = _rrule_weekday(weekday)(position)
    return _recurring(question, start, end, freq=rrule.MONTHLY, byweekday=nth)


@frame(
    f"every|all Position unit {_BOUNDS}",
    may_take="which plural",
    example=("the 15th of every month", "First on Friday 15 January 2027"),
)
def day_monthly(
    question: Question,
    position: int,
    unit: Amount,
    start: Match | None = None,
    end: Match | Stretch | None = None,
) -> Outcome | None:
    if unit != MONTH or not -1 <= position <= 31 or question.has("weekday", "weekdays"):
        return None
    return _recurring(question, start, end, freq=rrule.MONTHLY, bymonthday=position)


@frame(
    f"every|every-other weekday=weekday|weekdays step=Amount|unit? {_BOUNDS}",
    f"every|every-other step=Amount|unit {_BOUNDS}",
    may_take="which plural every",
    example=("every 4 weeks starting 7 January 2027", "First on Thursday 7 January 2027"),
)
def at_intervals(
    question: Question,
    weekday: Weekday | None = None,
    step: Amount = WEEK,
    start: Match | None = None,
    end: Match | Stretch | None = None,
) -> Outcome | None:
    if question.has("every-other"):
        step = step.times(2)
    if step.workdays or (step.months and step.days):
        return None
    if weekday is not None:
        if step.months or step.days % 7:
            return None
        rule = {"interval": step.days // 7, "byweekday": _rrule_weekday(weekday)}
        return _recurring(question, start, end, freq=rrule.WEEKLY, **rule)
    if question.has("weekday", "weekdays") and step.months:
        return None
    if start is None and step in (DAY, WEEK, MONTH, YEAR):
        return None  # "every day" is only talk
    if step.months:
        return _recurring(question, start, end, freq=rrule.MONTHLY, interval=step.months)
    return _recurring(question, start, end, freq=rrule.DAILY, interval=step.days)
