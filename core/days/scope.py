"""Which place and calendar a date belongs to, and the notes gathered while settling one date."""

from contextlib import suppress
from typing import NamedTuple

from core.calendars import MAX_YEAR, MIN_YEAR, Calendar, Date, DateError, ErrorCode
from core.calendars.reforms import PAPAL_REFORM, REFORMS, Reform, days_of_month, written
from core.days.context import Context
from core.days.places import Place, country_of_locale, find_place, likely_countries
from core.locales.messages import _, quote

_FIRST_GREGORIAN = (1582, 10, 15)


def out_of_range() -> DateError:
    return DateError(ErrorCode.OUT_OF_RANGE, _("That is outside my range, 9999 BC to AD 9999."))


def check_year(year: int) -> None:
    if not MIN_YEAR <= year <= MAX_YEAR:
        raise out_of_range()


class Whereabouts(NamedTuple):
    """What a text tells of the asker's place."""

    place: Place | None = None
    unclear: str = ""  # words that name a place, but none that we can use
    language: str = "en"
    note: str = ""


class Scope:
    __slots__ = ("context", "named_place", "notes", "rule", "tense", "used_zone", "whereabouts")

    def __init__(
        self,
        context: Context,
        rule: Calendar | Reform | None = None,
        tense: int = 0,
        whereabouts: Whereabouts = Whereabouts(),  # noqa: B008
    ) -> None:
        self.context, self.whereabouts = context, whereabouts
        self.named_place = whereabouts.place
        option = find_place(context.country).country if context.country else ""
        # What the text says outranks the calendar option, which outranks the country.
        self.rule = rule or context.calendar or REFORMS.get(option)
        self.notes: list[str] = []
        self.used_zone = False
        self.tense = tense  # −1 or 1 where the text speaks of the past or the future

    def _place_given(self) -> Place | None:
        """The text's, else the option's. "In the UK" keeps a saved Scotland."""
        named = self.named_place
        option = find_place(self.context.country) if self.context.country else None
        if named and option and named == Place(option.country):
            return option
        return named or option

    def chosen_place(self) -> Place | None:
        """The text's, else the option's. It refuses a text that names one we cannot use."""
        if self.whereabouts.unclear and not self.named_place:
            message = _(
                "I can't tell which place {typed} is. Name one country or region.",
                typed=quote(self.whereabouts.unclear),
            )
            raise DateError(ErrorCode.INCOMPLETE, message)
        self.note(self.whereabouts.note)
        return self._place_given()

    def likely_countries(self) -> list[str]:
        given = self._place_given()
        likely = likely_countries(self.whereabouts.language, self.context.locale)
        return [given.country, *likely] if given else likely

    def known_place(self) -> Place | None:
        """The chosen one, else the locale's."""
        if chosen := self.chosen_place():
            return chosen
        return self.likely_place() if country_of_locale(self.context.locale) else None

    def likely_place(self) -> Place:
        """The chosen one, else the locale's or the language's."""
        if chosen := self.chosen_place():
            return chosen
        place = Place(self.likely_countries()[0])
        if place.country != country_of_locale(self.context.locale):
            self.note(_("No place was given, so I took {country}.", country=place.name))
        return place

    def note(self, text: str) -> None:
        if text and text not in self.notes:
            self.notes.append(text)

    def today(self) -> Date:
        self.used_zone = True
        return self.same_day(self.context.today)[0]

    def dates(self, year: int, month: int, day: int) -> list[Date]:
        """The days that were written so: two before the reform, if no calendar is chosen."""
        check_year(year)
        if isinstance(self.rule, Reform):
            return self.rule.dates(year, month, day)
        if self.rule or (year, month, day) >= _FIRST_GREGORIAN:
            return [Date(year, month, day, self.rule or Calendar.GREGORIAN)]
        dates = [Date(year, month, day, Calendar.JULIAN)]
        with suppress(DateError):
            dates.append(Date(year, month, day))
        return dates

    def as_written(self, date: Date) -> Date:
        if isinstance(self.rule, Calendar):
            return date.in_calendar(self.rule)
        return (self.rule or PAPAL_REFORM).same_day(date)

    def same_day(self, date: Date) -> list[Date]:
        """The ways to write a day that is already known."""
        dates = [self.as_written(date)]
        if self.rule is None and dates[0].is_julian:
            dates.append(date.in_calendar(Calendar.GREGORIAN))
        check_year(dates[0].year)
        return [date for date in dates if MIN_YEAR <= date.year <= MAX_YEAR]

    def plus_days(self, date: Date, days: int) -> list[Date]:
        moved = date.plus_days(days)
        days_written = written(date), written(moved)
        is_divided = isinstance(self.rule, Reform) and all(map(self.rule.is_divided, days_written))
        if is_divided or (self.rule is None and max(days_written) < _FIRST_GREGORIAN):
            check_year(moved.year)
            return [moved]  # one of a pair of readings: it keeps to its own calendar
        return self.same_day(moved)

    def spans(self, year: int, month: int | None) -> list[list[Date]]:
        """The days of a month or a whole year, once for each calendar it may be in."""
        check_year(year)
        rules: list[Calendar | Reform] = [self.rule or Calendar.GREGORIAN]
        if self.rule is None and (year, month or 1, 1) < _FIRST_GREGORIAN:
            rules.insert(0, PAPAL_REFORM)
        months = [month] if month else range(1, 13)
        return [[day for m in months for day in days_of_month(year, m, rule)] for rule in rules]

    def note_calendar(self, first: Date, unknown_place: str) -> None:
        if isinstance(self.rule, Calendar):
            return
        if isinstance(self.rule, Reform):
            self.note(self.rule.note_on(first))
        elif first.is_julian:
            self.note(
                _("The Gregorian calendar began on 15 October 1582; Julian was in use before.")
            )
        elif unknown_place := (place.name if (place := self._place_given()) else unknown_place):
            self.note(
                _(
                    "Gregorian assumed: I don't know which calendar {place} used.",
                    place=quote(unknown_place),
                )
            )
        elif first.year < 1753:
            self.note(_("Gregorian assumed. Britain and others were still Julian: name a country."))
        if first.is_julian and first.year > 0 and (first.month, first.day) < (3, 25):
            self.note(_("The year is counted from 1 January; some old records begin it in March."))
        if first.is_julian and first.year < 8:
            self.note(_("Today's Julian rules are run backwards; Rome's own count differed."))
