"""The sun and the moon, from ephem, which loads on first use."""

import datetime as dt
import math
from collections.abc import Iterator

YEARS = range(1583, 3000)  # Gregorian, and near enough for the Earth's spin to be known
QUARTERS = (3, 6, 9, 12)  # the months of the equinoxes and solstices


def _moment(date: object) -> dt.datetime:
    import ephem

    moment: dt.datetime = ephem.Date(date).datetime()
    return moment.replace(tzinfo=dt.UTC)


def quarter_point(year: int, month: int) -> dt.datetime:
    """The equinox or solstice of that month.

    >>> f"{quarter_point(2024, 3):%d %B %H:%M}"
    '20 March 03:06'
    """
    import ephem

    following = ephem.next_equinox if month in (3, 9) else ephem.next_solstice
    return _moment(following((year, month, 1)))


def new_moon_before(moment: dt.datetime) -> dt.datetime:
    import ephem

    return _moment(ephem.previous_new_moon(moment.astimezone(dt.UTC)))


def sun_longitude(moment: dt.datetime) -> float:
    """In degrees from the March equinox."""
    import ephem

    when = ephem.Date(moment.astimezone(dt.UTC))
    sun = ephem.Sun(when)
    apparent = ephem.Equatorial(sun.g_ra, sun.g_dec, epoch=when)
    return math.degrees(ephem.Ecliptic(apparent).lon)


def moons(year: int, phase: str) -> Iterator[dt.datetime]:
    """Each "full" or "new" moon of the year."""
    import ephem

    following = ephem.next_full_moon if phase == "full" else ephem.next_new_moon
    when = following((year, 1, 1))
    while (moment := _moment(when)).year == year:
        yield moment
        when = following(when + 1)
