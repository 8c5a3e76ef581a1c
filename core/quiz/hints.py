"""A date with its weekday, from which someone who knows no method can count to the one asked."""

from typing import NamedTuple

from core.calendars import Date, names
from core.locales.messages import _, plural
from core.methods import weekday_of
from core.methods.doomsday import doomsday


class Hint(NamedTuple):
    known: Date
    asked: Date

    @property
    def line(self) -> str:
        day = names.day_of_month(self.known.month, self.known.day)
        return _("**{day}** is a **{weekday}**", day=day, weekday=weekday_of(self.known))

    @property
    def counting(self) -> str:
        """By whole weeks, then by days.

        >>> hint_for(Date(2026, 4, 20)).counting
        'Sat 4 → Sat 18 + 2 days = **Mon 20**'
        """
        distance = self.asked.day - self.known.day
        step = 1 if distance > 0 else -1
        days = abs(distance) % 7
        stops = dict.fromkeys((self.known, self.asked.plus_days(-step * days)))
        rest = plural("{count:,} day", "{count:,} days", days)
        sign = "+" if step > 0 else "−"
        return f"{' → '.join(map(_short, stops))} {sign} {rest} = **{_short(self.asked)}**"


def _short(date: Date) -> str:
    # Translators: a short weekday and a day of the month, as in "Sat 4".
    return _("{weekday} {day}", weekday=names.short_weekday(weekday_of(date)), day=date.day)


def hint_for(date: Date) -> Hint:
    """The month's easy date, unless that has the very weekday that is asked for."""
    days = (doomsday(date).month_doomsday, 1, 10)
    day = next(day for day in days if (date.day - day) % 7)
    return Hint(Date(date.year, date.month, day, date.calendar), date)
