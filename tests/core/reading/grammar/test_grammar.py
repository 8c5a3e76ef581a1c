"""Each row of the grammar against its own example, and written dates against plain dateutil."""

import datetime as dt
from random import Random

import pytest
from dateutil import parser

from core import Context, Date, Order, read_dates
from core.reading.grammar import GRAMMAR, written

CONTEXT = Context(Date(2026, 12, 21))
FORMS = (
    "%B %d, %Y", "%d %b %Y", "%Y %B %d", "%d-%b-%Y", "%b-%d-%Y", "%Y-%b-%d", "%m/%d/%Y", "%m-%d-%Y",
    "%m %d %Y", "%m.%d.%Y", "%Y.%m.%d", "%Y%m%d", "%Y-%m-%dT10:49:41Z", "%a %b %d 10:36:28 %Y",
    "%A, %B %d, %Y 3:30 PM", "%d of %B %Y", "%Y%m%dT104941",
)  # fmt: skip


def first_reading(text, context=CONTEXT):
    return read_dates(text, context).dates[0].readings[0].date


@pytest.mark.parametrize("row", GRAMMAR.rows, ids=lambda row: row.build.__name__)
def test_example(row):
    (found,) = read_dates(row.example, CONTEXT).dates
    assert found.readings[0].date.isoformat() == row.expected


@pytest.mark.parametrize("form", FORMS)
def test_full_dates_agree_with_plain_dateutil(form):
    dice, month_first = Random(form), Context(CONTEXT.today, Order.MDY)
    for _ in range(100):
        text = f"{dt.date(1583, 1, 1) + dt.timedelta(dice.randrange(300_000)):{form}}"
        assert first_reading(text, month_first) == Date.of(parser.parse(text)), text


@pytest.mark.parametrize(
    ("text", "ours"),
    [("14 August 0079", 79), ("July 23,1985", 1985), ("1 January 60", 1960)],
)
def test_documented_differences_from_dateutil(text, ours):
    assert first_reading(text).year == ours != parser.parse(text).year


def test_dateutil_is_given_the_month_as_typed(monkeypatch):
    given, parse = [], written.parser.parse
    monkeypatch.setattr(
        written.parser, "parse", lambda *args, **kw: given.append(args[1]) or parse(*args, **kw)
    )
    assert first_reading("le 14 juillet 1789") == Date(1789, 7, 14)
    assert "14-juillet-1789" in given
