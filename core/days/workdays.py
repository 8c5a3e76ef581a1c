"""Working days: Monday to Friday or, in a place, its working week less its days off."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice

from core.calendars import Date, DateError, ErrorCode, Weekday, names, year_name
from core.days.effort import slow_work_follows
from core.days.holidays import check_complete, days_off, worked_holidays
from core.days.places import Place
from core.days.scope import Scope
from core.locales.messages import _
from core.methods import weekday_of

MOST_DAYS = 7500  # about twenty years, of which each loads a calendar
_NAMES_SHOWN, _QUICK_DAYS = 5, 400
_WITH_TOWN_HOLIDAYS = {*"BR CH ES IT PT DE-BY DE-SN DE-TH GB-SCT".split()}
_DAY_ZERO = Date(1, 1, 1).day_number - 1  # of `datetime`'s count


class DaysOff:
    """A place's holidays and working days."""

    def __init__(self, scope: Scope, place: Place) -> None:
        self._scope = scope
        self.place = place.or_usual_region()._replace(zone="")
        self.caveat = ""
        self._region_is_assumed = self.place.region != place.region
        if self._region_is_assumed:
            self.caveat = _("Holidays differ by region; {region} is taken.", region=self.place.name)
        elif not place.region and place.facts["has regional days"]:
            self.caveat = _("Regional holidays are left out.")
        elif not _WITH_TOWN_HOLIDAYS.isdisjoint((place.country, place.code)):
            self.caveat = _("Some holidays differ from town to town.")

    @property
    def source(self) -> str:
        """A note that says whose they are."""
        if self._region_is_assumed:
            return self.caveat
        whose = _("Holidays: {place}.", place=self.place.full_name)
        return f"{whose} {self.caveat}".strip()

    def _day(self, date: Date) -> dt.date:
        check_complete(self.place, date.year)
        last_decree = self.place.facts["last decree"]
        if last_decree and date.year > last_decree:
            self._scope.note(_("Days moved by decree are known up to {year}.", year=last_decree))
        return dt.date.fromordinal(date.day_number - _DAY_ZERO)

    def name_of(self, date: Date) -> str | None:
        """The holiday on that day, if there is one."""
        day = self._day(date)
        if (worked := worked_holidays(self.place, day.year)) and day in worked:
            self._scope.note(_("Under martial law, holidays are working days."))
            return str(worked[day])
        name: str | None = days_off(self.place, day.year).get(day)
        return name

    def is_weekend(self, date: Date) -> bool:
        day = self._day(date)
        # The library has Hong Kong's legal rest day alone, but its offices close on Saturdays.
        is_office_rest = self.place.country == "HK" and weekday_of(date) is Weekday.SATURDAY
        return is_office_rest or days_off(self.place, day.year).is_weekend(day)

    def is_working(self, date: Date) -> bool:
        day = self._day(date)
        calendar = days_off(self.place, day.year)
        return day in calendar.weekend_workdays if self.is_weekend(date) else day not in calendar


class Workdays:
    """Walks over days, and remembers which holidays it passed. With no place it knows none."""

    def __init__(self, scope: Scope, place: Place | None) -> None:
        self._scope = scope
        self._days_off = DaysOff(scope, place) if place else None
        self._skipped: list[str] = []

    def _is_working(self, date: Date) -> bool:
        if self._days_off is None:
            return weekday_of(date) not in (Weekday.SATURDAY, Weekday.SUNDAY)
        if self._days_off.is_working(date):
            return True
        if not self._days_off.is_weekend(date):
            self._skipped.append(self._days_off.name_of(date) or "")
        return False

    def _beyond(self, start: Date, step: int) -> Iterator[Date]:
        for distance in count(1):
            _check_span(distance)
            yield Date.from_day_number(start.day_number + step * distance)

    def _explain(self) -> None:
        if self._days_off is None:
            self._scope.note(_("Skipped weekends. Name a country to skip its holidays too."))
            return
        country, names = self._days_off.place.name, list(dict.fromkeys(self._skipped))
        shown = ", ".join(names[:_NAMES_SHOWN])
        if len(names) > _NAMES_SHOWN:
            shown += "…"
        if names:
            note = _(
                "Skipped weekends and holidays ({country}): {names}.", country=country, names=shown
            )
        else:
            note = _("Skipped weekends; no holiday ({country}) fell between.", country=country)
        self._scope.note(note)
        self._scope.note(self._days_off.caveat)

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


@dataclass(slots=True, eq=False)
class NthWorkday:
    """Of a month or the year. Negative counts from the end."""

    position: int
    month: int | None

    def dates(self, year: int, scope: Scope) -> list[Date]:
        days_off = DaysOff(scope, scope.likely_place())
        working = list(filter(days_off.is_working, scope.spans(year, self.month)[0]))
        if abs(self.position) > len(working):
            period = names.month_of_year(self.month, year) if self.month else year_name(year)
            message = _(
                "{period} has only {count} working days.", period=period, count=len(working)
            )
            raise DateError(ErrorCode.IMPOSSIBLE, message)
        scope.note(days_off.source)
        return [working[self.position - 1 if self.position > 0 else self.position]]


def _check_span(days: int) -> None:
    if days > _QUICK_DAYS:
        slow_work_follows()
    if days > MOST_DAYS:
        message = _("I count working days over twenty years at most.")
        raise DateError(ErrorCode.OUT_OF_RANGE, message)
