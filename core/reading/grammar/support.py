"""Whether the words beside a weak match show that it is a date."""

from core.reading.grammar.patterns import Span
from core.reading.grammar.phrase import Phrase
from core.reading.words.line import Line
from core.reading.words.tokens import TIME

_LINKS = ("to", "and", "at", "on", "on.post", "tense", "which.post", "sign", "calendar", "clause")
_SHORT = 3  # letters


def is_closed(line: Line, end: int) -> bool:
    """Whether the phrase stops here, instead of running on as "we march 20 miles" does."""
    return not line.runs_on(end) or line.words[end].means(*_LINKS)


def has_support(span: Span, phrase: Phrase) -> bool:
    if not span.is_weak or phrase.is_complete or span.is_whole:
        return True
    line, is_lone = span.line, span.end - span.start == 1
    if span.is_cued:
        has_month = any(word.means("month") for word in span.words) and not is_lone
        return has_month or not line.noun_follows(span.end)
    if is_lone:
        # A long word, like Portuguese "sexta", has its other life as an adjective or a noun.
        before = line.words[span.start - 1]
        is_bare = not before.means("the", "a", "of", "number") and (
            before.meanings or not span.start
        )
        is_long = len(span.words[0].text) > _SHORT + 1
        is_long = is_long and not span.words[0].note and not span.words[0].means("unit")
        is_adverb = is_long and bool(is_bare) and not line.noun_follows(span.end)
        return is_adverb or TIME in span.following.gap
    return is_closed(line, span.end)
