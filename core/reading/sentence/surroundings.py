"""Matches in a longer text: completed, or refused, by what stands around them."""

from collections.abc import Sequence
from itertools import pairwise

from core.calendars import DateError, ErrorCode
from core.days.expressions import Refused, Shifted, Today
from core.locales.messages import _, quote
from core.reading.grammar.phrase import Phrase
from core.reading.sentence.doubts import objection
from core.reading.sentence.evidence import understood
from core.reading.sentence.match import Match
from core.reading.sentence.ranges import complete_ranges, without_remarks
from core.reading.sentence.results import MAX_DATES
from core.reading.words.line import ASIDES, Line
from core.reading.words.tokens import TIME


def _is_offset(match: Match) -> bool:
    expression = match.phrase.expression
    is_from_today = isinstance(expression, Shifted) and isinstance(expression.base, Today)
    return is_from_today and any(word.means("shift", "shift.post") for word in match.words)


def _count_from_earlier_dates(matches: Sequence[Match]) -> None:
    """In "we left on 5 March and arrived 3 days later", later is not than today."""
    first = matches[0]
    is_story = any(word.meanings.get("tense") == -1 for word in first.line.lead(first.start))
    if is_story and _is_offset(first) and first.words[-1].means("sequel"):
        message = _("I can't tell which day {typed} means.", typed=quote(first.typed))
        first.phrase = Phrase(Refused(DateError(ErrorCode.INCOMPLETE, message)))
    for first, second in pairwise(matches):
        if _is_offset(second) and second.words[-1].means("sequel"):
            assert isinstance(second.phrase.expression, Shifted)
            expression = Shifted(first.phrase.expression, second.phrase.expression.offset)
            second.phrase = second.phrase._replace(expression=expression, rule=first.phrase.rule)


def _run_together(first: Match, second: Match) -> DateError | None:
    """Two matches may be one phrase that the patterns lack: "Easter in 2 weeks"."""
    line, start = first.line, second.seen_in(first.line).start
    between = line.words[first.end : start]
    is_close = len(between) < 3 and all(word.means("the", "of", "on") for word in between)
    if (
        not is_close
        or line.words[first.end].gap not in ("", " ")
        or any(w.means("to") for w in between)
    ):
        return None
    if any(
        _is_offset(a) and not b.phrase.is_complete for a, b in ((first, second), (second, first))
    ):
        typed = quote(line.text.typed(first.words[0], second.words[-1]))
        message = _("I can't tell which day {typed} means.", typed=typed)
        return DateError(ErrorCode.INCOMPLETE, message)
    return None


def _objection(match: Match, matches: Sequence[Match], lines: Sequence[Line]) -> DateError | None:
    """In its own language, and in that of the text around it if that is another."""
    line = max((match.line, *lines), key=lambda line: understood(line, match.place))
    view = match.seen_in(line)
    is_other = line is not match.line and view.start < view.end
    return objection(match, matches) or (objection(view, matches) if is_other else None)


def _holds_more(matches: Sequence[Match], lines: Sequence[Line]) -> bool:
    """Whether the text has anything but dates, asking words and what links dates."""
    for line in dict.fromkeys((matches[0].line, lines[0])):
        views = [match.seen_in(line) for match in matches]
        used = {index for view in views for index in range(view.start, view.end)}
        spare = (word for index, word in enumerate(line.words[: line.length]) if index not in used)
        if all(word.means(*ASIDES, "to", "and") for word in spare):
            return any(TIME in word.gap for word in line.words)
    return True


def in_sentence(lines: Sequence[Line], matches: list[Match]) -> list[Match]:
    matches = complete_ranges(without_remarks(matches))
    answered = matches[:MAX_DATES]
    errors = [_objection(match, matches, lines) for match in answered]
    for index, pair in enumerate(pairwise(answered)):
        if error := _run_together(*pair):
            errors[index] = errors[index + 1] = error
    # A calendar named in full, anywhere in the text, is meant for its dates.
    calendars = {
        word.meanings["calendar"]
        for word in lines[0].words
        if word.means("calendar") and (len(word.text) > 10 or word.gap in (":", "="))
    }
    if any(word.means("lunar") for line in lines for word in line.words):
        lunar = _("I don't convert Chinese or Korean lunar dates. Give the Gregorian one.")
        errors = [DateError(ErrorCode.INCOMPLETE, lunar)] * len(answered)
    is_quoted = _holds_more(matches, lines)
    for match, error in zip(answered, errors, strict=True):
        phrase = match.phrase
        if error and not isinstance(phrase.expression, Refused):
            phrase = phrase._replace(expression=Refused(error))
        if len(calendars) == 1 and phrase.rule is None:
            phrase = phrase._replace(rule=next(iter(calendars)))
        if is_quoted:
            note = _("Read from {typed}.", typed=quote(match.typed, 80))
            phrase = phrase._replace(notes=(note, *phrase.notes))
        match.phrase = phrase
    _count_from_earlier_dates(answered)
    return matches
