"""Accounts for what the patterns left over. Anything that could change a date refuses it.

Each doubt is a function of a match's surroundings that returns the words at fault, if any.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from core.calendars import DateError, ErrorCode
from core.days.amounts import WEEK, YEAR
from core.days.expressions import Annual, Monthly, Shifted, Today, Weekly, root
from core.locales.messages import _, quote
from core.reading.grammar import GRAMMAR
from core.reading.sentence.match import Match
from core.reading.words.line import Line
from core.reading.words.tokens import TIME, Word

Stretch = tuple[int, int]
_REACH = 6  # words
_UNITS = ("unit", "other-unit", "weekdays", "daytime")
_LATEST_LIKELY_YEAR = 2999


class Side(NamedTuple):
    """A spare neighbour of a match."""

    place: int
    word: Word
    edge: Word  # the match's own word next to it
    gap: str
    is_before: bool


class Around:
    """A match, and the words near it that belong to no match."""

    def __init__(self, match: Match, matches: Sequence[Match]) -> None:
        self.line, self.words = match.line, match.line.words
        self.start, self.end, self.phrase = match.start, match.end, match.phrase
        self.base, self.floats = root(match.phrase.expression), match.floats
        views = (other.seen_in(self.line) for other in matches)
        self._used = {index for view in views for index in range(view.start, view.end)}

    def is_spare(self, index: int) -> bool:
        return 0 <= index < self.line.length and index not in self._used

    def has(self, index: int, *kinds: str) -> bool:
        return self.is_spare(index) and self.words[index].surely_means(*kinds)

    def sides(self) -> Iterator[Side]:
        first, following = self.words[self.start], self.words[self.end]
        if self.is_spare(self.start - 1):
            yield Side(self.start - 1, self.words[self.start - 1], first, first.gap, True)
        if self.is_spare(self.end):
            yield Side(self.end, following, self.words[self.end - 1], following.gap, False)

    def outward(self, step: int, most: int) -> Iterator[int]:
        """The spare words on one side, as far as the end of the sentence."""
        first = self.end if step > 0 else self.start - 1
        for index in range(first, first + step * most, step):
            gap = self.words[index + (step < 0)].gap
            ends_sentence = gap.strip()[-1:] in (".", "!", "?", ";") and " " in gap
            if not self.is_spare(index) or (ends_sentence and index != first):
                return
            yield index


def _stuck_to(around: Around) -> Stretch | None:
    """ "2O July", "1731/2", "1.5 weeks ago"."""
    for place, word, edge, gap, _each in around.sides():
        if word.digits and edge.digits and gap in ("/", "-", ".", ",", "\\"):
            return place, place + 1
        is_foreign_to_it = word.digits or not word.meanings
        if not gap and is_foreign_to_it and edge.digits != 4:
            if not word.is_spaceless and not edge.is_spaceless:
                return place, place + 1
    return None


def _is_explained(line: Line, side: Side) -> bool:
    """A number that counts something, is an hour, or is as likely another word."""
    word = side.word
    if not word.digits and (word.number == 1 or len(word.meanings) > 1 or word.is_spaceless):
        return not (word.means("ordinal") and side.is_before and side.edge.means("weekday"))
    counts = not side.is_before and line.noun_follows(side.place + 1)
    is_small = (word.number or 0) < 1000 and line.words[side.place + 1].gap == " "
    is_hour = line.words[side.place - 1].means("at")
    return is_hour or (counts and (is_small or line.words[side.place + 1].means("counted")))


def _extends_number(around: Around, side: Side) -> bool:
    """ "2 0 July", "30 - 2 January", "10 000 days ago", "20 7 1969 5"."""
    words = around.words[around.start : around.end]
    if side.gap == " " and all(word.digits and not word.is_tight for word in words):
        return True
    if not side.is_before or side.edge.number is None or "," in side.gap:
        return False
    if isinstance(around.phrase.expression, Shifted):
        return True
    is_label = around.words[side.place - 1].means("unit")  # Day 3 - 5 March
    is_joined = around.words[around.start + 1].is_tight
    return side.word.digits < 3 > side.edge.digits and not is_label and not is_joined


def _number_beside(around: Around) -> Stretch | None:
    for side in around.sides():
        if side.word.number is None or side.gap.strip(" ,-_/") or _is_explained(around.line, side):
            continue
        lacks_parts = not around.phrase.is_complete and not isinstance(around.base, Today)
        if isinstance(around.base, Weekly):  # "third Friday", "Thursday 14"
            lacks_parts = side.word.means("ordinal") if side.is_before else side.gap == " "
        if _extends_number(around, side) or (
            lacks_parts and not (side.is_before and "," in side.gap)
        ):
            return side.place, side.place + 1
    return None


def _garbled_number(around: Around) -> Stretch | None:
    """ "20 July l969", and the "3rd" of "3rd Friday"."""
    words, end, start = around.words, around.end, around.start
    if around.floats and around.is_spare(end) and words[end + 1].digits and not words[end + 1].gap:
        if not words[end].meanings and not words[end].is_spaceless and TIME not in words[end].gap:
            return end, end + 2
    if around.has(start - 1, "nth") and words[start - 2].digits and words[start].means("weekday"):
        return (start - 2, start) if isinstance(around.base, Weekly) else None
    return None


def _other_number(around: Around) -> Stretch | None:
    """ "2 or 3 days ago", "30 to 2 August"."""
    link, first = around.start - 1, around.words[around.start]
    if first.number is None or not around.has(link, "to", "and") or not around.is_spare(link - 1):
        return None
    is_range = around.words[link].means("to") and first.digits < 3
    if around.words[link - 1].digits and (is_range or not around.phrase.is_complete):
        return link - 1, link + 1
    return None


def _word_before(around: Around) -> Stretch | None:
    """An era, a calendar or a vague word; or "next" before a date that did not take it."""
    line, words, before = around.line, around.words, around.line.before(around.start)
    if around.has(before, "year.post") and words[before - 1].number:
        return before - 1, before + 1  # a year that is not ours: 令和3年
    if not line.joins(before + 1) or "," in words[before + 1].gap:
        return None
    is_announced = words[around.start].means("on") and around.phrase.is_complete
    is_unread = around.has(before, "doubt", "calendar") and not is_announced
    is_unread = is_unread or _is_before_christ(around, before)
    is_week = around.has(before, "unit") and words[before].meanings["unit"] == WEEK
    is_period = (is_week or around.has(before, "which")) and before >= line.subject[0]
    return (before, before + 1) if is_unread or (is_period and around.floats) else None


def _word_after(around: Around) -> Stretch | None:
    line, words, end = around.line, around.words, around.end
    if not around.is_spare(end) or not line.joins(end):
        return None
    is_era = line.typed(end, end + 1) == "BE" or _is_before_christ(around, end)
    is_its_own = words[end - 1].digits or words[end + 1].gap == "\n"
    is_unread = around.has(end, "calendar") or (around.has(end, "doubt") and is_its_own)
    return (end, end + 1) if is_era or is_unread else None


def _is_before_christ(around: Around, index: int) -> bool:
    return around.has(index, "era") and around.words[index].meanings["era"] < 0


def _offset_before(around: Around) -> Stretch | None:
    """ "A few days after", "3 business days from", "48 hours before"."""
    words, link = around.words, around.line.before(around.start)
    for index in around.outward(-1, _REACH):
        if "," in words[index + 1].gap or TIME in words[index + 1].gap:
            break
        word, before = words[index], around.line.before(index)
        is_cue = word.means("on")  # "from" also starts ranges
        if word.means("direction") and (index >= link or not is_cue):
            is_counted = (
                index >= link
                and not is_cue
                and any(
                    around.has(i, "number") and words[i].digits < 3 and not words[i].is_tight
                    for i in (index - 1, index - 2)
                )
            )
            if is_counted or around.has(before, *_UNITS, "weekday"):
                return before, index + 1
    return None


def _garbled_offset(around: Around) -> Stretch | None:
    """The whole text has an offset's shape, with one word too far off to correct."""
    first = around.start - 3
    if first == around.line.subject[0] and around.has(first, "number"):
        is_unknown_link = around.has(first + 1, "unit") and not around.words[first + 2].meanings
        if is_unknown_link or around.has(first + 2, "direction"):
            return first, around.start
    return None


