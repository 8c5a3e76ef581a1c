import random

import pytest
from convertdate import gregorian, julian

from core import Calendar, Date, DateError
from core.calendars.reforms import REFORMS
from core.days.places import find_place

REFORM_DAYS = {
    "SE FI": ((1753, 2, 17), (1753, 3, 1)),
    "IT ES PT PL": ((1582, 10, 4), (1582, 10, 15)),
    "FR": ((1582, 12, 9), (1582, 12, 20)),
    "DK NO": ((1700, 2, 18), (1700, 3, 1)),
    "GB IE US": ((1752, 9, 2), (1752, 9, 14)),
    "BG": ((1916, 3, 31), (1916, 4, 14)),
    "RU": ((1918, 1, 31), (1918, 2, 14)),
    "GR": ((1923, 2, 15), (1923, 3, 1)),
}


@pytest.mark.parametrize(
    ("calendar", "oracle"), [(Calendar.GREGORIAN, gregorian), (Calendar.JULIAN, julian)]
)
def test_day_numbers_agree_with_convertdate(calendar, oracle):
    dice = random.Random(1)
    for _ in range(5000):
        number = dice.randint(-1_930_000, 5_373_000)
        date = Date.from_day_number(number, calendar)
        assert oracle.to_jd(date.year, date.month, date.day) + 0.5 == number
        assert date.day_number == number


@pytest.mark.parametrize(
    ("parts", "reason"),
    [
        ((2020, 4, 31), "April has 30 days"),
        ((2023, 2, 29), "2023 is not a leap year"),
        ((1900, 2, 29), "not a leap year in the Gregorian calendar"),
        ((2024, 2, 30), "February 2024 has 29 days"),
        ((2020, 13, 1), "no month 13"),
        ((2020, 5, 0), "no day 0"),
    ],
)
def test_an_impossible_date_gives_its_reason(parts, reason):
    with pytest.raises(DateError, match=reason):
        Date(*parts)


@pytest.mark.parametrize("code", [code for code in REFORMS if not REFORMS[code].last_region])
def test_each_reform_skips_exactly_its_days(code):
    last, first = next(days for codes, days in REFORM_DAYS.items() if code in codes.split())
    reform = REFORMS[find_place(code.lower()).country]
    assert reform.dates(*last) == [Date(*last, Calendar.JULIAN)]
    assert reform.dates(*first) == [Date(*first)]
    assert gregorian.to_jd(*first) - julian.to_jd(*last) == 1
    with pytest.raises(DateError, match="never happened"):
        reform.dates(*julian.from_jd(julian.to_jd(*last) + 1))


def test_an_unknown_country_is_refused_with_an_example():
    with pytest.raises(ValueError, match="GB"):
        find_place("Atlantis")
