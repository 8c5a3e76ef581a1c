"""Questions that no frame answers. Each is refused by name, never answered as another."""

from contextlib import suppress
from itertools import pairwise, takewhile

from core.calendars import Date, DateError, ErrorCode
from core.days.expressions import Shifted, Today, Weekly
from core.days.phrases import answer
from core.locales.messages import _, quote
from core.methods import weekday_of
from core.questions.model import Answer
from core.questions.parts import HARMLESS, LINKS, Part
from core.questions.question import Question
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve
from core.reading.sentence.results import Result
from core.reading.words.tokens import TIME

_MOST_UNKNOWN = 3  # with more, a stray number or unit is likely part of other talk


def _is_day_word(match: Match) -> bool:
    return isinstance(match.base, Today) and any(word.means("today") for word in match.words)


def _may_be_true(word: Match, said: Match | None) -> bool:
    """Whether "tomorrow is …" agrees with the calendar."""
    with suppress(DateError):
        day = resolve(word).readings[0].date
        if said is None:
            return weekday_of(day) == word.phrase.claimed
        return day in [reading.date for reading in resolve(said).readings]
    return False


def refuse_own_today(question: Question) -> None:
    """Refuses a text that first says what today is, and then asks from there."""
    parts = question.parts
    asking = next((p for p in parts if p.means("what", "what-day", "when", "Counted")), None)
    if asking is None:
        return
    stated = [p.meanings["Date"] for p in parts if p.means("Date") and p.start < asking.start]
    asked = [p.meanings["Date"] for p in parts if p.means("Date") and p.start > asking.start]
    day_words = list(filter(_is_day_word, stated))
    if not day_words:
        return
    word, others = day_words[0], [date for date in stated if not _is_day_word(date)]
    says_what_it_is = bool(others) or word.phrase.claimed is not None
    is_asked_from_it = any(isinstance(date.base, Today) or date.floats for date in asked)
    if not says_what_it_is or not (is_asked_from_it or question.has("suppose")):
        return
    said = next((date for date in others if not isinstance(date.base, Weekly)), None)
    if _may_be_true(word, said or next(iter(others), None)):
        return
    message = _(
        "That sets its own today, and I only count from the real one. "
        "Name the date instead, like 10 days after 3 May 2019."
    )
    raise DateError(ErrorCode.INCOMPLETE, message)


def _other_place(question: Question) -> str:
    """The "in Sydney" of a question about a time of day, or about today."""
    has_time = any(TIME in word.gap for word in question.line.words)
    is_from_today = all(isinstance(match.base, Today) for match in question.matches)
    if not (question.has("what-day", "what-time") and (has_time or is_from_today)):
        return ""
    for link, place in pairwise(question.parts):
        is_a_place = place.means("place", "zone") or place.start in _starts(question.unknown)
        if link.means("during") and is_a_place:
            return question.line.typed(link.start, place.end)
    return next((question.typed(part) for part in question.parts if part.means("place")), "")


def _starts(parts: list[Part]) -> set[int]:
    return {part.start for part in parts}


def _unused(question: Question) -> list[Part]:
    """The parts that a plain reading of the dates would pass over, though they matter."""
    is_mostly_known = len(question.unknown) <= _MOST_UNKNOWN
    counts_all = question.is_open and is_mostly_known
    return [
        part
        for part in question.parts
        if part.is_asking
        or (part.means("Counted") and part.meanings["Counted"].is_sure)
        or (counts_all and part.is_significant and not part.means("Date"))
    ]


def _first_run(question: Question, unused: list[Part]) -> str:
    """The first of the unused words, with those that follow on from it: "how many hours"."""
    start, end = unused[0].start, unused[0].end
    for part in question.parts:
        if part.start == end and not part.means("Date", *HARMLESS, *LINKS):
            end = part.end
    return question.line.typed(start, end)


def why_unanswered(question: Question, plain_reading: Date | None) -> DateError | None:
    """None if the plain reading of its dates is all that it asks for."""
    unused = _unused(question)
    if place := _other_place(question):
        message = _("I can't work out {words}: I answer days, not times.", words=quote(place))
    elif any(part.means("what-time") for part in unused):
        words = next(question.typed(part) for part in unused if part.means("what-time"))
        message = _("I can't work out {words}: I answer days, not times.", words=quote(words))
    elif any(part.means("origin") for part in unused):
        message = _("I know when a day falls, not what happened on it or when it was first kept.")
        if any(match.floats for match in question.matches):
            plain_reading = None
    elif unused and plain_reading:
        words = _first_run(question, unused)
        message = _("I can't work out {words} there.", words=quote(words, 60))
    else:
        return None
    return DateError(ErrorCode.INCOMPLETE, message, nearest=plain_reading)


def _is_a_sum(match: Match) -> bool:
    """Like "12 weeks from 4 January", which nobody says but to learn the day."""
    return isinstance(match.phrase.expression, Shifted) and not isinstance(match.base, Today)


def _asks_when_by_itself(question: Question) -> bool:
    """Whether it opens with "when is" and a date, and the other talk is in a clause of its own."""
    opening = list(takewhile(lambda part: part.means("Date", *HARMLESS), question.parts))
    dates = [part for part in opening if part.means("Date")]
    if not dates or not any(part.means("when", "what") for part in opening):
        return False
    return bool(question.line.words[dates[0].end].gap.strip())


def only_the_date(question: Question, result: Result) -> Answer | None:
    """For "will it snow at Christmas": says that the weekday is not what was asked for."""
    if question.has("errand") or (question.parts[0].means("who") and question.has("born")):
        is_about_something_else = True
    elif (
        question.is_open
        and (question.has("what-day", "Counted") or any(map(_is_a_sum, question.matches)))
    ) or _asks_when_by_itself(question):
        is_about_something_else = False
    else:
        is_a_question = question.is_open or question.is_yes_or_no or question.has("who")
        has_own_verb = (
            question.parts[0].means("does") or question.has("whether")
        ) and not question.has_only("Date", "claimed", "and")
        is_about_something_else = is_a_question and (bool(question.unknown) or has_own_verb)
    if not is_about_something_else:
        return None
    today = question.context.today
    lines = [answer(date, today) for found in result.dates for date, _order in found.readings]
    return Answer((_("I can't help with that, only with the date in it:"), *lines))
