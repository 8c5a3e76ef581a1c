"""The language-free meanings that a phrase can have. docs/languages.md says what each is for."""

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
    **{name: ("which", Which(name)) for name in ("this", "coming", "last", "next")},
    **{name: ("which", Which(name)) for name in ("after-next", "before-last")},
    "final": ("final", -1),
    "penultimate": ("final", -2),
    "after": ("direction", 1),
    "before": ("direction", -1),
}
# Meanings with no value, whose kind is their name.
_FLAGS = (
    "alone other-unit a nth nth.pre day.pre day.post year.pre year.post nearest anniversary unix "
    "the of on on.post during to and at oclock minute daytime zone doubt label counted event ask "
    "other clause sequel lunar tag other-era half weekend midweek tens plural "
    # Questions
    "chat what what-day when does whether it now whose how-many how-long how-old which-years "
    "what-month which-week what-time until since between left passed away inclusive without "
    "every every-other all starting again leap born wedding turns birthday old convert suppose "
    "runs-out errand who origin day-off rest observed clocks forward backward solstice equinox "
    "doomsday halfway quarter which-quarter"
)
# Each meaning's kind, by which patterns name it, and its value.
MEANINGS: dict[str, tuple[str, Any]] = {
    **{name.lower(): ("month", number) for number, name in enumerate(MONTH_NAMES) if name},
    **{str(day).lower(): ("weekday", day) for day in WEEKDAYS},
    **{f"{day!s}s".lower(): ("weekdays", day) for day in WEEKDAYS},
    **{name: ("today", (days,)) for days, name in enumerate(_DAY_WORDS, -2)},
    **{name: ("unit", size) for name, size in _UNITS.items()},
    **_EITHER_SIDE,
    **{f"{name}.post": (f"{kind}.post", value) for name, (kind, value) in _EITHER_SIDE.items()},
    **{calendar.value: ("calendar", calendar) for calendar in Calendar},
    **{name: (name, True) for name in _FLAGS.split()},
    "in": ("shift", 1),
    "ago.pre": ("shift", -1),
    "later": ("shift.post", 1),
    "ago": ("shift.post", -1),
    "plus": ("sign", 1),
    "minus": ("sign", -1),
    "start": ("edge", 1),
    "end": ("edge", -1),
    "will": ("tense", 1),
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
