"""The time between two days: how it is counted, and how it is put."""

from collections.abc import Sequence
from itertools import product

from core.calendars import Date, Weekday
from core.days.amounts import DAY, WORKDAY, Amount
from core.days.phrases import whole_months, with_weekday
from core.days.scope import Scope
from core.days.workdays import Workdays
from core.locales.messages import _, plural
from core.methods import weekday_of
from core.questions.parts import Counted
from core.reading.sentence.results import FoundDate

_MOST_READINGS = 4
_WEEKEND = {Weekday.SATURDAY, Weekday.SUNDAY}


def pairs_of(start: FoundDate, end: FoundDate) -> list[tuple[Date, Date]]:
    """Each way to read the two, earlier day first, keeping to one date order and one calendar."""
    pairs = [
        (a.date, b.date)
        for a, b in product(start.readings, end.readings)
        if None in (a.order, b.order) or a.order is b.order
    ]
    if all(len({r.date.calendar for r in each.readings}) > 1 for each in (start, end)):
        pairs = [(a, b) for a, b in pairs if a.calendar == b.calendar]
    return [(a, b) if a.day_number <= b.day_number else (b, a) for a, b in pairs][:_MOST_READINGS]


def span_line(first: Date, last: Date) -> str:
    return f"{with_weekday(first)} → {with_weekday(last)}"


def with_warning(lines: Sequence[str]) -> tuple[str, ...]:
    """Two lines a reading, under a warning if there are several."""
    return (_("That reads more than one way:"), *lines) if len(lines) > 2 else tuple(lines)


def in_days(count: int) -> str:
    return plural("{count:,} day", "{count:,} days", count)


def _weekdays_after(before: Date, last: Date, weekday: Weekday) -> int:
    return (last.day_number - before.day_number + (weekday_of(before) - weekday) % 7) // 7


def _in_larger_units(before: Date, last: Date, unit: Amount | None) -> str:
    """In weeks, months or years. With no unit, in whichever suit its length."""
    weeks, days = divmod(last.day_number - before.day_number, 7)
    months, days_after_months = whole_months(before, last)
    parts = []
    if (unit is None and months >= 2) or (unit and unit.months and months):
        days = days_after_months
        if months >= 12 and not (unit and unit.months == 1):
            years, months = divmod(months, 12)
            parts.append(plural("{count:,} year", "{count:,} years", years))
        if months:
            parts.append(plural("{count:,} month", "{count:,} months", months))
    elif weeks:
        parts.append(plural("{count:,} week", "{count:,} weeks", weeks))
    if parts and days:
        return _("{first} and {second}", first=", ".join(parts), second=in_days(days))
    return ", ".join(parts)


def count_after(
    before: Date, last: Date, counted: Counted, without: Sequence[Counted], scope: Scope
) -> tuple[int, str] | None:
    """How many there are after one day, up to and including another, and that as a heading."""
    skipped = {each.weekday for each in without if each.weekday is not None}
    if any(each.is_weekends for each in without):
        skipped |= _WEEKEND
    skips_holidays = any(each.is_days_off for each in without)
    if counted.unit == WORKDAY or (counted.unit == DAY and skips_holidays):
        if skipped - _WEEKEND or (counted.unit == DAY and skipped != _WEEKEND):
            return None
        count = Workdays(scope, scope.known_place()).between(before, last)
        return count, "**{}**".format(
            plural("{count:,} working day", "{count:,} working days", count)
        )
    if counted.is_days_off or skips_holidays or (skipped and counted.unit not in (DAY, None)):
        return None
    if counted.weekday is not None:
        count = _weekdays_after(before, last, counted.weekday)
        return count, f"**{count} × {counted.weekday}**"
    if counted.is_weekends:
        count = _weekdays_after(before, last, Weekday.SATURDAY)
        scope.note(_("Weekends are counted by their Saturdays."))
        return count, "**{}**".format(plural("{count:,} weekend", "{count:,} weekends", count))
    count = last.day_number - before.day_number
    if skipped:
        count -= sum(_weekdays_after(before, last, weekday) for weekday in skipped)
        in_order = sorted(skipped, key=lambda weekday: weekday.days_since_monday)
        scope.note(_("Not counted: {weekdays}.", weekdays=", ".join(map(format, in_order))))
        return count, f"**{in_days(count)}**"
    larger = _in_larger_units(before, last, counted.unit)
    if not larger:
        return count, f"**{in_days(count)}**"
    if counted.unit in (DAY, None):
        return count, f"**{in_days(count)}** ({larger})"
    return count, f"**{larger}** ({in_days(count)})"
