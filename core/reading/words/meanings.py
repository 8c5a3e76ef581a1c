"""The language-free meanings that a phrase can have: the keys of a language's file.

A word comes before what it applies to. With `.post` it follows, and `.pre` says so where the plain
meaning follows. Besides those below, a key can carry its value:

    "3", "3."                  a cardinal or ordinal that CLDR lacks; compounds are put together
    "holiday=KEY"              keys are in `core.days.feasts` and `core/days/data/holidays.json`
    "place=DE", "nation=DE"    Germany; German
    "season=spring"  "moon=full"  "quarter=1"  "reign=reiwa"  "other-month=hijri:9"
    "target=hebrew"            the calendar to convert to: hijri, persian, japanese, iso or an era
"""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from core.calendars import MONTH_NAMES, WEEKDAYS, Calendar
from core.days.amounts import DAY, MONTH, WEEK, WORKDAY, YEAR, Which

_UNITS = {
    "day": DAY,
    "workday": WORKDAY,
    "week": WEEK,
    "fortnight": WEEK.times(2),
    "month": MONTH,
    "year": YEAR,
    "decade": YEAR.times(10),
    "century": YEAR.times(100),
}
_DAY_WORDS = ("ereyesterday", "yesterday", "today", "tomorrow", "overmorrow")
_EITHER_SIDE = {
    # Where a word has two of these the later wins: "next" shows both usual meanings.
    # "Coming" is only ever the first ahead.
    **{name: ("which", Which(name)) for name in ("this", "coming", "last", "next")},
    **{name: ("which", Which(name)) for name in ("after-next", "before-last")},
    "final": ("final", -1),  # the last Friday of May
    "penultimate": ("final", -2),
    "after": ("direction", 1),  # 3 days after DATE; with `.post`, DATEの3日後
    "before": ("direction", -1),
}
# Meanings with no value, whose kind is their name.
_FLAGS = (
    # In dates
    "alone",  # a unit's form that means one with no number: через неделю
    "other-unit",  # hours, quarters
    "weekend midweek half tens",  # "a weekday"; "1 half" is anderthalb; the s of 1980s
    "a",  # of "a week ago"
    "nth nth.pre",  # what makes a figure an ordinal: th, er, °, or a dot; 第, ke
    "day.pre day.post",  # what makes it a day of the month: le, tanggal; 日, числа
    "year.pre year.post",  # what makes it a year: năm; 年, г
    "nearest anniversary unix",
    "the of",  # articles, links and particles, skipped anywhere inside a date
    "on on.post",  # what announces a date: on, by, from; に, को
    "during",  # "in" before a month, week, year or place
    "to and",  # ranges; lists, with "or"
    "at oclock minute daytime zone",  # times of day: um; pm, Uhr, 時; 分; evening; UTC
    "sequel",  # a `later` or `ago` that counts from a date just named
    "lunar tag other-era",  # of other calendars
    # Around dates
    "doubt",  # makes a date beside it unclear: few, every, mid
    "label counted event",  # before a number that is no date; after one; before 3/4: "birthday"
    "ask",  # the words of "what day of the week was …, please"
    "clause",  # shows that a date has ended: but, if, we, lol
    "other",  # the commonest words of chat, which show the language, and idioms that hide a date
    # In questions
    "chat",  # what any may hold: greetings, "tell me", light verbs. Today needs nothing else there.
    "what when",
    "what-day",  # day, date, weekday; Wievielte, 何曜日. 何日 may count: "how-many|what-day day"
    "does whether",  # a verb that opens a yes or no; a particle that marks one anywhere: ли, 吗
    "it now whose",  # it; now, current; my, your
    "how-many how-long how-old",  # the first without its unit
    "which-years which-quarter what-month which-week",
    "plural",  # a unit's plural forms, so that "days until" asks by itself
    "until since between",  # on either side of the date; `between` is also "from"
    "left passed away halfway",  # remain; have gone by
    "inclusive without",
    "every every-other all starting again",  # recurrences and lists
    "leap doomsday quarter",  # leap year
    "born wedding turns birthday old",  # milestones: turn 18, 10,000 days old
    "runs-out",  # ends, expires, is due
    "convert suppose",
    "day-off rest observed",  # public holiday; its words that a weekend fits too: "day off"
    "clocks forward backward solstice equinox",
    # These ask for more than a date
    "what-time origin",  # "first celebrated"
    "who errand",  # who, where; remind me, weather
)
# Each meaning's kind, by which patterns name it, and its value.
MEANINGS: dict[str, tuple[str, Any]] = {
    **{name.lower(): ("month", number) for number, name in enumerate(MONTH_NAMES) if name},
    **{str(day).lower(): ("weekday", day) for day in WEEKDAYS},
    **{f"{day!s}s".lower(): ("weekdays", day) for day in WEEKDAYS},  # 2 Fridays ago
    **{name: ("today", (days,)) for days, name in enumerate(_DAY_WORDS, -2)},
    **{name: ("unit", size) for name, size in _UNITS.items()},
    **_EITHER_SIDE,
    **{f"{name}.post": (f"{kind}.post", value) for name, (kind, value) in _EITHER_SIDE.items()},
    **{calendar.value: ("calendar", calendar) for calendar in Calendar},
    **{name: (name, True) for group in _FLAGS for name in group.split()},
    "in": ("shift", 1),  # from today: in 3 days
    "ago.pre": ("shift", -1),  # vor 3 Tagen
    "later": ("shift.post", 1),  # 3日後
    "ago": ("shift.post", -1),
    "plus": ("sign", 1),
    "minus": ("sign", -1),
    "start": ("edge", 1),  # of a month or year, on either side
    "end": ("edge", -1),
    "will": ("tense", 1),  # any word that puts the sentence in the future
    "was": ("tense", -1),
    "ad": ("era", 1),
    "bc": ("era", -1),
}
_RANKS = {name: rank for rank, name in enumerate(MEANINGS)}


class Sense(NamedTuple):
    meanings: Mapping[str, Any]
    weak: frozenset[str]


def _meaning(name: str) -> tuple[str, Any]:
    if name[0].isdigit():
        return ("ordinal" if name.endswith(".") else "number"), int(name.rstrip("."))
    kind, is_named, value = name.partition("=")
    return (kind, int(value) if value.isdigit() else value) if is_named else MEANINGS[name]


def _sense(names: list[str]) -> Sense:
    meanings: dict[str, Any] = {}
    weak = set()
    for name in sorted(names, key=lambda name: _RANKS.get(name.lstrip("~"), 0)):
        kind, value = _meaning(name.lstrip("~"))
        # Hindi has one word for yesterday and tomorrow.
        if kind == "today":
            value = meanings.get(kind, ()) + value
        meanings[kind] = value
        if name[0] == "~":
            weak.add(kind)
    if "on" in meanings and not {"to", "direction"} & meanings.keys():
        meanings["upon"] = True  # unlike "until", it can stand inside one date
    return Sense(meanings, frozenset(weak))


@cache
def senses(entry: str) -> tuple[Sense, ...]:
    """A table's entry. Spaces part meanings that follow each other, and bars part alternatives.

    >>> [dict(sense.meanings) for sense in senses("3|~march ago")]
    [{'number': 3, 'month': 3}, {'shift.post': -1}]
    """
    return tuple(_sense(part.split("|")) for part in entry.split())
