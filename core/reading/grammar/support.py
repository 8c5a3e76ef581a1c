"""Whether the words beside a weak match show that it is a date."""

from core.reading.grammar.phrase import Phrase
from core.reading.grammar.span import Span
from core.reading.words.line import Line
from core.reading.words.tokens import TIME

_LINKS = (
    "to",
    "and",
    "at",
    "on",
    "on.post",
    "tense",
    "which.post",
    "sign",
    "calendar",
    "clause",
    "day-off",
    "how-many",
    "when",
)
_LONG = 5  # letters


def is_closed(line: Line, end: int) -> bool:
    """Whether the phrase stops here, instead of running on as "we march 20 miles" does."""
    return not line.runs_on(end) or line.words[end].means(*_LINKS)


def has_support(span: Span) -> bool:
    """Whether a date stands. One that is weak needs a cue before it, or a clear end."""
    phrase: Phrase = span.value
    if span.preceding.means("how-many", "every", "every-other") and _opens_with_an_amount(span):
        return False  # "how many days before Easter" and "every 2 weeks from May 1" are no offsets
    if not span.is_weak or phrase.is_complete or span.is_whole:
        return True
    is_one_word = len(span.words) == 1
    if span.is_cued:
        has_day_and_month = span.has("month") and not is_one_word
        return has_day_and_month or not span.line.noun_follows(span.end)
    if is_one_word:
        return _is_used_as_an_adverb(span) or TIME in span.following.gap
    return is_closed(span.line, span.end)


def _opens_with_an_amount(span: Span) -> bool:
    return any(word.means("unit", "weekend") for word in span.words[:2]) and not span.words[
        0
    ].means("which")


def _is_used_as_an_adverb(span: Span) -> bool:
    """A long word, like Portuguese "sexta", has its other life as an adjective or a noun."""
    word, before = span.words[0], span.preceding
    if word.means("holiday") and not span.line.asks:
        return False  # a saint's name, more likely
    if (len(word.text) < _LONG and not word.means("holiday")) or word.note or word.means("unit"):
        return False
    if before.means("the", "a", "of", "number") or (span.start > 0 and not before.meanings):
        return False
    return not span.line.noun_follows(span.end)