def _offset_after(around: Around) -> Stretch | None:
    """ "Plus 3 working days", "Friday before the vote", "DATEの3営業日後"."""
    line, end, word = around.line, around.end, around.words[around.end]
    if not around.is_spare(end):
        return None
    is_relative = isinstance(around.base, Today | Weekly)
    has_unit = around.words[end + 1].means(*_UNITS)
    if word.digits and (
        word.separator == "+" or (word.separator == "-" and (is_relative or has_unit))
    ):
        return end, end + 1
    if word.means("sign") and around.words[end + 1].means("number", "a", "doubt"):
        return end, end + 2
    counts_on = around.words[end - 1].means("unit") and around.words[end + 1].digits
    has_article = around.words[around.start - 1].means("the") and isinstance(around.base, Weekly)
    if (
        word.means("direction")
        and line.runs_on(end)
        and (counts_on or (has_article and not word.means("on")))
    ):
        return end, min(end + 2, line.length)
    return None


def _amount_beside(around: Around) -> Stretch | None:
    """ "In a week and a half", and an amount with its direction after the date."""
    line, words = around.line, around.words
    near = [index for index in around.outward(1, 5) if "," not in words[index].gap]
    if words[around.end - 1].means("unit"):
        for index in near[:3]:
            if around.has(index, "doubt"):
                return around.end, index + 1
    has_unit = any(around.has(i, *_UNITS) for i in (*near[:4], line.before(around.start)))
    for index in near if has_unit else ():
        if around.has(index, "direction.post") and (
            index == line.after(around.end) or around.has(line.before(index), *_UNITS)
        ):
            return around.end, index + 1
    before = around.start - 1 - around.has(around.start - 1, "and", "sign")
    starts_with_amount = words[around.start + 1].means("unit") and words[around.start].number
    if starts_with_amount and around.has(before, "unit", "other-unit") and line.joins(before + 1):
        return (before, before + 1) if before >= line.subject[0] else None
    return None


