"""What the tables cannot say: the order of readings, notes, locales and zones."""

import subprocess
import sys
from zoneinfo import ZoneInfo

import pytest

from core import Context, Date, DateError, Order, read_dates

MONDAY = Date(2026, 12, 21)


def read(text, today=MONDAY, **options):
    return read_dates(text, Context(today, **options)).dates[0]


def days(text, **options):
    return [str(reading.date) for reading in read(text, **options).readings]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("5/7/1969", {}, ["5 July 1969", "7 May 1969"]),
        ("5/7/1969", {"locale": "en-US"}, ["7 May 1969", "5 July 1969"]),
        ("09.02.1998", {"order": Order.MDY}, ["2 September 1998"]),
        ("20 July", {}, ["20 July 2026", "20 July 2027"]),
        ("20 January", {}, ["20 January 2027", "20 January 2026"]),
        ("12 October 1492", {}, ["12 October 1492 (Julian)", "12 October 1492"]),
        ("11 listopada 1918", {"locale": "pl"}, ["11 November 1918"]),
        ("11 listopada 1918", {"locale": "hr"}, ["11 October 1918"]),
        ("so", {"locale": "de"}, ["20 December 2026", "27 December 2026"]),
        ("demain", {"locale": "ja"}, ["22 December 2026"]),
        ("1 1 36", {}, ["1 January 2036"]),
        ("1 1 37", {}, ["1 January 1937"]),
        ("next Monday", {"today": Date(2026, 12, 23)}, ["28 December 2026"]),
        ("last Monday", {"today": Date(2026, 12, 23)}, ["21 December 2026", "14 December 2026"]),
        ("<t:1592827200:D>", {"zone": ZoneInfo("Pacific/Kiritimati")}, ["23 June 2020"]),
        ("day after 2 September 1752", {"country": "GB"}, ["14 September 1752"]),
        ("Easter 1700", {"country": "GB"}, ["31 March 1700 (Julian)"]),
    ],
)
def test_readings_in_order(text, options, expected):
    assert days(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "note"),
    [
        ("20/7/1969", {"order": Order.MDY}, "day first, the only way"),
        ("20 7 69", {}, "69 as 1969"),
        ("Saturday 4 March 2021", {}, "says Saturday"),
        ("lundi 20 juillet 1969", {}, "says Monday"),
        ("20 Febuary 1969", {}, "as February"),
        ("1 month after 31 January 2027", {}, "only 28 days"),
        ("25 October 1917", {"country": "RU"}, "in force in Russia"),
    ],
)
def test_assumptions_are_stated(text, options, note):
    assert note in " ".join(read(text, **options).notes)


def test_a_plain_date_needs_no_note():
    assert read("Sunday 20 July 1969").notes == []


def test_the_stretch_is_quoted_only_when_the_text_holds_more():
    assert read("what day was 20 July 1969?").notes == []
    assert read("they landed on 20 July 1969, I think").notes == ["Read from “20 July 1969”."]


def test_a_refusal_quotes_what_was_not_understood():
    with pytest.raises(DateError, match="“AH”"):
        read("12 March 1445 AH")


def test_only_the_first_ten_dates_are_answered():
    result = read_dates("; ".join(f"{day} May 2020" for day in range(1, 13)), Context(MONDAY))
    assert [found.readings[0].date.day for found in result.dates] == list(range(1, 11))
    assert result.truncated


def test_one_impossible_date_does_not_hide_the_others():
    result = read_dates("31 April 2020; 1 May 2020", Context(MONDAY))
    assert [found.text for found in result.dates] == ["1 May 2020"]
    assert [problem.code for problem in result.problems] == ["impossible"]


def test_the_length_limit():
    assert days("20 July 1969".ljust(4000)) == ["20 July 1969"]
    with pytest.raises(DateError) as raised:
        read("20 July 1969".ljust(4001))
    assert raised.value.code == "too-long"


def test_english_in_the_terminal_loads_nothing_heavy():
    program = (
        "import sys; from bot.terminal import main; main(['what day was 20 July 1969?']);"
        "main(['3 days ago']); "
        "print({'babel', 'discord', 'sqlalchemy', 'holidays', 'pyluach'} & set(sys.modules))"
    )
    output = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout
    assert output.splitlines()[-1] == "set()"
