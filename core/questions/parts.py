"""A question taken apart: its dates, stretches and amounts, and each other word by itself.

A part has kinds, as a word has. These are the kinds of the parts that hold several words:

    Date      a `Match`                      Stretch   a week, month, year or decade
    Amount    "3 weeks"                      Period    a stretch, or a date like "in 2 years"
    Position  "the second"                   Counted   what "how many" counts
    Without   what a count leaves out        Target    the calendar to convert to
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any, NamedTuple

from core.calendars import Calendar, Weekday
from core.calendars.reforms import LAST_REFORM_YEAR
from core.days.amounts import DAY, WORKDAY, Amount
from core.days.expressions import Annual, Monthly, Today, Weekly
from core.reading.grammar import GRAMMAR
from core.reading.sentence.match import Match, spare_indexes
from core.reading.words.line import GLUE, Line
from core.reading.words.tokens import Word

# A word with one of these meanings may always be passed over.
HARMLESS = (
    *GLUE,
    *"ask chat what what-day when does whether it now a on on.post during tense".split(),
)
LINKS = ("until", "since", "between")
# These ask for something other than a weekday. Left unused, one always refuses the question.
ASKING = (
    *"how-many how-long how-old which-years what-month which-week every every-other leap".split(),
    *"inclusive without observed what-time origin target day-off clocks season".split(),
    *"solstice equinox lunar moon halfway which-quarter".split(),
)
# Left unused, these refuse a question too, but mean nothing in passing talk.
_ABOUT_DAYS = (
    *"unit other-unit weekdays number ordinal month which which.post final final.post".split(),
    *"edge half doubt sign era calendar zone reign other-month other-era".split(),
)
# A stretch, an amount or a position can begin with one of these.
_OPENERS = frozenset((*_ABOUT_DAYS, "a", "quarter", "shift", "nth.pre", "year.pre"))
_COUNTABLE = ("unit", "weekdays", "weekday", "weekend", "day-off")
_REACH = 4  # parts, between "how many" and what it counts


@dataclass(slots=True)
class Part:
    start: int  # with `end`, its words in the question's line
    end: int
    meanings: dict[str, Any]
    is_significant: bool = False  # a frame must use it
    is_asking: bool = False  # and so must a plain reading

    def means(self, *kinds: str) -> bool:
        return not self.meanings.keys().isdisjoint(kinds)


class Counted(NamedTuple):
    """What a count is of. With nothing set, it is "how long"."""

    unit: Amount | None = None
    weekday: Weekday | None = None
    is_weekends: bool = False
    is_days_off: bool = False
    is_sure: bool = True  # it could not be "what day", as Japanese 何日 can


def parts_of(line: Line, matches: Sequence[Match]) -> list[Part]:
    """In the order of the text."""
    parts = [part for match in matches for part in _parts_of_date(match, line)]
    parts += _other_parts(line, set(spare_indexes(line, matches)))
    parts.sort(key=lambda part: part.start)
    return _with_count(_with_exceptions(parts), line)


def _parts_of_date(match: Match, line: Line) -> list[Part]:
    """The date, and whatever the grammar took along that a question may be about."""
    view = match.seen_in(line)
    date = Part(view.start, view.end, {"Date": match}, is_significant=True)
    parts = [date]
    expression, weekday = match.phrase.expression, match.phrase.claimed
    if isinstance(expression, Weekly) and len(match.words) == 1:
        date.meanings["weekday"] = expression.weekday
    elif isinstance(expression, Weekly) and len(match.words) == 2 and _has_final(match):
        date.meanings["Position"], weekday = -1, expression.weekday  # or "last Friday" of a month
    elif match.words[-1].means("weekend") and len(match.words) == 1:
        date.meanings["weekend"] = True
    elif isinstance(expression, Monthly) and expression.weekday is not None:
        weekday = expression.weekday
    elif isinstance(expression, Monthly) and expression.months_ahead is None:
        date.meanings["Position"] = expression.rule.day
    elif isinstance(match.base, Today):
        stretch = GRAMMAR.parse("Stretch", match.line, match.start)
        if stretch and stretch.end == match.end:
            date.meanings["Period"] = stretch.value
    if weekday is not None:
        parts.append(Part(view.start, view.end, {"weekday": weekday, "claimed": True}))
    if _asks_to_convert(match):
        named = [word.meanings["calendar"] for word in match.words if word.means("calendar")]
        source = named[0] if len(named) > 1 else None
        date.meanings["Date"] = replace(match, phrase=match.phrase._replace(rule=source))
        parts.append(Part(view.end - 1, view.end, {"Target": named[-1]}))
    return parts


def _has_final(match: Match) -> bool:
    return any(word.means("final", "final.post") for word in match.words)


def _asks_to_convert(match: Match) -> bool:
    """Whether "in Julian" after a date asks for that calendar, and does not say which it is in."""
    *others, last = match.words
    if not last.means("calendar") or not any(word.means("during") for word in others[-2:]):
        return False
    base = match.base
    if not isinstance(base, Annual) or any(word.means("calendar") for word in others):
        return True
    is_modern = base.year is None or base.year > LAST_REFORM_YEAR
    return is_modern and last.meanings["calendar"] is Calendar.JULIAN


def _other_parts(line: Line, spare: set[int]) -> list[Part]:
    parts, index = [], 0
    while index < line.length:
        if index in spare:
            parts.append(_part_at(line, index, spare))
            index = parts[-1].end
        else:
            index += 1
    return parts


def _part_at(line: Line, start: int, spare: set[int]) -> Part:
    """The longest stretch, amount or position that starts here, or else this word."""
    word = line.words[start]
    spans = {}
    is_a_guess = word.note and word.weak  # a short word taken for a typo
    if not _OPENERS.isdisjoint(word.meanings) and not is_a_guess:
        for kind in ("Stretch", "Amount", "Position"):
            span = GRAMMAR.parse(kind, line, start)
            if span and spare.issuperset(range(start, span.end)):
                spans[kind] = span
    end = max((span.end for span in spans.values()), default=start + 1)
    meanings = {kind: span.value for kind, span in spans.items() if span.end == end}
    if "Stretch" in meanings:
        meanings["Period"] = meanings["Stretch"]
    if end > start + 1:
        is_one_day = meanings.get("Amount") == DAY and word.means("a")  # was für ein Tag
        return Part(start, end, meanings, is_significant=not is_one_day)
    meanings.update(word.meanings)
    if word.means("target", "calendar"):
        meanings["Target"] = word.meanings.get("target") or word.meanings["calendar"]
    if word.means(*HARMLESS):
        return Part(start, end, meanings)
    following = line.words[start + 1]
    if word.means("which") and following.gap == " " and following.text and not following.meanings:
        return Part(start, end, {"other": True})  # "the last oil change"
    is_asking = word.surely_means(*ASKING)
    return Part(start, end, meanings, is_asking or _is_about_days(word), is_asking)


def _is_about_days(word: Word) -> bool:
    if word.meanings.get("unit") == DAY and not word.means("plural"):
        return False  # as in "what day"
    is_also_an_article = word.number == 1 and not word.digits and word.means("number")
    return word.surely_means(*_ABOUT_DAYS) and not is_also_an_article


def _is_today(part: Part) -> bool:
    return part.means("Date") and isinstance(part.meanings["Date"].phrase.expression, Today)


def _with_exceptions(parts: list[Part]) -> list[Part]:
    """Joins "including" and "without" to what they are said of, on whichever side that stands."""
    for marker in [part for part in parts if part.means("inclusive", "without")]:
        if marker not in parts:
            continue
        said_of = _listed_beside(parts, parts.index(marker), 1)
        said_of = said_of or _listed_beside(parts, parts.index(marker), -1)
        if marker.means("without") and not said_of:
            continue
        parts = [part for part in parts if not any(part is each for each in said_of)]
        marker.start = min(part.start for part in (marker, *said_of))
        marker.end = max(part.end for part in (marker, *said_of))
        if marker.means("without"):
            marker.meanings = {
                "Without": [_counted(part) for part in said_of if not _is_today(part)]
            }
        elif said_of and not any(map(_is_today, said_of)):
            marker.meanings = {"Without": []}  # "including weekends" is how days are counted anyway
    return parts


def _listed_beside(parts: list[Part], place: int, step: int) -> list[Part]:
    """The weekends, weekdays, holidays or "today" that stand in a row on one side."""
    listed = []
    for part in parts[place + 1 :] if step > 0 else reversed(parts[:place]):
        if _is_today(part) or (part.means(*_COUNTABLE[1:]) and not part.means("claimed")):
            listed.append(part)
        elif not part.means(*GLUE, "and", "a"):
            break
    return listed


def _counted(part: Part) -> Counted:
    meanings = part.meanings
    if part.means("weekend"):
        return Counted(is_weekends=True)
    if part.means("day-off"):
        return Counted(is_days_off=True)
    if part.means("unit"):
        return Counted(meanings["unit"])
    return Counted(weekday=meanings.get("weekdays", meanings.get("weekday")))


def _is_known(part: Part) -> bool:
    return bool(part.meanings) and not part.means("other-unit", "counted")


def _with_count(parts: list[Part], line: Line) -> list[Part]:
    """Joins "how many" to the nearest thing that it can count. A bare "days until" asks too."""
    for place, part in enumerate(parts):
        if part.means("how-long"):
            part.meanings["Counted"] = Counted()
            return parts
        if part.means("how-many"):
            # "How many school days" counts something that we do not know.
            after = list(takewhile(_is_known, parts[place + 1 :]))[:_REACH]
            before = list(takewhile(_is_known, reversed(parts[:place])))[:_REACH]
            nearby = [*after[:1], *before[:1], *after[1:], *before[1:]]
            for thing in nearby:
                if thing.means(*_COUNTABLE) and not thing.means("claimed"):
                    is_sure = not part.means("what-day")
                    part.meanings = {"Counted": _counted(thing)._replace(is_sure=is_sure)}
                    if thing.means("rest"):
                        part.meanings["rest"] = True
                    part.start, part.end = min(part.start, thing.start), max(part.end, thing.end)
                    return [each for each in parts if each is not thing]
    is_linked = any(_is_a_link(line.words[part.start]) for part in parts if not part.means("Date"))
    if is_linked or _names_workdays_of_a_stretch(parts):
        for part in parts:
            if part.means("plural", "weekdays") and part.means(*_COUNTABLE):
                part.meanings = {"Counted": _counted(part)._replace(is_sure=False), **part.meanings}
                break
    return parts


def _names_workdays_of_a_stretch(parts: list[Part]) -> bool:
    """Nothing but "working days in March", and perhaps a place."""
    named = [part for part in parts if not part.means(*HARMLESS, "place")]
    has_workdays = any(part.meanings.get("unit") == WORKDAY for part in named)
    return len(named) == 2 and has_workdays and any(part.means("Stretch") for part in named)


def _is_a_link(word: Word) -> bool:
    """Like "until" or "between". "Days after" and "days before" are offsets with no number."""
    is_only_an_offset = word.means("direction") and not word.means("on")
    return word.means("until", "since", "between", "left") and not is_only_an_offset
