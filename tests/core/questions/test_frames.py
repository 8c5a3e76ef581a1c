"""Each frame against its example, and what the tables cannot say: wording, notes and offers."""

import datetime as dt
from random import Random

import pytest
from convertdate import hebrew, persian

from core import Context, Date, DateError, ask, read_dates
from core.days import phrases
from core.questions.frames import FRAMES

TODAY = dt.date(2026, 12, 21)
CONTEXT = Context(Date.of(TODAY))


def first_line(text):
    result, answer = ask(text, CONTEXT)
    if answer:
        return answer.text.splitlines()[0]
    return phrases.answer(result.dates[0].readings[0].date, CONTEXT.today).replace("**", "")


def notes(text):
    return [note for found in ask(text, CONTEXT).result.dates for note in found.notes]


@pytest.mark.parametrize("frame", FRAMES, ids=lambda frame: frame.build.__name__)
def test_example(frame):
    assert first_line(frame.example) == frame.expected


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("days until christmas including today", "Both the first day and the last are counted."),
        ("days until 15 January excluding weekends", "Not counted: Saturday, Sunday."),
        ("what day is the gig on 5 May 2027", "Left out: “gig”."),
        ("a month and a half ago", "Half a month is taken as 15 days."),
    ],
)
def test_a_reply_says_what_it_assumed(text, note):
    assert note in notes(text)


def test_a_refusal_names_its_cause_and_offers_the_plain_reading():
    with pytest.raises(DateError) as raised:
        ask("what day is 8 January 2027 6pm PST in Sydney", CONTEXT)
    assert phrases.refusal(raised.value, CONTEXT.today) == (
        "I can't work out “in Sydney”: I answer days, not times. 8 January 2027 will be a Friday."
    )


def test_read_dates_only_scans():
    (found,) = read_dates("how many hours until 5 May 2027", CONTEXT).dates
    assert found.readings[0].date == Date(2027, 5, 5)


def test_counts_agree_with_walking_the_days():
    dice = Random(3)
    for _ in range(40):
        first = TODAY + dt.timedelta(dice.randint(-900, 900))
        days = [first + dt.timedelta(n) for n in range(dice.randint(2, 400))]
        span = f"between {first} and {days[-1]}"
        for question, wanted in {
            f"how many days {span} inclusive": days,
            f"how many Tuesdays {span}": [day for day in days[1:] if day.weekday() == 1],
            f"days {span} without weekends": [day for day in days[1:] if day.weekday() < 5],
        }.items():
            assert ask(question, CONTEXT).answer.days == len(wanted), question


def test_conversions_agree_with_convertdate():
    dice = Random(4)
    for _ in range(40):
        day = dt.date(1925, 1, 1) + dt.timedelta(dice.randrange(60_000))
        for name, oracle in (("Hebrew", hebrew), ("Persian", persian)):
            year, _month, number = oracle.from_gregorian(day.year, day.month, day.day)
            written = first_line(f"{day} in the {name} calendar")
            assert (written.split()[0], written.split()[-1]) == (str(number), str(year))
            back = read_dates(written, CONTEXT).dates[0].readings
            assert Date.of(day) in [reading.date for reading in back], written


@pytest.mark.parametrize(
    ("text", "is_beyond_us"),
    [
        ("will it snow on Christmas", True),
        ("remind me to pay rent on the first", True),
        ("wie ist das Wetter morgen", True),
        ("what day does the shop open, 5 May 2027?", False),
        ("the shop opens on 5 May 2027", False),
    ],
)
def test_a_question_about_something_else_is_told_so_before_its_date(text, is_beyond_us):
    result, answer = ask(text, Context(Date(2026, 12, 21)))
    assert result.dates
    assert (answer is not None and answer.text.startswith("I can't help")) == is_beyond_us