def _counted_from_an_event(around: Around) -> Stretch | None:
    """Where "ago" is also "before": 3 ngày trước buổi họp, पार्टी के 3 दिन बाद."""
    start, end, last = around.start, around.end, around.words[around.end - 1]
    if not isinstance(around.base, Today) or not last.means("shift.post"):
        return None
    if last.means("direction.post") and around.has(start - 1, "of") and around.is_spare(start - 2):
        return start - 2, start
    is_preposition = last.means("direction") and not last.is_spaceless
    return (end, end + 1) if is_preposition and around.line.noun_follows(end) else None


def _weeks_beside(around: Around) -> Stretch | None:
    """ "Friday in a few weeks". But "from Friday for 2 weeks" says how long."""
    for step in (1, -1) if isinstance(around.base, Weekly) else ():
        for index in around.outward(step, 4):
            word, count = around.words[index], around.line.before(index)
            if "," in word.gap:
                break
            is_counted = word.means("unit") and around.has(count, "doubt", "number")
            is_weeks = word.meanings.get("unit") == WEEK or count == around.end
            if is_counted and is_weeks and around.words[count - 1].meanings.keys() != {"during"}:
                return count, index + 1
    return None


def _period_at(around: Around, index: int) -> Stretch | None:
    line, word = around.line, around.words[index]
    if period := GRAMMAR.parse("Period", line, index):
        is_irrelevant = isinstance(around.base, Annual) and period.value.unit != YEAR
        return None if is_irrelevant else (index, period.end)
    if around.floats and around.has(index, "month") and not isinstance(around.base, Annual):
        return (index, index + 1) if len(word.text) > 3 else None
    is_in_a_name = word.gap in ("[", "") and index > 0 and not around.words[index - 1].is_spaceless
    year = GRAMMAR.parse("Year", line, index) if word.number and not is_in_a_name else None
    if year and year.value.is_plain and year.value.value <= _LATEST_LIKELY_YEAR:
        is_dated = around.floats or around.words[index - 1].means("during")
        if is_dated and not around.words[year.end].means("counted", "shift.post"):
            return index, year.end
    return None


def _period_elsewhere(around: Around) -> Stretch | None:
    """A year, month or week in the same sentence as a date that lacks one."""
    has_week = isinstance(around.base, Weekly) and around.base.weeks_ahead is not None
    has_month = isinstance(around.base, Monthly) and around.base.months_ahead is not None
    if not around.floats and not isinstance(around.base, Today):
        return None
    reach = around.line.length if around.floats and not has_week and not has_month else 2
    for step in (1, -1):
        for index in around.outward(step, reach):
            if stretch := _period_at(around, index):
                return stretch
    return None


_DOUBTS: tuple[Callable[[Around], Stretch | None], ...] = (
    _stuck_to,
    _garbled_number,
    _number_beside,
    _other_number,
    _word_before,
    _word_after,
    _offset_before,
    _garbled_offset,
    _offset_after,
    _amount_beside,
    _weeks_beside,
    _counted_from_an_event,
    _period_elsewhere,
)


def objection(match: Match, matches: Sequence[Match]) -> DateError | None:
    around = Around(match, matches)
    for doubt in _DOUBTS:
        if stretch := doubt(around):
            message = _(
                "I didn't understand {unclear}, which could change {date}. "
                "Try a plain date, like 20 July 1969.",
                unclear=quote(match.line.typed(*stretch)),
                date=quote(match.typed),
            )
            return DateError(ErrorCode.INCOMPLETE, message)
    return None
