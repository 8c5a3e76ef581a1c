"""Whether a match is a date here, or only looks like one.

A day, month and year in full stand alone. A lone word, an abbreviation, an ordinal or a corrected
typo needs support from the words beside it, and from the language of the text.
"""

from collections.abc import Sequence

from core.locales import code_of
from core.reading.sentence.match import Match
from core.reading.words.lexicon import ENGLISH
from core.reading.words.line import Line

_SHORT, _DISTINCT = 3, 6  # letters


def understood(line: Line, place: tuple[int, int]) -> int:
    """How much of the text outside this place the line's language knows."""
    return line.known_between(0, len(line.text.folded)) - line.known_between(*place)


def _is_alone(*views: Match) -> bool:
    return any(view.line.is_whole(view.start, view.end) for view in views)


def _figures_fit(match: Match, english: Line, margin: int) -> bool:
    """They mean the same everywhere, but the words around them do not."""
    knows_more = understood(match.line, match.place) > understood(english, match.place)
    return match.line is english or (margin >= 0 and (knows_more or _is_alone(match)))


def _stands_out(match: Match, is_tie: bool) -> bool:
    """Whether its words are too distinct to be chance in another language's text."""
    line, letters = match.line, match.line.known_between(*match.place)
    if letters >= _DISTINCT - is_tie or not match.typed.isascii():
        return True
    is_announced = match.words[0].means("day.pre") or line.is_cued(match.start, match.end)
    has_figure = any(word.digits for word in match.words)
    return (
        has_figure and (letters > _SHORT or is_announced) and (is_tie or match.phrase.is_complete)
    )


def _survives(match: Match, english: Line, rival: Line, margin: int) -> bool:
    """For a match whose language knows no more of the text than another does."""
    is_alone = _is_alone(match, match.seen_in(english))
    is_shared = rival.known_between(*match.place) >= match.line.known_between(*match.place)
    if is_shared and rival is english:
        return is_alone and any(word.digits for word in match.words)
    return is_alone or (not (is_shared and margin < 0) and _stands_out(match, margin == 0))


def fits_language(match: Match, lines: Sequence[Line]) -> bool:
    """Whether the text is in the match's language, as far as that matters for these words."""
    line, place, english = match.line, match.place, lines[0]
    letters = line.known_between(*place)
    is_unmistakable = line is english or english.known_between(*place) < letters
    if len(lines) == 1 or (match.phrase.is_complete and letters and is_unmistakable):
        return True
    # English comes first, so it is the rival unless another knows more.
    rival = max(
        (other for other in lines if other is not line), key=lambda other: understood(other, place)
    )
    margin = understood(line, place) - understood(rival, place)
    if not letters:
        return _figures_fit(match, english, margin)
    is_expected = line.language.code in (ENGLISH, code_of(line.context.locale))
    return margin + is_expected > 0 or _survives(match, english, rival, margin)
