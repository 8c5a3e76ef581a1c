"""The reader beside dateutil and dateparser, and its growth on awkward text."""

import datetime as dt
import timeit
from contextlib import suppress
from functools import partial
from random import Random

import dateparser
from dateparser.search import search_dates
from dateutil import parser

from core import Context, Date, DateError, ask, read_dates
from core.reading.words.lexicon import all_languages

FORMATS = ("%d %m %Y", "%B %d, %Y", "%Y-%m-%d", "%d %b %Y", "%d/%m/%Y", "%A, %d %B %Y")
AWKWARD = (
    "1 ",
    "1/",
    "may ",
    "next ",
    "a day after ",
    "<t:1",
    "twenty ",
    "１年",
    "lorem ipsum ",
    "9",
    "1-2 to 3-4 and ",
    "1 i ",
    "一",
    "1 may ",
)
QUESTIONS = {
    "what day is it": "en",
    "what's the date tomorrow": "en",
    "how many days until christmas": "en",
    "what day of the week was 20 July 1969?": "en",
    "is the 27th on a weekend": "en",
    "what will the date be in 10 days": "en",
    "what day does Easter fall on this year": "en",
    "wie viele Tage bis Weihnachten": "de",
    "qué día es hoy": "es",
    "какой день недели будет 14 марта": "ru",
    "quel jour sommes-nous": "fr",
    "来週の金曜日は何日": "ja",
}
CONTEXT = Context(today=Date(2026, 12, 21))


def ours(text):
    with suppress(DateError):
        return read_dates(text, CONTEXT)


def microseconds(readers, texts, repeats=7):
    """The best time a text for each reader; they take turns, so that noise falls on all."""
    rounds = [
        [timeit.timeit(lambda read=read: list(map(read, texts)), number=1) for read in readers]
        for _ in range(repeats)
    ]
    return [min(times) / len(texts) * 1e6 for times in zip(*rounds, strict=True)]


def main():
    loading = timeit.timeit(all_languages, number=1)
    print(f"Loading every language's table: {1000 * loading:.0f} ms")
    dice = Random(1)
    days = [
        dt.date(dice.randint(1800, 2199), dice.randint(1, 12), dice.randint(13, 28))
        for _ in range(600)
    ]
    texts = [f"{day:{dice.choice(FORMATS)}}" for day in days]
    assert [ours(text).dates[0].readings[0].date for text in texts] == list(map(Date.of, days))
    own, plain, broad = microseconds((ours, parser.parse, dateparser.parse), texts)
    print(f"A date: ours {own:.0f} µs, dateutil {plain:.0f} µs, dateparser {broad:.0f} µs")
    print(f"Ours: {own / plain:.2f} times dateutil's time, and 1/{broad / own:.0f} of dateparser's")
    # Left to detect the language, dateparser takes thirty times as long.
    readers = (partial(ask, context=CONTEXT), lambda t: search_dates(t, languages=[QUESTIONS[t]]))
    for name, is_english in (("English", True), ("Foreign", False)):
        texts = [text for text, code in QUESTIONS.items() if (code == "en") == is_english]
        own, broad = microseconds(readers, texts * 10)
        print(f"{name} question: ours {own:.0f} µs, 1/{broad / own:.1f} of dateparser's search")
    growth = []
    for piece in AWKWARD:
        short, long = (microseconds([ours], [(piece * size)[:size]])[0] for size in (1000, 4000))
        growth.append((long / short, long / 1000))
    ratios, times = zip(*growth, strict=True)
    print(
        f"Awkward text, 4,000 against 1,000 characters: "
        f"at most {max(ratios):.1f} times, and {max(times):.0f} ms"
    )


if __name__ == "__main__":
    main()
