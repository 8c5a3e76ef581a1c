"""Working days: Monday to Friday or, in a country, its working week less its public holidays."""

import datetime as dt
from collections.abc import Iterator
from itertools import count, islice

from core.calendars import Date, DateError, ErrorCode, Weekday
from core.days.countries import country_name
from core.days.holidays import calendar_of
from core.days.scope import Scope
from core.locales.messages import _
from core.methods import weekday_of

MOST_DAYS = 7500  # about twenty years, of which each loads a calendar
_NAMES_SHOWN = 5


class Workdays:
    """Walks over days, and remembers which holidays it passed."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self._country = scope, scope.country
        self._skipped: list[str] = []

    def _is_working(self, date: Date) -> bool:
        if self._country is None:
            return weekday_of(date) not in (Weekday.SATURDAY, Weekday.SUNDAY)
        year = min(max(date.year, 2), 9998)
        days = calendar_of(self._country, year, observed=True)
        if not days.start_year <= date.year <= days.end_year:
            message = _(
                "I know the public holidays of {country} from {first} to {last}.",
                country=country_name(self._country),
                first=days.start_year,
                last=days.end_year,
            )
            raise DateError(ErrorCode.OUT_OF_RANGE, message)
        day = dt.date(date.year, date.month, date.day)
        if day in days and not days.is_weekend(day):
            self._skipped.append(days[day])
        return days.is_working_day(day)

    def _beyond(self, start: Date, step: int) -> Iterator[Date]:
        for distance in count(1):
            _check_span(distance)
            yield Date.from_day_number(start.day_number + step * distance)

    def _explain(self) -> None:
        if self._country is None:
            self._scope.note(_("Skipped weekends. Name a country to skip its holidays too."))
            return
        country, names = country_name(self._country), list(dict.fromkeys(self._skipped))
        shown = ", ".join(names[:_NAMES_SHOWN])
        if len(names) > _NAMES_SHOWN:
            shown += "…"
        self._scope.note(
            _("Skipped weekends and holidays ({country}): {names}.", country=country, names=shown)
            if names
            else _("Skipped weekends; no holiday ({country}) fell between.", country=country)
        )

    def distance_to(self, start: Date, number: int) -> int:
        """In days, to the nth working day after the start, or before it if negative."""
        _check_span(abs(number))
        working = filter(self._is_working, self._beyond(start, 1 if number > 0 else -1))
        (end,) = islice(working, abs(number) - 1, abs(number))
        self._explain()
        return end.day_number - start.day_number

    def between(self, first: Date, last: Date) -> int:
        """Those after the first day, up to and including the last."""
        _check_span(span := last.day_number - first.day_number)
        total = sum(map(self._is_working, islice(self._beyond(first, 1), span)))
        self._explain()
        return total


def _check_span(days: int) -> None:
    if days > MOST_DAYS:
        message = _("I count working days over twenty years at most.")
        raise DateError(ErrorCode.OUT_OF_RANGE, message)
